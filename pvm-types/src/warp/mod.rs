//! Warp messages, by which one chain tells another something, signed by its validators.
//!
//! They nest: a [`Message`] holds a [`Payload`], and an [`AddressedCall`] often holds an
//! [`L1Message`]. Each layer is held as bytes, and decoded on request.
//!
//! An EVM chain wraps them once more: see [`UnsignedMessage::from_log_data`] and
//! [`Message::from_storage_keys`].

mod evm;
mod l1;
mod l1_txs;
mod message;
mod uptime;
#[cfg(feature = "bls")]
mod validators;

pub use evm::{PRECOMPILE_ADDRESS, WrappingError};
pub use l1::{
    ConversionData, ConversionValidator, L1Message, L1ValidatorRegistration, L1ValidatorWeight,
    RegisterL1Validator, SubnetToL1Conversion,
};
pub use l1_txs::L1MessageError;
pub use message::{
    AddressedCall, BitSetSignature, Hash, Message, Payload, Signature, UnsignedMessage,
};
pub use uptime::ValidatorUptime;
#[cfg(feature = "bls")]
pub use validators::{Validator, ValidatorSet, ValidatorSetError, Verification};
