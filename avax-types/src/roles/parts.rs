use alloc::vec::Vec;

use crate::secp256k1::SigIndices;
use crate::{
    Base, ChainTypes, EthAddress, Id, InitialState, NetworkId, TransferableInput, TransferableOp,
    TransferableOutput,
};

/// The pieces of a transaction that move value or need a signature.
///
/// A transaction type lists them once, in [`TxType::parts`](crate::TxType::parts). The shared
/// rules, the order of credentials, the UTXOs made, the amount burned and the fee all follow.
/// Paths in findings take each list to be a field under its usual JSON key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parts<'a, T: ChainTypes> {
    /// The network and the chain that it is for, if it names them.
    pub target: Option<(NetworkId, Id)>,
    /// Its base.
    pub base: Option<&'a Base<T>>,
    /// The chain that it imports from.
    pub source_chain: Option<Id>,
    /// The UTXOs that it imports.
    pub imported_inputs: &'a [TransferableInput<T>],
    /// The chain that it exports to.
    pub destination_chain: Option<Id>,
    /// The outputs that it exports.
    pub exported_outputs: &'a [TransferableOutput<T>],
    /// The outputs that come back when staking ends.
    pub stake: &'a [TransferableOutput<T>],
    /// The first outputs of the asset that it creates.
    pub initial_states: &'a [InitialState<T>],
    /// Its operations.
    pub operations: &'a [TransferableOp<T>],
    /// The JSON key and the indices of the authorization that its last credential signs.
    pub authorization: Option<(&'static str, &'a SigIndices)>,
    /// AVAX that it pays into validators' balances, which is neither an output nor burned.
    pub deposit: u128,
    /// What it takes from C-Chain accounts, under the key `inputs`.
    pub debits: Vec<AccountEntry>,
    /// What it pays to C-Chain accounts, under the key `outputs`.
    pub credits: Vec<AccountEntry>,
}

/// An amount that leaves or enters a C-Chain account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AccountEntry {
    /// The account.
    pub address: EthAddress,
    /// The asset.
    pub asset_id: Id,
    /// In the asset's smallest unit on the X- and P-Chains.
    pub amount: u64,
}

impl<T: ChainTypes> Default for Parts<'_, T> {
    fn default() -> Self {
        Parts {
            target: None,
            base: None,
            source_chain: None,
            imported_inputs: &[],
            destination_chain: None,
            exported_outputs: &[],
            stake: &[],
            initial_states: &[],
            operations: &[],
            authorization: None,
            deposit: 0,
            debits: Vec::new(),
            credits: Vec::new(),
        }
    }
}

impl<'a, T: ChainTypes> Parts<'a, T> {
    /// The parts of a transaction that starts with `base`.
    pub fn new(base: &'a Base<T>) -> Self {
        Parts { base: Some(base), ..Self::without_base(base.network_id, base.blockchain_id) }
    }

    /// The parts of a transaction that names its chain but has no base.
    pub fn without_base(network_id: NetworkId, blockchain_id: Id) -> Self {
        Parts { target: Some((network_id, blockchain_id)), ..Self::default() }
    }

    /// Adds an import.
    pub fn with_import(self, source_chain: Id, inputs: &'a [TransferableInput<T>]) -> Self {
        Parts { source_chain: Some(source_chain), imported_inputs: inputs, ..self }
    }

    /// Adds an export.
    pub fn with_export(self, destination_chain: Id, outputs: &'a [TransferableOutput<T>]) -> Self {
        Parts { destination_chain: Some(destination_chain), exported_outputs: outputs, ..self }
    }

    /// Adds a stake.
    pub fn with_stake(self, stake: &'a [TransferableOutput<T>]) -> Self {
        Parts { stake, ..self }
    }

    /// Adds the first outputs of a new asset.
    pub fn with_initial_states(self, initial_states: &'a [InitialState<T>]) -> Self {
        Parts { initial_states, ..self }
    }

    /// Adds operations.
    pub fn with_operations(self, operations: &'a [TransferableOp<T>]) -> Self {
        Parts { operations, ..self }
    }

    /// Adds the authorization that stands under the JSON key `key`.
    pub fn with_authorization(self, key: &'static str, sig_indices: &'a SigIndices) -> Self {
        Parts { authorization: Some((key, sig_indices)), ..self }
    }

    /// Adds amounts of AVAX paid into validators' balances.
    pub fn with_deposits(self, amounts: impl IntoIterator<Item = u64>) -> Self {
        Parts { deposit: amounts.into_iter().map(u128::from).sum(), ..self }
    }

    /// Adds what is taken from accounts. Each takes a credential of one signature.
    pub fn with_debits(self, debits: impl IntoIterator<Item = AccountEntry>) -> Self {
        Parts { debits: debits.into_iter().collect(), ..self }
    }

    /// Adds what is paid to accounts.
    pub fn with_credits(self, credits: impl IntoIterator<Item = AccountEntry>) -> Self {
        Parts { credits: credits.into_iter().collect(), ..self }
    }

    /// The base's inputs.
    pub fn inputs(&self) -> &'a [TransferableInput<T>] {
        self.base.map_or(&[], |base| &base.inputs)
    }

    /// The base's outputs.
    pub fn outputs(&self) -> &'a [TransferableOutput<T>] {
        self.base.map_or(&[], |base| &base.outputs)
    }

    pub(crate) fn all_inputs(&self) -> impl Iterator<Item = &'a TransferableInput<T>> + use<'a, T> {
        self.inputs().iter().chain(self.imported_inputs)
    }

    pub(crate) fn all_outputs(
        &self,
    ) -> impl Iterator<Item = &'a TransferableOutput<T>> + use<'a, T> {
        self.outputs().iter().chain(self.exported_outputs).chain(self.stake)
    }
}
