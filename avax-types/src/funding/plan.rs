//! Choosing the coins for a whole draft, and writing them into it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use super::purse::{Account, Balance, Candidate, Coin, Preference, Purse, Sink};
use super::refund::Refunds;
use super::scale::{Scale, Tariff};
use super::stake::{Stake, Staking};
use super::{FundError, Shortfall, Wallet};
use crate::sorting::Map;
use crate::{ChainTypes, Id, OutputType, Signers, SpendError, TransferableOutput, TxType, sorting};

/// The coins to choose from.
#[derive(Clone, Copy)]
pub(super) struct Supply<'c, 'a, T: ChainTypes> {
    pub(super) unlocked: &'c [Coin<'a, T>],
    pub(super) locked: &'c [Coin<'a, T>],
    /// All of these are taken.
    pub(super) imports: &'c [Coin<'a, T>],
}

/// Everything that is the same whichever locked coins are staked.
pub(super) struct Plan<'c, 'a, T: ChainTypes> {
    wallet: &'c Wallet<'a, T>,
    supply: Supply<'c, 'a, T>,
    stake: Option<(Id, Stake<'c, 'a, T>)>,
    /// That of AVAX is last, since it pays for the weight of all.
    purses: Vec<Purse>,
    refunds: Refunds,
    room: u64,
}

/// A draft that has been filled in.
pub(super) struct Filled<T: ChainTypes> {
    pub(super) tx: T::UnsignedTx,
    pub(super) burned: u128,
}

impl<'c, 'a, T: ChainTypes> Plan<'c, 'a, T> {
    /// `stake` has been taken out of `draft`.
    pub(super) fn new(
        wallet: &'c Wallet<'a, T>,
        draft: &T::UnsignedTx,
        stake: Option<&TransferableOutput<T>>,
        supply: Supply<'c, 'a, T>,
        scale: &mut Scale<'_, T>,
    ) -> Result<Self, FundError> {
        let avax = wallet.network.required_avax_asset_id()?;
        let has_outputs = draft.clone().parts_mut().outputs.is_some();
        let (sink, refunds) = match has_outputs {
            true => (Sink::Change, Refunds::new(wallet, draft, stake, &supply, scale)?),
            false => (Sink::Nowhere, Refunds::default()),
        };
        let accounts = accounts(draft, stake, supply.imports, avax, sink);
        let coins = supply.unlocked.iter().enumerate();
        let mut coins =
            coins.map(|(position, coin)| (coin.utxo.asset_id, coin.candidate(position)));
        let purses = purses(accounts, &mut coins, scale.tariff, avax);
        let stake = match stake {
            Some(output) => {
                Some((output.asset_id, Stake::new(output.clone(), supply.locked, scale)?))
            }
            None => None,
        };
        Ok(Plan { wallet, supply, stake, purses, refunds, room: scale.tariff.room })
    }

    pub(super) fn fill(&self, draft: &T::UnsignedTx) -> Result<Filled<T>, FundError> {
        let ways = self
            .stake
            .as_ref()
            .map_or_else(|| [Staking::default()].into(), |(_, stake)| stake.ways(self.room));
        let mut first_failure = None;
        for staking in &ways {
            // Coins of one key may be so many that they leave no room for another asset's.
            let balances = self.balance(staking, Preference::Unshared);
            match balances.or_else(|_| self.balance(staking, Preference::Lightest)) {
                Ok(balances) => return self.write(draft.clone(), staking, balances),
                Err(failure) => _ = first_failure.get_or_insert((staking, failure)),
            }
        }
        let (staking, (purse, weight)) = first_failure.ok_or(FundError::TooLarge)?;
        Err(self.refusal(staking, purse, weight))
    }

    fn balance(
        &self,
        staking: &Staking,
        preference: Preference,
    ) -> Result<Vec<Balance<'_>>, (usize, u64)> {
        let weight =
            staking.weight + self.supply.imports.iter().map(|coin| coin.weight).sum::<u64>();
        balances(&self.purses, &|id| self.paid(staking, id), weight, &self.refunds, preference)
    }

    /// What locked coins pay of the asset `id`.
    fn paid(&self, staking: &Staking, id: Id) -> u128 {
        self.stake.as_ref().filter(|(staked, _)| *staked == id).map_or(0, |_| staking.paid.into())
    }

    fn write(
        &self,
        mut tx: T::UnsignedTx,
        staking: &Staking,
        balances: Vec<Balance<'_>>,
    ) -> Result<Filled<T>, FundError> {
        let (mut coins, mut staked, mut change, mut burned) =
            (Vec::new(), Vec::new(), Vec::new(), 0);
        if let Some((_, stake)) = &self.stake {
            coins.extend(staking.choice.iter().map(|index| stake.coins[*index].0));
            let (outputs, locked_change) = stake.outputs(staking);
            (staked, change) = (outputs, locked_change.into_iter().collect());
        }
        let mut parts = tx.parts_mut();
        for (purse, balance) in self.purses.iter().zip(balances) {
            coins.extend(
                balance
                    .choice
                    .iter()
                    .map(|index| &self.supply.unlocked[purse.coins[*index].position]),
            );
            burned += balance.burned;
            if let Some(debit) =
                purse.account.open_debit.and_then(|position| parts.debits.get_mut(position))
            {
                **debit = balance.debit;
            }
            for (owners, amount) in balance.change {
                change.push(TransferableOutput::transfer(purse.asset_id, amount, owners.clone())?);
            }
            if let Sink::Credit(position) = purse.account.sink {
                let credit = parts.credits.get_mut(position);
                credit.into_iter().for_each(|credit| **credit = balance.rest + LEAST_CREDIT);
            }
        }
        extend(parts.inputs, coins.iter().map(|coin| coin.input.clone()));
        extend(parts.imported_inputs, self.supply.imports.iter().map(|coin| coin.input.clone()));
        extend(parts.outputs, change);
        extend(parts.stake, staked);
        tx.sort();
        Ok(Filled { tx, burned })
    }

    fn refusal(&self, staking: &Staking, position: usize, weight: u64) -> FundError {
        let (purse, wallet) = (&self.purses[position], self.wallet);
        let id = &purse.asset_id;
        let paid = self.paid(staking, *id);
        let (needed, available) = purse.needed_and_available(paid, weight);
        let stakeable: u128 = self
            .supply
            .locked
            .iter()
            .filter(|coin| coin.utxo.asset_id == *id)
            .map(|coin| u128::from(coin.utxo.amount()))
            .sum();
        // Locked coins that were left out for their weight would have paid more of the stake.
        let is_staked = self.stake.as_ref().is_some_and(|(staked, stake)| {
            staked == id && paid < stakeable.min(stake.amount().into())
        });
        if weight > self.room || (is_staked && available + stakeable - paid >= needed) {
            return FundError::TooLarge;
        }
        if available >= needed {
            return match purse.account.sink {
                Sink::Nowhere => FundError::NoPlaceForChange(*id),
                _ => FundError::TooLarge,
            };
        }
        let asset_id = Some(*id).filter(|id| wallet.network.avax_asset_id != Some(*id));
        let mut short = Shortfall {
            asset_id,
            coin: wallet.network.coin,
            needed,
            available,
            locked: 0,
            locked_until: 0,
            dust: purse.dust,
            of_others: 0,
            needs_own_input: 0,
        };
        let importable = wallet.imported.iter().filter(|_| !self.supply.imports.is_empty());
        for utxo in wallet.utxos.iter().chain(importable).filter(|utxo| utxo.asset_id == *id) {
            let owners = match utxo.usual_signers(wallet.now) {
                Some(Signers::Owners(owners)) => owners.into_owned(),
                _ => utxo.owners().cloned().unwrap_or_default(),
            };
            let until = owners.locktime.max(utxo.output.stake_locktime().unwrap_or(0));
            match wallet.aliases.sig_indices(&owners, &wallet.addresses, u64::MAX) {
                Err(_) => short.of_others += u128::from(utxo.amount()),
                _ if until > wallet.now => {
                    short.locked += u128::from(utxo.amount());
                    short.locked_until = short.locked_until.max(until);
                }
                _ if utxo.spend_through(&wallet.aliases, &wallet.addresses, wallet.now)
                    == Err(SpendError::NeedsOwnInput) =>
                {
                    short.needs_own_input += u128::from(utxo.amount());
                }
                _ => {}
            }
        }
        short.locked = short.locked.saturating_sub(paid);
        FundError::Short(Box::new(short))
    }
}

/// A purse for each account, with the `coins` of its asset. That of `avax` is last.
fn purses(
    accounts: Map<Id, Account>,
    coins: &mut dyn Iterator<Item = (Id, Candidate)>,
    tariff: Tariff,
    avax: Id,
) -> Vec<Purse> {
    let mut by_asset = Map::<Id, Vec<_>>::default();
    for (id, coin) in coins.filter(|(id, _)| accounts.get(id).is_some()) {
        by_asset.entry(id).or_default().push(coin);
    }
    let purse = |(id, account)| {
        Purse::new(id, account, mem::take(by_asset.entry(id).or_default()), tariff, id == avax)
    };
    let mut purses: Vec<_> = accounts.into_iter().map(purse).collect();
    sorting::sort_by_key(&mut purses, |purse| purse.asset_id == avax);
    purses
}

/// The balance of each purse, or the position of one that has none and the weight before it. `paid`
/// gives what locked coins pay of an asset.
fn balances<'r>(
    purses: &[Purse],
    paid: &dyn Fn(Id) -> u128,
    mut weight: u64,
    refunds: &'r Refunds,
    preference: Preference,
) -> Result<Vec<Balance<'r>>, (usize, u64)> {
    let balances = purses.iter().enumerate().map(|(position, purse)| {
        let balance = purse.balance(paid(purse.asset_id), weight, refunds, preference);
        let balance = balance.ok_or((position, weight))?;
        weight = balance.weight;
        Ok(balance)
    });
    balances.collect()
}

/// An account must be paid something.
const LEAST_CREDIT: u64 = 1;

/// What the draft does with AVAX, and with each other asset that it moves.
fn accounts<T: ChainTypes>(
    draft: &T::UnsignedTx,
    stake: Option<&TransferableOutput<T>>,
    imports: &[Coin<'_, T>],
    avax: Id,
    sink: Sink,
) -> Map<Id, Account> {
    let (parts, empty) =
        (draft.parts(), Account { incoming: 0, outgoing: 0, open_debit: None, sink });
    let mut accounts = Map::default();
    accounts.insert(avax, Account { incoming: parts.withdrawal, outgoing: parts.deposit, ..empty });
    for output in parts.all_outputs().chain(stake) {
        accounts.entry(output.asset_id).or_insert(empty).outgoing += u128::from(output.amount());
    }
    for input in parts.all_inputs().chain(imports.iter().map(|coin| &coin.input)) {
        accounts.entry(input.asset_id).or_insert(empty).incoming += u128::from(input.amount());
    }
    for (position, debit) in parts.debits.iter().enumerate() {
        let account = accounts.entry(debit.asset_id).or_insert(empty);
        account.incoming += u128::from(debit.amount);
        account.open_debit = account.open_debit.or((debit.amount == 0).then_some(position));
    }
    for (position, credit) in parts.credits.iter().enumerate() {
        let account = accounts.entry(credit.asset_id).or_insert(empty);
        account.outgoing += u128::from(credit.amount.max(LEAST_CREDIT));
        if credit.amount == 0 {
            account.sink = Sink::Credit(position);
        }
    }
    accounts
}

fn extend<P>(list: Option<&mut Vec<P>>, pieces: impl IntoIterator<Item = P>) {
    if let Some(list) = list {
        list.extend(pieces);
    }
}
