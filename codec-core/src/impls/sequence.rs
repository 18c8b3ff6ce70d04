//! Slices, vectors and deques.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;

use super::{COUNT_SIZE, blank, pack_as, packs_through_cursor};
use crate::cursor::{Cursor, Written};
use crate::depth::{Depth, is_large, list_counts};
use crate::layout::{is_plain_element, tagged_size};
use crate::pack::write_each;
use crate::schema::{SchemaRef, Shape};
use crate::unpack::fill;
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

/// The most memory that is reserved before the elements are read. An element can be far larger in
/// memory than on the wire, so past this a list grows only as its elements really arrive.
const MAX_RESERVED_BYTES: usize = 64 * 1024;

const fn can_be_empty<T: Layout>() -> bool {
    tagged_size::<T>().min() == 0
}

/// Whether a list of `T` is read in bulk. A large element is not, for it needs the stack measured.
const fn is_read_in_bulk<T: Layout>() -> bool {
    is_plain_element::<T>() && !is_large::<T>()
}

/// The size of `items` with their type IDs, and no count.
#[inline]
pub(super) fn elements_size<T: Pack>(items: &[T]) -> usize {
    /// Far over any limit, yet small enough to be added to. Elements that take no memory, or share
    /// it, can be so many that their sizes overflow.
    const TOO_LARGE: usize = usize::MAX / 256;
    match const { tagged_size::<T>().fixed() } {
        Some(size) if size_of::<T>() == 0 => size.saturating_mul(items.len()).min(TOO_LARGE),
        Some(size) => size * items.len(),
        // The early exit also keeps the loop from being unrolled, which would slow short lists.
        None => items
            .iter()
            .try_fold(0, |sum, item| Packer::size_of(item).checked_add(sum))
            .unwrap_or(TOO_LARGE),
    }
}

/// Writes the count of `items`, and then calls `write_elements` one level deeper.
#[inline(always)]
fn write_list<'i, T: Pack + 'i, C: Cursor>(
    mut items: impl ExactSizeIterator<Item = &'i T>,
    cursor: C,
    depth: &Depth,
    write_elements: impl FnOnce(C, &Depth) -> Written<C>,
) -> Written<C> {
    let cursor = cursor.count(items.len())?;
    if const { can_be_empty::<T>() } {
        if let Some(index) = items.position(|item| Packer::size_of(item) == 0) {
            let failure = cursor.fail(|| ErrorKind::ZeroWidthElement);
            return Err(C::locate(failure, |error| error.in_element(index)));
        }
    }
    if const { !list_counts(tagged_size::<T>()) } {
        return write_elements(cursor, depth);
    }
    match depth.inside(true) {
        Some(depth) => write_elements(cursor, &depth),
        None => Err(cursor.fail(|| ErrorKind::TooDeep)),
    }
}

/// Runs `read_elements` inside a list of `T`, under the limits on depth.
#[inline(always)]
pub(crate) fn in_list<'a, T: Layout>(
    unpacker: &mut Unpacker<'a>,
    read_elements: impl FnOnce(&mut Unpacker<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    if const { !list_counts(tagged_size::<T>()) && !is_large::<T>() } {
        return read_elements(unpacker);
    }
    unpacker.inside(const { list_counts(tagged_size::<T>()) }, read_elements)
}

/// Runs `read` on the list's element `index`. One of no bytes is refused, or else a short input
/// could describe an endless list.
#[inline(always)]
pub(crate) fn read_element<'a, T: Layout>(
    unpacker: &mut Unpacker<'a>,
    index: usize,
    read: impl FnOnce(&mut Unpacker<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    let before = unpacker.offset();
    read(unpacker).map_err(|error| error.in_element(index))?;
    if const { can_be_empty::<T>() } && unpacker.offset() == before {
        return Err(unpacker.error(ErrorKind::ZeroWidthElement).in_element(index));
    }
    Ok(())
}

/// Builds a value and appends it to `items`.
#[inline]
pub(super) fn push_next<'a, T: Unpack<'a>>(
    items: &mut Vec<T>,
    unpacker: &mut Unpacker<'a>,
) -> Result<(), Error> {
    unpacker.with_room_for::<T, _>(|unpacker| unpacker.unpack().map(|item| items.push(item)))
}

/// Makes `items` the `count` elements that come next, and refills those that it has already.
/// `count` is from `Unpacker::read_count`.
// Never inlined, so that there is one loop for each element type. As the only caller of the
// element's reader, that loop has the reader inlined into it.
#[inline(never)]
pub(crate) fn refill_vec<'a, T: Unpack<'a>>(
    items: &mut Vec<T>,
    unpacker: &mut Unpacker<'a>,
    count: usize,
) -> Result<(), Error> {
    if const { is_read_in_bulk::<T>() } {
        items.clear();
        if count > 0 {
            make_room(items, count);
            T::extend_from_plain(items, unpacker.read(count * const { T::BODY_SIZE.min() })?);
        }
        return Ok(());
    }
    if count > items.len() {
        make_room(items, count.min(MAX_RESERVED_BYTES / size_of::<T>().max(1)));
    } else {
        items.truncate(count);
    }
    in_list::<T>(unpacker, |unpacker| {
        for index in 0..count {
            read_element::<T>(unpacker, index, |unpacker| {
                if index == items.len() {
                    if const { T::BLANK_STACK.is_none() } {
                        return push_next(items, unpacker);
                    }
                    unpacker.with_room_for_blank::<T, _>(|_| {
                        items.push(T::blank());
                        Ok(())
                    })?;
                }
                unpacker.refill(&mut items[index])
            })?;
        }
        Ok(())
    })
}

/// Makes the capacity at least `count`. `with_capacity` is faster than a first `reserve`.
#[inline(always)]
fn make_room<T>(items: &mut Vec<T>, count: usize) {
    match items.capacity() {
        0 => *items = Vec::with_capacity(count),
        _ => items.reserve(count.saturating_sub(items.len())),
    }
}

/// Checks and passes over a whole list, and gives its count.
#[inline]
pub(crate) fn skip_list<'a, T: Unpack<'a>>(unpacker: &mut Unpacker<'a>) -> Result<usize, Error> {
    let count = unpacker.read_count(const { tagged_size::<T>() })?;
    if const { is_read_in_bulk::<T>() } {
        return unpacker.read(count * const { T::BODY_SIZE.min() }).map(|_| count);
    }
    in_list::<T>(unpacker, |unpacker| {
        (0..count).try_for_each(|index| read_element::<T>(unpacker, index, Unpacker::skip::<T>))
    })?;
    Ok(count)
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

    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        write_list(self.iter(), cursor, depth, |cursor, depth| T::write_slice(self, cursor, depth))
    }
}

pack_as!([T] Vec<T> => [T]);

impl<'a, T: Unpack<'a>> Unpack<'a> for Vec<T> {
    blank!(Vec::new());

    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        fill(Vec::new(), unpacker)
    }

    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        refill_vec(self, unpacker, count)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_list::<T>(unpacker).map(drop)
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

    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        write_list(self.iter(), cursor, depth, |cursor, depth| write_each(self, cursor, depth))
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
        skip_list::<T>(unpacker).map(drop)
    }
}
