//! Amounts of any asset, as people read them.

use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::rules::Grouped;
use crate::{Avax, Id, Network};

/// An asset that a transaction moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Asset {
    /// One that exists already.
    Id(Id),
    /// The one that the transaction creates. Its ID will be that of the signed transaction.
    Created,
}

impl Asset {
    /// So many of its smallest `units` in words: `1.5 AVAX`, or `1,500 units of asset 2fomb…`. Only
    /// the network's coin has a known name and denomination.
    pub fn display(self, units: u128, network: &Network) -> impl fmt::Display + use<'_> {
        Amount { asset: self, units, network }
    }

    /// Whether it is known to be the coin of `network`.
    pub fn is_coin(self, network: &Network) -> bool {
        network.avax_asset_id.map(Asset::Id) == Some(self)
    }
}

struct Amount<'a> {
    asset: Asset,
    units: u128,
    network: &'a Network,
}

impl fmt::Display for Amount<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Amount { asset, units, network } = *self;
        if asset.is_coin(network) {
            let mut text = String::new();
            push_coins(units, network, &mut text);
            return f.write_str(&text);
        }
        write!(f, "{} unit{} of ", Grouped(units), if units == 1 { "" } else { "s" })?;
        match asset {
            Asset::Id(id) => write!(f, "asset {id}"),
            Asset::Created => f.write_str("the new asset"),
        }
    }
}

/// Adds `units` of the network's coin to `text`. A sum of amounts may be more than an `Avax` holds.
pub(crate) fn push_coins(units: u128, network: &Network, text: &mut String) {
    match u64::try_from(units) {
        Ok(units) => Avax(units).push_in_coin(network.coin, text),
        Err(_) => text.push_str(&format!("{} n{}", Grouped(units), network.coin)),
    }
}
