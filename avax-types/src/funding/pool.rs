//! Which of some coins reach a target with the least weight.
//!
//! Coins of one weight differ only in value, so the best of them are the largest, and the only
//! question is how many of each weight to take. There are few weights, one for each number of
//! signatures. So all the best mixes are listed, which solves this knapsack exactly.

use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::sorting;
use crate::sorting::Map;

/// Up to this many coins, every subset is tried. That finds the sums that need no change.
const MOST_FOR_SUBSETS: usize = 12;
/// The most coins of one weight to consider. It bounds the search on a network with no known limits,
/// and is several times what any built-in one has room for.
const MOST_COINS: usize = 3000;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// What it brings toward the target.
    pub(super) value: u64,
    pub(super) weight: u64,
}

/// Positions in a pool's entries.
pub(super) type Choice = Vec<usize>;

pub(super) struct Pool {
    entries: Vec<Entry>,
    classes: Vec<Class>,
}

/// The entries of one weight.
struct Class {
    /// The largest first.
    members: Choice,
    /// Of this class and those before it, each mix that no lighter one is worth as much as.
    mixes: Vec<Mix>,
}

#[derive(Clone, Copy, Default)]
struct Mix {
    weight: u64,
    value: u128,
    /// How many of this class it has, and which mix of the classes before.
    count: usize,
    before: usize,
}

impl Pool {
    /// For targets up to `most`, within the weight `room`.
    pub(super) fn new(entries: Vec<Entry>, most: u128, mut room: u64) -> Self {
        let mut by_weight = Map::<u64, Choice>::default();
        for (index, entry) in entries.iter().enumerate() {
            by_weight.entry(entry.weight).or_default().push(index);
        }
        let mut classes: Vec<Class> = Vec::new();
        for (weight, mut members) in by_weight {
            sorting::sort_by_key(&mut members, |index| Reverse(entries[*index].value));
            let (mut mixes, none) = (Vec::new(), [Mix::default()]);
            let earlier = classes.last().map_or(&none[..], |class| &class.mixes);
            for (before, mix) in earlier.iter().enumerate() {
                let mut mix = Mix { count: 0, before, ..*mix };
                let mut rest = members.iter().take(MOST_COINS);
                while mix.weight <= room {
                    mixes.push(mix);
                    if mix.value >= most {
                        room = mix.weight;
                    }
                    let Some(index) = rest.next() else { break };
                    mix.weight = mix.weight.saturating_add(weight);
                    mix.value += u128::from(entries[*index].value);
                    mix.count += 1;
                }
            }
            sorting::sort_by_key(&mut mixes, |mix| (mix.weight, Reverse(mix.value)));
            mixes.dedup_by(|heavier, lighter| heavier.value <= lighter.value);
            classes.push(Class { members, mixes });
        }
        Pool { entries, classes }
    }

    /// The choices worth weighing against each other for `target`. The first is the lightest. None
    /// if it is out of reach.
    pub(super) fn choices(&self, target: u128) -> Vec<Choice> {
        let Some(lightest) = self.lightest(target) else { return Vec::new() };
        if target == 0 {
            return [lightest].into();
        }
        // AvalancheGo's wallet takes coins as they come, and may be lucky enough to need no change.
        let mut sum = 0;
        let in_order = (0..self.entries.len()).take_while(|index| {
            let is_short = sum < target;
            sum += u128::from(self.entries[*index].value);
            is_short
        });
        let mut choices = Vec::from([lightest, in_order.collect()]);
        choices.extend(subsets(self.entries.len()).filter(|choice| self.value(choice) >= target));
        choices
    }

    fn lightest(&self, target: u128) -> Option<Choice> {
        let Some(last) = self.classes.last() else { return (target == 0).then(Vec::new) };
        let mut position = last.mixes.partition_point(|mix| mix.value < target);
        let (mut slack, mut choice) = (last.mixes.get(position)?.value - target, Vec::new());
        for Class { members, mixes } in self.classes.iter().rev() {
            let mix = mixes[position];
            position = mix.before;
            let Some(whole) = mix.count.checked_sub(1) else { continue };
            // For the last one, the smallest that will do keeps large coins whole.
            let value = |index: &usize| u128::from(self.entries[*index].value);
            let (rest, least) = (&members[whole..], value(&members[whole]).saturating_sub(slack));
            let smallest = &rest[rest.partition_point(|index| value(index) >= least) - 1];
            slack -= value(&members[whole]) - value(smallest);
            choice.extend(members[..whole].iter().chain([smallest]));
        }
        Some(choice)
    }

    pub(super) fn value(&self, choice: &[usize]) -> u128 {
        choice.iter().map(|index| u128::from(self.entries[*index].value)).sum()
    }
}

/// Every subset of `count` positions, or none at all if there would be too many.
pub(super) fn subsets(count: usize) -> impl Iterator<Item = Choice> {
    let masks = 0..if count <= MOST_FOR_SUBSETS { 1u32 << count } else { 0 };
    masks.map(move |mask| (0..count).filter(|index| mask >> index & 1 == 1).collect())
}
