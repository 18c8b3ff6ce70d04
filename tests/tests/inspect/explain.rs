use avax_codec_tests::hex;
use avax_codec_tests::vectors::{self, ForType, Vector};
use avax_types::proposer::OptionBlock;
use avax_types::{Encoded, Id, Network};
use codec_core::{Codec, CodecOwned};
use codec_inspect::{Explanation, Inspector};

use crate::transfer;

fn meaning<'e>(explanation: &'e Explanation<'_>, path: &str) -> &'e str {
    &explanation.spans.iter().rfind(|span| span.path == path).unwrap().meaning
}

#[test]
fn every_vector_is_covered_once_within_100_columns() {
    struct Cover;
    impl ForType for Cover {
        fn run<T: CodecOwned>(&mut self, vector: &Vector, _: fn(&T) -> Option<Id>) {
            let explanation = vector.inspector::<T>().explain(&vector.bytes);
            let covered: Vec<_> =
                explanation.spans.iter().flat_map(|span| (span.offset..).zip(span.bytes)).collect();
            assert!(covered.into_iter().eq(vector.bytes.iter().enumerate()), "{}", vector.place);
            for line in explanation.to_string().lines() {
                assert!(
                    line.chars().count() <= 100 && !line.contains(char::is_control),
                    "{}: {line:?}",
                    vector.place
                );
            }
        }
    }
    vectors::all().iter().for_each(|vector| vector.with_type(&mut Cover));
}

#[test]
fn values_are_said_as_people_say_them() {
    let bytes = hex(include_str!("../../../workloads/p-validator.hex"));
    let explanation = Inspector::of::<pvm_types::Tx>().explain(&bytes);
    for (path, expected) in [
        ("typeID", "25 AddPermissionlessValidatorTx"),
        ("networkID", "1 mainnet"),
        ("inputs[0].input.amount", "1.00002752 AVAX"),
        ("outputs[0].output.addresses[0]", "P-avax1j3rr77nzz8mzwweu90w0r78l4nyys7m92rvyx0"),
        ("validator.start", "2023-11-22T20:32:21Z"),
        ("shares", "56.4867%"),
    ] {
        assert_eq!(meaning(&explanation, &format!("unsignedTx.{path}")), expected);
    }
}

#[test]
fn an_amount_is_in_avax_only_if_its_asset_is() {
    let amount = |asset_id| {
        let output =
            evm_types::EvmOutput { address: [0; 20].into(), amount: 500_000_000, asset_id };
        meaning(
            &Inspector::of::<evm_types::EvmOutput>().explain(&output.to_bytes().unwrap()),
            "amount",
        )
        .to_owned()
    };
    assert_eq!(
        [Network::MAINNET, Network::FUJI].map(|network| amount(network.avax_asset_id.unwrap())),
        ["0.5 AVAX", "500000000"]
    );
}

#[test]
fn cut_input_is_shown_up_to_the_cut_and_a_forged_count_where_it_stands() {
    let mut bytes = transfer();
    let cut = Inspector::of::<avm_types::Tx>().explain(&bytes[..150]);
    assert_eq!(meaning(&cut, "unsignedTx.outputs[0].output.amount"), "0.000177498 AVAX");
    let (last, error) = (cut.spans.last().unwrap(), cut.error.as_ref().unwrap());
    assert_eq!((last.type_name, last.offset, error.offset()), ("unread", 126, 126));
    assert!(cut.to_string().contains("<-- reading stopped here"));

    bytes[42] = 0x7f;
    assert_eq!(Inspector::of::<avm_types::Tx>().explain(&bytes).error.unwrap().offset(), 42);
}

#[test]
fn a_nested_message_is_explained_in_its_place() {
    let block = pvm_types::ApricotCommitBlock {
        header: pvm_types::Header { parent_id: Id::ZERO, height: 9 },
    };
    let wrapper = OptionBlock { parent_id: Id::ZERO, block: Encoded::new(&block.into()).unwrap() };
    let bytes = pvm_types::ProposerBlock::from(wrapper).to_bytes().unwrap();
    assert_eq!(
        meaning(&Inspector::of::<pvm_types::ProposerBlock>().explain(&bytes), "block.height"),
        "9"
    );
}
