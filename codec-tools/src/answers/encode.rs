//! Bytes in the form that was asked for.

use avax_types::text;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Serialize, Serializer};

use super::question::Form;
use crate::error::{Code, Result};

/// A message's bytes. It serializes as its text, or if it has none as a list of numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoded {
    /// The bytes, with no checksum.
    pub bytes: Vec<u8>,
    /// The same in the form that was asked for, unless that is [`Form::Raw`].
    pub text: Option<String>,
}

impl Encoded {
    pub(super) fn new(bytes: Vec<u8>, form: Form) -> Result<Self> {
        let text = match form {
            Form::Hex => Some(const_hex::encode_prefixed(text::with_checksum(&bytes))),
            Form::HexNoChecksum => Some(const_hex::encode_prefixed(&bytes)),
            Form::Cb58 => Some(text::to_cb58(&bytes).map_err(|it| Code::TooLarge.because(it))?),
            Form::Base64 => Some(STANDARD.encode(&bytes)),
            Form::Raw => None,
        };
        Ok(Encoded { bytes, text })
    }
}

impl Serialize for Encoded {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        match &self.text {
            Some(text) => text.serialize(json),
            None => self.bytes.serialize(json),
        }
    }
}
