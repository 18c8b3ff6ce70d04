//! IDs, node IDs, addresses and keys, which are not messages.

use avax_codec_tests::vectors::assert_contains;
use serde_json::json;

use crate::{TRANSFER, run};

const AVAX: &str = "FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z";
const AVAX_HEX: &str = "0x21e67317cbc4be2aeb00677ad6462778a8f52274b9d605df2591b23027a87dff";
const NODE: &str = "NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV";
const ADDRESS: &str = "X-local18jma8ppw3nhx5r4ap8clazz0dps7rv5u00z96u";
const SHORT_HEX: &str = "0x3cb7d3842e8cee6a0ebd09f1fe884f6861e1b29c";

#[test]
fn convert_gives_each_form_from_each_other() {
    let on_fuji = "P-fuji18jma8ppw3nhx5r4ap8clazz0dps7rv5u6wmu4t";
    for (args, expected) in [
        (AVAX.to_owned(), json!({"kind": "id", "hex": AVAX_HEX})),
        (AVAX_HEX[2..].to_uppercase(), json!({"cb58": AVAX})),
        (NODE.into(), json!({"kind": "node-id", "hex": SHORT_HEX})),
        (
            ADDRESS.into(),
            json!({"kind": "address", "hex": SHORT_HEX, "x": ADDRESS, "cb58": NODE[7..]}),
        ),
        (format!("{} --network fuji", &ADDRESS[2..]), json!({"p": on_fuji})),
        (format!("{} --hrp fuji", ADDRESS.to_uppercase()), json!({"p": on_fuji})),
        (format!("{SHORT_HEX} --network local"), json!({"nodeID": NODE, "x": ADDRESS})),
        (NODE[7..].into(), json!({"hex": SHORT_HEX})),
    ] {
        assert_contains(&run(&format!("convert --json {args}"), "").json(), &expected, &args);
    }
    let text = run("convert", SHORT_HEX).text().to_owned();
    assert!(text.contains("mainnet is assumed") && text.contains("neither converts to the other"));
    let answers =
        run("convert --lines", format!("{NODE}\n{}x\n\"{AVAX}\",\n", &AVAX[..48])).json_lines();
    assert_contains(
        &answers.into(),
        &json!([{"hex": SHORT_HEX}, {"error": {"line": 2}}, {"hex": AVAX_HEX}]),
        "lines",
    );
}

#[test]
fn convert_refuses_what_is_damaged_or_no_name() {
    run("convert", ADDRESS.replace("96u", "96v")).assert_fails(1, "checksum is wrong");
    run("convert", format!("{SHORT_HEX}00000000")).assert_fails(1, "checksum is wrong");
    run("convert", &AVAX_HEX[..64]).assert_fails(1, "these are 31 bytes");
    run("convert 0x8db97C7cEcE249c2b98bDC0226Cc4C2A57BF52FC", "")
        .assert_fails(1, "a C-Chain account");
    run("convert", TRANSFER).assert_fails(1, "`decode` reads");
}

#[test]
fn the_other_subcommands_point_to_convert() {
    for subcommand in ["decode", "explain", "check", "summary", "encode"] {
        for name in [AVAX, AVAX_HEX, NODE, ADDRESS, &ADDRESS[2..], SHORT_HEX] {
            run(&format!("{subcommand} {name}"), "").assert_fails(1, "`convert`");
        }
    }
}

#[test]
fn no_message_repeats_a_private_key() {
    let cb58 = "ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN";
    let hex = "56289e99c94b6912bfc12adc093c9b51124f0dc54ac7a766b2bc5ccf558d8027";
    let keys = [
        format!("PrivateKey-{cb58}"),
        format!("PrivateKey-{}", &cb58[..30]),
        format!("0x{hex}"),
        hex.into(),
    ];
    for key in &keys {
        let mut runs = vec![
            run(&format!("decode {key}.txt"), ""),
            run(&format!("decode file {key}"), ""),
            run(&format!("decode --as {key}"), ""),
            run(&format!("decode --hrp {key}"), ""),
            run(&format!("spec {key}"), ""),
            run(key, ""),
            run(
                "encode --chain p --as unsigned-tx",
                json!({"typeID": 19, "time": key}).to_string(),
            ),
            run("encode", json!({"chain": "p", "kind": key, "value": 1}).to_string()),
            run("encode", json!({"value": 1, key: 1}).to_string()),
        ];
        let inputs = [
            key.clone(),
            format!("\"{key}\""),
            format!("KEY={key}"),
            format!("[0, 0, {key}]"),
            format!("{key} is my key"),
            json!({"result": {"privateKey": key}}).to_string(),
            json!({"tx": key}).to_string(),
            json!({"error": {"message": format!("bad key {key}")}}).to_string(),
        ];
        for args in ["decode", "explain", "check --lines", "encode"] {
            runs.extend(inputs.iter().map(|input| run(args, input)));
        }
        runs.extend(key.starts_with('P').then(|| run("convert", key)));
        for answer in runs {
            let said = answer.text().to_owned() + &answer.stderr;
            assert!(
                answer.status != 0 && !said.contains(&cb58[..8]) && !said.contains(&hex[..8]),
                "{said}"
            );
        }
    }
    run(&format!("decode {}", keys[0]), "").assert_fails(1, "this is a private key");
}
