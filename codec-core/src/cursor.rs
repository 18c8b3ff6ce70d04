//! Where generated code writes.
//!
//! It is generated once and compiled for each cursor. Over a slice, or a batch for a hash, it is the
//! fast path: the position passes by value and so stays in registers, and a failure carries no
//! details. Over a [`Packer`] it names the place and cause, so the fast path falls back on that.

use crate::depth::{Depth, Level};
use crate::impls::MAX_COUNT;
use crate::{Error, ErrorKind, Pack, Packer, Tag};

#[expect(missing_docs, reason = "public only for generated code")]
pub trait Cursor: Sized {
    type Failure;

    fn put(self, bytes: &[u8]) -> Result<Self, Self::Failure>;

    /// Announces that at least `length` bytes follow. After this one bounds check the optimizer
    /// drops those of the fixed-size fields that come next.
    #[inline]
    fn expect(self, _length: usize) -> Result<Self, Self::Failure> {
        Ok(self)
    }

    /// Runs hand-written packing, which needs a real packer.
    fn by_hand(
        self,
        depth: Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<Self, Self::Failure>;

    fn fail(self, kind: impl FnOnce() -> ErrorKind) -> Self::Failure;

    #[inline(always)]
    fn in_field(failure: Self::Failure, _key: &'static str) -> Self::Failure {
        failure
    }

    #[inline(always)]
    fn in_element(failure: Self::Failure, _index: usize) -> Self::Failure {
        failure
    }

    /// Writes `value` with its type ID.
    #[inline(always)]
    fn value<T: Pack + ?Sized>(mut self, value: &T, depth: Depth) -> Result<Self, Self::Failure> {
        if let Tag::Id(id) = T::TAG {
            self = self.put(&id.to_be_bytes())?;
        }
        value.write_body(self, depth)
    }

    /// Gives the depth inside `level`.
    #[inline(always)]
    fn descend(self, depth: Depth, level: Level) -> Result<(Self, Depth), Self::Failure> {
        match depth.inside(level) {
            Some(depth) => Ok((self, depth)),
            None => Err(self.fail(|| ErrorKind::TooDeep)),
        }
    }

    #[inline(always)]
    fn count(self, length: usize) -> Result<Self, Self::Failure> {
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

    #[inline(always)]
    fn put(self, bytes: &[u8]) -> Result<Self, ()> {
        let Some((room, rest)) = self.split_at_mut_checked(bytes.len()) else { return Err(()) };
        room.copy_from_slice(bytes);
        Ok(rest)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect(self, length: usize) -> Result<Self, ()> {
        if self.len() < length { Err(()) } else { Ok(self) }
    }

    #[inline]
    fn by_hand(
        self,
        depth: Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<Self, ()> {
        let written = Packer::fill(self, depth, write).ok_or(())?;
        Ok(&mut self[written..])
    }

    #[inline(always)]
    fn fail(self, _: impl FnOnce() -> ErrorKind) {}
}

impl Cursor for &mut Packer<'_> {
    type Failure = Error;

    #[inline]
    fn put(self, bytes: &[u8]) -> Result<Self, Error> {
        self.write(bytes);
        Ok(self)
    }

    #[inline]
    fn by_hand(
        self,
        depth: Depth,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        self.at_depth(depth, write).map(|()| self)
    }

    #[cold]
    fn fail(self, kind: impl FnOnce() -> ErrorKind) -> Error {
        self.error(kind())
    }

    fn in_field(error: Error, key: &'static str) -> Error {
        error.in_key(key)
    }

    fn in_element(error: Error, index: usize) -> Error {
        error.in_element(index)
    }
}

/// The `pack_body` of a type that implements `write_body`.
#[inline]
pub fn pack_body<T: Pack + ?Sized>(value: &T, packer: &mut Packer<'_>) -> Result<(), Error> {
    let depth = packer.depth();
    value.write_body(packer, depth).map(drop)
}
