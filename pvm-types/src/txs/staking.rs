//! Validating and delegating with a stake.

use alloc::vec::Vec;

use avax_types::{Base, ChainTypes, Id, TransferableOutput, TxType, hint, preset};
use codec_core::{Codec, List};

use crate::rules::{self, staking};
use crate::{Authorization, Owner, Validator, ValidatorSigner, actions, cost};

/// Staked outputs: of one asset, sorted by their bytes.
pub type Stake<T> = List<TransferableOutput<T>>;

/// Adds a validator with no BLS key to the primary network. Refused today.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(12)]
#[codec(bound())]
#[role(rules = staking::add_validator, complexity = cost::unpriced)]
#[role(action = actions::add_validator)]
pub struct AddValidatorTx<T: ChainTypes> {
    /// Pays the stake.
    #[codec(flatten)]
    pub base: Base<T>,
    /// Who validates, when, and with what weight.
    pub validator: Validator,
    /// Comes back when staking ends.
    #[codec(draft = preset::STAKE)]
    pub stake: Stake<T>,
    /// Who gets the rewards.
    #[codec(draft = preset::FROM)]
    pub rewards_owner: Owner,
    /// Its cut of delegators' rewards, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub shares: u32,
}

/// Delegates to a validator of the primary network. Refused today.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(14)]
#[codec(bound())]
#[role(rules = staking::add_delegator, complexity = cost::unpriced)]
#[role(action = actions::add_delegator)]
pub struct AddDelegatorTx<T: ChainTypes> {
    /// Pays the stake.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The validator, and when and how much is delegated.
    pub validator: Validator,
    /// Comes back when staking ends.
    #[codec(draft = preset::STAKE)]
    pub stake: Stake<T>,
    /// Who gets the rewards.
    #[codec(draft = preset::FROM)]
    pub rewards_owner: Owner,
}

/// Moved the chain's clock, before blocks had a time.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(19)]
#[role(rules = rules::node_only, complexity = cost::unpriced)]
#[role(action = actions::advance_time)]
pub struct AdvanceTimeTx {
    /// The new Unix time.
    #[codec(hint = hint::TIME)]
    pub time: u64,
}

/// Ends a validation or delegation. Nodes issue it themselves.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(20)]
#[role(rules = rules::node_only, complexity = cost::unpriced)]
#[role(action = actions::reward)]
pub struct RewardValidatorTx {
    /// The transaction that began it.
    pub tx_id: Id,
}

/// Adds a validator to the primary network or to an elastic subnet.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(25)]
#[codec(bound())]
#[role(rules = staking::validate, complexity = |tx| cost::staker(1, &tx.signer))]
#[role(action = actions::validate)]
pub struct AddPermissionlessValidatorTx<T: ChainTypes> {
    /// Pays the stake and the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// Who validates, when, and with what weight.
    pub validator: Validator,
    /// Zero for the primary network.
    #[codec(draft = preset::ZERO)]
    pub subnet_id: Id,
    /// A BLS key on the primary network, and none on a subnet.
    pub signer: ValidatorSigner,
    /// Comes back when staking ends.
    #[codec(draft = preset::STAKE)]
    pub stake: Stake<T>,
    /// Who gets the rewards for validating.
    #[codec(draft = preset::FROM)]
    pub validation_rewards_owner: Owner,
    /// Who gets its cut of delegators' rewards.
    #[codec(draft = preset::FROM)]
    pub delegation_rewards_owner: Owner,
    /// That cut, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub shares: u32,
}

/// Delegates to a validator of the primary network or of an elastic subnet.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(26)]
#[codec(bound())]
#[role(rules = staking::delegate, complexity = cost::reads_writes::<1, 2>)]
#[role(action = actions::delegate)]
pub struct AddPermissionlessDelegatorTx<T: ChainTypes> {
    /// Pays the stake and the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The validator, and when and how much is delegated.
    pub validator: Validator,
    /// Zero for the primary network.
    #[codec(draft = preset::ZERO)]
    pub subnet_id: Id,
    /// Comes back when staking ends.
    #[codec(draft = preset::STAKE)]
    pub stake: Stake<T>,
    /// Who gets the rewards.
    #[codec(draft = preset::FROM)]
    pub rewards_owner: Owner,
}

/// Adds a validator to the primary network whose stake renews at the end of each period.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(40)]
#[codec(bound())]
#[role(rules = staking::auto_renew, complexity = |tx| cost::staker(0, &tx.signer))]
#[role(action = actions::auto_renew)]
pub struct AddAutoRenewedValidatorTx<T: ChainTypes> {
    /// Pays the stake and the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The 20 bytes of the node's ID.
    #[codec(hint = hint::NODE_ID)]
    pub node_id: Vec<u8>,
    /// Its BLS key.
    pub signer: ValidatorSigner,
    /// Comes back when staking ends.
    #[codec(draft = preset::STAKE)]
    pub stake: Stake<T>,
    /// Who gets the rewards for validating.
    #[codec(draft = preset::FROM)]
    pub validation_rewards_owner: Owner,
    /// Who gets its cut of delegators' rewards.
    #[codec(draft = preset::FROM)]
    pub delegation_rewards_owner: Owner,
    /// Who can change its settings.
    #[codec(draft = preset::FROM)]
    pub validator_authority: Owner,
    /// Its cut of delegators' rewards, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub delegation_shares: u32,
    /// How much of its rewards is staked again, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub auto_compound_reward_shares: u32,
    /// In seconds.
    #[codec(hint = hint::DURATION)]
    pub period: u64,
}

/// Changes the settings of an auto-renewed validator.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(41)]
#[codec(bound())]
#[role(rules = staking::set_auto_renewal, complexity = cost::reads_writes::<1, 1>)]
#[role(action = actions::set_auto_renewal)]
pub struct SetAutoRenewedValidatorConfigTx<T: ChainTypes> {
    /// Pays the fee.
    #[codec(flatten)]
    pub base: Base<T>,
    /// The transaction that added it.
    pub tx_id: Id,
    /// Which of its authority sign.
    pub auth: Authorization,
    /// How much of its rewards is staked again, in millionths.
    #[codec(hint = hint::MILLIONTHS)]
    pub auto_compound_reward_shares: u32,
    /// In seconds. With 0 it stops at the end of the current period.
    #[codec(hint = hint::DURATION)]
    pub period: u64,
}

/// Ends a period of an auto-renewed validator. Nodes issue it themselves.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(42)]
#[role(rules = staking::reward_auto_renewed, complexity = cost::unpriced)]
#[role(action = actions::reward_auto_renewed)]
pub struct RewardAutoRenewedValidatorTx {
    /// The transaction that added it.
    pub tx_id: Id,
    /// The Unix time at which the period ends.
    #[codec(hint = hint::TIME)]
    pub timestamp: u64,
}
