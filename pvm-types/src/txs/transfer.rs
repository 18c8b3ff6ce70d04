//! Moving value, within the chain and between chains.

use avax_types::{Base, ChainTypes, Id, TransferableInput, TransferableOutput, TxType, preset};
use codec_core::{Codec, List};

use crate::rules;

/// A transfer.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(34)]
#[codec(bound())]
#[role(rules = rules::no_memo, only_moves_value)]
pub struct BaseTx<T: ChainTypes> {
    /// Its inputs and outputs.
    #[codec(flatten, draft = preset::REQUIRED)]
    pub base: Base<T>,
}

/// Takes in UTXOs that another chain exported.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(17)]
#[codec(bound())]
#[role(rules = rules::no_memo, only_moves_value)]
pub struct ImportTx<T: ChainTypes> {
    /// Its outputs on this chain.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The chain that exported them.
    pub source_chain: Id,
    /// Ascending and unique by UTXO ID.
    pub imported_inputs: List<TransferableInput<T>>,
}

/// Sends outputs to another chain.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(18)]
#[codec(bound())]
#[role(rules = rules::no_memo, only_moves_value)]
pub struct ExportTx<T: ChainTypes> {
    /// Its inputs and change on this chain.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The chain that can import them.
    pub destination_chain: Id,
    /// Sorted by their bytes, and with no stakeable lock.
    #[codec(draft = preset::REQUIRED)]
    pub exported_outputs: List<TransferableOutput<T>>,
}
