//! What travels with a transaction, since its bytes do not say who owns what it spends.

mod attachment;
mod read;
mod typed;
mod validators;

pub use attachment::Attachment;
use avax_types::secp256k1::Owners;
use avax_types::{Address, ChainAddress, ChainLetters, GasPrice, Hrp, Network};
pub(crate) use read::Tolerance;
pub(crate) use typed::Holdings;
pub(crate) use validators::{Tally, Validators};

use crate::NetworkOptions;
use crate::error::{Failure, Result};
use crate::network::UNKNOWN;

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
    /// For each authorization, the JSON of its owners, or a `getSubnet` reply.
    pub authorities: Vec<Attachment>,
    /// The Unix time.
    pub time: Option<u64>,
    /// In nAVAX on the P-Chain, and in wei on the C-Chain.
    pub gas_price: Option<GasPrice>,
    /// The addresses of the wallet that pays.
    pub from: Vec<ChainAddress>,
    /// Where change goes. By default, to the first of those.
    pub change: Option<ChainAddress>,
}

/// All of a bundle but its transaction.
#[derive(Clone, Default)]
pub(crate) struct Bundle {
    utxos: Vec<Given>,
    imported_utxos: Vec<Given>,
    /// From a wallet's file, which does not say which of them are imported.
    pub(crate) unsorted_utxos: Vec<Given>,
    pub(crate) authorities: Vec<Owners>,
    pub(crate) network: Option<Network>,
    pub(crate) time: Option<u64>,
    pub(crate) gas_price: Option<GasPrice>,
    pub(crate) from: Vec<Address>,
    pub(crate) change: Option<Address>,
    /// The prefix of each address that it was read with, and its path.
    prefixes: Vec<(String, Hrp)>,
    /// The same for the addresses that the caller added.
    callers_prefixes: Vec<(String, Hrp)>,
    /// The letters with which its addresses are read.
    letters: ChainLetters,
}

/// The bytes of a UTXO, and where they were given.
#[derive(Clone)]
pub(crate) struct Given {
    pub(crate) path: String,
    pub(crate) bytes: Vec<u8>,
}

impl Bundle {
    /// Reads what the caller gives.
    pub(crate) fn of(options: &BundleOptions, letters: ChainLetters) -> Result<Self> {
        let mut bundle =
            Bundle { time: options.time, gas_price: options.gas_price, letters, ..Self::default() };
        for page in &options.utxos {
            bundle.utxos.extend(page.utxos(&mut bundle.prefixes)?);
        }
        for page in &options.imported_utxos {
            bundle.imported_utxos.extend(page.utxos(&mut bundle.prefixes)?);
        }
        for authority in &options.authorities {
            let owners = bundle.owners(&authority.name, &authority.json()?)?;
            bundle.authorities.push(owners);
        }
        bundle.from = options.from.iter().map(|each| bundle.address("from", *each)).collect();
        bundle.change = options.change.map(|each| bundle.address("change", each));
        Ok(bundle)
    }

    fn address(&mut self, path: &str, address: ChainAddress) -> Address {
        self.prefixes.push((path.into(), address.hrp));
        address.address
    }

    pub(crate) fn add(&mut self, given: &Bundle) {
        self.utxos.extend_from_slice(&given.utxos);
        self.imported_utxos.extend_from_slice(&given.imported_utxos);
        if !given.authorities.is_empty() {
            self.authorities.clone_from(&given.authorities);
        }
        if !given.from.is_empty() {
            self.from.clone_from(&given.from);
        }
        self.time = given.time.or(self.time);
        self.gas_price = given.gas_price.or(self.gas_price);
        self.change = given.change.or(self.change);
        self.callers_prefixes.extend_from_slice(&given.prefixes);
    }

    /// The bytes of all its UTXOs.
    pub(crate) fn utxo_bytes(&self) -> impl Iterator<Item = &[u8]> {
        let lists = [&self.utxos, &self.imported_utxos, &self.unsorted_utxos];
        lists.into_iter().flatten().map(|each| &each.bytes[..])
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
        let own = self.prefixes.iter().find(|(_, hrp)| is_foreign(*hrp, true));
        let mut callers = self.callers_prefixes.iter();
        match own.or_else(|| callers.find(|(_, hrp)| is_foreign(*hrp, options.gives_ids()))) {
            Some((path, hrp)) => Err(Failure::at(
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
