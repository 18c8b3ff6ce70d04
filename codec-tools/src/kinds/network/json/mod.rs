//! The JSON form of a [`Network`], which files and bundles share. `docs/networks.md` describes it.

mod form;

use avax_types::{
    Avax, Chain, Complexity, EarlierStaking, EarlierTerms, Gas, GasPrice, GasWeights, Network,
    Pricing, Staking, Terms, TxLimits,
};
use form::{Form, member, object};
use serde_json::Value;

use super::known::UNKNOWN;
use super::options::NAMES;
use crate::error::{Code, Result};
use crate::input::{Attachment, kind_name};
use crate::kinds::{Chains, Home};

const LIKE: &str = "like";

object!(Network, Network::new(UNKNOWN), {
    "id": id,
    "hrp": hrp,
    "letters": letters,
    "coin": coin,
    "avaxAssetID": avax_asset_id,
    "xChainID": x_chain_id,
    "cChainID": c_chain_id,
    "helicon": helicon,
    "hashForms": hash_forms,
    "xChain": x_terms,
    "pChain": p_terms,
    "cChain": c_terms,
    "feeCeiling": fee_ceiling,
    "staking": staking,
    "earlierStaking": earlier_staking,
});

object!(Terms, Network::new(UNKNOWN).x_terms, {
    "pricing": pricing,
    "typeFees": type_fees,
    "limits": limits,
    "beforeHelicon": before_helicon,
});

object!(EarlierTerms, EarlierTerms::default(), {
    "maxSize": max_size,
    "maxGas": max_gas,
    "minPrice": min_price,
});

object!(TxLimits, TxLimits::default(), { "maxSize": max_size, "maxGas": max_gas });

object!(Staking, Staking::MAINNET, {
    "minValidatorStake": min_validator_stake,
    "maxValidatorStake": max_validator_stake,
    "maxWeightFactor": max_weight_factor,
    "minDelegatorStake": min_delegator_stake,
    "minDelegationShares": min_delegation_shares,
    "minDuration": min_duration,
    "heliconMinDuration": helicon_min_duration,
    "minDelegatorDuration": min_delegator_duration,
    "heliconMinDelegatorDuration": helicon_min_delegator_duration,
    "minSubnetDuration": min_subnet_duration,
    "maxDuration": max_duration,
});

object!(EarlierStaking, EarlierStaking { until: 0, bounds: Staking::MAINNET }, {
    "until": until,
    "bounds": bounds,
});

object!(Complexity, GasWeights::MAINNET.0, {
    "bandwidth": bandwidth,
    "dbRead": db_read,
    "dbWrite": db_write,
    "compute": compute,
});

/// Implements the form of `Pricing`: an object whose `type` says which other keys it has.
macro_rules! pricing {
    ($($name:literal: $variant:ident { $($key:literal: $field:ident: $type:ty),* },)*) => {
        impl Form for Pricing {
            fn write(&self) -> Value {
                match self {
                    $(Pricing::$variant { $($field),* } => {
                        serde_json::json!({"type": $name, $($key: $field.write()),*})
                    })*
                    _ => Value::Null,
                }
            }

            fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self> {
                let inherited = like.map(Self::write).unwrap_or_default();
                match json.get("type").unwrap_or(&inherited["type"]).as_str() {
                    $(Some($name) => {
                        form::only_keys(path, json, &["type", $($key),*])?;
                        Ok(Pricing::$variant {$(
                            $field: member::<$type>(path, json, $key, match like {
                                Some(Pricing::$variant { $field, .. }) => Some($field),
                                _ => None,
                            })?
                        ),*})
                    })*
                    _ => Err(Code::BadValue.at(
                        form::join(path, "type"),
                        format_args!("it must be one of {}", [$($name),*].join(", ")),
                    )),
                }
            }
        }
    };
}

pricing! {
    "fixed": Fixed { "fee": fee: Avax, "createAssetFee": create_asset_fee: Avax },
    "complexity": Complexity { "weights": weights: GasWeights, "minPrice": min_price: GasPrice },
    "atomic": Atomic {
        "perTx": per_tx: Gas, "perSignature": per_signature: Gas, "minPrice": min_price: GasPrice
    },
}

/// All of `network`, as indented JSON that [`Chains::read_network`] reads back.
///
/// ```
/// use avax_types::Network;
/// use codec_tools::{Attachment, Chains, network_to_json};
///
/// let json = network_to_json(&Network::SONGBIRD);
/// let file = Attachment::read("songbird.json", json.as_bytes())?;
/// assert_eq!(Chains::avalanche().read_network(&file)?, Network::SONGBIRD);
/// # Ok::<(), codec_tools::Failure>(())
/// ```
pub fn network_to_json(network: &Network) -> String {
    format!("{:#}", network.write())
}

pub(crate) fn write_network(network: &Network) -> Value {
    network.write()
}

/// Whether a network's JSON can have `key` at its top.
pub(crate) fn is_network_key(key: &str) -> bool {
    key == LIKE || Network::MAINNET.write().get(key).is_some()
}

impl Chains {
    /// Reads a network's JSON. Its `like` names a network that these chains know, which gives every
    /// key that is left out. A bad or unknown key is an error with its path.
    pub fn read_network(&self, file: &Attachment) -> Result<Network> {
        read_network("", file.json()?, self).map_err(|failure| {
            let cause = format!("{}: {}", file.name, failure.cause());
            failure.with_cause(cause)
        })
    }
}

/// Reads the network that stands at `path`.
pub(crate) fn read_network(path: &str, mut json: Value, chains: &Chains) -> Result<Network> {
    let Some(members) = json.as_object_mut() else {
        return Err(form::fault(path, "it must be a JSON object, as the `network` command writes"));
    };
    let like = match members.shift_remove(LIKE).filter(|name| !name.is_null()) {
        Some(name) => like(&form::join(path, LIKE), &name, chains)?,
        None => {
            let id = member(path, &json, "id", None)?;
            Network::unknown(id, id.hrp())
        }
    };
    let network = Network::read(path, &json, Some(&like))?;
    check_type_fees(path, &network, chains).map(|()| network)
}

fn like(path: &str, name: &Value, chains: &Chains) -> Result<Network> {
    let name = name.as_str().map_or_else(|| name.to_string(), str::to_owned);
    if let Some(network) = chains.network_called(&name) {
        return Ok(network);
    }
    let id = chains.network_id(&name).map_err(|_| Code::BadValue.at(path, NAMES))?;
    let known = chains.networks().into_iter().find(|each| each.id == id);
    known.ok_or_else(|| {
        Code::BadValue.at(path, format_args!("no network with the ID {id} is built in"))
    })
}

/// A fee under a type ID that no transaction has would silently never be charged.
fn check_type_fees(path: &str, network: &Network, chains: &Chains) -> Result<()> {
    for chain in Chain::ALL {
        let Some(txs) = chains.message(chain, kind_name::UNSIGNED_TX) else { continue };
        let mut type_ids = network.terms(chain).type_fees.iter().map(|(type_id, _)| type_id);
        if let Some(type_id) = type_ids.find(|type_id| !txs.schema.tag().contains(*type_id)) {
            return Err(Code::BadValue.at(
                form::join(
                    path,
                    &format!("{}Chain.typeFees.{type_id}", Home::Primary(chain).key()),
                ),
                format_args!("no transaction of the {chain}-Chain has this type ID"),
            ));
        }
    }
    Ok(())
}

/// Each key in which `other` is not as `known`, with its value there if that is short.
pub(super) fn differences(known: &Network, other: &Network) -> Vec<String> {
    let (known, other) = (known.write(), other.write());
    let members = other.as_object().into_iter().flatten();
    let differing = members.filter(|(key, value)| known[key.as_str()] != **value);
    let shown = differing.map(|(key, value)| match value.as_str() {
        Some(text) => format!("{key} ({text})"),
        None => key.clone(),
    });
    shown.collect()
}
