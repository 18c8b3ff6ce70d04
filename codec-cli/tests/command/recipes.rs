//! The shell commands of docs/transactions.md, on a node's saved replies.

use std::process::Command;

use avax_types::secp256k1::Owners;
use avax_types::signing::Signer;
use avax_types::{Network, text};
use serde_json::{Value, json};

use crate::bundles::{FRIEND, address, key, secret};
use crate::drafts::{NODE, coins, reply};
use crate::{ROOT, file, run};

/// `curl` answers with the saved replies in turn, and keeps each request. `jq` gives one string.
const STAND_INS: &str = r#"
set -e
: > requests
curl() { echo "$6" >> requests; cat "reply-$(grep -c . requests)"; }
jq() { sed -n "s/.*\"${2##*.}\": *\"\([^\"]*\)\".*/\1/p"; }
"#;

/// Runs the page's first block and then the one at `position`, and summarizes what they issue.
fn follow(position: usize, replies: &[String]) -> Vec<Value> {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/transactions.md")).unwrap();
    let blocks: Vec<_> =
        page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    let folder = format!("{ROOT}/target/command-tests/recipe-{position}");
    std::fs::create_dir_all(&folder).unwrap();
    let save = |name: &str, content: &str| file(&format!("recipe-{position}/{name}"), content);
    let price = json!({"result": {"price": "1"}}).to_string();
    for (number, reply) in (1..).zip([&price].into_iter().chain(replies)) {
        save(&format!("reply-{number}"), reply);
    }
    for (name, number) in [("my.key", 0), ("ann.key", 0), ("bob.key", 1)] {
        save(name, &text::to_hex(&secret(number)));
    }
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_avax-codec")).parent().unwrap();
    let shell = Command::new("sh")
        .args(["-c", &[STAND_INS, blocks[0], blocks[position]].concat()])
        .env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()))
        .envs([("VALIDATOR", NODE), ("FRIEND", FRIEND), ("ANN", &address(0)), ("BOB", &address(1))])
        .current_dir(&folder)
        .output()
        .unwrap();
    let told = String::from_utf8(shell.stderr).unwrap();
    assert!(shell.status.success() && !told.contains("warning"), "{told}");
    let requests = std::fs::read_to_string(format!("{folder}/requests")).unwrap();
    let issued = requests.lines().filter(|request| request.contains("issueTx"));
    let summary = |request| {
        assert_eq!(run("check --strict", request).status, 0);
        run("summary --json", request).json()
    };
    issued.map(summary).collect()
}

fn accepted() -> String {
    json!({"result": {}}).to_string()
}

#[test]
fn from_x_to_p_and_then_a_delegation() {
    let holding = |whole| [reply([coins(&Network::FUJI, whole, key(0).address())]), accepted()];
    let issued = follow(1, &[30, 26, 26].map(holding).concat());
    let headlines: Vec<_> = issued.iter().map(|it| it["headline"].as_str().unwrap()).collect();
    let [export, import, delegation] = headlines[..] else { panic!("{headlines:?}") };
    assert!(export.starts_with(&format!("Exports 26 AVAX to {} on the P-Chain", address(0))));
    assert!(import.starts_with("Imports 26 AVAX from the X-Chain"), "{import}");
    assert!(delegation.starts_with(&format!("Delegates 25 AVAX to {NODE}")), "{delegation}");
}

#[test]
fn two_of_three_keep_their_change() {
    let mut all = Owners {
        locktime: 0,
        threshold: 2,
        addresses: [0, 1, 2].map(|number| key(number).address()).into(),
    };
    all.sort();
    let issued = follow(2, &[reply([coins(&Network::FUJI, 5, all)]), accepted()]);
    let produced = issued[0]["produced"].as_array().unwrap().iter();
    let owners: Vec<_> = produced.map(|it| it["addresses"].as_array().unwrap().len()).collect();
    assert_eq!(owners, [1, 3]);
}
