//! JSON in which every key counts.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::limits::{MAX_CODE_SIZE, MAX_LIST_ITEMS};
use super::members::bad_json;
use crate::error::{Code, Result};

/// Each object of `text`, if several stand one after another, as in a file that replies were
/// appended to. The last is an error if the text does not end with a whole one.
pub(crate) fn documents(text: &str) -> Option<Vec<Result<&str>>> {
    let mut stream = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let first = text.starts_with('{').then(|| stream.next()?.ok())??;
    text[stream.byte_offset()..].trim_start().starts_with('{').then_some(())?;
    let all = [Ok(first)].into_iter().chain(stream).take(MAX_LIST_ITEMS + 1);
    let all: Vec<_> = all.map(|each| each.map(RawValue::get).map_err(bad_json)).collect();
    (all.len() <= MAX_LIST_ITEMS).then_some(all)
}

/// Like `serde_json`'s own parser, which would keep the last of two values under one key.
pub(crate) fn parse(text: &str) -> Result<Value> {
    // A value in memory is many times its text.
    if text.len() > 4 * MAX_CODE_SIZE
        || memchr::memchr_iter(b',', text.as_bytes()).nth(5 * MAX_LIST_ITEMS).is_some()
    {
        return Code::TooLarge.fail("the JSON is over the limit of 64 MiB or 500,000 values");
    }
    serde_json::from_str(text).map(|Strict(value)| value).map_err(bad_json)
}

pub(crate) fn string<'j>(path: &str, json: &'j Value, what: &str) -> Result<&'j str> {
    json.as_str()
        .ok_or_else(|| Code::BadValue.at(path, format_args!("it must be {what}, in a string")))
}

/// Reads each element of a list.
pub(crate) fn each<T>(
    path: &str,
    json: &Value,
    mut read: impl FnMut(&str, &Value) -> Result<T>,
) -> Result<Vec<T>> {
    let list = json.as_array().ok_or_else(|| Code::BadValue.at(path, "it must be a list"))?;
    list.iter()
        .enumerate()
        .map(|(index, element)| read(&format!("{path}[{index}]"), element))
        .collect()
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
        Code::BadValue.at(
            path,
            format_args!("it must be a whole number of at most {} bits", 8 * size_of::<N>()),
        )
    })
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
