//! Signing transactions, in one step or in several, and checking who signed.
//!
//! **To sign, call [`Tx::sign`](crate::Tx::sign) with each [`Signer`].** A funded transaction, or one
//! from [`Tx::new`](crate::Tx::new), starts with signatures that are all zero. Between signers it is an
//! ordinary transaction, so it can be turned to bytes and passed on.
//!
//! The other methods of `Tx` are for when that cannot be done:
//!
//! | when | call |
//! |---|---|
//! | The key is elsewhere, and a signature comes back | `add_loose_signature`, or `add_signature` to take only the network's form |
//! | Owners have each signed a copy | `merge_signatures` |
//! | An Ethereum wallet signs, on Flare | `sign_as` |
//! | There are no UTXOs, but you know the places | `sign_at` or `set_signature`, which cannot check the owner |

mod aliases;
#[cfg(feature = "secp256k1")]
mod curve;
#[cfg(feature = "secp256k1")]
mod key;
#[cfg(feature = "secp256k1")]
mod loose;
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
#[cfg(feature = "secp256k1")]
pub use loose::LooseSignature;
pub use sign::{SignError, SignaturePlace};
pub use signature::SignatureError;
pub use signer::{HashForm, Signer, SignerError, SigningHash, SigningRequest};
pub(crate) use slot::{Slot, Slots, Subject};
pub use spent::{Signatory, Spent};
