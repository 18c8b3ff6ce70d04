//! From JSON to bytes.

use std::mem;
use std::str::FromStr;

use avax_types::{
    ChainAddress, EthAddress, Id, NetworkId, NodeId, ParseError, hint, sorting, text,
};
use codec_core::depth::Depth;
use codec_core::schema::{Field, Hint, Schema, Shape, Variant, VersionWord};
use codec_core::{Codec, ErrorKind, Limits, Tag, Unpacker};

use super::JsonError;
use super::keys;
use super::object::{Object, Read, expected, whole_number};
use super::tree::{Children, Document, Excerpt, Tree};
use crate::Inspector;
use crate::scope::{ASSET_KEY, NETWORK_KEY, Scope};
use crate::walk::{UNKNOWN_SHAPE, VALUE_KEY, counts_as_level, nested_schema, split_version_word};

impl Inspector {
    /// The bytes of the value that `json` describes.
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>, JsonError> {
        let bytes = self.unchecked_bytes(&Document::parse(json)?)?;
        self.check(&bytes)?;
        Ok(bytes)
    }

    /// Reading these bytes must follow. It holds the limits, and the few checks that look at more
    /// than one value.
    pub(super) fn unchecked_bytes(&self, document: &Document<'_>) -> Read<Vec<u8>> {
        let version = self.schema.message().and_then(|message| message.version());
        let mut bytes = Vec::with_capacity(1024);
        bytes.extend(version.into_iter().flat_map(u16::to_be_bytes));
        let mut reader = Reader {
            document,
            bytes,
            scope: Scope::new(self),
            last_asset: None,
            depth: self.limits.depth(),
        };
        reader.value(self.schema, Labels::default(), document.root())?;
        Ok(reader.bytes)
    }
}

/// The part of [`crate::walk::Labels`] that reading needs. Every layer of a value copies it.
#[derive(Clone, Copy, Default)]
struct Labels {
    key: &'static str,
    type_hint: Option<Hint>,
}

impl Labels {
    fn of(field: &Field) -> Self {
        Labels { key: field.key(), type_hint: None }
    }

    fn through(self, schema: &Schema) -> Self {
        Labels { type_hint: self.type_hint.or(schema.hint()), ..self }
    }
}

struct Reader<'t> {
    document: &'t Document<'t>,
    bytes: Vec<u8>,
    scope: Scope<'t>,
    depth: Depth,
    /// Most inputs and outputs repeat the asset before them, and base58 is slow.
    last_asset: Option<(String, Id)>,
}

impl Reader<'_> {
    /// A value with its type ID.
    fn value(&mut self, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        match schema.tag() {
            Tag::Id(id) => self.typed(id, schema, labels.through(schema), tree),
            _ => self.body(schema, labels, tree),
        }
    }

    fn typed(&mut self, id: u32, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        let mut object = Object::new(self.document, tree)?;
        object.confirm(keys::TYPE_ID, id, schema.name(), schema)?;
        self.bytes.extend(id.to_be_bytes());
        self.object(schema, labels, object)
    }

    /// Every layer of a value passes through this, so its frame is kept small.
    fn body(&mut self, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        let labels = labels.through(schema);
        match (schema.shape(), tree) {
            (Shape::Struct(_), _) => Object::new(self.document, tree)
                .and_then(|object| self.object(schema, labels, object)),
            (Shape::Enum(_) | Shape::Versions(_), _) => self.variant(schema, labels, tree),
            (Shape::Newtype(inner) | Shape::NonZero(inner), _) => {
                self.value(inner.get(), labels, tree)
            }
            (Shape::Boxed(inner), _) => {
                self.inside(schema, |reader| reader.body(inner.get(), labels, tree))
            }
            (Shape::Array(element, length), Tree::List(items)) if items.count == length => {
                self.elements(element.get(), *items)
            }
            (Shape::List(element), Tree::List(items)) => self.inside(schema, |reader| {
                reader.put(&count(items.count)?)?;
                reader.elements(element.get(), *items)
            }),
            (Shape::Set(element), Tree::List(items)) => {
                self.sorted(schema, *items, |reader, item| {
                    reader.value(element.get(), Labels::default(), item)
                })
            }
            (Shape::Map { key, value }, Tree::List(entries)) => {
                self.sorted(schema, *entries, |reader, entry| {
                    reader.entry(key.get(), value.get(), entry)
                })
            }
            _ => self.leaf(schema, labels, tree),
        }
    }

    /// What holds no other value, or should and does not.
    fn leaf(&mut self, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        match (schema.shape(), tree) {
            (Shape::Array(_, length), _) => Err(expected(format_args!("a list of {length}"), tree)),
            (Shape::List(_) | Shape::Set(_) | Shape::Map { .. }, _) => {
                Err(expected("a list", tree))
            }
            (Shape::Bool, Tree::Bool(value)) => self.put(&[u8::from(*value)]),
            (Shape::Bool, _) => Err(expected("true or false", tree)),
            (Shape::String, Tree::String(text)) => {
                self.put(&text.to_bytes_with(Limits::new().with_max_size(usize::MAX))?)
            }
            (Shape::String, _) => Err(expected("a string", tree)),
            (Shape::Unsigned(width), _) => self.integer(width, 0, labels, tree),
            (Shape::Signed(width), _) => self.integer(width, -1 << (8 * width - 1), labels, tree),
            (Shape::ByteArray(expected), _) => {
                match self.put_bytes(labels, Some(expected), tree)?.len() {
                    found if found == expected => Ok(()),
                    found => Err(JsonError::new(ParseError::WrongLength { found, expected })),
                }
            }
            (Shape::Bytes | Shape::Encoded(_), _) => {
                let start = self.bytes.len();
                self.put(&count(0)?)?;
                let count = count(self.put_bytes(labels, None, tree)?.len())?;
                self.bytes[start..][..count.len()].copy_from_slice(&count);
                Ok(())
            }
            (Shape::Opaque(skip), _) => {
                let mut unpacker =
                    Unpacker::new(self.put_bytes(labels, None, tree)?, Limits::new());
                Ok(skip(&mut unpacker).and_then(|()| unpacker.finish())?)
            }
            _ => Err(JsonError::new(UNKNOWN_SHAPE)),
        }
    }

    /// Runs `read` within the list, set, map or pointer `schema`.
    fn inside(&mut self, schema: &Schema, read: impl FnOnce(&mut Self) -> Read) -> Read {
        let inner = self.depth.inside(counts_as_level(schema));
        let inner = inner.ok_or_else(|| JsonError::new(ErrorKind::TooDeep))?;
        let outer = mem::replace(&mut self.depth, inner);
        read(self)?;
        self.depth = outer;
        Ok(())
    }

    fn put(&mut self, bytes: &[u8]) -> Read {
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    fn integer(&mut self, width: usize, min: i128, labels: Labels, tree: &Tree<'_>) -> Read {
        let max = min + ((1 << (8 * width)) - 1);
        let Some(number) = whole_number(tree).filter(|number| (min..=max).contains(number)) else {
            return Err(expected(format_args!("a whole number from {min} to {max}"), tree));
        };
        if (labels.key, width, min) == (NETWORK_KEY, 4, 0) {
            self.scope.named_network = number.try_into().ok().map(NetworkId);
        }
        self.put(&number.to_be_bytes()[size_of::<i128>() - width..])
    }

    /// Writes and gives bytes, from whichever text form the writer gives them. Those with no fixed
    /// length are shown as hex when their length does not suit their hint.
    fn put_bytes(&mut self, labels: Labels, length: Option<usize>, tree: &Tree<'_>) -> Read<&[u8]> {
        let Tree::String(text) = tree else { return Err(expected("a string", tree)) };
        let hint = labels.type_hint.filter(|_| length.is_some() || !text.starts_with("0x"));
        let start = self.bytes.len();
        match (hint, length) {
            (Some(hint::ID), Some(32) | None) => {
                let id = self.id(labels.key, text)?;
                self.put(id.as_bytes())
            }
            (Some(hint::NODE_ID), Some(20) | None) => {
                self.put(parse::<NodeId>("a node ID", text)?.as_bytes())
            }
            (Some(hint::ADDRESS), Some(20) | None) => {
                let ChainAddress { hrp, address, .. } = self
                    .scope
                    .inspector
                    .network
                    .letters
                    .read(text)
                    .or_else(|_| parse("an address", text))?;
                match self.scope.named_network {
                    Some(id) if hrp != self.scope.hrp() && Some(hrp) != id.former_hrp() => {
                        Err(JsonError::new(format_args!(
                            "the address has the prefix {hrp}, but network {id} has {}",
                            self.scope.hrp()
                        )))
                    }
                    _ => self.put(address.as_bytes()),
                }
            }
            // Without the prefix, a memo such as "cafe" could as well be meant as text.
            _ if !text.starts_with("0x") && !text.starts_with("0X") => {
                Err(expected("hex that starts with 0x", tree))
            }
            (Some(hint::ETH_ADDRESS), Some(20)) => {
                self.put(parse::<EthAddress>("an Ethereum address", text)?.as_bytes())
            }
            _ => self.put_hex(text),
        }?;
        Ok(&self.bytes[start..])
    }

    /// Decodes `text`, which starts with `0x`, straight into the output.
    fn put_hex(&mut self, text: &str) -> Read {
        let start = self.bytes.len();
        self.bytes.resize(start + text.len() / 2 - 1, 0);
        const_hex::decode_to_slice(text, &mut self.bytes[start..]).or_else(|_| {
            // `from_hex` is slower, but words its errors as the other text forms do.
            self.bytes.truncate(start);
            self.put(&text::from_hex(text).map_err(|error| not_a("hex", text, error))?)
        })
    }

    fn id(&mut self, key: &str, text: &str) -> Read<Id> {
        if let Some((_, id)) = self.last_asset.as_ref().filter(|(last, _)| last == text) {
            return Ok(*id);
        }
        let id = parse("an ID", text)?;
        if key == ASSET_KEY {
            self.last_asset = Some((text.into(), id));
        }
        Ok(id)
    }

    fn elements(&mut self, element: &Schema, items: Children) -> Read {
        for (index, item) in self.document.entries(items).enumerate() {
            self.value(element, Labels::default(), &item.value)
                .map_err(|error| error.in_element(index))?;
        }
        Ok(())
    }

    /// A set or a map, in any order. No key's bytes start with another's, so entries sort as their
    /// keys do.
    fn sorted(
        &mut self,
        schema: &Schema,
        items: Children,
        read: impl Fn(&mut Self, &Tree<'_>) -> Read,
    ) -> Read {
        self.put(&count(items.count)?)?;
        let before = mem::take(&mut self.bytes);
        let mut packed = Vec::new();
        self.inside(schema, |reader| {
            for (index, item) in reader.document.entries(items).enumerate() {
                read(reader, &item.value).map_err(|error| error.in_element(index))?;
                packed.push(mem::take(&mut reader.bytes));
            }
            Ok(())
        })?;
        sorting::sort(&mut packed);
        self.bytes = before;
        self.put(&packed.concat())
    }

    fn entry(&mut self, key: &Schema, value: &Schema, entry: &Tree<'_>) -> Read {
        let mut object = Object::new(self.document, entry)?;
        object.field("key", |tree| self.value(key, Labels::default(), tree))?;
        object.field(VALUE_KEY, |tree| self.value(value, Labels::default(), tree))?;
        object.finish()
    }

    /// Writes the type ID or codec version that `object` names.
    fn choose(&mut self, schema: &Schema, object: &mut Object<'_>) -> Read<&'static Variant> {
        let key =
            if let Shape::Versions(_) = schema.shape() { keys::VERSION } else { keys::TYPE_ID };
        let variants = crate::spec::leaf_variants(schema);
        let (number, chosen) = object.choose(key, &variants)?;
        object.confirm(key, number, chosen.name(), chosen.payload())?;
        match chosen.version() {
            Some(version) => self.bytes.extend(version.to_be_bytes()),
            None => self.bytes.extend(number.to_be_bytes()),
        }
        Ok(chosen)
    }

    fn variant(&mut self, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        let mut object = Object::new(self.document, tree)?;
        let chosen = self.choose(schema, &mut object)?;
        let payload = chosen.payload();
        if chosen.version().is_none() || payload.tag() == Tag::None {
            return self.object(payload, labels, object);
        }
        object.field(VALUE_KEY, |tree| self.value(payload, Labels::default(), tree))?;
        object.finish()
    }

    fn object(&mut self, members: &Schema, labels: Labels, mut object: Object<'_>) -> Read {
        let outer = self.scope.named_network;
        self.members(members, &mut object)?;
        self.scope.named_network = outer;
        if labels.type_hint == Some(hint::HASHED) {
            object.take(keys::ID.beside(members))?;
        }
        object.finish()
    }

    fn members(&mut self, schema: &Schema, object: &mut Object<'_>) -> Read {
        match schema.shape() {
            Shape::Struct(fields) => self.fields(fields, object),
            Shape::Boxed(inner) => {
                self.inside(schema, |reader| reader.members(inner.get(), object))
            }
            _ => object.field(VALUE_KEY, |tree| self.body(schema, Labels::default(), tree)),
        }
    }

    fn fields(&mut self, fields: &[Field], object: &mut Object<'_>) -> Read {
        let (start, word) = (self.bytes.len(), split_version_word(fields));
        let (written, fields) = match word {
            Some((first, word, rest)) => (self.version_word(first.key(), word, object)?, rest),
            None => (None, fields),
        };
        for field in fields {
            self.field(field, written.unwrap_or(0), object)?;
        }
        match (word, written) {
            (Some((first, word, _)), None) if self.bytes[start..].starts_with(word.marker()) => {
                Err(JsonError::new(ErrorKind::VersionNeeded).in_field(first.key()))
            }
            _ => Ok(()),
        }
    }

    fn version_word(
        &mut self,
        key: &str,
        word: VersionWord,
        object: &mut Object<'_>,
    ) -> Read<Option<u16>> {
        let Some(tree) = object.take(key)?.filter(|tree| !matches!(tree, Tree::Null)) else {
            return Ok(None);
        };
        let number = whole_number(tree).and_then(|number| u16::try_from(number).ok());
        let version = number.filter(|version| *version <= word.highest()).ok_or_else(|| {
            expected(format_args!("a version from 0 to {}", word.highest()), tree).in_field(key)
        })?;
        self.bytes.extend([word.marker(), &version.to_be_bytes()].concat());
        Ok(Some(version))
    }

    fn field(&mut self, field: &Field, version: u16, object: &mut Object<'_>) -> Read {
        let schema = field.schema();
        if field.since() > version {
            return object
                .refuse(field, &ErrorKind::WrongVersionForField { version, since: field.since() });
        }
        if field.flattened().is_some() {
            return self.members(schema, object);
        }
        if nested_schema(field).is_some() {
            object.take(&[field.key(), keys::DECODED].concat())?;
        }
        let read = if field.is_untagged() { Self::body } else { Self::value };
        object.field(field.key(), |tree| read(self, schema, Labels::of(field), tree))
    }
}

fn count(length: usize) -> Read<[u8; 4]> {
    i32::try_from(length)
        .map(i32::to_be_bytes)
        .map_err(|_| JsonError::new("it is too long for its count"))
}

fn parse<T: FromStr<Err = ParseError>>(what: &str, text: &str) -> Read<T> {
    text.parse().map_err(|error| not_a(what, text, error))
}

fn not_a(what: &str, text: &str, error: ParseError) -> JsonError {
    JsonError::new(format_args!("{} is not {what}: {error}", Excerpt(text)))
}
