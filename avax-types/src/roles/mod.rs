//! What a type must say about itself to be an output, an input, a credential or a transaction.

pub(crate) mod chain_types;
pub(crate) mod consent;
#[doc(hidden)]
mod field_types;
#[doc(hidden)]
mod nested;
pub(crate) mod packed;
pub(crate) mod parts;
pub(crate) mod parts_mut;
#[doc(hidden)]
pub mod private;
pub(crate) mod survey;
pub(crate) mod tx_type;
