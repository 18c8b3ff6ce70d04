//! Warnings of what a node takes and its sender loses by, as far as the transaction's bytes tell.

use alloc::string::String;

use super::Checker;
use super::names::{ANYONE_CAN_SPEND, ASSET_BURNED, DISTANT_LOCK, OVERPAID};
use crate::secp256k1::{Owners, SigIndices};
use crate::value::asset::{Asset, push_coins};
use crate::value::ceiling;
use crate::value::flows::Flows;
use crate::{Avax, ChainTypes, Cost, Network, OperationType, OutputType, Signers, TransferableOp};

/// The last second of the year 2100, as a Unix time.
const LAST_ORDINARY_LOCKTIME: u64 = 4_133_980_799;

/// Warns of a threshold of 0, and of a locktime after 2100.
#[inline]
pub(crate) fn owners(owners: &Owners, checker: &mut Checker<'_>) {
    threshold("threshold", owners.threshold, checker);
    locktime("locktime", owners.locktime, checker);
}

/// Warns of a threshold of 0, and says whether it did.
#[inline]
fn threshold(key: &'static str, threshold: u32, checker: &mut Checker<'_>) -> bool {
    if threshold == 0 {
        checker.caution(ANYONE_CAN_SPEND, key, "a threshold of 0 lets anyone act as its owner");
    }
    threshold == 0
}

/// Warns of a locktime after 2100, and says whether it did.
#[inline]
fn locktime(key: &'static str, locktime: u64, checker: &mut Checker<'_>) -> bool {
    let is_distant = locktime > LAST_ORDINARY_LOCKTIME;
    if is_distant {
        checker.caution(
            DISTANT_LOCK,
            key,
            format_args!("it is locked until Unix time {locktime} s, after the year 2100"),
        );
    }
    is_distant
}

/// Applies an output's own rules, and adds its amount to the warnings about its owners and locks.
#[inline]
pub(super) fn output<T: ChainTypes>(
    output: &impl OutputType,
    asset: impl FnOnce() -> Asset,
    checker: &mut Checker<'_>,
) {
    let start = checker.count();
    output.check_rules(checker);
    if !T::__NEEDS_NO_SURVEY {
        computed_owners(output, &mut Warned::since(start, checker), checker);
    }
    stakeable_lock(output, checker);
    if checker.count() > start {
        add_amount(asset(), output.amount().into(), start, checker);
    }
}

/// Likewise for an operation and the outputs that it makes.
pub(super) fn operation<T: ChainTypes>(op: &TransferableOp<T>, checker: &mut Checker<'_>) {
    let start = checker.count();
    op.operation.check_rules(checker);
    if T::__NEEDS_NO_SURVEY && checker.count() == start {
        return;
    }
    let (mut units, mut warned) = (0, Warned::since(start, checker));
    for output in op.operation.outputs().unwrap_or_default() {
        let Ok(output) = output.decode::<T::UtxoOutput>() else { continue };
        units += u128::from(output.amount());
        if !T::__NEEDS_NO_SURVEY {
            stakeable_lock(&output, checker);
            computed_owners(&output, &mut warned, checker);
        }
    }
    add_amount(Asset::Id(op.asset_id), units, start, checker);
}

#[inline]
fn stakeable_lock(output: &impl OutputType, checker: &mut Checker<'_>) {
    if let Some(end) = output.stake_locktime() {
        locktime("", end, checker);
    }
}

/// Which warnings an output or operation has earned already, so that it gets none twice.
struct Warned {
    of_threshold: bool,
    of_locktime: bool,
}

impl Warned {
    fn since(start: usize, checker: &Checker<'_>) -> Self {
        Warned {
            of_threshold: checker.has_found(ANYONE_CAN_SPEND, start),
            of_locktime: checker.has_found(DISTANT_LOCK, start),
        }
    }
}

/// Warns of the owners that a user's output computes in `owners` or `signers`. They need not stand
/// in any field, so its own rules may never see them.
fn computed_owners(output: &impl OutputType, warned: &mut Warned, checker: &mut Checker<'_>) {
    let signers = usual_signers(output);
    if signers.is_none() && output.owners().is_none() && output.amount() > 0 {
        checker.unchecked(ANYONE_CAN_SPEND, "", "its type does not say who can spend it");
    }
    for owners in signers.iter().chain(output.owners()) {
        if !warned.of_threshold {
            warned.of_threshold = threshold("", owners.threshold, checker);
        }
        if !warned.of_locktime {
            warned.of_locktime = locktime("", owners.locktime, checker);
        }
    }
}

/// Who must sign for the input that `output` asks for once any stakeable lock has ended.
pub(crate) fn usual_signers(output: &impl OutputType) -> Option<Owners> {
    match output.signers(&output.spending_input(SigIndices::default(), u64::MAX)?) {
        Signers::Owners(owners) => Some(owners.into_owned()),
        _ => None,
    }
}

#[cold]
fn add_amount(asset: Asset, units: u128, start: usize, checker: &mut Checker<'_>) {
    if units > 0 {
        let amount = asset.display(units, checker.network());
        let rules = [ANYONE_CAN_SPEND, DISTANT_LOCK];
        checker.append_to(&rules, start, format_args!(", and it holds {amount}"));
    }
}

/// Warns of each burn that is no ordinary fee. `cost` is the transaction's, if it has one.
pub(super) fn burns(flows: &Flows, cost: Option<&Cost>, checker: &mut Checker<'_>) {
    let network = checker.network();
    for totals in flows.totals() {
        let burned = totals.consumed.saturating_sub(totals.produced);
        if burned == 0 {
            continue;
        }
        if network.avax_asset_id.is_none() {
            for rule in [OVERPAID, ASSET_BURNED] {
                checker.avax_asset_id(rule, "");
            }
            return;
        }
        if !totals.is_coin {
            let (amount, coin) =
                (Asset::Id(totals.asset_id).display(burned, network), network.coin);
            checker.caution(
                ASSET_BURNED,
                "",
                format_args!("it burns {amount}, and only {coin} pays a fee"),
            );
            continue;
        }
        match ceiling::ordinary(network, cost) {
            Some(most) if burned > most.0.into() => {
                checker.caution_here(OVERPAID, overpaid(burned, most, network));
            }
            None if burned > ceiling::fixed_fee(cost).0.into() => {
                checker.unchecked(OVERPAID, "", "this network's fee ceiling is not known");
            }
            _ => {}
        }
    }
}

/// The message of `overpaid`. Formatting it would take longer than all the rules of a transfer.
fn overpaid(burned: u128, most: Avax, network: &Network) -> String {
    let mut message = String::with_capacity(96);
    message.push_str("it burns ");
    push_coins(burned, network, &mut message);
    message.push_str(", and a fee over ");
    most.push_in_coin(network.coin, &mut message);
    message.push_str(" is unusual");
    message
}
