//! A network's bounds on staking.

use core::time::Duration;

use crate::{Avax, Network};

/// The bounds on staking for the primary network, all inclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Staking {
    /// The least that a validator stakes.
    pub min_validator_stake: Avax,
    /// The most that a validator carries, delegations included.
    pub max_validator_stake: Avax,
    /// How many times its own stake a validator can carry.
    pub max_weight_factor: u8,
    /// The least that a delegator stakes.
    pub min_delegator_stake: Avax,
    /// The least cut of delegators' rewards that a validator takes, in millionths.
    pub min_delegation_shares: u32,
    /// The shortest stake, where no other field gives one.
    pub min_duration: Duration,
    /// The shortest stake of a validator of the primary network, from Helicon on.
    pub helicon_min_duration: Duration,
    /// The shortest delegation, if it is not `min_duration`.
    pub min_delegator_duration: Option<Duration>,
    /// The shortest delegation from Helicon on, if that upgrade changes it.
    pub helicon_min_delegator_duration: Option<Duration>,
    /// The shortest term of a permissioned subnet's validator, if it is not `min_duration`.
    pub min_subnet_duration: Option<Duration>,
    /// The longest stake.
    pub max_duration: Duration,
}

/// Bounds on staking that hold only before some time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EarlierStaking {
    /// The Unix time from which [`Network::staking`] holds in their place.
    pub until: u64,
    /// The bounds.
    pub bounds: Staking,
}

impl Staking {
    /// The most that any validator has room for in one delegation.
    pub fn max_delegation(&self) -> Avax {
        let (most, factor) = (self.max_validator_stake.0, u64::from(self.max_weight_factor.max(1)));
        let room = |own: u64| own.saturating_mul(factor).min(most).saturating_sub(own);
        // The room is greatest where a validator's own stake, multiplied, just reaches the most.
        let best = [most / factor, most.div_ceil(factor)];
        let [below, above] = best.map(|own| room(own.max(self.min_validator_stake.0)));
        Avax(below.max(above))
    }
}

impl Network {
    /// Its bounds on staking at the Unix time `now`, or with no `now` the latest.
    pub fn staking_at(&self, now: Option<u64>) -> Option<&Staking> {
        let staking = self.staking.as_ref()?;
        let earlier = self.earlier_staking.as_ref();
        let earlier = earlier.filter(|earlier| now.is_some_and(|now| now < earlier.until));
        Some(earlier.map_or(staking, |earlier| &earlier.bounds))
    }
}
