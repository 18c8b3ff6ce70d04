//! [`Transaction`] over one chain's types. All of this is compiled for each chain, so it only calls
//! the libraries and copies their results into plain values.

use std::collections::BTreeSet;

use avax_types::funding::{FundError, Funded, Wallet};
use avax_types::prelude::*;
use avax_types::review::Review;
use avax_types::rules::Report;
use avax_types::secp256k1::{Owners, Signature};
use avax_types::signing::{
    LooseSignature, PrivateKey, SignError, Signatory, SignaturePlace, Spent,
};
use avax_types::{
    BalanceError, CODEC_VERSION, Chain, ChainTypes, Complexity, Cost, FeeError, GasPrice, Id, List,
    Network, Tx, Utxo, UtxoId, sorting, text,
};
use codec_core::schema::{Schema, Shape};
use codec_core::{CodecOwned, Error, Limits};
use codec_inspect::Inspector;
use pvm_types::generic::{ConvertSubnetToL1Tx, RegisterL1ValidatorTx, SetL1ValidatorWeightTx};

use super::transaction::{
    Coin, GENESIS_TX_LIMITS, Given, Holdings, L1Terms, Outline, Paid, Payer, Recovered, Transaction,
};
use crate::error::{Code, Result};

pub(super) const UNLIMITED: Limits = Limits::new().with_max_size(usize::MAX);

struct Typed<T: ChainTypes> {
    tx: Tx<T>,
    /// Whether it was read with its credentials.
    is_signed: bool,
    held: Held<T>,
}

struct Held<T: ChainTypes> {
    utxos: Vec<Utxo<T>>,
    imported: Vec<Utxo<T>>,
    authorities: Vec<Owners>,
}

pub(super) fn open_signed<T: ChainTypes>(bytes: &[u8]) -> Result<Box<dyn Transaction>, Error> {
    Ok(Typed::<T>::boxed(Tx::from_bytes_with(bytes, GENESIS_TX_LIMITS)?, true))
}

pub(super) fn open_unsigned<T: ChainTypes>(bytes: &[u8]) -> Result<Box<dyn Transaction>, Error> {
    let tx = Tx::<T> { unsigned_tx: Codec::from_bytes(bytes)?, credentials: List::new() };
    // If the chain lacks one of its credentials, only signing has to fail.
    Ok(Typed::boxed(Tx::new(tx.unsigned_tx.clone()).unwrap_or(tx), false))
}

impl<T: ChainTypes> Held<T> {
    fn spent(&self) -> Spent<'_, T> {
        Spent::new(&self.utxos).with_imported(&self.imported).with_authorities(&self.authorities)
    }
}

impl<T: ChainTypes> Typed<T> {
    fn boxed(tx: Tx<T>, is_signed: bool) -> Box<dyn Transaction> {
        let held = Held { utxos: Vec::new(), imported: Vec::new(), authorities: Vec::new() };
        Box::new(Typed { tx, is_signed, held })
    }

    fn consumed(&self, is_imported: bool) -> BTreeSet<UtxoId> {
        let consumed = self.tx.unsigned_tx.consumed().into_iter();
        let consumed = consumed.filter(|each| each.source_chain.is_some() == is_imported);
        sorting::set_of(consumed.map(|each| each.utxo_id))
    }

    /// The transaction as the standard type `S`, if it is one. Its bytes tell, in any chain's enum.
    fn standard<S: CodecOwned>(&self) -> Option<S> {
        let unsigned = (&self.tx.unsigned_tx,);
        let bytes =
            (type_name(unsigned.0) == S::NAME).then(|| unsigned.to_bytes_with(UNLIMITED))?;
        S::from_bytes_with(&bytes.ok()?, UNLIMITED).ok()
    }
}

impl<T: ChainTypes> Transaction for Typed<T> {
    fn hold(&mut self, holdings: &Holdings) -> Result<()> {
        let given = holdings.authorities.len();
        let taken = self.tx.unsigned_tx.parts().authorizations().count();
        if (1..given).contains(&taken) {
            let cause = format!("there are {given}, but the transaction takes {taken}");
            return Err(Code::BadValue.at("authorities", cause));
        }
        let utxo = |Given { path, bytes }: &Given| {
            Utxo::<T>::from_bytes(text::strip_checksum(bytes).unwrap_or(bytes)).map_err(|error| {
                let chain = T::CHAIN;
                Code::BadValue
                    .at(path, format_args!("it is not a UTXO of the {chain}-Chain: {error}"))
            })
        };
        let all = |list: &[Given]| list.iter().map(utxo).collect::<Result<Vec<_>>>();
        let (mut utxos, mut imported) = (all(&holdings.utxos)?, all(&holdings.imported_utxos)?);
        let imports = self.consumed(true);
        for given in &holdings.unsorted_utxos {
            // Some wallets leave off the codec version.
            let bytes = [&CODEC_VERSION.to_be_bytes(), &given.bytes[..]].concat();
            let Ok(utxo) = utxo(given).or_else(|_| Utxo::from_bytes(&bytes)) else { continue };
            if imports.contains(&utxo.utxo_id) { &mut imported } else { &mut utxos }.push(utxo);
        }
        self.held = Held { utxos, imported, authorities: holdings.authorities.clone() };
        Ok(())
    }

    fn chain(&self) -> Chain {
        T::CHAIN
    }

    fn outline(&self) -> Outline {
        let (unsigned, parts) = (&self.tx.unsigned_tx, self.tx.unsigned_tx.parts());
        let inputs = parts.inputs().iter().chain(parts.imported_inputs).map(|each| &each.input);
        Outline {
            type_name: type_name(unsigned),
            network_id: unsigned.network_id(),
            consumed: unsigned.consumed(),
            inputs: inputs.map(|it| (it.signature_indices().into(), it.stake_locktime())).collect(),
            source_chain: parts.source_chain,
            destination_chain: parts.destination_chain,
            deposit: parts.deposit,
            stake: parts.stake.iter().map(|each| u128::from(each.amount())).sum(),
            is_of_a_genesis: !parts.initial_states.is_empty()
                && parts.inputs().is_empty()
                && self.tx.credentials.is_empty(),
            debits: parts.debits,
            credits: parts.credits,
        }
    }

    fn l1_terms(&self) -> L1Terms {
        // Decided at compile time, so that these types are not built over other chains.
        if const { matches!(T::CHAIN, Chain::P) } {
            let registering = self.standard::<RegisterL1ValidatorTx<T>>();
            let registration =
                registering.as_ref().map(|tx| tx.l1_message().map_err(|it| it.to_string()));
            let reweighting = || Some(self.standard::<SetL1ValidatorWeightTx<T>>()?.message);
            let message = registering.map(|tx| tx.message).or_else(reweighting);
            L1Terms {
                conversion: self
                    .standard::<ConvertSubnetToL1Tx<T>>()
                    .map(|tx| tx.conversion_data()),
                message: message.and_then(|message| message.decode().ok()),
                registration,
            }
        } else {
            L1Terms::default()
        }
    }

    fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        self.tx.to_bytes()
    }

    fn unsigned_bytes(&self) -> Result<Vec<u8>, Error> {
        self.tx.unsigned_tx.to_bytes_with(GENESIS_TX_LIMITS)
    }

    fn inspector(&self) -> Inspector {
        Inspector::of::<T::UnsignedTx>().with_chain(T::CHAIN).with_limits(GENESIS_TX_LIMITS)
    }

    fn spent(&self) -> Result<[Vec<Coin>; 2], Error> {
        let spent = |utxos: &[Utxo<T>], mut wanted: BTreeSet<_>| {
            utxos
                .iter()
                .filter(|utxo| wanted.remove(&utxo.utxo_id))
                .map(coin)
                .collect::<Result<_, _>>()
        };
        let Held { utxos, imported, .. } = &self.held;
        Ok([spent(utxos, self.consumed(false))?, spent(imported, self.consumed(true))?])
    }

    fn assets_held(&self) -> BTreeSet<Id> {
        sorting::set_of(self.held.utxos.iter().chain(&self.held.imported).map(|utxo| utxo.asset_id))
    }

    fn created(&self) -> Result<[Vec<Coin>; 3], Error> {
        let (created, all) =
            (self.tx.created()?, |utxos: &[_]| utxos.iter().map(coin).collect::<Result<_, _>>());
        Ok([all(&created.produced)?, all(&created.exported)?, all(&created.staked)?])
    }

    fn check(&self, network: &Network) -> Report {
        if self.is_signed { self.tx.check(network) } else { self.check_unsigned(network) }
    }

    fn check_unsigned(&self, network: &Network) -> Report {
        self.tx.unsigned_tx.check(network)
    }

    fn review(&self, network: &Network) -> Review {
        self.tx.review(network, &self.held.spent())
    }

    fn verify(&self, network: &Network, now: u64) -> Report {
        self.tx.verify(network, &self.held.spent(), now)
    }

    fn preflight(&self, network: &Network, now: u64, gas_price: Option<GasPrice>) -> Report {
        self.tx.preflight(network, &self.held.spent(), now, gas_price)
    }

    fn burned(&self, network: &Network) -> Vec<(Id, Result<u64, BalanceError>)> {
        self.tx.unsigned_tx.burned(network).into_iter().collect()
    }

    fn complexity(&self) -> Result<Complexity, FeeError> {
        self.tx.unsigned_tx.complexity()
    }

    fn cost(&self, network: &Network) -> Result<Cost, FeeError> {
        self.tx.unsigned_tx.cost(network)
    }

    fn sort(&mut self) {
        self.tx.unsigned_tx.sort();
    }

    fn fund(&mut self, network: &Network, payer: Payer<'_>) -> Result<Paid, FundError> {
        let Held { utxos, imported, authorities } = &self.held;
        let is_free = |utxo: &&Utxo<T>| !payer.taken.contains(&utxo.utxo_id);
        let (addresses, utxos) = (payer.addresses.iter().copied(), utxos.iter().filter(is_free));
        let wallet = Wallet::<T>::new(network, addresses, utxos, payer.now)
            .with_imported(imported.iter().filter(is_free))
            .with_authorities(authorities)
            .with_change_to(payer.change);
        let wallet = payer.gas_price.into_iter().fold(wallet, Wallet::with_gas_price);
        let wallet = payer.max_fee.into_iter().fold(wallet, Wallet::with_max_fee);
        let draft = self.tx.unsigned_tx.clone();
        let Funded { tx, fee, change, left_to_import, dust_left, left_behind, unchecked, .. } =
            match payer.rest_to {
                Some(to) => wallet.sweep(draft, to)?,
                None => wallet.fund(draft)?,
            };
        self.tx = tx;
        Ok(Paid { fee, change, left_to_import, dust_left, left_behind, unchecked })
    }

    fn signatures_mut(&mut self) -> Vec<&mut [Signature]> {
        self.tx.credentials.iter_mut().map(CredentialType::signatures_mut).collect()
    }

    fn prepare_to_sign(&mut self) -> Result<(), Error> {
        if self.tx.credentials.is_empty() {
            self.tx = Tx::new(self.tx.unsigned_tx.clone())?;
        }
        Ok(())
    }

    fn missing_signatories(&self) -> Vec<Option<Signatory>> {
        let all = self.tx.signatories(&self.held.spent());
        let at = |SignaturePlace { credential, signature }| *all.get(credential)?.get(signature)?;
        self.tx.missing_signatures().into_iter().map(at).collect()
    }

    fn signers_on(&self, network: &Network) -> Result<Vec<Vec<Recovered>>, Error> {
        self.tx.signers_on(network, &self.held.spent())
    }

    fn sign(&mut self, key: &PrivateKey) -> Result<usize, SignError> {
        self.tx.sign(key, &self.held.spent())
    }

    fn add_signature(
        &mut self,
        signature: Signature,
        network: &Network,
    ) -> Result<usize, SignError> {
        self.tx.add_signature(signature, network, &self.held.spent())
    }

    fn add_loose_signature(
        &mut self,
        signature: &LooseSignature,
        network: &Network,
    ) -> Result<usize, SignError> {
        self.tx.add_loose_signature(signature, network, &self.held.spent())
    }

    fn merge_signatures(&mut self, copy: &[u8], network: &Network) -> Result<usize, SignError> {
        let copy = Tx::from_bytes(copy).or(Err(SignError::OtherTransaction))?;
        self.tx.merge_signatures(&copy, network, &self.held.spent())
    }
}

fn coin<T: ChainTypes>(utxo: &Utxo<T>) -> Result<Coin, Error> {
    Ok(Coin {
        bytes: utxo.to_bytes_with(UNLIMITED)?,
        id: utxo.id(),
        utxo_id: utxo.utxo_id,
        asset_id: utxo.asset_id,
        type_name: type_name(&utxo.output),
        amount: utxo.amount(),
        stake_locktime: utxo.output.stake_locktime(),
        owners: utxo.owners().cloned(),
    })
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
