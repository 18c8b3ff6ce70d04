//! From JSON to bytes.

use std::mem;
use std::str::FromStr;

use avax_types::{ChainAddress, EthAddress, Id, NetworkId, NodeId, ParseError, hint, text};
use codec_core::depth::{Depth, Level};
use codec_core::schema::{Field, Schema, Shape, Variant, VersionWord};
use codec_core::{Codec, ErrorKind, Limits, Tag, Unpacker};

use super::JsonError;
use super::keys;
use super::object::{Object, Read, expected, whole_number};
use super::tree::{Excerpt, Tree};
use crate::Inspector;
use crate::scope::{NETWORK_KEY, Scope};
use crate::walk::{Labels, UNKNOWN_SHAPE, VALUE_KEY, nested_schema, split_version_word};

impl Inspector {
    /// The bytes of the value that `json` describes.
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>, JsonError> {
        let tree = Tree::parse(json)
            .map_err(|error| JsonError::new(format_args!("the JSON cannot be read: {error}")))?;
        self.bytes_of(&tree)
    }

    pub(super) fn bytes_of(&self, tree: &Tree<'_>) -> Read<Vec<u8>> {
        let version = self.schema.message().and_then(|message| message.version());
        let bytes = version.map_or(Vec::new(), |version| version.to_be_bytes().into());
        let mut reader = Reader {
            bytes,
            scope: Scope::new(self),
            depth: self.limits.within(self.schema.stack()).depth(),
        };
        reader.value(self.schema, Labels::default(), tree)?;
        // This holds the limits, and the few checks that look at more than one value.
        self.check(&reader.bytes)?;
        Ok(reader.bytes)
    }
}

struct Reader<'i> {
    bytes: Vec<u8>,
    scope: Scope<'i>,
    depth: Depth,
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
        let mut object = Object::new(tree)?;
        object.confirm(keys::TYPE_ID, id, schema.name(), schema)?;
        self.bytes.extend(id.to_be_bytes());
        self.object(schema, labels, object)
    }

    /// This is passed at every level of a value, so its frame is kept small: see `codec_core::depth`.
    fn body(&mut self, schema: &Schema, labels: Labels, tree: &Tree<'_>) -> Read {
        let labels = labels.through(schema);
        match (schema.shape(), tree) {
            (Shape::Struct(_), _) => {
                Object::new(tree).and_then(|object| self.object(schema, labels, object))
            }
            (Shape::Enum(_) | Shape::Versions(_), _) => self.variant(schema, labels, tree),
            (Shape::Newtype(inner) | Shape::NonZero(inner), _) => {
                self.value(inner.get(), labels, tree)
            }
            (Shape::Boxed(inner), _) => {
                self.inside(schema, 1, |reader| reader.body(inner.get(), labels, tree))
            }
            (Shape::Array(element, length), Tree::List(items)) if items.len() == length => {
                self.elements(element.get(), items)
            }
            (Shape::List(element), Tree::List(items)) => {
                self.inside(schema, items.len(), |reader| {
                    reader.count(items.len())?;
                    reader.elements(element.get(), items)
                })
            }
            (Shape::Set(element), Tree::List(items)) => {
                self.sorted(schema, items, |reader, item| {
                    reader.value(element.get(), Labels::default(), item)
                })
            }
            (Shape::Map { key, value }, Tree::List(entries)) => {
                self.sorted(schema, entries, |reader, entry| {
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
            (Shape::ByteArray(length), _) => match self.bytes(labels, Some(length), tree)? {
                bytes if bytes.len() == length => self.put(&bytes),
                bytes => Err(JsonError::new(ParseError::WrongLength {
                    found: bytes.len(),
                    expected: length,
                })),
            },
            (Shape::Bytes | Shape::Encoded(_), _) => {
                let bytes = self.bytes(labels, None, tree)?;
                self.count(bytes.len())?;
                self.put(&bytes)
            }
            (Shape::Opaque(skip), _) => {
                let bytes = self.bytes(labels, None, tree)?;
                let mut unpacker = Unpacker::new(&bytes, Limits::new());
                skip(&mut unpacker).and_then(|()| unpacker.finish())?;
                self.put(&bytes)
            }
            _ => Err(JsonError::new(UNKNOWN_SHAPE)),
        }
    }

    /// Runs `read` within the list, set, map or pointer `schema`, which has `count` elements.
    fn inside(
        &mut self,
        schema: &Schema,
        count: usize,
        read: impl FnOnce(&mut Self) -> Read,
    ) -> Read {
        let inner = self.depth.inside(Level::of(schema.shape(), count));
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

    fn count(&mut self, count: usize) -> Read {
        let count =
            i32::try_from(count).map_err(|_| JsonError::new("it is too long for its count"))?;
        self.put(&count.to_be_bytes())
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

    /// Bytes in whichever text form the writer gives them. Those with no fixed length are shown as
    /// hex when their length does not suit their hint.
    fn bytes(&self, labels: Labels, length: Option<usize>, tree: &Tree<'_>) -> Read<Vec<u8>> {
        let Tree::String(text) = tree else { return Err(expected("a string", tree)) };
        let hint = labels.type_hint.filter(|_| length.is_some() || !text.starts_with("0x"));
        match (hint, length) {
            (Some(hint::ID), Some(32) | None) => Ok(parse::<Id>("an ID", text)?.as_bytes().into()),
            (Some(hint::NODE_ID), Some(20) | None) => {
                Ok(parse::<NodeId>("a node ID", text)?.as_bytes().into())
            }
            (Some(hint::ADDRESS), Some(20) | None) => {
                let ChainAddress { hrp, address, .. } = parse("an address", text)?;
                match self.scope.named_network {
                    Some(id) if hrp != self.scope.hrp() && Some(hrp) != id.former_hrp() => {
                        Err(JsonError::new(format_args!(
                            "the address has the prefix {hrp}, but network {id} has {}",
                            self.scope.hrp()
                        )))
                    }
                    _ => Ok(address.as_bytes().into()),
                }
            }
            // Without the prefix, a memo such as "cafe" could as well be meant as text.
            _ if !text.starts_with("0x") && !text.starts_with("0X") => {
                Err(expected("hex that starts with 0x", tree))
            }
            (Some(hint::ETH_ADDRESS), Some(20)) => {
                Ok(parse::<EthAddress>("an Ethereum address", text)?.as_bytes().into())
            }
            _ => text::from_hex(text).map_err(|error| not_a("hex", text, error)),
        }
    }

    fn elements(&mut self, element: &Schema, items: &[Tree<'_>]) -> Read {
        for (index, item) in items.iter().enumerate() {
            self.value(element, Labels::default(), item)
                .map_err(|error| error.in_element(index))?;
        }
        Ok(())
    }

    /// A set or a map, in any order. No key's bytes start with another's, so entries sort as their
    /// keys do.
    fn sorted(
        &mut self,
        schema: &Schema,
        items: &[Tree<'_>],
        read: impl Fn(&mut Self, &Tree<'_>) -> Read,
    ) -> Read {
        self.count(items.len())?;
        let before = mem::take(&mut self.bytes);
        let mut packed = Vec::new();
        self.inside(schema, items.len(), |reader| {
            for (index, item) in items.iter().enumerate() {
                read(reader, item).map_err(|error| error.in_element(index))?;
                packed.push(mem::take(&mut reader.bytes));
            }
            Ok(())
        })?;
        packed.sort();
        self.bytes = before;
        self.put(&packed.concat())
    }

    fn entry(&mut self, key: &Schema, value: &Schema, entry: &Tree<'_>) -> Read {
        let mut object = Object::new(entry)?;
        object.field("key", |tree| self.value(key, Labels::default(), tree))?;
        object.field(VALUE_KEY, |tree| self.value(value, Labels::default(), tree))?;
        object.finish()
    }

    /// Writes the type ID or codec version that `object` names.
    fn choose(&mut self, schema: &Schema, object: &mut Object<'_, '_>) -> Read<&'static Variant> {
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
        let mut object = Object::new(tree)?;
        let chosen = self.choose(schema, &mut object)?;
        let payload = chosen.payload();
        if chosen.version().is_none() || payload.tag() == Tag::None {
            return self.object(payload, labels, object);
        }
        object.field(VALUE_KEY, |tree| self.value(payload, Labels::default(), tree))?;
        object.finish()
    }

    fn object(&mut self, members: &Schema, labels: Labels, mut object: Object<'_, '_>) -> Read {
        let outer = self.scope;
        self.members(members, &mut object)?;
        self.scope = outer;
        if labels.type_hint == Some(hint::HASHED) {
            object.take(keys::ID.beside(members))?;
        }
        object.finish()
    }

    fn members(&mut self, schema: &Schema, object: &mut Object<'_, '_>) -> Read {
        match schema.shape() {
            Shape::Struct(fields) => self.fields(fields, object),
            Shape::Boxed(inner) => {
                self.inside(schema, 1, |reader| reader.members(inner.get(), object))
            }
            _ => object.field(VALUE_KEY, |tree| self.body(schema, Labels::default(), tree)),
        }
    }

    fn fields(&mut self, fields: &[Field], object: &mut Object<'_, '_>) -> Read {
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
        object: &mut Object<'_, '_>,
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

    fn field(&mut self, field: &Field, version: u16, object: &mut Object<'_, '_>) -> Read {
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

fn parse<T: FromStr<Err = ParseError>>(what: &str, text: &str) -> Read<T> {
    text.parse().map_err(|error| not_a(what, text, error))
}

fn not_a(what: &str, text: &str, error: ParseError) -> JsonError {
    JsonError::new(format_args!("{} is not {what}: {error}", Excerpt(text)))
}
