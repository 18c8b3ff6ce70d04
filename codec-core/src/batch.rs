//! A cursor that gathers small writes for a sink. A hash takes far longer over a field at a time.

use crate::cursor::Cursor;
use crate::depth::Depth;
use crate::{Error, ErrorKind, Packer};

pub(crate) struct Batch<'s> {
    /// Most transactions fit, and it takes little time to zero.
    buffer: [u8; 1024],
    sink: &'s mut dyn FnMut(&[u8]),
}

/// Like a slice, it passes by value, and its failure carries no details.
pub(crate) struct Gathering<'b, 's> {
    batch: &'b mut Batch<'s>,
    length: usize,
}

impl<'s> Batch<'s> {
    #[inline(always)]
    pub(crate) fn new(sink: &'s mut dyn FnMut(&[u8])) -> Self {
        Batch { buffer: [0; 1024], sink }
    }

    #[inline(always)]
    pub(crate) fn start(&mut self) -> Gathering<'_, 's> {
        Gathering { batch: self, length: 0 }
    }
}

impl Gathering<'_, '_> {
    /// Hands on what has been gathered.
    #[inline]
    pub(crate) fn flush(self) -> Self {
        if self.length > 0 {
            (self.batch.sink)(&self.batch.buffer[..self.length]);
        }
        self.batch.start()
    }

    #[cold]
    #[inline(never)]
    fn overflow(self, bytes: &[u8]) -> Self {
        let flushed = self.flush();
        (flushed.batch.sink)(bytes);
        flushed
    }
}

impl Cursor for Gathering<'_, '_> {
    type Failure = ();

    #[inline(always)]
    fn put(self, bytes: &[u8]) -> Result<Self, ()> {
        let length = self.length + bytes.len();
        let Some(room) = self.batch.buffer.get_mut(self.length..length) else {
            return Ok(self.overflow(bytes));
        };
        room.copy_from_slice(bytes);
        Ok(Gathering { length, ..self })
    }

    fn by_hand(
        self,
        depth: Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<Self, ()> {
        let flushed = self.flush();
        write(&mut Packer::streaming(flushed.batch.sink, depth)).map_err(drop)?;
        Ok(flushed)
    }

    #[inline(always)]
    fn fail(self, _: impl FnOnce() -> ErrorKind) {}
}
