use std::collections::BTreeMap;

use avax_codec_tests::agreement::assert_agreement;
use avax_codec_tests::seeded;
use codec_core::{Codec, List};
use proptest::collection::vec;
use proptest::prelude::*;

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
    fn a_changed_byte_never_gives_the_same_value(node in nodes(), at: prop::sample::Index, change in 1..4u8) {
        let mut bytes = node.to_bytes().unwrap();
        *at.get_mut(&mut bytes) ^= change;
        prop_assert_ne!(assert_agreement(&bytes), Some(node));
    }
}
