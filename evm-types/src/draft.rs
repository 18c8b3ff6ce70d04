//! Both transactions, with their accounts' amounts left for a [`Wallet`](crate::funding::Wallet).

use avax_types::funding::FundError;
use avax_types::secp256k1::Owners;
use avax_types::{Avax, Chain, ChainTypes, EthAddress, Network, TransferableOutput};

use crate::generic::{ExportTx, ImportTx};
use crate::{EvmInput, EvmOutput};

impl<T: ChainTypes> ImportTx<T> {
    /// A draft that pays the account `to` all the AVAX that the chain `source` exported to the wallet.
    pub fn draft(network: &Network, source: Chain, to: EthAddress) -> Result<Self, FundError> {
        let asset_id = network.required_avax_asset_id()?;
        Ok(ImportTx {
            network_id: network.id,
            blockchain_id: network.required_chain_id(Chain::C)?,
            source_chain: network.required_chain_id(source)?,
            imported_inputs: [].into(),
            outputs: [EvmOutput { address: to, amount: 0, asset_id }].into(),
        })
    }
}

impl<T: ChainTypes> ExportTx<T> {
    /// A draft that sends AVAX from the account `from`, whose next nonce is `nonce`, to the chain
    /// `destination`, where `to` can import it. Only the chain knows whether the account has that much.
    pub fn draft(
        network: &Network,
        from: EthAddress,
        nonce: u64,
        destination: Chain,
        to: impl Into<Owners>,
        amount: Avax,
    ) -> Result<Self, FundError> {
        let asset_id = network.required_avax_asset_id()?;
        Ok(ExportTx {
            network_id: network.id,
            blockchain_id: network.required_chain_id(Chain::C)?,
            destination_chain: network.required_chain_id(destination)?,
            inputs: [EvmInput { address: from, amount: 0, asset_id, nonce }].into(),
            exported_outputs: [TransferableOutput::avax(network, to, amount)?].into(),
        })
    }
}
