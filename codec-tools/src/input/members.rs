//! JSON, one level at a time. Leaving the rest unparsed keeps memory in step with the input.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::limits::MAX_LIST_ITEMS;
use crate::error::conceal::without_keys;
use crate::error::{Advice, Code, Failure, Result};

/// The keys and unparsed values of an object. A list's elements have empty keys.
pub(crate) struct Members<'j>(pub(crate) Vec<(Cow<'j, str>, &'j RawValue)>);

pub(crate) fn bad_json(error: serde_json::Error) -> Failure {
    let message = without_keys(&format!("the JSON cannot be read: {error}"));
    // The parser gives no other sign that a second document follows the first.
    let advice = message.contains("trailing characters").then_some(Advice::Lines);
    Code::BadJson.because(message).advising(advice)
}

pub(super) fn string(json: &RawValue) -> Option<Cow<'_, str>> {
    #[derive(Deserialize)]
    struct Text<'j>(#[serde(borrow)] Cow<'j, str>);
    serde_json::from_str(json.get()).ok().map(|Text(text)| text)
}

impl<'j> Members<'j> {
    pub(crate) fn of(json: &'j RawValue) -> Result<Self> {
        json.deserialize_any(Gather).map(Members).map_err(bad_json)
    }

    /// None unless `text` is one JSON object.
    pub(crate) fn of_object(text: &'j str) -> Option<Self> {
        let mut json = text.starts_with('{').then(|| serde_json::Deserializer::from_str(text))?;
        let members = json.deserialize_any(Gather).ok()?;
        json.end().ok().map(|()| Members(members))
    }

    pub(crate) fn get(&self, key: &str) -> Option<&'j RawValue> {
        self.0.iter().find(|(each, _)| each == key).map(|(_, json)| *json)
    }

    pub(super) fn string(&self, key: &str) -> Option<Cow<'j, str>> {
        string(self.get(key)?)
    }
}

struct Gather;

fn gather<T, E: Error>(
    mut next: impl FnMut() -> Result<Option<T>, E>,
    limit: usize,
) -> Result<Vec<T>, E> {
    let members: Vec<_> =
        std::iter::from_fn(|| next().transpose()).take(limit + 1).collect::<Result<_, _>>()?;
    match members.len() > limit {
        true => Err(E::custom(format_args!("it has more than {limit} members"))),
        false => Ok(members),
    }
}

impl<'j> Visitor<'j> for Gather {
    type Value = Vec<(Cow<'j, str>, &'j RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_seq<A: SeqAccess<'j>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        gather(|| Ok(list.next_element()?.map(|element| ("".into(), element))), MAX_LIST_ITEMS)
    }

    fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        // `JSON.stringify` writes a `Uint8Array` as an object with a member for each byte.
        gather(|| object.next_entry(), avax_types::MAX_NETWORK_MESSAGE_SIZE + 4)
    }
}
