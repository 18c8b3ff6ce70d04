//! Outputs, inputs and credentials.

use avax_types::secp256k1::{self, TransferInput, TransferOutput};
use avax_types::{CredentialType, InputType, OutputType, hint};
use codec_core::Codec;

use crate::rules::LOCKTIME_ZERO;

/// What an output or a UTXO holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType, hint = hint::P_CHAIN)]
#[non_exhaustive]
pub enum Output {
    /// Type 7.
    Transfer(TransferOutput),
    /// Type 22.
    StakeableLock(StakeableLockOut),
}

/// What an input holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn InputType)]
#[non_exhaustive]
pub enum Input {
    /// Type 5.
    Transfer(TransferInput),
    /// Type 21.
    StakeableLock(StakeableLockIn),
}

/// Any credential.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn CredentialType)]
#[non_exhaustive]
pub enum Credential {
    /// Type 9.
    Secp256k1(secp256k1::Credential),
}

/// Spends a [`StakeableLockOut`] while it is locked.
#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(21)]
#[role(rules = |lock, checker| checker.above_zero(LOCKTIME_ZERO, "locktime", lock.locktime))]
pub struct StakeableLockIn {
    /// The same as the UTXO's.
    #[codec(hint = hint::TIME)]
    #[role(stake_locktime)]
    pub locktime: u64,
    /// Its amount, and who signs.
    pub input: TransferInput,
}

/// An output that can be staked, but not otherwise spent, until a time.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(22)]
#[codec(hint = hint::P_CHAIN)]
#[role(input = |lock, input| StakeableLockIn { locktime: lock.locktime, input })]
#[role(rules = |lock, checker| checker.above_zero(LOCKTIME_ZERO, "locktime", lock.locktime))]
pub struct StakeableLockOut {
    /// The Unix time at which the lock ends.
    #[codec(hint = hint::TIME)]
    #[role(stake_locktime)]
    pub locktime: u64,
    /// Its amount and owners.
    #[codec(hint = hint::OF_PLAIN_OUTPUT)]
    pub output: TransferOutput,
}
