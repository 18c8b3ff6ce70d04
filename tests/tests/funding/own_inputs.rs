//! Drafts that come with inputs, and outputs that set their own conditions.

use avax_types::funding::FundError;
use avax_types::prelude::*;
use avax_types::secp256k1::TransferInput;
use avax_types::signing::Spent;
use avax_types::{Chain, Tx};
use pvm_types::{self as p, PChain};

use crate::*;

const ONE: u64 = Avax::ONE.0;

fn spend<T: ChainTypes>(utxo: &Utxo<T>) -> avax_types::TransferableInput<T> {
    utxo.spend(&addresses(), NOW).unwrap()
}

fn payment(amount: u64, own: &Utxo<PChain>) -> p::BaseTx {
    let mut draft = p::BaseTx::draft(FUJI, STRANGER, Avax(amount)).unwrap();
    draft.base.inputs.push(spend(own));
    draft
}

#[test]
fn its_own_inputs_are_kept_and_more_are_added_only_if_they_fall_short() {
    let utxos = coins::<PChain>([2 * ONE, 9 * ONE, 3 * ONE]);
    for (amount, spent) in [(ONE, vec![9 * ONE]), (10 * ONE, vec![2 * ONE, 9 * ONE])] {
        let mut funded = wallet(&utxos).fund(payment(amount, &utxos[1])).unwrap();
        let mut amounts: Vec<_> = funded.tx.inputs().iter().map(|each| each.amount()).collect();
        amounts.sort_unstable();
        assert_eq!(amounts, spent);
        assert_eq!(Ok(funded.fee.0), funded.tx.unsigned_tx.fee(FUJI, Some(PRICE)));
        assert_eq!(wallet(&utxos).fund(funded.tx.unsigned_tx.clone()).unwrap().tx, funded.tx);
        assert_accepted(&mut funded);
    }
    let refusal = wallet(&utxos[..1]).fund(payment(ONE, &utxos[1])).unwrap_err();
    assert!(matches!(&refusal, FundError::Refused(all) if all[0].rule.name() == "utxo-missing"));
}

#[test]
fn its_own_locked_input_pays_its_stake_and_the_rest_comes_back_locked() {
    let utxos =
        utxos::<PChain>([stakeable(5 * ONE, NOW + 9, ours(1)), plain(avax(), 9 * ONE, ours(1))]);
    let locked = |outputs: &[p::TransferableOutput]| -> u64 {
        let locked = outputs.iter().filter(|each| each.output.stake_locktime().is_some());
        locked.map(|each| each.amount()).sum()
    };
    for (stake, staked_locked) in [(2 * ONE, 2 * ONE), (7 * ONE, 5 * ONE)] {
        let mut draft = delegation(Avax(stake));
        draft.base.inputs.push(spend(&utxos[0]));
        let mut funded = wallet(&utxos).fund(draft).unwrap();
        let parts = funded.tx.unsigned_tx.parts();
        assert_eq!(
            (locked(parts.stake), locked(parts.outputs())),
            (staked_locked, 5 * ONE - staked_locked)
        );
        assert_eq!(funded.tx.unsigned_tx.burned(FUJI)[&avax()], Ok(funded.fee.0));
        assert_accepted(&mut funded);
    }
    let mut funded = wallet(&utxos).fund(payment(ONE, &utxos[0])).unwrap();
    assert_eq!((funded.tx.inputs().len(), locked(funded.tx.outputs())), (2, 5 * ONE));
    assert_accepted(&mut funded);
}

#[test]
fn an_import_with_inputs_of_its_own_takes_others_only_to_pay_its_fee() {
    let shared = coins::<PChain>([ONE, 2 * ONE, 1]);
    for (own, count) in [(0, 1), (2, 3)] {
        let mut draft = p::ImportTx::draft(FUJI, Chain::X).unwrap();
        draft.imported_inputs.push(spend(&shared[own]));
        let mut funded = wallet(&[]).with_imported(&shared).fund(draft).unwrap();
        assert_eq!(funded.tx.unsigned_tx.parts().imported_inputs.len(), count);
        assert_accepted(&mut funded);
    }
}

/// Has only addresses on the wire, any one of which may sign once it has vested.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
#[role(no_owners, signers = |it, _: &TransferInput| {
    Some(Owners { locktime: it.vests, threshold: 1, addresses: it.holders.clone().into() })
})]
struct Vesting {
    amount: u64,
    vests: u64,
    holders: Vec<Address>,
}

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
struct Labelled {
    label: u8,
    output: Vesting,
}

#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
struct Other {
    input: TransferInput,
}

avm_types::extend! { mod vest { outputs: Vesting, Labelled, inputs: Other } }

#[test]
fn signers_hold_in_funding_signing_and_verify_and_through_a_wrapper() {
    let held = |vests| {
        let output = Vesting { amount: ONE, vests, holders: vec![addresses()[1]] };
        utxos::<vest::Types>([(avax(), Packed::new(&Labelled { label: 1, output }))])
    };
    let (vested, early) = (held(NOW), held(NOW + 1));
    let draft = vest::BaseTx::draft(FUJI, STRANGER, Avax(1)).unwrap();
    let refusal = wallet(&early).fund(draft.clone()).unwrap_err();
    assert!(matches!(refusal, FundError::Short(short) if short.locked == ONE.into()));

    let mut funded = wallet(&vested).fund(draft).unwrap();
    assert!(funded.sign(&keys()[0]).is_err());
    assert_accepted(&mut funded);
    let first =
        |tx: &vest::Tx, utxos| tx.verify(FUJI, &Spent::new(utxos), NOW).violations[0].rule.name();
    assert_eq!(first(&funded.tx, &early), "still-locked");

    let mut unsigned = funded.tx.unsigned_tx;
    let input = TransferInput { amount: ONE, sig_indices: [0].into() };
    unsigned.parts_mut().inputs.unwrap()[0].input = Other { input }.into();
    assert_eq!(first(&Tx::new(unsigned).unwrap(), &vested), "utxo-mismatch");
}

#[test]
fn an_import_with_a_local_input_of_its_own_still_imports() {
    let (local, shared) = (coins::<PChain>([ONE]), coins::<PChain>([2 * ONE, 5 * ONE]));
    let mut draft = p::ImportTx::draft(FUJI, Chain::X).unwrap();
    draft.base.inputs.push(spend(&local[0]));
    let mut funded = wallet(&local).with_imported(&shared[1..]).fund(draft).unwrap();
    assert_eq!(funded.spent.imported_utxo(&shared[1].utxo_id), Some(&shared[1]));
    assert_accepted(&mut funded);
}

#[test]
fn what_others_inputs_leave_over_is_not_taken_as_change() {
    let utxos =
        utxos::<PChain>([plain(avax(), 5 * ONE, STRANGER.into()), plain(avax(), ONE, ours(1))]);
    let draft = |amount| {
        let mut draft = p::BaseTx::draft(FUJI, STRANGER, Avax(amount)).unwrap();
        draft.base.inputs.push(utxos[0].spend(&[STRANGER], NOW).unwrap());
        draft
    };
    assert_eq!(wallet(&utxos).fund(draft(ONE)).unwrap_err(), FundError::OthersChange(avax()));
    assert!(wallet(&utxos).with_change(STRANGER).fund(draft(ONE)).is_ok());
    assert_eq!(wallet(&utxos).fund(draft(5 * ONE)).unwrap().tx.inputs().len(), 2);

    let twice = [utxos[0].clone(), Utxo { utxo_id: utxos[0].utxo_id, ..utxos[1].clone() }];
    assert!(matches!(wallet(&twice).fund(draft(ONE)), Err(FundError::ConflictingUtxos(_))));
}

#[test]
fn the_addresses_that_signers_give_may_be_in_any_order() {
    let holders = vec![addresses()[1], STRANGER];
    for holders in [holders.iter().rev().copied().collect(), holders] {
        let output = Vesting { amount: ONE, vests: 0, holders };
        let utxos = utxos::<vest::Types>([(avax(), Packed::new(&output))]);
        let draft = vest::BaseTx::draft(FUJI, STRANGER, Avax(1)).unwrap();
        assert_accepted(&mut wallet(&utxos).fund(draft).unwrap());
    }
}
