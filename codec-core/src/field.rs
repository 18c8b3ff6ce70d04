//! What generated code asks of a field's type. Not public API.
//!
//! These are traits, not functions, for the sake of compile errors: each use of an unsuitable type
//! then gives the same words, which the compiler prints once. They all take a [`Checked`]. Where
//! its constant has failed on a [`WireFormat`], the compiler holds them to be reported already.
//!
//! In a debug build the methods stay calls, which keeps generated code and its frames small. Where
//! it can, each takes the outcome of the fields `before` it. Generated code then has no branches,
//! which are most of what it costs to compile, and the optimizer finds the early returns again.
//! An empty `key` adds nothing to an error's path.

#![expect(missing_docs, reason = "public only for generated code")]

use crate::cursor::Cursor;
use crate::depth;
use crate::impls::COUNT_SIZE;
use crate::schema::{SchemaRef, Shape};
use crate::traits::{is_plain, tagged_size};
use crate::writing::Writing;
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

    pub trait FieldLayout<C> {
        const TAG: Tag;
        /// Meaningless unless `TAG` is one type ID, which an enum requires of its payloads.
        const ID: u32;
        const SHAPE: Shape;
        const SCHEMA: SchemaRef;
        const STACK: usize;
        const SIZE: Size;
        const BODY_SIZE: Size;
        const IS_PLAIN: bool;
        const BODY_IS_PLAIN: bool;
    }

    pub trait WriteField<C> {
        fn size(&self, before: usize) -> usize;
        fn size_untagged(&self, before: usize) -> usize;
        fn write<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W>;
        fn write_untagged<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W>;
        fn write_non_empty<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W>;
    }

    pub trait ReadField<'a, C>: Sized {
        const HAS_BLANK: bool;

        fn blank() -> Self;
        fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;
        fn read_untagged(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;
        fn skip(before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
        fn skip_untagged(before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
        fn refill(&mut self, before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
        fn refill_untagged(&mut self, before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome;
        fn read_plain(unpacker: &mut Unpacker<'a>) -> Result<&'a [u8], Error>;
        fn from_plain(bytes: &'a [u8]) -> Self;
        /// Builds the next field of a plain struct.
        fn take_plain(bytes: &mut &'a [u8]) -> Self;
    }
}

macro_rules! inline_in_release {
    ($($method:item)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        $method
    )*};
}

pub(crate) use inline_in_release;

inline_in_release! {
    pub fn label(outcome: Outcome, key: &'static str) -> Outcome {
        outcome.map_err(|error| error.in_key(key))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Pack + Unpack<'static>> WireFormat for T {}

#[diagnostic::do_not_recommend]
impl<T: Layout + ?Sized> FieldLayout<Checked<true>> for T {
    const TAG: Tag = T::TAG;
    const ID: u32 = if let Tag::Id(id) = T::TAG { id } else { 0 };
    const SHAPE: Shape = T::SHAPE;
    const SCHEMA: SchemaRef = SchemaRef::to::<T>();
    const STACK: usize = depth::as_field::<T>();
    const SIZE: Size = tagged_size::<T>();
    const BODY_SIZE: Size = T::BODY_SIZE;
    const IS_PLAIN: bool = is_plain::<T>();
    const BODY_IS_PLAIN: bool = T::IS_PLAIN;
}

#[diagnostic::do_not_recommend]
impl<T: Pack> WriteField<Checked<true>> for T {
    inline_in_release! {
        fn size(&self, before: usize) -> usize {
            before + Packer::size_of(self)
        }

        fn size_untagged(&self, before: usize) -> usize {
            before + self.body_size()
        }

        fn write<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W> {
            before.field(key, const { tagged_size::<T>() }, #[inline(always)] |cursor, depth| cursor.value(self, depth))
        }

        fn write_untagged<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W> {
            before.field(key, T::BODY_SIZE, #[inline(always)] |cursor, depth| self.write_body(cursor, depth))
        }

        fn write_non_empty<W: Cursor>(&self, before: Writing<W>, key: &'static str) -> Writing<W> {
            before.field(key, const { tagged_size::<T>() }, |cursor, depth| match self.body_size() {
                COUNT_SIZE => Err(cursor.fail(|| ErrorKind::EmptyList)),
                _ => cursor.value(self, depth),
            })
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Unpack<'a>> ReadField<'a, Checked<true>> for T {
    const HAS_BLANK: bool = T::HAS_BLANK;

    inline_in_release! {
        fn blank() -> Self {
            T::blank()
        }

        fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
            unpacker.unpack()
        }

        fn read_untagged(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
            T::unpack_body(unpacker)
        }

        fn skip(before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
            before?;
            label(unpacker.skip::<T>(), key)
        }

        fn skip_untagged(before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
            before?;
            label(unpacker.skip_body::<T>(), key)
        }

        fn refill(&mut self, before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
            before?;
            label(unpacker.refill(self), key)
        }

        fn refill_untagged(&mut self, before: Outcome, unpacker: &mut Unpacker<'a>, key: &'static str) -> Outcome {
            before?;
            label(unpacker.refill_body(self), key)
        }

        fn read_plain(unpacker: &mut Unpacker<'a>) -> Result<&'a [u8], Error> {
            unpacker.read_plain::<T>()
        }

        fn from_plain(bytes: &'a [u8]) -> Self {
            T::from_plain(bytes)
        }

        fn take_plain(bytes: &mut &'a [u8]) -> Self {
            let (own, rest) = bytes.split_at(const { T::BODY_SIZE.min() });
            *bytes = rest;
            T::from_plain(own)
        }
    }
}
