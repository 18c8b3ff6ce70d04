//! Which network some bytes are of, from all the evidence that there is.

use avax_types::{Activation, Hrp, Id, Network, NetworkId};
use memchr::memmem::Finder;

use crate::Chains;
use crate::input::Clues;

/// What the caller says about the network. Start from `NetworkOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NetworkOptions {
    /// The network of data that names none. For a check, the one that the data must name.
    pub id: Option<NetworkId>,
    /// The prefix of every address.
    pub hrp: Option<Hrp>,
    /// The ID of AVAX there.
    pub avax_asset_id: Option<Id>,
    /// The ID of the X-Chain there.
    pub x_chain_id: Option<Id>,
    /// The ID of the C-Chain there.
    pub c_chain_id: Option<Id>,
    /// The Unix time at which the Helicon upgrade begins there.
    pub helicon: Option<u64>,
}

/// The networks that a tool knows, and what its caller says about them.
pub(crate) struct Networks {
    chains: Chains,
    known: Vec<Network>,
    /// What finds the ID of each network's AVAX.
    assets: Vec<(NetworkId, Finder<'static>)>,
    pub(crate) options: NetworkOptions,
}

/// The network that an answer is for.
#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) network: Network,
    /// None if nothing is known of it but a prefix.
    pub(crate) id: Option<NetworkId>,
    /// The prefix, if it does not follow from the ID.
    pub(crate) own_hrp: Option<Hrp>,
    /// What was guessed, or what does not agree.
    pub(crate) doubt: Option<String>,
}

/// Stands in where a network is known by its prefix alone. No network has this ID.
pub(crate) const UNKNOWN: NetworkId = NetworkId(0);

impl Networks {
    pub(crate) fn new(chains: &Chains, options: NetworkOptions) -> Self {
        let known = chains.networks();
        let finder =
            |each: &Network| Some((each.id, Finder::new(&each.avax_asset_id?).into_owned()));
        Networks {
            chains: chains.clone(),
            assets: known.iter().filter_map(finder).collect(),
            known,
            options,
        }
    }

    pub(crate) fn name(&self, id: Option<NetworkId>) -> String {
        id.map_or_else(|| "an unknown network".into(), |id| self.chains.network_name(id))
    }

    /// The network `id`, with all that the caller says about it.
    pub(crate) fn describe(&self, id: NetworkId) -> Network {
        let (mut network, options) = (self.chains.network(id), &self.options);
        network.hrp = options.hrp.unwrap_or(network.hrp);
        network.avax_asset_id = options.avax_asset_id.or(network.avax_asset_id);
        network.x_chain_id = options.x_chain_id.or(network.x_chain_id);
        network.c_chain_id = options.c_chain_id.or(network.c_chain_id);
        network.helicon = options.helicon.map(Activation::At).or(network.helicon);
        network
    }

    /// The network `given`, which the bytes or the caller named. Failing that, the one that the
    /// text around the bytes tells, then the one whose AVAX is in them, and last of all the default.
    pub(crate) fn settle(&self, given: Option<NetworkId>, clues: &Clues, bytes: &[u8]) -> Setting {
        let hrp = self.options.hrp.or(clues.hrp);
        let by_prefix = self.known.iter().find(|each| Some(each.hrp) == hrp).map(|each| each.id);
        let told = clues.network.or(by_prefix);
        let mut doubt = None;
        let id = given.or(told).or_else(|| match self.by_asset(bytes) {
            // The prefix is of no network that is known, so the asset's is not the one.
            _ if clues.hrp.is_some() => None,
            Some(id) => Some(id),
            None => {
                let (id, name) = (self.known[0].id, self.name(Some(self.known[0].id)));
                doubt = Some(format!(
                    "nothing tells the network, so {name} is assumed: give --network"
                ));
                Some(id)
            }
        });
        let mut network = self.describe(id.unwrap_or(UNKNOWN));
        // A network with no prefix of its own takes the one that is seen on it.
        let is_unnamed = network.hrp == UNKNOWN.hrp();
        let seen = clues.hrp.filter(|hrp| {
            id.is_none() || (is_unnamed && by_prefix.is_none() && *hrp != network.hrp)
        });
        let own_hrp = self.options.hrp.or(seen);
        network.hrp = own_hrp.unwrap_or(network.hrp);
        let differs = told.is_some_and(|told| Some(told) != id)
            || clues.hrp.is_some_and(|hrp| hrp != network.hrp);
        if differs && self.options.hrp.is_none() {
            let (told, used) = (self.name(told.filter(|told| Some(*told) != id)), self.name(id));
            doubt = Some(format!("the text around the bytes is of {told}, but this is for {used}"));
        }
        Setting { network, id, own_hrp, doubt }
    }

    /// The one network whose AVAX stands in `bytes`. An ID is too long to be there by chance.
    fn by_asset(&self, bytes: &[u8]) -> Option<NetworkId> {
        let mut found = self.assets.iter().filter(|(_, asset)| asset.find(bytes).is_some());
        found.next().filter(|_| found.next().is_none()).map(|(id, _)| *id)
    }
}
