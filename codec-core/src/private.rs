//! What generated code calls. Not public API: it changes with the derive.

// Re-exported so that generated code survives a user's own `Result`, `usize` or `core`.
pub use alloc::borrow::ToOwned;
pub use core::clone::Clone;
pub use core::convert::{From, identity};
pub use core::default::Default;
pub use core::iter::{IntoIterator, Iterator};
pub use core::mem::{align_of, drop};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::cursor::{Cursor, pack_body};
pub use crate::depth::{Depth, may_be_blank, stack};
pub use crate::field::{Checked, FieldLayout, Outcome, ReadField, WireFormat, WriteField, label};
pub use crate::schema::{Field, Hint, Schema, SchemaRef, Shape, Variant, VersionWord};
use crate::tag::Sieve;
pub use crate::writing::Writing;
pub use crate::{
    Delegate, Error, ErrorKind, Layout, Limits, Message, Pack, Packer, Size, Tag, Unpack, Unpacker,
};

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

/// The position of the first of `tags` that has a type ID of an earlier one, or else their number.
pub const fn first_repeat(tags: &'static [Tag]) -> usize {
    let (mut seen, mut index) = (Sieve::EMPTY, 0);
    while index < tags.len() {
        if seen.add(tags[index]) && tags[index].overlaps(Tag::OneOf(tags.split_at(index).0)) {
            break;
        }
        index += 1;
    }
    index
}

pub const fn repeats_a_key(fields: &[Field], index: usize) -> bool {
    let (before, from) = fields.split_at(index);
    fields[index].shares_a_key(before) || fields[index].shares_a_key(from.split_at(1).1)
}

/// The size of `start` bytes and then each of `parts`.
pub const fn all_of<const N: usize>(start: usize, parts: [Size; N]) -> Size {
    let (mut size, mut index) = (Size::exactly(start), 0);
    while index < N {
        size = size.then(parts[index]);
        index += 1;
    }
    size
}

/// The size of any one of `variants`, which is not empty.
pub const fn one_of<const N: usize>(variants: [Size; N]) -> Size {
    let (mut size, mut index) = (variants[0], 1);
    while index < N {
        size = size.or(variants[index]);
        index += 1;
    }
    size
}

/// The `unpack_body` of a type that has a blank.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill_blank<'a, T: Unpack<'a>>(unpacker: &mut Unpacker<'a>) -> Result<T, Error> {
    let mut value = T::blank();
    value.refill_body(unpacker)?;
    Ok(value)
}

/// Makes `value` the variant that `selector`, which was read since `start`, chooses. That is a
/// blank if there is one. Otherwise it is read whole, and there is an outcome.
#[inline(always)]
pub fn change_variant<'a, T: Unpack<'a>>(
    value: &mut T,
    selector: u32,
    start: &Unpacker<'a>,
    unpacker: &mut Unpacker<'a>,
) -> Option<Outcome> {
    #[inline(never)]
    fn set_blank<'a, T: Unpack<'a>>(value: &mut T, selector: u32) -> bool {
        T::blank_variant(selector).map(|blank| *value = blank).is_some()
    }
    if const { !T::HAS_BLANK } {
        return Some(unpacker.replace(value, start.clone()));
    }
    (!set_blank(value, selector)).then(|| Err(unknown_variant::<T, _>(start.offset(), selector)))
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
pub fn refuse_empty(before: Outcome, unpacker: &Unpacker<'_>, key: &'static str) -> Outcome {
    before?;
    match unpacker.remaining() {
        [0, 0, 0, 0, ..] => Err(unpacker.error(ErrorKind::EmptyList).in_key(key)),
        _ => Ok(()),
    }
}

#[inline]
pub fn has_field(version: Option<u16>, since: u16) -> bool {
    version.unwrap_or(0) >= since
}
