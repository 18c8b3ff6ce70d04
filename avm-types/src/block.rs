use alloc::vec::Vec;

use avax_types::{CODEC_VERSION, ChainTypes, Id, RawTx, Transactions, Tx, hint};
use codec_core::{Codec, Error, Pack, RawList};

/// Any block.
pub type Block<T> = BlockOf<Vec<Tx<T>>>;

/// Any block, with its transactions checked but left as slices of the input. Reading one and going
/// over its transactions allocates nothing.
pub type RawBlock<'a, T> = BlockOf<RawList<'a, Tx<T>>>;

/// The layout that [`Block`] and [`RawBlock`] share. `Txs` holds the list of transactions.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, from, rename = "Block", hint = hint::HASHED)]
#[non_exhaustive]
pub enum BlockOf<Txs> {
    /// Type 20.
    Standard(StandardBlock<Txs>),
}

/// The only kind of block.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(20)]
pub struct StandardBlock<Txs> {
    /// The block before.
    pub parent_id: Id,
    /// How many blocks came before.
    pub height: u64,
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
    /// Not in use.
    pub merkle_root: Id,
    /// Its transactions.
    pub txs: Txs,
}

impl<Txs> BlockOf<Txs> {
    /// The hash of its bytes.
    pub fn id(&self) -> Result<Id, Error>
    where
        Txs: Pack,
    {
        Id::of(self)
    }

    /// The block before.
    pub fn parent_id(&self) -> Id {
        self.standard().parent_id
    }

    /// How many blocks came before.
    pub fn height(&self) -> u64 {
        self.standard().height
    }

    /// The Unix time.
    pub fn time(&self) -> u64 {
        self.standard().time
    }

    fn standard(&self) -> &StandardBlock<Txs> {
        let Self::Standard(block) = self;
        block
    }
}

impl<T: ChainTypes> Transactions<T> for Block<T> {
    fn txs(&self) -> impl Iterator<Item = &Tx<T>> {
        self.standard().txs.iter()
    }
}

impl<'a, T: ChainTypes> RawBlock<'a, T> {
    /// The transactions, as slices of the input.
    pub fn raw_txs(&self) -> impl Iterator<Item = RawTx<'a, T>> + use<'a, T> {
        self.standard().txs.iter().map(RawTx::from)
    }
}
