//! What `summary`, `fund` and `sign` say of a transaction, and what they refuse.

use avax_types::prelude::*;
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::Signer;
use avax_types::{Avax, Chain, Id, Network, UtxoId, text};
use serde_json::{Value, json};

use crate::bundles::{FRIEND, address, key, secret, wallet};
use crate::{Run, file, run};

/// Flags for a wallet of key 0, which holds these whole coins on the P-Chain, as a reply of `chain`
/// lists them.
fn own_wallet(test: &str, network: &Network, chain: Chain, coins: &[u64]) -> String {
    let utxos = (0..).zip(coins).map(|(output_index, coins)| {
        let utxo = pvm_types::Utxo {
            utxo_id: UtxoId { tx_id: Id::new([4; 32]), output_index },
            asset_id: network.avax_asset_id.unwrap(),
            output: TransferOutput {
                amount: coins * Avax::ONE.0,
                owners: Owners::single(key(0).address()),
            }
            .into(),
        };
        text::to_checked_hex(&utxo.to_bytes().unwrap())
    });
    let on = |chain| network.address(chain, key(0).address()).to_string();
    let reply =
        json!({"result": {"utxos": utxos.collect::<Vec<_>>(), "endIndex": {"address": on(chain)}}});
    format!("--from {} --utxos {}", on(Chain::P), file(&format!("{test}.json"), reply.to_string()))
}

fn rich(test: &str) -> String {
    own_wallet(test, &Network::FUJI, Chain::P, &[5000])
}

fn payment(test: &str) -> Value {
    run(&format!("fund --pay {FRIEND}=1.5 --gas-price 2 {}", rich(test)), "").json()
}

fn edited(mut bundle: Value, edit: impl FnOnce(&mut pvm_types::Base)) -> Value {
    let bytes = text::from_checked_hex(bundle["tx"].as_str().unwrap()).unwrap();
    let mut tx = pvm_types::Tx::from_bytes(&bytes).unwrap();
    let pvm_types::UnsignedTx::Base(transfer) = &mut tx.unsigned_tx else { panic!("a transfer") };
    edit(&mut transfer.base);
    bundle["tx"] = text::to_hex(&tx.to_bytes().unwrap()).into();
    bundle
}

fn without_change(test: &str) -> Value {
    edited(payment(test), |base| _ = base.outputs.as_mut_vec().pop())
}

fn sign(test: &str, flags: &str, bundle: &Value) -> Run {
    let key = file(&format!("{test}.key"), text::to_hex(&secret(0)));
    run(&format!("sign --key-file {key} {flags}"), bundle.to_string())
}

fn draft(coins: &str) -> String {
    let draft = pvm_types::BaseTx::draft(
        &Network::FUJI,
        FRIEND.parse::<avax_types::Address>().unwrap(),
        coins.parse().unwrap(),
    );
    text::to_hex(&pvm_types::UnsignedTx::from(draft.unwrap()).to_bytes().unwrap())
}

#[test]
fn a_summary_opens_with_a_sentence_the_warnings_and_who_gains() {
    let (me, bundle) = (address(0), payment("opening"));
    let expected = format!(
        "Sends 1.5 AVAX to {FRIEND}, for a fee of 0.000010358 AVAX.
who gains and loses
  {me}: loses 1.500010358 AVAX (puts in 5000 AVAX, gets 4998.499989642 AVAX back as change)
  {FRIEND}: gains 1.5 AVAX
at stake, in all its inputs
  5000 AVAX
"
    );
    let summary = run("summary", bundle.to_string());
    let text = summary.text().lines().filter(|line| !line.starts_with("note: "));
    assert_eq!(text.take(6).collect::<Vec<_>>(), expected.lines().collect::<Vec<_>>());
    let json = run("summary --json", bundle.to_string()).json();
    assert_eq!(
        [&json["net"][0]["amount"], &json["net"][1]["amount"]],
        ["-1500010358", "1500000000"]
    );
    let signed = text::from_hex(json["bytesToSign"].as_str().unwrap()).unwrap();
    assert_eq!(json["hashToSign"], text::to_hex(Id::digest(&signed).as_bytes()));

    let summary = run("summary", without_change("opening").to_string());
    assert!(summary.text().lines().nth(1).unwrap().ends_with("[overpaid]") && summary.status == 0);
}

#[test]
fn a_large_burn_takes_the_callers_word() {
    let fund = |more| {
        run(&format!("fund --pay {FRIEND}=1.5 --gas-price 100000000 {} {more}", rich("burn")), "")
    };
    fund("").assert_fails(1, "burn 517.9 AVAX, over the limit of 1 AVAX");
    assert!(fund("--max-fee 600").stderr.contains("[overpaid]"));

    let bundle = without_change("burn");
    sign("burn", "", &bundle).assert_fails(1, "allow it with --max-fee");
    assert_eq!(sign("burn", "--lines", &bundle).json()["error"]["code"], "fee-too-high");
    sign("burn", "--max-fee 4000", &bundle).assert_fails(1, "over the cap of 4000 AVAX");
    let signed = sign("burn", "--max-fee 5000 --lines", &bundle);
    assert!(
        signed.stderr.contains("warning: line 1: ") && signed.stderr.contains("5000 AVAX at stake")
    );
    assert_eq!(run("sign --to hex", &signed.stdout).status, 0);
}

#[test]
fn a_bundles_network_loosens_no_guard() {
    let fixed =
        json!({"pricing": {"type": "fixed", "fee": "5000000000000", "createAssetFee": "1"}});
    for network in [
        json!({"like": "fuji", "feeCeiling": "9000000000000"}),
        json!({"like": "fuji", "feeCeiling": null}),
        json!({"like": "fuji", "pChain": fixed}),
        json!({"like": "fuji", "avaxAssetID": Id::new([9; 32]).to_string()}),
        json!({"id": 5}),
    ] {
        let mut bundle = without_change("loosened");
        bundle["network"] = network.clone();
        sign("loosened", "", &bundle).assert_fails(1, "--max-fee");
        sign("loosened", "--max-fee 2", &bundle).assert_fails(1, "over the cap");
        for args in ["summary", "check", "preflight"] {
            assert!(
                run(args, bundle.to_string()).text().contains("[overpaid]"),
                "{args} {network}"
            );
        }
    }
    let own = r#"--network {"like":"fuji","feeCeiling":"9000000000000"}"#;
    assert_eq!(sign("loosened", own, &without_change("loosened")).status, 0);
}

#[test]
fn a_bundles_network_does_not_disguise_a_known_coin() {
    let honest = run("summary --json", payment("disguised").to_string()).json();
    for disguise in
        [json!({"coin": "nAVAX"}), json!({"avaxAssetID": null}), json!({"hrp": "local"})]
    {
        let mut bundle = payment("disguised");
        (bundle["from"], bundle["network"]) = (Value::Null, disguise.clone());
        bundle["network"]["like"] = "fuji".into();
        let summary = run("summary --json", bundle.to_string()).json();
        for key in ["headline", "coin", "net", "unchecked"] {
            assert_eq!(summary[key], honest[key], "{disguise}");
        }
    }
}

/// The first UTXO of `bundle`, with other owners.
fn misowned(bundle: &Value, threshold: u32, addresses: [avax_types::Address; 2]) -> Value {
    let bytes = text::from_checked_hex(bundle["utxos"][0].as_str().unwrap()).unwrap();
    let mut utxo = pvm_types::Utxo::from_bytes(&bytes).unwrap();
    let mut owners = Owners { locktime: 0, threshold, addresses: addresses.into() };
    owners.sort();
    utxo.output = TransferOutput { amount: utxo.amount(), owners }.into();
    json!([text::to_hex(&utxo.to_bytes().unwrap())])
}

#[test]
fn an_invoice_does_not_take_the_change_through_its_own_coins_or_payers() {
    let utxos = misowned(&payment("lying-coin"), 1, [key(0).address(), FRIEND.parse().unwrap()]);
    let invoice = json!({"tx": draft("1"), "utxos": utxos, "change": "same", "gasPrice": 2});
    run(&format!("fund --from {}", address(0)), invoice.to_string())
        .assert_fails(1, "with --change");

    let (flags, caution) = (rich("lying-coin"), "who owns none of the coins spent");
    let utxos = &flags[flags.find("--utxos").unwrap()..];
    for (from, is_told) in [([FRIEND, &address(0)], true), ([&address(0), FRIEND], false)] {
        let invoice = json!({"tx": draft("1"), "from": from, "gasPrice": 2});
        let funded = run(&format!("fund {utxos}"), invoice.to_string());
        assert_eq!((funded.status, funded.stderr.contains(caution)), (0, is_told));
    }
}

#[test]
fn an_invoice_does_not_say_where_the_change_goes() {
    let fund = |change: Value, more: &str| {
        let invoice = json!({"tx": draft("1"), "change": change, "gasPrice": 2});
        run(&format!("fund {} {more}", rich("invoice")), invoice.to_string())
    };
    for stranger in [json!(FRIEND), json!(format!("1-of-{},{FRIEND}", address(0)))] {
        fund(stranger, "").assert_fails(1, "with --change");
    }
    fund(json!({"threshold": 0, "addresses": []}), "").assert_fails(1, "threshold of 0");
    fund(json!({"threshold": 1, "addresses": [address(0)], "locktime": 9}), "")
        .assert_fails(1, "no lock");
    assert_eq!(fund(json!(FRIEND), "--change same").json()["change"], "same");
    assert_eq!(fund(json!(address(0)), "").status, 0);
    let told = fund(json!(FRIEND), &format!("--change {FRIEND}")).stderr;
    assert!(told.contains(&format!("4998.999989642 AVAX of change goes to {FRIEND}")), "{told}");
    assert!(told.contains(&format!("must be signed by {}", address(0))));
}

#[test]
fn change_keeps_its_owners_when_asked() {
    let all = [0, 1, 2].map(address).join(",");
    let fund =
        |change: &str| run(&format!("fund --pay {FRIEND}=0.5 {} {change}", wallet("kept")), "");
    assert!(fund("").stderr.contains("[custody-weakened]"));
    let (same, named) = (fund("--change same"), fund(&format!("--change 2-of-{all}")));
    assert_eq!(same.json()["tx"], named.json()["tx"]);
    assert!(!same.stderr.contains("warning") && same.stderr.contains("of change goes to 2-of-"));
    assert_eq!(run("summary --json", &named.stdout).json()["warnings"], json!([]));
    for bad in [format!("4-of-{all}"), format!("0-of-{all}"), format!("2-of-{all},{all}"), all] {
        assert_eq!(fund(&format!("--change {bad}")).status, 2, "{bad}");
    }
}

#[test]
fn drafts_of_one_run_share_no_coin() {
    let flags = own_wallet("shared-coins", &Network::FUJI, Chain::P, &[5; 600]);
    let lines = format!("{}\n", draft("1")).repeat(601);
    let answers = run(&format!("fund --lines --gas-price 2 {flags}"), lines).json_lines();
    let spent: std::collections::BTreeSet<_> =
        answers[..600].iter().map(|it| it["utxos"][0].as_str().unwrap()).collect();
    assert_eq!(spent.len(), 600);
    assert!(answers[600]["error"]["message"].as_str().unwrap().contains("earlier drafts took 600"));

    let list =
        run(&format!("fund --gas-price 2 {flags}"), json!([draft("1"), draft("1")]).to_string())
            .json_lines();
    assert_ne!(list[0]["utxos"], list[1]["utxos"]);
}

#[test]
fn funds_and_payees_of_different_chains_are_refused() {
    let of_x = own_wallet("other-chain", &Network::FUJI, Chain::X, &[5]);
    run(&format!("fund --pay {FRIEND}=1 --gas-price 2 {of_x}"), "")
        .assert_fails(1, "the X-Chain's UTXOs");
    run(&format!("fund --pay X{}=1 {of_x}", &FRIEND[1..]), "")
        .assert_fails(1, "from: it is on the P-Chain");
    run("summary --time 1800000000000", draft("1")).assert_fails(2, "milliseconds");
    assert_eq!(
        run(&format!("summary --time {}", u64::MAX), payment("other-chain").to_string()).status,
        0
    );
}

#[test]
fn sign_refuses_what_is_not_as_it_seems() {
    let (test, bundle) = ("refused", payment("refused"));
    for network in ["mainnet", "songbird"] {
        sign(test, &format!("--network {network}"), &bundle).assert_fails(1, "it is for fuji");
    }
    assert_eq!(sign(test, "--network 5", &bundle).status, 0);
    sign(test, "", &edited(bundle.clone(), |base| base.outputs.reverse()))
        .assert_fails(1, "[outputs-unsorted]");

    let mut lying = bundle;
    lying["utxos"] = misowned(&lying, 2, [key(0).address(), key(1).address()]);
    sign(test, "", &lying).assert_fails(1, "[threshold-mismatch]");
    lying["utxos"] = run(
        &format!(
            "fund --pay {FRIEND}=1 --gas-price 2 {}",
            own_wallet(test, &Network::FUJI, Chain::P, &[2])
        ),
        "",
    )
    .json()["utxos"]
        .take();
    sign(test, "", &lying).assert_fails(1, "[utxo-mismatch]");
}
