//! L1s and their validators.

use alloc::vec::Vec;

use avax_types::{Base, BlsSignature, ChainTypes, Id, TxType, hint, preset, sorting};
use codec_core::{Codec, Encoded};

use crate::rules::{self, l1};
use crate::{Authorization, L1Validator, actions, cost, warp};

/// Makes a subnet an L1, whose validators a contract manages.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(35)]
#[codec(bound())]
#[role(rules = l1::convert, complexity = |tx| cost::conversion(&tx.validators))]
#[role(parts = |tx, parts| parts.with_deposits(tx.validators.iter().map(|each| each.balance)))]
#[role(sort = |tx| sorting::sort_by(&mut tx.validators, |a, b| a.node_id.cmp(&b.node_id)))]
#[role(action = actions::convert)]
pub struct ConvertSubnetToL1Tx<T: ChainTypes> {
    /// Pays the fee and the validators' balances.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The subnet.
    pub subnet_id: Id,
    /// The chain that the manager is on.
    pub chain_id: Id,
    /// The manager's address there, at most 4,096 bytes.
    #[codec(draft = preset::REQUIRED)]
    pub address: Vec<u8>,
    /// The first validators, ascending and unique by node ID.
    #[codec(draft = preset::REQUIRED)]
    pub validators: Vec<L1Validator>,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
}

/// Adds a validator that an L1's manager has approved.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(36)]
#[codec(bound())]
#[role(rules = l1::register, complexity = |tx| cost::registration(&tx.message))]
#[role(action = actions::register)]
pub struct RegisterL1ValidatorTx<T: ChainTypes> {
    /// Pays the fee and the balance.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The AVAX that its continuous fee is taken from.
    #[codec(hint = hint::AVAX_AMOUNT)]
    #[role(deposit)]
    pub balance: u64,
    /// For the key in the message.
    pub proof_of_possession: BlsSignature,
    /// The manager's approval, which `l1_message` opens.
    pub message: Encoded<warp::Message>,
}

/// Changes an L1 validator's weight, or with 0 removes it.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(37)]
#[codec(bound())]
#[role(rules = l1::set_weight, complexity = |tx| cost::weight_change(&tx.message))]
#[role(action = actions::set_weight)]
pub struct SetL1ValidatorWeightTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The manager's order, which `l1_message` opens.
    pub message: Encoded<warp::Message>,
}

/// Adds to an L1 validator's balance.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(38)]
#[codec(bound())]
#[role(rules = l1::increase_balance, complexity = cost::reads_writes::<1, 5>)]
#[role(action = actions::increase_balance)]
pub struct IncreaseL1ValidatorBalanceTx<T: ChainTypes> {
    /// Pays the fee and the balance.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The validator.
    pub validation_id: Id,
    /// The AVAX that is added.
    #[codec(hint = hint::AVAX_AMOUNT)]
    #[role(deposit)]
    pub balance: u64,
}

/// Stops an L1 validator and returns its balance.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(39)]
#[codec(bound())]
#[role(rules = rules::no_memo, complexity = cost::reads_writes::<1, 6>)]
#[role(action = actions::disable)]
pub struct DisableL1ValidatorTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The validator.
    pub validation_id: Id,
    /// Which of its deactivation owners sign.
    pub disable_authorization: Authorization,
}
