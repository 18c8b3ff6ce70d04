//! What generated code asks of a field's type. Not public API.
//!
//! These are traits, not functions, for the sake of compile errors. The derive first asks each
//! field's type for [`WireFormat`], in a constant, and passes that constant here as `C`, a
//! [`Checked`]. If it failed, the compiler has reported the type once and says nothing of its uses.
//!
//! `TAGGED` is false where the field's own type ID is left out. `key` is what the field adds to an
//! error's path, and may be empty.

#![expect(missing_docs, reason = "public only for generated code")]

use crate::cursor::{Cursor, Written};
use crate::depth::{Depth, in_own_frame};
use crate::impls::COUNT_SIZE;
use crate::layout::tagged_size;
use crate::pack::write_value;
use crate::schema::{SchemaRef, Shape};
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Tag, Unpack, Unpacker};

#[derive(Debug)]
pub struct Checked<const OK: bool>;

pub type Outcome = Result<(), Error>;

macro_rules! with_advice {
    ($($item:item)*) => {$(
        #[diagnostic::on_unimplemented(
            message = "`{Self}` has no wire format",
            label = "this field cannot be both written and read",
            note = "derive `Codec` for it or for the type that it holds, or mark the field \
                    `#[codec(skip)]` or `#[codec(with = module)]`",
            note = "`HashMap` and `HashSet` need the `std` feature of codec-core"
        )]
        $item
    )*};
}

with_advice! {
    pub trait WireFormat {
        const OK: bool = true;
    }

    pub trait FieldLayout<C, const TAGGED: bool = true> {
        const TAG: Tag;
        /// The type ID of an enum's payload. The derive checks that `TAG` has exactly one.
        const ID: u32;
        const SHAPE: Shape;
        const SCHEMA: SchemaRef;
        const SIZE: Size;
        const IS_PLAIN: bool;
    }

    pub trait WriteField<C, const TAGGED: bool = true> {
        /// `before` plus the field's size. A sum in generated code would be slower to compile, for
        /// its overflow checks.
        fn add_size(&self, before: usize) -> usize;
        fn write<W: Cursor>(&self, cursor: W, depth: &Depth, key: &'static str) -> Written<W>;
        /// Fails if the field, which is a list, has no elements.
        fn refuse_empty<W: Cursor>(&self, cursor: W, key: &'static str) -> Written<W>;
    }

    pub trait ReadField<'a, C, const TAGGED: bool = true>: Sized {
        const BLANK_STACK: Option<usize>;

        fn blank() -> Self;
        /// Takes no key, because adding it here would put another copy of the value on the stack.
        fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;
        fn skip(unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
        fn refill(&mut self, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
    }
}

#[diagnostic::do_not_recommend]
impl<T: Pack + Unpack<'static>> WireFormat for T {}

#[diagnostic::do_not_recommend]
impl<T: Layout + ?Sized, const TAGGED: bool> FieldLayout<Checked<true>, TAGGED> for T {
    const TAG: Tag = T::TAG;
    const ID: u32 = if let Tag::Id(id) = T::TAG { id } else { 0 };
    const SHAPE: Shape = T::SHAPE;
    const SCHEMA: SchemaRef = SchemaRef::to::<T>();
    const SIZE: Size = if TAGGED { tagged_size::<T>() } else { T::BODY_SIZE };
    const IS_PLAIN: bool = T::IS_PLAIN && (!TAGGED || matches!(T::TAG, Tag::None));
}

#[diagnostic::do_not_recommend]
impl<T: Pack, const TAGGED: bool> WriteField<Checked<true>, TAGGED> for T {
    #[inline]
    fn add_size(&self, before: usize) -> usize {
        // Only one call of `body_size`: the optimizer inlines before it drops a constant's dead
        // branch, so two would double its work with each nested struct.
        let size = const { <T as FieldLayout<Checked<true>, TAGGED>>::SIZE.fixed() };
        let type_id = const { if TAGGED { T::TAG.size().min() } else { 0 } };
        before
            + match size {
                Some(size) => size,
                None => type_id + self.body_size(),
            }
    }

    #[inline]
    fn write<W: Cursor>(&self, cursor: W, depth: &Depth, key: &'static str) -> Written<W> {
        match if TAGGED { write_value(self, cursor, depth) } else { self.write_body(cursor, depth) }
        {
            Err(failure) => Err(failure_in::<W>(failure, key)),
            written => written,
        }
    }

    #[inline]
    fn refuse_empty<W: Cursor>(&self, cursor: W, key: &'static str) -> Written<W> {
        match self.body_size() {
            COUNT_SIZE => Err(failure_in::<W>(cursor.fail(|| ErrorKind::EmptyList), key)),
            _ => Ok(cursor),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Unpack<'a>, const TAGGED: bool> ReadField<'a, Checked<true>, TAGGED> for T {
    const BLANK_STACK: Option<usize> = T::BLANK_STACK;

    #[inline]
    fn blank() -> Self {
        // Inlined into each other, the blanks of large structs would take minutes to optimize.
        in_own_frame::<T, _>(T::blank)
    }

    #[inline]
    fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        if TAGGED { unpacker.unpack() } else { unpacker.unpack_body() }
    }

    #[inline]
    fn skip(unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
        label(if TAGGED { unpacker.skip::<T>() } else { unpacker.skip_body::<T>() }, key)
    }

    #[inline]
    fn refill(&mut self, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
        label(if TAGGED { unpacker.refill(self) } else { self.refill_body(unpacker) }, key)
    }
}

/// Adds `key` to the path of a failed read.
#[inline]
pub fn label(outcome: Outcome, key: &'static str) -> Outcome {
    outcome.map_err(|error| error.in_key(key))
}

/// Adds `key` to the path of a failed write.
#[inline]
fn failure_in<W: Cursor>(failure: W::Failure, key: &'static str) -> W::Failure {
    W::locate(failure, |error| error.in_key(key))
}

/// Writes a field through hand-written code.
#[inline]
pub fn write_by_hand<W: Cursor>(
    cursor: W,
    depth: &Depth,
    key: &'static str,
    write: impl FnOnce(&mut Packer<'_>) -> Outcome,
) -> Written<W> {
    cursor.by_hand(depth, write).map_err(|failure| failure_in::<W>(failure, key))
}

/// Fails if the list that comes next in the input has no elements.
#[inline]
pub fn refuse_empty(unpacker: &Unpacker<'_>, key: &'static str) -> Outcome {
    match unpacker.remaining() {
        [0, 0, 0, 0, ..] => Err(unpacker.error(ErrorKind::EmptyList).in_key(key)),
        _ => Ok(()),
    }
}

/// Whether a struct whose version word is `version` has a field marked `since`.
#[inline]
pub fn has_field(version: Option<u16>, since: u16) -> bool {
    version.unwrap_or(0) >= since
}

/// Fails unless a field marked `since` is given just when the struct's version has it.
#[inline]
pub fn check_later_field(
    packer: &Packer<'_>,
    key: &'static str,
    is_given: bool,
    version: Option<u16>,
    since: u16,
) -> Outcome {
    if is_given == has_field(version, since) {
        return Ok(());
    }
    let kind = ErrorKind::WrongVersionForField { version: version.unwrap_or(0), since };
    Err(packer.error(kind).in_key(key))
}
