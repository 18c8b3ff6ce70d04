use alloc::vec::Vec;

use avax_types::{
    CODEC_VERSION, ChainTypes, Id, MAX_NETWORK_MESSAGE_SIZE, RawTx, Transactions, Tx, hint,
};
use codec_core::{Codec, Error, Pack, RawList};

/// Any block.
pub type Block<T> = BlockOf<Tx<T>, Vec<Tx<T>>>;

/// Any block, with its transactions checked but left as slices of the input. Reading one and going
/// over its transactions allocates nothing.
pub type RawBlock<'a, T> = BlockOf<RawTx<'a, T>, RawList<'a, Tx<T>>>;

/// The layout that [`Block`] and [`RawBlock`] share. `One` holds a transaction, and `Txs` a list.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, from)]
#[codec(rename = "Block", hint = hint::HASHED)]
#[non_exhaustive]
pub enum BlockOf<One, Txs> {
    /// Type 0.
    ApricotProposal(ApricotProposalBlock<One>),
    /// Type 1.
    ApricotAbort(ApricotAbortBlock),
    /// Type 2.
    ApricotCommit(ApricotCommitBlock),
    /// Type 3.
    ApricotStandard(ApricotStandardBlock<Txs>),
    /// Type 4.
    ApricotAtomic(ApricotAtomicBlock<One>),
    /// Type 29.
    BanffProposal(BanffProposalBlock<One, Txs>),
    /// Type 30.
    BanffAbort(BanffAbortBlock),
    /// Type 31.
    BanffCommit(BanffCommitBlock),
    /// Type 32.
    BanffStandard(BanffStandardBlock<Txs>),
}

/// A block's place in the chain.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header {
    /// The block before.
    pub parent_id: Id,
    /// How many blocks came before.
    pub height: u64,
}

/// Proposes one transaction.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
pub struct ApricotProposalBlock<One> {
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
    /// What the next block commits or aborts.
    pub tx: One,
}

/// Rejects the proposal before it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
pub struct ApricotAbortBlock {
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
}

/// Accepts the proposal before it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(2)]
pub struct ApricotCommitBlock {
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
}

/// Holds transactions.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(3)]
pub struct ApricotStandardBlock<Txs> {
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
    /// Its transactions.
    pub txs: Txs,
}

/// Holds one import or export.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(4)]
pub struct ApricotAtomicBlock<One> {
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
    /// Its transaction.
    pub tx: One,
}

/// Holds transactions and proposes one more.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(29)]
pub struct BanffProposalBlock<One, Txs> {
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
    /// Its transactions.
    pub txs: Txs,
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
    /// What the next block commits or aborts.
    pub tx: One,
}

/// Rejects the proposal before it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(30)]
pub struct BanffAbortBlock {
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
}

/// Accepts the proposal before it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(31)]
pub struct BanffCommitBlock {
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
}

/// Holds transactions.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(32)]
pub struct BanffStandardBlock<Txs> {
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
    /// Its place in the chain.
    #[codec(flatten)]
    pub header: Header,
    /// Its transactions.
    pub txs: Txs,
}

/// What any block has, where it has it.
struct Contents<'a, One, Txs> {
    header: &'a Header,
    time: Option<u64>,
    txs: Option<&'a Txs>,
    tx: Option<&'a One>,
}

impl<One, Txs> BlockOf<One, Txs> {
    /// The hash of its bytes.
    pub fn id(&self) -> Result<Id, Error>
    where
        One: Pack,
        Txs: Pack,
    {
        Id::of(self)
    }

    /// The block before.
    pub fn parent_id(&self) -> Id {
        self.contents().header.parent_id
    }

    /// How many blocks came before.
    pub fn height(&self) -> u64 {
        self.contents().header.height
    }

    /// The Unix time, which blocks have since Banff.
    pub fn time(&self) -> Option<u64> {
        self.contents().time
    }

    fn contents(&self) -> Contents<'_, One, Txs> {
        let (header, time, txs, tx) = match self {
            Self::ApricotProposal(b) => (&b.header, None, None, Some(&b.tx)),
            Self::ApricotAbort(b) => (&b.header, None, None, None),
            Self::ApricotCommit(b) => (&b.header, None, None, None),
            Self::ApricotStandard(b) => (&b.header, None, Some(&b.txs), None),
            Self::ApricotAtomic(b) => (&b.header, None, None, Some(&b.tx)),
            Self::BanffProposal(b) => (&b.header, Some(b.time), Some(&b.txs), Some(&b.tx)),
            Self::BanffAbort(b) => (&b.header, Some(b.time), None, None),
            Self::BanffCommit(b) => (&b.header, Some(b.time), None, None),
            Self::BanffStandard(b) => (&b.header, Some(b.time), Some(&b.txs), None),
        };
        Contents { header, time, txs, tx }
    }
}

impl<T: ChainTypes> Transactions<T> for Block<T> {
    fn txs(&self) -> impl Iterator<Item = &Tx<T>> {
        let contents = self.contents();
        contents.txs.into_iter().flatten().chain(contents.tx)
    }
}

impl<'a, T: ChainTypes> RawBlock<'a, T> {
    /// The transactions, as slices of the input, in the order in which the chain applies them.
    pub fn raw_txs(&self) -> impl Iterator<Item = RawTx<'a, T>> + use<'a, T> {
        let Contents { txs, tx, .. } = self.contents();
        txs.map(RawList::iter).into_iter().flatten().map(RawTx::from).chain(tx.copied())
    }
}
