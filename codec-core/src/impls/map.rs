//! Maps and sets, whose entries ascend by the key's bytes. That is not the order of Rust's `Ord`: a
//! string sorts by its length first, and a negative number after the positive ones.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::COUNT_SIZE;
use crate::depth::by_profile;
use crate::layout::tagged_size;
use crate::schema::{SchemaRef, Shape};
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

/// A set is read and written as a map to `()`. Only the kinds and paths of their errors differ.
#[derive(Clone, Copy)]
enum Kind {
    Map,
    Set,
}

impl Kind {
    fn in_key(self, error: Error) -> Error {
        match self {
            Kind::Map => error.in_field("key"),
            Kind::Set => error,
        }
    }

    fn unordered(self, offset: usize) -> Error {
        let kind = match self {
            Kind::Map => ErrorKind::UnorderedKey,
            Kind::Set => ErrorKind::UnorderedElement,
        };
        self.in_key(Error::new(kind, offset))
    }
}

fn entries_size<'m, K: Pack + 'm, V: Pack + 'm>(
    entries: impl Iterator<Item = (&'m K, &'m V)>,
) -> usize {
    COUNT_SIZE
        + entries.map(|(key, value)| Packer::size_of(key) + Packer::size_of(value)).sum::<usize>()
}

fn pack_entries<'m, K: Pack + 'm, V: Pack + 'm>(
    kind: Kind,
    entries: impl ExactSizeIterator<Item = (&'m K, &'m V)>,
    packer: &mut Packer<'_>,
) -> Result<(), Error> {
    packer.write_count(entries.len())?;
    packer.nested(|packer| {
        let mut sorted = Vec::with_capacity(entries.len());
        for (index, (key, value)) in entries.enumerate() {
            let mut bytes = Vec::with_capacity(Packer::size_of(key));
            let packed =
                Packer::new(&mut [], &mut |chunk| bytes.extend(chunk), &packer.depth()).pack(key);
            packed.map_err(|error| {
                kind.in_key(packer.error(error.kind().clone())).in_element(index)
            })?;
            sorted.push((bytes, value));
        }
        sorted.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        for (index, (key, value)) in sorted.iter().enumerate() {
            if index > 0 && sorted[index - 1].0 == *key {
                return Err(kind.unordered(packer.offset()).in_element(index));
            }
            if key.is_empty() && Packer::size_of(value) == 0 {
                return Err(packer.error(ErrorKind::ZeroWidthElement).in_element(index));
            }
            packer.write(key);
            packer.pack(value).map_err(|error| error.in_field("value").in_element(index))?;
        }
        Ok(())
    })
}

/// How many copies of an entry are on the stack while it is inserted: as the first, and later.
type Copies = [usize; 2];
const BTREE_COPIES: Copies = [by_profile(19, 4), by_profile(36, 9)];
#[cfg(feature = "std")]
const HASH_COPIES: Copies = [by_profile(14, 4); 2];

/// Reads each entry of a map from `K` to `V`, and hands it to `insert`, which says whether the key
/// was new.
fn unpack_entries<'a, K: Layout, V: Layout, Key, Value>(
    kind: Kind,
    copies: Copies,
    unpacker: &mut Unpacker<'a>,
    read_key: fn(&mut Unpacker<'a>) -> Result<Key, Error>,
    read_value: fn(&mut Unpacker<'a>) -> Result<Value, Error>,
    mut insert: impl FnMut(Key, Value) -> bool,
) -> Result<(), Error> {
    let count = unpacker.read_count(tagged_size::<(K, V)>())?;
    let mut previous = None;
    let mut entry = |unpacker: &mut Unpacker<'a>| {
        let (start, offset) = (unpacker.remaining(), unpacker.offset());
        let key = read_key(unpacker).map_err(|error| kind.in_key(error))?;
        let key_bytes = Some(unpacker.read_since(start));
        if key_bytes <= previous {
            return Err(kind.unordered(offset));
        }
        previous = key_bytes;
        let value = read_value(unpacker).map_err(|error| error.in_field("value"))?;
        if unpacker.offset() == offset {
            return Err(unpacker.error(ErrorKind::ZeroWidthElement));
        }
        if insert(key, value) { Ok(()) } else { Err(kind.unordered(offset)) }
    };
    unpacker.inside(true, |unpacker| {
        for index in 0..count {
            unpacker
                .with_room_for_copies::<(K, V), _>(copies[index.min(1)], &mut entry)
                .map_err(|error| error.in_element(index))?;
        }
        Ok(())
    })
}

fn skip_entries<'a, K: Unpack<'a>, V: Unpack<'a>>(
    kind: Kind,
    copies: Copies,
    unpacker: &mut Unpacker<'a>,
) -> Result<(), Error> {
    unpack_entries::<K, V, _, _>(
        kind,
        copies,
        unpacker,
        Unpacker::skip::<K>,
        Unpacker::skip::<V>,
        |(), ()| true,
    )
}

/// Implements the traits for a map and its set, given their further parameters and the key's bounds.
macro_rules! map_and_set {
    ($map:ty, $set:ty, $copies:expr, [$($extra:tt)*], [$($key_bounds:tt)*]) => {
        impl<K: Layout, V: Layout, $($extra)*> Layout for $map {
            const NAME: &'static str = "map";
            const SHAPE: Shape = Shape::Map { key: SchemaRef::to::<K>(), value: SchemaRef::to::<V>() };
            const BODY_SIZE: Size = Size::at_least(COUNT_SIZE);
        }

        impl<K: Pack, V: Pack, $($extra)*> Pack for $map {
            fn body_size(&self) -> usize {
                entries_size(self.iter())
            }

            fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
                pack_entries(Kind::Map, self.iter(), packer)
            }
        }

        impl<'a, K: Unpack<'a> + $($key_bounds)*, V: Unpack<'a>, $($extra)*> Unpack<'a> for $map {
            fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                let mut map = Self::default();
                let insert = |key, value| map.insert(key, value).is_none();
                unpack_entries::<K, V, _, _>(Kind::Map, $copies, unpacker, Unpacker::unpack, Unpacker::unpack, insert)?;
                Ok(map)
            }

            fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                skip_entries::<K, V>(Kind::Map, $copies, unpacker)
            }
        }

        impl<K: Layout, $($extra)*> Layout for $set {
            const NAME: &'static str = "set";
            const SHAPE: Shape = Shape::Set(SchemaRef::to::<K>());
            const BODY_SIZE: Size = Size::at_least(COUNT_SIZE);
        }

        impl<K: Pack, $($extra)*> Pack for $set {
            fn body_size(&self) -> usize {
                entries_size(self.iter().map(|key| (key, &())))
            }

            fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
                pack_entries(Kind::Set, self.iter().map(|key| (key, &())), packer)
            }
        }

        impl<'a, K: Unpack<'a> + $($key_bounds)*, $($extra)*> Unpack<'a> for $set {
            fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                let mut set = Self::default();
                let insert = |key, ()| set.insert(key);
                unpack_entries::<K, (), _, _>(Kind::Set, $copies, unpacker, Unpacker::unpack, Unpacker::unpack, insert)?;
                Ok(set)
            }

            fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                skip_entries::<K, ()>(Kind::Set, $copies, unpacker)
            }
        }
    };
}

map_and_set!(BTreeMap<K, V>, BTreeSet<K>, BTREE_COPIES, [], [Ord]);
#[cfg(feature = "std")]
map_and_set!(
    std::collections::HashMap<K, V, S>,
    std::collections::HashSet<K, S>,
    HASH_COPIES,
    [S: core::hash::BuildHasher + Default],
    [Eq + core::hash::Hash]
);
