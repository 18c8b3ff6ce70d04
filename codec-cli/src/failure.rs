//! The ways in which a run or one answer can go wrong.

use std::fmt::Display;
use std::io;

use codec_inspect::JsonError;
use serde_json::{Value, json};

/// Whether the data of an answer that was given is in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Fine,
    Bad,
}

/// Why there is no answer.
pub(crate) enum Stop {
    Data(Failure),
    Usage(String),
    Output(io::Error),
}

/// What is wrong with one input.
pub(crate) struct Failure {
    pub(crate) message: String,
    pub(crate) offset: Option<usize>,
    pub(crate) path: Option<String>,
}

impl Verdict {
    pub(crate) fn fine_if(holds: bool) -> Self {
        if holds { Verdict::Fine } else { Verdict::Bad }
    }
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Failure { message: message.to_string(), offset: None, path: None }
    }

    pub(crate) fn to_json(&self, line: Option<u64>) -> Value {
        json!({"message": printable(&self.message), "line": line, "offset": self.offset, "path": self.path})
    }
}

impl From<codec_core::Error> for Failure {
    fn from(error: codec_core::Error) -> Self {
        Failure { offset: Some(error.offset()), path: Some(error.path()), ..Failure::new(error) }
    }
}

impl From<JsonError> for Failure {
    fn from(error: JsonError) -> Self {
        Failure { path: Some(error.path().to_owned()), ..Failure::new(error) }
    }
}

impl From<crate::input::InputError> for Failure {
    fn from(error: crate::input::InputError) -> Self {
        Failure::new(error)
    }
}

impl<E: Into<Failure>> From<E> for Stop {
    fn from(error: E) -> Self {
        Stop::Data(error.into())
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Stop::Output(error)
    }
}

/// Escapes whatever a terminal would act on. A message may quote a file name or a node's words.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '"' | '\'' | '\\' => shown.push(letter),
            _ => shown.extend(letter.escape_debug()),
        }
    }
    shown
}
