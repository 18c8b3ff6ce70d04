use codec_core::{Codec, Error, List, Raw};

use crate::{
    Base, CODEC_VERSION, ChainTypes, Id, TransferableInput, TransferableOutput, TxType, hint,
};

/// A signed transaction, as `issueTx` takes it and `getTx` returns it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = T::MAX_TX_SIZE, hint = hint::HASHED, bound())]
pub struct Tx<T: ChainTypes> {
    /// What is signed.
    pub unsigned_tx: T::UnsignedTx,
    /// One for each input, then each imported input or operation, then each consent.
    pub credentials: List<T::Credential>,
}

impl<T: ChainTypes> Tx<T> {
    /// The hash of its bytes, signatures included. It fails only if it cannot be packed.
    pub fn id(&self) -> Result<Id, Error> {
        Id::of(self)
    }

    /// Its base, if it has one.
    pub fn base(&self) -> Option<&Base<T>> {
        self.unsigned_tx.base()
    }

    /// What it spends on its own chain.
    pub fn inputs(&self) -> &[TransferableInput<T>] {
        self.unsigned_tx.inputs()
    }

    /// What it makes on its own chain.
    pub fn outputs(&self) -> &[TransferableOutput<T>] {
        self.unsigned_tx.outputs()
    }
}

/// A checked but undecoded transaction, borrowed from its block's bytes.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(bound())]
pub struct RawTx<'a, T: ChainTypes>(Raw<'a, Tx<T>>);

impl<'a, T: ChainTypes> RawTx<'a, T> {
    /// Its ID, hashed straight from the input.
    pub fn id(&self) -> Id {
        Id::digest_parts(&[&CODEC_VERSION.to_be_bytes(), self.as_bytes()])
    }

    /// The type ID of its unsigned transaction, by which to choose those worth decoding.
    pub fn tx_type_id(&self) -> Option<u32> {
        self.as_bytes().first_chunk().map(|bytes| u32::from_be_bytes(*bytes))
    }

    /// Its bytes as they stand in the block, with no codec version.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0.as_bytes()
    }

    /// Builds the transaction.
    pub fn decode(&self) -> Result<Tx<T>, Error> {
        self.0.decode()
    }
}

impl<T: ChainTypes> Copy for RawTx<'_, T> {}

impl<'a, T: ChainTypes> From<Raw<'a, Tx<T>>> for RawTx<'a, T> {
    fn from(raw: Raw<'a, Tx<T>>) -> Self {
        RawTx(raw)
    }
}

/// Anything that holds signed transactions: a block of any kind, a batch, a genesis.
pub trait Transactions<T: ChainTypes> {
    /// The transactions, in the order in which the chain applies them.
    fn txs(&self) -> impl Iterator<Item = &Tx<T>>;

    /// The transactions, each with its ID.
    fn txs_with_ids(&self) -> impl Iterator<Item = Result<(Id, &Tx<T>), Error>> {
        self.txs().map(|tx| Ok((tx.id()?, tx)))
    }
}
