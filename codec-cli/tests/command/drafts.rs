//! `draft`, and the forms in which flags and drafts are typed.

use std::collections::BTreeSet;

use avax_codec_tests::vectors::assert_contains;
use avax_types::prelude::*;
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::Signer;
use avax_types::{Avax, Chain, Id, Network, Packed, UtxoId, text};
use serde_json::{Value, json};

use crate::bundles::{FRIEND, address, key, secret};
use crate::{Run, command, file, rows, run};

pub(crate) const NODE: &str = "NodeID-NYKtMsT2H6Q3ANTLovVsRUndxHhageJJc";
const TOKEN: Id = Id::new([7; 32]);
const FUJI: &Network = &Network::FUJI;

/// A `getUTXOs` reply with these outputs.
pub(crate) fn reply(outputs: impl IntoIterator<Item = (Id, Packed)>) -> String {
    let utxos = (0..).zip(outputs).map(|(output_index, (asset_id, output))| {
        let (utxo_id, output) = (UtxoId { tx_id: TOKEN, output_index }, output.decode().unwrap());
        text::to_checked_hex(&avm_types::Utxo { utxo_id, asset_id, output }.to_bytes().unwrap())
    });
    json!({"result": {"utxos": utxos.collect::<Vec<_>>()}}).to_string()
}

pub(crate) fn coins(network: &Network, whole: u64, owners: impl Into<Owners>) -> (Id, Packed) {
    let output = TransferOutput { amount: whole * Avax::ONE.0, owners: owners.into() };
    (network.avax_asset_id.unwrap(), Packed::new(&output))
}

fn mine(network: &Network, whole: u64) -> (Id, Packed) {
    coins(network, whole, key(0).address())
}

fn draft(args: &str) -> Run {
    run(&format!("draft {args} --from {} --time 1800000000", address(0)), "")
}

fn drafted(args: &str) -> Value {
    let answer = draft(args);
    assert_eq!(answer.status, 0, "{}", answer.stderr);
    run("decode", answer.stdout).json()["value"].take()
}

/// The draft of the funding vector for `name`, its network and its time.
fn vector(name: &str) -> (Value, &'static Network, u64) {
    let row = rows("fund").into_iter().find(|row| row["name"] == format!("{name}: just enough"));
    let row = row.unwrap();
    let network = if row["network"] == 1 { &Network::MAINNET } else { FUJI };
    let value = run("decode", row["bundle"].to_string()).json()["value"].take();
    (value, network, row["bundle"]["time"].as_str().unwrap().parse().unwrap())
}

fn pairs(value: &Value, keys: &[&str]) -> String {
    keys.iter().map(|key| format!("{key}={} ", value[key].as_str().unwrap())).collect()
}

/// Drafts, funds, signs and preflights one transaction of key 0.
fn issue(chain: Chain, name: &str, values: &str, network: &Network, time: u64) {
    let owners = Owners::single(key(0).address());
    let right = (TOKEN, Packed::new(&avm_types::MintOutput { owners }));
    let held = [mine(network, 5000)].into_iter().chain((chain == Chain::X).then_some(right));
    let (me, utxos) = (network.address(chain, key(0).address()), file("every.json", reply(held)));
    let (mut from, mut flags) = (me.to_string(), format!("--time {time}"));
    flags += match chain {
        Chain::X => "",
        Chain::P => " --gas-price 2",
        Chain::C => " --gas-price 2gwei",
    };
    if chain == Chain::C {
        from += &format!(",{}", key(0).public_key().eth_address());
    }
    if name == "ImportTx" {
        flags += &format!(" --imported-utxos {}", file("every.json", reply([mine(network, 9)])));
    } else if chain != Chain::C {
        flags += &format!(" --utxos {utxos}");
    }
    let values = values.replace("ME", &me.to_string());
    let mut bundle = run(&format!("draft {name} {values} --from {from} --time {time}"), "");
    if run("decode", &bundle.stdout).text().contains(r#""signatureIndices": []"#) {
        let authority = json!({"locktime": 0, "threshold": 1, "addresses": [me.to_string()]});
        flags += &format!(" --authority {authority}");
    }
    let sign = format!("sign --key-file {}", file("every.key", text::to_hex(&secret(0))));
    for step in [&format!("fund {flags}"), &sign, "preflight --strict"] {
        assert_eq!(bundle.status, 0, "{chain} {name}: {}", bundle.stderr);
        bundle = run(step, &bundle.stdout);
    }
    assert_eq!(bundle.status, 0, "{chain} {name}: {}", bundle.text());
}

#[test]
fn every_issuable_type_is_drafted_funded_signed_and_taken() {
    let bls = pairs(
        &vector("AddPermissionlessValidatorTx").0["signer"],
        &["publicKey", "proofOfPossession"],
    );
    let (node, subnet) = (format!("nodeID={NODE}"), format!("subnetID={TOKEN}"));
    let mint = format!(
        "operations.assetID={TOKEN} txID={TOKEN} outputIndex=1 type=SECP256K1MintOperation \
         mintInput.signatureIndices=0 mintOutput=ME transferOutput=ME=100"
    );
    let export = |to| format!("destinationChain={to} exportedOutputs={to}{}=2", &FRIEND[1..]);
    let (x, p, c) = (Chain::X, Chain::P, Chain::C);
    let cases: [(_, _, &str); 22] = [
        (x, "BaseTx", "outputs=ME=1.5 memo=rent"),
        (x, "CreateAssetTx", "name=Tea symbol=TEA denomination=2 initialStates.outputs=ME=500"),
        (x, "OperationTx", &mint),
        (x, "ImportTx", "sourceChain=P"),
        (x, "ExportTx", &export(c)),
        (p, "BaseTx", "outputs=ME=1.5"),
        (p, "ImportTx", "sourceChain=C"),
        (p, "ExportTx", &export(x)),
        (p, "CreateSubnetTx", "owner=ME"),
        (p, "CreateChainTx", &format!("{subnet} chainName=tea vmID={TOKEN} genesisData={{}}")),
        (p, "AddSubnetValidatorTx", &format!("{subnet} {node} end=30d weight=20")),
        (p, "RemoveSubnetValidatorTx", &format!("{subnet} {node}")),
        (p, "TransferSubnetOwnershipTx", &format!("{subnet} newOwner={FRIEND}")),
        (p, "AddPermissionlessValidatorTx", &format!("{node} {bls} stake=2000 end=30d shares=2%")),
        (p, "AddPermissionlessDelegatorTx", &format!("{node} stake=25 end=30d")),
        (
            p,
            "ConvertSubnetToL1Tx",
            &format!("{subnet} chainID=C address=0x01 {node} weight=9 balance=1 {bls}"),
        ),
        (p, "IncreaseL1ValidatorBalanceTx", &format!("validationID={TOKEN} balance=1")),
        (p, "DisableL1ValidatorTx", &format!("validationID={TOKEN}")),
        (
            p,
            "AddAutoRenewedValidatorTx",
            &format!(
                "{node} {bls} stake=2000 delegationShares=2% autoCompoundRewardShares=50% period=4w"
            ),
        ),
        (
            p,
            "SetAutoRenewedValidatorConfigTx",
            &format!("txID={TOKEN} autoCompoundRewardShares=0% period=4w"),
        ),
        (c, "ImportTx", "sourceChain=X"),
        (c, "ExportTx", &format!("{} nonce=3", export(p))),
    ];
    let mut tried = Vec::new();
    for (chain, name, values) in cases {
        issue(chain, name, values, FUJI, 1_800_000_000);
        tried.push((chain, name));
    }
    for (name, keys, more) in [
        ("RegisterL1ValidatorTx", &["message", "proofOfPossession"][..], "balance=1"),
        ("SetL1ValidatorWeightTx", &["message"], ""),
    ] {
        let (value, network, time) = vector(name);
        issue(p, name, &(pairs(&value, keys) + more), network, time);
        tried.push((p, name));
    }

    let retired = ["AddValidatorTx", "AddDelegatorTx", "TransformSubnetTx"];
    let made_by_nodes = ["AdvanceTimeTx", "RewardValidatorTx", "RewardAutoRenewedValidatorTx"];
    for chain in Chain::ALL {
        for line in run(&format!("draft --chain {chain}"), "").text().lines().skip(1) {
            let name = line.trim().split(',').next().unwrap();
            let is_issuable = !retired.contains(&name) && !made_by_nodes.contains(&name);
            assert_eq!(tried.contains(&(chain, name)), is_issuable, "{chain} {name}");
        }
    }
}

#[test]
fn a_delegation_takes_its_defaults_from_the_stake_and_the_payer() {
    let owners = json!({"locktime": "0", "threshold": 1, "addresses": [address(0)]});
    let expected = json!({
        "networkID": 5,
        "validator": {"nodeID": NODE, "start": "1800000000", "end": "1803859200", "weight": "25500000000"},
        "stake": [{"output": {"amount": "25500000000", "addresses": [address(0)]}}],
        "rewardsOwner": owners,
    });
    for end in ["2027-03-01", "2027-03-01T01:00:00+01:00", "1803859200", "44d16h"] {
        let value = drafted(&format!("delegate nodeID={NODE} stake=25.5 end={end}"));
        assert_contains(&value, &expected, end);
    }
    let shared = format!("2-of-{FRIEND},{}", address(1));
    let value = drafted(&format!(
        "delegate nodeID={NODE} stake={FRIEND}=20 stake=5 end=14d rewardsOwner={shared}"
    ));
    assert_eq!(value["validator"]["weight"], "25000000000");
    assert_eq!(value["rewardsOwner"]["threshold"], 2);
}

#[test]
fn a_key_in_a_list_goes_to_the_last_element_or_to_the_one_named() {
    let lock = |keys: String| {
        let outputs = drafted(&format!("transfer {keys}"))["outputs"].take();
        let locked =
            outputs.as_array().unwrap().iter().filter(|it| it["output"]["locktime"] != "0");
        locked.map(|it| it["output"]["amount"].clone()).collect::<Vec<_>>()
    };
    let (first, second) = (format!("outputs={FRIEND}=1"), format!("outputs={FRIEND}=2"));
    assert_eq!(lock(format!("{first} locktime=2027-03-01 {second}")), ["1000000000"]);
    assert_eq!(lock(format!("{first} {second} locktime=2027-03-01")), ["2000000000"]);
    assert_eq!(lock(format!("{first} {second} outputs[0].locktime=14d")), ["1000000000"]);

    let tokens = draft(&format!("transfer {first} assetID={TOKEN}"));
    assert!(tokens.stderr.contains("1 is in the asset's smallest unit"), "{}", tokens.stderr);
}

#[test]
fn a_locked_stake_is_drafted_by_its_keys_or_as_json() {
    let opening = format!("delegate nodeID={NODE} end=14d");
    let value = drafted(&format!(
        "{opening} stake=25 stake.type=StakeableLockOut stake.locktime=2027-03-01"
    ));
    let locked =
        json!({"locktime": "1803859200", "output": {"amount": "25000000000", "locktime": "0"}});
    assert_contains(&value["stake"][0]["output"], &locked, "stake");
    assert_eq!(value["validator"]["weight"], "25000000000");
    for json in [&value["stake"], &value["stake"][0]] {
        assert_eq!(drafted(&format!("{opening} stake={json}")), value);
    }
}

#[test]
fn a_value_that_may_be_a_slip_gets_a_note() {
    let chain = format!("CreateChainTx subnetID={TOKEN} chainName=tea vmID={TOKEN}");
    for (args, note) in [
        (format!("{chain} genesisData=genesis.json"), "12 bytes of text"),
        (format!("export destinationChain=X exportedOutputs={FRIEND}=1"), "paid on the X-Chain"),
    ] {
        draft(&args).assert_fails(0, note);
    }
    assert_eq!(draft(&format!("{chain} genesisData=0x7b7d memo=rent")).stderr, "");
}

#[test]
fn a_described_network_keeps_its_own_coin_and_letters() {
    let network = r#"--network {"like":"fuji","id":77,"hrp":"fuji","coin":"Q","letters":"AOD"}"#;
    let (me, utxos) = (&address(0)[1..], file("own-coin.json", reply([mine(FUJI, 5)])));
    let fund = format!("fund --from O{me} --utxos {utxos} --gas-price 1 {network}");
    let export = format!("draft export destinationChain=A exportedOutputs=A{me}=1 --from O{me}");
    for (funded, opening) in [
        (run(&format!("{fund} --pay O{}=1.5", &FRIEND[1..]), ""), "Sends 1.5 Q to O-".into()),
        (
            run(&fund, run(&format!("{export} {network}"), "").stdout),
            format!("Exports 1 Q to A{me} on the X"),
        ),
    ] {
        let summary = run("summary", &funded.stdout);
        assert!(summary.text().starts_with(&opening), "{}{}", funded.stderr, summary.text());
    }
}

#[test]
fn all_takes_the_largest_coins_that_fit() {
    let held = (0..500).map(|index| mine(FUJI, if index == 250 { 5000 } else { 1 }));
    let (me, utxos) = (format!("X{}", &address(0)[1..]), file("crowd.json", reply(held)));
    let funded = run(&format!("fund --pay X{}=all --from {me} --utxos {utxos}", &FRIEND[1..]), "");
    let spent = funded.json()["utxos"].as_array().unwrap().len();
    assert!(
        (300..500).contains(&spent)
            && funded.stderr.contains(&format!("{} AVAX stays", 500 - spent))
    );
}

#[test]
fn a_bad_draft_is_told_all_that_it_lacks_or_what_is_wrong() {
    let lacking = draft("delegate stake=25");
    lacking.assert_fails(1, "nodeID (NodeID-…), end (a time such as");
    let stake = format!("delegate nodeID={NODE} stake=25");
    for (args, cause) in [
        (format!("{stake} end=14d rewardOwner=1"), "did you mean rewardsOwner?"),
        (format!("{stake} end=14d end=15d"), "twice"),
        (format!("{stake} end=6m"), "a time is such as"),
        (format!("{stake} end=1803859200000"), "milliseconds"),
        (format!("{stake}FLR end=14d"), "this network's coin is AVAX"),
        (format!("transfer outputs={FRIEND}"), "outputs (ADDRESS=1.5)"),
        (format!("transfer outputs={FRIEND}=1.0000000001"), "outputs"),
        (format!("transfer outputs=X{}=1", &FRIEND[1..]), "only an export"),
        (format!("export destinationChain=C exportedOutputs=X{}=1", &FRIEND[1..]), "X-Chain"),
        (format!("{stake} end=14d rewardsOwner.addresses={FRIEND}"), "rewardsOwner.threshold"),
        (format!("transfer outputs={FRIEND}=1 networkID=1"), "of network 5"),
        ("CreateSubnetTx".into(), "owner (an address, or 2-of-A,B,C)"),
    ] {
        draft(&args).assert_fails(1, cause);
    }
    draft("delgate").assert_fails(2, "did you mean delegate?");
    draft("CreateAssetTx").assert_fails(2, "but the X-Chain has");
    let private = format!("PrivateKey-{}", text::to_cb58(&secret(0)).unwrap());
    let refused = draft(&format!("transfer outputs={FRIEND}=1 memo={private}"));
    assert!(refused.status == 1 && !refused.stderr.contains(&private));
}

#[test]
fn flags_are_typed_as_drafts_are() {
    let utxos = file("typed.json", reply([mine(FUJI, 5)]));
    let fund = |flags: &[&str]| {
        let args = format!("fund --pay {FRIEND}=1 --utxos {utxos}");
        command(&args).args(flags).output().unwrap().stdout
    };
    let from = [0, 1].map(address);
    let plain = fund(&["--from", &from.join(","), "--gas-price", "16", "--time", "1803859200"]);
    let typed = fund(&["--from", &from.join(", "), "--gas-price", "0x10", "--time", "2027-03-01"]);
    assert!(!plain.is_empty() && plain == typed);
    run(&format!("fund --pay {FRIEND}=1 --utxos {utxos} --from {} --gas-price 1gwei", from[0]), "")
        .assert_fails(1, "the C-Chain's unit");
}

#[test]
fn all_is_the_balance_less_the_fee() {
    let locked = Owners { locktime: u64::MAX, ..key(0).address().into() };
    let held = [mine(FUJI, 5), mine(FUJI, 7), coins(FUJI, 3, locked), (TOKEN, mine(FUJI, 1).1)];
    let flags = format!("--from {} --utxos {}", address(0), file("all.json", reply(held)));
    let fund = |more| run(&format!("fund --pay {FRIEND}=all {flags} --gas-price 2 {more}"), "");
    let funded = fund(format!("--pay {}=2", address(1)));
    assert!(funded.stderr.contains("3 AVAX stays"), "{}", funded.stderr);
    let summary = run("summary --json", &funded.stdout).json();
    let fee: u64 = summary["fee"].as_str().unwrap().parse().unwrap();
    let net = summary["net"].as_array().unwrap().iter();
    let net: BTreeSet<_> = net.map(|it| format!("{} {}", it["who"], it["amount"])).collect();
    let expected = [
        format!("{:?} \"-12000000000\"", address(0)),
        format!("{:?} \"2000000000\"", address(1)),
        format!("{FRIEND:?} \"{}\"", 10 * Avax::ONE.0 - fee),
    ];
    assert_eq!(net, expected.into());
    fund("--change same".into()).assert_fails(2, "no change");
    assert_eq!(fund(format!("--pay {}=12", address(1))).status, 1);
    fund(format!("--pay {}=all", address(1))).assert_fails(2, "only one");
}

#[test]
fn a_shortage_names_its_likely_cause() {
    let fund = |draft_args: &str, held: Vec<_>| {
        let utxos = file("shortage.json", reply(held));
        run(&format!("fund --utxos {utxos} --gas-price 1"), draft(draft_args).stdout)
    };
    let pay = format!("transfer outputs={FRIEND}=2000");
    fund(&pay, vec![mine(FUJI, 1); 1024]).assert_fails(1, "full page of 1,024");
    assert!(!fund(&pay, vec![mine(FUJI, 1); 1023]).stderr.contains("page"));
    fund(&pay, vec![mine(&Network::MAINNET, 5000)]).assert_fails(1, "the AVAX of mainnet");
    fund("import sourceChain=X", vec![mine(FUJI, 1)]).assert_fails(1, "--imported-utxos");
}

#[test]
fn an_l1_validators_reply_names_who_can_disable_it() {
    let owner = |who: String| json!({"locktime": "0", "threshold": "1", "addresses": [who]});
    let validator = json!({"result": {
        "remainingBalanceOwner": owner(FRIEND.into()),
        "deactivationOwner": owner(address(0)),
    }});
    let utxos = file("disable.json", reply([mine(FUJI, 1)]));
    let bundle = draft(&format!("DisableL1ValidatorTx validationID={TOKEN}")).stdout;
    let funded =
        run(&format!("fund --utxos {utxos} --gas-price 1 --authority {validator}"), bundle);
    assert_eq!(funded.json()["authorities"][0]["addresses"], json!([address(0)]));
}
