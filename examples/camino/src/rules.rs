//! Camino's own rules, as far as they follow from a transaction's bytes.

use avax_types::Parts;
use pvm_types::Id;
use pvm_types::prelude::*;
use pvm_types::rules::{Checker, Rule, WEIGHT_MISMATCH};

use crate::camino::{Input, Output, Types};
use crate::{AddDepositOfferTx, CaminoAddValidatorTx, RewardsImportTx, THIS_TX};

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

pub(crate) fn every_tx(type_id: u32, parts: &Parts<'_, Types>, checker: &mut Checker<'_>) {
    let is_used = !matches!(type_id, 12 | 14 | 20 | 25 | 26);
    checker.require(is_used, AVALANCHE_STAKING, "", "Camino stakes with bonds instead");
    let takes_locks = matches!(type_id, 8194 | 8195 | 8197 | 8198);
    let input_fits = |input: &Input| match input {
        Input::LockedIn(input) if type_id == 8194 => input.lock_ids.bond_tx_id == Id::ZERO,
        Input::LockedIn(input) if type_id == 8197 => input.lock_ids.deposit_tx_id == Id::ZERO,
        Input::LockedIn(_) => takes_locks,
        other => other.stake_locktime().is_none(),
    };
    let output_fits = |output: &Output| match output {
        Output::LockedOut(_) => takes_locks,
        other => other.stake_locktime().is_none(),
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

pub(crate) fn add_validator(tx: &CaminoAddValidatorTx, checker: &mut Checker<'_>) {
    checker.require(tx.stake.is_empty(), AVALANCHE_STAKING, "stake", "it must be empty");
    let bonded = tx.base.outputs.iter().map(|each| match &each.output {
        Output::LockedOut(output) if output.lock_ids.bond_tx_id == THIS_TX => {
            output.amount().into()
        }
        _ => 0,
    });
    let (bonded, weight): (u128, _) = (bonded.sum(), tx.validator.weight);
    let message = format!("it is {weight}, but the outputs newly bond {bonded}");
    checker.require(bonded == weight.into(), WEIGHT_MISMATCH, "validator.weight", message);
}

pub(crate) fn rewards_import(tx: &RewardsImportTx, checker: &mut Checker<'_>) {
    checker.require(tx.base.outputs.is_empty(), REWARDS_OUTPUTS, "outputs", "it must be empty");
}

pub(crate) fn add_offer(tx: &AddDepositOfferTx, checker: &mut Checker<'_>) {
    let is_current = tx.deposit_offer.upgrade_version == Some(1);
    checker.require(is_current, OFFER_VERSION, "depositOffer", "it must be of version 1");
}
