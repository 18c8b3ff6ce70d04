use std::fmt::{self, Display};

/// Why JSON does not describe a value, and where.
///
/// It prints as `unsignedTx.outputs[0].output.amount: the key is missing`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JsonError {
    path: String,
    message: String,
}

impl JsonError {
    pub(super) fn new(message: impl Display) -> Self {
        JsonError { path: String::new(), message: message.to_string() }
    }

    /// The way to the value at fault. Empty at the top, and for text that is not JSON.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(super) fn in_element(self, index: usize) -> Self {
        self.in_field(&format!("[{index}]"))
    }

    pub(super) fn in_field(self, step: &str) -> Self {
        let dot = if self.path.is_empty() || self.path.starts_with('[') { "" } else { "." };
        JsonError { path: [step, dot, &self.path].concat(), ..self }
    }
}

impl From<codec_core::Error> for JsonError {
    fn from(error: codec_core::Error) -> Self {
        JsonError { path: error.path(), message: error.kind().to_string() }
    }
}

impl Display for JsonError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for JsonError {}
