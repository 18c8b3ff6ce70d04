//! What a transaction pays.

use alloc::format;
use alloc::string::String;

use core::fmt;

use codec_core::{Pack, Packer};

use crate::signing::Slots;
use crate::{Avax, Chain, ChainTypes, Network, Packed, Parts, Pricing, Symbol, TxType, TypeFees};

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

/// The price of one gas. On the P-Chain it is in nAVAX, as `platform.getFeeState` gives it, and on
/// the C-Chain in wei, as `eth_baseFee` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GasPrice(pub u64);

impl GasPrice {
    /// The price with its unit, on `chain` of a network that has this `coin`.
    ///
    /// ```
    /// use avax_types::{Chain, GasPrice, Symbol};
    ///
    /// let shown = |price, chain| GasPrice(price).with_unit(chain, Symbol::AVAX);
    /// assert_eq!(shown(2_500_000_000, Chain::C), "2.5 gwei");
    /// assert_eq!([shown(25, Chain::C), shown(25, Chain::P)], ["25 wei", "25 nAVAX"]);
    /// ```
    pub fn with_unit(self, chain: Chain, coin: Symbol) -> String {
        match (chain, self.0) {
            // A gwei has as many wei as a coin has units.
            (Chain::C, wei @ 1_000_000..) => format!("{} gwei", Avax(wei).in_whole_coins()),
            (Chain::C, wei) => format!("{wei} wei"),
            (_, units) => format!("{units} n{coin}"),
        }
    }
}

/// What a transaction will take once it is signed, from which its fee follows at any price.
///
/// `size` and `gas` grow by the same for each like input or output, so a caller that weighs several
/// choices can set them and ask again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cost {
    /// Its bytes, signatures included.
    pub size: usize,
    /// Its gas, if its fee goes by gas.
    pub gas: Option<Gas>,
    rate: Rate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Rate {
    Flat(u64),
    /// `per_navax` is how many of the price's unit make one nAVAX.
    ByGas {
        min_price: GasPrice,
        per_navax: u64,
    },
}

/// Why a transaction has no complexity, gas or fee.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FeeError {
    /// Its chain or its type is from before dynamic fees, or pays none.
    #[error("this type of transaction is not priced by gas")]
    NotPricedByGas,
    /// The network does not say how this chain's fees are worked out.
    #[error("the fees of this chain on this network are not known")]
    UnknownFees,
    /// Its fee goes by gas, and no price was given.
    #[error("the fee depends on the gas price, which was not given")]
    NoGasPrice,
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
    /// The fee in nAVAX, at a price in nAVAX. [`Cost::fee`] serves every chain.
    pub fn fee(self, price: GasPrice) -> Result<u64, FeeError> {
        self.0.checked_mul(price.0).ok_or(FeeError::Overflow)
    }
}

impl fmt::Display for Gas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Cost {
    /// The fee in nAVAX. Only one that goes by gas needs a `price`, and a price below the chain's
    /// least counts as that.
    pub fn fee(&self, price: Option<GasPrice>) -> Result<u64, FeeError> {
        match self.rate {
            Rate::Flat(fee) => Ok(fee),
            Rate::ByGas { min_price, per_navax } => {
                let price = price.ok_or(FeeError::NoGasPrice)?.max(min_price);
                let gas = self.gas.ok_or(FeeError::NotPricedByGas)?;
                let fee = (u128::from(gas.0) * u128::from(price.0)).div_ceil(per_navax.into());
                fee.try_into().map_err(|_| FeeError::Overflow)
            }
        }
    }

    /// The fee in nAVAX at the least price that the chain can have.
    pub fn least_fee(&self) -> Result<u64, FeeError> {
        self.fee(Some(GasPrice(0)))
    }

    /// The price that [`fee`](Self::fee) charges when it is given `price`.
    pub fn price_charged(&self, price: GasPrice) -> GasPrice {
        match self.rate {
            Rate::Flat(_) => price,
            Rate::ByGas { min_price, .. } => price.max(min_price),
        }
    }
}

const COMPUTE_PER_SIGNATURE: usize = 200;
const WEI_PER_NAVAX: u64 = 1_000_000_000;
const VERSION_SIZE: usize = 2;
const COUNT_SIZE: usize = 4;

/// What every kind of pricing starts from.
pub(crate) struct Measures {
    unsigned_size: usize,
    pub(crate) signed_size: usize,
    signatures: usize,
}

impl Measures {
    pub(crate) fn of<T: ChainTypes>(tx: &impl Pack, slots: &Slots<'_, T>) -> Self {
        let unsigned_size = VERSION_SIZE + Packer::size_of(tx);
        let (mut signed_size, mut signatures) = (unsigned_size + COUNT_SIZE, 0);
        for slot in slots.priced() {
            signed_size += slot.credential_size();
            signatures += slot.signature_indices(None).len();
        }
        Measures { unsigned_size, signed_size, signatures }
    }

    pub(crate) fn complexity<T: ChainTypes>(
        &self,
        own: Complexity,
        parts: &Parts<'_, T>,
    ) -> Result<Complexity, FeeError> {
        let (inputs, outputs) = (parts.all_inputs().count(), parts.all_outputs().count());
        Ok(Complexity {
            bandwidth: add(own.bandwidth, self.signed_size)?,
            db_read: add(own.db_read, inputs)?,
            db_write: add(own.db_write, inputs + outputs)?,
            compute: add(own.compute, self.signatures * COMPUTE_PER_SIGNATURE)?,
        })
    }

    pub(crate) fn cost<T: ChainTypes>(
        &self,
        tx: &(impl TxType<T> + Pack),
        parts: &Parts<'_, T>,
        network: &Network,
    ) -> Result<Cost, FeeError> {
        let terms = network.terms(T::CHAIN);
        let flat = if parts.pays_fee { fee_of_type(tx, &terms.type_fees) } else { Some(Avax(0)) };
        if let Some(Avax(fee)) = flat {
            return Ok(Cost { size: self.signed_size, gas: None, rate: Rate::Flat(fee) });
        }
        let (gas, rate) = match terms.pricing {
            None => return Err(FeeError::UnknownFees),
            Some(Pricing::Fixed { fee, create_asset_fee }) => {
                let fee = if parts.initial_states.is_empty() { fee } else { create_asset_fee };
                (None, Rate::Flat(fee.0))
            }
            Some(Pricing::Complexity { weights, min_price }) => {
                let gas = self.complexity(tx.own_complexity()?, parts)?.gas(&weights)?;
                (Some(gas), Rate::ByGas { min_price, per_navax: 1 })
            }
            Some(Pricing::Atomic { per_tx, per_signature, min_price }) => {
                let signing = per_signature.0.checked_mul(self.signatures as u64);
                let fixed = signing.and_then(|gas| gas.checked_add(per_tx.0));
                let gas = add(fixed.ok_or(FeeError::Overflow)?, self.unsigned_size)?;
                (Some(Gas(gas)), Rate::ByGas { min_price, per_navax: WEI_PER_NAVAX })
            }
        };
        Ok(Cost { size: self.signed_size, gas, rate })
    }
}

fn fee_of_type(tx: &impl Pack, fees: &TypeFees) -> Option<Avax> {
    // Finding the type ID takes packing, and most chains have no such fee.
    fees.iter().next()?;
    fees.get(Packed::new(tx).type_id()?)
}

fn add(sum: u64, more: usize) -> Result<u64, FeeError> {
    sum.checked_add(more as u64).ok_or(FeeError::Overflow)
}
