//! What generated code calls. Not public API: it changes with the derive.

// Re-exported so that generated code survives a user's own `Result`, `usize` or `core`.
pub use alloc::borrow::ToOwned;
pub use core::clone::Clone;
pub use core::convert::From;
pub use core::default::Default;
pub use core::iter::{IntoIterator, Iterator};
pub use core::mem::{align_of, drop};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::cursor::{Cursor, pack_body};
pub use crate::depth::{Depth, stack};
pub use crate::field::{Checked, FieldLayout, ReadField, WireFormat, WriteField};
use crate::schema::{Field, Shape};
use crate::{Error, ErrorKind, Layout, Size, Tag, Unpacker};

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

pub const fn is_struct(shape: Shape) -> bool {
    matches!(shape, Shape::Struct(_))
}

pub const fn is_list(shape: Shape) -> bool {
    matches!(shape, Shape::List(_) | Shape::Bytes | Shape::Set(_) | Shape::Map { .. })
}

pub const fn repeats_an_id(tags: &'static [Tag], index: usize) -> bool {
    tags[index].overlaps(Tag::OneOf(tags.split_at(index).0))
}

pub const fn repeats_a_key(fields: &[Field], index: usize) -> bool {
    let (before, from) = fields.split_at(index);
    fields[index].shares_a_key(before) || fields[index].shares_a_key(from.split_at(1).1)
}

/// For each field that starts a run of fixed sizes, how many bytes are sure to follow from it on.
pub const fn runs<const N: usize>(sizes: [Size; N]) -> [usize; N] {
    let (mut runs, mut index, mut total) = ([0; N], N, 0);
    while index > 0 {
        index -= 1;
        total += sizes[index].min();
        if index == 0 || sizes[index - 1].fixed().is_none() {
            runs[index] = total;
        }
    }
    runs
}

/// Reads a variant in a frame of its own. An unoptimized function has room for the values of all
/// its branches at once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_variant<'a, T>(
    unpacker: &mut Unpacker<'a>,
    read: impl FnOnce(&mut Unpacker<'a>) -> Result<T, Error>,
) -> Result<T, Error> {
    read(unpacker)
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
