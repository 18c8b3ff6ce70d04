//! Subnets, their validators and their chains.

use alloc::string::String;
use alloc::vec::Vec;

use avax_types::{Base, ChainTypes, Id, NodeId, TxType, hint, preset, sorting};
use codec_core::Codec;

use crate::rules::{self, subnet};
use crate::{Authorization, Owner, SubnetValidator, actions, cost};

/// Adds a validator to a permissioned subnet.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(13)]
#[codec(bound())]
#[role(rules = subnet::add_validator, complexity = cost::reads_writes::<3, 3>)]
#[role(action = actions::add_subnet_validator)]
pub struct AddSubnetValidatorTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// Who validates which subnet, when, and with what weight.
    pub validator: SubnetValidator,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
}

/// Creates a chain, whose ID is that of the transaction.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(15)]
#[codec(bound())]
#[role(rules = subnet::create_chain, complexity = cost::reads_writes::<3, 1>)]
#[role(sort = |tx| sorting::sort(&mut tx.fx_ids))]
#[role(action = actions::create_chain)]
pub struct CreateChainTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The subnet that validates it.
    pub subnet_id: Id,
    /// At most 128 ASCII letters, digits and spaces.
    pub chain_name: String,
    /// The virtual machine that runs it.
    pub vm_id: Id,
    /// Its feature extensions, ascending and unique.
    pub fx_ids: Vec<Id>,
    /// Its genesis, in its machine's own format.
    #[codec(hint = hint::TEXT, draft = preset::REQUIRED)]
    pub genesis_data: Vec<u8>,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
}

/// Creates a subnet, whose ID is that of the transaction.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(16)]
#[codec(bound())]
#[role(rules = rules::no_memo, complexity = cost::reads_writes::<0, 1>)]
#[role(action = actions::create_subnet)]
pub struct CreateSubnetTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// Who controls it.
    pub owner: Owner,
}

/// Removes a validator from a permissioned subnet.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(23)]
#[codec(bound())]
#[role(rules = subnet::remove_validator, complexity = cost::reads_writes::<1, 3>)]
#[role(action = actions::remove_subnet_validator)]
pub struct RemoveSubnetValidatorTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The validator.
    pub node_id: NodeId,
    /// The subnet.
    pub subnet_id: Id,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
}

/// Makes a subnet elastic, with staking in an asset of its own. Refused today.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(24)]
#[codec(bound())]
#[role(rules = subnet::transform, complexity = cost::unpriced)]
#[role(action = actions::transform_subnet)]
pub struct TransformSubnetTx<T: ChainTypes> {
    /// Pays the fee and the supply that rewards come from.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The subnet.
    pub subnet_id: Id,
    /// What is staked.
    pub asset_id: Id,
    /// How much of the asset there is at first.
    #[codec(hint = hint::AMOUNT)]
    pub initial_supply: u64,
    /// How much there is once all rewards are paid.
    #[codec(hint = hint::AMOUNT)]
    pub maximum_supply: u64,
    /// The reward rate for the shortest stake, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub min_consumption_rate: u64,
    /// The reward rate for the longest stake, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub max_consumption_rate: u64,
    /// The least that a validator stakes.
    #[codec(hint = hint::AMOUNT)]
    pub min_validator_stake: u64,
    /// The most that a validator has, delegations included.
    #[codec(hint = hint::AMOUNT)]
    pub max_validator_stake: u64,
    /// In seconds.
    #[codec(hint = hint::DURATION)]
    pub min_stake_duration: u32,
    /// In seconds.
    #[codec(hint = hint::DURATION)]
    pub max_stake_duration: u32,
    /// The least cut that a validator takes, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub min_delegation_fee: u32,
    /// The least that a delegator stakes.
    #[codec(hint = hint::AMOUNT)]
    pub min_delegator_stake: u64,
    /// How many times its own stake a validator's weight can reach.
    pub max_validator_weight_factor: u8,
    /// The uptime that earns a reward, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub uptime_requirement: u32,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
}

/// Gives a subnet a new owner.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(33)]
#[codec(bound())]
#[role(rules = subnet::transfer_ownership, complexity = cost::reads_writes::<1, 1>)]
#[role(action = actions::transfer_ownership)]
pub struct TransferSubnetOwnershipTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The subnet.
    pub subnet_id: Id,
    /// Which of the subnet's owners sign.
    pub subnet_authorization: Authorization,
    /// Who controls it from now on.
    pub new_owner: Owner,
}
