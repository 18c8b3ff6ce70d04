//! Slices, vectors and deques.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::{mem, slice};

use super::{COUNT_SIZE, blank, pack_as, packs_through_cursor};
use crate::cursor::Cursor;
use crate::depth::{self, Depth, Level};
use crate::schema::{SchemaRef, Shape};
use crate::traits::{is_plain, tagged_size};
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

/// The most elements reserved on a count's word alone. An element can be far larger in memory than
/// on the wire, so past 64 KiB a list grows only as its elements really arrive.
fn most_reserved<T>() -> usize {
    64 * 1024 / size_of::<T>().max(1)
}

const fn can_be_empty<T: Layout>() -> bool {
    tagged_size::<T>().min() == 0
}

/// Whether a list of `T` can be checked by its length alone.
pub(crate) const fn is_plain_element<T: Layout>() -> bool {
    is_plain::<T>() && !can_be_empty::<T>()
}

#[inline]
pub(super) fn elements_size<T: Pack>(items: &[T]) -> usize {
    /// Far over any limit, yet small enough to be added to. Elements that take no memory, or share
    /// it, can be so many that their sizes overflow.
    const TOO_LARGE: usize = usize::MAX / 256;
    match const { tagged_size::<T>().fixed() } {
        Some(size) if size_of::<T>() == 0 => size.saturating_mul(items.len()).min(TOO_LARGE),
        Some(size) => size * items.len(),
        // The way out also keeps the loop from being unrolled, which costs short lists dearly.
        None => items
            .iter()
            .try_fold(0, |sum, item| Packer::size_of(item).checked_add(sum))
            .unwrap_or(TOO_LARGE),
    }
}

/// Writes the count, and gives the depth for the elements.
#[inline(always)]
fn open_list<'i, T: Pack + 'i, C: Cursor>(
    mut items: impl ExactSizeIterator<Item = &'i T>,
    cursor: C,
    depth: Depth,
) -> Result<(C, Depth), C::Failure> {
    let count = items.len();
    let cursor = cursor.count(count)?;
    if const { can_be_empty::<T>() } {
        if let Some(index) = items.position(|item| Packer::size_of(item) == 0) {
            return Err(C::in_element(cursor.fail(|| ErrorKind::ZeroWidthElement), index));
        }
    }
    cursor.descend(depth, Level::list::<T>(count))
}

#[inline]
pub(crate) fn write_each<'i, T: Pack + 'i, C: Cursor>(
    items: impl IntoIterator<Item = &'i T>,
    mut cursor: C,
    depth: Depth,
) -> Result<C, C::Failure> {
    for (index, item) in items.into_iter().enumerate() {
        cursor = cursor.value(item, depth).map_err(|failure| C::in_element(failure, index))?;
    }
    Ok(cursor)
}

#[inline(always)]
pub(crate) fn unpack_each<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
    count: usize,
) -> Result<Vec<T>, Error> {
    let depth = unpacker.depth_inside(Level::list::<T>(count))?;
    if const { depth::is_large::<T>() } && count == 0 {
        return Ok(Vec::new());
    }
    if const { is_plain_element::<T>() } {
        let bytes = unpacker.read(count * const { T::BODY_SIZE.min() })?;
        return Ok(collect_plain(bytes));
    }
    depth::apart::<T, _, _>(unpacker, |unpacker| unpack_one_by_one(unpacker, depth, count))
}

#[inline(never)]
pub(super) fn collect_plain<'a, T: Unpack<'a>>(bytes: &'a [u8]) -> Vec<T> {
    bytes.chunks_exact(const { T::BODY_SIZE.min() }).map(T::from_plain).collect()
}

#[inline(never)]
fn refill_plain<'a, T: Unpack<'a>>(items: &mut Vec<T>, bytes: &'a [u8]) {
    let chunks = bytes.chunks_exact(const { T::BODY_SIZE.min() });
    items.clear();
    make_room(items, chunks.len());
    items.extend(chunks.map(T::from_plain));
}

#[inline]
fn unpack_one_by_one<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
    depth: Depth,
    count: usize,
) -> Result<Vec<T>, Error> {
    let mut local = unpacker.copy_at(depth);
    let mut items = Vec::with_capacity(count.min(most_reserved::<T>()));
    push_up_to(count, &mut items, &mut local)?;
    unpacker.catch_up(&local);
    Ok(items)
}

/// Reads elements onto `items` until it has `count`.
#[inline(always)]
fn push_up_to<'a, T: Unpack<'a>>(
    count: usize,
    items: &mut Vec<T>,
    unpacker: &mut Unpacker<'a>,
) -> Result<(), Error> {
    for index in items.len()..count {
        let before = unpacker.offset();
        let read = if const { T::HAS_BLANK } {
            items.push(T::blank());
            unpacker.refill(&mut items[index])
        } else {
            unpacker.unpack().map(|item| items.push(item))
        };
        read.map_err(|error| error.in_element(index))?;
        refuse_zero_width::<T>(unpacker, before, index)?;
    }
    Ok(())
}

#[inline]
pub(crate) fn refill_each<'a, T: Unpack<'a>>(
    items: &mut Vec<T>,
    unpacker: &mut Unpacker<'a>,
    count: usize,
) -> Result<(), Error> {
    let mut local = unpacker.copy_at(unpacker.depth_inside(Level::list::<T>(count))?);
    if count == 0 {
        items.clear();
    } else if const { is_plain_element::<T>() } {
        refill_plain(items, local.read(count * const { T::BODY_SIZE.min() })?);
    } else {
        depth::apart::<T, _, _>(&mut local, |local| {
            items.truncate(count);
            refill_elements(items, local)?;
            make_room(items, count.min(most_reserved::<T>()));
            push_up_to(count, items, local)
        })?;
    }
    unpacker.catch_up(&local);
    Ok(())
}

/// Makes the capacity at least `count`, by the shorter way if there is nothing to keep.
#[inline(always)]
pub(crate) fn make_room<T>(items: &mut Vec<T>, count: usize) {
    match items.capacity() {
        0 => *items = Vec::with_capacity(count),
        _ => items.reserve(count.saturating_sub(items.len())),
    }
}

/// Reads into each of a list's `items`.
#[inline(always)]
fn refill_elements<'a, T: Unpack<'a>>(
    items: &mut [T],
    unpacker: &mut Unpacker<'a>,
) -> Result<(), Error> {
    for (index, item) in items.iter_mut().enumerate() {
        let before = unpacker.offset();
        unpacker.refill(item).map_err(|error| error.in_element(index))?;
        refuse_zero_width::<T>(unpacker, before, index)?;
    }
    Ok(())
}

/// Reads into the element of a list that has just one.
#[inline]
pub(crate) fn refill_only_element<'a, T: Unpack<'a>>(
    item: &mut T,
    unpacker: &mut Unpacker<'a>,
) -> Result<(), Error> {
    let mut local = unpacker.copy_at(unpacker.depth_inside(Level::list::<T>(1))?);
    refill_elements(slice::from_mut(item), &mut local)?;
    unpacker.catch_up(&local);
    Ok(())
}

/// Checks and passes over a whole list, and gives its count.
#[inline]
pub(crate) fn skip_elements<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
) -> Result<usize, Error> {
    let count = unpacker.read_count(const { tagged_size::<T>() })?;
    let mut local = unpacker.copy_at(unpacker.depth_inside(Level::list::<T>(count))?);
    if const { is_plain_element::<T>() } {
        return unpacker.read(count * const { T::BODY_SIZE.min() }).map(|_| count);
    }
    for index in 0..count {
        let before = local.offset();
        depth::apart::<T, _, _>(&mut local, Unpacker::skip::<T>)
            .map_err(|error| error.in_element(index))?;
        refuse_zero_width::<T>(&local, before, index)?;
    }
    unpacker.catch_up(&local);
    Ok(count)
}

/// Reads the element of a list that has just one.
#[inline]
pub(crate) fn unpack_only_element<'a, T: Unpack<'a>>(
    unpacker: &mut Unpacker<'a>,
) -> Result<T, Error> {
    let mut local = unpacker.copy_at(unpacker.depth_inside(Level::list::<T>(1))?);
    let item = local.unpack().map_err(|error| error.in_element(0))?;
    refuse_zero_width::<T>(&local, unpacker.offset(), 0)?;
    unpacker.catch_up(&local);
    Ok(item)
}

#[inline(always)]
fn refuse_zero_width<T: Layout>(
    unpacker: &Unpacker<'_>,
    before: usize,
    index: usize,
) -> Result<(), Error> {
    if const { can_be_empty::<T>() } && unpacker.offset() == before {
        return Err(unpacker.error(ErrorKind::ZeroWidthElement).in_element(index));
    }
    Ok(())
}

impl<T: Layout> Layout for [T] {
    const NAME: &'static str = if T::IS_BYTE { "bytes" } else { "list" };
    const SHAPE: Shape = if T::IS_BYTE { Shape::Bytes } else { Shape::List(SchemaRef::to::<T>()) };
    const BODY_SIZE: Size = Size::at_least(COUNT_SIZE);
}

impl<T: Pack> Pack for [T] {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        COUNT_SIZE + elements_size(self)
    }

    #[inline(always)]
    fn write_body<C: Cursor>(&self, cursor: C, depth: Depth) -> Result<C, C::Failure> {
        let (cursor, depth) = open_list(self.iter(), cursor, depth)?;
        T::write_slice(self, cursor, depth)
    }
}

pack_as!([T] Vec<T> => [T]);

impl<'a, T: Unpack<'a>> Unpack<'a> for Vec<T> {
    blank!(Vec::new());

    #[inline(always)]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        T::unpack_vec(unpacker, count)
    }

    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        T::refill_vec(self, unpacker, count)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_elements::<T>(unpacker).map(drop)
    }
}

impl<T: Layout> Layout for VecDeque<T> {
    const NAME: &'static str = <[T]>::NAME;
    const SHAPE: Shape = <[T]>::SHAPE;
    const BODY_SIZE: Size = <[T]>::BODY_SIZE;
}

impl<T: Pack> Pack for VecDeque<T> {
    packs_through_cursor!();

    fn body_size(&self) -> usize {
        let (front, back) = self.as_slices();
        COUNT_SIZE + elements_size(front) + elements_size(back)
    }

    fn write_body<C: Cursor>(&self, cursor: C, depth: Depth) -> Result<C, C::Failure> {
        let (cursor, depth) = open_list(self.iter(), cursor, depth)?;
        write_each(self, cursor, depth)
    }
}

impl<'a, T: Unpack<'a>> Unpack<'a> for VecDeque<T> {
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        Vec::unpack_body(unpacker).map(Self::from)
    }

    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        let mut items = Vec::from(mem::take(self));
        items.refill_body(unpacker).map(|()| *self = items.into())
    }

    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_elements::<T>(unpacker).map(drop)
    }
}
