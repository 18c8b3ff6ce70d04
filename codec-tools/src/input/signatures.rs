//! Signatures that a wallet's file keeps beside a transaction's bytes.

use avax_types::secp256k1::Signature;
use serde::Deserialize;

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
        struct Rosetta {
            hex_bytes: String,
        }

        let (key, texts, counts) = match object.get("credentials") {
            Some(json) => match serde_json::from_str::<Option<Vec<Vec<String>>>>(json.get()) {
                Ok(lists) => {
                    let lists = lists?;
                    ("credentials", lists.concat(), Some(lists.iter().map(Vec::len).collect()))
                }
                Err(_) => {
                    return Some(
                        Err(Code::BadValue.at("credentials", "they are not lists of hex")),
                    );
                }
            },
            None => {
                let list: Vec<Rosetta> =
                    serde_json::from_str(object.get("signatures")?.get()).ok()?;
                ("signatures", list.into_iter().map(|each| each.hex_bytes).collect(), None)
            }
        };
        let list = (1..).zip(texts).map(|(number, text)| {
            let bad =
                |problem| Code::BadValue.at(key, format_args!("signature {number}: {problem}"));
            text.parse().map_err(bad)
        });
        Some(list.collect::<Result<_>>().map(|list| Signatures { key, list, counts }))
    }
}
