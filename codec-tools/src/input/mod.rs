//! The first stage: bytes, from whatever form people hold them in, and the clues around them.
//!
//! Each form is told by its own marks, and text that fits none is an error. Nothing here knows what
//! the bytes mean.

mod attachment;
mod clues;
mod content;
mod digits;
mod dump;
mod encoding;
pub(crate) mod foreign;
mod item;
pub(crate) mod json;
mod keyed;
mod keys;
pub(crate) mod kind_name;
mod limits;
mod lines;
mod literal;
mod members;
mod name;
pub mod notation;
pub(crate) mod returned;
mod signatures;
mod source_code;
mod stream;
mod text;
mod value;

pub use attachment::Attachment;
pub(crate) use clues::{Clues, Spelling};
pub(crate) use content::{Content, parse};
pub(crate) use item::Item;
pub(crate) use keyed::Chosen;
pub use keys::read_keys;
pub(crate) use keys::wiping_the_stack;
pub(crate) use lines::Taken;
pub use lines::{Batch, Lines};
pub(crate) use members::{Members, bad_json};
pub(crate) use name::{Name, refuse_key};
pub(crate) use signatures::Signatures;
pub(crate) use stream::read_all;
pub(crate) use text::{simplified, unframe};
pub use value::looks_like_data;
