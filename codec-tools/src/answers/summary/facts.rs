//! What a transaction does, in the shape of its JSON.

use avax_types::review::Review;
use avax_types::secp256k1::Owners;
use avax_types::signing::SigningHash;
use avax_types::{Complexity, EthAddress, Gas, Id, Network, Symbol};
use serde::{Serialize, Serializer};
use serde_json::json;

use super::fields::Field;
use super::net::{AtStake, Net};
use crate::answers::as_text::{each, optional, text};
use crate::answers::findings::Finding;
use crate::answers::heading::Heading;
use crate::kinds::Home;

/// What a transaction's signers agree to, who signed, and what it moves and costs. A value that could
/// not be worked out is `None`, and one of the problems says why. Amounts are in the smallest unit.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    /// What it is.
    #[serde(flatten)]
    pub heading: Heading,
    /// What it does, in one sentence.
    pub headline: String,
    /// What a node takes, but its sender will regret.
    pub warnings: Vec<Finding>,
    /// The warnings that could not be looked for.
    pub unchecked: Vec<Finding>,
    /// What each set of owners gains or loses of each asset.
    pub net: Vec<Net>,
    /// What its signatures give up, whoever the UTXOs say owns it.
    pub at_stake: Vec<AtStake>,
    /// The name of its type.
    #[serde(rename = "type")]
    pub type_name: &'static str,
    /// What the network calls its coin.
    #[serde(serialize_with = "text")]
    pub coin: Symbol,
    /// That coin's asset, if it is known.
    #[serde(rename = "coinID", serialize_with = "optional")]
    pub coin_id: Option<Id>,
    /// The hash that its signers sign.
    #[serde(serialize_with = "optional")]
    pub hash_to_sign: Option<SigningHash>,
    /// The bytes of which that is the hash, in hex.
    pub bytes_to_sign: Option<String>,
    /// Every signed field that no other key shows.
    pub details: Vec<Field>,
    /// The same, less its type ID and the amounts and owners in its initial states and operations.
    pub fields: Vec<Field>,
    /// The ID of the conversion to an L1 that it makes.
    #[serde(rename = "conversionID", serialize_with = "optional")]
    pub conversion_id: Option<Id>,
    /// The IDs of the L1 validations that it starts.
    #[serde(rename = "validationIDs", serialize_with = "each")]
    pub validation_ids: Vec<Id>,
    /// For each credential, the address behind each signature.
    pub signers: Vec<Vec<Option<String>>>,
    /// The signatures whose signer is one of several.
    pub signer_candidates: Vec<SignerCandidates>,
    /// Who has yet to sign.
    pub missing_signers: Vec<String>,
    /// The UTXOs that it spends.
    pub consumed: Vec<SpentUtxo>,
    /// The UTXOs that it makes on its own chain.
    pub produced: Vec<NewUtxo>,
    /// Those that it makes for the destination chain.
    pub exported: Vec<NewUtxo>,
    /// Those that come back when staking ends.
    pub staked: Vec<NewUtxo>,
    /// The chain that it imports from.
    #[serde(serialize_with = "optional")]
    pub source_chain: Option<Id>,
    /// The chain that it exports to.
    #[serde(serialize_with = "optional")]
    pub destination_chain: Option<Id>,
    /// Which of the network's three chains the source or the destination is, if any.
    pub peer_chain: Option<Home>,
    /// What it takes from C-Chain accounts.
    pub debited: Vec<AccountMove>,
    /// What it pays to them.
    pub credited: Vec<AccountMove>,
    /// What it pays into validators' balances, if anything.
    #[serde(serialize_with = "optional")]
    pub deposited: Option<u128>,
    /// What goes in and does not come out, for each asset.
    pub burned: Vec<Burned>,
    /// What it costs the P-Chain.
    #[serde(serialize_with = "dimensions")]
    pub complexity: Option<Complexity>,
    /// Its gas, if its chain prices by gas.
    #[serde(serialize_with = "optional")]
    pub gas: Option<Gas>,
    /// The fee that is due, if that is fixed or a price was given.
    #[serde(serialize_with = "optional")]
    pub fee: Option<u64>,
    /// The price of gas that the fee is for, with its unit.
    #[serde(skip)]
    pub gas_price: Option<String>,
    /// The fee at the least price that gas can have.
    #[serde(serialize_with = "optional")]
    pub least_fee: Option<u64>,
    /// Why values are missing.
    pub problems: Vec<Problem>,
    /// The network that all this is for.
    #[serde(skip)]
    pub network: Network,
    /// The review that the headline, the warnings and the gains are from.
    #[serde(skip)]
    pub review: Review,
}

/// A UTXO that a transaction spends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SpentUtxo {
    /// The transaction that made it.
    #[serde(rename = "txID", serialize_with = "text")]
    pub tx_id: Id,
    /// Its number there.
    pub output_index: u32,
    /// Its asset.
    #[serde(rename = "assetID", serialize_with = "text")]
    pub asset_id: Id,
    /// Its amount. An operation states none.
    #[serde(serialize_with = "optional")]
    pub amount: Option<u64>,
    /// Whether it is from the source chain.
    pub imported: bool,
    /// Which of its owners sign, if an input spends it.
    pub signature_indices: Option<Vec<u32>>,
    /// The stakeable lock that the input says it has.
    #[serde(serialize_with = "optional")]
    pub stake_locktime: Option<u64>,
}

/// Who may have made a signature, on a network where it may be over either of two hashes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SignerCandidates {
    /// The position of its credential.
    pub credential: usize,
    /// Its position in the credential.
    pub signature: usize,
    /// The signer under each hash.
    pub addresses: Vec<String>,
}

/// A UTXO that a transaction makes. Whatever holds the transaction's ID is unknown until it is signed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewUtxo {
    /// Its bytes in hex.
    pub hex: Option<String>,
    /// Its ID.
    #[serde(serialize_with = "optional")]
    pub id: Option<Id>,
    /// The transaction's ID.
    #[serde(rename = "txID", serialize_with = "optional")]
    pub tx_id: Option<Id>,
    /// Its number in the transaction.
    pub output_index: u32,
    /// Its asset. A new asset's ID is the transaction's.
    #[serde(rename = "assetID", serialize_with = "optional")]
    pub asset_id: Option<Id>,
    /// The name of its output's type.
    #[serde(rename = "type")]
    pub type_name: &'static str,
    /// Its amount.
    #[serde(serialize_with = "text")]
    pub amount: u64,
    /// The time until which it can only be staked, if it has such a lock.
    #[serde(serialize_with = "optional")]
    pub stake_locktime: Option<u64>,
    /// Its owners, if its type names any.
    #[serde(flatten, serialize_with = "terms")]
    pub owners: Option<Owners>,
    /// Their addresses, with the letter of the transaction's own chain even if it is exported.
    pub addresses: Vec<String>,
}

/// An amount that leaves or enters a C-Chain account.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AccountMove {
    /// The account.
    #[serde(serialize_with = "text")]
    pub address: EthAddress,
    /// The asset.
    #[serde(rename = "assetID", serialize_with = "text")]
    pub asset_id: Id,
    /// The amount.
    #[serde(serialize_with = "text")]
    pub amount: u64,
}

/// How much of an asset goes into a transaction and does not come out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Burned {
    /// The asset.
    #[serde(rename = "assetID", serialize_with = "text")]
    pub asset_id: Id,
    /// The amount.
    #[serde(serialize_with = "optional")]
    pub amount: Option<u64>,
}

/// Why a value of a summary is missing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The value, in JSON keys.
    pub path: String,
    /// The cause.
    pub message: String,
    /// Whether the data is at fault, and not merely unfinished or of an unknown network.
    #[serde(skip)]
    pub is_fault: bool,
}

fn terms<S: Serializer>(owners: &Option<Owners>, json: S) -> Result<S::Ok, S::Error> {
    let (locktime, threshold) = owners.as_ref().map_or((0, 0), |it| (it.locktime, it.threshold));
    json!({"locktime": locktime.to_string(), "threshold": threshold}).serialize(json)
}

fn dimensions<S: Serializer>(complexity: &Option<Complexity>, json: S) -> Result<S::Ok, S::Error> {
    let object = complexity.map(|Complexity { bandwidth, db_read, db_write, compute }| {
        json!({"bandwidth": bandwidth, "dbRead": db_read, "dbWrite": db_write, "compute": compute})
    });
    object.serialize(json)
}
