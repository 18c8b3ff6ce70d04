//! Signing transactions, in one step or in several, and checking who signed.
//!
//! [`Tx::new`](crate::Tx::new) makes a transaction whose signatures are all zero. Each
//! [`sign`](crate::Tx::sign) fills in those of one [`Signer`]. In between it is an ordinary
//! transaction, so it can be turned to bytes and passed to the next signer.

mod aliases;
#[cfg(feature = "secp256k1")]
mod curve;
#[cfg(feature = "secp256k1")]
mod key;
#[cfg(feature = "secp256k1")]
mod recovery;
mod sign;
mod signature;
mod signer;
mod slot;
mod spent;
#[cfg(feature = "secp256k1")]
mod verify;

pub(crate) use aliases::Aliases;
#[cfg(feature = "secp256k1")]
pub use key::{PrivateKey, PublicKey};
pub use sign::{SignError, SignaturePlace};
pub use signature::SignatureError;
pub use signer::{HashForm, Signer, SignerError, SigningHash, SigningRequest};
pub(crate) use slot::{Slot, Slots, Subject};
pub use spent::{Signatory, Spent};
