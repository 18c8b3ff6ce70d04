use alloc::string::String;
use alloc::vec::Vec;

use avax_types::{CODEC_VERSION, ChainTypes, Id, MAX_GENESIS_SIZE};
use codec_core::{Codec, Error};

use crate::generic::CreateAssetTx;

/// The assets that the chain starts with.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_GENESIS_SIZE, bound())]
pub struct Genesis<T: ChainTypes> {
    /// The first pays the fees.
    pub txs: Vec<GenesisAsset<T>>,
}

/// One asset of the genesis.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(bound())]
pub struct GenesisAsset<T: ChainTypes> {
    /// The name by which the node's API knows it.
    pub alias: String,
    /// What creates it.
    #[codec(flatten)]
    pub tx: CreateAssetTx<T>,
}

impl<T: ChainTypes> GenesisAsset<T> {
    /// The asset's ID: that of its transaction with no credentials.
    pub fn asset_id(&self) -> Result<Id, Error> {
        let no_credentials: &[T::Credential] = &[];
        Id::of(&(CODEC_VERSION, &self.tx, no_credentials))
    }
}
