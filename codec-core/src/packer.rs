use core::fmt;

use crate::cursor::Cursor;
use crate::depth::{Depth, Level};
use crate::traits::tagged_size;
use crate::{Error, ErrorKind, Limits, Pack};

/// Where a hand-written [`Pack`] writes. [`Codec`](trait@crate::Codec)'s methods make one.
pub struct Packer<'a> {
    output: Output<'a>,
    /// Counts on past the end of a buffer, which is how an overrun is noticed.
    offset: usize,
    depth: Depth,
}

enum Output<'a> {
    Buffer(&'a mut [u8]),
    Sink(&'a mut dyn FnMut(&[u8])),
}

impl<'a> Packer<'a> {
    /// A packer that hands each piece to `sink`.
    pub(crate) fn streaming(sink: &'a mut dyn FnMut(&[u8]), depth: Depth) -> Self {
        Packer { output: Output::Sink(sink), offset: 0, depth }
    }

    /// Runs `write` at the start of `buffer`, and gives the length written if all went well.
    #[inline]
    pub(crate) fn fill(
        buffer: &mut [u8],
        depth: Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Option<usize> {
        let room = buffer.len();
        let mut packer = Packer { output: Output::Buffer(buffer), offset: 0, depth };
        write(&mut packer).ok()?;
        (packer.offset <= room).then_some(packer.offset)
    }

    /// How many bytes [`pack`](Self::pack) writes for `value`.
    #[inline(always)]
    pub fn size_of<T: Pack + ?Sized>(value: &T) -> usize {
        match const { tagged_size::<T>().fixed() } {
            Some(size) => size,
            None => (const { T::TAG.size().min() }) + value.body_size(),
        }
    }

    /// The first four of those bytes, which for an enum are its type ID. Any that hand-written code
    /// would write may be left zero.
    #[doc(hidden)]
    #[inline]
    pub fn first_word<T: Pack + ?Sized>(value: &T) -> u32 {
        let mut word = [0; 4];
        _ = word.as_mut_slice().value(value, Limits::new().depth());
        u32::from_be_bytes(word)
    }

    /// Writes `value` as a field: with its type ID if it has one, and with no codec version.
    #[inline]
    pub fn pack<T: Pack + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        let depth = self.depth;
        self.value(value, depth).map(drop)
    }

    /// Writes `bytes` as they are, with no length before them.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        let end = self.offset + bytes.len();
        match &mut self.output {
            Output::Sink(sink) => sink(bytes),
            Output::Buffer(buffer) => {
                if let Some(room) = buffer.get_mut(self.offset..end) {
                    room.copy_from_slice(bytes);
                }
            }
        }
        self.offset = end;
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
        self.inside(Level::by_hand::<()>(), write)
    }

    #[inline]
    pub(crate) fn inside(
        &mut self,
        level: Level,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match self.depth.inside(level) {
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
        let outer = core::mem::replace(&mut self.depth, depth);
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
        let (offset, depth) = (self.offset, self.depth);
        let mut unmatched = Some(prefix);
        let mut compare = |chunk: &[u8]| {
            unmatched =
                unmatched.and_then(|rest| rest.strip_prefix(&chunk[..chunk.len().min(rest.len())]));
            self.write(chunk);
        };
        write(&mut Packer { output: Output::Sink(&mut compare), offset, depth })?;
        Ok(unmatched.is_some_and(<[u8]>::is_empty))
    }

    pub(crate) fn depth(&self) -> Depth {
        self.depth
    }

    /// How many bytes have been written.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// An error at the current offset.
    pub fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offset)
    }
}

impl fmt::Debug for Packer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packer").field("offset", &self.offset).finish_non_exhaustive()
    }
}
