//! IDs, addresses, keys and amounts, with their text forms.

pub(crate) mod address;
pub(crate) mod amount;
pub(crate) mod bls;
pub(crate) mod byte_array;
pub mod hint;
pub(crate) mod id;
pub(crate) mod letters;
pub mod preset;
pub mod text;
