//! A network, ready to be looked for in many inputs.

use avax_types::{Id, Network, NetworkId};
use memchr::memmem::Finder;

/// Stands in where a network is known by its prefix alone. No network has this ID.
pub(crate) const UNKNOWN: NetworkId = NetworkId(0);

/// A network, with a searcher for each of its IDs. An ID is too long to stand in bytes by chance.
pub(super) struct Known {
    pub(super) network: Network,
    asset: Option<Finder<'static>>,
    chains: [Option<Finder<'static>>; 2],
}

impl Known {
    pub(super) fn new(network: Network) -> Self {
        let finder = |id: Option<Id>| Some(Finder::new(&id?).into_owned());
        let chains = [network.x_chain_id, network.c_chain_id].map(finder);
        Known { asset: finder(network.avax_asset_id), chains, network }
    }

    pub(super) fn has_asset_in(&self, bytes: &[u8]) -> bool {
        self.asset.as_ref().is_some_and(|asset| asset.find(bytes).is_some())
    }

    /// Where its asset ID or a chain's first stands in `bytes`.
    pub(super) fn first_id_in(&self, bytes: &[u8]) -> Option<usize> {
        self.chains
            .iter()
            .chain([&self.asset])
            .flatten()
            .filter_map(|finder| finder.find(bytes))
            .min()
    }
}
