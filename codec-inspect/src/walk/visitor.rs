//! What a walk tells its visitor.

use avax_types::Id;
use codec_core::schema::{Field, Hint, Schema};

use crate::scope::Scope;

/// What a visitor wants done with a field of bytes that holds another message.
#[derive(PartialEq)]
pub(crate) enum Nested {
    Ignore,
    /// Visit the message in place of the bytes.
    InPlace,
    /// Visit the bytes, and then the message under [`Step::Decoded`].
    Beside,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Field(&'static str),
    /// The key `value`, which JSON has and paths do not.
    Value,
    Index(usize),
    Decoded(&'static str),
}

/// What an object starts with.
#[derive(Clone, Copy)]
pub(crate) struct Head<'a> {
    pub(crate) selector: Selector,
    pub(crate) name: &'static str,
    pub(crate) bytes: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Selector {
    TypeId(u32),
    Version(u16),
}

/// What stands before a value and is no part of it.
#[derive(Clone, Copy)]
pub(crate) enum Prefix {
    Version(u16),
    /// What announces a version word.
    Marker,
    Count(usize),
    Length(usize),
}

pub(crate) struct Leaf<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) value: Scalar<'a>,
    pub(crate) labels: Labels,
}

#[derive(Clone, Copy)]
pub(crate) enum Scalar<'a> {
    Bool(bool),
    Integer(i128),
    Text(&'a str),
    Bytes,
}

/// What the field and the newtypes around a leaf say about it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Labels {
    pub(crate) key: &'static str,
    pub(crate) field_hint: Option<Hint>,
    pub(crate) type_hint: Option<Hint>,
    pub(crate) type_name: Option<&'static str>,
    /// The value is a message inside another, whose ID is its hash under this codec version.
    pub(super) hashed_version: Option<u16>,
}

impl Labels {
    pub(crate) fn of(field: &Field) -> Self {
        Labels { key: field.key(), field_hint: field.hint(), ..Labels::default() }
    }

    pub(crate) fn through(self, schema: &Schema) -> Self {
        Labels { type_hint: self.type_hint.or(schema.hint()), ..self }
    }

    pub(super) fn of_element(self) -> Self {
        Labels { field_hint: self.field_hint, ..Labels::default() }
    }
}

#[expect(unused_variables, reason = "the defaults do nothing")]
pub(crate) trait Visitor<'a> {
    fn nested(&self) -> Nested {
        Nested::Ignore
    }
    /// Whether to read on into a list that the input is too short for, to show what is there.
    fn reads_cut_lists(&self) -> bool {
        false
    }

    fn enter(&mut self, step: Step) {}
    fn leave(&mut self) {}
    fn open_object(&mut self, head: Option<Head<'a>>, members: &Schema) {}
    fn close_object(&mut self, id: Option<&dyn Fn() -> Id>, members: &Schema) {}
    fn open_list(&mut self) {}
    fn close_list(&mut self) {}
    fn prefix(&mut self, prefix: Prefix, bytes: &'a [u8]) {}
    fn leaf(&mut self, leaf: &Leaf<'a>, scope: &Scope<'_>) {}
    /// An element of a list of nested messages that does not decode.
    fn nothing(&mut self) {}
    /// Ends the walk early, with an error that means nothing.
    fn is_done(&self) -> bool {
        false
    }
}
