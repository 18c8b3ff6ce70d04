//! The values that a summary's sections on what moves show, each as the bytes that it would be.
//!
//! A field is left out of the details only if it is one of these, in the list and at the position that
//! the section shows it for, and each of these stands for one field at most. So whatever is left out
//! can be read off those sections, whatever the types are and whatever their fields are called.

use avax_types::Id;
use avax_types::secp256k1::{TransferInput, TransferOutput};
use avax_types::sorting::Map;
use codec_core::{Codec, Layout, Limits, Pack};
use pvm_types::{StakeableLockIn, StakeableLockOut};

use super::facts::{AccountMove, NewUtxo, SpentUtxo, Summary};

/// The key at which a value starts, and its bytes.
type Value = (&'static str, Vec<u8>);

/// By the path of a list's element, or by the empty path for the transaction's own fields.
pub(super) struct Shown(Map<String, Vec<Value>>);

impl Shown {
    pub(super) fn in_sections_of(summary: &Summary) -> Self {
        let spent = |imported| {
            summary
                .consumed
                .iter()
                .filter(move |each| each.imported == imported && each.amount.is_some())
        };
        let lists: [(_, Vec<_>); 5] = [
            (
                "inputs",
                spent(false).map(input).chain(summary.debited.iter().map(account)).collect(),
            ),
            (
                "outputs",
                summary
                    .produced
                    .iter()
                    .map(output)
                    .chain(summary.credited.iter().map(account))
                    .collect(),
            ),
            ("importedInputs", spent(true).map(input).collect()),
            ("exportedOutputs", summary.exported.iter().map(output).collect()),
            ("stake", summary.staked.iter().map(output).collect()),
        ];
        let elements = lists.into_iter().flat_map(|(key, list)| {
            list.into_iter()
                .enumerate()
                .map(move |(index, values)| (format!("{key}[{index}]"), values))
        });
        // A section's title has the other chain, and an empty section is not printed.
        let chain =
            |key, id: Option<Id>, is_printed: bool| Some(value(key, &id.filter(|_| is_printed)?));
        let own = [
            summary.heading.network.map(|id| value("networkID", &id)),
            chain("sourceChain", summary.source_chain, spent(true).next().is_some()),
            chain("destinationChain", summary.destination_chain, !summary.exported.is_empty()),
        ];
        let own = (String::new(), own.into_iter().flatten().collect());
        let mut shown = Map::default();
        for (path, values) in elements.chain([own]) {
            shown.insert(path, values);
        }
        Shown(shown)
    }

    /// The size of the shown value that starts at the field `path`, whose bytes and all that follow are
    /// `rest`. That value then counts for no other field.
    pub(super) fn take(&mut self, path: &str, rest: &[u8]) -> Option<usize> {
        let (element, key) = match path.split_once("].") {
            Some((start, inside)) => (&path[..=start.len()], inside.rsplit('.').next()?),
            None => ("", path),
        };
        let values = self.0.get_mut(element)?;
        let position =
            values.iter().position(|(own, bytes)| *own == key && rest.starts_with(bytes))?;
        Some(values.remove(position).1.len())
    }
}

fn value(key: &'static str, value: &impl Pack) -> Value {
    // Whatever is here was decoded, so it packs. A lack would only leave a field in the details.
    let bytes = (value,).to_bytes_with(Limits::new().with_max_size(usize::MAX));
    (key, bytes.unwrap_or_default())
}

/// The type ID of the standard type `T`, which a summary's line implies when it names no type. Any
/// other type ID does not match, and so stays in the details.
fn type_id<T: Layout>() -> Value {
    ("typeID", T::TAG.ids().iter().flat_map(|id| id.to_be_bytes()).collect())
}

fn input(utxo: &SpentUtxo) -> Vec<Value> {
    let mut values = vec![
        value("txID", &utxo.tx_id),
        value("outputIndex", &utxo.output_index),
        value("assetID", &utxo.asset_id),
        type_id::<TransferInput>(),
    ];
    values.extend(utxo.amount.map(|amount| value("amount", &amount)));
    values
        .extend(utxo.signature_indices.as_ref().map(|indices| value("signatureIndices", indices)));
    let lock =
        utxo.stake_locktime.map(|end| [type_id::<StakeableLockIn>(), value("locktime", &end)]);
    values.into_iter().chain(lock.into_iter().flatten()).collect()
}

fn output(utxo: &NewUtxo) -> Vec<Value> {
    let mut values = vec![type_id::<TransferOutput>(), value("amount", &utxo.amount)];
    values.extend(utxo.asset_id.map(|id| value("assetID", &id)));
    values.extend(utxo.owners.as_ref().map(|owners| value("locktime", owners)));
    let lock =
        utxo.stake_locktime.map(|end| [type_id::<StakeableLockOut>(), value("locktime", &end)]);
    values.into_iter().chain(lock.into_iter().flatten()).collect()
}

fn account(entry: &AccountMove) -> Vec<Value> {
    vec![
        value("address", &entry.address),
        value("amount", &entry.amount),
        value("assetID", &entry.asset_id),
    ]
}
