//! The wire types that every chain shares.

pub mod proposer;
pub mod secp256k1;
pub(crate) mod transferable;
pub(crate) mod tx;
