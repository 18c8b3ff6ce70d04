//! Dividing one asset's remainder among the outputs that take it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::plan::Supply;
use super::purse::Candidate;
use super::scale::{List, Scale};
use super::{ChangeTo, FundError, Wallet};
use crate::secp256k1::Owners;
use crate::signing::Spent;
use crate::sorting::Map;
use crate::{
    ChainTypes, Id, OutputType, Packed, Signers, TransferableInput, TransferableOutput, TxType,
    Utxo, UtxoId, sorting,
};

/// The owners who can get change, and how much each has a claim to.
#[derive(Default)]
pub(super) struct Refunds {
    /// Those who get back what their coins brought, the most signatures first. After them comes the
    /// one who gets all the rest.
    payees: Vec<Payee>,
    /// The position of the payee who gets all the rest. None for a draft that can have no outputs.
    fallback: Option<usize>,
    /// The position of the owners of each coin. Empty unless change goes to the same owners.
    of_coin: BTreeMap<UtxoId, usize>,
    /// By asset and position, what the draft's inputs and the imports bring, less what the draft pays.
    claims: Map<Id, Map<usize, i128>>,
}

pub(super) struct Payee {
    pub(super) owners: Owners,
    /// What one change output for these owners adds to the transaction's size or gas.
    pub(super) weight: u64,
}

impl Refunds {
    /// `stake` has been taken out of `draft`.
    pub(super) fn new<T: ChainTypes>(
        wallet: &Wallet<'_, T>,
        draft: &T::UnsignedTx,
        stake: Option<&TransferableOutput<T>>,
        supply: &Supply<'_, '_, T>,
        scale: &mut Scale<'_, T>,
    ) -> Result<Self, FundError> {
        let mut refunds = match wallet.change {
            ChangeTo::Same => Self::to_same_owners(wallet, draft, stake, supply),
            _ => Self::default(),
        };
        let fallback = match &wallet.change {
            ChangeTo::Owners(owners) => Some(owners.clone()),
            _ => wallet.addresses.first().copied().map(Owners::single),
        };
        refunds.fallback = Some(refunds.payees.len());
        refunds
            .payees
            .push(Payee { owners: fallback.ok_or(FundError::NoChangeAddress)?, weight: 0 });
        let avax = wallet.network.required_avax_asset_id()?;
        for payee in &mut refunds.payees {
            let output = TransferableOutput::transfer(avax, 1, payee.owners.clone())?;
            payee.weight = scale.output(List::Outputs, &output)?;
        }
        Ok(refunds)
    }

    /// The claims of the coins' own owners, whose outputs are not yet weighed.
    fn to_same_owners<T: ChainTypes>(
        wallet: &Wallet<'_, T>,
        draft: &T::UnsignedTx,
        stake: Option<&TransferableOutput<T>>,
        supply: &Supply<'_, '_, T>,
    ) -> Self {
        let (parts, mut refunds) = (draft.parts(), Self::default());
        let known =
            Spent::new(wallet.utxos.iter().copied()).with_imported(wallet.imported.iter().copied());
        let drafted = parts.inputs_by_origin().filter_map(|(input, is_imported)| {
            Some((known.utxo(&input.utxo_id, is_imported)?, input))
        });
        // What is under a stakeable lock has been given outputs with that lock already.
        let drafted = drafted.filter(|(utxo, _)| !is_locked(&utxo.output, wallet.now));
        let certain = drafted.chain(supply.imports.iter().map(|coin| (coin.utxo, &coin.input)));
        let certain: Vec<_> = certain.filter_map(with_signers).collect();
        let optional = supply.unlocked.iter().map(|coin| (coin.utxo, &coin.input));
        let optional: Vec<_> = optional.filter_map(with_signers).collect();

        let mut all = sorting::distinct(certain.iter().chain(&optional).map(|(_, owners)| owners));
        sorting::sort_by(&mut all, |a, b| precedence(a).cmp(&precedence(b)));
        let position = |owners: &Owners| {
            all.binary_search_by_key(&precedence(owners), |it| precedence(it)).ok()
        };
        refunds
            .payees
            .extend(all.iter().map(|&owners| Payee { owners: owners.clone(), weight: 0 }));
        for (input, owners) in &optional {
            refunds.of_coin.extend(position(owners).map(|position| (input.utxo_id, position)));
        }
        for (input, owners) in &certain {
            refunds.add_claim(input.asset_id, position(owners), input.amount().into());
        }
        for output in parts.all_outputs().chain(stake) {
            let owners = output.owners().filter(|_| !is_locked(&output.output, wallet.now));
            let payee = owners.and_then(|owners| position(&sorted(owners)));
            refunds.add_claim(output.asset_id, payee, -i128::from(output.amount()));
        }
        refunds
    }

    fn add_claim(&mut self, asset_id: Id, payee: Option<usize>, amount: i128) {
        if let Some(position) = payee {
            *self.claims.entry(asset_id).or_default().entry(position).or_default() += amount;
        }
    }

    /// Who is paid the remainder of `asset_id` when the `chosen` coins are spent, in order, and the
    /// most that each gets.
    pub(super) fn claims<'c>(
        &self,
        asset_id: Id,
        chosen: impl Iterator<Item = &'c Candidate>,
    ) -> impl Iterator<Item = (&Payee, u128)> {
        let mut claims = self.claims.get(&asset_id).cloned().unwrap_or_default();
        for coin in chosen {
            if let Some(position) = self.of_coin.get(&coin.utxo_id) {
                *claims.entry(*position).or_default() += i128::from(coin.amount);
            }
        }
        let claims = claims.into_iter().filter(|(_, claim)| *claim > 0);
        (claims.map(|(position, claim)| (position, claim.unsigned_abs())))
            .chain(self.fallback.map(|position| (position, u128::MAX)))
            .map(|(position, claim)| (&self.payees[position], claim))
    }
}

/// The order of payees: the most signatures first.
fn precedence(owners: &Owners) -> (Reverse<(u32, usize)>, &Owners) {
    (Reverse((owners.threshold, owners.addresses.len())), owners)
}

fn is_locked(output: &impl OutputType, now: u64) -> bool {
    output.stake_locktime().is_some_and(|end| end > now)
}

/// An input, and who must sign for it, if its UTXO says.
fn with_signers<'i, T: ChainTypes>(
    (utxo, input): (&Utxo<T>, &'i TransferableInput<T>),
) -> Option<(&'i TransferableInput<T>, Owners)> {
    match utxo.output.signers(&Packed::new(&input.input)) {
        // Change for owners with a threshold of 0 would be anyone's.
        Signers::Owners(owners) if owners.threshold > 0 => Some((input, sorted(&owners))),
        _ => None,
    }
}

fn sorted(owners: &Owners) -> Owners {
    Owners { addresses: owners.sorted_addresses().into(), ..*owners }
}
