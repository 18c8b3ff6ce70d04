use alloc::vec;
use core::mem;

use crate::depth::{Depth, by_profile, in_own_frame, is_large};
use crate::impls::{COUNT_SIZE, MAX_COUNT};
use crate::limits::version_of;
use crate::schema::Shape;
use crate::unpack::{fill, has_small_blank};
use crate::{Error, ErrorKind, Limits, Message, Size, Tag, Unpack};

/// How many copies of a large value the frames that read it may hold, until the stack is measured
/// again for one of its parts.
const COPIES: usize = by_profile(5, 3);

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
            let found = u16::from_be_bytes(*unpacker.read_array()?);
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
        self.unpack_body()
    }

    /// Checks and passes over what [`unpack`](Self::unpack) would read.
    #[inline(always)]
    pub fn skip<T: Unpack<'a>>(&mut self) -> Result<(), Error> {
        self.read_tag(T::TAG)?;
        self.skip_body::<T>()
    }

    /// Reads what [`unpack`](Self::unpack) would into `value`.
    #[inline(always)]
    pub(crate) fn refill<T: Unpack<'a>>(&mut self, value: &mut T) -> Result<(), Error> {
        self.read_tag(T::TAG)?;
        value.refill_body(self)
    }

    // The next two call the `Unpack` methods of their names, with the stack measured if `T` is
    // large. Containers and generated code reach their parts only through them.

    #[inline(always)]
    pub(crate) fn unpack_body<T: Unpack<'a>>(&mut self) -> Result<T, Error> {
        if const { has_small_blank::<T>() } {
            fill(T::blank(), self)
        } else if const { T::IS_PLAIN && matches!(T::SHAPE, Shape::ByteArray(_)) } {
            // A byte array is copied straight from the input, so the room that was kept for its
            // holder covers it. Measuring again would refuse arrays that fit.
            T::unpack_body(self)
        } else if const {
            T::BLANK_STACK.is_some() && matches!(T::SHAPE, Shape::Struct(_) | Shape::Newtype(_))
        } {
            // Built, a struct would be copied three times for each struct that it holds.
            self.with_room_for_blank::<T, _>(|unpacker| fill(T::blank(), unpacker))
        } else {
            self.with_room_for::<T, _>(T::unpack_body)
        }
    }

    #[inline(always)]
    pub(crate) fn skip_body<T: Unpack<'a>>(&mut self) -> Result<(), Error> {
        // A plain value needs only its length checked. If it is cut short, it is skipped field by
        // field below, so that the error names the field.
        if const { T::IS_PLAIN } && self.rest.len() >= const { T::BODY_SIZE.min() } {
            return self.read_fixed(const { T::BODY_SIZE.min() }).map(drop);
        }
        self.with_room_for::<T, _>(T::skip_body)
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
        let bytes = self.read_fixed(length)?;
        // The optimizer would trace the length that is left back through every earlier read of
        // varying length, in time that grows exponentially with their number.
        self.rest = core::hint::black_box(self.rest);
        Ok(bytes)
    }

    /// [`read`](Self::read), for a `length` that is a constant.
    #[inline(always)]
    pub(crate) fn read_fixed(&mut self, length: usize) -> Result<&'a [u8], Error> {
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
        self.inside(true, |unpacker| unpacker.with_room_for::<T, _>(read))
    }

    /// Runs `read` inside a list, map or pointer, which `counts` toward the limit on levels or not.
    #[doc(hidden)]
    #[inline(always)]
    pub fn inside<R>(
        &mut self,
        counts: bool,
        read: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let Some(depth) = self.depth.inside(counts) else { return Err(too_deep(self.offset())) };
        let visit = Visit { outer: mem::replace(&mut self.depth, depth), unpacker: self };
        read(visit.unpacker)
    }

    /// Runs `read`, whose frames hold a `T`. If that is large, the stack must have room for it.
    #[inline(always)]
    pub(crate) fn with_room_for<T, R>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        self.with_room_for_copies::<T, R>(COPIES, read)
    }

    /// [`with_room_for`](Self::with_room_for), where `read` makes the blank of `T`.
    #[inline(always)]
    pub(crate) fn with_room_for_blank<T: Unpack<'a>, R>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        // An optimized blank is written in its place, however many structs it is made of.
        let copies = const {
            match T::BLANK_STACK {
                Some(stack) if is_large::<T>() => by_profile(stack / size_of::<T>() + 2, COPIES),
                _ => COPIES,
            }
        };
        self.with_room_for_copies::<T, R>(copies, read)
    }

    /// [`with_room_for`](Self::with_room_for), where the frames hold another number of copies.
    #[inline(always)]
    pub(crate) fn with_room_for_copies<T, R>(
        &mut self,
        copies: usize,
        read: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        if const { !is_large::<T>() } {
            return read(self);
        }
        let need = size_of::<T>().saturating_mul(copies);
        let Some(depth) = self.depth.with_room(need) else { return Err(too_deep(self.offset())) };
        let visit = Visit { outer: mem::replace(&mut self.depth, depth), unpacker: self };
        in_own_frame::<T, _>(|| read(visit.unpacker))
    }

    #[doc(hidden)]
    #[inline]
    pub fn depth(&self) -> &Depth {
        &self.depth
    }

    /// Goes back to `start`, an earlier [`remaining`](Self::remaining).
    #[doc(hidden)]
    #[inline(always)]
    pub fn rewind(&mut self, start: &'a [u8]) {
        self.rest = start;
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

/// Restores an unpacker's depth when it is dropped. Doing that in a statement after the read would
/// need a variable for the result, which is one more copy of it on the stack.
struct Visit<'u, 'a> {
    unpacker: &'u mut Unpacker<'a>,
    outer: Depth,
}

impl Drop for Visit<'_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.unpacker.depth = self.outer;
    }
}

// The errors are built out of line, to keep the inlined readers small. They take numbers, since a
// reference to the unpacker would force it out of registers.

#[cold]
#[inline(never)]
fn too_deep(offset: usize) -> Error {
    Error::new(ErrorKind::TooDeep, offset)
}

#[cold]
#[inline(never)]
fn unexpected_end(input_size: usize, remaining: usize, needed: usize) -> Error {
    Error::new(ErrorKind::UnexpectedEnd { needed, remaining }, input_size - remaining)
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
