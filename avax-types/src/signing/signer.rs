use alloc::boxed::Box;
use alloc::vec::Vec;

use codec_core::{Codec, Error, Limits, Pack};

use crate::names::byte_array::{byte_array, hex_text};
use crate::secp256k1::Signature;
use crate::{Address, CODEC_VERSION, EthAddress, Id};

/// Whatever holds a key: `PrivateKey`, a hardware wallet, a remote service.
///
/// One that cannot block takes a [`SigningRequest`] away and comes back to
/// `Tx::add_loose_signature`.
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
    /// The hash that is signed. Its text form is `0x` hex.
    SigningHash, 32
}
hex_text!(SigningHash);

/// How the hash that is signed comes from the bytes. Nothing in a signature tells which it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HashForm {
    /// Their SHA-256.
    Plain,
    /// What an Ethereum wallet signs for a message: here that SHA-256 as 64 small hex digits, with
    /// no `0x`. Flare takes it.
    EthereumMessage,
}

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

    /// The same request, with its hash in `form`.
    #[cfg(feature = "secp256k1")]
    pub fn in_form(self, form: HashForm) -> Self {
        SigningRequest { hash: form.hash(&self.bytes), ..self }
    }

    /// The codec version and the unsigned transaction, for a signer that shows what it signs. For
    /// a [`Consent`](crate::Consent) over a message of its own, that message.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The SHA-256 of the bytes, unless the request was put in another [`HashForm`].
    pub fn hash(&self) -> SigningHash {
        self.hash
    }
}

#[cfg(feature = "secp256k1")]
impl HashForm {
    pub(super) fn hash(self, bytes: &[u8]) -> SigningHash {
        use sha3::{Digest, Keccak256};

        let plain = Id::digest(bytes);
        match self {
            HashForm::Plain => SigningHash(plain.into()),
            HashForm::EthereumMessage => {
                let prefixed = Keccak256::new_with_prefix(b"\x19Ethereum Signed Message:\n64");
                SigningHash(
                    prefixed
                        .chain_update(&crate::text::to_hex(plain.as_ref())[2..])
                        .finalize()
                        .into(),
                )
            }
        }
    }
}
