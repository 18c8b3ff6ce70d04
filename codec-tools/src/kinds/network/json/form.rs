//! How each kind of value in a network is written as JSON, and read back.

use std::fmt::Display;
use std::time::Duration;

use avax_types::signing::HashForm;
use avax_types::{
    Activation, Avax, ChainLetters, Complexity, Gas, GasPrice, GasWeights, Hrp, Id, NetworkId,
    Symbol, TypeFees,
};
use serde_json::Value;

use crate::error::conceal::excerpt;
use crate::error::{Code, Failure, Result};
use crate::input::json::{number, string};
use crate::input::notation::timestamp;

/// A value that has a JSON form.
pub(super) trait Form: Sized + Clone {
    fn write(&self) -> Value;

    /// Reads `json`, which stands at `path`. An object takes the keys that it lacks from `like`.
    fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self>;

    /// The value of a key that is left out when nothing gives it, unless that is an error.
    fn absent() -> Option<Self> {
        None
    }
}

/// Implements [`Form`] for a struct, from any value of it and the key of each field.
macro_rules! object {
    ($type:ty, $any:expr, { $($key:literal: $field:ident),* $(,)? }) => {
        impl Form for $type {
            fn write(&self) -> Value {
                serde_json::json!({$($key: Form::write(&self.$field)),*})
            }

            fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self> {
                form::only_keys(path, json, &[$($key),*])?;
                // These structs cannot be built whole outside their crate.
                let mut value = $any;
                $(value.$field = member(path, json, $key, like.map(|like| &like.$field))?;)*
                Ok(value)
            }
        }
    };
}
pub(super) use object;

pub(super) fn join(path: &str, key: &str) -> String {
    if path.is_empty() { key.into() } else { format!("{path}.{key}") }
}

pub(super) fn fault(path: &str, problem: impl Display) -> Failure {
    if path.is_empty() { Code::BadValue.because(problem) } else { Code::BadValue.at(path, problem) }
}

/// Requires that `json` is an object with no other keys than `keys`.
pub(super) fn only_keys(path: &str, json: &Value, keys: &[&str]) -> Result<()> {
    let listed = || keys.join(", ");
    let Some(members) = json.as_object() else {
        return Err(fault(path, format_args!("it must be an object with the keys {}", listed())));
    };
    match members.keys().find(|key| !keys.contains(&key.as_str())) {
        Some(key) => Err(Code::BadValue.at(
            join(path, &excerpt(key, 100)),
            format_args!("there is no such key here, only {}", listed()),
        )),
        None => Ok(()),
    }
}

/// The value under `key` of the object `json`, or else `like`.
pub(super) fn member<T: Form>(path: &str, json: &Value, key: &str, like: Option<&T>) -> Result<T> {
    let path = join(path, key);
    match json.get(key) {
        Some(json) => T::read(&path, json, like),
        None => (like.cloned().or_else(T::absent)).ok_or_else(|| Failure::missing_key(path)),
    }
}

impl<T: Form> Form for Option<T> {
    fn write(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::write)
    }

    fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self> {
        (!json.is_null()).then(|| T::read(path, json, like.and_then(Option::as_ref))).transpose()
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

/// Implements [`Form`] for types that are one JSON value, from how each is written and read.
macro_rules! scalars {
    ($($type:ty: $write:expr, $read:expr;)*) => {$(
        impl Form for $type {
            fn write(&self) -> Value {
                let write: fn(&Self) -> Value = $write;
                write(self)
            }

            fn read(path: &str, json: &Value, _: Option<&Self>) -> Result<Self> {
                let read: fn(&str, &Value) -> Result<Self> = $read;
                read(path, json)
            }
        }
    )*};
}

// As in a transaction's JSON, a 64-bit integer is a string, which JavaScript cannot round.
scalars! {
    u8: |it| (*it).into(), number;
    u32: |it| (*it).into(), number;
    usize: |it| (*it).into(), number;
    u64: shown, number;
    NetworkId: |it| it.0.into(), |path, json| number(path, json).map(NetworkId);
    Avax: |it| shown(&it.0), |path, json| number(path, json).map(Avax);
    Gas: shown, |path, json| number(path, json).map(Gas);
    GasPrice: |it| shown(&it.0), |path, json| number(path, json).map(GasPrice);
    Duration: |it| shown(&it.as_secs()), |path, json| number(path, json).map(Duration::from_secs);
    Id: shown, |path, json| parsed(path, json, "an ID");
    Hrp: shown, |path, json| parsed(path, json, "a prefix");
    ChainLetters: shown, |path, json| parsed(path, json, "three letters");
    Symbol: shown, |path, json| parsed(path, json, "a name");
    Activation: write_activation, read_activation;
    &'static [HashForm]: write_hash_forms, read_hash_forms;
}

fn shown(value: &impl Display) -> Value {
    value.to_string().into()
}

fn parsed<T: std::str::FromStr<Err: Display>>(path: &str, json: &Value, what: &str) -> Result<T> {
    string(path, json, what)?.parse().map_err(|problem| Code::BadValue.at(path, problem))
}

const NEVER: &str = "never";
/// The start of the year 9999, in which a node dates an upgrade that is not scheduled.
const UNSCHEDULED: u64 = 253_370_764_800;

fn write_activation(activation: &Activation) -> Value {
    match activation {
        Activation::Never | Activation::At(UNSCHEDULED..) => NEVER.into(),
        Activation::At(time) => shown(time),
    }
}

fn read_activation(path: &str, json: &Value) -> Result<Activation> {
    let text = json.as_str().unwrap_or_default();
    if text == NEVER || text.starts_with("9999-") {
        return Ok(Activation::Never);
    }
    // A time before 1970 is as past as any, and a number past the year 9998 is in milliseconds.
    let date = timestamp(text).map(|seconds| u64::try_from(seconds).unwrap_or(0));
    let time = date.or_else(|| number(path, json).ok()).filter(|time| *time < UNSCHEDULED);
    time.map(Activation::At).ok_or_else(|| {
        let forms = "Unix seconds, a time such as 2026-09-22T15:00:00Z, \"never\" or null";
        Code::BadValue.at(path, format_args!("it must be {forms}"))
    })
}

fn write_hash_forms(forms: &&'static [HashForm]) -> Value {
    let name = |form: &HashForm| match form {
        HashForm::Plain => "plain".into(),
        HashForm::EthereumMessage => "ethereumMessage".into(),
        _ => Value::Null,
    };
    forms.iter().map(name).collect()
}

fn read_hash_forms(path: &str, json: &Value) -> Result<&'static [HashForm]> {
    use HashForm::{EthereumMessage, Plain};
    // A network holds a `'static` list, so every list that it can hold is here.
    let lists: [&'static [HashForm]; 4] =
        [&[Plain], &[EthereumMessage], &[Plain, EthereumMessage], &[EthereumMessage, Plain]];
    lists.into_iter().find(|list| write_hash_forms(list) == *json).ok_or_else(|| {
        Code::BadValue.at(path, "it must be a list of \"plain\", \"ethereumMessage\" or both")
    })
}

impl Form for GasWeights {
    fn write(&self) -> Value {
        self.0.write()
    }

    fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self> {
        Complexity::read(path, json, like.map(|like| &like.0)).map(GasWeights)
    }
}

impl Form for TypeFees {
    fn write(&self) -> Value {
        Value::Object(
            self.iter().map(|(type_id, fee)| (type_id.to_string(), fee.write())).collect(),
        )
    }

    /// A fee of `null` takes away one that `like` has.
    fn read(path: &str, json: &Value, like: Option<&Self>) -> Result<Self> {
        let members = json.as_object().ok_or_else(|| {
            Code::BadValue
                .at(path, "it must be an object of type IDs and fees, such as {\"16\": \"100\"}")
        })?;
        let (mut fees, mut given) = (TypeFees::NONE, avax_types::sorting::Map::default());
        for (key, fee) in members {
            let path = join(path, &excerpt(key, 100));
            let type_id: u32 = number(&path, &key.as_str().into()).map_err(|_| {
                Code::BadValue.at(&path, "the key must be a type ID, which `spec` lists")
            })?;
            if given.insert(type_id, Option::<Avax>::read(&path, fee, None)?).is_some() {
                return Err(Code::BadValue.at(path, "this type ID is there twice"));
            }
        }
        for (type_id, fee) in like.into_iter().flat_map(TypeFees::iter) {
            given.entry(type_id).or_insert(Some(fee));
        }
        for (type_id, fee) in given.into_iter().filter_map(|(id, fee)| Some((id, fee?))) {
            fees.insert(type_id, fee).map_err(|problem| Code::BadValue.at(path, problem))?;
        }
        Ok(fees)
    }
}
