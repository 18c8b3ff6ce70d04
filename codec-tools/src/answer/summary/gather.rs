//! Working out the facts of a transaction.

use std::fmt::Display;

use avax_types::signing::{PublicKey, SignatureError, SigningHash, Spent};
use avax_types::{
    AccountEntry, BalanceError, CODEC_VERSION, ChainTypes, FeeError, GasPrice, GasWeights, Id,
    Network, OutputType, Tx, TxType, Utxo, text,
};
use codec_core::schema::{Schema, Shape};
use codec_core::{Codec, Error, Limits};
use pvm_types::generic::{ConvertSubnetToL1Tx, RegisterL1ValidatorTx};

use super::facts::{
    Account, Burned, Candidates, Complexity, Consumed, Facts, Made, Problem, Shown,
};
use super::fields;
use crate::answer::chain::AnyTx;
use crate::answer::sign::missing_signers;
use crate::bundle::Holdings;
use crate::kind::GENESIS_TX_LIMITS;

impl Facts {
    pub(in crate::answer) fn gather<T: ChainTypes>(
        tx: &AnyTx<T>,
        network: &Network,
        holdings: &Holdings<'_, T>,
        now: Option<u64>,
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
            coin: network.coin.to_string(),
            consumed: consumed.collect(),
            source_chain: parts.source_chain.map(Shown),
            destination_chain: parts.destination_chain.map(Shown),
            debited: parts.debits.iter().map(account).collect(),
            credited: parts.credits.iter().map(account).collect(),
            deposited: (parts.deposit > 0).then_some(Shown(parts.deposit)),
            ..Facts::default()
        };
        let result = facts.add_terms(tx, network);
        facts.note("fields", result, |_| true);
        let spent = holdings.spent();
        if let AnyTx::Signed(tx) = tx {
            let result = facts.add_signers(tx, &spent, network);
            facts.note("signers", result, |_| true);
        }
        facts.missing_signers.extend(
            tx.with_credentials().iter().flat_map(|tx| missing_signers(tx, &spent, network)),
        );
        let result = facts.add_utxos(tx, network);
        facts.note("produced", result, |_| true);
        for (index, (asset_id, burned)) in unsigned.burned(network).into_iter().enumerate() {
            let amount = facts.note(format_args!("burned[{index}]"), burned, |error| {
                *error != BalanceError::UnknownAvaxAsset
            });
            facts.burned.push(Burned { asset_id: Shown(asset_id), amount: amount.map(Shown) });
        }
        facts.add_fee::<T>(unsigned, network, holdings.bundle.gas_price, now);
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

    fn add_terms<T: ChainTypes>(&mut self, tx: &AnyTx<T>, network: &Network) -> Result<(), Error> {
        let bytes = (CODEC_VERSION, tx.unsigned()).to_bytes_with(GENESIS_TX_LIMITS)?;
        self.hash_to_sign = Some(Shown(SigningHash::new(Id::digest(&bytes).into())));
        self.fields = fields::beyond_parts::<T>(tx.unsigned(), network)?;
        if let Some(data) = tx.standard::<ConvertSubnetToL1Tx<T>>().map(|tx| tx.conversion_data()) {
            self.conversion_id = Some(Shown(data.id()?));
            self.validation_ids = data.validation_ids().map(Shown).collect();
        }
        if let Some(tx) = tx.standard::<RegisterL1ValidatorTx<T>>()
            && let Some(message) = self.note("validationIDs", tx.l1_message(), |_| false)
        {
            self.validation_ids.push(Shown(message.validation_id()?));
        }
        Ok(())
    }

    fn add_signers<T: ChainTypes>(
        &mut self,
        tx: &Tx<T>,
        spent: &Spent<'_, T>,
        network: &Network,
    ) -> Result<(), Error> {
        let address = |key: &PublicKey| network.address(T::CHAIN, key.address()).to_string();
        for (credential, signatures) in tx.signers_on(network, spent)?.into_iter().enumerate() {
            let addresses = signatures.into_iter().enumerate().map(|(signature, keys)| {
                let path = format!("signers[{credential}][{signature}]");
                let keys = self.note(&path, keys, |error| *error != SignatureError::Missing)?;
                if let [key] = &keys[..] {
                    return Some(address(key));
                }
                let addresses: Vec<_> = keys.iter().map(address).collect();
                let message = format!(
                    "on this network it may be by {}: only the owners of what it spends can tell",
                    addresses.join(" or by ")
                );
                self.problems.push(Problem { path, message, is_fault: false });
                self.signer_candidates.push(Candidates { credential, signature, addresses });
                None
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
                    .map(|each| network.address(T::CHAIN, *each).to_string())
                    .collect(),
            })
        };
        let all = |utxos: Vec<Utxo<T>>| utxos.iter().map(made).collect::<Result<_, Error>>();
        (self.produced, self.exported, self.staked) =
            (all(created.produced)?, all(created.exported)?, all(created.staked)?);
        Ok(())
    }

    fn add_fee<T: ChainTypes>(
        &mut self,
        tx: &T::UnsignedTx,
        network: &Network,
        price: Option<GasPrice>,
        now: Option<u64>,
    ) -> Option<()> {
        let at_the_time = |price| network.gas_price_at(T::CHAIN, now, price);
        let (price, least_price) = (price.map(at_the_time), at_the_time(GasPrice(0)));
        let complexity = match tx.complexity() {
            Err(FeeError::NotPricedByGas) => None,
            complexity => Some(self.note("complexity", complexity, |_| true)?),
        };
        self.complexity =
            complexity.map(|avax_types::Complexity { bandwidth, db_read, db_write, compute }| {
                Complexity { bandwidth, db_read, db_write, compute }
            });
        let cost = match (tx.cost(network), complexity) {
            (Err(FeeError::UnknownFees), Some(complexity)) => {
                self.note(
                    "gas",
                    Err::<(), _>("this network's weights are not known, so it is by mainnet's"),
                    |_| false,
                );
                let gas = self.note("gas", complexity.gas(&GasWeights::MAINNET), |_| true)?;
                self.gas = Some(Shown(gas.0));
                self.fee = self.note("fee", gas.fee(price?), |_| true).map(Shown);
                return None;
            }
            (cost, _) => self.note("fee", cost, |error| *error == FeeError::Overflow)?,
        };
        self.gas = cost.gas.map(|gas| Shown(gas.0));
        self.least_fee = cost.fee(Some(least_price)).ok().filter(|_| cost.gas.is_some()).map(Shown);
        if price.is_some() && cost.gas.is_none() {
            self.note(
                "gasPrice",
                Err::<(), _>("it was not used: this fee does not depend on gas"),
                |_| false,
            );
        }
        let fee = Some(cost.fee(price)).filter(|fee| *fee != Err(FeeError::NoGasPrice))?;
        self.fee = self.note("fee", fee, |error| *error == FeeError::Overflow).map(Shown);
        Some(())
    }
}

/// The name of the variant that `value` holds.
pub(in crate::answer) fn type_name<E: Codec>(value: &E) -> &'static str {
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
