use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};
use core::{fmt, mem, slice};

use crate::cursor::{Cursor, Written};
use crate::depth::{Depth, by_profile};
use crate::impls::{
    COUNT_SIZE, blank, in_list, packs_through_cursor, read_element, refill_vec, skip_list,
};
use crate::layout::{is_plain_element, tagged_size};
use crate::pack::write_value;
use crate::schema::Shape;
use crate::unpack::{fill, has_small_blank};
use crate::{Error, Layout, Pack, Packer, Size, Unpack, Unpacker};

/// A list that holds a single element without allocating. Its bytes are those of a `Vec`.
///
/// Nearly every output has one address, every input one index and every credential one signature,
/// and most transactions have one input. It derefs to a slice, is built from arrays, `Vec`s and
/// iterators, and [`as_mut_vec`](Self::as_mut_vec) gives the rest of `Vec`'s methods. A type that
/// contains itself needs a `Vec`.
///
/// ```
/// use codec_core::List;
///
/// let mut indices = List::from([3]);
/// indices.push(1);
/// indices.sort();
/// assert_eq!(indices, [1, 3]);
/// ```
#[derive(Clone)]
pub struct List<T>(Storage<T>);

#[derive(Clone)]
enum Storage<T> {
    One(Aligned<T>),
    Any(Vec<T>),
}

/// Aligns the inline element like the `Vec` that shares its place, so that it is copied in words.
#[derive(Clone)]
#[repr(align(8))]
struct Aligned<T>(T);

impl<T> List<T> {
    /// An empty list.
    pub const fn new() -> Self {
        List(Storage::Any(Vec::new()))
    }

    /// Adds an element at the end.
    pub fn push(&mut self, item: T) {
        match &mut self.0 {
            Storage::Any(items) if items.capacity() > 0 => return items.push(item),
            _ => {}
        }
        self.0 = match mem::take(self).0 {
            Storage::One(Aligned(first)) => Storage::Any(Vec::from([first, item])),
            Storage::Any(_) => Storage::One(Aligned(item)),
        };
    }

    /// The elements as a `Vec`, into which a single one is moved first.
    pub fn as_mut_vec(&mut self) -> &mut Vec<T> {
        *self = Vec::from(mem::take(self)).into();
        match &mut self.0 {
            Storage::Any(items) => items,
            Storage::One(_) => unreachable!("a list made from a `Vec` keeps it"),
        }
    }

    /// The elements.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        match &self.0 {
            Storage::One(Aligned(item)) => slice::from_ref(item),
            Storage::Any(items) => items,
        }
    }
}

impl<T: Layout> Layout for List<T> {
    const NAME: &'static str = <[T]>::NAME;
    const SHAPE: Shape = <[T]>::SHAPE;
    const BODY_SIZE: Size = <[T]>::BODY_SIZE;
}

impl<T: Pack> Pack for List<T> {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        match &self.0 {
            Storage::One(Aligned(item)) => COUNT_SIZE + Packer::size_of(item),
            Storage::Any(items) => items.body_size(),
        }
    }

    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        match &self.0 {
            // One address, index or signature is the usual case, and needs no call and no loop.
            Storage::One(Aligned(item)) if const { is_plain_element::<T>() } => {
                let cursor = cursor.expect(const { COUNT_SIZE + T::BODY_SIZE.min() })?;
                write_value(item, cursor.count(1)?, depth)
            }
            _ => self.as_slice().write_body(cursor, depth),
        }
    }
}

impl<'a, T: Unpack<'a>> Unpack<'a> for List<T> {
    blank!(List::new());

    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        fill(List::new(), unpacker)
    }

    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        unpacker.with_room_for_copies::<Self, _>(by_profile(8, 3), |unpacker| self.refill(unpacker))
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_list::<T>(unpacker).map(drop)
    }
}

impl<'a, T: Unpack<'a>> List<T> {
    /// The work of `refill_body`. A single element goes inline unless there is a `Vec` to reuse.
    #[inline]
    fn refill(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        match &self.0 {
            Storage::One(_) if count != 1 => *self = List::new(),
            Storage::Any(items) if count == 1 && items.capacity() == 0 => {
                if const { !has_small_blank::<T>() } {
                    let hold = |item| self.0 = Storage::One(Aligned(item));
                    return read_only_element::<T>(unpacker, |unpacker| {
                        unpacker.unpack().map(hold)
                    });
                }
                // The empty `Vec` has nothing to free. Dropping it would make the optimizer build
                // the blank elsewhere and copy it in.
                mem::forget(mem::replace(&mut self.0, Storage::One(Aligned(T::blank()))));
            }
            _ => {}
        }
        match &mut self.0 {
            Storage::One(Aligned(item)) => {
                read_only_element::<T>(unpacker, |unpacker| unpacker.refill(item))
            }
            Storage::Any(items) => refill_vec(items, unpacker, count),
        }
    }
}

/// Runs `read` on the element of a list of one, with the checks that a `Vec` makes.
#[inline(always)]
fn read_only_element<'a, T: Layout>(
    unpacker: &mut Unpacker<'a>,
    read: impl FnOnce(&mut Unpacker<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    in_list::<T>(unpacker, |unpacker| read_element::<T>(unpacker, 0, read))
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.0 {
            Storage::One(Aligned(item)) => slice::from_mut(item),
            Storage::Any(items) => items,
        }
    }
}

impl<T> AsRef<[T]> for List<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Clone> From<&[T]> for List<T> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        List(Storage::Any(items))
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(list: List<T>) -> Self {
        match list.0 {
            Storage::One(Aligned(item)) => Vec::from([item]),
            Storage::Any(items) => items,
        }
    }
}

impl<T> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::new();
        list.extend(items);
        list
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

// A list compares, hashes and prints as its slice, wherever the elements are held.

impl<T: PartialEq, U: AsRef<[T]> + ?Sized> PartialEq<U> for List<T> {
    fn eq(&self, other: &U) -> bool {
        self.as_slice() == other.as_ref()
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: PartialOrd> PartialOrd for List<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.as_slice().partial_cmp(other.as_slice())
    }
}

impl<T: Ord> Ord for List<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_slice().cmp(other.as_slice())
    }
}

impl<T: Hash> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
