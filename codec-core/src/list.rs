use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};
use core::{fmt, mem, slice};

use crate::cursor::Cursor;
use crate::depth::{self, Depth};
use crate::impls::{
    COUNT_SIZE, blank, is_plain_element, packs_through_cursor, refill_only_element, skip_elements,
    unpack_only_element,
};
use crate::schema::Shape;
use crate::traits::tagged_size;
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

/// Lines the element up with the `Vec` that shares its place, so that it moves in whole words.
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
    const STACK: usize = depth::many_copies::<Self>();
}

impl<T: Pack> Pack for List<T> {
    packs_through_cursor!();

    #[inline(always)]
    fn body_size(&self) -> usize {
        match &self.0 {
            Storage::One(Aligned(item)) => COUNT_SIZE + Packer::size_of(item),
            Storage::Any(items) => {
                if const { is_small_and_plain::<T>() } {
                    rare();
                }
                items.body_size()
            }
        }
    }

    #[inline(always)]
    fn write_body<C: Cursor>(&self, cursor: C, depth: Depth) -> Result<C, C::Failure> {
        match &self.0 {
            Storage::One(Aligned(item)) if const { is_small_and_plain::<T>() } => cursor
                .expect(const { COUNT_SIZE + T::BODY_SIZE.min() })?
                .count(1)?
                .value(item, depth),
            _ if const { is_small_and_plain::<T>() } => write_any(self, cursor, depth),
            _ => self.as_slice().write_body(cursor, depth),
        }
    }
}

/// Whether an element needs no check at all, of its bytes or of the stack.
const fn is_small_and_plain<T: Layout>() -> bool {
    is_plain_element::<T>() && depth::stack_of::<T>() <= depth::LARGE
}

/// Marks the branch that calls it.
#[cold]
#[inline(always)]
fn rare() {}

/// The rare case, kept out of the way of the common one.
#[cold]
#[inline(never)]
fn write_any<T: Pack, C: Cursor>(items: &[T], cursor: C, depth: Depth) -> Result<C, C::Failure> {
    items.write_body(cursor, depth)
}

impl<'a, T: Unpack<'a>> Unpack<'a> for List<T> {
    blank!(List::new(), if !depth::is_large::<Self>());

    #[inline(always)]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        if count != 1 {
            Ok(List(Storage::Any(T::unpack_vec(unpacker, count)?)))
        } else if const { is_small_and_plain::<T>() } {
            Ok(List(Storage::One(Aligned(T::from_plain(unpacker.read_plain::<T>()?)))))
        } else {
            Ok(List(Storage::One(Aligned(unpack_only_element(unpacker)?))))
        }
    }

    #[inline(always)]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        let start = unpacker.clone();
        let count = unpacker.read_count(const { tagged_size::<T>() })?;
        match &self.0 {
            Storage::One(_) if count != 1 => *self = List::new(),
            Storage::Any(items) if count == 1 && items.capacity() == 0 => {
                if const { !T::HAS_BLANK } {
                    return unpacker.replace(self, start);
                }
                // It has nothing to free, and dropping it would keep the blank from being made in place.
                mem::forget(mem::replace(&mut self.0, Storage::One(Aligned(T::blank()))));
            }
            _ => {}
        }
        match &mut self.0 {
            Storage::One(Aligned(item)) if const { is_small_and_plain::<T>() } => {
                unpacker.refill(item)
            }
            Storage::One(Aligned(item)) => refill_only_element(item, unpacker),
            Storage::Any(items) => T::refill_vec(items, unpacker, count),
        }
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        skip_elements::<T>(unpacker).map(drop)
    }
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
