use std::collections::BTreeMap;
use std::fmt::Debug;

use avax_codec_tests::agreement::assert_agreement;
use avax_codec_tests::seeded;
use codec_core::{Codec, CodecOwned, List};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

#[derive(Codec, Clone, Debug, PartialEq)]
enum Node {
    #[type_id(0)]
    Numbers(i8, u16, i32, u64),
    #[type_id(1)]
    Text { text: String, flags: [bool; 2] },
    #[type_id(2)]
    Table(BTreeMap<(i16, String), List<[u8; 3]>>),
    #[type_id(3)]
    Boxed(Box<Node>),
    #[type_id(4)]
    Children(Vec<Node>),
}

/// With no box, map or skipped field, it is read in place from the start.
#[derive(Codec, Clone, Debug, PartialEq)]
enum Flat {
    #[type_id(0)]
    Nothing,
    #[type_id(1)]
    Text(String, bool),
    #[type_id(2)]
    Numbers { short: List<u16>, long: Vec<u16>, bytes: List<u8> },
    #[type_id(3)]
    Children(Vec<Flat>),
    #[codec(flatten)]
    More(More),
}

#[derive(Codec, Clone, Debug, PartialEq)]
enum More {
    #[type_id(4)]
    Words(List<String>),
    #[type_id(5)]
    Pair([Vec<u8>; 2]),
}

fn flats() -> impl Strategy<Value = Flat> {
    let (numbers, bytes) = (|| vec(any::<u16>(), 0..3), || vec(any::<u8>(), 0..3));
    let leaf = prop_oneof![
        Just(Flat::Nothing),
        ("[aé]{0,3}", any::<bool>()).prop_map(|(text, flag)| Flat::Text(text, flag)),
        (numbers(), numbers(), bytes()).prop_map(|(short, long, bytes)| {
            Flat::Numbers { short: List::from_iter(short), long, bytes: bytes.into() }
        }),
        vec("[ab]{0,2}", 0..3).prop_map(|words| Flat::More(More::Words(List::from_iter(words)))),
        [bytes(), bytes()].prop_map(|pair| Flat::More(More::Pair(pair))),
    ];
    leaf.prop_recursive(3, 16, 4, |inner| vec(inner, 0..4).prop_map(Flat::Children))
}

/// Unpacks each value's bytes, some with a bit changed, into what the one before it left.
fn assert_refills<T: CodecOwned + Debug + PartialEq>(mut held: T, later: &[(T, Option<Index>)]) {
    for (value, damage) in later {
        let mut bytes = value.to_bytes().unwrap();
        damage.inspect(|at| *at.get_mut(&mut bytes) ^= 1);
        let refilled = T::unpack_into(&bytes, &mut held).map(|()| &held);
        assert_eq!(refilled.as_deref(), T::from_bytes(&bytes).as_ref());
        assert!(damage.is_some() || held == *value);
    }
}

fn nodes() -> impl Strategy<Value = Node> {
    let list = vec(any::<[u8; 3]>(), 0..3).prop_map(List::from_iter);
    let leaf = prop_oneof![
        any::<(i8, u16, i32, u64)>().prop_map(|(a, b, c, d)| Node::Numbers(a, b, c, d)),
        (vec(any::<char>(), 0..8), any::<[bool; 2]>())
            .prop_map(|(text, flags)| Node::Text { text: text.into_iter().collect(), flags }),
        proptest::collection::btree_map((-2i16..2, "[ab]{0,2}"), list, 0..5).prop_map(Node::Table),
    ];
    leaf.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![
            inner.clone().prop_map(|node| Node::Boxed(node.into())),
            vec(inner, 0..4).prop_map(Node::Children)
        ]
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn values_come_back(node in nodes()) {
        prop_assert_eq!(assert_agreement(&node.to_bytes().unwrap()), Some(node));
    }

    #[test]
    fn unpacking_into_any_value_gives_what_from_bytes_does(
        node in nodes(),
        later_nodes in vec((nodes(), any::<Option<Index>>()), 1..4),
        flat in flats(),
        later_flats in vec((flats(), any::<Option<Index>>()), 1..6),
    ) {
        assert_refills(node, &later_nodes);
        assert_refills(flat, &later_flats);
    }

    #[test]
    fn a_changed_byte_never_gives_the_same_value(node in nodes(), at: Index, change in 1..4u8) {
        let mut bytes = node.to_bytes().unwrap();
        *at.get_mut(&mut bytes) ^= change;
        prop_assert_ne!(assert_agreement(&bytes), Some(node));
    }
}
