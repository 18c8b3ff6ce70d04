//! What generated code calls. Not public API: it changes with the derive.

// Re-exported so that generated code survives a user's own `Result`, `usize` or `core`.
pub use alloc::borrow::ToOwned;
pub use core::convert::{From, identity};
pub use core::default::Default;
pub use core::iter::{IntoIterator, Iterator};
pub use core::mem::{align_of, drop};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::cursor::{Cursor, Written};
pub use crate::depth::{Depth, in_own_frame, is_large};
pub use crate::field::*;
pub use crate::pack::pack_body;
pub use crate::schema::{Field, Hint, Schema, SchemaRef, Shape, Variant, VersionWord};
use crate::tag::Sieve;
pub use crate::unpack::{blank_stack, discard, rebuild, replace};
pub use crate::{
    Delegate, Error, ErrorKind, Layout, Limits, Message, Pack, Packer, Size, Tag, Unpack, Unpacker,
};

/// `T` by another name. Written so, `&dyn Trait` keeps the `'static` that `dyn Trait` has elsewhere.
pub type Same<T> = T;

/// `<Probe<T>>::HAS_DROP` says whether `T` implements `Drop`. An inherent constant is chosen before
/// a trait's, but only where its impl applies; elsewhere [`NoDrop`] answers.
#[derive(Debug)]
pub struct Probe<T>(core::marker::PhantomData<T>);

#[expect(drop_bounds, reason = "the type's own `Drop` is meant, not those of its fields")]
impl<T: Drop> Probe<T> {
    pub const HAS_DROP: bool = true;
}

pub trait NoDrop {
    const HAS_DROP: bool = false;
}

impl<T> NoDrop for Probe<T> {}

/// Fails the build with `message` unless `condition` holds.
#[track_caller]
pub const fn require(condition: bool, message: &str) {
    assert!(condition, "{}", message);
}

/// Gives `tag`, and fails the build with `message` unless it is one type ID.
#[track_caller]
pub const fn payload_tag(tag: Tag, message: &str) -> Tag {
    require(matches!(tag, Tag::Id(_)), message);
    tag
}

/// Gives `tag`, and fails the build with `message` unless it is an enum's.
#[track_caller]
pub const fn enum_tag(tag: Tag, message: &str) -> Tag {
    require(is_enum(tag), message);
    tag
}

/// The type IDs of an enum's variant `index`.
pub const fn variant_tag(of_enum: Tag, index: usize) -> Tag {
    match of_enum {
        Tag::OneOf(tags) => tags[index],
        _ => panic!("not an enum"),
    }
}

/// Makes an untyped literal a `u16`, so that a codec version out of range is a compile error.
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

/// Whether the field at `index` has a JSON key of another field, flattened ones included.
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

/// The error for a type ID or codec version that chooses no variant of `T`.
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
