//! What generated code hands from each field that it writes to the next. Not public API.

#![expect(missing_docs, reason = "public only for generated code")]

use crate::cursor::Cursor;
use crate::depth::Depth;
use crate::field::inline_in_release;
use crate::{Error, ErrorKind, Packer, Size};

#[expect(missing_debug_implementations)]
pub struct Writing<C: Cursor> {
    /// After a failure, the later fields only hand it on.
    pub cursor: Result<C, C::Failure>,
    depth: Depth,
    /// How many bytes are sure to follow.
    rest: usize,
    /// Whether the cursor knows that. Telling it before every field of a wide struct leaves the
    /// optimizer minutes of work to find the repeats.
    is_announced: bool,
}

impl<C: Cursor> Writing<C> {
    inline_in_release! {
        pub fn new(cursor: C, depth: Depth, rest: usize) -> Self {
            Writing { cursor: Ok(cursor), depth, rest, is_announced: false }
        }

        pub fn type_id(self, id: u32) -> Self {
            self.put(&id.to_be_bytes())
        }

        pub fn version(self, version: u16) -> Self {
            self.put(&version.to_be_bytes())
        }

        fn put(self, bytes: &[u8]) -> Self {
            let cursor = match self.cursor {
                Ok(cursor) => cursor.put(bytes),
                failed => failed,
            };
            Writing { cursor, ..self }
        }

        fn ready(cursor: Result<C, C::Failure>, rest: usize) -> Result<C, C::Failure> {
            cursor?.expect(rest)
        }

        fn label(written: Result<C, C::Failure>, key: &'static str) -> Result<C, C::Failure> {
            match written {
                Err(failure) => Err(C::in_field(failure, key)),
                written => written,
            }
        }
    }

    /// Writes the field `key`, of this `size`.
    #[inline(always)]
    pub(crate) fn field(
        self,
        key: &'static str,
        size: Size,
        write: impl FnOnce(C, Depth) -> Result<C, C::Failure>,
    ) -> Self {
        let Writing { cursor, depth, rest, is_announced } = self;
        let after = rest.saturating_sub(size.min());
        // The last field makes its own check, and a second can keep a list's loop out of line.
        let news = if is_announced || after == 0 { 0 } else { rest };
        let cursor = match Self::ready(cursor, news) {
            Ok(cursor) => Self::label(write(cursor, depth), key),
            failed => failed,
        };
        Writing { cursor, depth, rest: after, is_announced: size.fixed().is_some() }
    }

    #[inline]
    pub fn by_hand(
        self,
        key: &'static str,
        write: impl FnOnce(&mut Packer<'_>) -> Result<(), Error>,
    ) -> Self {
        // It may write all of the rest.
        let size = Size::at_least(self.rest);
        self.field(key, size, |cursor, depth| cursor.by_hand(depth, write))
    }

    /// Refuses a later field that disagrees with the version.
    #[inline]
    pub fn check_later(
        self,
        key: &'static str,
        is_given: bool,
        version: Option<u16>,
        since: u16,
    ) -> Self {
        let version = version.unwrap_or(0);
        self.field(key, Size::exactly(0), |cursor, _| match is_given == (version >= since) {
            true => Ok(cursor),
            false => Err(cursor.fail(|| ErrorKind::WrongVersionForField { version, since })),
        })
    }
}
