//! Arrays, slices and vectors.

use alloc::vec::Vec;
use core::array;

use super::{COUNT_SIZE, pack_as};
use crate::schema::{SchemaRef, Shape};
use crate::traits::tagged_size;
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

/// The most memory reserved on a count's word alone. An element can be far larger in memory than
/// on the wire, so past this a list grows only as its elements really arrive.
const MAX_RESERVED_BYTES: usize = 64 * 1024;

/// Only elements of varying size can hold the list's own type again.
const fn can_recurse<T: Layout>() -> bool {
    T::BODY_SIZE.fixed().is_none()
}

const fn can_be_empty<T: Layout>() -> bool {
    tagged_size::<T>().min() == 0
}

#[inline]
fn elements_size<T: Pack>(items: &[T]) -> usize {
    match const { tagged_size::<T>().fixed() } {
        // Elements that take no memory can be so many that the sum of sizes would overflow.
        Some(size) if size_of::<T>() == 0 => size.saturating_mul(items.len()).min(usize::MAX / 256),
        Some(size) => size * items.len(),
        None => items.iter().map(Packer::size_of).sum(),
    }
}

#[inline]
pub(crate) fn pack_each<T: Pack>(items: &[T], packer: &mut Packer<'_>) -> Result<(), Error> {
    for (index, item) in items.iter().enumerate() {
        packer.pack(item).map_err(|error| error.in_element(index))?;
    }
    Ok(())
}

/// Reads a list's element through `read`, and refuses one of no bytes.
#[inline]
pub(crate) fn unpack_element<'a, T: Layout, V>(
    unpacker: &mut Unpacker<'a>,
    index: usize,
    read: impl FnOnce(&mut Unpacker<'a>) -> Result<V, Error>,
) -> Result<V, Error> {
    let before = unpacker.remaining().len();
    let value = read(unpacker).map_err(|error| error.in_element(index))?;
    if const { can_be_empty::<T>() } && unpacker.remaining().len() == before {
        return Err(unpacker.error(ErrorKind::ZeroWidthElement).in_element(index));
    }
    Ok(value)
}

/// Reads a list's count and hands it to `read`, one level deeper if the elements can recurse.
#[inline]
pub(crate) fn unpack_elements<'a, T: Layout, V>(
    unpacker: &mut Unpacker<'a>,
    read: impl FnOnce(&mut Unpacker<'a>, usize) -> Result<V, Error>,
) -> Result<V, Error> {
    let count = unpacker.read_count(const { tagged_size::<T>() })?;
    if const { can_recurse::<T>() } {
        unpacker.nested(|unpacker| read(unpacker, count))
    } else {
        read(unpacker, count)
    }
}

#[inline]
pub(crate) fn unpack_each<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
    count: usize,
) -> Result<Vec<T>, Error> {
    let mut items = Vec::with_capacity(count.min(MAX_RESERVED_BYTES / size_of::<T>().max(1)));
    for index in 0..count {
        items.push(unpack_element::<T, _>(unpacker, index, Unpacker::unpack)?);
    }
    Ok(items)
}

/// Checks and passes over a whole list, and gives its count.
#[inline]
pub(crate) fn skip_elements<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
) -> Result<usize, Error> {
    unpack_elements::<T, _>(unpacker, |unpacker, count| {
        if const { tagged_size::<T>().is_any_bytes() && !can_be_empty::<T>() } {
            unpacker.read(count * const { tagged_size::<T>().min() })?;
        } else {
            for index in 0..count {
                unpack_element::<T, _>(unpacker, index, Unpacker::skip::<T>)?;
            }
        }
        Ok(count)
    })
}

impl<T: Layout> Layout for [T] {
    const NAME: &'static str = if T::IS_BYTE { "bytes" } else { "list" };
    const SHAPE: Shape = if T::IS_BYTE { Shape::Bytes } else { Shape::List(SchemaRef::to::<T>()) };
    const BODY_SIZE: Size = Size::at_least(COUNT_SIZE);
}

impl<T: Pack> Pack for [T] {
    #[inline]
    fn body_size(&self) -> usize {
        COUNT_SIZE + elements_size(self)
    }

    #[inline]
    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.write_count(self.len())?;
        if const { can_be_empty::<T>() }
            && let Some(index) = self.iter().position(|item| Packer::size_of(item) == 0)
        {
            return Err(packer.error(ErrorKind::ZeroWidthElement).in_element(index));
        }
        if const { can_recurse::<T>() } {
            packer.nested(|packer| T::pack_slice(self, packer))
        } else {
            T::pack_slice(self, packer)
        }
    }
}

pack_as!([T] Vec<T> => [T]);

impl<'a, T: Unpack<'a>> Unpack<'a> for Vec<T> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        unpack_elements::<T, _>(unpacker, T::unpack_vec)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_elements::<T>(unpacker).map(drop)
    }
}

impl<T: Layout, const N: usize> Layout for [T; N] {
    const NAME: &'static str = "array";
    const SHAPE: Shape =
        if T::IS_BYTE { Shape::ByteArray(N) } else { Shape::Array(SchemaRef::to::<T>(), N) };
    const BODY_SIZE: Size = tagged_size::<T>().times(N);
}

impl<T: Pack, const N: usize> Pack for [T; N] {
    #[inline]
    fn body_size(&self) -> usize {
        elements_size(self)
    }

    #[inline]
    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        T::pack_slice(self, packer)
    }
}

impl<'a, T: Unpack<'a>, const N: usize> Unpack<'a> for [T; N] {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        T::unpack_array(unpacker)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        if T::IS_BYTE {
            return unpacker.read(N).map(drop);
        }
        (0..N).try_for_each(|index| unpacker.skip::<T>().map_err(|error| error.in_element(index)))
    }
}

pub(crate) fn unpack_array_by_element<'a, T: Unpack<'a>, const N: usize>(
    unpacker: &mut Unpacker<'a>,
) -> Result<[T; N], Error> {
    // `array::try_from_fn` is not stable.
    let mut slots: [Option<T>; N] = array::from_fn(|_| None);
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = Some(unpacker.unpack().map_err(|error| error.in_element(index))?);
    }
    Ok(slots.map(|slot| slot.expect("the loop filled every slot")))
}
