use std::borrow::Cow;
use std::fmt::Display;

use avax_types::{Address, Chain, ChainAddress, Hrp, Id, Network, NetworkId};
use codec_core::schema::Schema;

use crate::Inspector;

pub(crate) const NETWORK_KEY: &str = "networkID";
pub(crate) const ASSET_KEY: &str = "assetID";

/// What the objects around a place say about it. It ends with the object that said it.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'i> {
    pub(crate) inspector: &'i Inspector,
    pub(crate) chain: Option<Chain>,
    pub(crate) named_network: Option<NetworkId>,
    pub(crate) asset_id: Option<Id>,
}

impl<'i> Scope<'i> {
    pub(crate) fn new(inspector: &'i Inspector) -> Self {
        Scope { inspector, chain: inspector.chain, named_network: None, asset_id: None }
    }

    pub(crate) fn enter(&mut self, schema: &Schema) {
        if let Some(hint) = schema.hint() {
            self.chain = Chain::ALL.into_iter().find(|chain| chain.hint() == hint).or(self.chain);
        }
    }

    pub(crate) fn network(&self) -> Cow<'i, Network> {
        match self.named_network {
            Some(id) if id != self.inspector.network.id => Cow::Owned(Network::new(id)),
            _ => Cow::Borrowed(&self.inspector.network),
        }
    }

    pub(crate) fn hrp(&self) -> Hrp {
        self.inspector.hrp.unwrap_or_else(|| self.network().hrp)
    }

    pub(crate) fn address(&self, address: Address) -> impl Display + use<> {
        self.inspector.network.letters.write(ChainAddress {
            chain: self.chain,
            hrp: self.hrp(),
            address,
        })
    }
}
