//! Forms in which bytes stand under keys, among other things: JSON, tables, printed objects.
//!
//! Each form only lists its keys and values. Which of them are the input, and what the rest say
//! about it, is decided in one place, the same for all.

mod chosen;
pub(crate) mod delimited;
mod ethereum;
mod found;
mod header;
mod json;
mod label;
mod printed;
mod table;

pub(crate) use chosen::Chosen;
pub(crate) use found::Found;

use crate::error::Result;

/// None if `text` has no keys.
pub(super) fn parse(text: &str) -> Option<Result<Found>> {
    let forms = [json::parse, table::parse, delimited::parse, printed::list, printed::object];
    forms.into_iter().find_map(|parse| parse(text))
}
