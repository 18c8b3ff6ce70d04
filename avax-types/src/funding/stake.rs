//! Paying a stake from funds under a stakeable lock.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::FundError;
use super::own_inputs::with_amount;
use super::pool::{Choice, Entry, Pool, subsets};
use super::purse::Coin;
use super::scale::{List, Scale};
use crate::sorting::Map;
use crate::{ChainTypes, OutputType, Packed, TransferableOutput, sorting};

/// A stake, and the locked coins that could pay it.
pub(super) struct Stake<'c, 'a, T: ChainTypes> {
    /// The draft's own output, which keeps whatever unlocked funds pay.
    wanted: TransferableOutput<T>,
    wanted_weight: u64,
    /// Each with the position of its lock.
    pub(super) coins: Vec<(&'c Coin<'a, T>, usize)>,
    locks: Vec<Lock<T>>,
}

/// What the coins with one locktime and the same owners become.
struct Lock<T: ChainTypes> {
    output: TransferableOutput<T>,
    staked_weight: u64,
    change_weight: u64,
}

/// One way to use the locked coins.
#[derive(Default)]
pub(super) struct Staking {
    pub(super) choice: Choice,
    /// What is staked under each lock, by its position.
    staked: Vec<(usize, u64)>,
    /// What comes back under one of them.
    change: Option<(usize, u64)>,
    /// How much of the stake this pays.
    pub(super) paid: u64,
    pub(super) weight: u64,
}

impl<'c, 'a, T: ChainTypes> Stake<'c, 'a, T> {
    pub(super) fn new(
        wanted: TransferableOutput<T>,
        locked: &'c [Coin<'a, T>],
        scale: &mut Scale<'_, T>,
    ) -> Result<Self, FundError> {
        let wanted_weight = scale.output(List::Stake, &wanted)?;
        let (mut coins, mut locks, mut positions) = (Vec::new(), Vec::new(), Map::default());
        let can_shrink = wanted.clone().output.amount_mut().is_some();
        for coin in locked.iter().filter(|coin| can_shrink && coin.utxo.asset_id == wanted.asset_id)
        {
            let Some(output) = coin.utxo.with_amount(1) else { continue };
            let position = *positions.entry(Packed::sort_key(&output)).or_insert(locks.len());
            if position == locks.len() {
                let staked_weight = scale.output(List::Stake, &output)?;
                locks.push(Lock {
                    staked_weight,
                    change_weight: scale.output(List::Outputs, &output)?,
                    output,
                });
            }
            coins.push((coin, position));
        }
        Ok(Stake { wanted, wanted_weight, coins, locks })
    }

    /// The ways to try, in order: the most locked funds first, and of those the lightest. The later
    /// ones are for when spending them all costs more than the wallet has, or does not fit.
    pub(super) fn ways(&self, room: u64) -> Vec<Staking> {
        let entries = self.coins.iter().map(|(coin, lock)| Entry {
            value: coin.utxo.amount(),
            weight: coin.weight + self.locks[*lock].staked_weight,
        });
        let target = self.wanted.amount().into();
        let mut choices = Pool::new(entries.collect(), target, room).choices(target);
        choices.extend(subsets(self.coins.len()));

        let mut largest: Choice = (0..self.coins.len()).collect();
        sorting::sort_by_key(&mut largest, |index| Reverse(self.coins[*index].0.utxo.amount()));
        let firsts = (0..=largest.len()).map_while(|count| self.staking(largest[..count].into()));
        let firsts =
            firsts.take_while(|staking| staking.choice.is_empty() || staking.weight <= room);
        let mut ways: Vec<_> =
            choices.into_iter().filter_map(|choice| self.staking(choice)).chain(firsts).collect();
        sorting::sort_by_key(&mut ways, |staking| {
            let shared = staking.choice.iter().filter(|index| self.coins[**index].0.is_shared);
            (Reverse(staking.paid), staking.weight, shared.count())
        });
        ways
    }

    /// None if the choice has a coin to spare, so that no lock is left to take the change.
    fn staking(&self, choice: Choice) -> Option<Staking> {
        let (mut staked, mut weight, mut sum) = (Map::<usize, u64>::default(), 0, 0u64);
        for (coin, lock) in choice.iter().map(|index| self.coins[*index]) {
            sum = sum.checked_add(coin.utxo.amount())?;
            *staked.entry(lock).or_default() += coin.utxo.amount();
            weight += coin.weight;
        }
        let mut staked: Vec<_> = staked.into_iter().collect();
        weight += staked.iter().map(|(lock, _)| self.locks[*lock].staked_weight).sum::<u64>();
        let (paid, mut change) = (sum.min(self.wanted.amount()), None);
        if sum > paid {
            let can_take = staked.iter_mut().filter(|(_, amount)| *amount > sum - paid);
            let (lock, amount) =
                can_take.min_by_key(|(lock, _)| self.locks[*lock].change_weight)?;
            *amount -= sum - paid;
            (change, weight) =
                (Some((*lock, sum - paid)), weight + self.locks[*lock].change_weight);
        }
        weight += if self.keeps_wanted(paid) { self.wanted_weight } else { 0 };
        Some(Staking { choice, staked, change, paid, weight })
    }

    pub(super) fn amount(&self) -> u64 {
        self.wanted.amount()
    }

    fn keeps_wanted(&self, paid: u64) -> bool {
        paid == 0 || paid < self.wanted.amount()
    }

    /// The staked outputs, and the change.
    pub(super) fn outputs(
        &self,
        staking: &Staking,
    ) -> (Vec<TransferableOutput<T>>, Option<TransferableOutput<T>>) {
        let under = |(lock, amount): (usize, u64)| with_amount(&self.locks[lock].output, amount);
        let mut staked: Vec<_> = staking.staked.iter().copied().map(under).collect();
        let unlocked = self.wanted.amount() - staking.paid;
        staked.extend(self.keeps_wanted(staking.paid).then(|| with_amount(&self.wanted, unlocked)));
        (staked, staking.change.map(under))
    }
}
