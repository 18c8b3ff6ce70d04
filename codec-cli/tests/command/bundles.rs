//! `fund`, `sign` and `preflight`, and the bundle that goes between them.

use avax_codec_tests::vectors::assert_contains;
use avax_types::prelude::*;
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::{PrivateKey, Signer};
use avax_types::{Avax, Chain, Id, Network, UtxoId, text};
use serde_json::{Value, json};

use crate::forms::as_windows_saves_it;
use crate::{TRANSFER, file, rows, run};

pub(crate) const FRIEND: &str = "P-fuji18jma8ppw3nhx5r4ap8clazz0dps7rv5u6wmu4t";

pub(crate) fn secret(number: u8) -> [u8; 32] {
    Id::digest(format!("test key {number}").as_bytes()).into()
}

pub(crate) fn key(number: u8) -> PrivateKey {
    PrivateKey::from_bytes(&secret(number)).unwrap()
}

pub(crate) fn address(number: u8) -> String {
    key(number).address().on(Chain::P, Network::FUJI.hrp).to_string()
}

/// A page of `getUTXOs` with 1 AVAX that two of keys 0, 1 and 2 can spend.
pub(crate) fn page(index: u32) -> String {
    let addresses = [0, 1, 2].map(|number| key(number).address()).into();
    let mut owners = Owners { locktime: 0, threshold: 2, addresses };
    owners.sort();
    let utxo = pvm_types::Utxo {
        utxo_id: UtxoId { tx_id: Id::new([3; 32]), output_index: index },
        asset_id: Network::FUJI.avax_asset_id.unwrap(),
        output: TransferOutput { amount: Avax::ONE.0, owners }.into(),
    };
    let utxos = [text::to_checked_hex(&utxo.to_bytes().unwrap())];
    json!({"result": {"utxos": utxos, "endIndex": {"address": address(0)}}}).to_string()
}

/// The flags of a wallet of keys 0 and 1, with two such pages.
pub(crate) fn wallet(test: &str) -> String {
    let [first, second] = [0, 1].map(|index| file(&format!("{test}-{index}.json"), page(index)));
    format!("--from {},{} --utxos {first} --utxos {second} --gas-price 2", address(0), address(1))
}

#[test]
fn two_of_three_sign_one_after_the_other() {
    let funded = run(&format!("fund --pay {FRIEND}=1.5 {}", wallet("two-of-three")), "");
    assert!(funded.stderr.contains("for a fee of 0.000019756 AVAX.\n"));
    assert!(funded.stderr.contains(&format!("change goes to {}\n", address(0))));
    assert!(funded.json().get("time").is_none() && funded.json()["utxos"][1].is_string());
    let summary = run("summary --json", &funded.stdout).json();
    assert_eq!(
        (summary["missingSigners"].as_array().unwrap().len(), &summary["fee"]),
        (2, &json!("19756"))
    );

    assert!(summary["notes"][0].as_str().unwrap().contains("will change as it is signed"));

    let ann = format!("# Ann\nPrivateKey-{}\n", text::to_cb58(&secret(0)).unwrap());
    for saved in as_windows_saves_it(&ann) {
        assert_eq!(
            run(&format!("sign --key-file {}", file("ann.key", saved)), &funded.stdout).status,
            0
        );
    }
    let half = run(&format!("sign --key-file {}", file("ann.key", ann)), &funded.stdout);
    assert!(half.stderr.contains(&format!("it still lacks the signatures of {}\n", address(1))));
    run("sign --to hex", &half.stdout).assert_fails(1, "not complete");
    assert_eq!(run("preflight", &half.stdout).status, 1);
    let third = file("third.key", text::to_hex(&secret(2)));
    run(&format!("sign --key-file {third}"), &half.stdout).assert_fails(1, &address(1));

    // Bob's device signs the hash, and knows nothing of places.
    let hash = summary["hashToSign"].as_str().unwrap().parse().unwrap();
    run(&format!("sign --signature {}", key(2).sign_hash(hash)), &half.stdout)
        .assert_fails(1, "not by a key that it names");
    let signed = run(&format!("sign --signature {}", key(1).sign_hash(hash)), &half.stdout);
    assert_contains(
        &run("preflight --json", &signed.stdout).json(),
        &json!({"valid": true, "unchecked": []}),
        "signed",
    );
    let dearer = run("preflight --gas-price 3", &signed.stdout);
    assert!(dearer.status == 1 && dearer.text().contains("[fee-too-low]"), "{}", dearer.text());

    let issued = run("sign --to hex", &signed.stdout);
    let tx =
        pvm_types::Tx::from_bytes(&text::from_checked_hex(issued.text().trim()).unwrap()).unwrap();
    assert!(tx.outputs().iter().any(|output| output.amount() == 1_500_000_000));
    for args in ["decode", "check --json", "explain --json"] {
        assert_eq!(run(args, &signed.stdout).json()["id"], tx.id().unwrap().to_string());
    }
}

#[test]
fn a_draft_is_bytes_a_document_or_a_bare_value() {
    let flags = wallet("drafts");
    let expected = run(&format!("fund --pay {FRIEND}=0.25 {flags}"), "").json();
    let draft = pvm_types::BaseTx::draft(
        &Network::FUJI,
        FRIEND.parse::<avax_types::Address>().unwrap(),
        Avax(250_000_000),
    );
    let bytes = pvm_types::UnsignedTx::from(draft.unwrap()).to_bytes().unwrap();
    let document = run("decode", &bytes).json();
    for (args, input) in [
        ("", bytes),
        ("", document.to_string().into()),
        ("--chain p", document["value"].to_string().into()),
    ] {
        assert_eq!(run(&format!("fund {flags} {args}"), input).json(), expected);
    }
    let holdings = json!({"utxos": expected["utxos"], "from": expected["from"], "gasPrice": 2});
    assert_eq!(run(&format!("fund - --pay {FRIEND}=0.25"), holdings.to_string()).json(), expected);
    run(&format!("fund - --pay {FRIEND}=1 {flags}"), TRANSFER)
        .assert_fails(1, "both a draft and payments");
}

#[test]
fn what_cannot_be_funded_says_why() {
    let flags = wallet("refusals");
    let mainnet = "P-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze";
    let foreign = key(0).address().on(Chain::P, "moon".parse().unwrap());
    for (args, status, cause) in [
        (format!("--pay {foreign}=1 {flags}"), 1, "of no known network"),
        (format!("--pay {foreign}=1 {flags} --network fuji"), 1, "another chain or network"),
        (format!("--pay {FRIEND}=2 {flags}"), 1, "with the fee; the wallet has 2 AVAX"),
        (format!("--pay {FRIEND}=1 {flags} --max-fee 0.00001"), 1, "over the cap of 0.00001 AVAX"),
        (format!("--pay {FRIEND}=0.0000000001 {flags}"), 2, "at most 9 digits"),
        (format!("--pay {FRIEND}=1,5 {flags}"), 2, "at most one point"),
        (format!("--pay {mainnet}=1 {flags}"), 1, "its prefix is fuji"),
        (format!("--pay {FRIEND}=1 {flags} --change {mainnet}"), 1, "change: its prefix is avax"),
        (format!("--pay {FRIEND}=1 --pay X{}=1 {flags}", &FRIEND[1..]), 1, "another chain"),
        (
            format!("--pay {FRIEND}=1 {}", flags.replace("--gas-price 2", "")),
            1,
            "gasPrice: the key is missing",
        ),
        (format!("--pay {FRIEND}=1"), 1, "from: the key is missing"),
    ] {
        run(&format!("fund {args}"), "").assert_fails(status, cause);
    }
}

#[test]
fn no_fee_is_above_the_references_and_a_node_takes_each() {
    let keys: String = (0..8).map(|number| text::to_hex(&secret(number)) + "\n").collect();
    let rows = rows("fund");
    let lines: String = rows.iter().map(|row| format!("{}\n", row["bundle"])).collect();
    let answers = run("fund --lines", lines).json_lines();
    assert!(rows.len() > 50 && answers.len() == rows.len());
    let (funded, refused): (Vec<_>, Vec<_>) =
        rows.iter().zip(answers).partition(|(row, _)| row["refused"] != true);
    assert!(refused.iter().all(|(_, answer)| answer["error"]["message"].is_string()));

    let lines: String = funded.iter().map(|(_, bundle)| format!("{bundle}\n")).collect();
    let signed = run(&format!("sign --lines --key-file {}", file("all.key", keys)), lines);
    let verdicts = run("preflight --lines", &signed.stdout);
    assert_eq!(
        (verdicts.status, verdicts.json_lines().len()),
        (0, funded.len()),
        "{}",
        verdicts.text()
    );
    for ((row, _), summary) in funded.iter().zip(run("summary --lines", signed.stdout).json_lines())
    {
        let number = |json: &Value| json.as_str().unwrap().parse::<u64>().unwrap();
        let burned: u64 =
            summary["burned"].as_array().unwrap().iter().map(|each| number(&each["amount"])).sum();
        assert!(
            (number(&summary["fee"])..=number(&row["fee"])).contains(&burned),
            "{}",
            row["name"]
        );
    }
}

#[test]
fn a_bad_or_missing_key_is_an_error_with_its_path() {
    let tx = TRANSFER.trim();
    for (bundle, path) in [
        (json!({"utxos": []}), "tx"),
        (json!({"tx": 7, "utxos": []}), "tx"),
        (json!({"tx": tx, "utxos": {}}), "utxos"),
        (json!({"tx": tx, "utxos": ["0x00zz"]}), "utxos[0]"),
        (json!({"tx": tx, "importedUTXOs": [tx]}), "importedUTXOs[0]"),
        (json!({"tx": tx, "time": -1}), "time"),
        (json!({"tx": tx, "gasPrice": 1.5}), "gasPrice"),
        (json!({"tx": tx, "gasprice": 1}), "gasprice"),
        (json!({"tx": tx, "from": [FRIEND, "me"]}), "from[1]"),
        (
            json!({"tx": tx, "authorities": [{"locktime": 0, "addresses": []}]}),
            "authorities[0].threshold",
        ),
    ] {
        assert_eq!(run("preflight --lines", bundle.to_string()).json()["error"]["path"], path);
    }
    run("preflight", format!(r#"{{"tx": "{tx}", "time": 1, "time": 2}}"#))
        .assert_fails(1, "there twice");
    // Some other record that has a `tx` is none of a bundle's business.
    assert_eq!(run("check", json!({"tx": tx, "time": "noon", "from": "me"}).to_string()).status, 0);
}

#[test]
fn what_is_not_known_is_said_to_be_unchecked() {
    let row = rows("preflight").into_iter().find(|row| {
        row["accepted"] == true
            && row["chain"] == "p"
            && row["flags"].is_null()
            && row["bundle"]["authorities"][0].is_object()
    });
    let mut bundle = row.unwrap()["bundle"].take();
    assert!(run("preflight", bundle.to_string()).text().starts_with("valid: "));
    let authority = bundle["authorities"].take()[0].take();
    let answer = run("preflight", bundle.to_string());
    assert!(
        answer.text().starts_with("valid as far as it could be checked: ")
            && answer.text().contains("\nunchecked: ")
    );

    let reply = json!({"result": {"controlKeys": authority["addresses"], "threshold": authority["threshold"].to_string(), "locktime": "0"}});
    assert!(
        run(&format!("preflight --authority {reply}"), bundle.to_string())
            .text()
            .starts_with("valid: ")
    );
}

#[test]
fn a_wallets_own_utxos_serve_as_a_bundles() {
    let funded = run(&format!("fund --pay {FRIEND}=0.5 {}", wallet("wallet-file")), "").json();
    let utxo = text::from_checked_hex(funded["utxos"][0].as_str().unwrap()).unwrap();
    let file = json!({"vm": "PVM", "txBytes": funded["tx"], "utxos": [text::to_hex(&utxo[2..])]});
    assert_eq!(
        run("summary --json", file.to_string()).json()["missingSigners"].as_array().unwrap().len(),
        2
    );
}

#[test]
fn on_flare_a_signer_is_named_only_if_the_utxos_tell() {
    let row = rows("flare").into_iter().find(|row| row["signersRight"] == true).unwrap();
    assert_eq!(run("summary --json", row["bundle"].to_string()).json()["signers"], row["signers"]);
    let alone = run("summary --json", row["bundle"]["tx"].as_str().unwrap()).json();
    let candidates = alone["signerCandidates"][0]["addresses"].as_array().unwrap();
    assert!(
        alone["signers"][0][0].is_null()
            && candidates.len() == 2
            && candidates.contains(&row["signers"][0][0])
    );
}

#[test]
fn each_chains_fee_is_in_its_summary() {
    let fixed = run("summary --json --gas-price 5", TRANSFER).json();
    assert_contains(
        &fixed,
        &json!({"fee": "1000000", "gas": null, "problems": [{"path": "gasPrice"}]}),
        "x",
    );
    let draft = evm_types::ExportTx::draft(
        &Network::FUJI,
        [1; 20].into(),
        0,
        Chain::X,
        key(0).address(),
        Avax::ONE,
    );
    let bytes = evm_types::UnsignedTx::from(draft.unwrap()).to_bytes().unwrap();
    let priced = run("summary --json --gas-price 1000000001", bytes).json();
    assert_contains(&priced, &json!({"gas": "11230", "fee": "11231", "leastFee": "1"}), "c");
}

#[test]
fn a_key_is_never_an_argument_and_never_shown() {
    let hex = text::to_hex(&secret(0));
    let damaged = file("damaged.key", format!("\n{}\n", &hex[..65]));
    for (args, cause) in
        [(hex.as_str(), "cannot read the key file …"), (&damaged, "line 2 is not a private key")]
    {
        let answer = run(&format!("sign --key-file {args}"), TRANSFER);
        answer.assert_fails(1, cause);
        assert!(!answer.stderr.contains(&hex[2..10]));
    }
    assert!(!run(&format!("sign --signature {hex}"), TRANSFER).stderr.contains(&hex[2..10]));
}
