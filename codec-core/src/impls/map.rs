//! Maps, whose entries ascend by the key's bytes. That is not the order of Rust's `Ord`: a string
//! sorts by its length first, and a negative number after the positive ones.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::COUNT_SIZE;
use crate::schema::{SchemaRef, Shape};
use crate::traits::tagged_size;
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

fn pack_entries<'m, K: Pack + 'm, V: Pack + 'm>(
    entries: impl ExactSizeIterator<Item = (&'m K, &'m V)>,
    packer: &mut Packer<'_>,
) -> Result<(), Error> {
    packer.write_count(entries.len())?;
    packer.nested(|packer| {
        let mut sorted = Vec::with_capacity(entries.len());
        for (index, (key, value)) in entries.enumerate() {
            let mut bytes = Vec::with_capacity(Packer::size_of(key));
            let packed =
                Packer::streaming(&mut |chunk| bytes.extend(chunk), packer.depth_left()).pack(key);
            packed.map_err(|error| {
                packer.error(error.kind().clone()).in_field("key").in_element(index)
            })?;
            sorted.push((bytes, value));
        }
        sorted.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        for (index, (key, value)) in sorted.iter().enumerate() {
            if index > 0 && sorted[index - 1].0 == *key {
                return Err(packer
                    .error(ErrorKind::UnorderedKey)
                    .in_field("key")
                    .in_element(index));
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

/// Reads each entry and hands it to `insert`, which says whether the key was new.
fn unpack_entries<'a, K, V>(
    unpacker: &mut Unpacker<'a>,
    entry_size: Size,
    read_key: fn(&mut Unpacker<'a>) -> Result<K, Error>,
    read_value: fn(&mut Unpacker<'a>) -> Result<V, Error>,
    mut insert: impl FnMut(K, V) -> bool,
) -> Result<(), Error> {
    let count = unpacker.read_count(entry_size)?;
    let mut previous = None;
    let mut entry = |unpacker: &mut Unpacker<'a>| {
        let (start, offset) = (unpacker.remaining(), unpacker.offset());
        let unordered = || Error::new(ErrorKind::UnorderedKey, offset).in_field("key");
        let key = read_key(unpacker).map_err(|error| error.in_field("key"))?;
        let key_bytes = Some(unpacker.read_since(start));
        if key_bytes <= previous {
            return Err(unordered());
        }
        previous = key_bytes;
        let value = read_value(unpacker).map_err(|error| error.in_field("value"))?;
        if unpacker.offset() == offset {
            return Err(unpacker.error(ErrorKind::ZeroWidthElement));
        }
        if insert(key, value) { Ok(()) } else { Err(unordered()) }
    };
    unpacker.nested(|unpacker| {
        (0..count).try_for_each(|index| entry(unpacker).map_err(|error| error.in_element(index)))
    })
}

macro_rules! map {
    ($map:ty, [$($extra:tt)*], [$($key_bounds:tt)*]) => {
        impl<K: Layout, V: Layout, $($extra)*> Layout for $map {
            const NAME: &'static str = "map";
            const SHAPE: Shape = Shape::Map { key: SchemaRef::to::<K>(), value: SchemaRef::to::<V>() };
            const BODY_SIZE: Size = Size::at_least(COUNT_SIZE);
        }

        impl<K: Pack, V: Pack, $($extra)*> Pack for $map {
            fn body_size(&self) -> usize {
                let entry_size = |(key, value)| Packer::size_of(key) + Packer::size_of(value);
                COUNT_SIZE + self.iter().map(entry_size).sum::<usize>()
            }

            fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
                pack_entries(self.iter(), packer)
            }
        }

        impl<'a, K: Unpack<'a> + $($key_bounds)*, V: Unpack<'a>, $($extra)*> Unpack<'a> for $map {
            fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                let mut map = Self::default();
                let insert = |key, value| map.insert(key, value).is_none();
                let size = tagged_size::<(K, V)>();
                unpack_entries(unpacker, size, Unpacker::unpack, Unpacker::unpack, insert)?;
                Ok(map)
            }

            fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                let size = tagged_size::<(K, V)>();
                unpack_entries(unpacker, size, Unpacker::skip::<K>, Unpacker::skip::<V>, |_, _| true)
            }
        }
    };
}

map!(BTreeMap<K, V>, [], [Ord]);
#[cfg(feature = "std")]
map!(
    std::collections::HashMap<K, V, S>,
    [S: core::hash::BuildHasher + Default],
    [Eq + core::hash::Hash]
);
