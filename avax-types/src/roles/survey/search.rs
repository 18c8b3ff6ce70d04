//! Searching a value's bytes, by its schema, for the types that have roles.

use alloc::format;
use alloc::vec::Vec;

use codec_core::schema::{Field, Hint, Schema, Shape, Variant};
use codec_core::{Error, ErrorKind, Limits, Tag, Unpacker};

use super::{FoundOwners, Kind, Piece, Survey};
use crate::hint;
use crate::roles::nested::{Path, join};
use crate::secp256k1::Owners;

/// The hint that marks a field of each type. A type has only one hint of its own, and the containers
/// use theirs to name their chain.
const MARKS: [(Hint, Kind); 6] = [
    (hint::OF_BASE, Kind::Base),
    (hint::OF_INPUT, Kind::TransferableInput),
    (hint::OF_OUTPUT, Kind::TransferableOutput),
    (hint::OF_OPERATION, Kind::TransferableOp),
    (hint::OF_INITIAL_STATE, Kind::InitialState),
    (hint::OF_AUTHORIZATION, Kind::Authorization),
];

/// Whether a type is a number, text or bytes, and so holds nothing that has a role.
pub(super) const fn is_inert(schema: &Schema) -> bool {
    use Shape::{Bool, ByteArray, Bytes, Encoded, NonZero, Signed, String, Unsigned};
    matches!(
        schema.shape(),
        Bool | Unsigned(_) | Signed(_) | NonZero(_) | ByteArray(_) | Bytes | Encoded(_) | String
    )
}

/// Whether `schema` is that of a variant of the enum `listed`. Users' enums reuse small type IDs, so
/// the type's name must match too.
pub(super) fn is_variant(schema: &Schema, listed: &Schema) -> bool {
    let (Tag::Id(id), Shape::Enum(variants)) = (schema.tag(), listed.shape()) else {
        return schema.tag() == listed.tag() && schema.name() == listed.name();
    };
    let variant = variants.iter().find(|variant| variant.tag().contains(id));
    variant.is_some_and(|variant| is_variant(schema, variant.payload()))
}

/// Adds to `survey` all that is in `bytes`, a packed value of the type `schema` at `path`.
pub(super) fn search(survey: &mut Survey, schema: &Schema, bytes: &[u8], path: Path<'_>) {
    let input = Unpacker::new(bytes, Limits::new());
    // A value that cannot be packed has no bytes here, and breaks another rule.
    _ = Search { survey, input, is_within_a_piece: false }.value(schema, path);
}

struct Search<'s, 'a> {
    survey: &'s mut Survey,
    input: Unpacker<'a>,
    /// A piece is reported whole, and what it holds is only passed over.
    is_within_a_piece: bool,
}

impl Search<'_, '_> {
    fn value(&mut self, schema: &Schema, path: Path<'_>) -> Result<(), Error> {
        self.input.read_tag(schema.tag())?;
        self.body(schema, path)
    }

    fn body(&mut self, schema: &Schema, path: Path<'_>) -> Result<(), Error> {
        let Some(kind) = self.kind_of(schema).filter(|_| !self.is_within_a_piece) else {
            return self.contents(schema, path);
        };
        let start = self.input.remaining();
        self.is_within_a_piece = true;
        self.contents(schema, path)?;
        self.is_within_a_piece = false;
        let mut bytes = Vec::new();
        if let Tag::Id(id) = schema.tag() {
            bytes.extend(id.to_be_bytes());
        }
        bytes.extend(&start[..start.len() - self.input.remaining().len()]);
        self.survey.pieces.push(Piece { kind, path: path(), field: None, bytes });
        Ok(())
    }

    fn kind_of(&self, schema: &Schema) -> Option<Kind> {
        let Shape::Struct(fields) = schema.shape() else { return None };
        let is_marked = |mark: Hint| fields.iter().any(|field| field.hint() == Some(mark));
        match MARKS.into_iter().find(|(mark, _)| is_marked(*mark)) {
            Some((_, Kind::Authorization)) if !self.survey.is_in_tx => {
                Some(Kind::InnerAuthorization)
            }
            Some((_, kind)) => Some(kind),
            None if schema.hint() == Some(hint::OF_ACCOUNT) => Some(Kind::AccountEntry),
            None if is_variant(schema, self.survey.outputs) => Some(Kind::Output),
            None => is_variant(schema, self.survey.inputs).then_some(Kind::Input),
        }
    }

    fn contents(&mut self, schema: &Schema, path: Path<'_>) -> Result<(), Error> {
        match schema.shape() {
            Shape::Struct(fields) => self.fields(fields, path),
            Shape::Enum(variants) => {
                let id = self.input.clone().unpack()?;
                let variant = self.variant(variants, |variant| variant.tag().contains(id))?;
                // A flattened enum reads the type ID itself.
                self.input.read_tag(variant.tag())?;
                self.body(variant.payload(), path)
            }
            Shape::Versions(variants) => {
                let version = Some(self.input.unpack()?);
                self.value(
                    self.variant(variants, |each| each.version() == version)?.payload(),
                    path,
                )
            }
            Shape::Newtype(inner) => self.value(inner.get(), path),
            Shape::Boxed(inner) => self.body(inner.get(), path),
            Shape::Array(element, length) => self.elements(length, &[("", element.get())], path),
            Shape::List(element) | Shape::Set(element) => self.list(&[("", element.get())], path),
            Shape::Map { key, value } => {
                self.list(&[("key", key.get()), ("value", value.get())], path)
            }
            Shape::Bytes | Shape::Encoded(_) => self.input.skip::<&[u8]>(),
            Shape::String => self.input.skip::<&str>(),
            Shape::Unsigned(size) | Shape::Signed(size) | Shape::ByteArray(size) => {
                self.input.read(size).map(drop)
            }
            Shape::Bool => self.input.skip::<bool>(),
            Shape::NonZero(integer) => self.contents(integer.get(), path),
            Shape::Opaque(skip) => skip(&mut self.input),
            _ => Err(self.unknown()),
        }
    }

    fn fields(&mut self, fields: &[Field], path: Path<'_>) -> Result<(), Error> {
        let (mut version, mut locktime) = (0, None);
        for field in fields {
            let (schema, key) = (field.schema(), field.flattened().map_or(field.key(), |_| ""));
            if field.hint() == Some(hint::OF_OWNERS) && !self.is_within_a_piece {
                let (threshold, addresses) = self.input.clone().unpack()?;
                let owners = Owners { locktime: locktime.unwrap_or(0), threshold, addresses };
                let has_locktime = locktime.is_some();
                self.survey.owners.push(FoundOwners { path: path(), owners, has_locktime });
            }
            // In `Owners`, the time just before the threshold is the locktime.
            let is_time = field.hint() == Some(hint::TIME);
            locktime = is_time.then(|| self.input.clone().unpack().ok()).flatten();
            match schema.shape() {
                Shape::VersionWord(word) => version = word.read(&mut self.input)?.unwrap_or(0),
                _ if field.since() > version => {}
                _ if field.is_untagged() => self.body(schema, &|| join(path(), key))?,
                _ => self.value(schema, &|| join(path(), key))?,
            }
        }
        Ok(())
    }

    fn list(&mut self, element: &[(&'static str, &Schema)], path: Path<'_>) -> Result<(), Error> {
        let count = self.input.unpack::<u32>()?;
        self.elements(count as usize, element, path)
    }

    /// `element` has the key and the type of each value in one element: two in a map's entry.
    fn elements(
        &mut self,
        count: usize,
        element: &[(&'static str, &Schema)],
        path: Path<'_>,
    ) -> Result<(), Error> {
        let inert_size =
            |each: &Schema| each.size().fixed().filter(|size| *size == 0 || is_inert(each));
        if let Some(size) = element.iter().map(|(_, each)| inert_size(each)).sum::<Option<usize>>()
        {
            return self.input.read(size.saturating_mul(count)).map(drop);
        }
        for index in 0..count {
            for (key, schema) in element {
                self.value(schema, &|| join(format!("{}[{index}]", path()).into(), key))?;
            }
        }
        Ok(())
    }

    fn variant<'v>(
        &self,
        variants: &'v [Variant],
        is_chosen: impl Fn(&&Variant) -> bool,
    ) -> Result<&'v Variant, Error> {
        variants.iter().find(is_chosen).ok_or_else(|| self.unknown())
    }

    fn unknown(&self) -> Error {
        self.input.error(ErrorKind::Custom("the bytes are not as the schema says".into()))
    }
}
