//! A bundle's JSON, read.

use avax_types::secp256k1::Owners;
use avax_types::{Address, ChainLetters, GasPrice, text};
use serde_json::Value;

use super::{Bundle, Given};
use crate::Chains;
use crate::conceal::excerpt;
use crate::error::{Failure, Result};
use crate::input::{self, Item, number, string};
use crate::network::{is_network_key, read_network};

const NETWORK: &str = "network";
const KEYS: [&str; 9] =
    ["tx", "utxos", "importedUTXOs", "authorities", NETWORK, "time", "gasPrice", "from", "change"];

/// The keys that say what a transaction spends, which only a bundle has beside its `tx`.
const SPENT_KEYS: [&str; 3] = ["utxos", "importedUTXOs", "authorities"];

/// How readily JSON is taken for a bundle, and so held to a bundle's keys.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tolerance {
    /// Only if it can be nothing else. A record from an explorer has a `tx` and a `time` too.
    Certain,
    /// Whenever it has a bundle's keys and is no wallet's file, so that a misspelt key is an error.
    Likely,
}

impl Bundle {
    /// The bundle and its transaction, if it has one. None if `text` is no bundle.
    pub(crate) fn read(
        text: &str,
        tolerance: Tolerance,
        chains: &Chains,
        letters: ChainLetters,
    ) -> Result<Option<(Bundle, Option<Item>)>> {
        let Some(keys) = input::keys_of(text) else { return Ok(None) };
        let has = |wanted: &[&str]| keys.iter().any(|key| wanted.contains(&key.as_str()));
        let is_known = |key: &String| match key.as_str() {
            NETWORK => describes_a_network(text, has(&SPENT_KEYS)),
            key => KEYS.contains(&key),
        };
        let is_bundle = match keys.iter().all(is_known) {
            true => {
                (has(&SPENT_KEYS) || has(&[NETWORK])) && has(&["tx"])
                    || tolerance == Tolerance::Likely && has(&KEYS)
            }
            false => {
                tolerance == Tolerance::Likely && has(&["tx"]) && !has(&["encoding", "jsonrpc"])
            }
        };
        if !is_bundle {
            return Ok(None);
        }
        let json = input::parse_json(text)
            .map_err(|problem| Failure::new(excerpt(&problem.to_string(), 200)))?;
        // The network comes first, since it says how addresses are written.
        let network = Some(&json[NETWORK]).filter(|network| !network.is_null());
        let network =
            network.map(|json| read_network(NETWORK, json.clone(), chains)).transpose()?;
        let letters = network.as_ref().map_or(letters, |network| network.letters);
        let (mut bundle, mut tx) = (Bundle { network, letters, ..Bundle::default() }, None);
        for (key, value) in
            json.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null())
        {
            match key.as_str() {
                "tx" => tx = Some(Item { bytes: bytes(key, value)?.bytes, ..Item::default() }),
                "utxos" => bundle.utxos = each(key, value, bytes)?,
                "importedUTXOs" => bundle.imported_utxos = each(key, value, bytes)?,
                "authorities" => {
                    bundle.authorities = each(key, value, |path, json| bundle.owners(path, json))?
                }
                NETWORK => {}
                "time" => bundle.time = Some(number(key, value)?),
                "gasPrice" => bundle.gas_price = Some(GasPrice(number(key, value)?)),
                "from" => {
                    bundle.from = each(key, value, |path, json| bundle.address_in(path, json))?
                }
                "change" => bundle.change = Some(bundle.address_in(key, value)?),
                _ => {
                    let problem =
                        format_args!("a bundle has no such key, only {}", KEYS.join(", "));
                    return Err(Failure::at(excerpt(key, 100), problem));
                }
            }
        }
        Ok(Some((bundle, tx)))
    }

    /// The same, but only if `text` has a `network`.
    pub(crate) fn read_if_described(
        text: &str,
        chains: &Chains,
        letters: ChainLetters,
    ) -> Result<Option<Bundle>> {
        // Most input is no such bundle, and is not worth parsing twice.
        if !(text.starts_with('{') && text.contains("\"network\"")) {
            return Ok(None);
        }
        Ok(Self::read(text, Tolerance::Certain, chains, letters)?.map(|(bundle, _)| bundle))
    }

    /// `getSubnet` calls the addresses `controlKeys`.
    pub(super) fn owners(&mut self, path: &str, json: &Value) -> Result<Owners> {
        let member = |key: &str| {
            let path = format!("{path}.{key}");
            json.get(key)
                .map(|value| (path.clone(), value))
                .ok_or_else(|| Failure::at(path, "the key is missing"))
        };
        let (at, list) =
            member("addresses").or_else(|missing| member("controlKeys").or(Err(missing)))?;
        let addresses = each(&at, list, |path, json| self.address_in(path, json))?;
        let (at, threshold) = member("threshold")?;
        let threshold = number(&at, threshold)?;
        let (at, locktime) = member("locktime")?;
        let mut owners =
            Owners { locktime: number(&at, locktime)?, threshold, addresses: addresses.into() };
        owners.sort();
        Ok(owners)
    }

    fn address_in(&mut self, path: &str, json: &Value) -> Result<Address> {
        let address = self.letters.read(string(path, json, "an address")?);
        let address = address.map_err(|problem| {
            Failure::at(path, format_args!("it is not an address: {problem}"))
        })?;
        Ok(self.address(path, address))
    }
}

/// Whether the `network` of the object `text` is meant as a bundle's. Explorers and wallets have one
/// too, with a name or an ID and nothing else that a network's JSON has.
fn describes_a_network(text: &str, says_what_is_spent: bool) -> bool {
    input::keys_under(text, NETWORK).is_some_and(|keys| {
        says_what_is_spent || keys.iter().any(|key| key != "id" && is_network_key(key))
    })
}

fn each<T>(
    path: &str,
    json: &Value,
    mut read: impl FnMut(&str, &Value) -> Result<T>,
) -> Result<Vec<T>> {
    let list = json.as_array().ok_or_else(|| Failure::at(path, "it must be a list"))?;
    list.iter()
        .enumerate()
        .map(|(index, element)| read(&format!("{path}[{index}]"), element))
        .collect()
}

fn bytes(path: &str, json: &Value) -> Result<Given> {
    match text::from_hex(string(path, json, "hex")?) {
        Ok(bytes) if bytes.is_empty() => Err(Failure::at(path, "it holds no bytes")),
        Ok(bytes) => Ok(Given { path: path.into(), bytes }),
        Err(problem) => Err(Failure::at(path, format_args!("it is not hex: {problem}"))),
    }
}
