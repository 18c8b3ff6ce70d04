//! A bundle, as funding and signing give it.

use avax_types::funding::ChangeTo;
use avax_types::review::Party;
use avax_types::secp256k1::Owners;
use avax_types::{Address, Chain, GasPrice, Network, text};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::error::Result;
use crate::kinds::network::{Networks, write_network};
use crate::subject::Subject;

/// A transaction with what its signers and a preflight need. All bytes are without their checksum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bundle {
    /// The transaction, with its credentials. A signature that is missing is zeros.
    pub tx: Vec<u8>,
    /// The UTXOs of its own chain that it spends.
    pub utxos: Vec<Vec<u8>>,
    /// Those that it imports.
    pub imported_utxos: Vec<Vec<u8>>,
    /// The owners behind each of its authorizations.
    pub authorities: Vec<Owners>,
    /// The Unix time, if one was given.
    pub time: Option<u64>,
    /// The price of gas, if one was given.
    pub gas_price: Option<GasPrice>,
    /// The addresses of the wallet that pays.
    pub from: Vec<Address>,
    /// Where change goes.
    pub change: ChangeTo,
    /// Its chain.
    pub chain: Chain,
    /// Its network. JSON has this only if it is not built in.
    pub network: Network,
    is_built_in: bool,
}

impl Bundle {
    pub(super) fn of(
        Subject { tx, bundle, setting, .. }: &Subject<'_>,
        networks: &Networks,
    ) -> Result<Self> {
        let [utxos, imported_utxos] =
            tx.spent()?.map(|coins| coins.into_iter().map(|it| it.bytes).collect());
        Ok(Bundle {
            tx: tx.to_bytes()?,
            utxos,
            imported_utxos,
            authorities: bundle.holdings.authorities.clone(),
            time: bundle.time,
            gas_price: bundle.gas_price,
            from: bundle.from.clone(),
            change: bundle.change.clone(),
            chain: tx.chain(),
            network: setting.network.clone(),
            is_built_in: networks.is_built_in(&setting.network),
        })
    }

    /// The bundle of a new draft, which has no credentials yet. Its time was only for the draft's own
    /// values, and would be stale when it is funded.
    pub(super) fn of_draft(subject: &Subject<'_>, networks: &Networks) -> Result<Self> {
        Ok(Bundle { tx: subject.tx.unsigned_bytes()?, time: None, ..Self::of(subject, networks)? })
    }
}

impl Serialize for Bundle {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        let hex = |list: &[Vec<u8>]| list.iter().map(|bytes| text::to_checked_hex(bytes)).collect();
        let address = |address: &Address| self.network.address(self.chain, *address).to_string();
        let owners = |Owners { locktime, threshold, addresses }: &Owners| {
            let addresses: Value = addresses.iter().map(address).collect();
            json!({"locktime": locktime.to_string(), "threshold": threshold, "addresses": addresses})
        };
        let change = match self.change.clone() {
            ChangeTo::Same => Some("same".into()),
            ChangeTo::Owners(owners) => {
                let party = Party::Owners { owners, stake_locktime: None };
                Some(party.display(&self.network, self.chain).to_string().into())
            }
            _ => None,
        };
        let members: [(_, Option<Value>); 9] = [
            ("tx", Some(text::to_checked_hex(&self.tx).into())),
            ("utxos", Some(hex(&self.utxos))),
            ("importedUTXOs", Some(hex(&self.imported_utxos))),
            ("authorities", Some(self.authorities.iter().map(owners).collect())),
            ("time", self.time.map(|time| time.to_string().into())),
            ("gasPrice", self.gas_price.map(|price| price.0.to_string().into())),
            ("from", (!self.from.is_empty()).then(|| self.from.iter().map(address).collect())),
            ("change", change),
            ("network", (!self.is_built_in).then(|| write_network(&self.network))),
        ];
        json.collect_map(members.into_iter().filter_map(|(key, value)| Some((key, value?))))
    }
}
