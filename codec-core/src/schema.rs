//! A static description of any type's bytes, from which JSON, annotated dumps and specifications
//! are made.
//!
//! ```
//! use codec_core::Codec;
//! use codec_core::schema::{Schema, Shape};
//!
//! #[derive(Codec)]
//! struct Transfer {
//!     asset_id: [u8; 32],
//!     amount: u64,
//! }
//!
//! let Shape::Struct(fields) = Schema::of::<Transfer>().shape() else { unreachable!() };
//! assert_eq!((fields[0].key(), fields[1].schema().name()), ("assetID", "u64"));
//! ```

use core::fmt;

pub use crate::version_word::VersionWord;
use crate::{Error, Layout, Message, Size, Tag, Unpack, Unpacker};

/// The constants of a type's [`Layout`], as a value.
#[derive(Clone, Copy, Debug)]
pub struct Schema {
    name: &'static str,
    shape: Shape,
    body_size: Size,
    tag: Tag,
    message: Option<Message>,
    hint: Option<Hint>,
}

impl Schema {
    /// The schema of `T`.
    pub const fn of<T: Layout + ?Sized>() -> &'static Schema {
        const {
            &Schema {
                name: T::NAME,
                shape: T::SHAPE,
                body_size: T::BODY_SIZE,
                tag: T::TAG,
                message: T::MESSAGE,
                hint: T::HINT,
            }
        }
    }

    /// The schema of what has no type of its own: a variant's fields, or a `with` module's bytes.
    #[doc(hidden)]
    pub const fn anonymous(name: &'static str, shape: Shape, body_size: Size) -> Schema {
        Schema { name, shape, body_size, tag: Tag::None, message: None, hint: None }
    }

    /// See [`Layout::NAME`].
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// See [`Layout::SHAPE`].
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// See [`Layout::BODY_SIZE`].
    pub const fn body_size(&self) -> Size {
        self.body_size
    }

    /// The size of the body and the type ID before it.
    pub const fn size(&self) -> Size {
        self.tag.size().then(self.body_size)
    }

    /// See [`Layout::TAG`].
    pub const fn tag(&self) -> Tag {
        self.tag
    }

    /// See [`Layout::MESSAGE`].
    pub const fn message(&self) -> Option<Message> {
        self.message
    }

    /// See [`Layout::HINT`].
    pub const fn hint(&self) -> Option<Hint> {
        self.hint
    }
}

/// A schema that is looked up when it is needed, so that a type can contain itself.
#[derive(Clone, Copy)]
pub struct SchemaRef(Source);

#[derive(Clone, Copy)]
enum Source {
    OfType(fn() -> &'static Schema),
    Anonymous(&'static Schema),
}

impl SchemaRef {
    /// Refers to the schema of `T`.
    pub const fn to<T: Layout + ?Sized>() -> Self {
        SchemaRef(Source::OfType(Schema::of::<T>))
    }

    #[doc(hidden)]
    pub const fn anonymous(schema: &'static Schema) -> Self {
        SchemaRef(Source::Anonymous(schema))
    }

    /// The schema.
    #[inline]
    pub fn get(self) -> &'static Schema {
        match self.0 {
            Source::OfType(get) => get(),
            Source::Anonymous(schema) => schema,
        }
    }
}

impl fmt::Debug for SchemaRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.get().name)
    }
}

/// How a body is built.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// One byte, 0 or 1.
    Bool,
    /// An unsigned big-endian integer of 1, 2, 4 or 8 bytes.
    Unsigned(usize),
    /// A two's complement big-endian integer of 1, 2, 4 or 8 bytes.
    Signed(usize),
    /// An integer of this type, other than zero.
    NonZero(SchemaRef),
    /// So many bytes, with no count.
    ByteArray(usize),
    /// A `u32` count, then bytes.
    Bytes,
    /// Like `Bytes`, which are expected to hold a whole value of this type.
    Encoded(SchemaRef),
    /// A `u16` length, then UTF-8.
    String,
    /// So many elements, with no count.
    Array(SchemaRef, usize),
    /// A `u32` count, then elements.
    List(SchemaRef),
    /// A `u32` count, then elements that ascend by their bytes.
    Set(SchemaRef),
    /// A `u32` count, then pairs that ascend by the key's bytes.
    Map {
        /// The type of the keys.
        key: SchemaRef,
        /// The type of the values.
        value: SchemaRef,
    },
    /// Fields in order.
    Struct(&'static [Field]),
    /// A `u32` type ID, then the body of the variant that it chooses.
    Enum(&'static [Variant]),
    /// A `u16` codec version, then the variant that it chooses.
    Versions(&'static [Variant]),
    /// As a struct's first field: a version that may be left out, and that decides which of the
    /// other fields [are there](Field::since).
    VersionWord(VersionWord),
    /// One unnamed field.
    Newtype(SchemaRef),
    /// The body of another type, one level deeper.
    Boxed(SchemaRef),
    /// Bytes that only this function can pass over. Tools show them as hex.
    Opaque(fn(&mut Unpacker<'_>) -> Result<(), Error>),
}

impl Shape {
    /// The shape of a hand-written type that fits no other.
    pub const fn opaque<T: for<'a> Unpack<'a>>() -> Shape {
        Shape::Opaque(|unpacker| T::skip_body(unpacker))
    }
}

/// A label for what a type or field means, such as a time or an amount. It never changes the
/// bytes. Tools act on the hints that they know and pass over the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hint(&'static str);

impl Hint {
    /// The hint called `name`.
    pub const fn new(name: &'static str) -> Self {
        Hint(name)
    }

    /// Its name.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

/// A field of a struct.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    key: &'static str,
    schema: SchemaRef,
    hint: Option<Hint>,
    draft: Option<Hint>,
    untagged: bool,
    non_empty: bool,
    since: u16,
    /// Held directly, not looked up, so that repeated keys are found at compile time.
    flattened: Option<&'static [Field]>,
}

impl Field {
    /// A field that JSON and error paths call `key`.
    pub const fn new(key: &'static str, schema: SchemaRef) -> Self {
        Field {
            key,
            schema,
            hint: None,
            draft: None,
            untagged: false,
            non_empty: false,
            since: 0,
            flattened: None,
        }
    }

    /// Marks the field as written without its type ID.
    pub const fn untagged(self) -> Self {
        Field { untagged: true, ..self }
    }

    /// Marks the field as a list that must have an element.
    pub const fn non_empty(self) -> Self {
        Field { non_empty: true, ..self }
    }

    /// Says what the field means.
    pub const fn with_hint(self, hint: Hint) -> Self {
        Field { hint: Some(hint), ..self }
    }

    /// Says what a tool that drafts a value should put in the field, when it is given nothing.
    pub const fn with_draft(self, preset: Hint) -> Self {
        Field { draft: Some(preset), ..self }
    }

    #[doc(hidden)]
    pub const fn with_since(self, since: u16) -> Self {
        Field { since, ..self }
    }

    #[doc(hidden)]
    pub const fn flatten(self, shape: Shape) -> Self {
        match shape {
            Shape::Struct(fields) => Field { flattened: Some(fields), ..self.untagged() },
            _ => self,
        }
    }

    /// Its name in JSON and in error paths.
    pub const fn key(&self) -> &'static str {
        self.key
    }

    /// Its type.
    pub fn schema(&self) -> &'static Schema {
        self.schema.get()
    }

    /// What it means, beyond what its type says.
    pub const fn hint(&self) -> Option<Hint> {
        self.hint
    }

    /// What a draft has in it by default.
    pub const fn draft(&self) -> Option<Hint> {
        self.draft
    }

    /// Whether it is written without its type ID.
    pub const fn is_untagged(&self) -> bool {
        self.untagged
    }

    /// Whether it is a list that must have an element.
    pub const fn is_non_empty(&self) -> bool {
        self.non_empty
    }

    /// The first version of its struct's [`VersionWord`] that has it: 0 if it is always there.
    pub const fn since(&self) -> u16 {
        self.since
    }

    /// If it is flattened, the fields that stand in its place.
    pub const fn flattened(&self) -> Option<&'static [Field]> {
        self.flattened
    }

    /// Whether this field, or one that it flattens, has a key of `others` or of what they flatten.
    pub(crate) const fn shares_a_key(&self, others: &[Field]) -> bool {
        match (self.flattened, others) {
            (_, []) => false,
            (Some(own), [other, rest @ ..]) => other.shares_a_key(own) || self.shares_a_key(rest),
            (None, [other, rest @ ..]) => {
                let shared = match other.flattened {
                    Some(inner) => self.shares_a_key(inner),
                    None => same_bytes(self.key.as_bytes(), other.key.as_bytes()),
                };
                shared || self.shares_a_key(rest)
            }
        }
    }
}

/// Compares two slices, which `==` cannot do in a constant.
const fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    let mut index = 0;
    while index < a.len() && index < b.len() && a[index] == b[index] {
        index += 1;
    }
    index == a.len() && index == b.len()
}

/// A variant of an enum.
#[derive(Clone, Copy, Debug)]
pub struct Variant {
    name: Option<&'static str>,
    selector: Selector,
    payload: SchemaRef,
}

#[derive(Clone, Copy, Debug)]
enum Selector {
    Tag(Tag),
    Version(u16),
}

impl Variant {
    /// A variant chosen by [`Tag::Id`], or a flattened enum if `tag` is [`Tag::OneOf`].
    pub const fn tagged(tag: Tag, payload: SchemaRef) -> Self {
        Variant { name: None, selector: Selector::Tag(tag), payload }
    }

    /// A variant chosen by the codec version.
    pub const fn versioned(version: u16, payload: SchemaRef) -> Self {
        Variant { name: None, selector: Selector::Version(version), payload }
    }

    /// Gives the variant a name other than its payload's.
    pub const fn named(self, name: &'static str) -> Self {
        Variant { name: Some(name), ..self }
    }

    /// What JSON's `"type"` says.
    pub fn name(&self) -> &'static str {
        self.name.unwrap_or_else(|| self.payload().name)
    }

    /// The type ID that chooses it, or those of a flattened enum.
    pub const fn tag(&self) -> Tag {
        match self.selector {
            Selector::Tag(tag) => tag,
            Selector::Version(_) => Tag::None,
        }
    }

    /// The codec version that chooses it.
    pub const fn version(&self) -> Option<u16> {
        match self.selector {
            Selector::Tag(_) => None,
            Selector::Version(version) => Some(version),
        }
    }

    /// The type whose body follows the type ID or version.
    pub fn payload(&self) -> &'static Schema {
        self.payload.get()
    }
}
