use alloc::vec;

use crate::depth::{self, Depth, Level};
use crate::impls::{COUNT_SIZE, MAX_COUNT};
use crate::limits::version_of;
use crate::{Error, ErrorKind, Limits, Message, Size, Tag, Unpack};

/// Where [`Unpack`] reads: a position in input that lives for `'a`.
///
/// ```
/// use codec_core::{Limits, Unpacker};
///
/// let mut unpacker = Unpacker::new(&[0, 7, 0, 2, b'h', b'i'], Limits::new());
/// assert_eq!(unpacker.unpack::<u16>()?, 7);
/// assert_eq!(unpacker.unpack::<&str>()?, "hi");
/// unpacker.finish()?;
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unpacker<'a> {
    rest: &'a [u8],
    input_size: usize,
    depth: Depth,
}

impl<'a> Unpacker<'a> {
    /// Starts at the first byte of `input`, under the limits on depth and stack alone.
    #[inline(always)]
    pub fn new(input: &'a [u8], limits: Limits) -> Self {
        Unpacker { rest: input, input_size: input.len(), depth: limits.depth() }
    }

    /// Starts on a whole value: holds `input` to the size limit, and reads the codec version if
    /// `message` has one.
    #[inline(always)]
    pub fn open(input: &'a [u8], message: Option<Message>, limits: Limits) -> Result<Self, Error> {
        limits.check_size(message, input.len())?;
        let mut unpacker = Self::new(input, limits);
        if let Some(expected) = version_of(message) {
            let found = unpacker.unpack()?;
            if found != expected {
                return Err(wrong_version(found, expected));
            }
        }
        Ok(unpacker)
    }

    /// Reads a `T` as a field: with its type ID if it has one, and with no codec version.
    #[inline(always)]
    pub fn unpack<T: Unpack<'a>>(&mut self) -> Result<T, Error> {
        self.read_tag(T::TAG)?;
        T::unpack_body(self)
    }

    /// Checks and passes over what [`unpack`](Self::unpack) would read.
    #[inline(always)]
    pub fn skip<T: Unpack<'a>>(&mut self) -> Result<(), Error> {
        self.read_tag(T::TAG)?;
        self.skip_body::<T>()
    }

    #[inline(always)]
    pub(crate) fn skip_body<T: Unpack<'a>>(&mut self) -> Result<(), Error> {
        if const { T::IS_PLAIN } { self.read_plain::<T>().map(drop) } else { T::skip_body(self) }
    }

    /// Reads what [`unpack`](Self::unpack) would into `value`.
    #[inline(always)]
    pub(crate) fn refill<T: Unpack<'a>>(&mut self, value: &mut T) -> Result<(), Error> {
        self.read_tag(T::TAG)?;
        self.refill_body(value)
    }

    #[inline(always)]
    pub(crate) fn refill_body<T: Unpack<'a>>(&mut self, value: &mut T) -> Result<(), Error> {
        if const { T::IS_PLAIN && !depth::is_large::<T>() } {
            *value = T::from_plain(self.read_plain::<T>()?);
            return Ok(());
        }
        value.refill_body(self)
    }

    /// Goes back to `start` and builds `value` anew, where what it holds is of no use.
    #[inline(always)]
    pub(crate) fn replace<T: Unpack<'a>>(
        &mut self,
        value: &mut T,
        mut start: Self,
    ) -> Result<(), Error> {
        #[inline(never)]
        fn build<'a, T: Unpack<'a>>(
            value: &mut T,
            unpacker: &mut Unpacker<'a>,
        ) -> Result<(), Error> {
            T::unpack_body(unpacker).map(|new| *value = new)
        }
        build(value, &mut start).map(|()| self.catch_up(&start))
    }

    /// Reads the body of a plain `T` with one bounds check, however many fields it has.
    #[inline(always)]
    pub(crate) fn read_plain<T: Unpack<'a>>(&mut self) -> Result<&'a [u8], Error> {
        let size = const { T::BODY_SIZE.min() };
        let Some((bytes, rest)) = self.rest.split_at_checked(size) else {
            return Err(cut_short::<T>(self.rest, self.input_size));
        };
        self.rest = rest;
        Ok(bytes)
    }

    /// Reads the type ID that stands before a body, if `tag` is [`Tag::Id`].
    #[inline(always)]
    pub fn read_tag(&mut self, tag: Tag) -> Result<(), Error> {
        if let Tag::Id(expected) = tag {
            let found = u32::from_be_bytes(*self.read_array()?);
            if found != expected {
                return Err(wrong_type_id(self.offset() - 4, found, expected));
            }
        }
        Ok(())
    }

    /// Reads the next `length` bytes.
    #[inline(always)]
    pub fn read(&mut self, length: usize) -> Result<&'a [u8], Error> {
        let Some((bytes, rest)) = self.rest.split_at_checked(length) else {
            return Err(unexpected_end(self.input_size, self.rest.len(), length));
        };
        self.rest = rest;
        Ok(bytes)
    }

    /// Reads the next `N` bytes.
    #[inline(always)]
    pub fn read_array<const N: usize>(&mut self) -> Result<&'a [u8; N], Error> {
        let Some((bytes, rest)) = self.rest.split_first_chunk() else {
            return Err(unexpected_end(self.input_size, self.rest.len(), N));
        };
        self.rest = rest;
        Ok(bytes)
    }

    /// Reads a list's count, and checks that so many elements of size `element` can follow.
    #[inline(always)]
    pub fn read_count(&mut self, element: Size) -> Result<usize, Error> {
        let count = u32::from_be_bytes(*self.read_array()?);
        let needed = u64::from(count).saturating_mul(element.min().max(1) as u64);
        if needed > self.rest.len() as u64 || count > MAX_COUNT {
            return Err(bad_count(self.input_size, self.rest.len(), count));
        }
        Ok(count as usize)
    }

    /// Runs `read` one level deeper. A hand-written type that can contain itself calls this around
    /// its contents.
    #[inline(always)]
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.inside(Level::by_hand::<T>(), read)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn inside<T>(
        &mut self,
        level: Level,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outer = self.depth;
        self.depth = self.depth_inside(level)?;
        let result = read(self);
        self.depth = outer;
        result
    }

    #[inline(always)]
    pub(crate) fn depth_inside(&self, level: Level) -> Result<Depth, Error> {
        self.depth.inside(level).ok_or_else(|| self.error(ErrorKind::TooDeep))
    }

    /// A copy for reading a list's elements. Being local, it can live in registers.
    #[inline(always)]
    pub(crate) fn copy_at(&self, depth: Depth) -> Self {
        Unpacker { depth, ..*self }
    }

    #[doc(hidden)]
    pub fn depth(&self) -> Depth {
        self.depth
    }

    /// Moves to where a copy of this has got to.
    #[inline(always)]
    pub(crate) fn catch_up(&mut self, copy: &Self) {
        self.rest = copy.rest;
    }

    /// Runs `read` and gives the bytes that it passed over.
    #[inline(always)]
    pub fn capture(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<&'a [u8], Error> {
        let start = self.rest;
        read(self)?;
        Ok(self.read_since(start))
    }

    /// The part of `start`, an earlier [`remaining`](Self::remaining), that has been read.
    #[inline(always)]
    pub(crate) fn read_since(&self, start: &'a [u8]) -> &'a [u8] {
        &start[..start.len().saturating_sub(self.rest.len())]
    }

    /// Fails if any input is left.
    #[inline(always)]
    pub fn finish(&self) -> Result<(), Error> {
        match self.rest.len() {
            0 => Ok(()),
            count => Err(self.error(ErrorKind::TrailingBytes { count })),
        }
    }

    /// The input not yet read.
    #[inline(always)]
    pub fn remaining(&self) -> &'a [u8] {
        self.rest
    }

    /// How many bytes have been read.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.input_size - self.rest.len()
    }

    /// An error at the current offset.
    #[inline(always)]
    pub fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offset())
    }
}

// These take numbers, not the unpacker, so that it can stay in registers.

#[cold]
#[inline(never)]
fn unexpected_end(input_size: usize, remaining: usize, needed: usize) -> Error {
    Error::new(ErrorKind::UnexpectedEnd { needed, remaining }, input_size - remaining)
}

/// Goes through a plain `T` field by field, to name the one in which the input ends.
#[cold]
#[inline(never)]
fn cut_short<'a, T: Unpack<'a>>(rest: &'a [u8], input_size: usize) -> Error {
    let error = T::skip_body(&mut Unpacker { rest, input_size, depth: Depth::new(0, 0) }).err();
    error.unwrap_or_else(|| unexpected_end(input_size, rest.len(), T::BODY_SIZE.min()))
}

#[cold]
#[inline(never)]
fn bad_count(input_size: usize, remaining: usize, count: u32) -> Error {
    Error::new(ErrorKind::CountTooLarge { count, remaining }, input_size - remaining - COUNT_SIZE)
}

#[cold]
#[inline(never)]
fn wrong_type_id(offset: usize, found: u32, expected: u32) -> Error {
    Error::new(ErrorKind::UnknownTypeId { found, expected: vec![expected] }, offset)
}

#[cold]
#[inline(never)]
fn wrong_version(found: u16, expected: u16) -> Error {
    Error::new(ErrorKind::UnknownVersion { found, expected: vec![expected] }, 0)
}
