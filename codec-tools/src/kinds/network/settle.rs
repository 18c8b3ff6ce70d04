//! Which network some bytes are of, from all the evidence that there is.

use std::cmp::Reverse;

use avax_types::{ChainLetters, Hrp, Network, NetworkId};

use super::json;
use super::known::{Known, UNKNOWN};
use super::options::NetworkOptions;
use crate::error::{Advice, Note, OptionName};
use crate::input::Clues;
use crate::kinds::Chains;

/// The networks that a tool knows, and what its caller says about them.
pub(crate) struct Networks {
    /// The likeliest first.
    known: Vec<Known>,
    pub(crate) options: NetworkOptions,
}

/// All that may tell a network, beside its ID and the caller's options.
#[derive(Clone, Copy, Default)]
pub(crate) struct Evidence<'a> {
    /// The ID and the address prefix that stand in the text around the bytes.
    told: Option<NetworkId>,
    hrp: Option<Hrp>,
    bytes: &'a [u8],
    /// The UTXOs that were given with a transaction, and the prefix of its bundle's addresses.
    pub(crate) beside: &'a [&'a [u8]],
    pub(crate) beside_hrp: Option<Hrp>,
    /// The network that a bundle describes.
    pub(crate) carried: Option<&'a Network>,
}

/// The network that an answer is for.
#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) network: Network,
    /// None if nothing is known of it but a prefix.
    pub(crate) id: Option<NetworkId>,
    /// The prefix of every address, if the caller or the text around the bytes gave it.
    pub(crate) own_hrp: Option<Hrp>,
    /// What was guessed, what does not agree, and what a stranger said.
    pub(crate) notes: Vec<Note>,
}

impl<'a> Evidence<'a> {
    pub(crate) fn new(clues: &Clues, bytes: &'a [u8]) -> Self {
        Evidence { told: clues.network, hrp: clues.hrp, bytes, ..Self::default() }
    }

    pub(crate) fn of_prefix(hrp: Option<Hrp>, bytes: &'a [u8]) -> Self {
        Evidence { hrp, bytes, ..Self::default() }
    }
}

impl NetworkOptions {
    /// The network that these options give when there is no data to tell more.
    pub fn network(&self, chains: &Chains) -> Network {
        let networks = Networks::new(chains, self.clone());
        networks.settle(networks.options.id, Evidence::default()).network
    }
}

impl Networks {
    pub(crate) fn new(chains: &Chains, mut options: NetworkOptions) -> Self {
        options.id = options.description.as_ref().map(|network| network.id).or(options.id);
        Networks { known: chains.networks().into_iter().map(Known::new).collect(), options }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Network> {
        self.known.iter().map(|each| &each.network)
    }

    /// Whether a later run arrives at `network` from its ID and a transaction's bytes alone.
    pub(crate) fn is_built_in(&self, network: &Network) -> bool {
        self.all().any(|each| each == network) || *network == self.default_for(network.id)
    }

    /// The prefix that the ID alone stands for.
    pub(crate) fn hrp_of(&self, id: NetworkId) -> Hrp {
        self.all().find(|each| each.id == id).map_or_else(|| id.hrp(), |each| each.hrp)
    }

    /// What people call the network that has this ID and prefix.
    pub(crate) fn name(&self, id: Option<NetworkId>, hrp: Hrp) -> String {
        let Some(id) = id else { return "an unknown network".into() };
        let known = self.all().find(|each| (each.id, each.hrp) == (id, hrp));
        match known.map(Network::name) {
            Some(Some(name)) => name.into(),
            Some(None) if hrp != id.hrp() => hrp.to_string(),
            _ => format!("network {id}"),
        }
    }

    /// The same, but a network that has another coin or other chains does not pass for the known one.
    pub(crate) fn name_of(&self, network: &Network) -> String {
        let name = self.name(Some(network.id), network.hrp);
        let identity = |it: &Network| (it.coin, it.avax_asset_id, it.x_chain_id, it.c_chain_id);
        let known = self.all().find(|each| (each.id, each.hrp) == (network.id, network.hrp));
        match known.filter(|known| known.avax_asset_id.is_some()) {
            Some(known) if identity(known) != identity(network) => format!("a variant of {name}"),
            _ => name,
        }
    }

    /// The letters with which addresses are read before their network is settled.
    pub(crate) fn letters(&self) -> ChainLetters {
        self.options.description.as_ref().unwrap_or(&self.known[0].network).letters
    }

    fn default_for(&self, id: NetworkId) -> Network {
        self.all().find(|each| each.id == id).map_or_else(|| Network::new(id), Network::clone)
    }

    /// The network `given`, which the bytes or the caller named. Failing that, the one that a bundle
    /// describes, the one that the text around the bytes tells, then the one whose AVAX is in them,
    /// and last of all the default.
    pub(crate) fn settle(&self, given: Option<NetworkId>, evidence: Evidence<'_>) -> Setting {
        let hrp = self.options.hrp.or(evidence.hrp);
        let by_prefix = self.all().find(|each| Some(each.hrp) == hrp);
        let told = evidence.told.or(by_prefix.map(|each| each.id));
        let mut notes = Vec::new();
        let id = given.or(evidence.carried.map(|network| network.id)).or(told).or_else(|| {
            match self.by_asset(evidence.bytes) {
                // The prefix is of no network that is known, so the asset's is not the one.
                _ if evidence.hrp.is_some() => None,
                Some(id) => Some(id),
                None => {
                    let default = &self.known[0].network;
                    let name = self.name_of(default);
                    let guess = format!("nothing tells the network, so {name} is assumed");
                    notes.push(Note(guess, Some(Advice::Give(OptionName::Network))));
                    Some(default.id)
                }
            }
        });
        let mut network = self.choose(id.unwrap_or(UNKNOWN), evidence);
        notes.extend(self.note_on_rival(&network, evidence.bytes).map(Note::from));
        self.options.apply_to(&mut network);

        // A network with no prefix of its own takes the one that is seen on it.
        let is_unnamed = network.hrp == UNKNOWN.hrp();
        // Where the fees are known, a bundle's address with another prefix is more likely a slip.
        let beside = evidence.beside_hrp.filter(|hrp| {
            network.p_terms.pricing.is_none() && self.all().all(|each| each.hrp != *hrp)
        });
        let seen = evidence.hrp.or(beside).filter(|hrp| {
            id.is_none() || (is_unnamed && by_prefix.is_none() && *hrp != network.hrp)
        });
        let own_hrp = self.options.hrp.or(seen);
        network.hrp = own_hrp.unwrap_or(network.hrp);
        let other = match told.filter(|told| Some(*told) != id) {
            Some(told) => Some(self.name(Some(told), evidence.hrp.unwrap_or(self.hrp_of(told)))),
            None => (evidence.hrp.filter(|hrp| *hrp != network.hrp))
                .map(|hrp| self.name(by_prefix.map(|each| each.id), hrp)),
        };
        if let Some(other) = other.filter(|_| self.options.hrp.is_none()) {
            let used = self.name(id, network.hrp);
            notes.push(
                format!("the text around the bytes is of {other}, but this is for {used}").into(),
            );
        }
        Setting { network, id, own_hrp, notes }
    }

    /// The description that holds for the ID: the caller's, a bundle's, or a known one.
    fn choose(&self, id: NetworkId, evidence: Evidence<'_>) -> Network {
        let mut namesakes = self.known.iter().filter(|each| each.network.id == id);
        // A caller who names a known network means that one, whatever a bundle says of it.
        let is_overruled = self.options.id == Some(id) && namesakes.clone().next().is_some();
        let carried = evidence.carried.filter(|_| !is_overruled);
        let mut described = self.options.description.iter().chain(carried);
        if let Some(network) = described.find(|each| each.id == id) {
            return network.clone();
        }
        let support = |each: &&Known| {
            let has_prefix = |hrp| hrp == Some(each.network.hrp);
            (
                has_prefix(self.options.hrp),
                // A transaction's chain and coin come before its memo, where anyone can put an ID.
                each.first_id_in(evidence.bytes).map(Reverse),
                evidence.beside.iter().any(|bytes| each.first_id_in(bytes).is_some()),
                has_prefix(evidence.hrp.or(evidence.beside_hrp)),
                self.options.avax_asset_id == each.network.avax_asset_id,
            )
        };
        let best = match namesakes.clone().nth(1) {
            None => namesakes.next(),
            // Of equals the last is taken, and the likelier networks come first.
            Some(_) => namesakes.rev().max_by_key(support),
        };
        best.map_or_else(|| Network::new(id), |each| each.network.clone())
    }

    /// The name of the network that `bytes` are of, if that is not `used` but has its number.
    pub(crate) fn rival_of(&self, used: &Network, bytes: &[u8]) -> Option<String> {
        let own = Known::new(used.clone()).first_id_in(bytes).unwrap_or(usize::MAX);
        let mut namesakes = self.known.iter().filter(|each| each.network.id == used.id);
        let rival = namesakes.find(|each| each.first_id_in(bytes).is_some_and(|at| at < own))?;
        Some(self.name_of(&rival.network))
    }

    /// The network as it is known without the bundle that describes `used`, if the two differ. A bundle
    /// is a stranger's file, and could raise the ceiling or a fixed fee to hide a burn.
    pub(crate) fn without_the_bundle(
        &self,
        used: &Network,
        evidence: Evidence<'_>,
    ) -> Option<Network> {
        evidence.carried?;
        let known = self.settle(Some(used.id), Evidence { carried: None, ..evidence }).network;
        if known == *used {
            return None;
        }
        let mut trusted = known;
        if trusted.avax_asset_id.is_none() {
            (trusted.avax_asset_id, trusted.coin) = (used.avax_asset_id, used.coin);
            (trusted.hrp, trusted.letters) = (used.hrp, used.letters);
        }
        trusted.fee_ceiling = trusted.fee_ceiling.or(Network::MAINNET.fee_ceiling);
        Some(trusted)
    }

    /// Undoes a bundle's disguise of the coin of `trusted`, if `bytes` move that coin. AVAX could
    /// otherwise pass for a lesser unit, a token that earns no warnings, or a test network's coin.
    pub(crate) fn unmask(&self, setting: &mut Setting, trusted: &Network, bytes: &[u8]) {
        let own = &mut setting.network;
        let is_borrowed = self.all().any(|each| each.hrp == own.hrp);
        let names =
            (trusted.coin, trusted.avax_asset_id, if is_borrowed { trusted.hrp } else { own.hrp });
        if (own.coin, own.avax_asset_id, own.hrp) != names
            && Known::new(trusted.clone()).has_asset_in(bytes)
        {
            (own.coin, own.avax_asset_id, own.hrp) = names;
            let name = self.name_of(trusted);
            setting.notes.push(
                format!("it moves the coin of {name}, and is shown so whatever the bundle says")
                    .into(),
            );
        }
    }

    /// Says so if `bytes` have an ID of another network that has the number of `used`.
    fn note_on_rival(&self, used: &Network, bytes: &[u8]) -> Option<String> {
        let is_rival = |each: &&Known| {
            each.network.id == used.id && each.network.avax_asset_id != used.avax_asset_id
        };
        let rival =
            self.known.iter().filter(is_rival).find(|it| it.first_id_in(bytes).is_some())?;
        let (rival, used) = (self.name_of(&rival.network), self.name_of(used));
        Some(format!("it has an asset or chain ID of {rival}, but this is for {used}"))
    }

    /// What to say of the network that a bundle describes, in an answer for the network `id`. A bundle
    /// is a stranger's file, and its description decides which asset is shown as the coin, and what fee
    /// is enough.
    pub(crate) fn note_on_carried(&self, id: NetworkId, evidence: Evidence<'_>) -> Option<String> {
        let carried = evidence.carried?;
        let (mut changed, mut used) = (carried.clone(), self.choose(id, evidence));
        self.options.apply_to(&mut changed);
        self.options.apply_to(&mut used);
        if changed != used {
            let name = self.name_of(&used);
            return Some(format!("the bundle describes another network, but this is for {name}"));
        }
        if self.is_built_in(carried) || self.options.description.is_some() {
            return None;
        }
        let namesakes = self.all().filter(|each| each.id == carried.id);
        let nearest = namesakes
            .map(|known| (known, json::differences(known, carried)))
            .min_by_key(|(_, differences)| differences.len());
        Some(match nearest {
            None => "the bundle describes its own network: the coin, IDs, fees and limits are as \
                     its writer says"
                .into(),
            Some((known, differences)) => format!(
                "the bundle describes its own network, which differs from {} in {}",
                self.name_of(known),
                differences.join(", ")
            ),
        })
    }

    /// Says so if a transaction is held to rules that may be another network's: forks reuse IDs.
    pub(crate) fn borrowed_rules(&self, used: &Network, evidence: Evidence<'_>) -> Option<Note> {
        let note = |text| Note(text, Some(Advice::Give(OptionName::NetworkFile)));
        let (name, id) = (self.name_of(used), used.id);
        let base = self.choose(id, evidence);
        if self.options.contradicts(&base) {
            let name = self.name_of(&base);
            return Some(note(format!(
                "the IDs given are not those of {name}, whose fees and limits are used"
            )));
        }
        let is_in = |known: &Known| {
            [evidence.bytes]
                .iter()
                .chain(evidence.beside)
                .any(|bytes| known.first_id_in(bytes).is_some())
        };
        let is_borne_out = match self.known.iter().find(|each| each.network == *used) {
            Some(known) => is_in(known),
            None => is_in(&Known::new(used.clone())),
        };
        (used.avax_asset_id.is_some() && !is_borne_out).then(|| {
            note(format!(
                "it has no asset or chain ID of {name}, whose rules are used, so it may be of \
                 another network with the ID {id}"
            ))
        })
    }

    /// The one network whose AVAX stands in `bytes`.
    fn by_asset(&self, bytes: &[u8]) -> Option<NetworkId> {
        let mut found = self.known.iter().filter(|each| each.has_asset_in(bytes));
        found.next().filter(|_| found.next().is_none()).map(|each| each.network.id)
    }
}
