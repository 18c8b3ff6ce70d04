//! Which network an answer is for.

use avax_types::{Codec, Id, Network, text};
use serde_json::{Value, json};

use crate::{TRANSFER, run, vector};

fn utxo_of(asset_id: Id) -> String {
    let utxo = pvm_types::Utxo::from_bytes(&vector("spec", "p", "utxo", "").bytes).unwrap();
    text::to_checked_hex(&pvm_types::Utxo { asset_id, ..utxo }.to_bytes().unwrap())
}

/// The network, the start of the first address, and whether there is a note.
fn told(args: &str, input: impl AsRef<[u8]>) -> (Value, String, bool) {
    let answer = run(&format!("decode --chain p {args}"), input);
    assert_eq!(run("encode", &answer.stdout).status, 0);
    let answer = answer.json();
    let address = answer["value"]["output"]["addresses"][0].as_str().unwrap();
    let prefix = address.rsplit_once('1').unwrap().0.to_owned();
    (answer["network"].clone(), prefix, answer.get("notes").is_some())
}

#[test]
fn all_the_evidence_comes_before_an_assumption() {
    let (fuji, other) = (utxo_of(Network::FUJI.avax_asset_id.unwrap()), utxo_of(Id::new([1; 32])));
    let reply = |utxo: &str, prefix: &str| {
        let address = avax_types::Address::ZERO.on(avax_types::Chain::P, prefix.parse().unwrap());
        json!({"result": {"utxos": [utxo], "endIndex": {"address": address.to_string()}}})
            .to_string()
    };
    assert_eq!(told("", &fuji), (json!(5), "P-fuji".into(), false));
    assert_eq!(told("", &other), (json!(1), "P-avax".into(), true));
    assert_eq!(told("--network testnet", &other), (json!(5), "P-fuji".into(), false));
    assert_eq!(told("", reply(&other, "local")), (json!(12345), "P-local".into(), false));
    assert_eq!(told("", reply(&fuji, "custom")), (Value::Null, "P-custom".into(), false));
    assert_eq!(told("--network 77", reply(&other, "moon")), (json!(77), "P-moon".into(), false));
    assert_eq!(told("--network 5", reply(&other, "moon")), (json!(5), "P-fuji".into(), true));
    assert_eq!(told("--network 1", reply(&other, "fuji")), (json!(1), "P-avax".into(), true));
    assert_eq!(
        told("", json!({"utxo": other, "networkID": 5}).to_string()),
        (json!(5), "P-fuji".into(), false)
    );
}

#[test]
fn text_says_what_it_assumes_too() {
    let note = "note: nothing tells the network, so mainnet is assumed";
    assert!(run("explain --chain p", utxo_of(Id::new([1; 32]))).text().contains(note));
    assert!(run("check", "00000000001300000000655e655500000000").text().contains(note));
    assert!(!run("explain", TRANSFER).text().contains("note:"));
}
