//! The transactions, blocks and genesis of Avalanche's X-Chain.
//!
//! ```
//! use avm_types::prelude::*;
//! use avm_types::secp256k1::{Owners, TransferOutput};
//! use avm_types::{Address, Base, BaseTx, Id, NetworkId, TransferableOutput, Tx};
//!
//! let output = TransferOutput { amount: 5, owners: Owners::single(Address::new([1; 20])) };
//! let base = Base {
//!     network_id: NetworkId::FUJI,
//!     blockchain_id: Id::new([2; 32]),
//!     outputs: [TransferableOutput { asset_id: Id::new([3; 32]), output: output.into() }].into(),
//!     inputs: [].into(),
//!     memo: vec![],
//! };
//! let wire = Tx::new(BaseTx { base })?.to_bytes()?;
//!
//! assert_eq!(Tx::from_bytes(&wire)?.outputs()[0].amount(), 5);
//! # Ok::<(), avm_types::Error>(())
//! ```
//!
//! The names here are for the chain as AvalancheGo runs it. [`generic`] has the same containers
//! over types of your own. The crate is `no_std` with `alloc`, and the `secp256k1` feature adds
//! private keys and the recovery of signers.

#![no_std]

extern crate alloc;

mod block;
mod credentials;
mod draft;
mod extend;
mod genesis;
mod operations;
mod outputs;
pub mod rules;
mod txs;
mod vertex;

pub use avax_types::{
    Address, Avax, Chain, Codec, Encoded, Error, GasPrice, Id, List, Network, NetworkId, UtxoId,
    funding, hint, prelude, preset, review, secp256k1, signing, text,
};
pub use credentials::{Credential, NftCredential, PropertyCredential};
pub use operations::{
    MintOperation, NftMintOp, NftTransferOp, Operation, PropertyBurnOperation,
    PropertyMintOperation,
};
pub use outputs::{
    Input, MintOutput, NftMintOutput, NftTransferOutput, Output, PropertyMintOutput,
    PropertyOwnedOutput, UtxoOutput,
};
pub use vertex::{StandardVertex, StopVertex, Vertex};

/// The X-Chain's containers over any [`ChainTypes`](avax_types::ChainTypes).
pub mod generic {
    pub use crate::block::{Block, BlockOf, RawBlock, StandardBlock};
    pub use crate::genesis::{Genesis, GenesisAsset};
    pub use crate::txs::{BaseTx, CreateAssetTx, ExportTx, ImportTx, OperationTx, UnsignedTx};
}

/// The X-Chain's own set of types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct XChain;

impl avax_types::ChainTypes for XChain {
    const CHAIN: Chain = Chain::X;
    const __NEEDS_NO_SURVEY: bool = true;
    type Output = Output;
    type UtxoOutput = UtxoOutput;
    type Input = Input;
    type Operation = Operation;
    type Credential = Credential;
    type UnsignedTx = UnsignedTx;
}

/// A signed transaction.
pub type Tx = avax_types::Tx<XChain>;
/// Any transaction, without its credentials.
pub type UnsignedTx = generic::UnsignedTx<XChain>;
/// An unspent output.
pub type Utxo = avax_types::Utxo<XChain>;
/// The fields that every transaction starts with.
pub type Base = avax_types::Base<XChain>;
/// An output of an asset.
pub type TransferableOutput = avax_types::TransferableOutput<XChain>;
/// Spends a UTXO.
pub type TransferableInput = avax_types::TransferableInput<XChain>;
/// Applies an operation to UTXOs of one asset.
pub type TransferableOp = avax_types::TransferableOp<XChain>;
/// The first outputs of a new asset.
pub type InitialState = avax_types::InitialState<XChain>;

/// Type 0: a transfer.
pub type BaseTx = generic::BaseTx<XChain>;
/// Type 1: creates an asset.
pub type CreateAssetTx = generic::CreateAssetTx<XChain>;
/// Type 2: mints, moves NFTs or burns properties.
pub type OperationTx = generic::OperationTx<XChain>;
/// Type 3: takes in UTXOs that another chain exported.
pub type ImportTx = generic::ImportTx<XChain>;
/// Type 4: sends outputs to another chain.
pub type ExportTx = generic::ExportTx<XChain>;

/// Any block.
pub type Block = generic::Block<XChain>;
/// Any block, with its transactions checked but left as slices of the input.
pub type RawBlock<'a> = generic::RawBlock<'a, XChain>;
/// Type 20: the only kind of block.
pub type StandardBlock = generic::StandardBlock<alloc::vec::Vec<Tx>>;
/// A block in its proposer's wrapper, as the index API returns it.
pub type ProposerBlock = avax_types::proposer::ProposerBlock<Block>;
/// The assets that the chain starts with.
pub type Genesis = generic::Genesis<XChain>;
/// One asset of the genesis.
pub type GenesisAsset = generic::GenesisAsset<XChain>;
