//! Camino's own rules, over Camino's chain or any fork of it.

use std::collections::HashMap;

use avax_types::{ChainTypes, Packed, Parts};
use codec_core::{CodecOwned, Pack};
use pvm_types::Id;
use pvm_types::prelude::*;
use pvm_types::rules::{Checker, Rule, WEIGHT_MISMATCH};
use pvm_types::signing::Spent;

use crate::{
    AddDepositOfferTx, CaminoAddValidatorTx, LockedIn, LockedOut, RewardsImportTx, THIS_TX,
};

/// Avalanche's ways of staking are not used.
pub const AVALANCHE_STAKING: Rule = Rule::new("avalanche-staking");
/// Locks occur only where they begin or end, none is stakeable, and nothing is bonded or deposited
/// twice.
pub const MISPLACED_LOCK: Rule = Rule::new("misplaced-lock");
/// A claim's type is 0 to 3.
pub const CLAIM_TYPE: Rule = Rule::new("claim-type");
/// An import of rewards has no outputs.
pub const REWARDS_OUTPUTS: Rule = Rule::new("rewards-outputs");
/// A new offer is of version 1.
pub const OFFER_VERSION: Rule = Rule::new("offer-version");
/// What is deposited stays so, with its owners, while a bond begins or ends, and the other way round.
pub const UNBALANCED_LOCK: Rule = Rule::new("unbalanced-lock");

/// `value` as an `L`, if it holds one. This works in any chain's enum.
fn lock<L: CodecOwned>(value: &impl Pack) -> Option<L> {
    Packed::new(value).decode().ok()
}

/// The rules on each transaction that need only its bytes.
pub fn every_tx<T: ChainTypes>(type_id: u32, parts: &Parts<'_, T>, checker: &mut Checker<'_>) {
    let is_used = !matches!(type_id, 12 | 14 | 20 | 25 | 26);
    checker.require(is_used, AVALANCHE_STAKING, "", "Camino stakes with bonds instead");
    let takes_locks = matches!(type_id, 8194 | 8195 | 8197 | 8198);
    let input_fits = |input: &T::Input| match lock::<LockedIn>(input) {
        Some(input) if type_id == 8194 => input.lock_ids.bond_tx_id == Id::ZERO,
        Some(input) if type_id == 8197 => input.lock_ids.deposit_tx_id == Id::ZERO,
        Some(_) => takes_locks,
        None => input.stake_locktime().is_none(),
    };
    let output_fits = |output: &T::Output| match lock::<LockedOut>(output) {
        Some(_) => takes_locks,
        None => output.stake_locktime().is_none(),
    };
    let problem = "this transaction cannot hold this lock";
    for (key, list) in [("inputs", parts.inputs()), ("importedInputs", parts.imported_inputs)] {
        checker.each(key, list, |each, checker| {
            checker.require(input_fits(&each.input), MISPLACED_LOCK, "input", problem);
        });
    }
    for (key, list) in [("outputs", parts.outputs()), ("exportedOutputs", parts.exported_outputs)] {
        checker.each(key, list, |each, checker| {
            checker.require(output_fits(&each.output), MISPLACED_LOCK, "output", problem);
        });
    }
}

/// A transaction changes one of the two locks. Under the other, no owners get more than they put in.
/// Only the UTXOs tell who those were.
pub fn balanced_locks<T: ChainTypes>(
    tx: &T::UnsignedTx,
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    let changes_a_bond = match Packed::new(tx).type_id() {
        Some(8194 | 8195) => true,
        Some(8197 | 8198) => false,
        _ => return,
    };
    // The other lock with its owners, or `None` for funds that are free of it.
    let purse = |output: Option<LockedOut>| {
        let LockedOut { lock_ids, output } = output?;
        let other = if changes_a_bond { lock_ids.deposit_tx_id } else { lock_ids.bond_tx_id };
        (other != Id::ZERO).then_some((other, output.owners))
    };
    let mut held = HashMap::<_, u128>::new();
    for input in tx.inputs() {
        // A missing UTXO has been reported.
        let Some(utxo) = spent.own_utxo(&input.utxo_id) else { return };
        *held.entry(purse(lock(&utxo.output))).or_default() += u128::from(utxo.amount());
    }
    checker.each("outputs", tx.outputs(), |output, checker| {
        let left = held.entry(purse(lock(&output.output))).or_default();
        let problem = format!("only {left} goes in under the same other lock and owners");
        checker.require(u128::from(output.amount()) <= *left, UNBALANCED_LOCK, "", problem);
        *left = left.saturating_sub(output.amount().into());
    });
}

pub(crate) fn add_validator<T: ChainTypes>(
    tx: &CaminoAddValidatorTx<T>,
    checker: &mut Checker<'_>,
) {
    checker.require(tx.stake.is_empty(), AVALANCHE_STAKING, "stake", "it must be empty");
    let locked = tx.base.outputs.iter().filter_map(|each| lock::<LockedOut>(&each.output));
    let bonded = locked.filter(|each| each.lock_ids.bond_tx_id == THIS_TX);
    let bonded = bonded.map(|each| u128::from(each.amount()));
    let (bonded, weight): (u128, _) = (bonded.sum(), tx.validator.weight);
    let message = format!("it is {weight}, but the outputs newly bond {bonded}");
    checker.require(bonded == weight.into(), WEIGHT_MISMATCH, "validator.weight", message);
}

pub(crate) fn rewards_import<T: ChainTypes>(tx: &RewardsImportTx<T>, checker: &mut Checker<'_>) {
    checker.require(tx.base.outputs.is_empty(), REWARDS_OUTPUTS, "outputs", "it must be empty");
}

pub(crate) fn add_offer<T: ChainTypes>(tx: &AddDepositOfferTx<T>, checker: &mut Checker<'_>) {
    let is_current = tx.deposit_offer.upgrade_version == Some(1);
    checker.require(is_current, OFFER_VERSION, "depositOffer", "it must be of version 1");
}
