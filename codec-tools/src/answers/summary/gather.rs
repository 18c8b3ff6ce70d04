//! Working out the facts of a transaction.

use std::fmt::Display;

use avax_types::signing::{SignatureError, SigningHash};
use avax_types::{AccountEntry, BalanceError, FeeError, GasPrice, GasWeights, Id, text};
use codec_core::Error;

use super::facts::{AccountMove, Burned, NewUtxo, Problem, SignerCandidates, SpentUtxo, Summary};
use super::fields;
use super::net::{AtStake, Net};
use super::shown::Shown;
use crate::answers::guards;
use crate::answers::heading::Heading;
use crate::input::kind_name;
use crate::kinds::Coin;
use crate::subject::Subject;

impl Summary {
    pub(in crate::answers) fn of(subject: &Subject<'_>, heading: Heading) -> Self {
        let (outline, network) = (subject.tx.outline(), &subject.setting.network);
        let is_signed = subject.message.kind.name == kind_name::TX;
        let inputs = outline.inputs.into_iter().map(Some).chain(std::iter::repeat(None));
        let consumed = outline.consumed.iter().zip(inputs).map(|(each, input)| SpentUtxo {
            tx_id: each.utxo_id.tx_id,
            output_index: each.utxo_id.output_index,
            asset_id: each.asset_id,
            amount: each.amount,
            imported: each.source_chain.is_some(),
            stake_locktime: input.as_ref().and_then(|(_, lock)| *lock),
            signature_indices: input.map(|(indices, _)| indices),
        });
        let account =
            |&AccountEntry { address, asset_id, amount }| AccountMove { address, asset_id, amount };
        let review = guards::review(subject);
        let at_stake =
            review.at_stake.iter().map(|it| AtStake { asset_id: it.asset_id, amount: it.total });
        let mut summary = Summary {
            heading,
            headline: review.headline.clone(),
            warnings: review.warnings.iter().cloned().map(Into::into).collect(),
            unchecked: review.unchecked.iter().cloned().map(Into::into).collect(),
            net: review.net.iter().map(|net| Net::of(net, &review, network)).collect(),
            at_stake: at_stake.collect(),
            peer_chain: review.source.or(review.destination).and_then(|it| Some(it.chain?.into())),
            review,
            bytes_to_sign: None,
            details: Vec::new(),
            type_name: outline.type_name,
            coin: network.coin,
            coin_id: network.avax_asset_id,
            hash_to_sign: None,
            fields: Vec::new(),
            conversion_id: None,
            validation_ids: Vec::new(),
            signers: Vec::new(),
            signer_candidates: Vec::new(),
            missing_signers: subject.missing_signers(),
            consumed: consumed.collect(),
            produced: Vec::new(),
            exported: Vec::new(),
            staked: Vec::new(),
            source_chain: outline.source_chain,
            destination_chain: outline.destination_chain,
            debited: outline.debits.iter().map(account).collect(),
            credited: outline.credits.iter().map(account).collect(),
            deposited: Some(outline.deposit).filter(|amount| *amount > 0),
            burned: Vec::new(),
            complexity: None,
            gas: None,
            fee: None,
            gas_price: None,
            least_fee: None,
            problems: Vec::new(),
            network: network.clone(),
        };
        if is_signed {
            let result = summary.add_signers(subject);
            summary.note("signers", result, |_| true);
            let note = "its ID, and those of the UTXOs that it makes, will change as it is signed";
            summary
                .heading
                .notes
                .extend((!summary.missing_signers.is_empty()).then(|| note.into()));
        }
        if let Some(created) = summary.note("produced", subject.tx.created(), |_| true) {
            let all = |coins: Vec<Coin>| {
                coins.into_iter().map(|it| new_utxo(it, subject, is_signed)).collect()
            };
            [summary.produced, summary.exported, summary.staked] = created.map(all);
        }
        let result = summary.add_terms(subject);
        summary.note("fields", result, |_| true);
        for (index, (asset_id, burned)) in subject.tx.burned(network).into_iter().enumerate() {
            let is_fault = |error: &_| *error != BalanceError::UnknownAvaxAsset;
            let amount = summary.note(format_args!("burned[{index}]"), burned, is_fault);
            summary.burned.push(Burned { asset_id, amount });
        }
        summary.add_fee(subject);
        summary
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

    /// Notes what leaves a value in doubt and is no fault of the data.
    fn caution(&mut self, path: impl Into<String>, message: impl Into<String>) {
        self.problems.push(Problem { path: path.into(), message: message.into(), is_fault: false });
    }

    fn add_terms(&mut self, subject: &Subject<'_>) -> Result<(), Error> {
        let (bytes, terms) = (subject.tx.unsigned_bytes()?, subject.tx.l1_terms());
        self.hash_to_sign = Some(SigningHash::new(Id::digest(&bytes).into()));
        let inspector = subject.tx.inspector().with_network(self.network.clone());
        self.bytes_to_sign = Some(text::to_hex(&bytes));
        [self.details, self.fields] =
            fields::beyond(Shown::in_sections_of(self), &inspector, &bytes)?;
        if let Some(conversion) = terms.conversion {
            self.conversion_id = Some(conversion.id()?);
            self.validation_ids = conversion.validation_ids().collect();
        }
        if let Some(message) =
            terms.registration.and_then(|it| self.note("validationIDs", it, |_| false))
        {
            self.validation_ids.push(message.validation_id()?);
        }
        Ok(())
    }

    fn add_signers(&mut self, subject: &Subject<'_>) -> Result<(), Error> {
        for (credential, signatures) in
            subject.tx.signers_on(&self.network)?.into_iter().enumerate()
        {
            let addresses = signatures.into_iter().enumerate().map(|(signature, keys)| {
                let path = format!("signers[{credential}][{signature}]");
                let keys = self.note(&path, keys, |error| *error != SignatureError::Missing)?;
                let mut addresses: Vec<_> =
                    keys.iter().map(|key| subject.address(key.address())).collect();
                if addresses.len() == 1 {
                    return addresses.pop();
                }
                let message = format!(
                    "on this network it may be by {}: only the owners of what it spends can tell",
                    addresses.join(" or by ")
                );
                self.caution(path, message);
                self.signer_candidates.push(SignerCandidates { credential, signature, addresses });
                None
            });
            let addresses = addresses.collect();
            self.signers.push(addresses);
        }
        Ok(())
    }

    fn add_fee(&mut self, Subject { tx, bundle, setting, time, .. }: &Subject<'_>) -> Option<()> {
        let at_the_time = |price| setting.network.gas_price_at(tx.chain(), *time, price);
        let (price, least_price) = (bundle.gas_price.map(at_the_time), at_the_time(GasPrice(0)));
        self.complexity = match tx.complexity() {
            Err(FeeError::NotPricedByGas) => None,
            complexity => Some(self.note("complexity", complexity, |_| true)?),
        };
        let cost = match (tx.cost(&setting.network), self.complexity) {
            (Err(FeeError::UnknownFees), Some(complexity)) => {
                self.caution("gas", "this network's weights are not known, so it is by mainnet's");
                self.gas = self.note("gas", complexity.gas(&GasWeights::MAINNET), |_| true);
                self.fee = self.note("fee", self.gas?.fee(price?), |_| true);
                return None;
            }
            (cost, _) => self.note("fee", cost, |error| *error == FeeError::Overflow)?,
        };
        self.gas = cost.gas;
        let charged = price.filter(|_| cost.gas.is_some()).map(|price| cost.price_charged(price));
        self.gas_price = charged.map(|price| price.with_unit(tx.chain(), setting.network.coin));
        self.least_fee = cost.fee(Some(least_price)).ok().filter(|_| cost.gas.is_some());
        if price.is_some() && cost.gas.is_none() {
            self.caution("gasPrice", "it was not used: this fee does not depend on gas");
        }
        let fee = Some(cost.fee(price)).filter(|fee| *fee != Err(FeeError::NoGasPrice))?;
        self.fee = self.note("fee", fee, |error| *error == FeeError::Overflow);
        Some(())
    }
}

fn new_utxo(coin: Coin, subject: &Subject<'_>, is_signed: bool) -> NewUtxo {
    let addresses = coin.owners.iter().flat_map(|owners| &owners.addresses);
    NewUtxo {
        hex: is_signed.then(|| text::to_hex(&coin.bytes)),
        id: is_signed.then_some(coin.id),
        tx_id: is_signed.then_some(coin.utxo_id.tx_id),
        output_index: coin.utxo_id.output_index,
        asset_id: (is_signed || coin.asset_id != coin.utxo_id.tx_id).then_some(coin.asset_id),
        type_name: coin.type_name,
        amount: coin.amount,
        stake_locktime: coin.stake_locktime,
        addresses: addresses.map(|address| subject.address(*address)).collect(),
        owners: coin.owners,
    }
}
