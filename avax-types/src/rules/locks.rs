//! The flow of funds under stakeable locks.

use alloc::vec::Vec;

use super::Checker;
use super::names::{AMOUNT_OVERFLOW, LOCKED_FUNDS};
use super::report::Grouped;
use crate::signing::Spent;
use crate::sorting::Map;
use crate::value::flows::Flows;
use crate::{Address, ChainTypes, Id, InputType, OutputType, Parts, TransferableInput, Utxo};

/// A stakeable locktime, and the owners' locktime, threshold and addresses.
type Lock = (u64, Option<(u64, u32, Vec<Address>)>);

/// What goes in and what comes out.
#[derive(Default)]
struct Flow {
    consumed: u128,
    produced: u128,
}

/// For each asset, the flow under each lock, and under `None` that of its unlocked funds.
type Assets = Map<Id, Map<Option<Lock>, Flow>>;

/// Sums the funds as a node does. `lock_of` gives the lock of an input, which is imported or not,
/// or `None` to leave that input out.
fn sums<T: ChainTypes>(
    parts: &Parts<'_, T>,
    mut lock_of: impl FnMut(&TransferableInput<T>, bool) -> Option<Option<Lock>>,
) -> Assets {
    let mut assets = Assets::default();
    for (input, is_imported) in parts.inputs_by_origin() {
        if let Some(lock) = lock_of(input, is_imported) {
            assets.entry(input.asset_id).or_default().entry(lock).or_default().consumed +=
                u128::from(input.amount());
        }
    }
    for output in parts.all_outputs() {
        let flow =
            assets.entry(output.asset_id).or_default().entry(lock(&output.output)).or_default();
        flow.produced += u128::from(output.amount());
    }
    assets
}

/// Requires that each lock's funds, and the unlocked ones, add up within a `u64`. Only its UTXO
/// tells whose a locked input is, so without `spent` and the time those are left out.
pub(super) fn check_sums<T: ChainTypes>(
    parts: &Parts<'_, T>,
    flows: &Flows,
    spent: Option<(&Spent<'_, T>, u64)>,
    checker: &mut Checker<'_>,
) {
    // AVAX is also summed whole, and on an unknown network any asset may be AVAX.
    checker.avax_asset_id(AMOUNT_OVERFLOW, "");
    let assets = sums(parts, |input, is_imported| match spent {
        Some((spent, now)) => Some(lock_at(spent.utxo(&input.utxo_id, is_imported)?, now)),
        None => input.input.stake_locktime().is_none().then_some(None),
    });
    require_64_bits(assets, flows, checker);
}

fn require_64_bits(assets: Assets, flows: &Flows, checker: &mut Checker<'_>) {
    for (asset_id, locks) in assets.into_iter().filter(|(id, _)| flows.is_summed_apart(*id)) {
        for (lock, Flow { consumed, produced }) in locks {
            let funds = if lock.is_some() { "the funds under one lock" } else { "unlocked funds" };
            let sum = consumed.max(produced);
            checker.require(
                sum <= u64::MAX.into(),
                AMOUNT_OVERFLOW,
                "",
                format_args!(
                    "of asset {asset_id}, {funds} add up to {sum}, more than 64 bits hold"
                ),
            );
        }
    }
}

/// Requires that unlocked funds cover all that the funds under each lock do not.
pub(super) fn check<T: ChainTypes>(
    parts: &Parts<'_, T>,
    spent: &Spent<'_, T>,
    fee: u64,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let mut lacks_a_utxo = false;
    let assets = sums(parts, |input, is_imported| {
        let utxo = spent.utxo(&input.utxo_id, is_imported);
        lacks_a_utxo |= utxo.is_none();
        Some(lock_at(utxo?, now))
    });
    // A missing UTXO has been reported, and leaves the flow unknown.
    if !lacks_a_utxo {
        let beside = Flow { consumed: parts.withdrawal, produced: parts.deposit + u128::from(fee) };
        require_locks_kept(assets, &beside, checker);
    }
}

/// `beside` is the AVAX that comes from chain state, and that goes there or to the fee.
fn require_locks_kept(assets: Assets, beside: &Flow, checker: &mut Checker<'_>) {
    for (asset_id, flows) in assets {
        let (mut held, mut needed, mut unkept) = (0, 0, 0);
        let beside = (Some(asset_id) == checker.network().avax_asset_id).then_some(beside);
        for unlocked in flows.get(&None).into_iter().chain(beside) {
            (held, needed) = (held + unlocked.consumed, needed + unlocked.produced);
        }
        for (_, locked) in flows.iter().filter(|(lock, _)| lock.is_some()) {
            needed += locked.produced.saturating_sub(locked.consumed);
            unkept += locked.consumed.saturating_sub(locked.produced);
        }
        // With every lock kept, a shortfall is a plain one, which has been reported.
        checker.require(
            held >= needed || unkept == 0,
            LOCKED_FUNDS,
            "",
            format_args!(
                "of asset {asset_id}, it needs {} unlocked and has {}: {} more is under a \
                 stakeable lock, and can go only to outputs with the same lock and owners",
                Grouped(needed),
                Grouped(held),
                Grouped(unkept),
            ),
        );
    }
}

/// The UTXO's lock, unless that has ended by `now`.
fn lock_at<T: ChainTypes>(utxo: &Utxo<T>, now: u64) -> Option<Lock> {
    lock(&utxo.output).filter(|(locktime, _)| *locktime > now)
}

fn lock(output: &impl OutputType) -> Option<Lock> {
    let locktime = output.stake_locktime()?;
    Some((
        locktime,
        output.owners().map(|each| (each.locktime, each.threshold, each.sorted_addresses())),
    ))
}
