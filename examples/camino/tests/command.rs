//! The fork's command, which has no code for drafts.

use std::process::Command;

use camino_codec::camino::UnsignedTx;
use camino_codec::networks;
use pvm_types::prelude::*;
use pvm_types::{Address, Chain, text};
use serde_json::Value;

#[test]
fn it_drafts_one_of_the_forks_own_types() {
    let [network, ..] = networks();
    let (payer, member) = (Address::new([1; 20]), Address::new([2; 20]));
    let draft = |more: &str| {
        let [payer, member] = [payer, member].map(|each| network.address(Chain::P, each));
        let args = format!(
            "draft AddressStateTx address={member} state=32 remove=false {more} --from {payer}"
        );
        let run =
            Command::new(env!("CARGO_BIN_EXE_camino-codec")).args(args.split_whitespace()).output();
        let run = run.unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let bundle: Value = serde_json::from_slice(&run.stdout).unwrap();
        let bytes = text::from_checked_hex(bundle["tx"].as_str().unwrap()).unwrap();
        match UnsignedTx::from_bytes(&bytes).unwrap() {
            UnsignedTx::AddressStateTx(tx) => tx,
            other => panic!("{other:?}"),
        }
    };
    let tx = draft("");
    assert_eq!((tx.base.network_id, tx.address, tx.state), (network.id, member, 32));
    assert_eq!((tx.upgrade_version, tx.executor), (None, None));

    let later = draft(&format!("executor={}", network.address(Chain::P, payer)));
    assert_eq!((later.upgrade_version, later.executor), (Some(1), Some(payer)));
}
