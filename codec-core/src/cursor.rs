//! The two destinations of `Pack::write_body`, which is compiled once for each. Not public API.
//!
//! A slice is the fast one: it is passed and returned by value, so the position stays in registers,
//! and its failure carries no details. A [`Packer`] can stream, and its errors name place and cause.

use crate::depth::Depth;
use crate::impls::MAX_COUNT;
use crate::{Error, ErrorKind, Packer};

/// The cursor after a write, or why the write failed.
pub type Written<C> = Result<C, <C as Cursor>::Failure>;

/// A place to write bytes to.
pub trait Cursor: Sized {
    /// What a failed write gives.
    type Failure;

    /// Writes `bytes` as they are.
    fn put(self, bytes: &[u8]) -> Written<Self>;

    /// Announces that at least `length` bytes follow. After this one bounds check the optimizer
    /// drops those of the fixed-size fields that come next.
    #[inline]
    fn expect(self, _length: usize) -> Written<Self> {
        Ok(self)
    }

    /// Writes `bytes` that `expect` has announced. It cannot fail, which spares each variant of an
    /// enum a branch to compile.
    fn put_expected(self, bytes: &[u8]) -> Self;

    /// Runs hand-written code, which writes to a [`Packer`].
    fn by_hand(
        self,
        depth: &Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Written<Self>;

    /// A failure at the current position.
    fn fail(self, kind: impl FnOnce() -> ErrorKind) -> Self::Failure;

    /// Adds a step to the path of a failure that has one.
    fn locate(failure: Self::Failure, step: impl FnOnce(Error) -> Error) -> Self::Failure;

    /// Writes the count that stands before a list's elements.
    #[inline]
    fn count(self, length: usize) -> Written<Self> {
        const MAX: usize = MAX_COUNT as usize;
        if length > MAX {
            return Err(self.fail(|| ErrorKind::TooLong { length, max: MAX }));
        }
        #[expect(clippy::cast_possible_truncation, reason = "checked above")]
        self.put(&(length as u32).to_be_bytes())
    }
}

impl Cursor for &mut [u8] {
    type Failure = ();

    #[inline]
    fn put(self, bytes: &[u8]) -> Written<Self> {
        let Some((room, rest)) = self.split_at_mut_checked(bytes.len()) else { return Err(()) };
        room.copy_from_slice(bytes);
        Ok(rest)
    }

    #[inline]
    fn put_expected(self, bytes: &[u8]) -> Self {
        self.put(bytes).expect("`expect` has checked the room")
    }

    #[inline]
    fn expect(self, length: usize) -> Written<Self> {
        if self.len() < length { Err(()) } else { Ok(self) }
    }

    #[inline]
    fn by_hand(
        self,
        depth: &Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Written<Self> {
        // What does not fit in the slice is discarded, but counted, so that an overrun shows below.
        let discard = &mut |_: &[u8]| {};
        let mut packer = Packer::new(self, discard, depth);
        let (outcome, written) = (write(&mut packer), packer.offset());
        if outcome.is_err() || written > self.len() {
            // After an overrun the packer reuses the slice, and `Packer::first_word` must not take
            // those later bytes for the first.
            self.fill(0);
            return Err(());
        }
        Ok(&mut self[written..])
    }

    #[inline]
    fn fail(self, _: impl FnOnce() -> ErrorKind) {}

    #[inline]
    fn locate((): (), _: impl FnOnce(Error) -> Error) {}
}

impl Cursor for &mut Packer<'_> {
    type Failure = Error;

    #[inline]
    fn put(self, bytes: &[u8]) -> Written<Self> {
        Ok(self.put_expected(bytes))
    }

    #[inline]
    fn put_expected(self, bytes: &[u8]) -> Self {
        self.write(bytes);
        self
    }

    #[inline]
    fn by_hand(
        self,
        depth: &Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Written<Self> {
        self.at_depth(*depth, write).map(|()| self)
    }

    #[cold]
    fn fail(self, kind: impl FnOnce() -> ErrorKind) -> Error {
        self.error(kind())
    }

    #[inline]
    fn locate(error: Error, step: impl FnOnce(Error) -> Error) -> Error {
        step(error)
    }
}
