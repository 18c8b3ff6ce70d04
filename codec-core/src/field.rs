//! What generated code asks of a field's type. Not public API.
//!
//! These are traits, not functions, for the sake of compile errors: each use of an unsuitable type
//! then gives the same words, which the compiler prints once. They all take a [`Checked`]. Where
//! its constant has failed on a [`WireFormat`], the compiler holds them to be reported already.
//!
//! In a debug build the methods stay calls, which keeps generated code and its frames small.

#![expect(missing_docs, reason = "public only for generated code")]

use crate::cursor::Cursor;
use crate::depth::{self, Depth};
use crate::impls::COUNT_SIZE;
use crate::schema::{SchemaRef, Shape};
use crate::traits::{is_plain, tagged_size};
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Tag, Unpack, Unpacker};

#[derive(Debug)]
pub struct Checked<const OK: bool>;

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
        const SHAPE: Shape;
        const SCHEMA: SchemaRef;
        const STACK: usize;
        const SIZE: Size;
        const BODY_SIZE: Size;
        const IS_PLAIN: bool;
        const BODY_IS_PLAIN: bool;
    }

    pub trait WriteField<C> {
        fn size(&self) -> usize;
        fn size_untagged(&self) -> usize;
        fn write<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure>;
        fn write_untagged<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure>;
        fn write_non_empty<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure>;
    }

    pub trait ReadField<'a, C>: Sized {
        fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;
        fn read_untagged(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;
        fn skip(unpacker: &mut Unpacker<'a>) -> Result<(), Error>;
        fn skip_untagged(unpacker: &mut Unpacker<'a>) -> Result<(), Error>;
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

#[diagnostic::do_not_recommend]
impl<T: Pack + Unpack<'static>> WireFormat for T {}

#[diagnostic::do_not_recommend]
impl<T: Layout + ?Sized> FieldLayout<Checked<true>> for T {
    const TAG: Tag = T::TAG;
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
        fn size(&self) -> usize {
            Packer::size_of(self)
        }

        fn size_untagged(&self) -> usize {
            self.body_size()
        }

        fn write<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure> {
            cursor.value(self, depth)
        }

        fn write_untagged<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure> {
            self.write_body(cursor, depth)
        }

        fn write_non_empty<W: Cursor>(&self, cursor: W, depth: Depth) -> Result<W, W::Failure> {
            match self.body_size() {
                COUNT_SIZE => Err(cursor.fail(|| ErrorKind::EmptyList)),
                _ => cursor.value(self, depth),
            }
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Unpack<'a>> ReadField<'a, Checked<true>> for T {
    inline_in_release! {
        fn read(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
            unpacker.unpack()
        }

        fn read_untagged(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
            T::unpack_body(unpacker)
        }

        fn skip(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
            unpacker.skip::<T>()
        }

        fn skip_untagged(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
            unpacker.skip_body::<T>()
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
