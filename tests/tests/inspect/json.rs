use std::collections::BTreeMap;

use avax_codec_tests::seeded;
use avax_codec_tests::vectors::load;
use avax_types::proposer::OptionBlock;
use avax_types::{Encoded, Id};
use codec_core::Codec;
use codec_inspect::{Inspector, JsonStyle, from_json, to_json};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::transfer;

fn transfer_json() -> String {
    to_json(&avm_types::Tx::from_bytes(&transfer()).unwrap()).unwrap()
}

fn edited(old: &str, new: &str) -> Result<Vec<u8>, String> {
    assert!(transfer_json().contains(old));
    Inspector::of::<avm_types::Tx>()
        .from_json(&transfer_json().replacen(old, new, 1))
        .map_err(|error| error.to_string())
}

#[test]
fn either_key_names_a_type_and_exact_numbers_pass() {
    for (old, new) in [
        (r#""typeID":7,"#, ""),
        (r#""type":"SECP256K1TransferOutput","#, ""),
        (r#""177498""#, "177498"),
        (r#"{"unsignedTx""#, r#"{"id":"anything","unsignedTx""#),
        ("X-avax1", "P-avax1"),
    ] {
        assert_eq!(edited(old, new), Ok(transfer()), "{old}");
    }
    assert_eq!(from_json::<u64>("18446744073709551615"), Ok(u64::MAX));
}

#[test]
fn a_mistake_is_reported_with_its_path() {
    let amount = r#""amount":"177498","#;
    let range = "expected a whole number from 0 to 18446744073709551615";
    for (old, new, message) in [
        (amount, "", ".amount: the key is missing".into()),
        (amount, r#""amount":"1","amount":"1","#, ".amount: the key is given twice".into()),
        (amount, r#""amount":"1","amout":"1","#, r#": unknown key "amout""#.into()),
        (amount, r#""amount":-1,"#, format!(".amount: {range}, found -1")),
        (amount, r#""amount":1e3,"#, format!(".amount: {range}, found the inexact number 1000.0")),
        (
            amount,
            r#""amount":"18446744073709551616","#,
            format!(r#".amount: {range}, found "18446744073709551616""#),
        ),
        (
            r#""typeID":7"#,
            r#""typeID":22"#,
            ".typeID: expected just one of 7 SECP256K1TransferOutput, found 22".into(),
        ),
        (
            r#""typeID":7,"type":"SECP256K1TransferOutput","#,
            "",
            r#": it needs "typeID" or "type""#.into(),
        ),
        (
            "SECP256K1TransferOutput",
            "Other",
            r#".type: expected "SECP256K1TransferOutput", as typeID is 7, found "Other""#.into(),
        ),
        (
            r#""networkID":1"#,
            r#""networkID":5"#,
            ".addresses[0]: the address has the prefix avax, but network 5 has fuji".into(),
        ),
    ] {
        let message: String = message;
        assert_eq!(edited(old, new), Err(format!("unsignedTx.outputs[0].output{message}")));
    }
    assert_eq!(
        edited(r#""memo":"0x""#, r#""memo":"cafe""#).unwrap_err(),
        r#"unsignedTx.memo: expected hex that starts with 0x, found "cafe""#
    );
    assert!(edited("Fvw", "Fvx").unwrap_err().contains("is not an ID: the checksum is wrong"));
    assert_eq!(
        from_json::<evm_types::TxBatch>(r#"{"txs":[]}"#).unwrap_err().to_string(),
        "txs: the list must not be empty"
    );
}

#[test]
fn json_past_its_limits_is_refused() {
    assert!(
        from_json::<u8>(&"[".repeat(100_000))
            .unwrap_err()
            .message()
            .contains("nests deeper than the limit")
    );
    let too_long = format!("\"{}\"", "a".repeat(65_536));
    assert!(from_json::<String>(&too_long).unwrap_err().message().contains("a length of 65536"));
}

#[test]
fn a_forks_prefix_replaces_the_networks() {
    let fork = Inspector::of::<avm_types::Tx>().with_hrp("flare".parse().unwrap());
    let json = fork.to_json(&transfer(), JsonStyle::Compact).unwrap();
    assert!(json.contains("X-flare1") && !json.contains("X-avax1"));
    assert_eq!(fork.from_json(&json), Ok(transfer()));
}

#[test]
fn a_nested_message_is_shown_beside_its_bytes_and_ignored_as_input() {
    let vector = load("shapes").into_iter().find(|vector| vector.kind() == "block").unwrap();
    let wrap = |bytes: Vec<u8>| {
        avm_types::ProposerBlock::from(OptionBlock {
            parent_id: Id::ZERO,
            block: Encoded::from(bytes),
        })
    };
    let mut shown: Value =
        serde_json::from_str(&to_json(&wrap(vector.bytes.clone())).unwrap()).unwrap();
    assert_eq!(
        (&shown["blockDecoded"]["id"], &shown["blockDecoded"]["height"]),
        (&vector.row["id"], &vector.row["value"]["height"])
    );
    shown["blockDecoded"] = json!(0);
    assert_eq!(from_json(&shown.to_string()), Ok(wrap(vector.bytes)));
    assert!(!to_json(&wrap(vec![0xf9])).unwrap().contains("Decoded"));
}

#[test]
fn maps_may_come_in_any_order_but_not_repeat_a_key() {
    let map = BTreeMap::from([(1u8, -1i64), (2, 0)]);
    assert_eq!(to_json(&map).unwrap(), r#"[{"key":1,"value":"-1"},{"key":2,"value":"0"}]"#);
    assert_eq!(from_json(r#"[{"key":2,"value":0},{"value":-1,"key":1}]"#), Ok(map));
    assert!(from_json::<BTreeMap<u8, u8>>(r#"[{"key":1,"value":0},{"key":1,"value":1}]"#).is_err());
}

#[test]
fn text_stays_text() {
    let text = "é\"\n\u{1b}[31m\u{7f}\u{9b}\u{202e}";
    let json = to_json(text).unwrap();
    assert_eq!(json, r#""é\"\n\u001b[31m\u007f\u009b\u202e""#);
    assert_eq!(from_json::<String>(&json).unwrap(), text);
}

#[test]
fn the_form_is_the_same_inside_a_serde_type() {
    #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    struct Record {
        #[serde(with = "codec_inspect::as_json")]
        tx: avm_types::Tx,
    }
    let record = Record { tx: avm_types::Tx::from_bytes(&transfer()).unwrap() };
    let json = serde_json::to_string(&record).unwrap();
    assert_eq!(json, format!(r#"{{"tx":{}}}"#, transfer_json()));
    assert_eq!(serde_json::from_str::<Record>(&json).unwrap(), record);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn altered_json_is_refused_or_gives_a_transaction(at: prop::sample::Index, length in 0..12usize, new in r#"[0-9a-z"{}\[\]:,-]{0,2}"#) {
        let mut json = transfer_json();
        let start = at.index(json.len() - length);
        json.replace_range(start..start + length, &new);
        if let Ok(bytes) = Inspector::of::<avm_types::Tx>().from_json(&json) {
            prop_assert!(avm_types::Tx::from_bytes(&bytes).is_ok());
        }
    }
}
