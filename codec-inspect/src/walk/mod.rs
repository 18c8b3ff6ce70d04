//! Goes through bytes by their schema, checking them as the derived code does, and tells a visitor.

mod nested;
mod sequence;
mod visitor;

use avax_types::{Id, NetworkId, hint};
use codec_core::depth::list_counts;
use codec_core::schema::{Field, Schema, Shape, Variant, VersionWord};
use codec_core::{Error, ErrorKind, Limits, Size, Tag, Unpacker};
pub(crate) use nested::nested_schema;
pub(crate) use visitor::{Head, Labels, Leaf, Nested, Prefix, Scalar, Selector, Step, Visitor};

use crate::Inspector;
use crate::scope::{ASSET_KEY, NETWORK_KEY, Scope};

/// The key of a payload that has no fields of its own to show.
pub(crate) const VALUE_KEY: &str = "value";

/// Walks with the one compiled copy that all visitors share, at the price of a call through a table.
pub(crate) fn walk<'a>(
    inspector: &Inspector,
    bytes: &'a [u8],
    visitor: &mut dyn Visitor<'a>,
) -> Result<(), Error> {
    walk_inlined(inspector, bytes, visitor)
}

/// Walks with a copy that is compiled for `V`, for a visitor whose speed counts more than code size.
pub(crate) fn walk_inlined<'a, V: Visitor<'a> + ?Sized>(
    inspector: &Inspector,
    bytes: &'a [u8],
    visitor: &mut V,
) -> Result<(), Error> {
    let Inspector { schema, limits, .. } = *inspector;
    let max_size = limits.max_size_for(schema.message());
    let scope = Scope::new(inspector);
    Walker { visitor, scope, max_size, messages: 0, at_top: true }.message(schema, bytes, limits)
}

struct Walker<'v, 'i, V: ?Sized> {
    visitor: &'v mut V,
    scope: Scope<'i>,
    max_size: usize,
    messages: u8,
    at_top: bool,
}

type Walked = Result<(), Error>;

impl<'a, V: Visitor<'a> + ?Sized> Walker<'_, '_, V> {
    fn message(&mut self, schema: &Schema, bytes: &'a [u8], limits: Limits) -> Walked {
        let input = &mut Unpacker::open(bytes, schema.message(), limits)?;
        if let Some(version) = schema.message().and_then(|message| message.version()) {
            self.visitor.prefix(Prefix::Version(version), &bytes[..input.offset()]);
        }
        self.value(schema, Labels::default(), input)?;
        input.finish()
    }

    /// A value with its type ID.
    fn value(&mut self, schema: &Schema, labels: Labels, input: &mut Unpacker<'a>) -> Walked {
        let Tag::Id(id) = schema.tag() else { return self.body(schema, labels, input) };
        let start = input.remaining();
        let bytes = input.capture(|input| input.read_tag(schema.tag()))?;
        let head = Head { selector: Selector::TypeId(id), name: schema.name(), bytes };
        self.object(Some(head), schema, self.label(labels, schema), start, input)
    }

    fn label(&self, labels: Labels, schema: &Schema) -> Labels {
        let hashed = !self.at_top && schema.hint() == Some(hint::HASHED);
        let version = schema.message().and_then(|message| message.version()).filter(|_| hashed);
        Labels { hashed_version: labels.hashed_version.or(version), ..labels.through(schema) }
    }

    /// Every layer of a value passes through this, so its frame is kept small.
    fn body(&mut self, schema: &Schema, labels: Labels, input: &mut Unpacker<'a>) -> Walked {
        let mut labels = self.label(labels, schema);
        match schema.shape() {
            Shape::Struct(_) => self.object(None, schema, labels, input.remaining(), input),
            Shape::Enum(_) | Shape::Versions(_) => {
                self.scoped(schema, |walker| walker.variant(schema, labels, input))
            }
            Shape::Newtype(inner) => {
                labels.type_name.get_or_insert(schema.name());
                self.value(inner.get(), labels, input)
            }
            Shape::Boxed(inner) => {
                input.inside(true, |input| self.body(inner.get(), labels, input))
            }
            Shape::Array(element, length) => self.array(element.get(), length, labels, input),
            Shape::List(element) | Shape::Set(element) => {
                self.list(schema, element.get(), labels, input)
            }
            Shape::Map { key, value } => self.map(schema, key.get(), value.get(), input),
            Shape::Bytes | Shape::Encoded(_) => self.bytes(schema, labels, input),
            _ => self.scalar(schema, labels, input),
        }
    }

    fn scalar(&mut self, schema: &Schema, labels: Labels, input: &mut Unpacker<'a>) -> Walked {
        let start = input.remaining();
        let value = match schema.shape() {
            Shape::NonZero(integer) => {
                return match input
                    .clone()
                    .read(integer.get().size().min())?
                    .iter()
                    .all(|byte| *byte == 0)
                {
                    true => Err(input.error(ErrorKind::Zero)),
                    false => self.scalar(integer.get(), labels, input),
                };
            }
            Shape::String => return self.string(schema, labels, input),
            Shape::Bool => Scalar::Bool(input.unpack()?),
            Shape::Unsigned(width) => Scalar::Integer(big_endian(0, input.read(width)?)),
            Shape::Signed(width) => {
                let bytes = input.read(width)?;
                Scalar::Integer(big_endian(-i128::from(bytes.first() >= Some(&0x80)), bytes))
            }
            Shape::ByteArray(length) => input.read(length).map(|_| Scalar::Bytes)?,
            Shape::Opaque(skip) => skip(input).map(|()| Scalar::Bytes)?,
            _ => return Err(input.error(ErrorKind::Custom(UNKNOWN_SHAPE.into()))),
        };
        self.leaf(schema, labels, &start[..start.len() - input.remaining().len()], value);
        Ok(())
    }

    fn leaf(&mut self, schema: &Schema, labels: Labels, bytes: &'a [u8], value: Scalar<'a>) {
        match (labels.key, schema.shape()) {
            (NETWORK_KEY, Shape::Unsigned(4)) => {
                self.scope.named_network =
                    bytes.try_into().ok().map(u32::from_be_bytes).map(NetworkId);
            }
            (ASSET_KEY, _) => self.scope.asset_id = bytes.try_into().ok().map(Id::new),
            _ => {}
        }
        let labels = Labels { type_name: labels.type_name.or(Some(schema.name())), ..labels };
        self.visitor.leaf(&Leaf { bytes, value, labels }, &self.scope);
    }

    fn scoped(&mut self, schema: &Schema, walk: impl FnOnce(&mut Self) -> Walked) -> Walked {
        let outer = self.scope;
        self.scope.enter(schema);
        let result = walk(self);
        self.scope = outer;
        result
    }

    fn step(&mut self, step: Step, walk: impl FnOnce(&mut Self) -> Walked) -> Walked {
        self.at_top = false;
        self.visitor.enter(step);
        let result = walk(self);
        self.visitor.leave();
        match (result, step) {
            (Ok(()), _) if self.visitor.is_done() => Err(Error::new(ErrorKind::TooDeep, 0)),
            (Err(error), Step::Field(key)) => Err(error.in_field(key)),
            (Err(error), Step::Index(index)) => Err(error.in_element(index)),
            (result, _) => result,
        }
    }

    fn variant(&mut self, schema: &Schema, labels: Labels, input: &mut Unpacker<'a>) -> Walked {
        let before = input.clone();
        let (head, chosen) = choose(schema, input)?;
        if let Tag::OneOf(_) = chosen.tag() {
            *input = before;
            return self.body(chosen.payload(), labels, input);
        }
        self.object(Some(head), chosen.payload(), labels, before.remaining(), input)
    }

    /// The rest of an object that began at `start`: the body of `members`.
    fn object(
        &mut self,
        head: Option<Head<'a>>,
        members: &Schema,
        labels: Labels,
        start: &'a [u8],
        input: &mut Unpacker<'a>,
    ) -> Walked {
        self.visitor.open_object(head, members);
        self.scoped(members, |walker| match head {
            Some(Head { selector: Selector::Version(_), .. }) if members.tag() != Tag::None => {
                walker.step(Step::Value, |walker| walker.value(members, Labels::default(), input))
            }
            _ => walker.members(members, input),
        })?;
        let bytes = &start[..start.len() - input.remaining().len()];
        let id = labels
            .hashed_version
            .map(|version| move || Id::digest_parts(&[&version.to_be_bytes(), bytes]));
        self.visitor.close_object(id.as_ref().map(|id| id as _), members);
        Ok(())
    }

    fn members(&mut self, schema: &Schema, input: &mut Unpacker<'a>) -> Walked {
        self.scope.enter(schema);
        match schema.shape() {
            Shape::Struct(fields) => {
                self.scope.asset_id =
                    asset_ahead(fields, input.remaining()).or(self.scope.asset_id);
                let (version, fields) = self.version_word(fields, input)?;
                for field in fields.iter().filter(|field| field.since() <= version) {
                    self.field(field, input)?;
                }
                Ok(())
            }
            Shape::Boxed(inner) => input.inside(true, |input| self.members(inner.get(), input)),
            Shape::Newtype(inner) => self.step(Step::Value, |walker| {
                walker.value(inner.get(), Labels::default().through(schema), input)
            }),
            _ => self.step(Step::Value, |walker| walker.body(schema, Labels::default(), input)),
        }
    }

    /// Passes the version word, if the struct has one, and gives its version and the other fields.
    fn version_word<'f>(
        &mut self,
        fields: &'f [Field],
        input: &mut Unpacker<'a>,
    ) -> Result<(u16, &'f [Field]), Error> {
        let Some((field, word, rest)) = split_version_word(fields) else { return Ok((0, fields)) };
        let mut version = 0;
        if input.remaining().starts_with(word.marker()) {
            self.step(Step::Field(field.key()), |walker| {
                let (marker, after) = input.remaining().split_at(word.marker().len());
                walker.visitor.prefix(Prefix::Marker, marker);
                version = word.read(input)?.unwrap_or(0);
                let bytes = &after[..size_of::<u16>()];
                walker.leaf(
                    field.schema(),
                    Labels::of(field),
                    bytes,
                    Scalar::Integer(version.into()),
                );
                Ok(())
            })?;
        }
        Ok((version, rest))
    }

    fn field(&mut self, field: &Field, input: &mut Unpacker<'a>) -> Walked {
        let schema = field.schema();
        if field.flattened().is_some() {
            return self.members(schema, input);
        }
        let before = input.clone();
        self.step(Step::Field(field.key()), |walker| match input.remaining() {
            [0, 0, 0, 0, ..] if field.is_non_empty() => Err(input.error(ErrorKind::EmptyList)),
            _ if field.is_untagged() => walker.body(schema, Labels::of(field), input),
            _ => walker.value(schema, Labels::of(field), input),
        })?;
        if self.visitor.nested() == Nested::Beside {
            self.decoded_beside(field, before)
        } else {
            Ok(())
        }
    }
}

pub(crate) const UNKNOWN_SHAPE: &str = "the type has a shape that needs a newer codec-inspect";

/// Whether the list, set, map or pointer `schema` counts toward the limit on depth.
pub(crate) fn counts_as_level(schema: &Schema) -> bool {
    match schema.shape() {
        Shape::List(element) => list_counts(element.get().size()),
        _ => true,
    }
}

/// Reads an enum's type ID or codec version.
fn choose<'a>(
    schema: &Schema,
    input: &mut Unpacker<'a>,
) -> Result<(Head<'a>, &'static Variant), Error> {
    let before = input.clone();
    let (selector, chosen) = match schema.shape() {
        Shape::Versions(variants) => {
            let found = input.unpack()?;
            let chosen = variants.iter().find(|variant| variant.version() == Some(found));
            let expected = || variants.iter().filter_map(Variant::version).collect();
            (
                Selector::Version(found),
                chosen.ok_or_else(|| ErrorKind::UnknownVersion { found, expected: expected() }),
            )
        }
        Shape::Enum(variants) => {
            let found = input.unpack()?;
            let chosen = variants.iter().find(|variant| variant.tag().contains(found));
            let expected = || schema.tag().ids();
            (
                Selector::TypeId(found),
                chosen.ok_or_else(|| ErrorKind::UnknownTypeId { found, expected: expected() }),
            )
        }
        _ => unreachable!("only an enum has variants"),
    };
    let chosen = chosen.map_err(|kind| before.error(kind))?;
    let bytes = &before.remaining()[..input.offset() - before.offset()];
    Ok((Head { selector, name: chosen.name(), bytes }, chosen))
}

/// The first field with its version word, if it is one, and the other fields.
pub(crate) fn split_version_word(fields: &[Field]) -> Option<(&Field, VersionWord, &[Field])> {
    let (first, rest) = fields.split_first()?;
    let Shape::VersionWord(word) = first.schema().shape() else { return None };
    Some((first, word, rest))
}

fn big_endian(sign: i128, bytes: &[u8]) -> i128 {
    bytes.iter().fold(sign, |number, byte| number << 8 | i128::from(*byte))
}

/// The struct's asset ID, if it stands at a fixed offset. It may come after the amount.
fn asset_ahead(fields: &[Field], bytes: &[u8]) -> Option<Id> {
    let before = &fields[..fields.iter().position(|field| field.key() == ASSET_KEY)?];
    let offset: Option<usize> = before.iter().map(|field| field_size(field).fixed()).sum();
    bytes.get(offset?..)?.first_chunk().copied().map(Id::new)
}

fn field_size(field: &Field) -> Size {
    if field.is_untagged() { field.schema().body_size() } else { field.schema().size() }
}
