//! What `encode`, `explain`, `check` and `summary` answer.

use avax_codec_tests::vectors::{assert_contains, load};
use avax_types::prelude::*;
use avax_types::proposer::OptionBlock;
use avax_types::{Id, text};
use serde_json::json;

use crate::{TRANSFER, TRANSFER_ID, p_block, run, transfer, vector};

#[test]
fn encode_writes_each_form_with_the_checksum_where_it_belongs() {
    let document = run("decode", TRANSFER).stdout;
    let written = |to: &str| run(&format!("encode {to}"), &document).text().trim_end().to_owned();
    assert_eq!(written(""), text::to_checked_hex(&transfer()));
    assert_eq!(written("--to hexnc"), text::to_hex(&transfer()));
    assert_eq!(text::from_cb58(&written("--to cb58")), Ok(transfer()));
    assert_eq!(run("decode", written("--to base64")).json()["id"], TRANSFER_ID);
}

#[test]
fn encode_takes_a_bare_value_with_flags_and_refuses_contradictions() {
    let value = r#"{"type": "AdvanceTimeTx", "time": 1}"#;
    assert_eq!(
        run("encode --chain p --as unsigned-tx --to hexnc", value).text(),
        "0x0000000000130000000000000001\n"
    );
    run("encode", value).assert_fails(1, "a bare value: give --as");
    run("encode --as unsigned-tx", value).assert_fails(1, "give --chain");
    run("encode", TRANSFER).assert_fails(1, "takes the JSON that `decode` writes");

    let document = run("decode", TRANSFER);
    run("encode --chain p", &document.stdout).assert_fails(1, "not the chain that was asked for");
    run("encode", document.text().replace("\"network\"", "\"netwrok\""))
        .assert_fails(1, "unknown field `netwrok`");
    run("encode", document.text().replacen("\"amount\"", "\"amout\"", 1))
        .assert_fails(1, "outputs[0].output.amount: the key is missing");
}

#[test]
fn a_forks_prefix_goes_through_both_ways() {
    let document = run("decode --hrp flare", TRANSFER);
    assert!(document.text().contains("X-flare1"));
    assert_eq!(run("encode --to raw", document.stdout).stdout, transfer());
}

#[test]
fn explain_as_json_has_every_byte_even_of_damaged_input() {
    for (input, status) in [(TRANSFER.trim(), 0), (&TRANSFER[..300], 1)] {
        let answer = run("explain --json", input);
        let json = answer.json();
        let hex: String = json["spans"]
            .as_array()
            .unwrap()
            .iter()
            .map(|span| &span["hex"].as_str().unwrap()[2..])
            .collect();
        assert_eq!(
            (hex.as_str(), answer.status, json.get("error").is_some()),
            (input, status, status == 1)
        );
    }
    assert!(!run("explain", TRANSFER).stdout.contains(&0x1b));
}

#[test]
fn check_fails_on_violations_and_with_strict_on_warnings() {
    assert_eq!(["check", "check --strict"].map(|args| run(args, TRANSFER).status), [0, 1]);
    let answer = run("check --strict examples/transfer.hex", "");
    let (verdict, caveat) = answer.text().split_once('\n').unwrap();
    assert!(verdict.starts_with("valid: X-Chain tx 4N6aLt") && verdict.ends_with(" on fuji"));
    assert!(answer.status == 0 && caveat.contains("`preflight`"));
    let elsewhere = run("check --json --network fuji", TRANSFER);
    assert_eq!(elsewhere.status, 1);
    assert_contains(
        &elsewhere.json()["violations"][0],
        &json!({"rule": "wrong-network", "path": "unsignedTx.networkID"}),
        "check",
    );

    let retired = vector("signed", "p", "tx", "AddValidatorTx").bytes;
    assert_eq!(["check", "check --strict"].map(|args| run(args, &retired).status), [0, 1]);
    run("check --as utxo", "").assert_fails(2, "this takes a transaction");
}

#[test]
fn summary_gives_the_references_answers_and_the_fee() {
    let each = vector("signed", "p", "tx", "ConvertSubnetToL1Tx");
    let answer = run("summary --json --gas-price 3", &each.bytes).json();
    assert_contains(&answer, &each.row["summary"], &each.place);
    let dimension = |key: &str| each.row["summary"]["complexity"][key].as_u64().unwrap();
    let gas = dimension("bandwidth")
        + 1000 * (dimension("dbRead") + dimension("dbWrite"))
        + 4 * dimension("compute");
    assert_contains(&answer, &json!({"gas": gas.to_string(), "fee": (3 * gas).to_string()}), "fee");
    assert!(run("summary", TRANSFER).text().contains("\nburned\n  2.00029758 AVAX\n"));
}

#[test]
fn summary_reports_what_it_cannot_tell_and_gives_the_rest() {
    let mut tx = avm_types::Tx::from_bytes(&transfer()).unwrap();
    tx.credentials[0].signatures_mut()[0] = [0xff; 65].into();
    let answer = run("summary --json", tx.to_bytes().unwrap());
    let json = answer.json();
    assert!(
        answer.status == 1 && json["signers"][0][0].is_null() && json["signers"][1][0].is_string()
    );
    assert_contains(
        &json,
        &json!({"problems": [{"path": "signers[0][0]"}], "produced": [{"amount": "177498"}, {}]}),
        "summary",
    );

    let unsigned = run("summary --json", tx.unsigned_tx.to_bytes().unwrap()).json();
    assert_contains(
        &unsigned,
        &json!({"id": null, "produced": [{"hex": null, "txID": null, "amount": "177498"}, {}]}),
        "unsigned",
    );
}

#[test]
fn names_from_the_data_never_reach_a_terminal_raw() {
    let mut tx =
        avm_types::Tx::from_bytes(&vector("signed", "x", "tx", "CreateAssetTx").bytes).unwrap();
    let avm_types::UnsignedTx::CreateAsset(create) = &mut tx.unsigned_tx else { unreachable!() };
    create.name = "\u{1b}[2J\u{9b}\u{202e}\r".into();
    create.base.memo = create.name.clone().into();
    for args in ["decode", "explain", "explain --json", "check", "check --json", "summary"] {
        let answer = run(args, tx.to_bytes().unwrap());
        assert!(
            !answer.stdout.is_empty()
                && !answer.text().contains(['\u{1b}', '\u{9b}', '\u{202e}', '\r']),
            "{args}"
        );
    }
}

#[test]
fn summary_shows_all_that_a_signer_agrees_to() {
    let each = vector("signed", "p", "tx", "AddPermissionlessValidatorTx");
    let (answer, tx) =
        (run("summary --json", &each.bytes).json(), &each.row["value"]["unsignedTx"]);
    let request = pvm_types::Tx::from_bytes(&each.bytes).unwrap().unsigned_tx.signing_request();
    assert_eq!(answer["hashToSign"], request.unwrap().hash().to_string());
    let field = |path: &str| {
        let fields = answer["fields"].as_array().unwrap();
        fields.iter().find(|field| field["path"] == path).map(|field| field["meaning"].clone())
    };
    assert_eq!(field("validator.nodeID").unwrap(), tx["validator"]["nodeID"]);
    let owner = &tx["delegationRewardsOwner"]["addresses"][0];
    assert_eq!(&field("delegationRewardsOwner.addresses[0]").unwrap(), owner);
    let end = format!("Z ({})", tx["validator"]["end"].as_str().unwrap());
    assert!(field("validator.end").unwrap().as_str().unwrap().ends_with(&end));
    assert_eq!(field("stake[0].assetID"), None);

    // What an output holds beyond an amount and owners is nowhere else in a summary.
    let operations = load("signed").into_iter().filter(|each| each.row["name"] == "OperationTx");
    let texts: String =
        operations.map(|each| run("summary", each.bytes).text().to_owned()).collect();
    assert!(texts.contains(".groupID: ") && texts.contains(".payload: "));
}

#[test]
fn summary_gives_the_ids_that_an_l1_will_use() {
    let bytes = vector("signed", "p", "tx", "ConvertSubnetToL1Tx").bytes;
    let pvm_types::UnsignedTx::ConvertSubnetToL1(tx) =
        pvm_types::Tx::from_bytes(&bytes).unwrap().unsigned_tx
    else {
        unreachable!()
    };
    let first = Id::digest(&[tx.subnet_id.as_ref(), &[0; 4]].concat());
    let answer = run("summary --json", &bytes).json();
    assert_eq!(answer["validationIDs"][0], first.to_string());
    assert_eq!(answer["conversionID"], tx.conversion_data().id().unwrap().to_string());

    let bytes = vector("signed", "p", "tx", "RegisterL1ValidatorTx").bytes;
    let pvm_types::UnsignedTx::RegisterL1Validator(tx) =
        pvm_types::Tx::from_bytes(&bytes).unwrap().unsigned_tx
    else {
        unreachable!()
    };
    let id = tx.l1_message().unwrap().validation_id().unwrap();
    assert_eq!(run("summary --json", &bytes).json()["validationIDs"], json!([id.to_string()]));
}

#[test]
fn check_and_summary_answer_for_each_transaction_of_a_block() {
    let txs = ["BaseTx", "RewardValidatorTx"]
        .map(|name| pvm_types::Tx::from_bytes(&vector("signed", "p", "tx", name).bytes).unwrap());
    let wrapped = |block: Vec<u8>| {
        let wrapper = OptionBlock { parent_id: Id::new([9; 32]), block: block.into() };
        pvm_types::ProposerBlock::from(wrapper).to_bytes().unwrap()
    };
    let network = txs[0].unsigned_tx.network_id().unwrap().0;
    let expected =
        txs.each_ref().map(|tx| json!({"id": tx.id().unwrap().to_string(), "network": network}));
    for question in ["check --json", "summary --json"] {
        for input in [p_block(&txs), wrapped(p_block(&txs))] {
            assert_contains(&run(question, input).json_lines().into(), &json!(expected), question);
        }
        let empty = run(question, wrapped(p_block(&[])));
        assert!(
            empty.status == 0 && empty.stdout.is_empty() && empty.stderr.contains("no transaction")
        );
        run(question, wrapped(vec![0, 0, 0, 0, 0, 50])).assert_fails(1, "unknown type ID 50");
    }

    let c_tx = evm_types::Tx::from_bytes(&vector("signed", "c", "tx", "").bytes).unwrap();
    let mut broken = c_tx.clone();
    broken.credentials = [].into();
    let answers =
        run("check --json", evm_types::TxBatch { txs: vec![broken, c_tx] }.to_bytes().unwrap());
    assert_eq!(answers.status, 1);
    assert_contains(
        &answers.json_lines().into(),
        &json!([{"valid": false}, {"valid": true}]),
        "batch",
    );
}

#[test]
fn check_warns_of_how_a_request_is_wrapped() {
    let summed = include_str!("../../../examples/transfer.hex").trim();
    let bytes = text::from_checked_hex(summed).unwrap();
    let plain = text::to_hex(&bytes);
    let unsigned = avm_types::Tx::from_bytes(&bytes).unwrap().unsigned_tx.to_bytes().unwrap();
    for (method, params, rules) in [
        ("avm.issueTx", json!({"tx": summed, "encoding": "hex"}), &[][..]),
        ("wallet.issueTx", json!([{"tx": plain, "encoding": "hexnc"}]), &[]),
        ("avalanche_sendTransaction", json!({"transactionHex": plain}), &[]),
        ("avm.issueTx", json!({"tx": plain}), &["request-checksum"]),
        ("avm.issueTx", json!({"tx": summed, "encoding": "hexnc"}), &["request-checksum"]),
        ("avm.issueTx", json!({"tx": summed[2..]}), &["request-prefix"]),
        ("avm.issueTx", json!({"tx": summed, "encoding": "cb58"}), &["request-encoding"]),
        ("avm.issueTx", json!({"tx": text::to_cb58(&bytes).unwrap()}), &["request-encoding"]),
        ("avax.issueTx", json!({"tx": summed}), &["request-method"]),
        ("avm.issueTx", json!({"tx": text::to_checked_hex(&unsigned)}), &["request-unsigned"]),
    ] {
        let request = json!({"method": method, "params": params});
        for input in
            [request.to_string(), format!("curl -X POST --data '{request:#}' -H 'a: b' node")]
        {
            let answer = run("check --json", &input).json();
            let found: Vec<_> =
                answer["warnings"].as_array().unwrap().iter().map(|each| &each["rule"]).collect();
            assert_eq!(found, rules, "{input:.200}");
        }
    }
}
