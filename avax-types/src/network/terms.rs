//! What a network charges and allows.

use core::time::Duration;

use crate::{Avax, Gas, GasPrice, GasWeights};

/// What one chain asks of a transaction. `None` is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Terms {
    /// How its fee is worked out.
    pub pricing: Option<Pricing>,
    /// How large it can be.
    pub limits: Option<TxLimits>,
}

/// How a chain works out a fee.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pricing {
    /// A constant, as on the X-Chain.
    Fixed {
        /// The fee of any other transaction.
        fee: Avax,
        /// The fee of one that creates an asset.
        create_asset_fee: Avax,
    },
    /// Gas by [`Complexity`](crate::Complexity), at a price in nAVAX, as on the P-Chain.
    Complexity {
        /// The gas of each dimension.
        weights: GasWeights,
        /// The least that the price can be.
        min_price: GasPrice,
    },
    /// One gas for each unsigned byte and more besides, at a price in wei, as on the C-Chain.
    Atomic {
        /// The gas of every transaction.
        per_tx: Gas,
        /// The gas of each signature.
        per_signature: Gas,
        /// The least that the base fee can be.
        min_price: GasPrice,
    },
}

/// The largest transaction that a node's mempool takes. `None` is no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TxLimits {
    /// In bytes, with signatures.
    pub max_size: Option<usize>,
    /// In gas.
    pub max_gas: Option<Gas>,
}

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
    /// The shortest stake.
    pub min_duration: Duration,
    /// The shortest stake of a validator of the primary network, from Helicon on.
    pub helicon_min_duration: Duration,
    /// The longest stake.
    pub max_duration: Duration,
}

/// When an upgrade begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Activation {
    /// It is not scheduled.
    Never,
    /// At this Unix time.
    At(u64),
}

impl Activation {
    /// Whether it has begun at the Unix time `now`.
    pub const fn is_active(self, now: u64) -> bool {
        matches!(self, Activation::At(start) if start <= now)
    }
}

impl Terms {
    pub(super) const UNKNOWN: Self = Terms { pricing: None, limits: None };

    pub(super) const P: Self = Terms {
        pricing: Some(Pricing::Complexity { weights: GasWeights::MAINNET, min_price: GasPrice(1) }),
        limits: Some(TxLimits { max_size: None, max_gas: Some(Gas(1_000_000)) }),
    };

    pub(super) const C: Self = Terms {
        pricing: Some(Pricing::Atomic {
            per_tx: Gas(10_000),
            per_signature: Gas(1_000),
            min_price: GasPrice(1),
        }),
        limits: Some(TxLimits { max_size: Some(40 * 1024), max_gas: Some(Gas(100_000)) }),
    };

    pub(super) const fn x(create_asset_fee: Avax) -> Self {
        Terms {
            pricing: Some(Pricing::Fixed { fee: Avax(1_000_000), create_asset_fee }),
            limits: Some(TxLimits { max_size: Some(64 * 1024), max_gas: None }),
        }
    }
}

const fn avax(whole: u64) -> Avax {
    Avax(whole * Avax::ONE.0)
}

const fn hours(count: u64) -> Duration {
    Duration::from_secs(count * 3600)
}

impl Staking {
    /// Mainnet's bounds, from which to start on another network's.
    pub const MAINNET: Self = Staking {
        min_validator_stake: avax(2_000),
        max_validator_stake: avax(3_000_000),
        max_weight_factor: 5,
        min_delegator_stake: avax(25),
        min_delegation_shares: 20_000,
        min_duration: hours(14 * 24),
        helicon_min_duration: hours(48),
        max_duration: hours(365 * 24),
    };

    pub(super) const FUJI: Self = Staking {
        min_validator_stake: avax(1),
        min_delegator_stake: avax(1),
        min_duration: hours(24),
        helicon_min_duration: hours(12),
        ..Self::MAINNET
    };

    pub(super) const LOCAL: Self =
        Staking { min_duration: hours(24), helicon_min_duration: hours(1), ..Self::MAINNET };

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
