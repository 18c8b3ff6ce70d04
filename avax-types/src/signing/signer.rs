use alloc::boxed::Box;
use alloc::vec::Vec;

use codec_core::{Codec, Error, Limits, Pack};

use crate::names::byte_array::{byte_array, hex_text};
use crate::secp256k1::Signature;
use crate::{Address, CODEC_VERSION, EthAddress, Id};

/// Whatever holds a key: `PrivateKey`, a hardware wallet, a remote service.
///
/// One that cannot block takes a [`SigningRequest`] away and comes back to
/// [`Tx::set_signature`](crate::Tx::set_signature).
pub trait Signer {
    /// The address of its key.
    fn address(&self) -> Address;

    /// The C-Chain account of its key, which is needed only to export from that chain.
    fn eth_address(&self) -> Option<EthAddress> {
        None
    }

    /// Signs the request's hash. [`Signature::from_slice`] checks what a device returns.
    fn sign(&self, request: &SigningRequest) -> Result<Signature, SignerError>;
}

/// A [`Signer`]'s own reason for failing.
pub type SignerError = Box<dyn core::error::Error + Send + Sync>;

byte_array! {
    /// The SHA-256 that is signed. Its text form is `0x` hex.
    SigningHash, 32
}
hex_text!(SigningHash);

/// What a transaction's signers sign.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SigningRequest {
    bytes: Vec<u8>,
    hash: SigningHash,
}

/// Frames an unsigned transaction itself, so that the bytes are right even if its type is not
/// declared as a message.
#[derive(Codec)]
#[codec(version = CODEC_VERSION)]
struct Unsigned<U>(U);

impl SigningRequest {
    pub(crate) fn new(unsigned_tx: &impl Pack, max_size: usize) -> Result<Self, Error> {
        let bytes = Unsigned(unsigned_tx).to_bytes_with(Limits::new().with_max_size(max_size))?;
        Ok(Self::of_bytes(bytes))
    }

    pub(super) fn of_bytes(bytes: Vec<u8>) -> Self {
        SigningRequest { hash: SigningHash(Id::digest(&bytes).into()), bytes }
    }

    /// The codec version and the unsigned transaction, for a signer that shows what it signs. For
    /// a [`Consent`](crate::Consent) over a message of its own, that message.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The SHA-256 of the bytes.
    pub fn hash(&self) -> SigningHash {
        self.hash
    }
}
