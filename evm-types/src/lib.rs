//! The atomic transactions of Avalanche's C-Chain, which move AVAX to and from the other chains.
//!
//! They stand in the extra data of the chain's blocks. The blocks themselves are Ethereum's, in
//! RLP, and are not read here.
//!
//! ```
//! use evm_types::prelude::*;
//! use evm_types::{ExtraData, Id, ImportTx, NetworkId, Tx, TxBatch};
//!
//! let tx = Tx::new(ImportTx {
//!     network_id: NetworkId::FUJI,
//!     blockchain_id: Id::new([1; 32]),
//!     source_chain: Id::ZERO,
//!     imported_inputs: [].into(),
//!     outputs: [].into(),
//! })?;
//! let extra_data = TxBatch { txs: vec![tx.clone()] }.to_bytes()?;
//!
//! assert!(ExtraData::from_bytes(&extra_data)?.txs().eq([&tx]));
//! # Ok::<(), evm_types::Error>(())
//! ```
//!
//! The names here are for the chain as AvalancheGo runs it. [`generic`] has the same containers
//! over types of your own. The crate is `no_std` with `alloc`, and the `secp256k1` feature adds
//! private keys and the recovery of signers.

#![no_std]

extern crate alloc;

mod draft;
mod extend;
mod extra_data;
pub mod rules;
mod txs;

pub use avax_types::{
    Address, Avax, Chain, Codec, Encoded, Error, EthAddress, Gas, GasPrice, Id, List, Network,
    NetworkId, UtxoId, funding, hint, prelude, preset, review, secp256k1, signing, text,
};
pub use extra_data::RlpBlock;
pub use txs::{Credential, EvmInput, EvmOutput, Input, Output};

/// The C-Chain's containers over any [`ChainTypes`](avax_types::ChainTypes).
pub mod generic {
    pub use crate::extra_data::{ExtraData, TxBatch};
    pub use crate::txs::{ExportTx, ImportTx, UnsignedTx};
}

/// The C-Chain's own set of types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CChain;

impl avax_types::ChainTypes for CChain {
    const CHAIN: Chain = Chain::C;
    const __NEEDS_NO_SURVEY: bool = true;
    const MAX_TX_SIZE: usize = avax_types::MAX_NETWORK_MESSAGE_SIZE;
    type Output = Output;
    type UtxoOutput = Output;
    type Input = Input;
    type Operation = avax_types::NoOperation;
    type Credential = Credential;
    type UnsignedTx = UnsignedTx;
}

/// A signed transaction.
pub type Tx = avax_types::Tx<CChain>;
/// Either transaction, without its credentials.
pub type UnsignedTx = generic::UnsignedTx<CChain>;
/// An output that waits to be imported.
pub type Utxo = avax_types::Utxo<CChain>;
/// An exported output.
pub type TransferableOutput = avax_types::TransferableOutput<CChain>;
/// Spends an imported UTXO.
pub type TransferableInput = avax_types::TransferableInput<CChain>;
/// Type 0: pays UTXOs that another chain exported into accounts.
pub type ImportTx = generic::ImportTx<CChain>;
/// Type 1: sends from accounts to another chain.
pub type ExportTx = generic::ExportTx<CChain>;
/// One or more transactions.
pub type TxBatch = generic::TxBatch<CChain>;
/// A block's extra data, of any age.
pub type ExtraData = generic::ExtraData<CChain>;
/// A block in its proposer's wrapper, as the index API returns it.
pub type ProposerBlock = avax_types::proposer::ProposerBlock<RlpBlock>;
