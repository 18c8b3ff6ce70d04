//! Each error's code, its advice, and the cause that it names.

use avax_types::{Address, Chain, text};
use codec_tools::{Advice, Chains, Code, Error, Options, Question, Tool};
use serde_json::json;

use crate::bundles::{FRIEND, wallet};
use crate::{ROOT, TRANSFER, TRANSFER_ID, run, transfer, vector};

#[test]
fn the_docs_list_every_code() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/errors.md")).unwrap();
    let table = page.split("## Codes").nth(1).unwrap().split("\n## ").next().unwrap();
    let listed = table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    assert_eq!(
        listed.collect::<Vec<_>>(),
        Code::ALL.iter().map(Code::to_string).collect::<Vec<_>>()
    );
}

#[test]
fn each_error_has_its_code_and_advice() {
    let (tx, flags) = (TRANSFER.trim(), wallet("codes"));
    let utxo = text::to_hex(&vector("spec", "p", "utxo", "").bytes);
    let draft = run(&format!("fund --pay {FRIEND}=1 {flags}"), "").json().to_string();
    for (args, line, code, action) in [
        ("decode", "zz!".into(), "unreadable", None),
        ("decode", format!("{tx}01020304"), "wrong-checksum", None),
        ("decode", tx[..300].into(), "undecodable", None),
        ("decode", "{\"tx\": ".into(), "bad-json", None),
        ("decode", TRANSFER_ID.into(), "only-a-name", Some("convert")),
        ("decode", utxo.clone(), "ambiguous", Some("read-as")),
        ("decode", json!({"error": {"message": "no"}}).to_string(), "node-error", None),
        ("decode", json!({"height": 7}).to_string(), "no-bytes", None),
        ("decode", run("decode --lines", tx).text().into(), "already-decoded", Some("encode")),
        (
            "convert",
            "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN".into(),
            "private-key",
            None,
        ),
        ("check --chain p", utxo, "not-a-transaction", Some("decode")),
        ("preflight", json!({"tx": tx, "time": "noon"}).to_string(), "bad-value", None),
        ("fund", tx.into(), "missing-key", Some("give")),
        ("sign --to hex", draft.clone(), "incomplete", None),
        ("sign --to hex --network 1", draft, "wrong-network", None),
    ] {
        let error = run(&format!("{args} --lines"), line).json()["error"].take();
        assert_eq!(
            (error["code"].as_str(), error["advice"]["action"].as_str()),
            (Some(code), action),
            "{error}"
        );
    }
}

#[test]
fn only_the_command_names_flags() {
    let utxo = vector("spec", "p", "utxo", "").bytes;
    run("decode", &utxo).assert_fails(1, "give --chain x --as utxo or --chain p --as utxo");
    let tool = Tool::new(Chains::avalanche(), Question::Decode, Options::default()).unwrap();
    let Err(Error::Data(failure)) = tool.ask(&utxo[..]) else { panic!("it is ambiguous") };
    assert!(matches!(failure.advice(), Some(Advice::ReadAs(readings)) if readings[1].chain == "p"));
    assert!(!failure.to_string().contains("--"));
}

#[test]
fn what_has_no_checksum_is_not_blamed_on_one() {
    let account = "0x95b51261f3db1090e7ed625213a7bf5f489e1841";
    let with = |key: &str, value: &str| {
        let mut json = run("decode", transfer()).json();
        json["value"]["unsignedTx"][key] = value.into();
        run("encode", json.to_string())
    };
    for (answer, cause) in [
        (run(&format!("fund --pay {account}=1"), ""), "C-Chain account"),
        (run(&format!("fund --from {}", &account[2..]), ""), "C-Chain account"),
        (run(&format!("fund --change P-{account}"), ""), "C-Chain account"),
        (with("blockchainID", "P"), "a chain's letter"),
        (with("blockchainID", "AVAX"), "far too short"),
        (with("blockchainID", &Address::ZERO.to_string()), "holds 20 bytes"),
    ] {
        assert!(
            answer.stderr.contains(cause) && !answer.stderr.contains("checksum"),
            "{}",
            answer.stderr
        );
    }
    with("blockchainID", &TRANSFER_ID[1..]).assert_fails(1, "checksum");
    let mistyped =
        Address::ZERO.on(Chain::P, "avax".parse().unwrap()).to_string().replacen('q', "p", 1);
    run(&format!("fund --from {mistyped}"), "").assert_fails(2, "checksum");
}
