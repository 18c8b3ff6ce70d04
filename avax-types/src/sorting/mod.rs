//! Sorts and a map that share one compiled copy among all types. Not public API.
//!
//! `slice::sort` is compiled anew, at several kilobytes, for each element type and comparison. These
//! functions sort a list of positions instead, so each use adds only its comparison and its swap.

mod map;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::cmp::Ordering;

pub use map::{Entry, Map};

/// Sorts `items` in their own order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Sorts `items` by `compare`. Equal ones keep their order.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_positions(items.len(), &|a, b| compare(&items[a], &items[b]));
    rearrange(order, &mut |a, b| items.swap(a, b));
}

/// Sorts `items` by `key`, which is called once for each. Equal ones keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    if items.len() > 1 {
        let keys: Vec<K> = items.iter().map(key).collect();
        let order = sorted_positions(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        rearrange(order, &mut |a, b| items.swap(a, b));
    }
}

/// The set of `items`. `collect` would sort them first, with another copy of the sort.
pub fn set_of<T: Ord>(items: impl IntoIterator<Item = T>) -> BTreeSet<T> {
    let mut set = BTreeSet::new();
    set.extend(items);
    set
}

/// `items`, ascending and each once.
pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    sort(&mut items);
    items.dedup();
    items
}

/// The map of `entries`, which `collect` would also sort. Of equal keys, the last one's value is kept.
pub fn map_of<K: Ord, V>(entries: impl IntoIterator<Item = (K, V)>) -> BTreeMap<K, V> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

/// For each place in the sorted list, the present position of the element that belongs there.
/// Empty if the list is sorted already, so that the usual case allocates nothing.
#[inline(never)]
fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|position| compare(position - 1, position).is_le()) {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|a, b| compare(*a, *b).then(a.cmp(b)));
    order
}

/// Brings the element at `order[place]` to `place`, by following each cycle of the permutation.
#[inline(never)]
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[test]
fn every_short_list_sorts_as_the_standard_library_sorts_it() {
    for length in 0..=6 {
        for digits in 0..4u32.pow(length) {
            let list: Vec<_> = (0..length).map(|at| (digits >> (2 * at) & 3, at)).collect();
            let (mut expected, mut compared, mut keyed) = (list.clone(), list.clone(), list);
            expected.sort_by_key(|(key, _)| *key);
            sort_by(&mut compared, |a, b| a.0.cmp(&b.0));
            sort_by_key(&mut keyed, |(key, _)| *key);
            assert_eq!((&compared, &keyed), (&expected, &expected));
        }
    }
}
