//! The keys that JSON adds to a type's own.

use codec_core::schema::{Field, Schema, Shape};

use crate::walk::Selector;

/// A key, and how it is spelled in an object whose type has a field of that name.
#[derive(Clone, Copy)]
pub(super) struct AddedKey {
    pub(super) plain: &'static str,
    pub(super) escaped: &'static str,
}

pub(super) const TYPE_ID: AddedKey = AddedKey { plain: "typeID", escaped: "@typeID" };
pub(super) const TYPE: AddedKey = AddedKey { plain: "type", escaped: "@type" };
pub(super) const VERSION: AddedKey = AddedKey { plain: "version", escaped: "@version" };
pub(super) const ID: AddedKey = AddedKey { plain: "id", escaped: "@id" };

/// What follows a field's key in the key of its nested message.
pub(super) const DECODED: &str = "Decoded";

/// The key and the number of an object's type ID or version.
pub(super) fn of_selector(selector: Selector) -> (AddedKey, u32) {
    match selector {
        Selector::TypeId(id) => (TYPE_ID, id),
        Selector::Version(version) => (VERSION, version.into()),
    }
}

impl AddedKey {
    pub(super) fn beside(self, members: &Schema) -> &'static str {
        match members.shape() {
            Shape::Boxed(inner) => self.beside(inner.get()),
            Shape::Struct(fields) if has_key(fields, self.plain) => self.escaped,
            _ => self.plain,
        }
    }
}

fn has_key(fields: &[Field], key: &str) -> bool {
    fields.iter().any(|field| match field.flattened() {
        Some(inner) => has_key(inner, key),
        None => field.key() == key,
    })
}
