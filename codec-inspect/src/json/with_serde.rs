//! The JSON form inside serde's data model.

use codec_core::{CodecOwned, Pack};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Gives any derived type serde's traits, in the form of [`to_json`](crate::to_json).
///
/// ```
/// use codec_inspect::Json;
///
/// assert_eq!(serde_json::to_string(&Json(vec![1u64]))?, r#"["1"]"#);
/// let Json(numbers): Json<Vec<u64>> = serde_json::from_str(r#"["1", 2]"#)?;
/// assert_eq!(numbers, [1, 2]);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Json<T>(pub T);

impl<T: Pack> Serialize for Json<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_json::serialize(&self.0, serializer)
    }
}

impl<'de, T: CodecOwned> Deserialize<'de> for Json<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        as_json::deserialize(deserializer).map(Json)
    }
}

/// For a field of a serde type: `#[serde(with = "codec_inspect::as_json")]`.
pub mod as_json {
    use codec_core::{CodecOwned, Pack};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    use crate::json::tree::Document;
    use crate::to_json;

    /// Writes `value` in the form of [`to_json`].
    pub fn serialize<T: Pack, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        let json = to_json(value).map_err(ser::Error::custom)?;
        Document::parse(&json).map_err(ser::Error::custom)?.serialize(serializer)
    }

    /// Reads a value in that form. The format must describe itself, as JSON does.
    pub fn deserialize<'de, T: CodecOwned, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        crate::json::value_of(&Document::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
