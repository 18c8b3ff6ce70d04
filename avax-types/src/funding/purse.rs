//! Balancing one asset: which coins go in, and what comes back.

use alloc::vec::Vec;

use super::pool::{Choice, Entry, Pool};
use super::refund::Refunds;
use super::scale::Tariff;
use crate::secp256k1::Owners;
use crate::{ChainTypes, Id, TransferableInput, Utxo, UtxoId};

/// A UTXO that the wallet can spend now.
#[derive(Clone)]
pub(super) struct Coin<'a, T: ChainTypes> {
    pub(super) utxo: &'a Utxo<T>,
    pub(super) input: TransferableInput<T>,
    pub(super) weight: u64,
    /// Whether more than one key has a part in it.
    pub(super) is_shared: bool,
}

/// What balancing needs of a [`Coin`]. It has no chain's types, so all chains share that code.
pub(super) struct Candidate {
    /// The coin's position among those that the wallet can spend.
    pub(super) position: usize,
    pub(super) utxo_id: UtxoId,
    pub(super) amount: u64,
    weight: u64,
    is_shared: bool,
}

impl<T: ChainTypes> Coin<'_, T> {
    pub(super) fn candidate(&self, position: usize) -> Candidate {
        let Coin { utxo, weight, is_shared, .. } = *self;
        Candidate { position, utxo_id: utxo.utxo_id, amount: utxo.amount(), weight, is_shared }
    }
}

/// Which coins to take among those that cost the same fee.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Preference {
    /// The fewest shared ones, and then the lightest.
    Unshared,
    Lightest,
}

/// Where what is left of an asset goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sink {
    /// To new outputs.
    Change,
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

pub(super) struct Purse {
    pub(super) account: Account,
    pub(super) coins: Vec<Candidate>,
    pub(super) dust: u128,
    pub(super) asset_id: Id,
    pool: Pool,
    /// If some coins are shared, those of one key and the shared ones apart.
    groups: Option<[Group; 2]>,
    tariff: Tariff,
    pays_the_fee: bool,
}

/// Some of a purse's coins.
struct Group {
    /// Their positions in the purse.
    members: Choice,
    pool: Pool,
    value: u128,
}

impl Group {
    fn choices(&self, target: u128) -> impl Iterator<Item = Choice> {
        let in_purse = |choice: Choice| choice.into_iter().map(|at| self.members[at]).collect();
        self.pool.choices(target).into_iter().map(in_purse)
    }
}

/// One way to balance a purse.
pub(super) struct Balance<'r> {
    pub(super) choice: Choice,
    pub(super) debit: u64,
    /// What goes to the sink.
    pub(super) rest: u64,
    /// How that is divided, if it is change.
    pub(super) change: Vec<(&'r Owners, u64)>,
    pub(super) burned: u128,
    /// Of all that has been added to the draft, with this.
    pub(super) weight: u64,
}

impl Purse {
    pub(super) fn new(
        asset_id: Id,
        account: Account,
        all: Vec<Candidate>,
        tariff: Tariff,
        pays_the_fee: bool,
    ) -> Self {
        let fee = |weight| if pays_the_fee { tariff.fee(weight) } else { 0 };
        let (mut coins, mut entries, mut dust, own_fee) = (Vec::new(), Vec::new(), 0, fee(0));
        for coin in all {
            let amount = u128::from(coin.amount);
            match u64::try_from(amount.saturating_sub(fee(coin.weight) - own_fee)) {
                Ok(value @ 1..) => {
                    entries.push(Entry { value, weight: coin.weight });
                    coins.push(coin);
                }
                _ => dust += amount,
            }
        }
        let most = (account.outgoing + fee(tariff.room)).saturating_sub(account.incoming);
        let group = |is_shared| {
            let members: Choice =
                (0..coins.len()).filter(|at| coins[*at].is_shared == is_shared).collect();
            let entries: Vec<_> = members.iter().map(|at| entries[*at]).collect();
            let value = entries.iter().map(|entry| u128::from(entry.value)).sum();
            Group { members, pool: Pool::new(entries, most, tariff.room), value }
        };
        let groups = coins.iter().any(|coin| coin.is_shared).then(|| [false, true].map(group));
        let pool = Pool::new(entries, most, tariff.room);
        Purse { account, coins, dust, asset_id, pool, groups, tariff, pays_the_fee }
    }

    fn fee(&self, weight: u64) -> u128 {
        if self.pays_the_fee { self.tariff.fee(weight) } else { 0 }
    }

    /// The cheapest balance, and of those the preferred one, when `paid` of what goes out is paid from
    /// elsewhere and `weight` has been added already.
    pub(super) fn balance<'r>(
        &self,
        paid: u128,
        weight: u64,
        refunds: &'r Refunds,
        preference: Preference,
    ) -> Option<Balance<'r>> {
        let lacking =
            (self.account.outgoing - paid + self.fee(weight)).saturating_sub(self.account.incoming);
        let debit = if self.account.open_debit.is_some() { lacking } else { 0 };
        let prefers_unshared = preference == Preference::Unshared;
        let mut choices = self.pool.choices(lacking - debit);
        if prefers_unshared {
            choices.extend(self.choices_with_few_shared(lacking - debit));
        }
        let balances = choices
            .into_iter()
            .filter_map(|choice| self.close(choice, debit, paid, weight, refunds));
        balances.min_by_key(|balance| {
            // Another asset's coins burn nothing themselves, but AVAX pays for their weight.
            let cost =
                if self.pays_the_fee { balance.burned } else { self.tariff.fee(balance.weight) };
            let is_counted = |at: &&usize| prefers_unshared && self.coins[**at].is_shared;
            (cost, balance.choice.iter().filter(is_counted).count(), balance.weight)
        })
    }

    /// Choices for `target` that take shared coins only for what those of one key cannot reach. The
    /// pool of all coins misses them, since it offers the lightest.
    fn choices_with_few_shared(&self, target: u128) -> Vec<Choice> {
        let Some([own, shared]) = &self.groups else { return Vec::new() };
        let beyond_own = target.saturating_sub(own.value);
        let Some(taken) = shared.pool.choices(beyond_own).into_iter().next() else {
            return Vec::new();
        };
        let rest = target.saturating_sub(shared.pool.value(&taken));
        let taken = taken.iter().map(|at| shared.members[*at]);
        own.choices(rest).map(|choice| taken.clone().chain(choice).collect()).collect()
    }

    fn close<'r>(
        &self,
        choice: Choice,
        debit: u128,
        paid: u128,
        before: u64,
        refunds: &'r Refunds,
    ) -> Option<Balance<'r>> {
        let (amount, mut weight) = self.total(choice.iter().copied(), before);
        let spare = (amount + debit + paid).checked_sub(self.account.outgoing)?;
        let mut rest = spare.checked_sub(self.fee(weight))?;
        let mut change = Vec::new();
        match self.account.sink {
            Sink::Change => {
                rest = 0;
                let chosen = choice.iter().map(|at| &self.coins[*at]);
                for (payee, claim) in refunds.claims(self.asset_id, chosen) {
                    // A remainder that would not pay for its own output is burned.
                    let left = spare.saturating_sub(self.fee(weight + payee.weight) + rest);
                    if left == 0 {
                        break;
                    }
                    change.push((&payee.owners, left.min(claim).try_into().ok()?));
                    (rest, weight) = (rest + left.min(claim), weight + payee.weight);
                }
            }
            Sink::Nowhere if rest > 0 => return None,
            Sink::Credit(_) | Sink::Nowhere => {}
        }
        let (burned, debit, rest) = (spare - rest, debit.try_into().ok()?, rest.try_into().ok()?);
        // A node adds up unlocked funds in 64 bits, and of AVAX the locked ones with them.
        let summed = if self.pays_the_fee { amount + paid } else { amount };
        let is_possible = weight <= self.tariff.room && u64::try_from(summed).is_ok();
        is_possible.then_some(Balance { choice, debit, rest, change, burned, weight })
    }

    /// What is needed and what there is, if every coin were spent.
    pub(super) fn needed_and_available(&self, paid: u128, before: u64) -> (u128, u128) {
        let (amount, weight) = self.total(0..self.coins.len(), before);
        (self.account.outgoing + self.fee(weight), amount + paid)
    }

    fn total(&self, choice: impl Iterator<Item = usize>, weight: u64) -> (u128, u64) {
        choice.map(|index| &self.coins[index]).fold((self.account.incoming, weight), |sum, coin| {
            (sum.0 + u128::from(coin.amount), sum.1 + coin.weight)
        })
    }
}
