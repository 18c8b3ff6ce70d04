//! The P-Chain's own rules, beside those of [`avax_types::rules`].

mod bls;
mod bounds;
mod common;
pub(crate) mod l1;
mod message;
pub(crate) mod staking;
pub(crate) mod subnet;

pub use avax_types::rules::*;
pub(crate) use common::{no_memo, node_only};

/// A stakeable lock's locktime is above 0.
pub const LOCKTIME_ZERO: Rule = Rule::new("locktime-zero");
/// A validator's weight is above 0.
pub const WEIGHT_ZERO: Rule = Rule::new("weight-zero");
/// A staker's weight equals its stake.
pub const WEIGHT_MISMATCH: Rule = Rule::new("weight-mismatch");
/// A staker has a staked output.
pub const NO_STAKE: Rule = Rule::new("no-stake");
/// A stake is of one asset, and for types 12, 14 and 40 of AVAX. Warning: for 25 and 26 it is AVAX
/// exactly on the primary network.
pub const STAKED_ASSET: Rule = Rule::new("staked-asset");
/// A share is at most 1,000,000 millionths.
pub const SHARES_TOO_HIGH: Rule = Rule::new("shares-too-high");
/// A node ID is 20 bytes, and for types 25, 35 and 40 not zero. Warning: nor for 13, 23 and 26.
pub const NODE_ID: Rule = Rule::new("node-id");
/// A validator has a BLS key exactly if it validates the primary network.
pub const BLS_KEY: Rule = Rule::new("bls-key");
/// A proof of possession is its key's signature of itself. For type 36 this is a warning.
pub const PROOF_OF_POSSESSION: Rule = Rule::new("proof-of-possession");
/// An auto-renewed validator starts with a period.
pub const PERIOD_ZERO: Rule = Rule::new("period-zero");
/// Types 41 and 42 name a transaction.
pub const TX_ID_ZERO: Rule = Rule::new("tx-id-zero");
/// Type 42 has a timestamp.
pub const TIMESTAMP_ZERO: Rule = Rule::new("timestamp-zero");
/// A subnet's transaction does not name the primary network.
pub const PRIMARY_NETWORK: Rule = Rule::new("primary-network");
/// A chain's name is at most 128 ASCII letters, digits and spaces.
pub const CHAIN_NAME: Rule = Rule::new("chain-name");
/// A chain's VM ID is not zero.
pub const VM_ID_ZERO: Rule = Rule::new("vm-id-zero");
/// A chain's feature extensions are ascending and unique.
pub const FX_IDS_UNSORTED: Rule = Rule::new("fx-ids-unsorted");
/// A chain's genesis is at most 1 MiB.
pub const GENESIS_TOO_LONG: Rule = Rule::new("genesis-too-long");
/// An elastic subnet's asset is not AVAX.
pub const SUBNET_ASSET: Rule = Rule::new("subnet-asset");
/// An elastic subnet's supplies, stakes, rates and durations are in range and in order.
pub const SUBNET_PARAMETER: Rule = Rule::new("subnet-parameter");
/// An L1 manager's address is at most 4,096 bytes. For the sender of a warp message, this is a
/// warning.
pub const MANAGER_ADDRESS_TOO_LONG: Rule = Rule::new("manager-address-too-long");
/// A conversion has a validator.
pub const NO_VALIDATORS: Rule = Rule::new("no-validators");
/// A conversion's validators are ascending and unique by node ID.
pub const VALIDATORS_UNSORTED: Rule = Rule::new("validators-unsorted");
/// What type 38 adds to a balance is above 0.
pub const BALANCE_ZERO: Rule = Rule::new("balance-zero");
/// Warning: types 36 and 37 carry the L1 message that they take, with valid contents.
pub const L1_MESSAGE: Rule = Rule::new("l1-message");
/// Warning: today a memo must be empty.
pub const MEMO_RETIRED: Rule = Rule::new("memo-retired");
/// Warning: types 12, 14 and 24 are refused today.
pub const TYPE_RETIRED: Rule = Rule::new("type-retired");
/// Warning: types 19, 20 and 42 come only from nodes.
pub const NODE_ONLY: Rule = Rule::new("node-only");
/// Warning: types 40 and 41 need the Helicon upgrade.
pub const UPGRADE_INACTIVE: Rule = Rule::new("upgrade-inactive");
/// Warning: a stake on the primary network is within the network's bounds.
pub const STAKE_AMOUNT: Rule = Rule::new("stake-amount");
/// Warning: a validator of the primary network takes at least the network's least cut.
pub const SHARES_TOO_LOW: Rule = Rule::new("shares-too-low");
/// A stake lasts as long as the network allows. `check` warns of a period; the time from now to an
/// end is for `preflight`.
pub const STAKE_DURATION: Rule = Rule::new("stake-duration");
/// Warning: a warp message has a signer, a set of signers with no padding, and a signature that is a
/// point of the curve.
pub const WARP_SIGNATURE: Rule = Rule::new("warp-signature");
/// A warp message's bits have no leading zero byte, and name only keys that the validators have.
pub const WARP_SIGNERS: Rule = Rule::new("warp-signers");
/// At least 67% of the validators' weight signed a warp message, and at least one of them.
pub const WARP_QUORUM: Rule = Rule::new("warp-quorum");
/// `preflight`: a registration expires after now, and within a day.
pub const MESSAGE_EXPIRY: Rule = Rule::new("message-expiry");
