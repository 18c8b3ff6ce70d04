//! What a caller says about the network.

use avax_types::{Activation, Hrp, Id, Network, NetworkId, ParseError};

use crate::kinds::{Chains, Edition};

pub(super) const NAMES: &str = "a network is a number, or a name such as mainnet, fuji, local, flare, songbird, coston or coston2";

/// What the caller says about the network. Start from `NetworkOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NetworkOptions {
    /// The network of data that names none. For a check, the one that the data must name.
    pub id: Option<NetworkId>,
    /// That network whole, such as one from [`Chains::read_network`]. Its ID takes the place of
    /// `id`, and the fields below change it.
    pub description: Option<Network>,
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

impl NetworkOptions {
    /// The options for a network's name or number. A name means one network. A number leaves it to
    /// the data which of those with that ID is meant, as between Fuji and Songbird.
    pub fn named<E: Edition>(chains: &Chains<E>, name: &str) -> Result<Self, ParseError> {
        let description = chains.network_called(name);
        let id = match &description {
            Some(network) => network.id,
            None => chains.network_id(name).map_err(|_| ParseError::Invalid(NAMES))?,
        };
        Ok(NetworkOptions { id: Some(id), description, ..Self::default() })
    }

    pub(super) fn apply_to(&self, network: &mut Network) {
        network.hrp = self.hrp.unwrap_or(network.hrp);
        network.avax_asset_id = self.avax_asset_id.or(network.avax_asset_id);
        network.x_chain_id = self.x_chain_id.or(network.x_chain_id);
        network.c_chain_id = self.c_chain_id.or(network.c_chain_id);
        network.helicon = self.helicon.map(Activation::At).or(network.helicon);
    }

    /// Whether they give an asset's or a chain's ID.
    pub(crate) fn gives_ids(&self) -> bool {
        self.avax_asset_id.or(self.x_chain_id).or(self.c_chain_id).is_some()
    }

    /// Whether they replace one of the IDs that `network` has.
    pub(super) fn contradicts(&self, network: &Network) -> bool {
        let differ = |given: Option<Id>, own| given.zip(own).is_some_and(|(a, b): (Id, Id)| a != b);
        differ(self.avax_asset_id, network.avax_asset_id)
            || differ(self.x_chain_id, network.x_chain_id)
            || differ(self.c_chain_id, network.c_chain_id)
    }
}
