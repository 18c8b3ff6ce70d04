//! Parsed JSON. Unlike `serde_json::Value` it keeps repeated keys, so that they can be refused, and
//! it is bounded in size.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// How deep JSON's objects and lists may nest.
pub const MAX_JSON_DEPTH: usize = 512;
/// The most values in one JSON document: 11 times as many as the mainnet genesis has.
pub const MAX_JSON_VALUES: usize = 6_000_000;

pub(super) enum Tree<'j> {
    Null,
    Bool(bool),
    Unsigned(u64),
    Negative(i64),
    /// A number with a fraction or an exponent, or one too large to be exact.
    Inexact(f64),
    String(Cow<'j, str>),
    List(Box<[Tree<'j>]>),
    Object(Box<[(Cow<'j, str>, Tree<'j>)]>),
}

impl<'j> Tree<'j> {
    pub(super) fn parse(json: &'j str) -> serde_json::Result<Self> {
        let mut parser = serde_json::Deserializer::from_str(json);
        parser.disable_recursion_limit();
        let tree = Tree::deserialize(&mut parser)?;
        parser.end().map(|()| tree)
    }
}

/// As an error message shows it.
impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Null => f.write_str("null"),
            Tree::Bool(value) => value.fmt(f),
            Tree::Unsigned(number) => number.fmt(f),
            Tree::Negative(number) => number.fmt(f),
            Tree::Inexact(number) => write!(f, "the inexact number {number:?}"),
            Tree::String(text) => Excerpt(text).fmt(f),
            Tree::List(_) => f.write_str("a list"),
            Tree::Object(_) => f.write_str("an object"),
        }
    }
}

/// The start of a user's text, quoted and escaped.
pub(super) struct Excerpt<'a>(pub(super) &'a str);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(80) {
            Some((end, _)) => write!(f, "{:?}…", &self.0[..end]),
            None => write!(f, "{:?}", self.0),
        }
    }
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Tree::Null => serializer.serialize_unit(),
            Tree::Bool(value) => value.serialize(serializer),
            Tree::Unsigned(number) => number.serialize(serializer),
            Tree::Negative(number) => number.serialize(serializer),
            Tree::Inexact(number) => number.serialize(serializer),
            Tree::String(text) => text.serialize(serializer),
            Tree::List(items) => items.serialize(serializer),
            Tree::Object(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
        }
    }
}

impl<'j> Deserialize<'j> for Tree<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        Budget { depth: 0, values: &Cell::new(0) }.deserialize(deserializer)
    }
}

#[derive(Clone, Copy)]
struct Budget<'a> {
    depth: usize,
    values: &'a Cell<usize>,
}

impl Budget<'_> {
    fn inner(self) -> Self {
        Budget { depth: self.depth + 1, ..self }
    }
}

impl<'j> DeserializeSeed<'j> for Budget<'_> {
    type Value = Tree<'j>;

    fn deserialize<D: Deserializer<'j>>(self, deserializer: D) -> Result<Tree<'j>, D::Error> {
        if self.depth > MAX_JSON_DEPTH {
            return Err(de::Error::custom(format_args!(
                "it nests deeper than the limit of {MAX_JSON_DEPTH}"
            )));
        }
        if self.values.replace(self.values.get() + 1) >= MAX_JSON_VALUES {
            return Err(de::Error::custom(format_args!(
                "it has more values than the limit of {MAX_JSON_VALUES}"
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'j> de::Visitor<'j> for Budget<'_> {
    type Value = Tree<'j>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Tree<'j>, E> {
        Ok(Tree::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Tree<'j>, E> {
        Ok(Tree::Bool(value))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Tree<'j>, E> {
        Ok(Tree::Unsigned(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Tree<'j>, E> {
        Ok(number.try_into().map_or(Tree::Negative(number), Tree::Unsigned))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Tree<'j>, E> {
        Ok(Tree::Inexact(number))
    }

    fn visit_borrowed_str<E>(self, text: &'j str) -> Result<Tree<'j>, E> {
        Ok(Tree::String(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Tree<'j>, E> {
        Ok(Tree::String(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'j>>(self, mut list: A) -> Result<Tree<'j>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.inner())? {
            push(&mut items, item)?;
        }
        Ok(Tree::List(items.into()))
    }

    fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<Tree<'j>, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) =
            object.next_key_seed(Budget { values: &Cell::new(0), ..self.inner() })?
        {
            let Tree::String(key) = key else {
                return Err(de::Error::custom("a key must be a string"));
            };
            push(&mut entries, (key, object.next_value_seed(self.inner())?))?;
        }
        Ok(Tree::Object(entries.into()))
    }
}

fn push<T, E: de::Error>(items: &mut Vec<T>, item: T) -> Result<(), E> {
    items.try_reserve(1).map_err(|_| E::custom("it does not fit in memory"))?;
    items.push(item);
    Ok(())
}
