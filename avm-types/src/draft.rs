//! The common transactions, with no inputs yet, for a [`Wallet`](crate::funding::Wallet) to fund.

use avax_types::funding::FundError;
use avax_types::secp256k1::Owners;
use avax_types::{Avax, Base, Chain, ChainTypes, Network, TransferableOutput};

use crate::generic::{BaseTx, ExportTx, ImportTx};

impl<T: ChainTypes> BaseTx<T> {
    /// A draft that pays AVAX to an address, or to several owners.
    pub fn draft(
        network: &Network,
        to: impl Into<Owners>,
        amount: Avax,
    ) -> Result<Self, FundError> {
        let outputs = [TransferableOutput::avax(network, to, amount)?].into();
        Ok(BaseTx { base: Base { outputs, ..Base::draft(network)? } })
    }
}

impl<T: ChainTypes> ExportTx<T> {
    /// A draft that sends AVAX to the chain `destination`, where `to` can import it.
    pub fn draft(
        network: &Network,
        destination: Chain,
        to: impl Into<Owners>,
        amount: Avax,
    ) -> Result<Self, FundError> {
        Ok(ExportTx {
            base: Base::draft(network)?,
            destination_chain: network.required_chain_id(destination)?,
            exported_outputs: [TransferableOutput::avax(network, to, amount)?].into(),
        })
    }
}

impl<T: ChainTypes> ImportTx<T> {
    /// A draft that takes in all that the chain `source` exported to the wallet.
    pub fn draft(network: &Network, source: Chain) -> Result<Self, FundError> {
        let source_chain = network.required_chain_id(source)?;
        Ok(ImportTx { base: Base::draft(network)?, source_chain, imported_inputs: [].into() })
    }
}
