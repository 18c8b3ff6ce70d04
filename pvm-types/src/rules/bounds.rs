//! The network's bounds on staking. A node applies them only once it runs a transaction, so they
//! are warnings.

use alloc::format;
use core::ops::RangeInclusive;
use core::time::Duration;

use avax_types::rules::{Checker, Rule};
use avax_types::{Activation, Avax, ChainTypes, Id, Staking, TransferableOutput};

use super::{SHARES_TOO_LOW, STAKE_AMOUNT, STAKE_DURATION, STAKED_ASSET, UPGRADE_INACTIVE};
use crate::PRIMARY_NETWORK_ID;

/// Who stakes, which decides the shortest stake.
#[derive(Clone, Copy)]
pub(super) enum Staker {
    /// A validator of the primary network.
    Validator,
    /// A delegator there.
    Delegator,
    /// A validator of a permissioned subnet.
    Permissioned,
    /// Anyone on an elastic subnet, which sets its own bounds.
    Elastic,
}

impl Staker {
    /// Its shortest stake before Helicon, and from Helicon on.
    fn min_durations(self, staking: &Staking) -> [Duration; 2] {
        match self {
            Staker::Validator => [staking.min_duration, staking.helicon_min_duration],
            Staker::Delegator => {
                let before = staking.min_delegator_duration.unwrap_or(staking.min_duration);
                [before, staking.helicon_min_delegator_duration.unwrap_or(before)]
            }
            Staker::Permissioned => {
                [staking.min_subnet_duration.unwrap_or(staking.min_duration); 2]
            }
            Staker::Elastic => [Duration::from_secs(1); 2],
        }
    }
}

/// The bounds, or else `rule` is reported as unchecked.
fn staking(rule: Rule, key: &'static str, checker: &mut Checker<'_>) -> Option<Staking> {
    let staking = checker.network().staking_at(checker.time()).copied();
    if staking.is_none() {
        checker.unchecked(rule, key, "the staking bounds of this network are not known");
    }
    staking
}

pub(super) fn staked_asset<T: ChainTypes>(
    subnet_id: Id,
    stake: &[TransferableOutput<T>],
    checker: &mut Checker<'_>,
) {
    let Some(asset_id) = stake.first().map(|output| output.asset_id) else { return };
    let Some(avax) = checker.avax_asset_id(STAKED_ASSET, "stake") else { return };
    let coin = checker.network().coin;
    let problem = match (subnet_id == PRIMARY_NETWORK_ID, asset_id == avax) {
        (true, false) => format!("but the primary network stakes only {coin}"),
        (false, true) => format!("{coin}, but a subnet stakes an asset of its own"),
        _ => return,
    };
    checker.element("stake", 0, |checker| {
        checker.warning(STAKED_ASSET, "assetID", format_args!("it is {asset_id}, {problem}"));
    });
}

/// The stake and the cut of a validator of the primary network, each with its key.
pub(super) fn validator(
    stake: (&'static str, u64),
    (key, shares): (&'static str, u32),
    checker: &mut Checker<'_>,
) {
    let Some(staking) = staking(STAKE_AMOUNT, stake.0, checker) else { return };
    amount(stake, staking.min_validator_stake..=staking.max_validator_stake, checker);
    let least = staking.min_delegation_shares;
    checker.warn_unless(
        shares >= least,
        SHARES_TOO_LOW,
        key,
        format_args!("it is {shares} millionths, under the least of {least}"),
    );
}

pub(super) fn delegator(stake: (&'static str, u64), checker: &mut Checker<'_>) {
    if let Some(staking) = staking(STAKE_AMOUNT, stake.0, checker) {
        amount(stake, staking.min_delegator_stake..=staking.max_delegation(), checker);
    }
}

fn amount(
    (key, stake): (&'static str, u64),
    bounds: RangeInclusive<Avax>,
    checker: &mut Checker<'_>,
) {
    let coin = checker.network().coin;
    checker.warn_unless(
        bounds.contains(&Avax(stake)),
        STAKE_AMOUNT,
        key,
        format_args!(
            "it stakes {}, and must stake {} to {}",
            Avax(stake).in_coin(coin),
            bounds.start().in_coin(coin),
            bounds.end().in_coin(coin)
        ),
    );
}

/// A stake lasts from now to its `end`, whatever its start says.
pub(super) fn end(staker: Staker, end: u64, checker: &mut Checker<'_>) {
    const KEY: &str = "validator.end";
    let Some(now) = checker.time() else { return };
    if end <= now {
        return checker.warning(
            STAKE_DURATION,
            KEY,
            format_args!("it is {end}, and the time is {now} already"),
        );
    }
    let Some(staking) = staking(STAKE_DURATION, KEY, checker) else { return };
    if matches!(staker, Staker::Elastic) {
        let reason = "only the chain knows a subnet's own asset and bounds";
        checker.unchecked(STAKE_AMOUNT, "subnetID", reason);
    }
    let [before, after] = staker.min_durations(&staking);
    let least = match checker.network().has_helicon(Some(now)) {
        Some(true) => after,
        Some(false) => before,
        None => {
            if (before.min(after)..before.max(after)).contains(&Duration::from_secs(end - now)) {
                let reason = "the shortest stake depends on Helicon, whose time is not known";
                checker.unchecked(STAKE_DURATION, KEY, reason);
            }
            before.min(after)
        }
    };
    duration(KEY, end - now, least..=staking.max_duration, checker);
}

/// What types 40 and 41 need: Helicon, and a `period` within its bounds unless that is 0.
pub(super) fn auto_renewal(period: u64, checker: &mut Checker<'_>) {
    match (checker.network().helicon, checker.time()) {
        (None, _) => checker.unchecked(
            UPGRADE_INACTIVE,
            "",
            "the time of Helicon on this network is not known",
        ),
        (Some(Activation::Never), _) => {
            checker.warning(
                UPGRADE_INACTIVE,
                "",
                "this type needs the Helicon upgrade, which is not scheduled",
            );
        }
        (Some(Activation::At(start)), now) => checker.warn_unless(
            now.is_none_or(|now| start <= now),
            UPGRADE_INACTIVE,
            "",
            format_args!("this type needs the Helicon upgrade, which begins only at {start}"),
        ),
    }
    if let Some(staking) =
        (period > 0).then(|| staking(STAKE_DURATION, "period", checker)).flatten()
    {
        duration("period", period, staking.helicon_min_duration..=staking.max_duration, checker);
    }
}

fn duration(
    key: &'static str,
    seconds: u64,
    bounds: RangeInclusive<Duration>,
    checker: &mut Checker<'_>,
) {
    let (least, most) = (bounds.start().as_secs(), bounds.end().as_secs());
    checker.warn_unless(
        bounds.contains(&Duration::from_secs(seconds)),
        STAKE_DURATION,
        key,
        format_args!("the stake lasts {seconds} seconds, and must last {least} to {most}"),
    );
}
