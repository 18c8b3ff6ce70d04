//! Warp messages, bare and as EVM chains hold them.

use avax_codec_tests::vectors::assert_contains;
use avax_types::proposer::OptionBlock;
use avax_types::{BlsSignature, Codec, Encoded, Id, Network, NetworkId, text};
use pvm_types::warp::{self, AddressedCall, BitSetSignature, Message, UnsignedMessage};
use serde_json::{Value, json};

use crate::{file, p_block, rows, run, vector};

const PRECOMPILE: &str = "0x0200000000000000000000000000000000000005";

fn unsigned(content: Vec<u8>) -> UnsignedMessage {
    let call = AddressedCall { source_address: vec![], payload: content.into() };
    let payload = Encoded::new(&warp::Payload::from(call)).unwrap();
    UnsignedMessage { network_id: NetworkId::MAINNET, source_chain_id: Id::new([5; 32]), payload }
}

fn signed(unsigned: UnsignedMessage) -> Message {
    let signature = BitSetSignature { signers: vec![1], signature: BlsSignature::ZERO };
    Message { unsigned, signature: signature.into() }
}

fn heading(kind: &str, message: &UnsignedMessage) -> Value {
    json!({"kind": kind, "network": 1, "id": message.id().unwrap().to_string()})
}

#[test]
fn what_is_nested_tells_a_mainnet_message_from_an_option_block() {
    let message = unsigned(b"anything".into());
    let answer = run("decode", message.to_bytes().unwrap()).json();
    assert_contains(&answer, &heading("warp-unsigned", &message), "message");
    run("check", message.to_bytes().unwrap()).assert_fails(1, "warp-unsigned, not a transaction");

    let option = OptionBlock { parent_id: Id::new([5; 32]), block: p_block(&[]).into() };
    let answer =
        run("decode --network 1", pvm_types::ProposerBlock::from(option).to_bytes().unwrap())
            .json();
    assert!(answer["kind"] == "proposer-block" && answer.get("notes").is_none());

    // With nothing nested, a known source decides. Without one, the answer says that it guesses.
    let mut opaque = UnsignedMessage { payload: vec![1, 2, 3].into(), ..message };
    let guess = run("decode", opaque.to_bytes().unwrap()).json();
    assert!(guess["notes"][0].as_str().unwrap().contains("--as warp-unsigned"));
    opaque.source_chain_id = Network::MAINNET.c_chain_id.unwrap();
    assert_eq!(run("decode", opaque.to_bytes().unwrap()).json()["kind"], "warp-unsigned");
}

#[test]
fn the_wrappings_are_laid_out_as_the_chain_does() {
    for length in 0..70 {
        let message = signed(unsigned(vec![0xff; length]));
        let (bytes, data) =
            (message.unsigned.to_bytes().unwrap(), message.unsigned.to_log_data().unwrap());
        let mut expected = text::from_hex(&format!("{:064x}{:064x}", 32, bytes.len())).unwrap();
        expected.extend(&bytes);
        expected.resize(expected.len().div_ceil(32) * 32, 0);
        assert_eq!(data, expected);
        assert_eq!(UnsignedMessage::from_log_data(&data).unwrap(), message.unsigned);
        assert!(UnsignedMessage::from_log_data(&data[..data.len() - 32]).is_err());

        let (bytes, keys) = (message.to_bytes().unwrap(), message.to_storage_keys().unwrap());
        assert_eq!(keys.len(), bytes.len() / 32 + 1);
        assert!(keys.as_flattened().starts_with(&[bytes, vec![0xff]].concat()));
        assert_eq!(Message::from_storage_keys(&keys).unwrap(), message);
        assert!(Message::from_storage_keys(&keys[..keys.len() - 1]).is_err());
        assert!(Message::from_storage_keys(&[&keys[..], &[[0; 32]]].concat()).is_err());
    }
}

#[test]
fn logs_receipts_access_lists_and_aggregators_give_their_messages() {
    let message = signed(unsigned(vec![7; 64]));
    let data = text::to_hex(&message.unsigned.to_log_data().unwrap());
    let keys: Vec<_> =
        message.to_storage_keys().unwrap().iter().map(|key| text::to_hex(key)).collect();
    let other = format!("0x{}", "11".repeat(20));
    let log = |address: &str| json!({"address": address, "topics": [keys[0]], "data": data});
    let entries = json!([{"address": other, "storageKeys": [keys[1]]}, {"address": PRECOMPILE, "storageKeys": keys}]);
    let (sent, received) =
        (heading("warp-unsigned", &message.unsigned), heading("warp-message", &message.unsigned));
    let receipt = json!({"transactionHash": keys[1], "logsBloom": format!("0x{:0512}", 0), "logs": [log(&other), log(PRECOMPILE)]});
    let bytes = text::to_hex(&message.to_bytes().unwrap());
    for (input, expected) in [
        (json!(data), &sent),
        (log(PRECOMPILE), &sent),
        (json!({"result": [log(PRECOMPILE), log(&other)]}), &sent),
        (json!({"result": receipt}), &sent),
        (json!({"message": text::to_hex(&message.unsigned.to_bytes().unwrap())}), &sent),
        (json!({"result": {"data": "0xccb5f809", "accessList": entries}}), &received),
        (json!(keys), &received),
        (json!({"signed-message": bytes[2..]}), &received),
        (
            json!({"signedMessage": bytes, "message": text::to_hex(&message.unsigned.to_bytes().unwrap())}),
            &received,
        ),
    ] {
        assert_contains(
            &run("decode", input.to_string()).json(),
            expected,
            &format!("{:.80}", input.to_string()),
        );
    }

    let foreign = json!({"result": [log(&other)]}).to_string();
    assert!(run("decode", &foreign).stdout.is_empty() && run("check", &foreign).status == 1);
    let cut = json!({"address": PRECOMPILE, "storageKeys": keys[..2]});
    run("decode", cut.to_string()).assert_fails(1, "a key may be missing");
    run("decode", &data[..data.len() - 64]).assert_fails(1, "look like an EVM log's data");
}

#[test]
fn an_uptime_proof_is_shown_in_the_place_of_an_l1_message() {
    let uptime = warp::ValidatorUptime { validation_id: Id::new([3; 32]), total_uptime: 86_401 };
    let bytes = unsigned(uptime.to_bytes().unwrap()).to_bytes().unwrap();
    let answer = run("decode", &bytes);
    let expected = json!({"typeID": 0, "type": "ValidatorUptime", "totalUptime": "86401"});
    assert_contains(
        &answer.json()["value"]["payloadDecoded"]["payloadDecoded"],
        &expected,
        "uptime",
    );
    assert_eq!(run("encode --to raw", answer.stdout).stdout, bytes);
    assert!(run("explain", &bytes).text().contains("86401 s"));
}

#[test]
fn a_cut_transaction_that_happens_to_fit_is_not_a_message() {
    let delegation = vector("signed", "p", "tx", "AddDelegatorTx").bytes;
    let mut tx = pvm_types::Tx::from_bytes(&delegation).unwrap();
    let pvm_types::UnsignedTx::AddDelegator(unsigned) = &mut tx.unsigned_tx else { unreachable!() };
    (unsigned.base.network_id, unsigned.base.outputs) = (NetworkId::FUJI, [].into());
    let bytes = tx.to_bytes().unwrap();
    let cut = (100..200).map(|end| &bytes[..end]).find(|cut| Message::check_bytes(cut).is_ok());
    run("decode", cut.unwrap()).assert_fails(1, "most like a P-Chain tx");

    let opaque = UnsignedMessage {
        network_id: NetworkId(77),
        payload: vec![1].into(),
        ..self::unsigned(vec![])
    };
    run("decode", opaque.to_bytes().unwrap()).assert_fails(1, "--as warp-unsigned");
    assert_eq!(run("decode", signed(opaque).to_bytes().unwrap()).json()["network"], 77);
}

#[test]
fn check_says_who_signed_and_how_much_weight_is_missing() {
    let check = |name: &str| {
        let row = rows("warp").into_iter().find(|row| row["name"] == name).unwrap();
        let file = file("validators.json", json!({"result": row["validators"]}).to_string());
        let answer =
            run(&format!("check --json --validators {file}"), row["message"].as_str().unwrap());
        (answer.status, answer.json(), row)
    };
    let (status, answer, _) = check("66 of 100");
    let expected = json!({"signedWeight": "66", "totalWeight": "100", "missingWeight": "1", "violations": [{"rule": "warp-quorum"}]});
    assert_contains(&answer, &expected, "short");
    assert_eq!(status, 1);

    let (status, answer, row) = check("all of 5 sign");
    let signers = answer["signers"].as_array().unwrap();
    assert_eq!((status, signers.len()), (0, 5));
    assert!(signers.iter().all(|node| row["validators"].get(node.as_str().unwrap()).is_some()));
}

#[test]
fn validators_that_are_no_set_are_refused_and_a_transactions_message_is_checked() {
    let message = signed(unsigned(vec![])).to_bytes().unwrap();
    run("check", &message).assert_fails(1, "--validators");
    let node = "NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV";
    for (validators, cause) in [
        (json!({node: {"publicKey": null}}).to_string(), ".weight: it must be a whole number"),
        (
            json!({node: {"publicKey": format!("0x{:096}", 0), "weight": "1"}}).to_string(),
            "has no valid BLS key",
        ),
        (format!(r#"{{"{node}": {{"weight": 1}}, "{node}": {{"weight": 1}}}}"#), "is there twice"),
        (json!({"error": {"message": "too high"}}).to_string(), "too high"),
    ] {
        run(&format!("check --validators {}", file("no-set.json", validators)), &message)
            .assert_fails(1, cause);
    }
    let args = format!(
        "check --json --validators {}",
        file("keyless.json", json!({node: {"weight": "5"}}).to_string())
    );
    let answer = run(&args, vector("signed", "p", "tx", "SetL1ValidatorWeightTx").bytes).json();
    assert_eq!(answer["violations"][0]["path"], "unsignedTx.message.signature.signers");
}
