//! Who gains and who loses, in the shape of a summary's JSON.

use avax_types::review::{self, Asset, Party, Review};
use avax_types::{Chain, Id, Network};
use serde::Serialize;

use crate::answers::as_text::{optional, text};

/// What one party gains or loses of one asset.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Net {
    /// The party on one line, with any lock: `2-of-P-avax1…,P-avax1…`.
    pub who: String,
    /// The addresses of its owners, or its account. It has none if its UTXOs were not given.
    pub addresses: Vec<String>,
    /// How many of those must sign, if that is all that it takes.
    pub threshold: Option<u32>,
    /// The asset, unless the transaction creates it.
    #[serde(rename = "assetID", serialize_with = "optional")]
    pub asset_id: Option<Id>,
    /// All that it gets, less all that it puts in.
    #[serde(serialize_with = "text")]
    pub amount: i128,
    /// How much of what it gets is its own funds coming back.
    #[serde(serialize_with = "text")]
    pub change: u128,
}

/// The total of all inputs of one asset, by the transaction's own bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AtStake {
    /// The asset.
    #[serde(rename = "assetID", serialize_with = "text")]
    pub asset_id: Id,
    /// The total.
    #[serde(serialize_with = "text")]
    pub amount: u128,
}

impl Net {
    pub(super) fn of(net: &review::Net, review: &Review, network: &Network) -> Self {
        let chain = chain_of(net, review);
        let (owners, threshold) = match &net.party {
            Party::Owners { owners, .. } => (Some(owners), Some(owners.threshold)),
            Party::Custom(output) => (output.owners.as_ref(), None),
            _ => (None, None),
        };
        let addresses = owners.iter().flat_map(|owners| &owners.addresses);
        let account =
            if let Party::Account(account) = net.party { Some(account.to_string()) } else { None };
        Net {
            who: net.party.display(network, chain).to_string(),
            addresses: addresses
                .map(|it| network.address(chain, *it).to_string())
                .chain(account)
                .collect(),
            threshold,
            asset_id: if let Asset::Id(id) = net.asset { Some(id) } else { None },
            amount: net.amount(),
            change: net.change(),
        }
    }
}

/// The chain whose letter a party's addresses have: the destination, if they only get an export.
fn chain_of(net: &review::Net, review: &Review) -> Chain {
    let is_only_there = net.exported > 0 && net.spent + net.received + net.staked == 0;
    review.destination.and_then(|peer| peer.chain).filter(|_| is_only_there).unwrap_or(review.chain)
}
