use alloc::vec::Vec;

use avax_types::Id;
use codec_core::{Codec, Encoded, Error};

use crate::Tx;

/// A node of the graph that the X-Chain was before it had blocks.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(max_size = 1 << 20, from)]
#[non_exhaustive]
pub enum Vertex {
    /// Codec version 0.
    #[codec(version = 0)]
    Standard(StandardVertex),
    /// Codec version 1.
    #[codec(version = 1)]
    Stop(StopVertex),
}

/// A vertex with transactions.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
pub struct StandardVertex {
    /// The chain.
    pub chain_id: Id,
    /// One more than the highest parent's.
    pub height: u64,
    /// Always 0.
    pub epoch: u32,
    /// The vertices before.
    pub parent_ids: Vec<Id>,
    /// Its transactions.
    pub txs: Vec<Encoded<Tx>>,
}

/// The last vertex, after which the chain has blocks.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
pub struct StopVertex {
    /// The chain.
    pub chain_id: Id,
    /// One more than the highest parent's.
    pub height: u64,
    /// The vertices before.
    pub parent_ids: Vec<Id>,
}

impl Vertex {
    /// The hash of its bytes.
    pub fn id(&self) -> Result<Id, Error> {
        Id::of(self)
    }
}
