//! The wrapper that the proposer layer puts around a chain's blocks. The index API returns it.
//!
//! A wrapper and the block in it have different IDs. The index API and a wrapper's `parent_id` use
//! the outer one; `getBlock`, explorers and the inner block's `parent_id` use the inner one.

use alloc::vec::Vec;

use codec_core::{Codec, CodecOwned, Encoded, Error, Layout, Packer};

use crate::{CODEC_VERSION, Id, MAX_NETWORK_MESSAGE_SIZE, hint};

/// Any wrapper around a block of type `B`.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, from, bound(B: Layout))]
#[non_exhaustive]
pub enum ProposerBlock<B> {
    /// Type 0.
    Signed(SignedBlock<B>),
    /// Type 1.
    Option(OptionBlock<B>),
    /// Type 2.
    Granite(GraniteBlock<B>),
}

/// What a proposer says about the block that it wraps.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(bound(B: Layout))]
pub struct Proposal<B> {
    /// The outer ID of the block before.
    pub parent_id: Id,
    /// The Unix time of proposing.
    #[codec(hint = hint::TIME)]
    pub timestamp: i64,
    /// The P-Chain height whose validators chose the proposer.
    pub p_chain_height: u64,
    /// The proposer's certificate in DER, or nothing when anyone could propose.
    pub certificate: Vec<u8>,
    /// The inner block.
    pub block: Encoded<B>,
}

/// A proposed block.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
#[codec(bound(B: Layout))]
pub struct SignedBlock<B> {
    /// The block and who proposed it.
    #[codec(flatten)]
    pub proposal: Proposal<B>,
    /// Made with the certificate's key. It is no part of the outer ID.
    pub signature: Vec<u8>,
}

/// The commit or abort block that follows a proposal block. Nobody proposes it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
#[codec(bound(B: Layout))]
pub struct OptionBlock<B> {
    /// The outer ID of the block before.
    pub parent_id: Id,
    /// The inner block.
    pub block: Encoded<B>,
}

/// A proposed block since the Granite upgrade.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(2)]
#[codec(bound(B: Layout))]
pub struct GraniteBlock<B> {
    /// The block and who proposed it.
    #[codec(flatten)]
    pub proposal: Proposal<B>,
    /// The epoch that it is in.
    pub epoch: Epoch,
    /// Made with the certificate's key. It is no part of the outer ID.
    pub signature: Vec<u8>,
}

/// A period during which the view of the P-Chain's validators is fixed.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Epoch {
    /// The P-Chain height of that view.
    pub p_chain_height: u64,
    /// Its position among the epochs.
    pub number: u64,
    /// The Unix time at which it began.
    #[codec(hint = hint::TIME)]
    pub start_time: i64,
}

impl<B: Layout> ProposerBlock<B> {
    /// The wrapper's own ID.
    pub fn outer_id(&self) -> Result<Id, Error> {
        let signature_size = match self {
            Self::Signed(block) => Packer::size_of(&block.signature),
            Self::Granite(block) => Packer::size_of(&block.signature),
            Self::Option(_) => 0,
        };
        Id::of_first(self, self.packed_size() - signature_size)
    }

    /// The outer ID of the block before.
    pub fn outer_parent_id(&self) -> Id {
        self.parent_and_block().0
    }

    /// The inner block, which `decode` reads.
    pub fn inner(&self) -> &Encoded<B> {
        self.parent_and_block().1
    }

    /// The inner block's ID. It fails if the bytes are not a `B`, whose ID may be another hash.
    pub fn inner_id(&self) -> Result<Id, Error>
    where
        B: CodecOwned,
    {
        let bytes = self.inner().as_bytes();
        B::check_bytes(bytes).map(|()| Id::digest(bytes))
    }

    fn parent_and_block(&self) -> (Id, &Encoded<B>) {
        match self {
            Self::Signed(SignedBlock { proposal, .. })
            | Self::Granite(GraniteBlock { proposal, .. }) => (proposal.parent_id, &proposal.block),
            Self::Option(block) => (block.parent_id, &block.block),
        }
    }
}
