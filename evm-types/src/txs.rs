use avax_types::secp256k1::{self, TransferInput, TransferOutput};
use avax_types::{
    CODEC_VERSION, ChainTypes, CredentialType, EthAddress, Id, InputType, NetworkId, OutputType,
    TransferableInput, TransferableOutput, TxType, hint, preset,
};
use codec_core::{Codec, List};

use crate::rules;

/// Either transaction, without its credentials.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = T::MAX_TX_SIZE, from, delegate = dyn TxType<T>, bound())]
#[non_exhaustive]
pub enum UnsignedTx<T: ChainTypes> {
    /// Type 0.
    Import(ImportTx<T>),
    /// Type 1.
    Export(ExportTx<T>),
}

/// Pays UTXOs that another chain exported into accounts.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
#[codec(bound())]
#[role(rules = rules::import, only_moves_value)]
pub struct ImportTx<T: ChainTypes> {
    /// The network that it is for.
    #[codec(draft = preset::NETWORK)]
    pub network_id: NetworkId,
    /// The chain that it is for.
    #[codec(draft = preset::CHAIN)]
    pub blockchain_id: Id,
    /// The chain that exported them.
    pub source_chain: Id,
    /// Ascending and unique by UTXO ID.
    pub imported_inputs: List<TransferableInput<T>>,
    /// Ascending and unique by address and asset.
    #[codec(draft = preset::REQUIRED)]
    #[role(credits)]
    pub outputs: List<EvmOutput>,
}

/// Sends from accounts to another chain.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
#[codec(bound())]
#[role(rules = rules::export, only_moves_value)]
pub struct ExportTx<T: ChainTypes> {
    /// The network that it is for.
    #[codec(draft = preset::NETWORK)]
    pub network_id: NetworkId,
    /// The chain that it is for.
    #[codec(draft = preset::CHAIN)]
    pub blockchain_id: Id,
    /// The chain that can import the outputs.
    pub destination_chain: Id,
    /// Ascending and unique by address and asset.
    #[codec(draft = preset::REQUIRED)]
    #[role(debits)]
    pub inputs: List<EvmInput>,
    /// Sorted by their bytes.
    #[codec(draft = preset::REQUIRED)]
    pub exported_outputs: List<TransferableOutput<T>>,
}

/// Pays into an account.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[codec(rename = "EVMOutput", hint = hint::OF_ACCOUNT)]
pub struct EvmOutput {
    /// The account.
    #[codec(draft = preset::FROM)]
    pub address: EthAddress,
    /// In the units of the X- and P-Chains, not in wei.
    #[codec(hint = hint::AMOUNT, draft = preset::ZERO)]
    pub amount: u64,
    /// The asset.
    #[codec(draft = preset::COIN)]
    pub asset_id: Id,
}

/// Takes from an account.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[codec(rename = "EVMInput", hint = hint::OF_ACCOUNT)]
pub struct EvmInput {
    /// The account.
    #[codec(draft = preset::FROM)]
    pub address: EthAddress,
    /// In the units of the X- and P-Chains, not in wei.
    #[codec(hint = hint::AMOUNT, draft = preset::ZERO)]
    pub amount: u64,
    /// The asset.
    #[codec(draft = preset::COIN)]
    pub asset_id: Id,
    /// The account's nonce.
    pub nonce: u64,
}

/// What an exported output holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType, hint = hint::C_CHAIN)]
#[non_exhaustive]
pub enum Output {
    /// Type 7.
    Transfer(TransferOutput),
}

/// What an imported input holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn InputType)]
#[non_exhaustive]
pub enum Input {
    /// Type 5.
    Transfer(TransferInput),
}

/// Any credential.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn CredentialType)]
#[non_exhaustive]
pub enum Credential {
    /// Type 9.
    Secp256k1(secp256k1::Credential),
}
