//! The ways in which a run or one answer can go wrong. Every stage uses these.

mod advice;
mod code;
pub(crate) mod conceal;
mod funding;

use std::fmt::{self, Display};
use std::io;

pub(crate) use advice::Note;
pub use advice::{Advice, OptionName, Reading, Wording};
pub use code::Code;
use codec_inspect::JsonError;
use conceal::{printable, without_keys};
use serde::{Serialize, Serializer};

/// Why there is no answer. It prints on one line, with nothing that a terminal would act on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is at fault.
    #[error(transparent)]
    Data(#[from] Failure),
    /// The options are at fault, whatever the input.
    #[error("{}", printable(&without_keys(.0)))]
    Usage(String),
    /// The answer could not be written.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Error {
    /// Its kind, for programs to go by.
    pub fn code(&self) -> Code {
        match self {
            Error::Data(failure) => failure.code,
            Error::Usage(_) => Code::Usage,
            Error::Output(_) => Code::Io,
        }
    }
}

/// What is wrong with one input. It serializes as the `error` of an answer's JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub(crate) code: Code,
    /// The cause, without the advice.
    pub(crate) message: String,
    pub(crate) offset: Option<usize>,
    pub(crate) path: Option<String>,
    pub(crate) line: Option<u64>,
    /// The advice, and the words in which it is printed.
    pub(crate) advice: Option<Box<(Advice, String)>>,
}

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

impl Code {
    /// A failure of this kind that has no place in the bytes.
    pub fn because(self, cause: impl Display) -> Failure {
        let message = cause.to_string();
        Failure { code: self, message, offset: None, path: None, line: None, advice: None }
    }

    pub(crate) fn at(self, path: impl Display, cause: impl Display) -> Failure {
        Failure { path: Some(path.to_string()), ..self.because(format_args!("{path}: {cause}")) }
    }

    pub(crate) fn fail<T>(self, cause: impl Display) -> Result<T> {
        Err(self.because(cause))
    }
}

impl Failure {
    /// A failure that has no place in the bytes, with the code [`Code::Other`].
    pub fn new(message: impl Display) -> Self {
        Code::Other.because(message)
    }

    /// Its kind, for programs to go by.
    pub fn code(&self) -> Code {
        self.code
    }

    /// Where in the bytes the item at fault starts.
    pub fn offset(&self) -> Option<usize> {
        self.offset
    }

    /// The way to the item at fault, in JSON keys.
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// What the caller could do about it. The printed message ends with this.
    pub fn advice(&self) -> Option<&Advice> {
        self.advice.as_deref().map(|(advice, _)| advice)
    }

    pub(crate) fn missing_key(path: impl Display) -> Self {
        Code::MissingKey.at(path, "the key is missing")
    }

    pub(crate) fn advising(self, advice: impl Into<Option<Advice>>) -> Self {
        let advice = advice.into().map(|advice| Box::new((advice.clone(), advice.to_string())));
        Failure { advice, ..self }
    }

    pub(crate) fn worded(mut self, wording: Wording) -> Self {
        self.advice.iter_mut().for_each(|advice| advice.1 = wording(&advice.0));
        self
    }

    /// The same failure, of something given beside the input. Advice is about the input, so it goes.
    pub(crate) fn within(self, name: impl Display) -> Self {
        self.code.at(name, self.message)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.message))?;
        self.advice.iter().try_for_each(|advice| write!(f, ": {}", advice.1))
    }
}

impl Serialize for Failure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Failure { code, line, offset, path, .. } = self;
        let json = serde_json::json!({
            "code": code, "message": self.to_string(), "advice": self.advice(),
            "line": line, "offset": offset, "path": path,
        });
        json.serialize(serializer)
    }
}

impl std::error::Error for Failure {}

impl From<codec_core::Error> for Failure {
    fn from(error: codec_core::Error) -> Self {
        let (offset, path) = (Some(error.offset()), Some(error.path()));
        Failure { offset, path, ..Code::Undecodable.because(error) }
    }
}

impl From<JsonError> for Failure {
    fn from(error: JsonError) -> Self {
        let path = Some(without_keys(error.path()));
        Failure { path, ..Code::BadValue.because(without_keys(&error.to_string())) }
    }
}

impl From<codec_core::Error> for Error {
    fn from(error: codec_core::Error) -> Self {
        Error::Data(error.into())
    }
}
