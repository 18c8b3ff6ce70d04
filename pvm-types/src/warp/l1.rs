//! What an L1's manager and the P-Chain tell each other.

use alloc::vec::Vec;

use avax_types::{BlsPublicKey, CODEC_VERSION, Id, MAX_NETWORK_MESSAGE_SIZE, hint};
use codec_core::{Codec, Error};

use crate::PChainOwner;

/// Any L1 message.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, from)]
#[non_exhaustive]
pub enum L1Message {
    /// Type 0.
    SubnetToL1Conversion(SubnetToL1Conversion),
    /// Type 1.
    RegisterL1Validator(RegisterL1Validator),
    /// Type 2.
    L1ValidatorRegistration(L1ValidatorRegistration),
    /// Type 3.
    L1ValidatorWeight(L1ValidatorWeight),
}

/// The P-Chain reports that a subnet became an L1.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
pub struct SubnetToL1Conversion {
    /// The ID of its [`ConversionData`].
    pub id: Id,
}

/// The manager approves a validator.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
pub struct RegisterL1Validator {
    /// The L1.
    pub subnet_id: Id,
    /// The 20 bytes of the node's ID.
    #[codec(hint = hint::NODE_ID)]
    pub node_id: Vec<u8>,
    /// The node's key.
    pub bls_public_key: BlsPublicKey,
    /// The Unix time at which the approval lapses.
    #[codec(hint = hint::TIME)]
    pub expiry: u64,
    /// Who gets what is left of its balance.
    pub remaining_balance_owner: PChainOwner,
    /// Who can stop it.
    pub disable_owner: PChainOwner,
    /// Its weight.
    pub weight: u64,
}

/// The P-Chain reports whether a validator is registered.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(2)]
pub struct L1ValidatorRegistration {
    /// The validator.
    pub validation_id: Id,
    /// If false, it is not and never can be.
    pub registered: bool,
}

/// The manager sets a validator's weight, or the P-Chain reports it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(3)]
pub struct L1ValidatorWeight {
    /// The validator.
    pub validation_id: Id,
    /// Orders the changes to it.
    pub nonce: u64,
    /// Its weight.
    pub weight: u64,
}

/// What a conversion's ID is the hash of.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE)]
pub struct ConversionData {
    /// The subnet.
    pub subnet_id: Id,
    /// The chain that the manager is on.
    pub manager_chain_id: Id,
    /// The manager's address there.
    pub manager_address: Vec<u8>,
    /// The first validators.
    pub validators: Vec<ConversionValidator>,
}

/// One of an L1's first validators, as its manager learns of it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ConversionValidator {
    /// The 20 bytes of the node's ID.
    #[codec(hint = hint::NODE_ID)]
    pub node_id: Vec<u8>,
    /// The node's key.
    pub bls_public_key: BlsPublicKey,
    /// Its weight.
    pub weight: u64,
}

impl RegisterL1Validator {
    /// The ID by which the validator is known from now on: the hash of this as an [`L1Message`].
    pub fn validation_id(&self) -> Result<Id, Error> {
        Id::of(&(CODEC_VERSION, self))
    }
}

impl ConversionData {
    /// The conversion's ID.
    pub fn id(&self) -> Result<Id, Error> {
        Id::of(self)
    }

    /// The IDs by which its validators are known, in their order.
    pub fn validation_ids(&self) -> impl Iterator<Item = Id> {
        let id = |index: u32| Id::digest_parts(&[self.subnet_id.as_bytes(), &index.to_be_bytes()]);
        (0..).map(id).take(self.validators.len())
    }
}
