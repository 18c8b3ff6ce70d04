//! JSON in which every key counts.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::keyed::Members;
use super::{MAX_CODE_SIZE, MAX_LIST_ITEMS};
use crate::error::{Failure, Result};

/// The keys of `text`, if it is an object.
pub(crate) fn keys_of(text: &str) -> Option<Vec<String>> {
    let json = text.starts_with('{').then(|| serde_json::from_str(text).ok())??;
    Some(Members::of(json).ok()?.0.into_iter().map(|(key, _)| key.into()).collect())
}

/// The keys of the object under `key`, if `text` is an object that has one there.
pub(crate) fn keys_under(text: &str, key: &str) -> Option<Vec<String>> {
    let members = Members::of(serde_json::from_str(text).ok()?).ok()?;
    keys_of(members.0.iter().find(|(each, _)| each == key)?.1.get())
}

/// Like `serde_json`'s own parser, which would keep the last of two values under one key.
pub(crate) fn parse_json(text: &str) -> Result<Value, serde_json::Error> {
    // A value in memory is many times its text.
    if text.len() > 4 * MAX_CODE_SIZE
        || memchr::memchr_iter(b',', text.as_bytes()).nth(5 * MAX_LIST_ITEMS).is_some()
    {
        return Err(Error::custom("it is over the limit of 64 MiB or 500,000 values"));
    }
    serde_json::from_str(text).map(|Strict(value)| value)
}

pub(crate) fn string<'j>(path: &str, json: &'j Value, what: &str) -> Result<&'j str> {
    json.as_str().ok_or_else(|| Failure::at(path, format_args!("it must be {what}, in a string")))
}

/// A decimal string or an exact number. `eth_baseFee` gives hex.
pub(crate) fn number<N: TryFrom<u64>>(path: &str, json: &Value) -> Result<N> {
    let written = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    };
    let number =
        json.as_u64().or_else(|| written(json.as_str()?)).and_then(|number| number.try_into().ok());
    number.ok_or_else(|| {
        Failure::at(
            path,
            format_args!("it must be a whole number of at most {} bits", 8 * size_of::<N>()),
        )
    })
}

/// What to add to the message about JSON that does not parse.
pub(crate) fn json_advice(error: &serde_json::Error) -> &'static str {
    match error.to_string().starts_with("trailing characters") {
        true => "; for a document on each line, add --lines",
        false => "",
    }
}

struct Strict(Value);

impl<'j> Deserialize<'j> for Strict {
    fn deserialize<D: Deserializer<'j>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_any(Strict(Value::Null)).map(Strict)
    }
}

macro_rules! scalars {
    ($($method:ident($type:ty)),*) => {
        $(fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        })*
    };
}

impl<'j> Visitor<'j> for Strict {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    scalars!(visit_bool(bool), visit_u64(u64), visit_i64(i64), visit_f64(f64), visit_str(&str));

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'j>>(self, mut list: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| list.next_element().transpose())
            .map(|each| each.map(|Strict(value)| value))
            .collect()
    }

    fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<Value, A::Error> {
        let mut members = Map::new();
        while let Some((key, Strict(value))) = object.next_entry::<String, _>()? {
            if members.contains_key(&key) {
                return Err(Error::custom(format_args!("the key {key:.100} is there twice")));
            }
            members.insert(key, value);
        }
        Ok(members.into())
    }
}
