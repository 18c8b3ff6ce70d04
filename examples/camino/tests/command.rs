//! The fork's command, which has no code for drafts.

use std::process::Command;

use camino_codec::camino::UnsignedTx;
use camino_codec::{LockIds, LockedOut, networks};
use pvm_types::prelude::*;
use pvm_types::secp256k1::TransferOutput;
use pvm_types::{Address, Avax, Chain, Id, text};
use serde_json::Value;

const PAYER: Address = Address::new([1; 20]);
const MEMBER: Address = Address::new([2; 20]);

fn shown(address: Address) -> String {
    networks()[0].address(Chain::P, address).to_string()
}

fn draft(args: &str) -> UnsignedTx {
    let args = format!("draft {args} --from {} --avax-asset-id {}", shown(PAYER), Id::new([3; 32]));
    let run =
        Command::new(env!("CARGO_BIN_EXE_camino-codec")).args(args.split_whitespace()).output();
    let run = run.unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let bundle: Value = serde_json::from_slice(&run.stdout).unwrap();
    UnsignedTx::from_bytes(&text::from_checked_hex(bundle["tx"].as_str().unwrap()).unwrap())
        .unwrap()
}

#[test]
fn it_drafts_the_version_that_has_the_keys_given() {
    let state = |more: &str| match draft(&format!(
        "AddressStateTx address={} state=32 remove=false {more}",
        shown(MEMBER)
    )) {
        UnsignedTx::AddressStateTx(tx) => tx,
        other => panic!("{other:?}"),
    };
    let tx = state("");
    assert_eq!((tx.base.network_id, tx.address, tx.state), (networks()[0].id, MEMBER, 32));
    assert_eq!((tx.upgrade_version, tx.executor), (None, None));

    let later = state(&format!("executor={}", shown(PAYER)));
    assert_eq!((later.upgrade_version, later.executor), (Some(1), Some(PAYER)));
}

#[test]
fn it_drafts_a_deposit_with_its_locked_output() {
    let (offer, zero) = (Id::new([4; 32]), Id::ZERO);
    let UnsignedTx::DepositTx(tx) = draft(&format!(
        "DepositTx depositOfferID={offer} duration=14d outputs={}=100 outputs.type=LockedOut \
         depositTxID={offer} bondTxID={zero}",
        shown(MEMBER)
    )) else {
        panic!("a deposit")
    };
    let output = TransferOutput { amount: 100 * Avax::ONE.0, owners: MEMBER.into() };
    let locked = LockedOut { lock_ids: LockIds { deposit_tx_id: offer, bond_tx_id: zero }, output };
    assert_eq!((tx.duration, &tx.base.outputs[0].output), (14 * 86_400, &locked.into()));
}
