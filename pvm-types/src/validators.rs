//! Validators and their BLS keys.

use alloc::vec::Vec;

use avax_types::{BlsPublicKey, BlsSignature, Id, Nested, NodeId, hint, preset};
use codec_core::Codec;

use crate::{PChainOwner, rules};

/// Who validates, when, and with what weight.
#[derive(Codec, Nested, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Validator {
    /// The node.
    pub node_id: NodeId,
    /// The Unix time at which it starts.
    #[codec(hint = hint::TIME, draft = preset::NOW)]
    pub start: u64,
    /// The Unix time at which it stops.
    #[codec(hint = hint::TIME)]
    pub end: u64,
    /// Equal to the stake, where there is one.
    #[codec(draft = preset::STAKE_TOTAL)]
    pub weight: u64,
}

/// A validator of a permissioned subnet.
#[derive(Codec, Nested, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SubnetValidator {
    /// Who validates, when, and with what weight.
    #[codec(flatten)]
    pub validator: Validator,
    /// The subnet.
    pub subnet_id: Id,
}

/// One of an L1's first validators.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[role(rules = rules::l1::validator)]
pub struct L1Validator {
    /// The 20 bytes of the node's ID.
    #[codec(hint = hint::NODE_ID)]
    pub node_id: Vec<u8>,
    /// Its weight.
    pub weight: u64,
    /// The AVAX that its continuous fee is taken from.
    #[codec(hint = hint::AVAX_AMOUNT)]
    pub balance: u64,
    /// Its BLS key.
    #[codec(untagged)]
    pub signer: ProofOfPossession,
    /// Who gets what is left of the balance.
    #[codec(draft = preset::FROM)]
    pub remaining_balance_owner: PChainOwner,
    /// Who can stop it.
    #[codec(draft = preset::FROM)]
    pub deactivation_owner: PChainOwner,
}

/// A validator's BLS key, or none.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from)]
#[non_exhaustive]
pub enum ValidatorSigner {
    /// Type 27.
    Empty(EmptySigner),
    /// Type 28.
    ProofOfPossession(ProofOfPossession),
}

/// No BLS key.
#[derive(Codec, Nested, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_id(27)]
pub struct EmptySigner;

/// A BLS key, with proof that its holder has the secret.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(28)]
pub struct ProofOfPossession {
    /// The key.
    pub public_key: BlsPublicKey,
    /// Its signature of itself.
    pub proof_of_possession: BlsSignature,
}
