//! The flow of funds under stakeable locks.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Checker;
use super::names::LOCKED_FUNDS;
use super::report::Grouped;
use crate::signing::Spent;
use crate::{Address, ChainTypes, Id, OutputType, Parts};

/// A stakeable locktime, and the owners' locktime, threshold and addresses.
type Lock = (u64, Option<(u64, u32, Vec<Address>)>);

/// What goes in and what comes out.
#[derive(Default)]
struct Flow {
    consumed: u128,
    produced: u128,
}

/// Requires that unlocked funds cover all that the funds under each lock do not.
pub(super) fn check<T: ChainTypes>(
    parts: &Parts<'_, T>,
    spent: &Spent<'_, T>,
    fee: u64,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let mut assets = BTreeMap::<Id, BTreeMap<Option<Lock>, Flow>>::new();
    let own = parts.inputs().iter().map(|input| (input, false));
    for (input, is_imported) in own.chain(parts.imported_inputs.iter().map(|input| (input, true))) {
        // A missing UTXO has been reported, and leaves the flow unknown.
        let Some(utxo) = spent.utxo(&input.utxo_id, is_imported) else { return };
        let lock = lock(&utxo.output).filter(|(locktime, _)| *locktime > now);
        assets.entry(input.asset_id).or_default().entry(lock).or_default().consumed +=
            u128::from(input.amount());
    }
    for output in parts.all_outputs() {
        let flow =
            assets.entry(output.asset_id).or_default().entry(lock(&output.output)).or_default();
        flow.produced += u128::from(output.amount());
    }

    for (asset_id, mut flows) in assets {
        let Flow { consumed: mut held, produced: mut needed } =
            flows.remove(&None).unwrap_or_default();
        if Some(asset_id) == checker.network().avax_asset_id {
            held += parts.withdrawal;
            needed += parts.deposit + u128::from(fee);
        }
        needed +=
            flows.values().map(|flow| flow.produced.saturating_sub(flow.consumed)).sum::<u128>();
        let unkept: u128 =
            flows.values().map(|flow| flow.consumed.saturating_sub(flow.produced)).sum();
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

fn lock(output: &impl OutputType) -> Option<Lock> {
    let locktime = output.stake_locktime()?;
    Some((
        locktime,
        output.owners().map(|each| (each.locktime, each.threshold, each.sorted_addresses())),
    ))
}
