use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use avax_types::{
    Base, CODEC_VERSION, ChainTypes, Id, InitialState, TransferableInput, TransferableOp,
    TransferableOutput, TxType, preset,
};
use codec_core::{Codec, List};

use crate::rules;

/// Any transaction, without its credentials.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, from, delegate = dyn TxType<T>, bound())]
#[non_exhaustive]
pub enum UnsignedTx<T: ChainTypes> {
    /// Type 0.
    Base(BaseTx<T>),
    /// Type 1.
    CreateAsset(CreateAssetTx<T>),
    /// Type 2.
    Operation(OperationTx<T>),
    /// Type 3.
    Import(ImportTx<T>),
    /// Type 4.
    Export(ExportTx<T>),
}

/// A transfer.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
#[codec(bound())]
#[role(only_moves_value)]
pub struct BaseTx<T: ChainTypes> {
    /// Its inputs and outputs.
    #[codec(flatten, draft = preset::REQUIRED)]
    pub base: Base<T>,
}

/// Creates an asset, whose ID is that of the transaction.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
#[codec(bound())]
#[role(rules = rules::create_asset)]
#[role(action = |tx, words| {
    format!("creates the asset {} ({})", words.quoted(&tx.name), words.quoted(&tx.symbol))
})]
pub struct CreateAssetTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// 1 to 128 ASCII letters, digits and inner spaces.
    pub name: String,
    /// 1 to 4 ASCII capitals.
    pub symbol: String,
    /// How many decimal places an amount is shown with, at most 32.
    pub denomination: u8,
    /// Ascending and unique by feature extension.
    #[codec(draft = preset::REQUIRED)]
    pub initial_states: Vec<InitialState<T>>,
}

/// Mints, moves NFTs or burns properties.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(2)]
#[codec(bound())]
#[role(rules = rules::operations, only_moves_value)]
pub struct OperationTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// Ascending and unique by their bytes.
    #[codec(draft = preset::REQUIRED)]
    pub operations: Vec<TransferableOp<T>>,
}

/// Takes in UTXOs that another chain exported.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(3)]
#[codec(bound())]
#[role(only_moves_value)]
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
#[type_id(4)]
#[codec(bound())]
#[role(only_moves_value)]
pub struct ExportTx<T: ChainTypes> {
    /// Its inputs and change on this chain.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The chain that can import them.
    pub destination_chain: Id,
    /// Sorted by their bytes.
    #[codec(draft = preset::REQUIRED)]
    pub exported_outputs: List<TransferableOutput<T>>,
}
