//! What a transaction does, in the shape of its JSON.

use std::fmt::Display;

use avax_types::signing::{SignatureError, SigningHash};
use avax_types::{
    AccountEntry, BalanceError, CODEC_VERSION, ChainTypes, FeeError, GasPrice, GasWeights, Id,
    Network, OutputType, Tx, TxType, Utxo, text,
};
use codec_core::schema::{Schema, Shape};
use codec_core::{Codec, Error, Layout, Limits};
use serde::{Serialize, Serializer};

use super::fields::{self, Field};
use crate::answer::chain::AnyTx;
use crate::kind::GENESIS_TX_LIMITS;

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
    pub(super) hash_to_sign: Option<Shown<SigningHash>>,
    /// All that it says beyond what moves.
    pub(super) fields: Vec<Field>,
    #[serde(rename = "conversionID")]
    pub(super) conversion_id: Option<Shown<Id>>,
    #[serde(rename = "validationIDs")]
    pub(super) validation_ids: Vec<Shown<Id>>,
    /// For each credential, the address behind each signature.
    pub(super) signers: Vec<Vec<Option<String>>>,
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

/// A UTXO. Whatever holds the transaction's ID is unknown until it is signed.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Made {
    hex: Option<String>,
    id: Option<Shown<Id>>,
    #[serde(rename = "txID")]
    tx_id: Option<Shown<Id>>,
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

impl Facts {
    pub(in crate::answer) fn gather<T: ChainTypes>(
        tx: &AnyTx<T>,
        network: &Network,
        price: Option<GasPrice>,
    ) -> Self {
        let unsigned = tx.unsigned();
        let parts = unsigned.parts();
        let consumed = unsigned.consumed().into_iter().map(|each| Consumed {
            tx_id: Shown(each.utxo_id.tx_id),
            output_index: each.utxo_id.output_index,
            asset_id: Shown(each.asset_id),
            amount: each.amount.map(Shown),
            imported: each.source_chain.is_some(),
        });
        let account = |entry: &AccountEntry| Account {
            address: entry.address.to_string(),
            asset_id: Shown(entry.asset_id),
            amount: Shown(entry.amount),
        };
        let mut facts = Facts {
            type_name: type_name(unsigned),
            consumed: consumed.collect(),
            source_chain: parts.source_chain.map(Shown),
            destination_chain: parts.destination_chain.map(Shown),
            debited: parts.debits.iter().map(account).collect(),
            credited: parts.credits.iter().map(account).collect(),
            deposited: (parts.deposit > 0).then_some(Shown(parts.deposit)),
            ..Facts::default()
        };
        let result = facts.add_terms::<T>(unsigned, network);
        facts.note("fields", result, |_| true);
        if let AnyTx::Signed(tx) = tx {
            let result = facts.add_signers(tx, network);
            facts.note("signers", result, |_| true);
        }
        let result = facts.add_utxos(tx, network);
        facts.note("produced", result, |_| true);
        for (index, (asset_id, burned)) in unsigned.burned(network).into_iter().enumerate() {
            let amount = facts.note(format_args!("burned[{index}]"), burned, |error| {
                *error != BalanceError::UnknownAvaxAsset
            });
            facts.burned.push(Burned { asset_id: Shown(asset_id), amount: amount.map(Shown) });
        }
        facts.add_fee(unsigned.complexity(), price);
        facts
    }

    fn note<V, E: Display>(
        &mut self,
        path: impl Display,
        result: Result<V, E>,
        is_fault: fn(&E) -> bool,
    ) -> Option<V> {
        let problem = |error| Problem {
            path: path.to_string(),
            is_fault: is_fault(&error),
            message: error.to_string(),
        };
        result.map_err(|error| self.problems.push(problem(error))).ok()
    }

    fn add_terms<T: ChainTypes>(
        &mut self,
        unsigned: &T::UnsignedTx,
        network: &Network,
    ) -> Result<(), Error> {
        let bytes = (CODEC_VERSION, unsigned).to_bytes_with(GENESIS_TX_LIMITS)?;
        self.hash_to_sign = Some(Shown(SigningHash::new(Id::digest(&bytes).into())));
        self.fields = fields::beyond_parts::<T>(unsigned, network)?;

        // Read from its bytes, a standard type is known in any chain's enum.
        let (body, name) = (&bytes[size_of_val(&CODEC_VERSION)..], self.type_name);
        if name == pvm_types::ConvertSubnetToL1Tx::NAME
            && let Ok(tx) = pvm_types::generic::ConvertSubnetToL1Tx::<T>::from_bytes(body)
        {
            let data = tx.conversion_data();
            self.conversion_id = Some(Shown(data.id()?));
            self.validation_ids = data.validation_ids().map(Shown).collect();
        } else if name == pvm_types::RegisterL1ValidatorTx::NAME
            && let Ok(tx) = pvm_types::generic::RegisterL1ValidatorTx::<T>::from_bytes(body)
            && let Some(message) = self.note("validationIDs", tx.l1_message(), |_| false)
        {
            self.validation_ids.push(Shown(message.validation_id()?));
        }
        Ok(())
    }

    fn add_signers<T: ChainTypes>(&mut self, tx: &Tx<T>, network: &Network) -> Result<(), Error> {
        for (credential, keys) in tx.signers()?.into_iter().enumerate() {
            let addresses = keys.into_iter().enumerate().map(|(signature, key)| {
                let key =
                    self.note(format_args!("signers[{credential}][{signature}]"), key, |error| {
                        *error != SignatureError::Missing
                    });
                key.map(|key| key.address().on(T::CHAIN, network.hrp).to_string())
            });
            let addresses = addresses.collect();
            self.signers.push(addresses);
        }
        Ok(())
    }

    fn add_utxos<T: ChainTypes>(&mut self, tx: &AnyTx<T>, network: &Network) -> Result<(), Error> {
        let (created, is_signed) = match tx {
            AnyTx::Signed(tx) => (tx.created()?, true),
            AnyTx::Unsigned(unsigned) => (Tx::<T>::new(unsigned.clone())?.created()?, false),
        };
        let made = |utxo: &Utxo<T>| {
            let owners = utxo.owners().cloned().unwrap_or_default();
            let hex = text::to_hex(&utxo.to_bytes_with(Limits::new().with_max_size(usize::MAX))?);
            Ok(Made {
                hex: is_signed.then_some(hex),
                id: is_signed.then(|| Shown(utxo.id())),
                tx_id: is_signed.then_some(Shown(utxo.utxo_id.tx_id)),
                output_index: utxo.utxo_id.output_index,
                asset_id: (is_signed || utxo.asset_id != utxo.utxo_id.tx_id)
                    .then_some(Shown(utxo.asset_id)),
                type_name: type_name(&utxo.output),
                amount: Shown(utxo.amount()),
                stake_locktime: utxo.output.stake_locktime().map(Shown),
                locktime: Shown(owners.locktime),
                threshold: owners.threshold,
                addresses: owners
                    .addresses
                    .iter()
                    .map(|each| each.on(T::CHAIN, network.hrp).to_string())
                    .collect(),
            })
        };
        let all = |utxos: Vec<Utxo<T>>| utxos.iter().map(made).collect::<Result<_, Error>>();
        (self.produced, self.exported, self.staked) =
            (all(created.produced)?, all(created.exported)?, all(created.staked)?);
        Ok(())
    }

    fn add_fee(
        &mut self,
        complexity: Result<avax_types::Complexity, FeeError>,
        price: Option<GasPrice>,
    ) -> Option<()> {
        if complexity == Err(FeeError::NotPricedByGas) {
            return None;
        }
        let complexity = self.note("complexity", complexity, |_| true)?;
        let avax_types::Complexity { bandwidth, db_read, db_write, compute } = complexity;
        self.complexity = Some(Complexity { bandwidth, db_read, db_write, compute });
        let gas = self.note("gas", complexity.gas(&GasWeights::MAINNET), |_| true)?;
        self.gas = Some(Shown(gas.0));
        self.fee = self.note("fee", gas.fee(price?), |_| true).map(Shown);
        Some(())
    }
}

/// The name of the variant that `value` holds.
fn type_name<E: Codec>(value: &E) -> &'static str {
    let mut type_id = None;
    _ = (value,).pack_chunks(|chunk| {
        type_id = type_id.or(chunk.first_chunk().copied().map(u32::from_be_bytes))
    });
    type_id.and_then(|id| variant_name(Schema::of::<E>(), id)).unwrap_or(E::NAME)
}

fn variant_name(schema: &Schema, id: u32) -> Option<&'static str> {
    let Shape::Enum(variants) = schema.shape() else { return None };
    let variant = variants.iter().find(|variant| variant.tag().contains(id))?;
    // A user's enum flattens the standard one.
    variant_name(variant.payload(), id).or(Some(variant.name()))
}
