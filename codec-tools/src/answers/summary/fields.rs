//! All that a transaction says beyond what the rest of a summary shows.
//!
//! It comes from the schema, so a signer sees every field of a type that this crate has never heard of.

use std::fmt;

use avax_types::{Id, text};
use codec_core::Error;
use codec_inspect::{Inspector, Span};
use serde::Serialize;

use super::shown::Shown;

/// The keys that `fields` leaves out of initial states and operations, as the releases did.
const MOVING_KEYS: [&str; 9] = [
    "typeID",
    "txID",
    "outputIndex",
    "assetID",
    "amount",
    "locktime",
    "threshold",
    "addresses",
    "signatureIndices",
];
/// The most bytes that text shows in hex.
const MAX_SHOWN: usize = 128;

/// One field of a transaction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Field {
    /// Its place, in JSON keys.
    pub path: String,
    /// Its value for people: a date, an amount, quoted text.
    pub meaning: String,
    /// Its bytes in hex.
    pub hex: String,
}

/// The `details` and the `fields` of an unsigned transaction's `bytes`.
pub(super) fn beyond(
    mut shown: Shown,
    inspector: &Inspector,
    bytes: &[u8],
) -> Result<[Vec<Field>; 2], Error> {
    let (mut details, mut fields, mut shown_until) = (Vec::new(), Vec::new(), 0);
    inspector.for_each_span(bytes, |span| {
        if span.offset >= shown_until {
            shown_until = span.offset + shown.take(&span.path, &bytes[span.offset..]).unwrap_or(0);
        }
        if span.offset + span.bytes.len() <= shown_until || is_implied(&span) {
            return;
        }
        let field = Field {
            meaning: meaning(&span),
            hex: text::to_hex(span.bytes),
            path: span.path.clone(),
        };
        fields.extend(is_among_fields(&span).then(|| field.clone()));
        details.push(field);
    })?;
    Ok([details, fields])
}

/// Whether `span` follows from the others: a list's elements show its count, and a value its length.
fn is_implied(Span { offset, bytes, path, type_name, .. }: &Span<'_>) -> bool {
    let is_zero = bytes.iter().all(|byte| *byte == 0);
    match *type_name {
        // An empty element of a list has nothing else to show that it is there.
        "length" => !(is_zero && path.ends_with(']')),
        "count" => !is_zero || ["inputs", "outputs"].contains(&path.as_str()),
        // Every transaction has the same codec version, and so do the messages in the standard ones.
        "u16" => is_zero && (*offset == 0 || path.ends_with(".codecVersion")),
        _ => false,
    }
}

/// Whether `span`, which is among the details, is under `fields` too. Programs rely on that list as it
/// was released for the standard types.
fn is_among_fields(span: &Span<'_>) -> bool {
    let mut keys = span.path.split('.').map(|step| step.split('[').next().unwrap_or(step));
    let (first, last) = (keys.next().unwrap_or_default(), keys.next_back());
    let is_minted = ["initialStates", "operations"].contains(&first);
    let is_repeated = is_minted && last.is_some_and(|last| MOVING_KEYS.contains(&last));
    !(is_repeated || span.path == "typeID" || span.type_name == "length")
}

fn meaning(span: &Span<'_>) -> String {
    let Span { bytes, meaning, .. } = span;
    match (span.type_name, <[u8; 8]>::try_from(*bytes).map(u64::from_be_bytes)) {
        ("count", _) => "none".into(),
        ("length", _) => "empty".into(),
        // A signer compares a time or an amount with the number that they gave.
        ("u64", Ok(number)) if *meaning != number.to_string() => format!("{meaning} ({number})"),
        _ if !meaning.is_empty() => meaning.clone(),
        _ if bytes.len() <= MAX_SHOWN => text::to_hex(bytes),
        _ => format!(
            "{} bytes with the SHA-256 {}",
            bytes.len(),
            text::to_hex(Id::digest(bytes).as_bytes())
        ),
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path, self.meaning)
    }
}
