use core::{fmt, mem};

use crate::cursor::Cursor;
use crate::depth::Depth;
use crate::layout::tagged_size;
use crate::pack::write_value;
use crate::{Error, ErrorKind, Limits, Pack};

/// Takes bytes piece by piece.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&[u8]);

/// Where a hand-written [`Pack`] writes. [`Codec`](trait@crate::Codec)'s methods make one.
pub struct Packer<'a> {
    /// Gathers small writes. It is handed to `sink` when a write does not fit.
    buffer: &'a mut [u8],
    /// How many bytes of `buffer` are in use.
    buffered: usize,
    sink: Sink<'a>,
    /// The offset of the first byte of `buffer`.
    flushed: usize,
    depth: Depth,
}

impl<'a> Packer<'a> {
    /// A packer at offset 0. With an empty `buffer`, every write goes straight to `sink`.
    #[inline]
    pub(crate) fn new(buffer: &'a mut [u8], sink: Sink<'a>, depth: &Depth) -> Self {
        Packer { buffer, buffered: 0, sink, flushed: 0, depth: *depth }
    }

    /// How many bytes [`pack`](Self::pack) writes for `value`.
    #[inline(always)]
    pub fn size_of<T: Pack + ?Sized>(value: &T) -> usize {
        match const { tagged_size::<T>().fixed() } {
            Some(size) => size,
            None => (const { T::TAG.size().min() }) + value.body_size(),
        }
    }

    /// The type ID of the variant that the enum `value` holds. It is written into four bytes, where
    /// derived code stops at once. A hand-written enum gives its type ID or 0.
    #[doc(hidden)]
    #[inline]
    pub fn first_word<T: Pack + ?Sized>(value: &T) -> u32 {
        let mut word = [0; 4];
        _ = write_value(value, word.as_mut_slice(), &Limits::new().depth());
        u32::from_be_bytes(word)
    }

    /// Writes `value` as a field: with its type ID if it has one, and with no codec version.
    #[inline]
    pub fn pack<T: Pack + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        let depth = self.depth;
        write_value(value, self, &depth).map(drop)
    }

    /// Writes `bytes` as they are, with no length before them.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        let end = self.buffered + bytes.len();
        let Some(room) = self.buffer.get_mut(self.buffered..end) else {
            return self.write_past_buffer(bytes);
        };
        room.copy_from_slice(bytes);
        self.buffered = end;
    }

    #[cold]
    fn write_past_buffer(&mut self, bytes: &[u8]) {
        self.flush();
        (self.sink)(bytes);
        self.flushed += bytes.len();
    }

    /// Hands the buffered bytes to the sink.
    pub(crate) fn flush(&mut self) {
        if self.buffered > 0 {
            (self.sink)(&self.buffer[..self.buffered]);
            self.flushed += mem::take(&mut self.buffered);
        }
    }

    /// Writes the count that stands before a list's elements.
    #[inline]
    pub fn write_count(&mut self, count: usize) -> Result<(), Error> {
        self.count(count).map(drop)
    }

    /// Runs `write` one level deeper. A hand-written type that can contain itself calls this
    /// around its contents.
    #[inline]
    pub fn nested(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match self.depth.inside(true) {
            Some(depth) => self.at_depth(depth, write),
            None => Err(self.error(ErrorKind::TooDeep)),
        }
    }

    #[inline]
    pub(crate) fn at_depth(
        &mut self,
        depth: Depth,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let outer = mem::replace(&mut self.depth, depth);
        let result = write(self);
        self.depth = outer;
        result
    }

    /// Runs `write`, and says whether what it wrote starts with `prefix`.
    pub(crate) fn starts_with(
        &mut self,
        prefix: &[u8],
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let (flushed, depth) = (self.offset(), self.depth);
        let mut unmatched = Some(prefix);
        let mut compare = |chunk: &[u8]| {
            unmatched =
                unmatched.and_then(|rest| rest.strip_prefix(&chunk[..chunk.len().min(rest.len())]));
            self.write(chunk);
        };
        write(&mut Packer { flushed, ..Packer::new(&mut [], &mut compare, &depth) })?;
        Ok(unmatched.is_some_and(<[u8]>::is_empty))
    }

    #[inline]
    pub(crate) fn depth(&self) -> Depth {
        self.depth
    }

    /// How many bytes have been written, as the place of an error. What is written must not depend
    /// on it: until a write fails, it may count only from the start of the hand-written value.
    #[inline]
    pub fn offset(&self) -> usize {
        self.flushed + self.buffered
    }

    /// An error at the current offset.
    pub fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offset())
    }
}

impl fmt::Debug for Packer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packer").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
