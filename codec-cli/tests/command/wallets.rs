//! Bundles and other programs' files, which every question reads alike.

use avax_types::prelude::*;
use avax_types::text;
use serde_json::{Value, json};

use crate::bundles::{FRIEND, address, page, secret, wallet};
use crate::{TRANSFER, TRANSFER_ID, file, run};

fn sign(bundle: &Value, key: u8, test: &str, more: &str) -> crate::Run {
    let key = file(&format!("{test}-{key}.key"), text::to_hex(&secret(key)));
    run(&format!("sign --key-file {key} {more}"), bundle.to_string())
}

fn funded(test: &str) -> Value {
    run(&format!("fund --pay {FRIEND}=0.5 {}", wallet(test)), "").json()
}

fn tx_of(bundle: &Value) -> pvm_types::Tx {
    let bytes = text::from_checked_hex(bundle["tx"].as_str().unwrap()).unwrap();
    pvm_types::Tx::from_bytes(&bytes).unwrap()
}

#[test]
fn whatever_is_signed_has_the_same_summary() {
    let mut bundle = funded("null-key");
    let summary = run("summary --json", bundle.to_string()).json();
    for key in ["note", "jsonrpc", "change", "network"] {
        bundle[key] = Value::Null;
        assert_eq!(run("summary --json", bundle.to_string()).json(), summary, "{key}");
        assert_eq!(sign(&bundle, 0, "null-key", "").status, 0, "{key}");
    }
    for (key, value) in
        [("network", json!("fuji")), ("note", json!("rent")), ("signers", json!([]))]
    {
        let mut flawed = bundle.clone();
        flawed[key] = value;
        sign(&flawed, 0, "null-key", "").assert_fails(1, key);
        assert!(
            run("summary", flawed.to_string())
                .text()
                .contains(&format!("not read as a bundle: {key}"))
        );
    }
}

#[test]
fn signatures_beside_the_bytes_are_kept() {
    let test = "avalanchejs";
    let half = sign(&funded(test), 0, test, "").json();
    let (tx, whole) = (tx_of(&half), sign(&half, 1, test, "--to hexnc"));
    let signatures: Vec<_> =
        tx.credentials[0].signatures().iter().map(|it| it.to_string()[2..].to_owned()).collect();
    let utxo = text::from_checked_hex(half["utxos"][0].as_str().unwrap()).unwrap();
    let mut theirs = json!({
        "codecId": 0, "vm": "PVM", "txBytes": text::to_hex(&tx.unsigned_tx.to_bytes().unwrap()),
        "utxos": [text::to_hex(&utxo[2..])], "credentials": [signatures],
    });
    for form in [
        theirs.clone(),
        json!({"unsignedTx": theirs}),
        theirs.to_string().into(),
        json!({"hex": theirs["txBytes"], "utxos": theirs["utxos"], "credentials": theirs["credentials"]}),
    ] {
        assert_eq!(sign(&form, 1, test, "--to hexnc").stdout, whole.stdout, "{form}");
        assert_eq!(run("decode", form.to_string()).json()["id"], tx.id().unwrap().to_string());
        assert_eq!(
            run("summary --json", form.to_string()).json()["missingSigners"],
            json!([address(1)])
        );
    }
    let printed = theirs.to_string().replace('"', "'");
    assert_eq!(run("decode", printed).json()["id"], tx.id().unwrap().to_string());
    let unsigned = run("decode --as unsigned-tx", theirs.to_string()).json();
    assert!(unsigned["kind"] == "unsigned-tx" && unsigned["notes"][0].is_string());

    theirs["credentials"] = json!([[signatures[0]], [signatures[1]]]);
    sign(&theirs, 1, test, "").assert_fails(1, "credentials: they do not fit");
    theirs["credentials"] = json!([vec!["00".repeat(65); 2]]);
    assert_eq!(run("decode", theirs.to_string()).json()["kind"], "unsigned-tx");
    theirs["credentials"] = json!([{"signatures": signatures}]);
    assert!(run("summary", theirs.to_string()).text().contains("beside it were not read"));
}

#[test]
fn rosettas_wrappers_are_opened() {
    let wrapper = |tx: &str| json!({"tx": tx, "signers": [], "destination_chain": "C"}).to_string();
    let signed = wrapper(TRANSFER.trim());
    for input in
        [json!({"signed_transaction": signed}), json!({"signed": true, "transaction": signed})]
    {
        assert_eq!(run("check --json", input.to_string()).json()["id"], TRANSFER_ID);
    }
    assert_eq!(run("preflight --json", signed).json()["id"], TRANSFER_ID);

    let mut tx = avm_types::Tx::from_bytes(&crate::transfer()).unwrap();
    let credentials = std::mem::take(&mut tx.credentials);
    let signatures = credentials.iter().flat_map(|each| each.signatures());
    let signatures: Value =
        signatures.map(|it| json!({"hex_bytes": it.to_string()[2..]})).collect();
    let unsigned = wrapper(&text::to_checked_hex(&tx.to_bytes().unwrap()));
    let mut combine = json!({"unsigned_transaction": unsigned, "signatures": signatures});
    assert_eq!(run("decode", combine.to_string()).json()["id"], TRANSFER_ID);
    combine["signatures"][0]["hex_bytes"] = "zz".into();
    assert!(run("decode", combine.to_string()).text().contains("were not read: signatures"));
}

#[test]
fn replies_may_be_appended_to_one_file() {
    let flags = format!("--from {},{} --gas-price 2 --pay {FRIEND}=1.5", address(0), address(1));
    let (first, second, last) = (page(0), page(1), json!({"result": {"utxos": []}}));
    for pages in [format!("{first}\n{second}\n{last:#}\n"), format!("{first}{second}")] {
        let funded = run(&format!("fund {flags} --utxos {}", file("appended.json", &pages)), "");
        assert_eq!(funded.json()["utxos"].as_array().unwrap().len(), 2);
        assert_eq!(run("decode", &pages).json_lines().len(), 2);
    }
    let cut = file("cut.json", format!("{first}\n{}", &second[..60]));
    run(&format!("fund {flags} --utxos {cut}"), "").assert_fails(1, "EOF");
}

#[test]
fn each_of_several_bundles_keeps_its_own_keys() {
    let (cheap, mut dear) = (funded("several"), funded("several"));
    dear["gasPrice"] = "4".into();
    let bare = [&cheap, &dear].map(|it| json!({"tx": it["tx"], "gasPrice": it["gasPrice"]}));
    for (args, input) in [
        ("--json", format!("{cheap:#}\n{dear:#}")),
        ("--json", json!(bare).to_string()),
        ("--lines", json!([cheap, dear]).to_string()),
    ] {
        let answers = run(&format!("summary {args}"), input).json_lines();
        let fee = |index: usize| answers[index]["fee"].as_str().unwrap().parse::<u64>().unwrap();
        assert_eq!(2 * fee(0), fee(1));
    }
}
