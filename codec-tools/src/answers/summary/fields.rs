//! All that a transaction says beyond what the rest of a summary shows.
//!
//! It comes from the schema, and leaves out only what is known to be shown elsewhere. So a signer
//! sees every field of a type that this crate has never heard of.

use std::fmt;

use avax_types::{Id, text};
use codec_core::Error;
use codec_inspect::{Inspector, Span};
use serde::Serialize;

/// In a list of the parts, the keys that the sections on what moves account for.
const MOVING_KEYS: [&str; 10] = [
    "typeID",
    "txID",
    "outputIndex",
    "assetID",
    "amount",
    "locktime",
    "threshold",
    "addresses",
    "address",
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

/// The fields of an unsigned transaction's `bytes`. `shown` has the keys of the parts that it has.
pub(super) fn beyond_parts(
    inspector: &Inspector,
    bytes: &[u8],
    shown: &[&str],
) -> Result<Vec<Field>, Error> {
    let mut fields = Vec::new();
    inspector.for_each_span(bytes, |span| {
        let mut keys = span.path.split('.').map(|step| step.split('[').next().unwrap_or(step));
        let (first, last) = (keys.next().unwrap_or_default(), keys.next_back());
        let is_empty = || span.bytes.iter().all(|byte| *byte == 0);
        let is_left_out = match (span.type_name, last) {
            ("length", _) => true,
            ("count", None) => !is_empty() || ["inputs", "outputs"].contains(&first),
            ("count", Some(_)) if !is_empty() => true,
            (_, None) => shown.contains(&first) || ["codecVersion", "typeID"].contains(&first),
            (_, Some(last)) => {
                last == "codecVersion" || (shown.contains(&first) && MOVING_KEYS.contains(&last))
            }
        };
        if !is_left_out {
            fields.push(Field {
                meaning: meaning(&span),
                hex: text::to_hex(span.bytes),
                path: span.path,
            });
        }
    })?;
    Ok(fields)
}

fn meaning(span: &Span<'_>) -> String {
    let Span { bytes, meaning, .. } = span;
    match (span.type_name, <[u8; 8]>::try_from(*bytes).map(u64::from_be_bytes)) {
        ("count", _) => "none".into(),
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
