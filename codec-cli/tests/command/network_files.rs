//! Networks as JSON: in files, in bundles, and those that share an ID.

use avax_types::prelude::*;
use avax_types::secp256k1::TransferOutput;
use avax_types::signing::{PrivateKey, Signer};
use avax_types::{Avax, Chain, Id, Network, NetworkId, UtxoId, text};
use codec_tools::{Attachment, Chains, network_to_json};
use serde_json::{Value, json};

use crate::{ROOT, Run, file, run};

const SECRET: [u8; 32] = [1; 32];

fn read(json: &str) -> Result<Network, codec_tools::Failure> {
    Chains::avalanche().read_network(&Attachment::read("mine.json", json.as_bytes())?)
}

fn custom() -> (Network, Value) {
    let [asset, x, c] = [1, 2, 3].map(|byte| Id::new([byte; 32]).to_string());
    let json = json!({"like": "local", "id": 1337, "hrp": "custom", "coin": "MOON",
        "avaxAssetID": asset, "xChainID": x, "cChainID": c});
    (read(&json.to_string()).unwrap(), json)
}

fn address(network: &Network) -> String {
    PrivateKey::from_bytes(&SECRET).unwrap().address().on(Chain::P, network.hrp).to_string()
}

/// Funds a payment of 1.5 from a coin of 5 on `network`.
fn fund(network: &Network, flags: &str) -> Run {
    let owners = PrivateKey::from_bytes(&SECRET).unwrap().address().into();
    let utxo = pvm_types::Utxo {
        utxo_id: UtxoId { tx_id: Id::new([3; 32]), output_index: 0 },
        asset_id: network.avax_asset_id.unwrap(),
        output: TransferOutput { amount: 5 * Avax::ONE.0, owners }.into(),
    };
    let (own, utxo) = (address(network), text::to_hex(&utxo.to_bytes().unwrap()));
    run(&format!("fund --pay {own}=1.5 --from {own} --utxos {utxo} --gas-price 1 {flags}"), "")
}

fn sign(bundle: impl AsRef<[u8]>, test: &str) -> Run {
    run(&format!("sign --key-file {}", file(&format!("{test}.key"), text::to_hex(&SECRET))), bundle)
}

#[test]
fn each_built_in_network_goes_to_json_and_back() {
    for network in Network::BUILT_IN {
        let name = network.name().unwrap();
        let printed = run(&format!("network {name}"), "");
        assert_eq!(printed.text().trim_end(), network_to_json(network));
        assert_eq!(read(printed.text()).as_ref(), Ok(network));
        assert_eq!(read(&json!({"like": name}).to_string()).as_ref(), Ok(network));
        assert_eq!(run("network -", &printed.stdout).stdout, printed.stdout);
    }
    assert_eq!(read(run("network 1337", "").text()), Ok(Network::new(NetworkId(1337))));
}

#[test]
fn like_gives_what_is_left_out_at_any_depth_and_without_it_that_is_unknown() {
    let mut expected = Network::FLARE;
    expected.staking.as_mut().unwrap().min_delegator_stake = Avax(7);
    expected.p_terms.type_fees.insert(16, Avax(9)).unwrap();
    (expected.x_terms.limits, expected.helicon) = (None, Network::MAINNET.helicon);
    let changes = json!({"like": 14, "staking": {"minDelegatorStake": 7}, "xChain": {"limits": null},
        "pChain": {"typeFees": {"0x10": "9"}}, "helicon": "2026-09-22T11:00:00-04:00"});
    assert_eq!(read(&changes.to_string()).as_ref(), Ok(&expected));
    assert_eq!(read(&network_to_json(&expected)), Ok(expected));

    let unscheduled = read(r#"{"id": 1, "helicon": "9999-12-31T23:59:59Z"}"#).unwrap();
    assert_eq!(unscheduled.helicon, Some(avax_types::Activation::Never));
    assert_eq!((unscheduled.avax_asset_id, unscheduled.staking), (None, None));
}

#[test]
fn a_bad_or_unknown_key_is_an_error_with_its_path() {
    for (json, path) in [
        (json!({"hrp": "moon"}), "id"),
        (json!({"like": "moon"}), "like"),
        (json!({"like": 1337}), "like"),
        (json!({"id": 1, "xChainId": null}), "xChainId"),
        (json!({"id": 1, "coin": "1"}), "coin"),
        (json!({"id": 1, "hashForms": []}), "hashForms"),
        (json!({"id": 1, "helicon": "soon"}), "helicon"),
        (json!({"id": 1, "helicon": 1_790_089_200_000u64}), "helicon"),
        (json!({"id": 1, "letters": "XXC"}), "letters"),
        (json!({"id": 1, "staking": {"minValidatorStake": 1}}), "staking.maxValidatorStake"),
        (json!({"like": 1, "staking": {"maxWeightFactor": 256}}), "staking.maxWeightFactor"),
        (json!({"like": 1, "xChain": {"pricing": {"fee": 0.001}}}), "xChain.pricing.fee"),
        (json!({"like": 1, "pChain": {"pricing": {"fee": 1}}}), "pChain.pricing.fee"),
        (json!({"like": 1, "pChain": {"pricing": {"type": "fixed"}}}), "pChain.pricing.fee"),
        (json!({"like": 1, "pChain": {"pricing": {"type": "free"}}}), "pChain.pricing.type"),
        (json!({"like": 1, "pChain": {"typeFees": {"61": 1}}}), "pChain.typeFees.61"),
        (json!({"like": 1, "pChain": {"typeFees": {"16": 1, "0x10": 2}}}), "pChain.typeFees.0x10"),
    ] {
        assert_eq!(read(&json.to_string()).unwrap_err().path(), Some(path), "{json}");
    }
    run("network -", r#"{"id": 1, "id": 2}"#).assert_fails(1, "the key id is there twice");
    run("network nowhere.json", "").assert_fails(2, "no such network or file as nowhere.json");
    let bundle = json!({"tx": "0x00", "utxos": [], "network": {"id": 1, "hpr": "x"}}).to_string();
    for command in ["decode", "summary", "preflight"] {
        run(command, &bundle).assert_fails(1, "network.hpr: there is no such key");
    }
}

#[test]
fn the_manuals_networks_are_read() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/networks.md")).unwrap();
    let blocks = page.split("```json").skip(1).map(|rest| rest.split("```").next().unwrap());
    let networks = blocks.map(|json| read(&json.replace('…', &Id::ZERO.to_string())).unwrap());
    let fees: Vec<_> = networks.map(|network| network.p_terms.type_fees.get(16)).collect();
    assert_eq!(fees, [None, Some(Avax::ONE)]);
}

#[test]
fn a_bundle_carries_its_network_and_every_answer_says_so() {
    let (network, json) = custom();
    fund(&network, "--network 1337").assert_fails(1, "describe the network with --network FILE");
    let flag = format!("--network {}", file("custom.json", json.to_string()));
    let signed = sign(fund(&network, &flag).stdout, "carried");
    assert_eq!(read(&signed.json()["network"].to_string()), Ok(network));

    let report = run("preflight --strict --json", &signed.stdout).json();
    assert_eq!((&report["valid"], &report["unchecked"]), (&json!(true), &json!([])));
    for command in ["summary", "explain"] {
        let shown = run(command, &signed.stdout);
        assert!(shown.text().contains("note: the bundle describes its own network"));
        assert!(shown.text().contains("1.5 MOON") && !shown.text().contains("AVAX"));
    }
    assert!(!run(&format!("summary {flag}"), &signed.stdout).text().contains("note:"));

    let mut other = signed.json();
    other["network"]["id"] = 7.into();
    run("summary", other.to_string()).assert_fails(1, "network.id: it is 7");
}

#[test]
fn a_bundle_that_changes_a_built_in_network_is_shown_to_and_a_flag_overrules_it() {
    let mut bundle = fund(&Network::MAINNET, "").json();
    assert!(bundle.get("network").is_none());
    bundle["network"] = json!({"like": "mainnet", "coin": "DUST"});
    let summary = |flags| run(&format!("summary {flags}"), bundle.to_string()).text().to_owned();
    assert!(summary("").contains("1.5 AVAX") && summary("").contains("moves the coin of mainnet"));
    assert!(summary("").contains("which differs from mainnet in coin (DUST)"));
    assert!(summary("--network 1").contains("1.5 AVAX"));
    assert!(summary("--network 1").contains("the bundle describes another network"));

    // An explorer's record has a `network` too.
    for network in [json!("mainnet"), json!({"id": 43114, "name": "mainnet"})] {
        let record = json!({"tx": bundle["tx"], "network": network}).to_string();
        assert_eq!([run("summary", &record).status, run("decode", &record).status], [0, 0]);
    }
}

#[test]
fn songbird_is_told_from_fuji() {
    let funded = fund(&Network::SONGBIRD, "");
    // 5,179 gas, at Songbird's least price.
    assert!(
        funded.stderr.contains("for a fee of 0.00129475 SGB.") && !funded.stderr.contains("fuji")
    );
    let tx = funded.json()["tx"].as_str().unwrap().to_owned();
    for args in ["summary", "explain", "explain --network 5"] {
        let shown = run(args, &tx);
        assert!(shown.text().contains(" on songbird") && shown.text().contains("1.5 SGB"));
        assert!(!shown.text().contains("fuji") && !shown.text().contains("AVAX"));
    }
    let decoded = run("decode", &tx);
    assert_eq!(run("encode", &decoded.stdout).text().trim(), tx);
    let bare = decoded.json()["value"].to_string();
    assert_eq!(run("encode --chain p --as tx", bare).text().trim(), tx);

    let fujis = run("decode", fund(&Network::FUJI, "").stdout).json()["value"].to_string();
    let mixed = fujis.replace(&address(&Network::FUJI), &address(&Network::SONGBIRD));
    run("encode --chain p --as tx", mixed).assert_fails(1, "has the prefix songbird");
    let change = format!("--change {}", address(&Network::FUJI));
    fund(&Network::SONGBIRD, &change).assert_fails(1, "change: its prefix is fuji");
}

#[test]
fn json_and_bundles_that_gave_songbird_and_coston_another_prefix_still_open() {
    for (network, former) in [(Network::SONGBIRD, Network::FUJI), (Network::COSTON, custom().0)] {
        let as_it_was = |text: &str| text.replace(&address(&network), &address(&former));
        let funded = fund(&network, "");
        assert_eq!(
            sign(as_it_was(funded.text()), "former").stdout,
            sign(&funded.stdout, "former").stdout
        );

        let mut decoded = run("decode", &funded.stdout).json();
        decoded.as_object_mut().unwrap().remove("hrp");
        assert_eq!(
            run("encode", as_it_was(&decoded.to_string())).text().trim(),
            funded.json()["tx"]
        );
    }
}

#[test]
fn no_network_lends_its_rules_in_silence() {
    let mut fork = Network::MAINNET;
    fork.avax_asset_id = Some(Id::new([9; 32]));
    let funded = fund(&fork, &format!("--avax-asset-id {}", Id::new([9; 32])));
    assert!(funded.stderr.contains("the IDs given are not those of mainnet"));
    for command in ["check", "summary"] {
        let answer = run(command, funded.json()["tx"].as_str().unwrap());
        assert!(answer.text().contains("note: it has no asset or chain ID of mainnet"));
    }
    let songbirds = fund(&Network::SONGBIRD, "").stdout;
    assert!(run("check --network fuji", songbirds).text().contains("no asset or chain ID of fuji"));
}

#[test]
fn neither_a_bundle_nor_a_memo_passes_songbird_off_as_fuji() {
    let mut bundle = fund(&Network::SONGBIRD, "").json();
    let mut decoded = run("decode", bundle.to_string()).json();
    bundle["network"] = json!({"like": "fuji"});
    let note = "note: it has an asset or chain ID of songbird, but this is for fuji";
    assert!(run("summary", bundle.to_string()).text().contains(note));

    let fuji = Network::FUJI;
    let ids =
        [fuji.avax_asset_id, fuji.x_chain_id, fuji.c_chain_id].map(|id| *id.unwrap().as_bytes());
    decoded["value"]["unsignedTx"]["memo"] = text::to_hex(ids.as_flattened()).into();
    let summary = run("summary", run("encode", decoded.to_string()).stdout);
    assert!(summary.text().contains("ID of fuji, but this is for songbird"));
}

#[test]
fn a_draft_with_no_ids_yet_may_have_songbirds_addresses() {
    let (own, paid) = (address(&Network::SONGBIRD), fund(&Network::SONGBIRD, "").json());
    let owner = json!({"typeID": 11, "locktime": 0, "threshold": 1, "addresses": [own]});
    let draft = json!({"type": "CreateSubnetTx", "networkID": 5, "blockchainID": Id::ZERO.to_string(),
        "outputs": [], "inputs": [], "memo": "0x", "owner": owner});
    let flags =
        format!("--from {own} --utxos {} --gas-price 1", paid["utxos"][0].as_str().unwrap());
    assert!(run(&format!("fund --chain p {flags}"), draft.to_string()).stderr.contains(" SGB.\n"));
}

#[test]
fn flags_may_be_repeated_but_may_not_name_another_network() {
    let flags = "--network mainnet --helicon 5";
    let funded = fund(&Network::MAINNET, flags).stdout;
    assert!(!run(&format!("summary {flags}"), &funded).text().contains("the bundle describes"));
    assert!(run("summary --network 7", &funded).text().contains("it is not of network 7"));
    run("sign --to hex --network 1337", &funded).assert_fails(1, "it is for mainnet, but");
}

#[test]
fn a_summary_gives_the_least_base_fee_of_its_time() {
    let draft = evm_types::ImportTx::draft(&Network::FLARE, Chain::P, [4; 20].into()).unwrap();
    let bytes = evm_types::UnsignedTx::from(draft).to_bytes().unwrap();
    let fee = |time| {
        let summary =
            run(&format!("summary --json --gas-price 1000000000 --time {time}"), &bytes).json();
        summary["fee"].as_str().unwrap().parse::<u64>().unwrap()
    };
    assert_eq!(fee(1_790_000_000), 500 * fee(1_800_000_000));
}

#[test]
fn weights_that_no_sum_can_hold_are_refused() {
    let huge = json!({"like": "fuji", "pChain": {"limits": {"maxGas": null},
        "pricing": {"weights": {"dbRead": (u64::MAX / 2).to_string()}}}});
    fund(&Network::FUJI, &format!("--network {huge}")).assert_fails(1, "more than 64 bits hold");
}
