//! How transactions stand in a block.

use alloc::vec::Vec;
use core::slice;

use avax_types::{CODEC_VERSION, ChainTypes, MAX_NETWORK_MESSAGE_SIZE, Transactions, Tx};
use codec_core::{Codec, Error};

/// One or more transactions.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, bound())]
pub struct TxBatch<T: ChainTypes> {
    /// Never empty: a block with no transaction has no extra data.
    #[codec(non_empty)]
    pub txs: Vec<Tx<T>>,
}

/// A block's extra data, of any age. Its bytes do not say which form they have, so this tries each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExtraData<T: ChainTypes> {
    /// No bytes.
    Empty,
    /// One transaction, as early blocks hold it.
    Single(Tx<T>),
    /// A batch.
    Batch(TxBatch<T>),
}

impl<T: ChainTypes> ExtraData<T> {
    /// Reads a batch, or failing that one transaction. If neither fits, the error is that of the
    /// attempt that got further.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.is_empty() {
            return Ok(Self::Empty);
        }
        TxBatch::from_bytes(bytes).map(Self::Batch).or_else(|as_batch| {
            let further =
                |as_tx: Error| if as_tx.offset() > as_batch.offset() { as_tx } else { as_batch };
            Tx::from_bytes(bytes).map(Self::Single).map_err(further)
        })
    }

    /// The bytes of whichever form it has.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Empty => Ok(Vec::new()),
            Self::Single(tx) => tx.to_bytes(),
            Self::Batch(batch) => batch.to_bytes(),
        }
    }
}

impl<T: ChainTypes> Transactions<T> for TxBatch<T> {
    fn txs(&self) -> impl Iterator<Item = &Tx<T>> {
        self.txs.iter()
    }
}

impl<T: ChainTypes> Transactions<T> for ExtraData<T> {
    fn txs(&self) -> impl Iterator<Item = &Tx<T>> {
        match self {
            Self::Empty => [].iter(),
            Self::Single(tx) => slice::from_ref(tx).iter(),
            Self::Batch(batch) => batch.txs.iter(),
        }
    }
}

/// Stands for the RLP block in a wrapper. It never decodes: give its bytes to an Ethereum library.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
pub enum RlpBlock {}
