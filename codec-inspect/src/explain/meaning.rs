//! A value as people would say it.

use avax_types::{Address, Avax, Chain, Id, NodeId, hint};
use jiff::Timestamp;

use crate::scope::{NETWORK_KEY, Scope};
use crate::walk::{Leaf, Scalar};

pub(super) fn of(leaf: &Leaf<'_>, scope: &Scope<'_>) -> String {
    match leaf.value {
        Scalar::Bool(value) => value.to_string(),
        Scalar::Text(text) => format!("{text:?}"),
        Scalar::Integer(number) => {
            integer(number, leaf, scope).unwrap_or_else(|| number.to_string())
        }
        Scalar::Bytes => bytes(leaf, scope).unwrap_or_default(),
    }
}

fn integer(number: i128, leaf: &Leaf<'_>, scope: &Scope<'_>) -> Option<String> {
    if leaf.labels.key == NETWORK_KEY {
        let network = scope.network();
        let name = network.name().filter(|_| number == network.id.0.into())?;
        return Some(format!("{number} {name}"));
    }
    let number = u64::try_from(number).ok()?;
    let is_avax = || scope.asset_id.is_some() && scope.asset_id == scope.network().avax_asset_id;
    match leaf.labels.field_hint.or(leaf.labels.type_hint)? {
        hint::AMOUNT if !is_avax() => None,
        hint::AMOUNT | hint::AVAX_AMOUNT => {
            Some(Avax(number).in_coin(scope.network().coin).to_string())
        }
        hint::MILLIONTHS if number <= 1_000_000 => {
            let percent = format!("{}.{:04}", number / 10_000, number % 10_000);
            Some(format!("{}%", percent.trim_end_matches('0').trim_end_matches('.')))
        }
        hint::DURATION if number > 0 && number % 86_400 == 0 => {
            Some(format!("{} days", number / 86_400))
        }
        hint::DURATION => Some(format!("{number} s")),
        hint::TIME if number > 0 => {
            Timestamp::from_second(number.try_into().ok()?).ok().map(|time| time.to_string())
        }
        _ => None,
    }
}

fn bytes(leaf: &Leaf<'_>, scope: &Scope<'_>) -> Option<String> {
    match leaf.labels.field_hint.or(leaf.labels.type_hint)? {
        hint::ID => Some(id(Id::new(leaf.bytes.try_into().ok()?), leaf.labels.key, scope)),
        hint::NODE_ID => Some(NodeId::new(leaf.bytes.try_into().ok()?).to_string()),
        hint::ADDRESS => Some(scope.address(Address::new(leaf.bytes.try_into().ok()?)).to_string()),
        hint::TEXT => {
            let text = str::from_utf8(leaf.bytes).ok()?;
            (!text.contains('\0')).then(|| format!("{text:?}"))
        }
        _ => None,
    }
}

fn id(id: Id, key: &str, scope: &Scope<'_>) -> String {
    let network = scope.network();
    // The zero ID is the P-Chain's, but elsewhere it means other things.
    let names_a_chain = key.to_ascii_lowercase().contains("chain");
    match Chain::ALL.into_iter().find(|chain| network.chain_id(*chain) == Some(id)) {
        Some(chain) if names_a_chain => format!("{id} ({chain}-Chain)"),
        _ if network.avax_asset_id == Some(id) => format!("{id} ({})", network.coin),
        _ if key == "subnetID" && id == Id::ZERO => format!("{id} (primary network)"),
        _ => id.to_string(),
    }
}
