//! Telling a bundle's JSON from other programs' records, and reading it.

use avax_types::{ChainLetters, GasPrice, text};
use serde_json::Value;
use serde_json::value::RawValue;

use super::contents::Bundle;
use crate::error::conceal::excerpt;
use crate::error::{Code, Failure, Result};
use crate::input::Members;
use crate::input::json::{self, each, number, string};
use crate::kinds::network::{is_network_key, read_network};
use crate::kinds::{Chains, Given};

const NETWORK: &str = "network";
const KEYS: [&str; 9] =
    ["tx", "utxos", "importedUTXOs", "authorities", NETWORK, "time", "gasPrice", "from", "change"];
/// The keys that say what a transaction spends, which an explorer's record does not have.
const SPENT_KEYS: [&str; 3] = ["utxos", "importedUTXOs", "authorities"];
/// The keys that stand beside `tx` in a node's reply or request, and in Rosetta's wrapper.
const OTHERS_KEYS: [&str; 3] = ["encoding", "jsonrpc", "signers"];

/// What a JSON object is.
pub(crate) enum File {
    /// A bundle, with its transaction if it has one.
    Bundle(Box<Bundle>, Option<Vec<u8>>),
    /// What would be a bundle but for this flaw.
    Flawed(Failure, Likeness),
    Other,
}

/// How much a flawed object is like a bundle.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    /// It may be any record, since an explorer's has a `tx` and a `time` too.
    Slight,
    /// It says what its transaction spends, and has keys that no bundle has.
    Strong,
    /// It has only a bundle's keys, and says what its transaction spends or describes its network.
    Certain,
}

impl File {
    /// Whether `object` has a transaction and something else that a bundle has.
    pub(crate) fn may_be_a_bundle(object: &Members<'_>) -> bool {
        object.get("tx").is_some() && KEYS[1..].iter().any(|key| object.get(key).is_some())
    }

    /// A key whose value is `null` counts as absent. A network that cannot be read is an error for
    /// every question, since it says how addresses are written.
    pub(crate) fn read(
        object: &Members<'_>,
        chains: &Chains,
        letters: ChainLetters,
    ) -> Result<Self> {
        let members: Vec<_> = object
            .0
            .iter()
            .filter(|(_, json)| json.get() != "null")
            .map(|(key, json)| (&**key, *json))
            .collect();
        let has = |keys: &[&str]| members.iter().any(|(key, _)| keys.contains(key));
        let unknown = members.iter().map(|(key, _)| *key).find(|key| !KEYS.contains(key));
        // The `utxos` of another program's file are used as a wallet's are, so only other keys would be lost.
        let is_anothers = has(&OTHERS_KEYS) && !has(&KEYS[2..]);
        if !has(&KEYS) || (unknown.is_some() && (!has(&["tx"]) || is_anothers)) {
            return Ok(File::Other);
        }
        let network = object.get(NETWORK).filter(|_| has(&[NETWORK]));
        let description = network.filter(|json| describes_a_network(json, has(&SPENT_KEYS)));
        let is_meant = has(&["tx"]) && (has(&SPENT_KEYS) || description.is_some());
        let flaw = match unknown {
            Some(key) => Some((key, format!("a bundle has no such key, only {}", KEYS.join(", ")))),
            None if network.is_some() && description.is_none() => {
                Some((NETWORK, r#"it must describe a network, as {"like": "fuji"} does"#.into()))
            }
            None => None,
        };
        if let Some((key, cause)) = flaw {
            let likeness = if is_meant { Likeness::Strong } else { Likeness::Slight };
            return Ok(File::Flawed(Code::BadValue.at(excerpt(key, 100), cause), likeness));
        }
        let network = description.map(|it| read_network(NETWORK, json::parse(it.get())?, chains));
        let likeness = if is_meant { Likeness::Certain } else { Likeness::Slight };
        let read = Self::fill(Bundle::new(network.transpose()?, letters), &members);
        Ok(read.unwrap_or_else(|flaw| File::Flawed(flaw, likeness)))
    }

    fn fill(mut bundle: Bundle, members: &[(&str, &RawValue)]) -> Result<Self> {
        let mut tx = None;
        for (index, &(key, json)) in members.iter().enumerate() {
            if members[..index].iter().any(|(earlier, _)| *earlier == key) {
                return Err(Code::BadValue.at(key, "the key is there twice"));
            }
            let json = &json::parse(json.get()).map_err(|failure| failure.within(key))?;
            match key {
                "tx" => tx = Some(bytes(key, json)?.bytes),
                "utxos" => bundle.holdings.utxos = each(key, json, bytes)?,
                "importedUTXOs" => bundle.holdings.imported_utxos = each(key, json, bytes)?,
                "authorities" => {
                    bundle.holdings.authorities = each(key, json, |at, it| bundle.owners(at, it))?
                }
                "time" => bundle.time = Some(number(key, json)?),
                "gasPrice" => bundle.gas_price = Some(GasPrice(number(key, json)?)),
                "from" => bundle.set_from(each(key, json, |at, it| bundle.read_address(at, it))?),
                "change" => bundle.read_change(key, json)?,
                _ => {}
            }
        }
        Ok(File::Bundle(Box::new(bundle), tx))
    }
}

/// Whether `network` is meant as a bundle's. Explorers and wallets have that key too, with a name or
/// an ID and nothing else that a network's JSON has.
fn describes_a_network(network: &RawValue, says_what_is_spent: bool) -> bool {
    Members::of_object(network.get()).is_some_and(|Members(members)| {
        says_what_is_spent || members.iter().any(|(key, _)| key != "id" && is_network_key(key))
    })
}

fn bytes(path: &str, json: &Value) -> Result<Given> {
    match text::from_hex(string(path, json, "hex")?) {
        Ok(bytes) if bytes.is_empty() => Err(Code::BadValue.at(path, "it holds no bytes")),
        Ok(bytes) => Ok(Given { path: path.into(), bytes }),
        Err(problem) => Err(Code::BadValue.at(path, format_args!("it is not hex: {problem}"))),
    }
}
