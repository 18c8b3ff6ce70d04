use avax_codec_tests::agreement::{assert_agreement, exercise_tx};
use avax_codec_tests::seeded;
use avax_codec_tests::vectors::{self, ForType, Vector, assert_contains};
use avax_types::{ChainTypes, Id, Tx};
use codec_core::CodecOwned;
use codec_inspect::JsonStyle;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::on_each_chain;

#[test]
fn each_vector_gets_the_references_answer() {
    struct Compare;
    impl ForType for Compare {
        fn run<T: CodecOwned + PartialEq + 'static>(
            &mut self,
            vector: &Vector,
            id: fn(&T) -> Option<Id>,
        ) {
            let Vector { place, bytes, row } = vector;
            let value = assert_agreement::<T>(bytes);
            assert_eq!(value.is_none(), row["refused"] == true, "{place}");
            let (Some(value), Some(expected)) = (value, row.get("value")) else { return };
            let inspector = vector.inspector::<T>();
            let json = inspector.to_json(bytes, JsonStyle::Pretty).unwrap();
            assert_contains(&serde_json::from_str(&json).unwrap(), expected, place);
            assert_eq!(inspector.from_json(&expected.to_string()).unwrap(), *bytes, "{place}");
            if let Some(expected) = row["id"].as_str() {
                assert_eq!(id(&value), expected.parse().ok(), "{place}");
            }
        }
    }
    vectors::all().iter().for_each(|vector| vector.with_type(&mut Compare));
}

#[test]
fn the_vectors_have_every_type_id() {
    use codec_core::schema::Schema;
    use {avm_types as x, evm_types as c, pvm_types as p};
    let shapes = [vectors::load("shapes"), vectors::load("signed")].concat();
    for (chain, kinds, roots) in [
        (
            "x",
            &["tx", "block", "utxo"][..],
            &[Schema::of::<x::Block>(), Schema::of::<x::Utxo>()][..],
        ),
        ("p", &["tx", "block"], &[Schema::of::<p::Block>()]),
        ("c", &["tx"], &[Schema::of::<c::Tx>()]),
        ("p", &["proposer-block"], &[Schema::of::<p::ProposerBlock>()]),
        ("p", &["warp-payload"], &[Schema::of::<p::warp::Payload>()]),
        ("p", &["l1-message"], &[Schema::of::<p::warp::L1Message>()]),
    ] {
        let own = shapes
            .iter()
            .filter(|vector| vector.row["chain"] == chain && kinds.contains(&vector.kind()));
        let text: String =
            own.map(|vector| vector.row["value"].to_string().replace('}', ",")).collect();
        for row in codec_inspect::type_ids(roots) {
            assert!(
                text.contains(&format!("\"typeID\":{},", row.id)),
                "no vector has {} of {chain}",
                row.name
            );
        }
    }
}

fn exercise<T: ChainTypes>(bytes: &[u8]) {
    assert_agreement::<Tx<T>>(bytes).iter().for_each(exercise_tx);
}

#[test]
fn altered_vectors_are_refused_or_round_trip() {
    struct Agree;
    impl ForType for Agree {
        fn run<T: CodecOwned + PartialEq + 'static>(
            &mut self,
            vector: &Vector,
            _: fn(&T) -> Option<Id>,
        ) {
            assert_agreement::<T>(&vector.bytes);
        }
    }
    let all = vectors::all();
    let byte = prop_oneof![0..43u8, Just(0xff), any::<u8>()];
    proptest!(seeded(1500), |(which in any::<Index>(), at in any::<Index>(), cut in any::<bool>(), byte in byte)| {
        let mut vector = which.get(&all).clone();
        prop_assume!(!vector.bytes.is_empty());
        match cut {
            true => vector.bytes.truncate(at.index(vector.bytes.len())),
            false => *at.get_mut(&mut vector.bytes) = byte,
        }
        vector.with_type(&mut Agree);
        on_each_chain!(exercise, &vector.bytes);
    });
}
