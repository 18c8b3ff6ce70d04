//! Serializers for values that JSON holds as strings: IDs, and numbers that JavaScript would round.

use std::fmt::Display;

use serde::Serializer;

pub(super) fn text<S: Serializer>(value: &impl Display, json: S) -> Result<S::Ok, S::Error> {
    json.collect_str(value)
}

pub(super) fn optional<S: Serializer>(
    value: &Option<impl Display>,
    json: S,
) -> Result<S::Ok, S::Error> {
    match value {
        Some(value) => json.collect_str(value),
        None => json.serialize_none(),
    }
}

pub(super) fn each<S: Serializer>(values: &[impl Display], json: S) -> Result<S::Ok, S::Error> {
    json.collect_seq(values.iter().map(ToString::to_string))
}
