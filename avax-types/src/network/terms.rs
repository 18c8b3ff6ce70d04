//! What a network charges and allows.

use core::fmt;

use crate::{Avax, Chain, Gas, GasPrice, GasWeights, Network};

/// What one chain asks of a transaction. `None` is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Terms {
    /// How its fee is worked out.
    pub pricing: Option<Pricing>,
    /// The types that pay a fixed fee of their own, whatever `pricing` says.
    pub type_fees: TypeFees,
    /// How large it can be.
    pub limits: Option<TxLimits>,
    /// What it also asked before Helicon.
    pub before_helicon: EarlierTerms,
}

/// How a chain works out a fee.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pricing {
    /// A constant, as on the X-Chain. [`Terms::type_fees`] has the types that pay another.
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

/// What a chain asked before Helicon, on top of its other terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct EarlierTerms {
    /// A lower limit in bytes, with signatures.
    pub max_size: Option<usize>,
    /// A lower limit in gas.
    pub max_gas: Option<Gas>,
    /// A higher least price of gas.
    pub min_price: Option<GasPrice>,
}

/// Fixed fees by transaction type ID, for at most [`CAPACITY`](Self::CAPACITY) types.
///
/// ```
/// use avax_types::{Avax, Network, Pricing};
///
/// const CREATE_SUBNET_TX: u32 = 16;
/// let (mut fork, fee) = (Network::LOCAL, Avax(1_000_000));
/// fork.p_terms.pricing = Some(Pricing::Fixed { fee, create_asset_fee: fee });
/// fork.p_terms.type_fees.insert(CREATE_SUBNET_TX, Avax::ONE)?;
/// assert_eq!(fork.p_terms.type_fees.get(CREATE_SUBNET_TX), Some(Avax::ONE));
/// # Ok::<(), avax_types::TooManyTypeFees>(())
/// ```
// An array, since `Terms` is `Copy`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeFees {
    /// The first `count` are in use, ascending. The rest are 0.
    type_ids: [u32; Self::CAPACITY],
    fees: [Avax; Self::CAPACITY],
    count: usize,
}

/// A [`TypeFees`] is full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at most {} types of one chain can have a fee of their own", TypeFees::CAPACITY)]
#[non_exhaustive]
pub struct TooManyTypeFees;

impl TypeFees {
    /// The most types that can have a fee of their own.
    pub const CAPACITY: usize = 16;

    /// No type has a fee of its own.
    pub const NONE: Self =
        TypeFees { type_ids: [0; Self::CAPACITY], fees: [Avax(0); Self::CAPACITY], count: 0 };

    /// The fee of the type `type_id`, if it has one.
    pub fn get(&self, type_id: u32) -> Option<Avax> {
        self.iter().find(|(each, _)| *each == type_id).map(|(_, fee)| fee)
    }

    /// Sets the fee of the type `type_id`.
    pub fn insert(&mut self, type_id: u32, fee: Avax) -> Result<(), TooManyTypeFees> {
        let at = match self.type_ids[..self.count].binary_search(&type_id) {
            Ok(at) => at,
            Err(_) if self.count == Self::CAPACITY => return Err(TooManyTypeFees),
            Err(at) => {
                self.type_ids.copy_within(at..self.count, at + 1);
                self.fees.copy_within(at..self.count, at + 1);
                self.count += 1;
                at
            }
        };
        (self.type_ids[at], self.fees[at]) = (type_id, fee);
        Ok(())
    }

    /// Each type ID and its fee, ascending.
    pub fn iter(&self) -> impl Iterator<Item = (u32, Avax)> {
        self.type_ids.iter().copied().zip(self.fees.iter().copied()).take(self.count)
    }
}

impl Default for TypeFees {
    fn default() -> Self {
        Self::NONE
    }
}

impl fmt::Debug for TypeFees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl Terms {
    pub(super) const UNKNOWN: Self = Terms {
        pricing: None,
        type_fees: TypeFees::NONE,
        limits: None,
        before_helicon: EarlierTerms { max_size: None, max_gas: None, min_price: None },
    };
}

/// The limits that may hold. The two differ only if the time of Helicon is not known.
#[derive(Clone, Copy)]
pub(crate) struct LimitsInForce {
    /// A node refuses whatever is over these.
    pub(crate) loosest: TxLimits,
    /// A node takes whatever is within these.
    pub(crate) tightest: TxLimits,
}

impl Network {
    /// The limits of `chain` at the Unix time `now`, or with no `now` after every scheduled upgrade.
    pub(crate) fn limits_at(&self, chain: Chain, now: Option<u64>) -> Option<LimitsInForce> {
        let terms = self.terms(chain);
        let (after, earlier) = (terms.limits?, terms.before_helicon);
        let before = TxLimits {
            max_size: after.max_size.into_iter().chain(earlier.max_size).min(),
            max_gas: after.max_gas.into_iter().chain(earlier.max_gas).min(),
        };
        let (loosest, tightest) = match self.has_helicon(now) {
            Some(true) => (after, after),
            Some(false) => (before, before),
            None => (after, before),
        };
        Some(LimitsInForce { loosest, tightest })
    }

    /// The price to give [`Cost::fee`](crate::Cost::fee) at the Unix time `now`: `price`, or before
    /// Helicon at least the least that `chain` had then.
    pub fn gas_price_at(&self, chain: Chain, now: Option<u64>, price: GasPrice) -> GasPrice {
        match (self.has_helicon(now), self.terms(chain).before_helicon.min_price) {
            (Some(false), Some(least)) => price.max(least),
            _ => price,
        }
    }
}
