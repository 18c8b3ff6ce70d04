//! A network, ready to be looked for in many inputs.

use avax_types::{Id, Network};
use memchr::memmem::Finder;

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

    /// How many of its asset ID, X-Chain ID and C-Chain ID stand in `bytes`.
    pub(super) fn ids_in(&self, bytes: &[u8]) -> usize {
        let finders = self.chains.iter().chain([&self.asset]).flatten();
        finders.filter(|finder| finder.find(bytes).is_some()).count()
    }
}
