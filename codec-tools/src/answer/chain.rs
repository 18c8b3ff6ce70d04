//! The work that needs a chain's own types, behind one object for each chain.

use std::marker::PhantomData;

use avax_types::rules::Report;
use avax_types::{Chain, ChainTypes, GasPrice, Network, Tx, TxType};
use codec_core::{Codec, Error, Layout};

use super::summary::Facts;
use crate::detect::Typed;
use crate::kind::{self, GENESIS_TX_LIMITS};

/// Each method takes a transaction of the chain, signed or not.
pub(crate) trait TxAnswers: Send + Sync {
    /// Whether these are the bytes of a signed transaction that only a genesis can hold: one that
    /// creates an asset or a chain, and that nobody paid for or signed.
    fn is_of_a_genesis(&self, bytes: &[u8]) -> bool;

    fn check(&self, tx: &Typed<'_>, network: &Network) -> Result<Report, Error>;

    fn facts(
        &self,
        tx: &Typed<'_>,
        network: &Network,
        price: Option<GasPrice>,
    ) -> Result<Facts, Error>;
}

pub(crate) fn for_chain<T: ChainTypes>() -> &'static dyn TxAnswers {
    &On::<T>(PhantomData)
}

struct On<T>(PhantomData<fn() -> T>);

pub(super) enum AnyTx<T: ChainTypes> {
    Signed(Tx<T>),
    Unsigned(T::UnsignedTx),
}

impl<T: ChainTypes> AnyTx<T> {
    fn read(Typed { kind, bytes, .. }: &Typed<'_>) -> Result<Self, Error> {
        match kind.name {
            kind::TX => Tx::from_bytes_with(bytes, GENESIS_TX_LIMITS).map(AnyTx::Signed),
            _ => T::UnsignedTx::from_bytes(bytes).map(AnyTx::Unsigned),
        }
    }

    pub(super) fn unsigned(&self) -> &T::UnsignedTx {
        match self {
            AnyTx::Signed(tx) => &tx.unsigned_tx,
            AnyTx::Unsigned(unsigned) => unsigned,
        }
    }
}

impl<T: ChainTypes> TxAnswers for On<T> {
    fn is_of_a_genesis(&self, bytes: &[u8]) -> bool {
        let creating = match T::CHAIN {
            Chain::X => avm_types::CreateAssetTx::TAG,
            Chain::P => pvm_types::CreateChainTx::TAG,
            Chain::C => return false,
        };
        matches!(bytes, [_, _, a, b, c, d, ..] if creating.contains(u32::from_be_bytes([*a, *b, *c, *d])))
            && Tx::<T>::from_bytes_with(bytes, GENESIS_TX_LIMITS)
                .is_ok_and(|tx| tx.inputs().is_empty() && tx.credentials.is_empty())
    }

    fn check(&self, tx: &Typed<'_>, network: &Network) -> Result<Report, Error> {
        Ok(match AnyTx::<T>::read(tx)? {
            AnyTx::Signed(tx) => tx.check(network),
            AnyTx::Unsigned(unsigned) => unsigned.check(network),
        })
    }

    fn facts(
        &self,
        tx: &Typed<'_>,
        network: &Network,
        price: Option<GasPrice>,
    ) -> Result<Facts, Error> {
        Ok(Facts::gather(&AnyTx::<T>::read(tx)?, network, price))
    }
}
