//! Parsed JSON. Unlike `serde_json::Value` it keeps repeated keys, so that they can be refused, and
//! it is bounded in size.

use std::borrow::Cow;
use std::cell::Cell;
use std::{fmt, iter, mem};

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::JsonError;

/// How deep JSON's objects and lists may nest.
pub const MAX_JSON_DEPTH: usize = 512;
/// The most values in one JSON document: 11 times as many as the mainnet genesis has.
pub const MAX_JSON_VALUES: usize = 6_000_000;

/// Every value of a JSON text, in the text's order. They share one vector because allocating and
/// freeing each list and object is slow.
pub(super) struct Document<'j>(Vec<Entry<'j>>);

pub(super) enum Tree<'j> {
    Null,
    Bool(bool),
    Unsigned(u64),
    Negative(i64),
    /// A number with a fraction or an exponent, or one too large to be exact.
    Inexact(f64),
    String(Cow<'j, str>),
    List(Children),
    Object(Children),
}

/// Where the values directly inside a list or an object are in their [`Document`].
#[derive(Clone, Copy)]
pub(super) struct Children {
    first: usize,
    pub(super) count: usize,
}

pub(super) struct Entry<'j> {
    /// Empty unless the value is in an object.
    pub(super) key: Cow<'j, str>,
    pub(super) value: Tree<'j>,
    /// How many of the entries after this one are inside its value, at any depth.
    descendants: u32,
    /// Whether the reader has taken it.
    pub(super) is_used: Cell<bool>,
}

impl<'j> Document<'j> {
    pub(super) fn parse(json: &'j str) -> Result<Self, JsonError> {
        let mut parser = serde_json::Deserializer::from_str(json);
        parser.disable_recursion_limit();
        let parsed = Self::deserialize(&mut parser).and_then(|it| parser.end().map(|()| it));
        parsed.map_err(|error| JsonError::new(format_args!("the JSON cannot be read: {error}")))
    }

    pub(super) fn root(&self) -> &Tree<'j> {
        &self.0[0].value
    }

    pub(super) fn entries(&self, children: Children) -> impl Iterator<Item = &Entry<'j>> {
        let mut index = children.first;
        let next = move || {
            let entry = &self.0[index];
            index += 1 + entry.descendants as usize;
            entry
        };
        iter::repeat_with(next).take(children.count)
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
            // `serde_json` has a float printer already, and the standard one is 20 KB more.
            Tree::Inexact(number) => match serde_json::Number::from_f64(*number) {
                Some(number) => write!(f, "the inexact number {number}"),
                None => f.write_str("a number that is not finite"),
            },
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

impl Serialize for Document<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Subtree(self, self.root()).serialize(serializer)
    }
}

/// A value, with the document that holds its children.
struct Subtree<'t>(&'t Document<'t>, &'t Tree<'t>);

impl Serialize for Subtree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Subtree(document, tree) = *self;
        match tree {
            Tree::Null => serializer.serialize_unit(),
            Tree::Bool(value) => value.serialize(serializer),
            Tree::Unsigned(number) => number.serialize(serializer),
            Tree::Negative(number) => number.serialize(serializer),
            Tree::Inexact(number) => number.serialize(serializer),
            Tree::String(text) => text.serialize(serializer),
            Tree::List(items) => serializer
                .collect_seq(document.entries(*items).map(|each| Subtree(document, &each.value))),
            Tree::Object(entries) => serializer.collect_map(
                document.entries(*entries).map(|each| (&each.key, Subtree(document, &each.value))),
            ),
        }
    }
}

impl<'j> Deserialize<'j> for Document<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        // Most transactions have fewer values than this, and so need only one allocation.
        let entries = Vec::with_capacity(128);
        let mut builder = Builder { entries, key: Cow::default(), depth: 0 };
        builder.deserialize(deserializer)?;
        Ok(Document(builder.entries))
    }
}

struct Builder<'j> {
    entries: Vec<Entry<'j>>,
    /// The key of the next value.
    key: Cow<'j, str>,
    depth: usize,
}

impl<'j> Builder<'j> {
    // Inlined so that the value is built in its entry and not copied there.
    #[inline(always)]
    fn push<E: de::Error>(&mut self, value: Tree<'j>) -> Result<(), E> {
        self.entries.try_reserve(1).map_err(|_| E::custom("it does not fit in memory"))?;
        let key = mem::take(&mut self.key);
        self.entries.push(Entry { key, value, descendants: 0, is_used: Cell::new(false) });
        Ok(())
    }

    /// Adds a list or an object. `read_child` adds one of its values, or gives `None` at its end.
    fn push_parent<E: de::Error>(
        &mut self,
        kind: fn(Children) -> Tree<'j>,
        mut read_child: impl FnMut(&mut Self) -> Result<Option<()>, E>,
    ) -> Result<(), E> {
        // The parent's entry comes first, and is filled in once its children are counted.
        self.push(Tree::Null)?;
        let mut children = Children { first: self.entries.len(), count: 0 };
        self.depth += 1;
        while read_child(self)?.is_some() {
            children.count += 1;
        }
        self.depth -= 1;
        let descendants = self.entries.len() - children.first;
        let parent = &mut self.entries[children.first - 1];
        parent.value = kind(children);
        parent.descendants = descendants.try_into().expect("MAX_JSON_VALUES fits in 32 bits");
        Ok(())
    }
}

impl<'j> DeserializeSeed<'j> for &mut Builder<'j> {
    type Value = ();

    fn deserialize<D: Deserializer<'j>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.depth > MAX_JSON_DEPTH {
            return Err(de::Error::custom(format_args!(
                "it nests deeper than the limit of {MAX_JSON_DEPTH}"
            )));
        }
        if self.entries.len() >= MAX_JSON_VALUES {
            return Err(de::Error::custom(format_args!(
                "it has more values than the limit of {MAX_JSON_VALUES}"
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'j> de::Visitor<'j> for &mut Builder<'j> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.push(Tree::Null)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.push(Tree::Bool(value))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.push(Tree::Unsigned(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.push(number.try_into().map_or(Tree::Negative(number), Tree::Unsigned))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.push(Tree::Inexact(number))
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'j str) -> Result<(), E> {
        self.push(Tree::String(text.into()))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.push(Tree::String(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'j>>(self, mut list: A) -> Result<(), A::Error> {
        self.push_parent(Tree::List, |builder| list.next_element_seed(builder))
    }

    fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<(), A::Error> {
        self.push_parent(Tree::Object, |builder| {
            let Some(Key(key)) = object.next_key()? else { return Ok(None) };
            builder.key = key;
            object.next_value_seed(builder).map(Some)
        })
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
