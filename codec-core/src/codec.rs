use alloc::vec::Vec;

use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
use crate::limits::version_of;
use crate::pack::write_value;
use crate::packer::Sink;
use crate::unpack::has_small_blank;
use crate::{Error, ErrorKind, Limits, Pack, Packer, Unpack, Unpacker};

/// Whole values to and from bytes. Every [`Pack`] type has these methods.
///
/// For a message (`#[codec(version = …)]`) the bytes start with the codec version. The plain
/// functions hold the default [`Limits`], and reading is strict: nothing may be left over.
pub trait Codec: Pack {
    /// The length of [`to_bytes`](Self::to_bytes).
    #[inline]
    fn packed_size(&self) -> usize {
        let version_size = const { if version_of(Self::MESSAGE).is_some() { 2 } else { 0 } };
        version_size + Packer::size_of(self)
    }

    /// The value's bytes, in one allocation.
    #[inline(always)]
    fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        self.to_bytes_with(Limits::new())
    }

    /// [`to_bytes`](Self::to_bytes) under other limits.
    // Always inlined, so that the `Vec` reaches the caller in registers. The work is in `fill`.
    #[inline(always)]
    fn to_bytes_with(&self, limits: Limits) -> Result<Vec<u8>, Error> {
        let size = self.packed_size();
        limits.check_size(Self::MESSAGE, size)?;
        #[expect(clippy::slow_vector_initialization, reason = "glibc's calloc is the slower")]
        let mut bytes = Vec::with_capacity(size);
        bytes.resize(size, 0);
        fill(self, &mut bytes, &limits.depth())?;
        Ok(bytes)
    }

    /// Writes the bytes at the start of `buffer` without allocating, and gives that part of it.
    ///
    /// ```
    /// use codec_core::Codec;
    ///
    /// let mut buffer = [0; 64];
    /// assert_eq!("hi".pack_into(&mut buffer)?, [0, 2, b'h', b'i']);
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    #[inline]
    fn pack_into<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        self.pack_into_with(buffer, Limits::new())
    }

    /// [`pack_into`](Self::pack_into) under other limits.
    #[inline]
    fn pack_into_with<'b>(&self, buffer: &'b mut [u8], limits: Limits) -> Result<&'b [u8], Error> {
        let (needed, available) = (self.packed_size(), buffer.len());
        limits.check_size(Self::MESSAGE, needed)?;
        let Some(room) = buffer.get_mut(..needed) else {
            return Err(Error::new(ErrorKind::BufferTooSmall { needed, available }, available));
        };
        fill(self, room, &limits.depth())?;
        Ok(room)
    }

    /// Hands the bytes to `sink` piece by piece, such as to a hash. Nothing is allocated, and
    /// the whole is never held, so no size limit applies.
    fn pack_chunks(&self, mut sink: impl FnMut(&[u8])) -> Result<(), Error> {
        // A hash is slow when it is fed a field at a time. Most transactions fit in this buffer.
        write_through_packer(self, &mut [0; 1024], &mut sink, &Limits::new().depth()).map(drop)
    }

    /// Reads a value that takes up all of `bytes`.
    // Never inlined: the optimizer would move a large value out of its `Result` in misaligned
    // pieces, which is slower than one copy.
    #[inline(never)]
    fn from_bytes<'a>(bytes: &'a [u8]) -> Result<Self, Error>
    where
        Self: Unpack<'a>,
    {
        Self::from_bytes_with(bytes, Limits::new())
    }

    /// [`from_bytes`](Self::from_bytes) under other limits.
    #[inline]
    fn from_bytes_with<'a>(bytes: &'a [u8], limits: Limits) -> Result<Self, Error>
    where
        Self: Unpack<'a>,
    {
        if const { has_small_blank::<Self>() } {
            // `Unpacker::unpack` would fill a blank too, but then move it out of another `Result`.
            let mut value = Self::blank();
            Self::unpack_into_with(bytes, &mut value, limits)?;
            return Ok(value);
        }
        let mut unpacker = Unpacker::open(bytes, Self::MESSAGE, limits)?;
        // The value stays in its `Result`, since taking it out would copy it.
        let result = unpacker.unpack();
        if result.is_ok() {
            unpacker.finish()?;
        }
        result
    }

    /// Sets `value` to what [`from_bytes`](Self::from_bytes) would give, with the same checks and
    /// errors, but reuses its allocations. After an error it is valid but unspecified.
    ///
    /// Lists, deques, strings and boxes are refilled where they stand. Built anew are a variant other
    /// than the one held, a map or set, a `Cow`, a shared pointer, a boxed slice, a field marked
    /// `since` or `with`, a hand-written type, and a type with a `Drop` of its own.
    ///
    /// ```
    /// use codec_core::Codec;
    ///
    /// let mut words = vec![String::with_capacity(64), String::new()];
    /// Vec::unpack_into(&[0, 0, 0, 1, 0, 2, b'h', b'i'], &mut words)?;
    /// assert_eq!(words, ["hi"]);
    /// assert!(words[0].capacity() >= 64);
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    #[inline]
    fn unpack_into<'a>(bytes: &'a [u8], value: &mut Self) -> Result<(), Error>
    where
        Self: Unpack<'a>,
    {
        Self::unpack_into_with(bytes, value, Limits::new())
    }

    /// [`unpack_into`](Self::unpack_into) under other limits.
    #[inline]
    fn unpack_into_with<'a>(bytes: &'a [u8], value: &mut Self, limits: Limits) -> Result<(), Error>
    where
        Self: Unpack<'a>,
    {
        let mut unpacker = Unpacker::open(bytes, Self::MESSAGE, limits)?;
        unpacker.refill(value)?;
        unpacker.finish()
    }

    /// Reads a value from the start of `bytes`, and gives it with the bytes after it. The size
    /// limit holds for the value, however long `bytes` are.
    ///
    /// ```
    /// use codec_core::Codec;
    ///
    /// let (first, rest) = <&str>::from_prefix(&[0, 1, b'a', 0, 1, b'b'])?;
    /// assert_eq!((first, rest), ("a", &[0, 1, b'b'][..]));
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    #[inline]
    fn from_prefix<'a>(bytes: &'a [u8]) -> Result<(Self, &'a [u8]), Error>
    where
        Self: Unpack<'a>,
    {
        Self::from_prefix_with(bytes, Limits::new())
    }

    /// [`from_prefix`](Self::from_prefix) under other limits.
    fn from_prefix_with<'a>(bytes: &'a [u8], limits: Limits) -> Result<(Self, &'a [u8]), Error>
    where
        Self: Unpack<'a>,
    {
        // The window is one byte longer than the limit. A type that reads to the end of its input
        // then goes over the limit, where it would otherwise be cut short with no error.
        let window =
            &bytes[..bytes.len().min(limits.max_size_for(Self::MESSAGE).saturating_add(1))];
        let unbounded = limits.with_max_size(usize::MAX);
        let mut unpacker = Unpacker::open(window, Self::MESSAGE, unbounded)?;
        match unpacker.unpack() {
            Ok(value) => {
                limits.check_size(Self::MESSAGE, unpacker.offset())?;
                Ok((value, &bytes[unpacker.offset()..]))
            }
            Err(error) => {
                limits.check_size(Self::MESSAGE, error.least_size().unwrap_or(0))?;
                Err(error)
            }
        }
    }

    /// Gives the verdict of [`from_bytes`](Self::from_bytes) without building the value. It
    /// allocates only for an error, or where hand-written code does. It needs less stack, so it may
    /// pass a value that is too deep to build.
    #[inline]
    fn check_bytes<'a>(bytes: &'a [u8]) -> Result<(), Error>
    where
        Self: Unpack<'a>,
    {
        Self::check_bytes_with(bytes, Limits::new())
    }

    /// [`check_bytes`](Self::check_bytes) under other limits.
    #[inline]
    fn check_bytes_with<'a>(bytes: &'a [u8], limits: Limits) -> Result<(), Error>
    where
        Self: Unpack<'a>,
    {
        let mut unpacker = Unpacker::open(bytes, Self::MESSAGE, limits)?;
        unpacker.skip::<Self>()?;
        unpacker.finish()
    }
}

impl<T: Pack + ?Sized> Codec for T {}

/// The bound for generic code that both writes and reads a type that borrows nothing.
pub trait CodecOwned: Codec + for<'a> Unpack<'a> {}

impl<T: Pack + for<'a> Unpack<'a>> CodecOwned for T {}

/// Writes the codec version, if `T` has one, and then `value`.
#[inline(always)]
fn write_whole<T: Pack + ?Sized, C: Cursor>(value: &T, mut cursor: C, depth: &Depth) -> Written<C> {
    if let Some(version) = const { version_of(T::MESSAGE) } {
        cursor = cursor.put(&version.to_be_bytes())?;
    }
    write_value(value, cursor, depth)
}

/// Writes `value` into a buffer of exactly its size.
#[inline(never)]
fn fill<T: Pack + ?Sized>(value: &T, buffer: &mut [u8], depth: &Depth) -> Result<(), Error> {
    if let Ok([]) = write_whole(value, &mut *buffer, depth) {
        return Ok(());
    }
    // A slice says only that it failed. A packer names the place and cause.
    match write_through_packer(value, buffer, &mut |_| {}, depth)? {
        written if written == buffer.len() => Ok(()),
        written => Err(Error::new(ErrorKind::WrongSize, written)),
    }
}

/// Writes `value` to `sink` by way of `buffer`, and gives the number of bytes.
#[inline(never)]
fn write_through_packer<T: Pack + ?Sized>(
    value: &T,
    buffer: &mut [u8],
    sink: Sink<'_>,
    depth: &Depth,
) -> Result<usize, Error> {
    let mut packer = Packer::new(buffer, sink, depth);
    write_whole(value, &mut packer, depth)?.flush();
    Ok(packer.offset())
}
