use core::{fmt, mem};

use crate::impls::MAX_COUNT;
use crate::traits::tagged_size;
use crate::{Error, ErrorKind, Limits, Pack, Tag};

/// Where [`Pack`] writes. [`Codec`](trait@crate::Codec)'s methods make one.
pub struct Packer<'a> {
    /// The unwritten part of the buffer. A streaming packer has none, so all its writes spill.
    rest: &'a mut [u8],
    spill: &'a mut Spill<'a>,
    depth_left: u32,
}

/// Takes the bytes that do not fit in the buffer. It stands apart from the cursor so that the
/// calls to it do not force the cursor out of registers.
struct Spill<'a> {
    sink: Option<Sink<'a>>,
    buffer_size: usize,
    spilled: usize,
}

type Sink<'a> = &'a mut dyn FnMut(&[u8]);

impl Spill<'_> {
    #[cold]
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) {
        self.spilled += bytes.len();
        if let Some(sink) = &mut self.sink {
            sink(bytes);
        }
    }

    /// By value, so that the fast path need not put an integer in memory.
    #[cold]
    #[inline(never)]
    fn write_array<const N: usize>(&mut self, bytes: [u8; N]) {
        self.write(&bytes);
    }
}

impl Packer<'_> {
    /// Runs `write`, which must fill `buffer` exactly.
    #[inline]
    pub(crate) fn fill(
        buffer: &mut [u8],
        limits: Limits,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let spill = &mut Spill { sink: None, buffer_size: buffer.len(), spilled: 0 };
        let mut packer = Packer { rest: buffer, spill, depth_left: limits.max_depth() };
        write(&mut packer)?;
        if packer.rest.is_empty() && packer.spill.spilled == 0 {
            return Ok(());
        }
        Err(packer.error(ErrorKind::WrongSize))
    }

    /// Runs `write`, handing each piece to `sink`.
    pub(crate) fn stream(
        mut sink: &mut dyn FnMut(&[u8]),
        limits: Limits,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let spill = &mut Spill { sink: Some(&mut sink), buffer_size: 0, spilled: 0 };
        write(&mut Packer { rest: &mut [], spill, depth_left: limits.max_depth() })
    }

    /// How many bytes [`pack`](Self::pack) writes for `value`.
    #[inline]
    pub fn size_of<T: Pack + ?Sized>(value: &T) -> usize {
        match const { tagged_size::<T>().fixed() } {
            Some(size) => size,
            None => (const { T::TAG.size().min() }) + value.body_size(),
        }
    }

    /// Writes `value` as a field: with its type ID if it has one, and with no codec version.
    #[inline]
    pub fn pack<T: Pack + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        if let Tag::Id(id) = T::TAG {
            self.write_array(id.to_be_bytes());
        }
        value.pack_body(self)
    }

    /// Writes `bytes` as they are, with no length before them.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        match self.reserve(bytes.len()) {
            Some(room) => room.copy_from_slice(bytes),
            None => self.spill.write(bytes),
        }
    }

    #[inline]
    pub(crate) fn write_array<const N: usize>(&mut self, bytes: [u8; N]) {
        match self.reserve(N) {
            Some(room) => room.copy_from_slice(&bytes),
            None => self.spill.write_array(bytes),
        }
    }

    #[inline]
    fn reserve(&mut self, length: usize) -> Option<&mut [u8]> {
        if length > self.rest.len() {
            return None;
        }
        let (room, rest) = mem::take(&mut self.rest).split_at_mut(length);
        self.rest = rest;
        Some(room)
    }

    /// Writes the count that stands before a list's elements.
    #[inline]
    pub fn write_count(&mut self, count: usize) -> Result<(), Error> {
        match u32::try_from(count) {
            Ok(count) if count <= MAX_COUNT => self.pack(&count),
            _ => Err(self.too_long(count, MAX_COUNT as usize)),
        }
    }

    /// Runs `write` one level deeper. A hand-written type that can contain itself calls this
    /// around its contents.
    #[inline]
    pub fn nested(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let depth = self.depth_left;
        if depth == 0 {
            return Err(self.error(ErrorKind::TooDeep));
        }
        self.depth_left = depth - 1;
        let result = write(self);
        self.depth_left = depth;
        result
    }

    /// How many bytes have been written.
    #[inline]
    pub fn offset(&self) -> usize {
        self.spill.buffer_size - self.rest.len() + self.spill.spilled
    }

    /// An error at the current offset.
    #[inline]
    pub fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.offset())
    }

    #[inline]
    pub(crate) fn too_long(&self, length: usize, max: usize) -> Error {
        #[cold]
        #[inline(never)]
        fn build(offset: usize, length: usize, max: usize) -> Error {
            Error::new(ErrorKind::TooLong { length, max }, offset)
        }
        build(self.offset(), length, max)
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits::new().with_max_depth(self.depth_left)
    }
}

impl fmt::Debug for Packer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packer").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
