use std::fmt::{self, Display};

/// Why JSON does not describe a value, and where.
///
/// It prints as `unsignedTx.outputs[0].output.amount: the key is missing`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JsonError(Box<Details>);

/// Boxed, since every frame of the reader has room for several results.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    path: String,
    message: String,
}

impl JsonError {
    pub(super) fn new(message: impl Display) -> Self {
        JsonError(Box::new(Details { path: String::new(), message: message.to_string() }))
    }

    /// The way to the value at fault. Empty at the top, and for text that is not JSON.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(super) fn in_element(self, index: usize) -> Self {
        self.in_field(&format!("[{index}]"))
    }

    pub(super) fn in_field(mut self, step: &str) -> Self {
        let dot = if self.0.path.is_empty() || self.0.path.starts_with('[') { "" } else { "." };
        self.0.path = [step, dot, &self.0.path].concat();
        self
    }
}

impl From<codec_core::Error> for JsonError {
    fn from(error: codec_core::Error) -> Self {
        JsonError(Box::new(Details { path: error.path(), message: error.kind().to_string() }))
    }
}

impl Display for JsonError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.path.is_empty() {
            write!(f, "{}: ", self.0.path)?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for JsonError {}
