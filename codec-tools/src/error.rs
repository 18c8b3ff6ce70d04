//! The ways in which a run or one answer can go wrong.

use std::fmt::{self, Display};
use std::io;

use codec_inspect::JsonError;
use serde_json::{Value, json};

use crate::conceal::{printable, without_keys};

/// Why there is no answer. It prints on one line, with nothing that a terminal would act on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is at fault.
    #[error(transparent)]
    Data(Failure),
    /// The options are at fault, whatever the input.
    #[error("{}", printable(&without_keys(.0)))]
    Usage(String),
    /// The answer could not be written.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

/// What is wrong with one input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub(crate) message: String,
    pub(crate) offset: Option<usize>,
    pub(crate) path: Option<String>,
}

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

pub(crate) fn fail<T>(message: impl Display) -> Result<T> {
    Err(Failure::new(message))
}

impl Failure {
    /// A failure that has no place in the bytes.
    pub fn new(message: impl Display) -> Self {
        Failure { message: message.to_string(), offset: None, path: None }
    }

    /// Where in the bytes the item at fault starts.
    pub fn offset(&self) -> Option<usize> {
        self.offset
    }

    /// The way to the item at fault, in JSON keys.
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    pub(crate) fn at(path: impl Display, problem: impl Display) -> Self {
        Failure { path: Some(path.to_string()), ..Failure::new(format_args!("{path}: {problem}")) }
    }

    pub(crate) fn to_json(&self, line: Option<u64>) -> Value {
        json!({"message": self.to_string(), "line": line, "offset": self.offset, "path": self.path})
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.message))
    }
}

impl std::error::Error for Failure {}

impl From<codec_core::Error> for Failure {
    fn from(error: codec_core::Error) -> Self {
        Failure { offset: Some(error.offset()), path: Some(error.path()), ..Failure::new(error) }
    }
}

impl From<JsonError> for Failure {
    fn from(error: JsonError) -> Self {
        let path = Some(without_keys(error.path()));
        Failure { path, ..Failure::new(without_keys(&error.to_string())) }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Error::Data(failure)
    }
}

impl From<codec_core::Error> for Error {
    fn from(error: codec_core::Error) -> Self {
        Error::Data(error.into())
    }
}
