//! JSON, annotated dumps and specifications for any type that derives `Codec`. All three are made
//! from the type's schema, so none can drift from the bytes.
//!
//! ```
//! use codec_core::Codec;
//! use codec_inspect::{Inspector, Spec, from_json, to_json};
//!
//! #[derive(Codec, Debug, PartialEq)]
//! #[type_id(7)]
//! struct Gift {
//!     amount: u64,
//!     note: String,
//! }
//!
//! let gift = Gift { amount: 5, note: "hi".into() };
//! let json = to_json(&gift)?;
//! assert_eq!(json, r#"{"typeID":7,"type":"Gift","amount":"5","note":"hi"}"#);
//! assert_eq!(from_json::<Gift>(&json)?, gift);
//!
//! let bytes = gift.to_bytes()?;
//! let explanation = Inspector::of::<Gift>().explain(&bytes);
//! assert_eq!((explanation.spans[1].offset, &*explanation.spans[1].path), (4, "amount"));
//!
//! assert_eq!(Spec::of::<Gift>().size_formula(), "14 + len(note)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`to_json`] and [`from_json`] use the defaults. An [`Inspector`] also takes a network, a chain
//! and limits, and works on bytes. [`Json`] and [`as_json`] put the same form inside serde types.

mod explain;
mod inspector;
mod json;
mod scope;
mod spec;
mod walk;

pub use explain::{Explanation, Palette, Span, Table};
pub use inspector::Inspector;
pub use json::{
    Json, JsonError, JsonStyle, MAX_JSON_DEPTH, MAX_JSON_VALUES, TypeScript, as_json, from_json,
    to_json,
};
pub use spec::{Row, Spec, TypeIdRow, leaf_variants, reachable_types, type_ids};
