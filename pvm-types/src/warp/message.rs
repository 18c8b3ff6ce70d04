use alloc::vec::Vec;

use avax_types::{BlsSignature, CODEC_VERSION, Id, MAX_NETWORK_MESSAGE_SIZE, NetworkId};
use codec_core::{Codec, Encoded, Error};

use super::L1Message;

/// What a chain's validators sign.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, rename = "WarpUnsignedMessage")]
pub struct UnsignedMessage {
    /// The network.
    pub network_id: NetworkId,
    /// The chain that says it.
    pub source_chain_id: Id,
    /// What it says.
    pub payload: Encoded<Payload>,
}

/// A signed warp message.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_NETWORK_MESSAGE_SIZE, rename = "WarpMessage")]
pub struct Message {
    /// What is signed.
    #[codec(flatten)]
    pub unsigned: UnsignedMessage,
    /// Who signed it.
    pub signature: Signature,
}

/// Any signature of a warp message.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, rename = "WarpSignature")]
#[non_exhaustive]
pub enum Signature {
    /// Type 0.
    BitSet(BitSetSignature),
}

/// The aggregate signature of some of a chain's validators.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
pub struct BitSetSignature {
    /// A big-endian number with bit `n` set if validator `n` signed.
    pub signers: Vec<u8>,
    /// The aggregate.
    pub signature: BlsSignature,
}

/// What a warp message says.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = 24 * 1024, from, rename = "WarpPayload")]
#[non_exhaustive]
pub enum Payload {
    /// Type 0.
    Hash(Hash),
    /// Type 1.
    AddressedCall(AddressedCall),
}

/// Vouches for a hash, such as a block's.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
pub struct Hash {
    /// The hash.
    pub hash: Id,
}

/// Bytes from an address on the source chain.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(1)]
pub struct AddressedCall {
    /// The sender, or nothing if it is the chain itself.
    pub source_address: Vec<u8>,
    /// Any bytes. To and from the P-Chain they are an L1 message, and a node's word on
    /// uptime is a [`ValidatorUptime`](super::ValidatorUptime).
    pub payload: Encoded<L1Message>,
}

impl UnsignedMessage {
    /// The hash of its bytes.
    pub fn id(&self) -> Result<Id, Error> {
        Id::of(self)
    }
}

impl Message {
    /// The ID of its unsigned message, which is the same whoever signed.
    pub fn id(&self) -> Result<Id, Error> {
        self.unsigned.id()
    }
}
