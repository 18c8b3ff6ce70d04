//! What generated code calls. Not public API: it changes with the derive.

// Re-exported so that generated code survives a user's own `Result`, `usize` or `core`.
pub use core::clone::Clone;
pub use core::convert::From;
pub use core::default::Default;
pub use core::mem::drop;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::cursor::{Cursor, pack_body};
use crate::impls::COUNT_SIZE;
use crate::schema::{Field, Shape};
use crate::{Error, ErrorKind, Layout, Pack, Size, Tag, Unpack, Unpacker};

pub type Same<T> = T;

/// Fails the build with `message` unless `condition` holds.
#[track_caller]
pub const fn require(condition: bool, message: &str) {
    assert!(condition, "{}", message);
}

#[track_caller]
pub const fn payload_tag(tag: Tag, message: &str) -> Tag {
    require(matches!(tag, Tag::Id(_)), message);
    tag
}

#[track_caller]
pub const fn enum_tag(tag: Tag, message: &str) -> Tag {
    require(is_enum(tag), message);
    tag
}

pub const fn variant_tag(of_enum: Tag, index: usize) -> Tag {
    match of_enum {
        Tag::OneOf(tags) => tags[index],
        _ => panic!("not an enum"),
    }
}

pub const fn variant_id(of_enum: Tag, index: usize) -> u32 {
    match variant_tag(of_enum, index) {
        Tag::Id(id) => id,
        _ => panic!("a flattened variant has no single type ID"),
    }
}

/// Gives an untyped literal its type.
pub const fn version(version: u16) -> u16 {
    version
}

pub const fn is_enum(tag: Tag) -> bool {
    matches!(tag, Tag::OneOf(_))
}

pub const fn is_struct<T: Layout + ?Sized>() -> bool {
    matches!(T::SHAPE, Shape::Struct(_))
}

pub const fn is_list<T: Layout + ?Sized>() -> bool {
    matches!(T::SHAPE, Shape::List(_) | Shape::Bytes | Shape::Map { .. })
}

pub const fn repeats_an_id(tags: &'static [Tag], index: usize) -> bool {
    tags[index].overlaps(Tag::OneOf(tags.split_at(index).0))
}

pub const fn repeats_a_key(fields: &[Field], index: usize) -> bool {
    let (before, from) = fields.split_at(index);
    fields[index].shares_a_key(before) || fields[index].shares_a_key(from.split_at(1).1)
}

pub const fn tagged_size<T: Layout + ?Sized>() -> Size {
    crate::traits::tagged_size::<T>()
}

pub const fn is_plain<T: Layout + ?Sized>() -> bool {
    crate::traits::is_plain::<T>()
}

/// How many bytes are sure to follow from field `index` on, if it starts a run of fixed sizes.
pub const fn run_size(sizes: &[Size], index: usize) -> usize {
    if index > 0 && sizes[index - 1].fixed().is_some() {
        return 0;
    }
    let (mut next, mut total) = (index, 0);
    while next < sizes.len() {
        total += sizes[next].min();
        next += 1;
    }
    total
}

#[inline(always)]
pub fn read_plain<'a, T: Unpack<'a>>(unpacker: &mut Unpacker<'a>) -> Result<&'a [u8], Error> {
    unpacker.read_plain::<T>()
}

/// Builds the next field of a plain struct.
#[inline(always)]
pub fn take_plain<'a, T: Unpack<'a>>(bytes: &mut &'a [u8]) -> T {
    let (own, rest) = bytes.split_at(const { T::BODY_SIZE.min() });
    *bytes = rest;
    T::from_plain(own)
}

#[inline(always)]
pub fn skip_body<'a, T: Unpack<'a>>(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
    unpacker.skip_body::<T>()
}

#[cold]
#[inline(never)]
pub fn unknown_variant<T: Layout, N: Into<u32>>(offset: usize, found: N) -> Error {
    let found = found.into();
    let kind = match T::SHAPE {
        Shape::Versions(variants) => ErrorKind::UnknownVersion {
            found: u16::try_from(found).unwrap_or(u16::MAX),
            expected: variants.iter().filter_map(|variant| variant.version()).collect(),
        },
        _ => ErrorKind::UnknownTypeId { found, expected: T::TAG.ids() },
    };
    Error::new(kind, offset)
}

#[inline]
pub fn refuse_empty(unpacker: &Unpacker<'_>) -> Result<(), Error> {
    match unpacker.remaining() {
        [0, 0, 0, 0, ..] => Err(unpacker.error(ErrorKind::EmptyList)),
        _ => Ok(()),
    }
}

#[inline]
pub fn write_non_empty<T: Pack + ?Sized, C: Cursor>(
    list: &T,
    cursor: C,
    depth: u32,
) -> Result<C, C::Failure> {
    match list.body_size() {
        COUNT_SIZE => Err(cursor.fail(|| ErrorKind::EmptyList)),
        _ => cursor.value(list, depth),
    }
}

#[inline]
pub fn has_field(version: Option<u16>, since: u16) -> bool {
    version.unwrap_or(0) >= since
}

/// Refuses a later field that disagrees with the version.
#[inline]
pub fn check_later<C: Cursor>(
    is_given: bool,
    version: Option<u16>,
    since: u16,
    cursor: C,
) -> Result<C, C::Failure> {
    if is_given == has_field(version, since) {
        return Ok(cursor);
    }
    Err(cursor.fail(|| ErrorKind::WrongVersionForField { version: version.unwrap_or(0), since }))
}
