//! The common transactions, with no inputs yet, for a [`Wallet`](crate::funding::Wallet) to fund.

use avax_types::funding::FundError;
use avax_types::secp256k1::Owners;
use avax_types::{Avax, Base, Chain, ChainTypes, Network, TransferableOutput};

use crate::generic::{
    AddPermissionlessDelegatorTx, AddPermissionlessValidatorTx, BaseTx, ExportTx, ImportTx,
};
use crate::{PRIMARY_NETWORK_ID, ProofOfPossession, Validator};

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

impl<T: ChainTypes> AddPermissionlessValidatorTx<T> {
    /// A draft that validates the primary network with a stake of the validator's weight. The stake
    /// and all rewards go to `owners`. `shares` is its cut of delegators' rewards, in millionths.
    pub fn draft(
        network: &Network,
        validator: Validator,
        key: ProofOfPossession,
        owners: impl Into<Owners>,
        shares: u32,
    ) -> Result<Self, FundError> {
        let delegation = AddPermissionlessDelegatorTx::draft(network, validator, owners)?;
        Ok(AddPermissionlessValidatorTx {
            base: delegation.base,
            validator,
            subnet_id: delegation.subnet_id,
            signer: key.into(),
            stake: delegation.stake,
            validation_rewards_owner: delegation.rewards_owner.clone(),
            delegation_rewards_owner: delegation.rewards_owner,
            shares,
        })
    }
}

impl<T: ChainTypes> AddPermissionlessDelegatorTx<T> {
    /// A draft that delegates the weight in `validator` to that node of the primary network. The
    /// stake and the rewards go to `owners`.
    pub fn draft(
        network: &Network,
        validator: Validator,
        owners: impl Into<Owners>,
    ) -> Result<Self, FundError> {
        let owners = owners.into();
        Ok(AddPermissionlessDelegatorTx {
            base: Base::draft(network)?,
            validator,
            subnet_id: PRIMARY_NETWORK_ID,
            stake: [TransferableOutput::avax(network, owners.clone(), Avax(validator.weight))?]
                .into(),
            rewards_owner: owners.into(),
        })
    }
}
