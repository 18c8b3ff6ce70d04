//! All that a transaction says beyond what the rest of a summary shows.
//!
//! It comes from the schema, and leaves out only what is known to be shown elsewhere. So a signer
//! sees every field of a type that this crate has never heard of.

use std::fmt;

use avax_types::{ChainTypes, Id, Network, Parts, TxType, text};
use codec_core::{Codec, Error};
use codec_inspect::{Inspector, Span};
use serde::Serialize;

use crate::kind::GENESIS_TX_LIMITS;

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

#[derive(Serialize)]
pub(super) struct Field {
    path: String,
    /// For people: a date, an amount, quoted text.
    meaning: String,
    hex: String,
}

pub(super) fn beyond_parts<T: ChainTypes>(
    unsigned: &T::UnsignedTx,
    network: &Network,
) -> Result<Vec<Field>, Error> {
    let (bytes, shown) =
        (unsigned.to_bytes_with(GENESIS_TX_LIMITS)?, shown_keys(&unsigned.parts()));
    let inspector = Inspector::of::<T::UnsignedTx>()
        .with_chain(T::CHAIN)
        .with_network(network.clone())
        .with_limits(GENESIS_TX_LIMITS);
    let mut fields = Vec::new();
    inspector.for_each_span(&bytes, |span| {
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

/// The keys of what `parts` really has. A field under another's usual key is still shown.
fn shown_keys<T: ChainTypes>(parts: &Parts<'_, T>) -> Vec<&'static str> {
    let keys = [
        ("networkID", parts.target.is_some()),
        ("inputs", !parts.inputs().is_empty() || !parts.debits.is_empty()),
        ("outputs", !parts.outputs().is_empty() || !parts.credits.is_empty()),
        ("sourceChain", parts.source_chain.is_some() && !parts.imported_inputs.is_empty()),
        ("importedInputs", !parts.imported_inputs.is_empty()),
        (
            "destinationChain",
            parts.destination_chain.is_some() && !parts.exported_outputs.is_empty(),
        ),
        ("exportedOutputs", !parts.exported_outputs.is_empty()),
        ("stake", !parts.stake.is_empty()),
        ("initialStates", !parts.initial_states.is_empty()),
        ("operations", !parts.operations.is_empty()),
    ];
    keys.into_iter().filter_map(|(key, is_shown)| is_shown.then_some(key)).collect()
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
