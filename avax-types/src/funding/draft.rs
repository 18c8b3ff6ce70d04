//! What the chains' drafts are made of.

use alloc::vec::Vec;

use super::FundError;
use crate::secp256k1::Owners;
use crate::{Address, Avax, Base, Chain, ChainTypes, Id, Network, TransferableOutput};

impl Network {
    /// [`chain_id`](Self::chain_id), for a draft that cannot do without it.
    pub fn required_chain_id(&self, chain: Chain) -> Result<Id, FundError> {
        self.chain_id(chain).ok_or(FundError::UnknownChain(chain))
    }

    /// The ID of AVAX, likewise.
    pub fn required_avax_asset_id(&self) -> Result<Id, FundError> {
        self.avax_asset_id.ok_or(FundError::UnknownAvaxAsset)
    }
}

impl<T: ChainTypes> Base<T> {
    /// A base for `network` with nothing in it yet.
    pub fn draft(network: &Network) -> Result<Self, FundError> {
        Ok(Base {
            network_id: network.id,
            blockchain_id: network.required_chain_id(T::CHAIN)?,
            outputs: [].into(),
            inputs: [].into(),
            memo: Vec::new(),
        })
    }
}

impl<T: ChainTypes> TransferableOutput<T> {
    /// A plain output of AVAX.
    pub fn avax(network: &Network, to: impl Into<Owners>, amount: Avax) -> Result<Self, FundError> {
        Ok(Self::transfer(network.required_avax_asset_id()?, amount.0, to.into())?)
    }
}

impl From<Address> for Owners {
    fn from(address: Address) -> Self {
        Owners::single(address)
    }
}
