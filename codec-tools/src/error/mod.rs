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
use serde::ser::{Serialize, SerializeStruct, Serializer};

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
            Error::Data(failure) => failure.code(),
            Error::Usage(_) => Code::Usage,
            Error::Output(_) => Code::Io,
        }
    }
}

/// What is wrong with one input. It serializes as the `error` of an answer's JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure(Box<Details>);

/// Boxed, since nearly every function returns a failure, and each `?` would copy all of this.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: Code,
    /// The message, without the advice.
    cause: String,
    offset: Option<usize>,
    path: Option<String>,
    line: Option<u64>,
    /// The advice, and the words in which it is printed.
    advice: Option<(Advice, String)>,
}

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

impl Code {
    /// A failure of this kind that has no place in the bytes.
    pub fn because(self, cause: impl Display) -> Failure {
        self.failure(cause.to_string())
    }

    fn failure(self, cause: String) -> Failure {
        let details =
            Details { code: self, cause, offset: None, path: None, line: None, advice: None };
        Failure(Box::new(details))
    }

    pub(crate) fn at(self, path: impl Display, cause: impl Display) -> Failure {
        self.because(format_args!("{path}: {cause}")).with_path(path.to_string())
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
        self.0.code
    }

    /// Where in the bytes the item at fault starts.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The way to the item at fault, in JSON keys.
    pub fn path(&self) -> Option<&str> {
        self.0.path.as_deref()
    }

    /// What the caller could do about it. The printed message ends with this.
    pub fn advice(&self) -> Option<&Advice> {
        self.0.advice.as_ref().map(|(advice, _)| advice)
    }

    pub(crate) fn missing_key(path: impl Display) -> Self {
        Code::MissingKey.at(path, "the key is missing")
    }

    /// The message, without the advice.
    pub(crate) fn cause(&self) -> &str {
        &self.0.cause
    }

    pub(crate) fn with_cause(mut self, cause: String) -> Self {
        self.0.cause = cause;
        self
    }

    /// Adds `more` to the cause, after a semicolon.
    pub(crate) fn and(mut self, more: &str) -> Self {
        self.0.cause.extend(["; ", more]);
        self
    }

    pub(crate) fn with_code(mut self, code: Code) -> Self {
        self.0.code = code;
        self
    }

    pub(crate) fn with_path(mut self, path: String) -> Self {
        self.0.path = Some(path);
        self
    }

    /// The same failure, at the offset and path of `fault`.
    pub(crate) fn at_place_of(mut self, fault: &codec_core::Error) -> Self {
        self.0.offset = Some(fault.offset());
        self.with_path(fault.path())
    }

    /// Marks the failure as that of one line. Advice to read line by line is dropped, since that was done.
    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self.0.advice.take_if(|(advice, _)| *advice == Advice::Lines);
        self
    }

    pub(crate) fn advising(mut self, advice: impl Into<Option<Advice>>) -> Self {
        self.0.advice = advice.into().map(|advice| (advice, String::new()));
        self.worded(Advice::to_string)
    }

    pub(crate) fn worded(mut self, wording: Wording) -> Self {
        self.0.advice.iter_mut().for_each(|advice| advice.1 = wording(&advice.0));
        self
    }

    /// The same failure, of something given beside the input. Advice is about the input, so it goes.
    pub(crate) fn within(self, name: impl Display) -> Self {
        self.code().at(name, self.cause())
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(self.cause()))?;
        self.0.advice.iter().try_for_each(|advice| write!(f, ": {}", advice.1))
    }
}

impl Serialize for Failure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Details { code, line, offset, path, .. } = &*self.0;
        let mut json = serializer.serialize_struct("Failure", 6)?;
        json.serialize_field("code", code)?;
        json.serialize_field("message", &self.to_string())?;
        json.serialize_field("advice", &self.advice())?;
        json.serialize_field("line", line)?;
        json.serialize_field("offset", offset)?;
        json.serialize_field("path", path)?;
        json.end()
    }
}

impl std::error::Error for Failure {}

impl From<codec_core::Error> for Failure {
    fn from(error: codec_core::Error) -> Self {
        Code::Undecodable.because(&error).at_place_of(&error)
    }
}

impl From<JsonError> for Failure {
    fn from(error: JsonError) -> Self {
        let failure = Code::BadValue.because(without_keys(&error.to_string()));
        failure.with_path(without_keys(error.path()))
    }
}

impl From<codec_core::Error> for Error {
    fn from(error: codec_core::Error) -> Self {
        Error::Data(error.into())
    }
}
