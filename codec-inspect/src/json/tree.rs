//! Parsed JSON. Unlike `serde_json::Value` it keeps repeated keys, so that they can be refused, and
//! it is bounded in size.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::TryReserveError;
use std::{fmt, mem};

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::JsonError;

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
    Object(Box<[Entry<'j>]>),
}

pub(super) struct Entry<'j> {
    pub(super) key: Cow<'j, str>,
    pub(super) value: Tree<'j>,
    /// Whether the reader has taken it.
    pub(super) is_used: Cell<bool>,
}

impl<'j> Tree<'j> {
    pub(super) fn parse(json: &'j str) -> Result<Self, JsonError> {
        let mut parser = serde_json::Deserializer::from_str(json);
        parser.disable_recursion_limit();
        let tree = Tree::deserialize(&mut parser).and_then(|tree| parser.end().map(|()| tree));
        tree.map_err(|error| JsonError::new(format_args!("the JSON cannot be read: {error}")))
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
            Tree::Object(entries) => {
                serializer.collect_map(entries.iter().map(|each| (&each.key, &each.value)))
            }
        }
    }
}

impl<'j> Deserialize<'j> for Tree<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        Builder { depth: 0, values: 0, items: Vec::new(), entries: Vec::with_capacity(16) }
            .deserialize(deserializer)
    }
}

struct Builder<'j> {
    depth: usize,
    values: usize,
    // The contents of the lists and objects that are open, so that each is allocated once.
    items: Vec<Tree<'j>>,
    entries: Vec<Entry<'j>>,
}

impl<'j> DeserializeSeed<'j> for &mut Builder<'j> {
    type Value = Tree<'j>;

    fn deserialize<D: Deserializer<'j>>(self, deserializer: D) -> Result<Tree<'j>, D::Error> {
        if self.depth > MAX_JSON_DEPTH {
            return Err(de::Error::custom(format_args!(
                "it nests deeper than the limit of {MAX_JSON_DEPTH}"
            )));
        }
        if self.values >= MAX_JSON_VALUES {
            return Err(de::Error::custom(format_args!(
                "it has more values than the limit of {MAX_JSON_VALUES}"
            )));
        }
        self.values += 1;
        deserializer.deserialize_any(self)
    }
}

impl<'j> de::Visitor<'j> for &mut Builder<'j> {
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
        let start = self.items.len();
        self.depth += 1;
        while let Some(item) = list.next_element_seed(&mut *self)? {
            push(&mut self.items, item)?;
        }
        self.depth -= 1;
        take_from(start, &mut self.items).map(Tree::List)
    }

    fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<Tree<'j>, A::Error> {
        let start = self.entries.len();
        self.depth += 1;
        while let Some(Key(key)) = object.next_key()? {
            let value = object.next_value_seed(&mut *self)?;
            push(&mut self.entries, Entry { key, value, is_used: Cell::new(false) })?;
        }
        self.depth -= 1;
        take_from(start, &mut self.entries).map(Tree::Object)
    }
}

struct Key<'j>(Cow<'j, str>);

impl<'j> Deserialize<'j> for Key<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        struct Text;

        impl<'j> de::Visitor<'j> for Text {
            type Value = Key<'j>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string as a key")
            }

            fn visit_borrowed_str<E>(self, text: &'j str) -> Result<Key<'j>, E> {
                Ok(Key(text.into()))
            }

            fn visit_str<E>(self, text: &str) -> Result<Key<'j>, E> {
                Ok(Key(text.to_owned().into()))
            }
        }
        deserializer.deserialize_any(Text)
    }
}

fn take_from<T, E: de::Error>(start: usize, open: &mut Vec<T>) -> Result<Box<[T]>, E> {
    // A long one keeps its memory, and what is before it moves.
    if open.len() - start > start.max(1024) {
        let before = open.drain(..start).collect();
        return Ok(mem::replace(open, before).into());
    }
    let mut taken = Vec::new();
    taken.try_reserve_exact(open.len() - start).map_err(out_of_memory)?;
    taken.extend(open.drain(start..));
    Ok(taken.into())
}

fn out_of_memory<E: de::Error>(_: TryReserveError) -> E {
    E::custom("it does not fit in memory")
}

fn push<T, E: de::Error>(items: &mut Vec<T>, item: T) -> Result<(), E> {
    items.try_reserve(1).map_err(out_of_memory)?;
    items.push(item);
    Ok(())
}
