//! Whether enough of a chain's validators signed a warp message.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use avax_types::rules::{Checker, Report, WRONG_NETWORK};
use avax_types::{BlsPublicKey, Chain, Network, NodeId};
use blst::BLST_ERROR::BLST_SUCCESS;
use blst::min_pk::{self, AggregatePublicKey};
use codec_core::{Codec, Error};

use super::{BitSetSignature, Message, Signature};
use crate::rules::{WARP_QUORUM, WARP_SIGNATURE, WARP_SIGNERS};

const CIPHERSUITE: &[u8] = b"BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";
/// The share of the whole weight that must sign, in hundredths.
const QUORUM: u128 = 67;

/// One validator, as `platform.getValidatorsAt` lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Validator {
    /// The node.
    pub node_id: NodeId,
    /// Its key. One with none cannot sign, but its weight counts toward the whole.
    pub public_key: Option<BlsPublicKey>,
    /// Its weight.
    pub weight: u64,
}

/// The validators of a message's source chain, in the order that the message's bits count in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidatorSet {
    keys: Vec<Key>,
    total_weight: u64,
}

/// Validators that share a key sign as one.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Key {
    key: min_pk::PublicKey,
    weight: u64,
    node_ids: Vec<NodeId>,
}

/// Why some validators are no set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ValidatorSetError {
    /// A key is no point of the group.
    #[error("{0} has no valid BLS key")]
    InvalidKey(NodeId),
    /// A node is there twice.
    #[error("{0} is there twice")]
    Repeated(NodeId),
    /// The weights add up to more than a `u64` holds.
    #[error("the weights add up to more than 64 bits hold")]
    Overflow,
}

/// Who signed a warp message, and whether that is enough.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "the verdict is in the report"]
pub struct Verification {
    /// What is wrong. A node accepts the message if this [is valid](Report::is_valid).
    pub report: Report,
    /// The validators that the message names as its signers. They signed only if the report is valid.
    pub signers: Vec<NodeId>,
    /// Their weight, unless the message's bits do not fit the set.
    pub signed_weight: Option<u64>,
    /// The weight of the whole set.
    pub total_weight: u64,
}

impl ValidatorSet {
    /// Takes the validators in any order.
    pub fn new(validators: impl IntoIterator<Item = Validator>) -> Result<Self, ValidatorSetError> {
        let (mut keys, mut seen, mut total_weight) = (BTreeMap::new(), BTreeSet::new(), 0u64);
        for Validator { node_id, public_key, weight } in validators {
            if !seen.insert(node_id) {
                return Err(ValidatorSetError::Repeated(node_id));
            }
            total_weight = total_weight.checked_add(weight).ok_or(ValidatorSetError::Overflow)?;
            let Some(public_key) = public_key else { continue };
            let key = min_pk::PublicKey::uncompress(public_key.as_bytes()).ok();
            let key = key.filter(|key| key.validate().is_ok());
            let key = key.ok_or(ValidatorSetError::InvalidKey(node_id))?;
            // The order is that of the uncompressed keys, which is not that of the compressed ones.
            let new = Key { key, weight: 0, node_ids: Vec::new() };
            let shared = keys.entry(key.serialize()).or_insert(new);
            shared.weight += weight;
            shared.node_ids.push(node_id);
        }
        Ok(ValidatorSet { keys: keys.into_values().collect(), total_weight })
    }

    /// The keys that `bits` name, unless the bits are at fault.
    fn named(&self, bits: &[u8], checker: &mut Checker<'_>) -> Option<Vec<&Key>> {
        let length = match bits.first() {
            Some(0) => {
                checker.violation(WARP_SIGNERS, "signers", "it starts with a zero byte");
                return None;
            }
            first => 8 * bits.len() - first.map_or(0, |byte| byte.leading_zeros() as usize),
        };
        let count = self.keys.len();
        if length > count {
            let problem = format_args!("it names key {}, but the set has only {count}", length - 1);
            checker.violation(WARP_SIGNERS, "signers", problem);
            return None;
        }
        let is_set = |index: usize| bits[bits.len() - 1 - index / 8] >> (index % 8) & 1 == 1;
        Some((0..length).filter(|index| is_set(*index)).map(|index| &self.keys[index]).collect())
    }
}

impl Verification {
    /// How much more weight must sign.
    pub fn missing_weight(&self) -> Option<u64> {
        Some(quorum(self.total_weight).saturating_sub(self.signed_weight?))
    }
}

impl Message {
    /// Holds the signature to the validators of the source chain. It fails only if the message
    /// cannot be packed.
    ///
    /// `validators` must be those of the P-Chain height at which the message is delivered, which
    /// its bytes do not tell.
    pub fn verify(
        &self,
        network: &Network,
        validators: &ValidatorSet,
    ) -> Result<Verification, Error> {
        let mut checker = Checker::new(Chain::P, network);
        let (named, expected) = (self.unsigned.network_id, network.id);
        let problem = format_args!("it is for network {named}, not {expected}");
        checker.require(named == expected, WRONG_NETWORK, "networkID", problem);

        let (Signature::BitSet(signature), bytes) = (&self.signature, self.unsigned.to_bytes()?);
        let (total_weight, mut keys) = (validators.total_weight, None);
        checker.field("signature", |checker| {
            keys = validators.named(&signature.signers, checker);
            keys.iter().for_each(|keys| check(signature, &bytes, keys, total_weight, checker));
        });
        Ok(Verification {
            report: checker.finish(),
            signers: keys.iter().flatten().flat_map(|key| &key.node_ids).copied().collect(),
            signed_weight: keys.as_deref().map(weight),
            total_weight,
        })
    }
}

fn check(
    signature: &BitSetSignature,
    bytes: &[u8],
    keys: &[&Key],
    total: u64,
    checker: &mut Checker<'_>,
) {
    let (signed, needed) = (weight(keys), quorum(total));
    if signed < needed {
        let missing = needed - signed;
        let problem =
            format_args!("a weight of {signed} of {total} signed: {QUORUM}% takes {missing} more");
        checker.violation(WARP_QUORUM, "signers", problem);
    } else if keys.is_empty() {
        checker.violation(WARP_QUORUM, "signers", "nobody signed");
    }
    let keys: Vec<_> = keys.iter().map(|each| &each.key).collect();
    let Ok(sum) = AggregatePublicKey::aggregate(&keys, false) else { return };
    let problem = match min_pk::Signature::uncompress(signature.signature.as_bytes()) {
        Ok(point)
            if point.verify(true, bytes, CIPHERSUITE, &[], &sum.to_public_key(), false)
                == BLST_SUCCESS =>
        {
            return;
        }
        Ok(_) => {
            "it is not the signature of this message by the validators named: the set may be of another height"
        }
        Err(_) => "it is not a BLS signature",
    };
    checker.violation(WARP_SIGNATURE, "signature", problem);
}

fn weight(keys: &[&Key]) -> u64 {
    keys.iter().map(|key| key.weight).sum()
}

fn quorum(total: u64) -> u64 {
    u64::try_from((u128::from(total) * QUORUM).div_ceil(100)).unwrap_or(total)
}
