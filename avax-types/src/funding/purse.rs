//! Balancing one asset: which coins go in, and what comes back.

use alloc::vec::Vec;

use super::pool::{Choice, Entry, Pool};
use super::scale::Tariff;
use crate::{ChainTypes, TransferableInput, Utxo};

/// A UTXO that the wallet can spend now.
pub(super) struct Coin<'a, T: ChainTypes> {
    pub(super) utxo: &'a Utxo<T>,
    pub(super) input: TransferableInput<T>,
    pub(super) weight: u64,
}

/// Where what is left of an asset goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sink {
    /// To a new output of this weight.
    Change(u64),
    /// To the draft's credit at this position.
    Credit(usize),
    Nowhere,
}

/// What the draft does with one asset, before any coin is chosen.
#[derive(Clone, Copy)]
pub(super) struct Account {
    /// From its own inputs, imports, accounts and chain state.
    pub(super) incoming: u128,
    pub(super) outgoing: u128,
    /// The position of a debit that pays whatever is lacking.
    pub(super) open_debit: Option<usize>,
    pub(super) sink: Sink,
}

pub(super) struct Purse<'c, 'a, T: ChainTypes> {
    pub(super) account: Account,
    pub(super) coins: Vec<&'c Coin<'a, T>>,
    pub(super) dust: u128,
    pool: Pool,
    tariff: Tariff,
    pays_the_fee: bool,
}

/// One way to balance a purse.
pub(super) struct Balance {
    pub(super) choice: Choice,
    pub(super) debit: u64,
    /// What goes to the sink.
    pub(super) rest: u64,
    pub(super) burned: u128,
    /// Of all that has been added to the draft, with this.
    pub(super) weight: u64,
}

impl<'c, 'a, T: ChainTypes> Purse<'c, 'a, T> {
    pub(super) fn new(
        account: Account,
        all: Vec<&'c Coin<'a, T>>,
        tariff: Tariff,
        pays_the_fee: bool,
    ) -> Self {
        let fee = |weight| if pays_the_fee { tariff.fee(weight) } else { 0 };
        let (mut coins, mut entries, mut dust, own_fee) = (Vec::new(), Vec::new(), 0, fee(0));
        for coin in all {
            let amount = u128::from(coin.utxo.amount());
            match u64::try_from(amount.saturating_sub(fee(coin.weight) - own_fee)) {
                Ok(value @ 1..) => {
                    coins.push(coin);
                    entries.push(Entry { value, weight: coin.weight });
                }
                _ => dust += amount,
            }
        }
        let most = (account.outgoing + fee(tariff.room)).saturating_sub(account.incoming);
        Purse {
            account,
            coins,
            dust,
            pool: Pool::new(entries, most, tariff.room),
            tariff,
            pays_the_fee,
        }
    }

    fn fee(&self, weight: u64) -> u128 {
        if self.pays_the_fee { self.tariff.fee(weight) } else { 0 }
    }

    /// The cheapest balance, and of those the lightest, when `paid` of what goes out is paid from
    /// elsewhere and `weight` has been added already.
    pub(super) fn balance(&self, paid: u128, weight: u64) -> Option<Balance> {
        let lacking =
            (self.account.outgoing - paid + self.fee(weight)).saturating_sub(self.account.incoming);
        let debit = if self.account.open_debit.is_some() { lacking } else { 0 };
        let balances = self.pool.choices(lacking - debit).into_iter();
        let balances = balances.filter_map(|choice| self.close(choice, debit, paid, weight));
        balances.min_by_key(|balance| (balance.burned, balance.weight))
    }

    fn close(&self, choice: Choice, debit: u128, paid: u128, before: u64) -> Option<Balance> {
        let (amount, mut weight) = self.total(choice.iter().copied(), before);
        let spare = (amount + debit + paid).checked_sub(self.account.outgoing)?;
        let mut rest = spare.checked_sub(self.fee(weight))?;
        match self.account.sink {
            Sink::Change(change) => {
                // A remainder that would not pay for its own output is burned.
                rest = spare.saturating_sub(self.fee(weight + change));
                weight += if rest > 0 { change } else { 0 };
            }
            Sink::Nowhere if rest > 0 => return None,
            Sink::Credit(_) | Sink::Nowhere => {}
        }
        let (burned, debit, rest) = (spare - rest, debit.try_into().ok()?, rest.try_into().ok()?);
        // A node adds up unlocked funds in 64 bits, and of AVAX the locked ones with them.
        let summed = if self.pays_the_fee { amount + paid } else { amount };
        let is_possible = weight <= self.tariff.room && u64::try_from(summed).is_ok();
        is_possible.then_some(Balance { choice, debit, rest, burned, weight })
    }

    /// What is needed and what there is, if every coin were spent.
    pub(super) fn needed_and_available(&self, paid: u128, before: u64) -> (u128, u128) {
        let (amount, weight) = self.total(0..self.coins.len(), before);
        (self.account.outgoing + self.fee(weight), amount + paid)
    }

    fn total(&self, choice: impl Iterator<Item = usize>, weight: u64) -> (u128, u64) {
        choice.map(|index| self.coins[index]).fold((self.account.incoming, weight), |sum, coin| {
            (sum.0 + u128::from(coin.utxo.amount()), sum.1 + coin.weight)
        })
    }
}
