//! A type's specification, in the two views that Avalanche's own has.

mod catalog;
mod formula;
mod views;

use std::fmt;

pub(crate) use catalog::reachable;
pub use catalog::{TypeIdRow, leaf_variants, reachable_types, type_ids};
use codec_core::schema::{Field, Schema, Shape};
use codec_core::{Layout, Tag};
use formula::Formula;

use crate::walk::VALUE_KEY;

/// The specification of one type. `Display` gives both views.
///
/// In a size, `len(x)` is the number of elements or bytes in `x`. `size(x)` is the bytes that `x`
/// takes, type ID included, and for a list the sum over its elements. It is 0 for a version word or
/// a later field that is left out.
#[derive(Clone, Copy, Debug)]
pub struct Spec(&'static Schema);

/// One row of the Gantt table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The field's JSON key.
    pub name: &'static str,
    /// Its type, or for a type ID or codec version also its value.
    pub type_name: String,
    /// Its size in bytes, as a formula.
    pub size: String,
}

/// What a row describes.
#[derive(Clone, Copy)]
enum Part {
    Version(Option<u16>),
    TypeId(u32),
    /// The payload that an enum's type ID or version chooses.
    Choice,
    Field {
        key: &'static str,
        schema: &'static Schema,
        tagged: bool,
        /// The first version that has it.
        since: u16,
    },
}

impl Spec {
    /// The specification of `T`.
    pub fn of<T: Layout + ?Sized>() -> Self {
        Spec(Schema::of::<T>())
    }

    /// The specification of the type that has `schema`.
    pub fn new(schema: &'static Schema) -> Self {
        Spec(schema)
    }

    /// A row for each field, with flattened ones in place.
    pub fn rows(&self) -> Vec<Row> {
        let row = |part: Part| Row {
            name: part.key(),
            type_name: views::part_type(part, self.0),
            size: part.formula("").to_string(),
        };
        self.parts().into_iter().map(row).collect()
    }

    /// The length of the type's bytes, such as `28 + 20 * len(addresses)`.
    pub fn size_formula(&self) -> String {
        self.parts().into_iter().map(|part| part.formula("")).sum::<Formula>().to_string()
    }

    /// The rows and the size formula as a table.
    pub fn gantt(&self) -> String {
        views::gantt(&self.rows(), &self.size_formula())
    }

    /// The fields as a Protocol Buffers message. It only describes: the bytes are not Protobuf's.
    pub fn proto(&self) -> String {
        views::proto(self.0, &self.parts())
    }

    fn parts(&self) -> Vec<Part> {
        let schema = self.0;
        let mut parts = Vec::new();
        parts.extend(
            schema
                .message()
                .and_then(|message| message.version())
                .map(|version| Part::Version(Some(version))),
        );
        if let Tag::Id(id) = schema.tag() {
            parts.push(Part::TypeId(id));
        }
        match schema.shape() {
            Shape::Struct(fields) => parts.extend(in_place(fields, 0)),
            Shape::Enum(_) => parts.push(Part::Choice),
            Shape::Versions(_) => parts.extend([Part::Version(None), Part::Choice]),
            Shape::Newtype(inner) => parts.push(Part::Field {
                key: VALUE_KEY,
                schema: inner.get(),
                tagged: true,
                since: 0,
            }),
            _ => parts.push(Part::Field { key: VALUE_KEY, schema, tagged: false, since: 0 }),
        }
        parts
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.gantt(), self.proto())
    }
}

impl Part {
    fn key(self) -> &'static str {
        match self {
            Part::Version(_) => "codecVersion",
            Part::TypeId(_) => "typeID",
            Part::Choice => VALUE_KEY,
            Part::Field { key, .. } => key,
        }
    }

    /// `parent` is what stands before a field's key in its path.
    fn formula(self, parent: &str) -> Formula {
        match self {
            Part::Version(_) => Formula::constant(2),
            Part::TypeId(_) => Formula::constant(4),
            Part::Choice => Formula::size_of(VALUE_KEY),
            Part::Field { key, schema, tagged, since: 0 } => {
                Formula::of(&format!("{parent}{key}"), schema, tagged)
            }
            Part::Field { key, .. } => Formula::size_of(&format!("{parent}{key}")),
        }
    }
}

fn in_place(fields: &'static [Field], since: u16) -> Vec<Part> {
    let parts = fields.iter().flat_map(|field| match field.flattened() {
        Some(inner) => in_place(inner, since.max(field.since())),
        None => vec![Part::Field {
            key: field.key(),
            schema: field.schema(),
            tagged: !field.is_untagged(),
            since: since.max(field.since()),
        }],
    });
    parts.collect()
}
