//! Taking values out of parsed JSON, with errors that say what was expected.

use std::fmt::Display;

use codec_core::schema::{Field, Schema, Variant};

use super::JsonError;
use super::keys::{self, AddedKey};
use super::tree::{Children, Document, Entry, Excerpt, Tree};

pub(super) type Read<T = ()> = Result<T, JsonError>;

/// An object, and which of its keys have been used.
pub(super) struct Object<'t> {
    document: &'t Document<'t>,
    children: Children,
    /// How many entries are not yet taken, which spares `finish` a search.
    unused: usize,
}

impl<'t> Object<'t> {
    pub(super) fn new(document: &'t Document<'t>, tree: &Tree<'_>) -> Read<Self> {
        let Tree::Object(children) = *tree else { return Err(expected("an object", tree)) };
        Ok(Object { document, children, unused: children.count })
    }

    fn entries(&self) -> impl Iterator<Item = &'t Entry<'t>> + use<'t> {
        self.document.entries(self.children)
    }

    fn get(&self, key: &str) -> Option<&'t Tree<'t>> {
        self.entries().find(|each| each.key == key).map(|each| &each.value)
    }

    /// Fails for this `reason` if the object has a key of `field`.
    pub(super) fn refuse(&self, field: &Field, reason: &dyn Display) -> Read {
        match (field.flattened(), self.get(field.key())) {
            (Some(inner), _) => inner.iter().try_for_each(|field| self.refuse(field, reason)),
            (None, Some(_)) => Err(JsonError::new(reason).in_field(field.key())),
            (None, None) => Ok(()),
        }
    }

    pub(super) fn take(&mut self, key: &str) -> Read<Option<&'t Tree<'t>>> {
        let mut matches = self.entries().filter(|each| each.key == key);
        let Some(entry) = matches.next() else { return Ok(None) };
        if !entry.is_used.replace(true) {
            self.unused -= 1;
        }
        match matches.next() {
            Some(_) => Err(JsonError::new("the key is given twice").in_field(key)),
            None => Ok(Some(&entry.value)),
        }
    }

    pub(super) fn field(&mut self, key: &str, read: impl FnOnce(&'t Tree<'t>) -> Read) -> Read {
        let result =
            self.take(key)?.map_or_else(|| Err(JsonError::new("the key is missing")), read);
        result.map_err(|error| error.in_field(key))
    }

    pub(super) fn finish(self) -> Read {
        if self.unused == 0 {
            return Ok(());
        }
        match self.entries().find(|each| !each.is_used.get()) {
            Some(Entry { key, .. }) => {
                Err(JsonError::new(format_args!("unknown key {}", Excerpt(key))))
            }
            None => Ok(()),
        }
    }

    /// The variant that the type ID or version names, or failing that the `"type"`.
    pub(super) fn choose<'v>(
        &self,
        key: AddedKey,
        variants: &[(u32, &'v Variant)],
    ) -> Read<(u32, &'v Variant)> {
        let given = |key: AddedKey| self.get(key.escaped).or(self.get(key.plain));
        let (key, tree, by_name) = if let Some(tree) = given(key) {
            (key, tree, false)
        } else if let Some(tree) = given(keys::TYPE) {
            (keys::TYPE, tree, true)
        } else {
            return Err(JsonError::new(format_args!("it needs {:?} or \"type\"", key.plain)));
        };
        let wanted = whole_number(tree);
        let mut found = variants.iter().filter(|(number, variant)| match by_name {
            true => is_name(tree, variant.name()),
            false => wanted == Some((*number).into()),
        });
        match (found.next(), found.next()) {
            (Some(chosen), None) => Ok(*chosen),
            _ => {
                let known: Vec<_> = variants
                    .iter()
                    .map(|(number, variant)| format!("{number} {}", variant.name()))
                    .collect();
                Err(expected(format_args!("just one of {}", known.join(", ")), tree)
                    .in_field(key.plain))
            }
        }
    }

    /// Uses up the keys that name the object's type, and checks that they agree with it.
    pub(super) fn confirm(
        &mut self,
        key: AddedKey,
        number: u32,
        name: &str,
        members: &Schema,
    ) -> Read {
        let (number_key, name_key) = (key.beside(members), keys::TYPE.beside(members));
        match (self.take(number_key)?, self.take(name_key)?) {
            (None, None) => {
                Err(JsonError::new(format_args!("it needs {number_key:?} or {name_key:?}")))
            }
            (Some(tree), _) if whole_number(tree) != Some(number.into()) => {
                Err(expected(number, tree).in_field(number_key))
            }
            (_, Some(tree)) if !is_name(tree, name) => {
                Err(expected(format_args!("{name:?}, as {number_key} is {number}"), tree)
                    .in_field(name_key))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn whole_number(tree: &Tree<'_>) -> Option<i128> {
    match tree {
        Tree::Unsigned(number) => Some((*number).into()),
        Tree::Negative(number) => Some((*number).into()),
        // Nearly every number fits a `u64`, which parses faster than an `i128`.
        Tree::String(text) => text.parse::<u64>().map(i128::from).or_else(|_| text.parse()).ok(),
        _ => None,
    }
}

fn is_name(tree: &Tree<'_>, name: &str) -> bool {
    matches!(tree, Tree::String(text) if text == name)
}

pub(super) fn expected(what: impl Display, found: &Tree<'_>) -> JsonError {
    JsonError::new(format_args!("expected {what}, found {found}"))
}
