//! A message and its JSON.

use codec_inspect::{Inspector, JsonStyle};
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

use super::heading::Heading;

/// A message whose kind is known. Its JSON has the `value` beside the heading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// What it is.
    pub heading: Heading,
    /// Its bytes with no checksum, which its type's `from_bytes` takes.
    pub bytes: Vec<u8>,
    /// What writes those as JSON, for their type and network.
    pub inspector: Inspector,
}

impl Serialize for Decoded {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Document<'a> {
            #[serde(flatten)]
            heading: &'a Heading,
            value: Box<RawValue>,
        }
        let value =
            self.inspector.to_json(&self.bytes, JsonStyle::Compact).map_err(Error::custom)?;
        let value = RawValue::from_string(value).map_err(Error::custom)?;
        Document { heading: &self.heading, value }.serialize(json)
    }
}
