//! What a transaction does, in the shape of its JSON.

use std::fmt::Display;

use avax_types::Id;
use avax_types::signing::SigningHash;
use serde::{Serialize, Serializer};

use super::fields::Field;

/// Written as a string.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shown<T>(pub(super) T);

impl<T: Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Facts {
    #[serde(rename = "type")]
    pub(super) type_name: &'static str,
    /// What the network calls its coin.
    pub(super) coin: String,
    pub(super) hash_to_sign: Option<Shown<SigningHash>>,
    /// All that it says beyond what moves.
    pub(super) fields: Vec<Field>,
    #[serde(rename = "conversionID")]
    pub(super) conversion_id: Option<Shown<Id>>,
    #[serde(rename = "validationIDs")]
    pub(super) validation_ids: Vec<Shown<Id>>,
    /// For each credential, the address behind each signature.
    pub(super) signers: Vec<Vec<Option<String>>>,
    pub(super) signer_candidates: Vec<Candidates>,
    pub(super) missing_signers: Vec<String>,
    pub(super) consumed: Vec<Consumed>,
    pub(super) produced: Vec<Made>,
    pub(super) exported: Vec<Made>,
    pub(super) staked: Vec<Made>,
    pub(super) source_chain: Option<Shown<Id>>,
    pub(super) destination_chain: Option<Shown<Id>>,
    pub(super) debited: Vec<Account>,
    pub(super) credited: Vec<Account>,
    pub(super) deposited: Option<Shown<u128>>,
    pub(super) burned: Vec<Burned>,
    pub(super) complexity: Option<Complexity>,
    pub(super) gas: Option<Shown<u64>>,
    pub(super) fee: Option<Shown<u64>>,
    /// At the least price that gas can have.
    pub(super) least_fee: Option<Shown<u64>>,
    pub(super) problems: Vec<Problem>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Consumed {
    #[serde(rename = "txID")]
    pub(super) tx_id: Shown<Id>,
    pub(super) output_index: u32,
    #[serde(rename = "assetID")]
    pub(super) asset_id: Shown<Id>,
    pub(super) amount: Option<Shown<u64>>,
    pub(super) imported: bool,
}

/// Who may have made a signature, on a network where it may be over either of two hashes.
#[derive(Serialize)]
pub(super) struct Candidates {
    pub(super) credential: usize,
    pub(super) signature: usize,
    pub(super) addresses: Vec<String>,
}

/// A UTXO. Whatever holds the transaction's ID is unknown until it is signed.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Made {
    pub(super) hex: Option<String>,
    pub(super) id: Option<Shown<Id>>,
    #[serde(rename = "txID")]
    pub(super) tx_id: Option<Shown<Id>>,
    pub(super) output_index: u32,
    #[serde(rename = "assetID")]
    pub(super) asset_id: Option<Shown<Id>>,
    #[serde(rename = "type")]
    pub(super) type_name: &'static str,
    pub(super) amount: Shown<u64>,
    pub(super) stake_locktime: Option<Shown<u64>>,
    pub(super) locktime: Shown<u64>,
    pub(super) threshold: u32,
    pub(super) addresses: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Account {
    pub(super) address: String,
    #[serde(rename = "assetID")]
    pub(super) asset_id: Shown<Id>,
    pub(super) amount: Shown<u64>,
}

#[derive(Serialize)]
pub(super) struct Burned {
    #[serde(rename = "assetID")]
    pub(super) asset_id: Shown<Id>,
    pub(super) amount: Option<Shown<u64>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Complexity {
    pub(super) bandwidth: u64,
    pub(super) db_read: u64,
    pub(super) db_write: u64,
    pub(super) compute: u64,
}

/// Why the value at `path` of the summary is missing.
#[derive(Serialize)]
pub(super) struct Problem {
    pub(super) path: String,
    pub(super) message: String,
    /// The data is at fault, not merely unfinished or of an unknown network.
    #[serde(skip)]
    pub(super) is_fault: bool,
}
