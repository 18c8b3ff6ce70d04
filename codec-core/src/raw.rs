//! Field types that check a value and keep its slice of the input in place of building it.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::impls::{COUNT_SIZE, skip_list};
use crate::layout::tagged_size;
use crate::schema::{SchemaRef, Shape};
use crate::{Error, Layout, Limits, Pack, Packer, Size, Unpack, Unpacker};

/// No limit on depth, for bytes that passed the caller's own limits when they were captured.
const ALREADY_CHECKED: Limits = Limits::new().with_max_depth(u32::MAX);

/// The stack that was left when a value was captured, which `Raw::decode` takes as its limit. It
/// depends on the caller and not on the bytes, so comparing, hashing and printing a `Raw` ignore it.
#[derive(Clone, Copy, Eq)]
struct MaxStack(usize);

impl fmt::Debug for MaxStack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl PartialEq for MaxStack {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for MaxStack {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A checked but undecoded `T`, borrowed from the input.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Raw<'a, T> {
    bytes: &'a [u8],
    max_stack: MaxStack,
    content: PhantomData<fn() -> T>,
}

impl<'a, T> Raw<'a, T> {
    /// The value as it stands in its container: with its type ID, and with no codec version.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Builds the value.
    pub fn decode(&self) -> Result<T, Error>
    where
        T: Unpack<'a>,
    {
        Unpacker::new(self.bytes, ALREADY_CHECKED.with_max_stack(self.max_stack.0)).unpack()
    }
}

/// A checked but undecoded list of `T`, borrowed from the input.
///
/// ```
/// use codec_core::{Codec, RawList};
///
/// let bytes = vec!["one", "three"].to_bytes()?;
/// let names = RawList::<String>::from_bytes(&bytes)?;
/// let longest = names.iter().max_by_key(|name| name.as_bytes().len()).unwrap();
/// assert_eq!(longest.decode()?, "three");
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RawList<'a, T> {
    count: usize,
    elements: &'a [u8],
    max_stack: MaxStack,
    content: PhantomData<fn() -> T>,
}

impl<'a, T> RawList<'a, T> {
    /// The number of elements.
    pub fn len(&self) -> usize {
        self.count
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Goes over the elements, finding where each ends as it goes.
    pub fn iter(&self) -> RawIter<'a, T> {
        RawIter(*self)
    }
}

/// The elements of a [`RawList`].
#[derive(Clone, Debug)]
pub struct RawIter<'a, T>(RawList<'a, T>);

impl<'a, T: Unpack<'a>> Iterator for RawIter<'a, T> {
    type Item = Raw<'a, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let list = &mut self.0;
        list.count = list.count.checked_sub(1)?;
        let mut unpacker = Unpacker::new(list.elements, ALREADY_CHECKED);
        let bytes = unpacker.capture(Unpacker::skip::<T>).ok();
        list.elements = unpacker.remaining();
        Some(Raw { bytes: bytes?, max_stack: list.max_stack, content: PhantomData })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.count, Some(self.0.count))
    }
}

impl<'a, T: Unpack<'a>> ExactSizeIterator for RawIter<'a, T> {}
impl<'a, T: Unpack<'a>> FusedIterator for RawIter<'a, T> {}

impl<'a, T: Unpack<'a>> IntoIterator for &RawList<'a, T> {
    type Item = Raw<'a, T>;
    type IntoIter = RawIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

// `Clone` and `Copy` are written out because a derive would require them of `T`.
impl<T> Copy for Raw<'_, T> {}
impl<T> Copy for RawList<'_, T> {}

impl<T> Clone for Raw<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Clone for RawList<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Layout> Layout for Raw<'_, T> {
    const NAME: &'static str = T::NAME;
    const SHAPE: Shape = Shape::Newtype(SchemaRef::to::<T>());
    const BODY_SIZE: Size = tagged_size::<T>();
}

impl<T: Layout> Pack for Raw<'_, T> {
    fn body_size(&self) -> usize {
        self.bytes.len()
    }

    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.write(self.bytes);
        Ok(())
    }
}

impl<'a: 'b, 'b, T: Unpack<'a>> Unpack<'a> for Raw<'b, T> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let bytes = unpacker.capture(Unpacker::skip::<T>)?;
        Ok(Raw { bytes, max_stack: MaxStack(unpacker.depth().stack_left()), content: PhantomData })
    }
}

impl<T: Layout> Layout for RawList<'_, T> {
    const NAME: &'static str = <[T]>::NAME;
    const SHAPE: Shape = <[T]>::SHAPE;
    const BODY_SIZE: Size = <[T]>::BODY_SIZE;
}

impl<T: Layout> Pack for RawList<'_, T> {
    fn body_size(&self) -> usize {
        COUNT_SIZE + self.elements.len()
    }

    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.write_count(self.count)?;
        packer.write(self.elements);
        Ok(())
    }
}

impl<'a: 'b, 'b, T: Unpack<'a>> Unpack<'a> for RawList<'b, T> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let start = unpacker.remaining();
        let count = skip_list::<T>(unpacker)?;
        let elements = &unpacker.read_since(start)[COUNT_SIZE..];
        Ok(RawList {
            count,
            elements,
            max_stack: MaxStack(unpacker.depth().stack_left()),
            content: PhantomData,
        })
    }
}
