//! The P-Chain's dynamic fees.

use core::fmt;

use codec_core::{Pack, Packer};

use crate::signing::Slots;
use crate::{ChainTypes, TxType};

/// What a transaction costs a node, in the four dimensions that its fee is made of.
///
/// ```
/// use avax_types::{Complexity, Gas, GasPrice, GasWeights};
///
/// let transfer = Complexity { bandwidth: 399, db_read: 1, db_write: 3, compute: 200 };
/// let gas = transfer.gas(&GasWeights::MAINNET)?;
/// assert_eq!((gas, gas.fee(GasPrice(2))?), (Gas(5199), 10398));
/// # Ok::<(), avax_types::FeeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Complexity {
    /// Bytes, signatures included.
    pub bandwidth: u64,
    /// Reads of the database.
    pub db_read: u64,
    /// Writes to the database.
    pub db_write: u64,
    /// About the microseconds of verifying signatures.
    pub compute: u64,
}

/// How much gas a unit of each dimension of [`Complexity`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GasWeights(pub Complexity);

/// An amount of gas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gas(pub u64);

/// The price of one gas in units of AVAX, as `platform.getFeeState` gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GasPrice(pub u64);

/// Why a transaction has no complexity, gas or fee.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FeeError {
    /// Its chain or its type is from before dynamic fees, or pays none.
    #[error("this type of transaction is not priced by gas")]
    NotPricedByGas,
    /// The result does not fit in a `u64`.
    #[error("the result is more than 64 bits hold")]
    Overflow,
    /// Its warp message, whose signers are priced, does not decode.
    #[error("its warp message does not decode: {0}")]
    WarpMessage(#[source] codec_core::Error),
    /// The set of its warp message's signers starts with a zero byte.
    #[error("the set of signers in its warp message starts with a zero byte")]
    PaddedSigners,
}

impl GasWeights {
    /// The weights of mainnet and Fuji.
    pub const MAINNET: Self =
        GasWeights(Complexity { bandwidth: 1, db_read: 1000, db_write: 1000, compute: 4 });
}

impl Complexity {
    fn dimensions(self) -> [u64; 4] {
        [self.bandwidth, self.db_read, self.db_write, self.compute]
    }

    /// The weighted sum of the dimensions.
    pub fn gas(self, weights: &GasWeights) -> Result<Gas, FeeError> {
        let mut terms = self.dimensions().into_iter().zip(weights.0.dimensions());
        let sum = terms.try_fold(0, |sum: u64, (a, b)| sum.checked_add(a.checked_mul(b)?));
        sum.map(Gas).ok_or(FeeError::Overflow)
    }
}

impl Gas {
    /// The fee in units of AVAX.
    pub fn fee(self, price: GasPrice) -> Result<u64, FeeError> {
        self.0.checked_mul(price.0).ok_or(FeeError::Overflow)
    }
}

impl fmt::Display for Gas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

const COMPUTE_PER_SIGNATURE: usize = 200;
/// The codec version and the count of credentials.
const TX_OVERHEAD: usize = 6;

pub(crate) fn complexity<T: ChainTypes, U: TxType<T> + Pack>(
    tx: &U,
) -> Result<Complexity, FeeError> {
    let (own, parts) = (tx.own_complexity()?, tx.parts());
    let slots = Slots::new(&parts, None);
    let signatures: usize = slots.signed().map(|slot| slot.signature_indices(None).len()).sum();
    let credentials_size: usize = slots.signed().map(|slot| slot.blank_credential().size()).sum();
    let (inputs, outputs) = (parts.all_inputs().count(), parts.all_outputs().count());
    let add = |own: u64, more: usize| own.checked_add(more as u64).ok_or(FeeError::Overflow);
    Ok(Complexity {
        bandwidth: add(own.bandwidth, TX_OVERHEAD + Packer::size_of(tx) + credentials_size)?,
        db_read: add(own.db_read, inputs)?,
        db_write: add(own.db_write, inputs + outputs)?,
        compute: add(own.compute, signatures * COMPUTE_PER_SIGNATURE)?,
    })
}
