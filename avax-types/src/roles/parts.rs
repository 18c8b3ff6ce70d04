use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::secp256k1::SigIndices;
use crate::{
    Base, ChainTypes, Consent, Consenter, EthAddress, Id, InitialState, InputCredentials,
    NetworkId, TransferableInput, TransferableOp, TransferableOutput,
};

/// The pieces of a transaction that move value or need a signature.
///
/// A transaction type lists them once, in [`TxType::parts`](crate::TxType::parts). The shared
/// rules, the order of credentials, the UTXOs made, the amount burned and the fee all follow.
/// Unless they are derived, paths in findings take each list to be a field under its usual JSON key.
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
    /// The JSON key and the indices of its first authorization. [`consents`](Self::consents) has all.
    pub authorization: Option<(&'static str, &'a SigIndices)>,
    /// AVAX that it pays into validators' balances, which is neither an output nor burned.
    pub deposit: u128,
    /// AVAX that it takes from chain state, such as a reward, and may spend beside its inputs.
    pub withdrawal: u128,
    /// What it takes from C-Chain accounts, under the key `inputs`.
    pub debits: Vec<AccountEntry>,
    /// What it pays to C-Chain accounts, under the key `outputs`.
    pub credits: Vec<AccountEntry>,
    /// Whether its inputs take credentials.
    pub input_credentials: InputCredentials,
    /// Whether it pays the network's fee. One that names no network pays none.
    pub pays_fee: bool,
    /// The inputs and outputs of a transaction with no base.
    loose: (&'a [TransferableInput<T>], &'a [TransferableOutput<T>]),
    /// The consents after `authorization`.
    later_consents: Vec<Consent<'a>>,
    /// Each usual JSON key that the type spells otherwise, with that spelling.
    pub(crate) renamed: &'static [(&'static str, &'static str)],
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
            withdrawal: 0,
            input_credentials: InputCredentials::Required,
            pays_fee: false,
            loose: (&[], &[]),
            later_consents: Vec::new(),
            renamed: &[],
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
        Parts { target: Some((network_id, blockchain_id)), pays_fee: true, ..Self::default() }
    }

    /// Adds inputs to a transaction that has no base.
    pub fn with_inputs(self, inputs: &'a [TransferableInput<T>]) -> Self {
        Parts { loose: (inputs, self.loose.1), ..self }
    }

    /// Adds outputs to a transaction that has no base.
    pub fn with_outputs(self, outputs: &'a [TransferableOutput<T>]) -> Self {
        Parts { loose: (self.loose.0, outputs), ..self }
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

    /// Adds the authorization that stands under the JSON key `key`, after any that it has.
    pub fn with_authorization(self, key: &'static str, sig_indices: &'a SigIndices) -> Self {
        self.with_consents([Consent::new(key, Consenter::Owners(sig_indices))])
    }

    /// Adds credentials, after any that it has.
    pub fn with_consents(mut self, consents: impl IntoIterator<Item = Consent<'a>>) -> Self {
        consents.into_iter().for_each(|consent| self.add_consent(consent));
        self
    }

    pub(crate) fn has_consents(&self) -> bool {
        self.authorization.is_some() || !self.later_consents.is_empty()
    }

    pub(crate) fn add_consent(&mut self, consent: Consent<'a>) {
        let is_first = !self.has_consents();
        match consent {
            Consent {
                path: Cow::Borrowed(key),
                by: Consenter::Owners(sig_indices),
                message: None,
                optional: false,
            } if is_first => self.authorization = Some((key, sig_indices)),
            _ => self.later_consents.push(consent),
        }
    }

    /// Adds amounts of AVAX taken from chain state.
    pub fn with_withdrawals(self, amounts: impl IntoIterator<Item = u64>) -> Self {
        Parts { withdrawal: amounts.into_iter().map(u128::from).sum(), ..self }
    }

    /// Says whether its inputs take credentials.
    pub fn with_input_credentials(self, input_credentials: InputCredentials) -> Self {
        Parts { input_credentials, ..self }
    }

    /// Says that it pays no fee.
    pub fn without_fee(self) -> Self {
        Parts { pays_fee: false, ..self }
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

    /// What it spends on its own chain: the base's inputs, if it has a base.
    pub fn inputs(&self) -> &'a [TransferableInput<T>] {
        self.base.map_or(self.loose.0, |base| &base.inputs)
    }

    /// What it makes on its own chain: the base's outputs, if it has a base.
    pub fn outputs(&self) -> &'a [TransferableOutput<T>] {
        self.base.map_or(self.loose.1, |base| &base.outputs)
    }

    /// The credentials that follow those of the inputs and operations, in order.
    pub fn consents(&self) -> impl Iterator<Item = Consent<'a>> {
        let first =
            self.authorization.map(|(key, each)| Consent::new(key, Consenter::Owners(each)));
        first.into_iter().chain(self.later_consents.iter().cloned())
    }

    /// The path and indices of each consent that is an authorization, in order.
    pub fn authorizations(&self) -> impl Iterator<Item = (Cow<'static, str>, &'a SigIndices)> {
        self.consents().filter_map(|consent| match consent.by {
            Consenter::Owners(sig_indices) => Some((consent.path, sig_indices)),
            _ => None,
        })
    }

    /// How the type spells the JSON key `usual`.
    pub(crate) fn key(&self, usual: &'static str) -> &'static str {
        self.renamed.iter().find(|(each, _)| *each == usual).map_or(usual, |(_, own)| own)
    }

    pub(crate) fn all_inputs(&self) -> impl Iterator<Item = &'a TransferableInput<T>> + use<'a, T> {
        self.inputs().iter().chain(self.imported_inputs)
    }

    /// All inputs, each with whether it is imported.
    pub(crate) fn inputs_by_origin(
        &self,
    ) -> impl Iterator<Item = (&'a TransferableInput<T>, bool)> + use<'a, T> {
        let own = self.inputs().iter().map(|input| (input, false));
        own.chain(self.imported_inputs.iter().map(|input| (input, true)))
    }

    pub(crate) fn all_outputs(
        &self,
    ) -> impl Iterator<Item = &'a TransferableOutput<T>> + use<'a, T> {
        self.outputs().iter().chain(self.exported_outputs).chain(self.stake)
    }
}
