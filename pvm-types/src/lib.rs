//! The transactions, blocks, genesis and warp messages of Avalanche's P-Chain.
//!
//! ```
//! use pvm_types::prelude::*;
//! use pvm_types::{AdvanceTimeTx, BanffStandardBlock, Block, Header, Id, RawBlock, Tx};
//!
//! let tx = Tx::new(AdvanceTimeTx { time: 1_700_000_000 })?;
//! let header = Header { parent_id: Id::ZERO, height: 1 };
//! let wire = Block::from(BanffStandardBlock { time: 0, header, txs: vec![tx.clone()] }).to_bytes()?;
//!
//! // Decoded whole, or checked and then read only where it matters.
//! assert!(Block::from_bytes(&wire)?.txs().eq([&tx]));
//! assert!(RawBlock::from_bytes(&wire)?.raw_txs().map(|raw| raw.id()).eq([tx.id()?]));
//! # Ok::<(), pvm_types::Error>(())
//! ```
//!
//! The names here are for the chain as AvalancheGo runs it. [`generic`] has the same containers
//! over types of your own. The crate is `no_std` with `alloc`. The `secp256k1` feature adds private
//! keys and the recovery of signers, and `bls` verifies proofs of possession.

#![no_std]

extern crate alloc;

mod actions;
mod block;
mod cost;
mod draft;
mod extend;
mod genesis;
mod outputs;
mod owners;
pub mod rules;
mod txs;
mod validators;
pub mod warp;

use alloc::vec::Vec;

pub use avax_types::{
    Address, Avax, BlsPublicKey, BlsSignature, Chain, Codec, Complexity, Encoded, Error, Gas,
    GasPrice, GasWeights, Id, List, Network, NetworkId, NodeId, UtxoId, funding, hint, prelude,
    preset, review, secp256k1, signing, text,
};
pub use block::{ApricotAbortBlock, ApricotCommitBlock, BanffAbortBlock, BanffCommitBlock, Header};
pub use outputs::{Credential, Input, Output, StakeableLockIn, StakeableLockOut};
pub use owners::{Authorization, OutputOwners, Owner, PChainOwner, SubnetAuth};
pub use txs::{AdvanceTimeTx, RewardAutoRenewedValidatorTx, RewardValidatorTx};
pub use validators::{
    EmptySigner, L1Validator, ProofOfPossession, SubnetValidator, Validator, ValidatorSigner,
};

/// The P-Chain's containers over any [`ChainTypes`](avax_types::ChainTypes).
pub mod generic {
    pub use crate::block::{
        ApricotAtomicBlock, ApricotProposalBlock, ApricotStandardBlock, BanffProposalBlock,
        BanffStandardBlock, Block, BlockOf, RawBlock,
    };
    pub use crate::genesis::{Genesis, GenesisUtxo};
    pub use crate::txs::{
        AddAutoRenewedValidatorTx, AddDelegatorTx, AddPermissionlessDelegatorTx,
        AddPermissionlessValidatorTx, AddSubnetValidatorTx, AddValidatorTx, BaseTx,
        ConvertSubnetToL1Tx, CreateChainTx, CreateSubnetTx, DisableL1ValidatorTx, ExportTx,
        ImportTx, IncreaseL1ValidatorBalanceTx, RegisterL1ValidatorTx, RemoveSubnetValidatorTx,
        SetAutoRenewedValidatorConfigTx, SetL1ValidatorWeightTx, Stake, TransferSubnetOwnershipTx,
        TransformSubnetTx, UnsignedTx,
    };
}

/// The subnet ID of the primary network.
pub const PRIMARY_NETWORK_ID: Id = Id::ZERO;

/// The P-Chain's own set of types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PChain;

impl avax_types::ChainTypes for PChain {
    const CHAIN: Chain = Chain::P;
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
pub type Tx = avax_types::Tx<PChain>;
/// Any transaction, without its credentials.
pub type UnsignedTx = generic::UnsignedTx<PChain>;
/// An unspent output.
pub type Utxo = avax_types::Utxo<PChain>;
/// The fields that nearly every transaction starts with.
pub type Base = avax_types::Base<PChain>;
/// An output of an asset.
pub type TransferableOutput = avax_types::TransferableOutput<PChain>;
/// Spends a UTXO.
pub type TransferableInput = avax_types::TransferableInput<PChain>;
/// Staked outputs.
pub type Stake = generic::Stake<PChain>;

/// Type 12: adds a validator with no BLS key to the primary network. Refused today.
pub type AddValidatorTx = generic::AddValidatorTx<PChain>;
/// Type 13: adds a validator to a permissioned subnet.
pub type AddSubnetValidatorTx = generic::AddSubnetValidatorTx<PChain>;
/// Type 14: delegates to a validator of the primary network. Refused today.
pub type AddDelegatorTx = generic::AddDelegatorTx<PChain>;
/// Type 15: creates a chain, whose ID is that of the transaction.
pub type CreateChainTx = generic::CreateChainTx<PChain>;
/// Type 16: creates a subnet, whose ID is that of the transaction.
pub type CreateSubnetTx = generic::CreateSubnetTx<PChain>;
/// Type 17: takes in UTXOs that another chain exported.
pub type ImportTx = generic::ImportTx<PChain>;
/// Type 18: sends outputs to another chain.
pub type ExportTx = generic::ExportTx<PChain>;
/// Type 23: removes a validator from a permissioned subnet.
pub type RemoveSubnetValidatorTx = generic::RemoveSubnetValidatorTx<PChain>;
/// Type 24: makes a subnet elastic, with staking in an asset of its own. Refused today.
pub type TransformSubnetTx = generic::TransformSubnetTx<PChain>;
/// Type 25: adds a validator to the primary network or to an elastic subnet.
pub type AddPermissionlessValidatorTx = generic::AddPermissionlessValidatorTx<PChain>;
/// Type 26: delegates to a validator of the primary network or of an elastic subnet.
pub type AddPermissionlessDelegatorTx = generic::AddPermissionlessDelegatorTx<PChain>;
/// Type 33: gives a subnet a new owner.
pub type TransferSubnetOwnershipTx = generic::TransferSubnetOwnershipTx<PChain>;
/// Type 34: a transfer.
pub type BaseTx = generic::BaseTx<PChain>;
/// Type 35: makes a subnet an L1, whose validators a contract manages.
pub type ConvertSubnetToL1Tx = generic::ConvertSubnetToL1Tx<PChain>;
/// Type 36: adds a validator that an L1's manager has approved.
pub type RegisterL1ValidatorTx = generic::RegisterL1ValidatorTx<PChain>;
/// Type 37: changes an L1 validator's weight, or with 0 removes it.
pub type SetL1ValidatorWeightTx = generic::SetL1ValidatorWeightTx<PChain>;
/// Type 38: adds to an L1 validator's balance.
pub type IncreaseL1ValidatorBalanceTx = generic::IncreaseL1ValidatorBalanceTx<PChain>;
/// Type 39: stops an L1 validator and returns its balance.
pub type DisableL1ValidatorTx = generic::DisableL1ValidatorTx<PChain>;
/// Type 40: adds a validator to the primary network whose stake renews at the end of each period.
pub type AddAutoRenewedValidatorTx = generic::AddAutoRenewedValidatorTx<PChain>;
/// Type 41: changes the settings of an auto-renewed validator.
pub type SetAutoRenewedValidatorConfigTx = generic::SetAutoRenewedValidatorConfigTx<PChain>;

/// Any block.
pub type Block = generic::Block<PChain>;
/// Any block, with its transactions checked but left as slices of the input.
pub type RawBlock<'a> = generic::RawBlock<'a, PChain>;
/// Type 0: proposes one transaction.
pub type ApricotProposalBlock = generic::ApricotProposalBlock<Tx>;
/// Type 3: holds transactions.
pub type ApricotStandardBlock = generic::ApricotStandardBlock<Vec<Tx>>;
/// Type 4: holds one import or export.
pub type ApricotAtomicBlock = generic::ApricotAtomicBlock<Tx>;
/// Type 29: holds transactions and proposes one more.
pub type BanffProposalBlock = generic::BanffProposalBlock<Tx, Vec<Tx>>;
/// Type 32: holds transactions.
pub type BanffStandardBlock = generic::BanffStandardBlock<Vec<Tx>>;
/// A block in its proposer's wrapper, as the index API returns it.
pub type ProposerBlock = avax_types::proposer::ProposerBlock<Block>;
/// The state that the network starts with.
pub type Genesis = generic::Genesis<PChain>;
/// One UTXO of the genesis.
pub type GenesisUtxo = generic::GenesisUtxo<PChain>;
