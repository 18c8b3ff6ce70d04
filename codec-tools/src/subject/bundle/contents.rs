//! What a bundle holds, and what the caller adds to it.

use avax_types::funding::ChangeTo;
use avax_types::secp256k1::Owners;
use avax_types::{Address, Chain, ChainAddress, ChainLetters, GasPrice, Hrp, Network};
use serde_json::Value;

use super::change::ChangeOwners;
use crate::error::{Code, Error, Failure, Result};
use crate::input::Attachment;
use crate::input::json::{each, number, string};
use crate::input::notation::{Unit, finer_unit};
use crate::kinds::network::{NetworkOptions, UNKNOWN};
use crate::kinds::{Given, Holdings};

/// The most UTXOs that a node returns at once.
const PAGE: usize = 1024;

/// What the caller adds to each input's bundle. Start from `BundleOptions::default()`.
///
/// UTXOs join the bundle's own. Anything else takes the place of what the bundle has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BundleOptions {
    /// The chain's own UTXOs: each a `getUTXOs` reply, a list, or one on each line.
    pub utxos: Vec<Attachment>,
    /// Those in shared memory from the source chain, likewise.
    pub imported_utxos: Vec<Attachment>,
    /// For each authorization, the JSON of its owners, or a `getSubnet` or `getL1Validator` reply.
    pub authorities: Vec<Attachment>,
    /// The Unix time.
    pub time: Option<u64>,
    /// In nAVAX on the P-Chain, and in wei on the C-Chain.
    pub gas_price: Option<GasPrice>,
    /// The addresses of the wallet that pays.
    pub from: Vec<ChainAddress>,
    /// Where change goes. By default, to the first of those.
    pub change: Option<ChainAddress>,
    /// The same, but to a set of owners or to the coins' own. It takes the place of `change`.
    pub change_owners: Option<ChangeOwners>,
    /// The units in which the caller's amounts and price were typed. The transaction must have each.
    pub units: Vec<Unit>,
}

impl BundleOptions {
    /// Requires the transaction to have `unit`, if one was typed after an amount or a price.
    pub fn require_unit(&mut self, unit: Option<Unit>) {
        // Released programs write AVAX for the coin of any network.
        self.units.extend(unit.filter(|unit| *unit != Unit::Coin(avax_types::Symbol::AVAX)));
    }
}

/// All of a bundle but its transaction.
#[derive(Clone, Default)]
pub(crate) struct Bundle {
    pub(crate) holdings: Holdings,
    /// Boxed, since every input has a bundle and few describe a network.
    pub(crate) network: Option<Box<Network>>,
    pub(crate) time: Option<u64>,
    pub(crate) gas_price: Option<GasPrice>,
    pub(crate) from: Vec<Address>,
    pub(crate) change: ChangeTo,
    /// The chain of each reply with the caller's own UTXOs that tells it, and the reply's name.
    pub(crate) utxo_chains: Vec<(String, Chain)>,
    /// The chains whose letters the addresses of `from` have.
    pub(crate) from_chains: Vec<Chain>,
    pub(crate) units: Vec<Unit>,
    /// Whether the caller's last reply of either kind of UTXOs is full, so that another may follow.
    pub(crate) ends_with_full_page: bool,
    /// The prefix of each address that it was read with, and its path.
    prefixes: Vec<(String, Hrp)>,
    /// The same for the addresses that the caller added.
    callers_prefixes: Vec<(String, Hrp)>,
    /// The letters with which its addresses are read.
    letters: ChainLetters,
}

impl Bundle {
    /// An empty one, whose addresses have the letters of `network` or else these.
    pub(super) fn new(network: Option<Network>, letters: ChainLetters) -> Self {
        let letters = network.as_ref().map_or(letters, |network| network.letters);
        Bundle { network: network.map(Box::new), letters, ..Self::default() }
    }

    /// Reads what the caller gives.
    pub(crate) fn of(options: &BundleOptions, letters: ChainLetters) -> Result<Self, Error> {
        if let Some((time, unit)) = options.time.zip(options.time.and_then(finer_unit)) {
            return Err(Error::Usage(format!("the time {time} looks like {unit}: give seconds")));
        }
        let mut bundle = Bundle::new(None, letters);
        (bundle.time, bundle.gas_price) = (options.time, options.gas_price);
        bundle.units.clone_from(&options.units);
        bundle.holdings.utxos = bundle.pages(&options.utxos)?;
        // A reply of imported UTXOs says nothing about where the wallet's own are.
        let utxo_chains = bundle.utxo_chains.clone();
        bundle.holdings.imported_utxos = bundle.pages(&options.imported_utxos)?;
        bundle.utxo_chains = utxo_chains;
        for authority in &options.authorities {
            let owners = bundle.owners(&authority.name, &authority.json()?)?;
            bundle.holdings.authorities.push(owners);
        }
        bundle.set_from(options.from.iter().map(|each| ("from".into(), *each)).collect());
        if let Some(change) = options.change_owners.clone().or(options.change.map(Into::into)) {
            bundle.set_change(change)?;
        }
        Ok(bundle)
    }

    fn pages(&mut self, files: &[Attachment]) -> Result<Vec<Given>> {
        let (mut utxos, mut last_start) = (Vec::new(), 0);
        for file in files {
            last_start = utxos.len();
            for (path, item) in file.utxos()? {
                let is_new = |hrp: &Hrp| self.prefixes.last().is_none_or(|(_, last)| last != hrp);
                let prefix = item.clues.hrp.filter(is_new);
                self.prefixes.extend(prefix.map(|hrp| (file.name.clone(), hrp)));
                let chain = item.clues.chain.map(|chain| (file.name.clone(), chain));
                self.utxo_chains
                    .extend(chain.filter(|chain| self.utxo_chains.last() != Some(chain)));
                utxos.push(Given { path, bytes: item.bytes });
            }
        }
        let last = utxos.len() - last_start;
        self.ends_with_full_page |= last > 0 && last % PAGE == 0;
        Ok(utxos)
    }

    /// `getSubnet` calls the addresses `controlKeys`. Of the two sets of owners that `getL1Validator`
    /// gives, only the one that can disable the validator authorizes anything.
    pub(super) fn owners(&mut self, path: &str, json: &Value) -> Result<Owners> {
        let json = json.get("deactivationOwner").unwrap_or(json);
        let member = |key: &str| {
            let path = format!("{path}.{key}");
            json.get(key)
                .map(|value| (path.clone(), value))
                .ok_or_else(|| Failure::missing_key(path))
        };
        let (at, list) =
            member("addresses").or_else(|missing| member("controlKeys").or(Err(missing)))?;
        let addresses = each(&at, list, |path, json| self.read_address(path, json))?;
        let addresses = addresses.into_iter().map(|each| self.keep(each)).collect();
        let (at, threshold) = member("threshold")?;
        let threshold = number(&at, threshold)?;
        let (at, locktime) = member("locktime")?;
        let mut owners = Owners { locktime: number(&at, locktime)?, threshold, addresses };
        owners.sort();
        Ok(owners)
    }

    /// An address, and its path.
    pub(super) fn read_address(&self, path: &str, json: &Value) -> Result<(String, ChainAddress)> {
        let address = self.letters.read(string(path, json, "an address")?);
        let not_one =
            |problem| Code::BadValue.at(path, format_args!("it is not an address: {problem}"));
        Ok((path.into(), address.map_err(not_one)?))
    }

    /// Reads the text form of [`ChangeOwners`], or an object with a `threshold` and `addresses`.
    pub(super) fn read_change(&mut self, path: &str, json: &Value) -> Result<()> {
        let change = match json.as_object() {
            None => ChangeOwners::read(
                string(path, json, "an address, a set of owners or \"same\"")?,
                self.letters,
            )
            .map_err(|problem| Code::BadValue.at(path, problem))?,
            Some(members) => {
                let is_unused = |(key, value): &(&String, &Value)| match key.as_str() {
                    "locktime" => number::<u64>(key, value) != Ok(0),
                    key => !["threshold", "addresses"].contains(&key),
                };
                if members.iter().any(|member| is_unused(&member)) {
                    return Err(Code::BadValue
                        .at(path, "it has only a threshold and addresses, and no lock"));
                }
                let addresses =
                    each(&format!("{path}.addresses"), &json["addresses"], |at, it| {
                        Ok(self.read_address(at, it)?.1)
                    })?;
                ChangeOwners::Set {
                    threshold: number(&format!("{path}.threshold"), &json["threshold"])?,
                    addresses,
                }
            }
        };
        self.set_change(change)
    }

    fn set_change(&mut self, change: ChangeOwners) -> Result<()> {
        change.check().map_err(|problem| Code::BadValue.at("change", problem))?;
        self.change = match change {
            ChangeOwners::Same => ChangeTo::Same,
            ChangeOwners::Set { threshold, addresses } => {
                let addresses =
                    addresses.into_iter().map(|each| self.keep(("change".into(), each)));
                let mut owners = Owners { locktime: 0, threshold, addresses: addresses.collect() };
                owners.sort();
                ChangeTo::Owners(owners)
            }
        };
        Ok(())
    }

    pub(super) fn set_from(&mut self, addresses: Vec<(String, ChainAddress)>) {
        self.from_chains = addresses.iter().filter_map(|(_, address)| address.chain).collect();
        self.from = addresses.into_iter().map(|each| self.keep(each)).collect();
    }

    /// The bytes of an address. Its prefix is kept, to be checked once the network is known.
    fn keep(&mut self, (path, address): (String, ChainAddress)) -> Address {
        self.prefixes.push((path, address.hrp));
        address.address
    }

    pub(crate) fn add(&mut self, given: &Bundle) {
        let (own, added) = (&mut self.holdings, &given.holdings);
        let is_a_page =
            !given.has_utxos() && [own.utxos.len(), own.imported_utxos.len()].contains(&PAGE);
        own.utxos.extend_from_slice(&added.utxos);
        own.imported_utxos.extend_from_slice(&added.imported_utxos);
        if !added.authorities.is_empty() {
            own.authorities.clone_from(&added.authorities);
        }
        if !given.from.is_empty() {
            self.from.clone_from(&given.from);
            self.from_chains.clone_from(&given.from_chains);
        }
        self.time = given.time.or(self.time);
        self.gas_price = given.gas_price.or(self.gas_price);
        if given.change != ChangeTo::FirstAddress {
            self.change = given.change.clone();
        }
        self.utxo_chains.clone_from(&given.utxo_chains);
        self.ends_with_full_page = given.ends_with_full_page || is_a_page;
        self.callers_prefixes.extend_from_slice(&given.prefixes);
    }

    pub(crate) fn has_utxos(&self) -> bool {
        self.utxo_bytes().next().is_some()
    }

    /// Whether it has anything that a preflight takes and a check does not.
    pub(crate) fn bears_on_preflight(&self) -> bool {
        self.has_utxos() || !self.holdings.authorities.is_empty() || self.gas_price.is_some()
    }

    /// The bytes of all its UTXOs.
    pub(crate) fn utxo_bytes(&self) -> impl Iterator<Item = &[u8]> {
        let Holdings { utxos, imported_utxos, unsorted_utxos, .. } = &self.holdings;
        [utxos, imported_utxos, unsorted_utxos].into_iter().flatten().map(|each| &each.bytes[..])
    }

    /// The prefix of the first address that it was given.
    pub(crate) fn prefix(&self) -> Option<Hrp> {
        self.prefixes.first().or(self.callers_prefixes.first()).map(|(_, hrp)| *hrp)
    }

    /// An address of another network is more likely a slip than the same key meant.
    pub(crate) fn check_prefixes(&self, network: &Network, options: &NetworkOptions) -> Result<()> {
        let is_known = network.hrp != UNKNOWN.hrp() || network.p_terms.pricing.is_some();
        // Releases that did not know Songbird and Coston gave them the prefix that goes with their
        // ID. Their bundles, and the flags that described those networks to them, still work.
        let is_former = |hrp: Hrp| {
            network.name().is_some() && network.id.former_hrp().unwrap_or(network.id.hrp()) == hrp
        };
        let is_foreign = |hrp: Hrp, may_be_former: bool| {
            is_known && hrp != network.hrp && !(may_be_former && is_former(hrp))
        };
        // A bundle's own addresses go by the network that it describes, even where that is overruled.
        let is_carried =
            |hrp| self.network.as_ref().is_some_and(|it| (it.id, it.hrp) == (network.id, hrp));
        let own = self.prefixes.iter().find(|(_, hrp)| is_foreign(*hrp, true) && !is_carried(*hrp));
        let mut callers = self.callers_prefixes.iter();
        match own.or_else(|| callers.find(|(_, hrp)| is_foreign(*hrp, options.gives_ids()))) {
            Some((path, hrp)) => Err(Code::WrongNetwork.at(
                path,
                format_args!(
                    "its prefix is {hrp}, but the transaction's network has {}",
                    network.hrp
                ),
            )),
            None => Ok(()),
        }
    }
}
