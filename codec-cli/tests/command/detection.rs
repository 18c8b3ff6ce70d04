use avax_codec_tests::vectors::{self, assert_contains};
use avax_types::proposer::OptionBlock;
use avax_types::{Codec, Id};
use serde_json::json;

use crate::{TRANSFER, run, vector};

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
        "an X-Chain utxo (--chain x --as utxo) or a P-Chain utxo (--chain p --as utxo)",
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
    run("decode --chain p", TRANSFER)
        .assert_fails(1, "look like an X-Chain tx, which `decode --chain x --as tx` reads");
    run("decode", format!("f90100{}", "80".repeat(256))).assert_fails(1, "look like RLP");
    run("decode", vector("shapes", "p", "genesis", "").bytes).assert_fails(1, "--as genesis");
}

#[test]
fn when_nothing_fits_the_furthest_attempt_is_reported() {
    run("decode", &TRANSFER[..300])
        .assert_fails(1, "an X-Chain tx got furthest: unsignedTx.outputs at byte 42");
    let changed = format!("{}63{}", &TRANSFER[..322], &TRANSFER[324..]);
    run("decode", changed).assert_fails(
        1,
        "unsignedTx.outputs[1].output at byte 158: unknown type ID 99 (expected 7)",
    );
}
