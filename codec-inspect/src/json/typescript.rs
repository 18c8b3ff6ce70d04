//! TypeScript's types for the JSON that `write.rs` makes. Each function here has a namesake in the
//! walk, and must give the type of what that one writes.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use avax_types::hint;
use codec_core::Tag;
use codec_core::schema::{Field, Schema, Shape};

use super::keys;
use crate::Inspector;
use crate::spec::{leaf_variants, reachable};
use crate::walk::{Selector, VALUE_KEY, nested_schema, split_version_word};

/// TypeScript declarations of the JSON of any number of types. `Display` writes them.
///
/// ```
/// use codec_core::Codec;
/// use codec_inspect::{Inspector, TypeScript};
///
/// #[derive(Codec)]
/// struct Gift {
///     amount: u64,
///     days: Vec<u16>,
/// }
///
/// let mut types = TypeScript::new();
/// assert_eq!(types.declare(&Inspector::of::<Gift>()), "Gift");
/// assert_eq!(types.to_string(), "export type Gift = { amount: string; days: number[] };\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct TypeScript {
    /// Each name with its type, outer types first.
    declarations: Vec<(String, String)>,
    /// The name of each type that has been met, by its [`identity`].
    names: HashMap<String, String>,
    alternatives: Vec<(&'static str, &'static Schema)>,
}

/// What an object has beside its members.
#[derive(Clone, Copy, Debug, Default)]
struct Around {
    head: Option<(Selector, &'static str)>,
    /// Whether it has an `id` where it stands inside another message.
    is_hashed: bool,
}

impl Around {
    fn through(self, schema: &Schema) -> Self {
        Around { is_hashed: self.is_hashed || schema.hint() == Some(hint::HASHED), ..self }
    }
}

impl TypeScript {
    /// No declarations yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares the type of `inspector`'s JSON and all that it is made of, and gives that type. Where
    /// two types share a name, the later one gets a number.
    pub fn declare(&mut self, inspector: &Inspector) -> String {
        self.alternatives.clone_from(&inspector.alternatives);
        self.value(inspector.schema, Around::default())
    }

    fn value(&mut self, schema: &'static Schema, around: Around) -> String {
        let Tag::Id(id) = schema.tag() else { return self.body(schema, around) };
        let head = Some((Selector::TypeId(id), schema.name()));
        self.object(schema, Around { head, ..around.through(schema) })
    }

    fn body(&mut self, schema: &'static Schema, around: Around) -> String {
        let (around, alone) = (around.through(schema), Around::default());
        match schema.shape() {
            Shape::Struct(_) => self.object(schema, around),
            Shape::Enum(_) | Shape::Versions(_) => {
                self.named(schema, around, |types| types.variants(schema, around))
            }
            Shape::Newtype(inner) => {
                self.named(schema, around, |types| types.value(inner.get(), around))
            }
            Shape::Boxed(inner) | Shape::NonZero(inner) => self.body(inner.get(), around),
            Shape::Array(element, _) | Shape::List(element) | Shape::Set(element) => {
                self.value(element.get(), alone) + "[]"
            }
            Shape::Map { key, value } => {
                let (key, value) = (self.value(key.get(), alone), self.value(value.get(), alone));
                format!("{{ key: {key}; {VALUE_KEY}: {value} }}[]")
            }
            Shape::Bool => "boolean".into(),
            Shape::Unsigned(..=4) | Shape::Signed(..=4) | Shape::VersionWord(_) => "number".into(),
            _ => "string".into(),
        }
    }

    fn variants(&mut self, schema: &Schema, around: Around) -> String {
        let each = leaf_variants(schema).into_iter().map(|(number, variant)| {
            let selector = variant.version().map_or(Selector::TypeId(number), Selector::Version);
            self.object(
                variant.payload(),
                Around { head: Some((selector, variant.name())), ..around },
            )
        });
        each.reduce(|union, next| format!("{union} | {next}")).unwrap_or("never".into())
    }

    fn object(&mut self, members: &'static Schema, around: Around) -> String {
        self.named(members, around, |types| {
            let mut all = Vec::new();
            if let Some((selector, name)) = around.head {
                let (key, number) = keys::of_selector(selector);
                all.push(member(key.beside(members), Presence::Always, number));
                all.push(member(keys::TYPE.beside(members), Presence::Always, quoted(name)));
            }
            match around.head {
                Some((Selector::Version(_), _)) if members.tag() != Tag::None => {
                    let value = types.value(members, Around::default());
                    all.push(member(VALUE_KEY, Presence::Always, value));
                }
                _ => types.members(members, Presence::Always, &mut all),
            }
            let id = || member(keys::ID.beside(members), Presence::Optional, "string");
            all.extend(around.is_hashed.then(id));
            format!("{{ {} }}", all.join("; "))
        })
    }

    fn members(&mut self, schema: &'static Schema, presence: Presence, all: &mut Vec<String>) {
        let value = match schema.shape() {
            Shape::Struct(fields) => {
                let word = split_version_word(fields).map(|(field, ..)| field.key());
                for field in fields {
                    let is_optional = field.since() > 0 || Some(field.key()) == word;
                    self.field(field, if is_optional { Presence::Optional } else { presence }, all);
                }
                return;
            }
            Shape::Boxed(inner) => return self.members(inner.get(), presence, all),
            Shape::Newtype(inner) => self.value(inner.get(), Around::default()),
            _ => self.body(schema, Around::default()),
        };
        all.push(member(VALUE_KEY, presence, value));
    }

    fn field(&mut self, field: &Field, presence: Presence, all: &mut Vec<String>) {
        let (schema, alone) = (field.schema(), Around::default());
        if field.flattened().is_some() {
            return self.members(schema, presence, all);
        }
        let own =
            if field.is_untagged() { self.body(schema, alone) } else { self.value(schema, alone) };
        all.push(member(field.key(), presence, own));
        let Some(declared) = nested_schema(field) else { return };
        let mut held = self.value(declared, alone);
        for (_, other) in self.alternatives.clone().iter().filter(|it| it.0 == declared.name()) {
            held = format!("{held} | {}", self.value(other, alone));
        }
        let key = [field.key(), keys::DECODED].concat();
        all.push(match schema.shape() {
            Shape::Encoded(_) => member(&key, Presence::Optional, held),
            _ => member(&key, presence, format_args!("({held} | null)[]")),
        });
    }

    /// The name of a type, which `define` gives the first time that it is met. The name is taken before
    /// that, since the type may contain itself.
    fn named(
        &mut self,
        schema: &'static Schema,
        around: Around,
        define: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let identity = identity(schema, around);
        if let Some(name) = self.names.get(&identity) {
            return name.clone();
        }
        let stem = identifier(around.head.map_or(schema.name(), |(_, name)| name));
        let (mut name, mut number) = (stem.clone(), 1);
        while self.declarations.iter().any(|(taken, _)| *taken == name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        let position = self.declarations.len();
        self.declarations.push((name.clone(), String::new()));
        self.names.insert(identity, name.clone());
        self.declarations[position].1 = define(self);
        name
    }
}

impl fmt::Display for TypeScript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.declarations
            .iter()
            .try_for_each(|(name, it)| writeln!(f, "export type {name} = {it};"))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Always,
    Optional,
}

fn member(key: &str, presence: Presence, of_type: impl fmt::Display) -> String {
    let is_plain = key.starts_with(|first: char| first.is_ascii_alphabetic())
        && key.chars().all(|letter| letter.is_ascii_alphanumeric());
    let mark = if presence == Presence::Optional { "?" } else { "" };
    format!("{}{mark}: {of_type}", if is_plain { key.into() } else { quoted(key) })
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// `name` as a type's name. TypeScript's own words all start in lower case.
fn identifier(name: &str) -> String {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    if name.starts_with(|first: char| first.is_ascii_uppercase()) {
        name
    } else {
        format!("Type{name}")
    }
}

/// What tells one type from another. A name may be shared, and one schema may have several addresses.
fn identity(schema: &'static Schema, around: Around) -> String {
    let parts: BTreeSet<_> = reachable(&[schema]).iter().map(|it| format!("{it:?}")).collect();
    format!("{around:?} {schema:?} {parts:?}")
}
