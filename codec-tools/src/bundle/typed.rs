//! A bundle over one chain's types.

use std::collections::BTreeSet;

use avax_types::signing::Spent;
use avax_types::{
    Address, CODEC_VERSION, ChainTypes, Network, Tx, TxType, Utxo, UtxoId, sorting, text,
};
use codec_core::Codec;
use serde_json::{Map, Value, json};

use super::{Bundle, Given};
use crate::error::{Failure, Result};
use crate::network::{Networks, write_network};

/// A bundle with its UTXOs decoded.
pub(crate) struct Holdings<'b, T: ChainTypes> {
    pub(crate) bundle: &'b Bundle,
    pub(crate) utxos: Vec<Utxo<T>>,
    pub(crate) imported: Vec<Utxo<T>>,
}

impl<'b, T: ChainTypes> Holdings<'b, T> {
    pub(crate) fn new(bundle: &'b Bundle, tx: &T::UnsignedTx) -> Result<Self> {
        let (given, taken) = (bundle.authorities.len(), tx.parts().authorizations().count());
        if (1..given).contains(&taken) {
            return Err(Failure::at(
                "authorities",
                format_args!("there are {given}, but the transaction takes {taken}"),
            ));
        }
        let all = |list: &[Given]| list.iter().map(utxo).collect::<Result<Vec<_>>>();
        let (mut utxos, mut imported) = (all(&bundle.utxos)?, all(&bundle.imported_utxos)?);
        let imports = consumed::<T>(tx, true);
        for given in &bundle.unsorted_utxos {
            // Some wallets leave off the codec version.
            let bytes = [&CODEC_VERSION.to_be_bytes(), &given.bytes[..]].concat();
            let Ok(utxo) = utxo::<T>(given).or_else(|_| Utxo::from_bytes(&bytes)) else { continue };
            if imports.contains(&utxo.utxo_id) { &mut imported } else { &mut utxos }.push(utxo);
        }
        Ok(Holdings { bundle, utxos, imported })
    }

    pub(crate) fn spent(&self) -> Spent<'_, T> {
        Spent::new(&self.utxos)
            .with_imported(&self.imported)
            .with_authorities(&self.bundle.authorities)
    }

    /// The bundle of `tx`, with only the UTXOs that it spends, and its network unless that is built
    /// in.
    pub(crate) fn to_json(
        &self,
        tx: &Tx<T>,
        network: &Network,
        networks: &Networks,
    ) -> Result<Value> {
        let spent = |utxos: &[Utxo<T>], is_imported| {
            let mut wanted = consumed::<T>(&tx.unsigned_tx, is_imported);
            let utxos = utxos.iter().filter(|utxo| wanted.remove(&utxo.utxo_id));
            utxos
                .map(|utxo| Ok(text::to_checked_hex(&utxo.to_bytes()?)))
                .collect::<Result<Vec<_>>>()
        };
        let Bundle { authorities, time, gas_price, from, change, .. } = self.bundle;
        let address = |address: &Address| network.address(T::CHAIN, *address).to_string();
        let authorities = authorities.iter().map(|owners| {
            let addresses: Value = owners.addresses.iter().map(address).collect();
            json!({"locktime": owners.locktime.to_string(), "threshold": owners.threshold, "addresses": addresses})
        });
        let members: [(_, Option<Value>); 9] = [
            ("tx", Some(text::to_checked_hex(&tx.to_bytes()?).into())),
            ("utxos", Some(spent(&self.utxos, false)?.into())),
            ("importedUTXOs", Some(spent(&self.imported, true)?.into())),
            ("authorities", Some(authorities.collect())),
            ("time", time.map(|time| time.to_string().into())),
            ("gasPrice", gas_price.map(|price| price.0.to_string().into())),
            ("from", (!from.is_empty()).then(|| from.iter().map(address).collect())),
            ("change", change.as_ref().map(|change| address(change).into())),
            ("network", (!networks.is_built_in(network)).then(|| write_network(network))),
        ];
        let members = members.into_iter().filter_map(|(key, value)| Some((key.into(), value?)));
        Ok(members.collect::<Map<_, _>>().into())
    }
}

fn consumed<T: ChainTypes>(tx: &T::UnsignedTx, is_imported: bool) -> BTreeSet<UtxoId> {
    let consumed =
        tx.consumed().into_iter().filter(|each| each.source_chain.is_some() == is_imported);
    sorting::set_of(consumed.map(|each| each.utxo_id))
}

fn utxo<T: ChainTypes>(Given { path, bytes }: &Given) -> Result<Utxo<T>> {
    Utxo::from_bytes(text::strip_checksum(bytes).unwrap_or(bytes)).map_err(|error| {
        Failure::at(path, format_args!("it is not a UTXO of the {}-Chain: {error}", T::CHAIN))
    })
}
