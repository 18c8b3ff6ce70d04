//! Signatures that a wallet's file keeps beside a transaction's bytes.

use avax_types::MAX_NETWORK_MESSAGE_SIZE;
use avax_types::secp256k1::Signature;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::members::Members;
use crate::error::{Code, Result};

#[derive(Clone, Debug)]
pub(crate) struct Signatures {
    /// The key that they stand under.
    pub(crate) key: &'static str,
    /// In the order of the credentials. Those that are missing are zeros.
    pub(crate) list: Vec<Signature>,
    /// How many each credential has, if the file says.
    pub(crate) counts: Option<Vec<usize>>,
}

impl Signatures {
    /// Reads avalanchejs's `credentials`, or the `signatures` of a request to Rosetta's
    /// `/construction/combine`. None if `object` has neither.
    pub(super) fn of(object: &Members<'_>) -> Option<Result<Self>> {
        #[derive(Deserialize)]
        struct Rosetta<'j> {
            hex_bytes: &'j str,
        }

        if let Some(json) = object.get("credentials") {
            return Some(parse::<Vec<Vec<&str>>>("credentials", json).and_then(|lists| {
                Self::read(
                    "credentials",
                    &lists.concat(),
                    Some(lists.iter().map(Vec::len).collect()),
                )
            }));
        }
        let json = object.get("unsigned_transaction").and(object.get("signatures"))?;
        Some(parse::<Vec<Rosetta<'_>>>("signatures", json).and_then(|list| {
            Self::read("signatures", &list.iter().map(|it| it.hex_bytes).collect::<Vec<_>>(), None)
        }))
    }

    pub(super) fn read(
        key: &'static str,
        texts: &[&str],
        counts: Option<Vec<usize>>,
    ) -> Result<Self> {
        let list = (1..).zip(texts).map(|(number, text)| {
            let bad =
                |problem| Code::BadValue.at(key, format_args!("signature {number}: {problem}"));
            text.parse().map_err(bad)
        });
        Ok(Signatures { key, list: list.collect::<Result<_>>()?, counts })
    }

    pub(crate) fn are_blank(&self) -> bool {
        self.list.iter().all(Signature::is_placeholder)
    }
}

fn parse<'j, T: Deserialize<'j> + Default>(key: &str, json: &'j RawValue) -> Result<T> {
    // No transaction has room for more signatures than this much hex holds.
    let text = Some(json.get()).filter(|text| text.len() <= 3 * MAX_NETWORK_MESSAGE_SIZE);
    let parsed = text.and_then(|text| serde_json::from_str::<Option<T>>(text).ok());
    parsed
        .map(Option::unwrap_or_default)
        .ok_or_else(|| Code::BadValue.at(key, "they are not in a known form"))
}
