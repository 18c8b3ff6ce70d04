//! An ordered map for a transaction's own keys, in little code.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;

/// A map with `BTreeMap`'s order and method names, which is compiled to a tenth of its 3 KB for each
/// type of key and value.
///
/// A new key moves the positions of all greater keys. That is nothing for the most keys that a
/// transaction can have, but keep a whole wallet's UTXOs in a `BTreeMap`.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    /// In the order in which they were added.
    entries: Vec<(K, V)>,
    /// The position of each entry, ascending by key.
    order: Vec<usize>,
}

/// The place of a key, which may not be in the map yet.
#[derive(Debug)]
pub struct Entry<'m, K, V>(&'m mut Map<K, V>, K);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { entries: Vec::new(), order: Vec::new() }
    }
}

impl<K: Ord, V> Map<K, V> {
    /// The place of `key`.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry(self, key)
    }

    /// Sets the value of `key`, and gives the value that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if let Some(held) = self.get_mut(&key) {
            return Some(core::mem::replace(held, value));
        }
        self.entry(key).or_insert(value);
        None
    }

    /// The value of `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.order[self.rank(key).ok()?]].1)
    }

    /// The value of `key`, to change in place.
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let position = self.order[self.rank(key).ok()?];
        Some(&mut self.entries[position].1)
    }

    /// Whether it has no key.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Its keys and values, ascending by key.
    pub fn iter(&self) -> impl Iterator<Item = &(K, V)> + Clone {
        self.order.iter().map(|position| &self.entries[*position])
    }

    /// Where `key` stands among the sorted keys, or else where it would.
    fn rank<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        search(&self.order, &|position| self.entries[position].0.borrow().cmp(key))
    }
}

#[inline(never)]
fn search(order: &[usize], compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    order.binary_search_by(|position| compare(*position))
}

impl<'m, K: Ord, V> Entry<'m, K, V> {
    /// The key's value, which `new` gives if it has none.
    pub fn or_insert_with(self, new: impl FnOnce() -> V) -> &'m mut V {
        let Entry(map, key) = self;
        let rank = map.rank(&key).unwrap_or_else(|rank| {
            map.order.insert(rank, map.entries.len());
            map.entries.push((key, new()));
            rank
        });
        &mut map.entries[map.order[rank]].1
    }

    /// The key's value, which is `value` if it has none.
    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with(|| value)
    }

    /// The key's value, which is the default if it has none.
    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = alloc::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        super::rearrange(self.order, &mut |a, b| self.entries.swap(a, b));
        self.entries.into_iter()
    }
}

#[test]
fn it_holds_what_the_standard_map_holds_in_the_same_order() {
    for digits in 0..4u32.pow(6) {
        let (mut map, mut expected) =
            (Map::<_, u32>::default(), alloc::collections::BTreeMap::new());
        for (key, value) in (0..6).map(|at| (digits >> (2 * at) & 3, 1 << at)) {
            assert_eq!(map.get(&key), expected.get(&key));
            *map.entry(key).or_default() += value;
            *expected.entry(key).or_default() += value;
            assert_eq!(map.insert(key + 2, value), expected.insert(key + 2, value));
        }
        assert!(map.iter().copied().eq(expected.clone()));
        assert!(map.into_iter().eq(expected));
    }
}
