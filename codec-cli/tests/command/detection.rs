use avax_codec_tests::vectors::{self, assert_contains};
use avax_types::proposer::OptionBlock;
use avax_types::{Codec, Id, text};
use codec_core::Limits;
use serde_json::json;

use crate::{TRANSFER, p_block, run, transfer, vector};

#[test]
fn every_kind_decodes_and_encodes_by_its_name() {
    let mut seen = std::collections::HashSet::new();
    for each in vectors::all().iter().filter(|each| each.row.get("value").is_some()) {
        if seen.insert((each.chain(), each.kind().to_owned())) {
            let flags = format!(
                "--chain {} --as {} --network {}",
                each.chain(),
                each.kind().to_uppercase(),
                each.network().id
            );
            let decoded = run(&format!("decode {flags}"), each.row["hex"].as_str().unwrap());
            assert_contains(
                &decoded.json(),
                &json!({"kind": each.kind(), "value": each.row["value"]}),
                &each.place,
            );
            assert_eq!(
                run("encode --to raw", &decoded.stdout).stdout,
                each.bytes,
                "{}",
                each.place
            );
        }
    }
    assert!(seen.len() > 50);
}

#[test]
fn signed_transactions_need_no_flags() {
    let signed = vectors::load("signed");
    let lines: String =
        signed.iter().map(|each| format!("{}\n", each.row["hex"].as_str().unwrap())).collect();
    let answers = run("decode --lines", lines).json_lines();
    assert_eq!(answers.len(), signed.len());
    for (answer, each) in answers.iter().zip(&signed) {
        let row = &each.row;
        let network = row["value"]["unsignedTx"]["networkID"].as_u64().unwrap_or(1);
        assert_contains(
            answer,
            &json!({"chain": row["chain"], "kind": "tx", "network": network, "id": row["id"]}),
            &each.place,
        );
    }
}

#[test]
fn bytes_that_fit_several_kinds_name_the_flags() {
    let utxo = vector("spec", "x", "utxo", "").bytes;
    run("decode", &utxo).assert_fails(
        1,
        "an X-Chain utxo or a P-Chain utxo: give --chain x --as utxo or --chain p --as utxo",
    );
    assert_eq!(run("decode --chain c", &utxo).json()["network"], 1);
}

#[test]
fn a_wrapper_takes_the_chain_of_its_block() {
    let block = vector("shapes", "x", "block", "");
    let wrapper = avm_types::ProposerBlock::from(OptionBlock {
        parent_id: Id::ZERO,
        block: block.bytes.into(),
    });
    let answer = run("decode", wrapper.to_bytes().unwrap()).json();
    let expected = json!({"chain": "x", "id": wrapper.outer_id().unwrap().to_string(), "value": {"blockDecoded": {"id": block.row["id"]}}});
    assert_contains(&answer, &expected, "wrapper");
}

#[test]
fn bytes_of_another_kind_are_told_what_they_look_like() {
    let wrapper = vector("shapes", "p", "proposer-block", "").bytes;
    run("decode --chain p --as block", wrapper)
        .assert_fails(1, "look like a P-Chain proposer-block");
    run("decode --chain p", TRANSFER).assert_fails(1, "`decode --chain x --as tx` reads that");
    run("decode", format!("f90100{}", "80".repeat(256))).assert_fails(1, "look like RLP");
    run("decode", vector("shapes", "p", "genesis", "").bytes).assert_fails(1, "--as genesis");
}

#[test]
fn when_nothing_fits_the_error_has_the_place() {
    run("decode", &TRANSFER[..300])
        .assert_fails(1, "most like an X-Chain tx: unsignedTx.outputs at byte 42");
    let changed = format!("{}63{}", &TRANSFER[..322], &TRANSFER[324..]);
    run("decode", changed).assert_fails(
        1,
        "unsignedTx.outputs[1].output at byte 158: unknown type ID 99 (expected 7)",
    );
}

#[test]
fn a_cut_transaction_is_blamed_on_its_own_chain() {
    let signed = vectors::load("signed");
    let on_a_known_network = signed.iter().filter(|each| {
        each.row["value"]["unsignedTx"]["networkID"].as_u64().is_some_and(|id| id < 6)
    });
    // From the end of the chain's ID on. Cut just after its fields, it is a whole unsigned one.
    let cuts: Vec<_> = on_a_known_network
        .flat_map(|each| (42..each.bytes.len()).step_by(97).map(move |end| (each, end)))
        .collect();
    let lines: String =
        cuts.iter().map(|(each, end)| text::to_hex(&each.bytes[..*end]) + "\n").collect();
    let answers = run("decode --lines", lines).json_lines();
    assert!(cuts.len() > 300 && answers.len() == cuts.len());
    for ((each, end), answer) in
        cuts.iter().zip(answers).filter(|(_, answer)| answer["kind"] != "unsigned-tx")
    {
        let (message, chain) = (answer["error"]["message"].as_str().unwrap(), each.chain());
        let is_named = |kind| message.contains(&format!("{chain}-Chain {kind}:"));
        assert!(is_named("tx") || is_named("unsigned-tx"), "{} at {end}: {message}", each.place);
    }
}

#[test]
fn a_type_that_is_not_known_is_named_with_its_chain() {
    let tx = vector("signed", "p", "tx", "BaseTx").bytes;
    let with_type = |bytes: &[u8], at: usize, id: u32| {
        [&bytes[..at], &id.to_be_bytes(), &bytes[at + 4..]].concat()
    };
    run("decode", with_type(&tx, 2, 8199))
        .assert_fails(1, "P-Chain tx: unsignedTx at byte 2: unknown type ID 8199");
    run("decode", with_type(&transfer(), 2, 77))
        .assert_fails(1, "X-Chain tx: unsignedTx at byte 2: unknown type ID 77");
    let block = p_block(&[pvm_types::Tx::from_bytes(&tx).unwrap()]);
    run("decode", with_type(&block, 58, 43))
        .assert_fails(1, "P-Chain block: txs[0].unsignedTx at byte 58: unknown type ID 43");
    // An ID and no credentials: the layout of an unsigned warp message too.
    let reward = vector("signed", "p", "tx", "RewardValidatorTx").bytes;
    run("decode", with_type(&reward, 2, 43)).assert_fails(1, "unknown type ID 43");
}

#[test]
fn the_p_chain_is_read_up_to_2_mib() {
    let mut tx =
        pvm_types::Tx::from_bytes(&vector("signed", "p", "tx", "CreateChainTx").bytes).unwrap();
    let mut with_genesis = |size| {
        let pvm_types::UnsignedTx::CreateChain(create) = &mut tx.unsigned_tx else {
            unreachable!()
        };
        create.genesis_data = vec![b'a'; size];
        tx.clone()
    };
    let room = (2 << 20) - crate::p_block(&[with_genesis(0)]).len();
    let block = crate::p_block(&[with_genesis(room)]);
    assert_eq!(run("encode --to raw", run("decode", &block).stdout).stdout, block);
    assert!(run("check", &block).text().contains("[genesis-too-long]"));

    let unlimited = Limits::new().with_max_size(usize::MAX);
    let over = with_genesis(2 << 20).to_bytes_with(unlimited).unwrap();
    run("decode", &over).assert_fails(1, "error: no kind fits; this is most like a P-Chain tx");
    run("decode", &over).assert_fails(1, "over the size limit of 2097152");
}

#[test]
fn on_the_x_chain_only_what_a_genesis_holds_may_be_over_the_size_limit() {
    let unlimited = Limits::new().with_max_size(usize::MAX);
    let mut tx =
        avm_types::Tx::from_bytes(&vector("signed", "x", "tx", "CreateAssetTx").bytes).unwrap();
    let avm_types::UnsignedTx::CreateAsset(create) = &mut tx.unsigned_tx else { unreachable!() };
    create.base.memo = vec![b'a'; 300_000];
    let mut unpaid = create.clone();
    let paid = tx.to_bytes_with(unlimited).unwrap();
    run("decode", &paid).assert_fails(1, "over the size limit of 262144");
    assert!(run("explain", &paid).status == 1);

    unpaid.base.inputs = [].into();
    let bytes = avm_types::Tx { unsigned_tx: unpaid.into(), credentials: [].into() }
        .to_bytes_with(unlimited)
        .unwrap();
    let decoded = run("decode", &bytes);
    assert_eq!(decoded.json()["id"], Id::digest(&bytes).to_string());
    assert_eq!(run("encode --to raw", &decoded.stdout).stdout, bytes);
    let signed = decoded
        .text()
        .replace("\"credentials\": []", r#""credentials": [{"typeID": 9, "signatures": []}]"#);
    run("encode", signed).assert_fails(1, "over the size limit");
}

#[test]
fn what_is_no_message_at_all_is_called_what_it_is() {
    let page = "<!DOCTYPE html>\n<html><head><title>502 Bad Gateway</title></head></html>\n";
    for args in ["decode", "check --lines", "encode"] {
        run(args, b"\x1f\x8b\x08\0\0\0\0\0\x02\x03\n").assert_fails(1, "compressed with gzip");
        run(args, page).assert_fails(1, "an HTML page");
    }
    run("decode", format!("HTTP/2 502\r\n\r\n{page}"))
        .assert_fails(1, "titled \"502 Bad Gateway\"");
}
