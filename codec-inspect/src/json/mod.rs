//! The JSON form. It is made from a value's bytes and turned back into bytes, so a type needs no
//! code of its own for it.

mod error;
mod keys;
mod object;
mod read;
mod tree;
mod typescript;
mod with_serde;
mod write;

use codec_core::{Codec, CodecOwned, Error, Pack};
pub use error::JsonError;
pub use tree::{MAX_JSON_DEPTH, MAX_JSON_VALUES};
pub use typescript::TypeScript;
pub use with_serde::{Json, as_json};
pub use write::JsonStyle;

use self::tree::Document;
use crate::Inspector;

/// A value's JSON, on one line. Addresses with no `networkID` around them are shown for mainnet.
pub fn to_json<T: Pack + ?Sized>(value: &T) -> Result<String, Error> {
    Inspector::of::<T>().to_json(&value.to_bytes()?, JsonStyle::Compact)
}

/// Reads a value from its JSON.
pub fn from_json<T: CodecOwned>(json: &str) -> Result<T, JsonError> {
    value_of(&Document::parse(json)?)
}

fn value_of<T: CodecOwned>(document: &Document<'_>) -> Result<T, JsonError> {
    Ok(T::from_bytes(&Inspector::of::<T>().unchecked_bytes(document)?)?)
}
