use core::fmt;
use core::str::FromStr;

use codec_core::{Codec, Error, Pack};
use sha2::{Digest, Sha256};

use crate::names::byte_array::byte_array;
use crate::text::{SHORT_BUFFER, short_from_cb58, short_to_cb58};
use crate::{Chain, ParseError, hint};

byte_array! {
    /// The ID of a transaction, block, asset, chain or subnet. Its text form is CB58.
    #[codec(hint = hint::ID)]
    Id, 32
}

impl Id {
    /// The SHA-256 of `bytes`.
    pub fn digest(bytes: &[u8]) -> Self {
        Id(Sha256::digest(bytes).into())
    }

    /// The SHA-256 of `parts`, one after the other.
    pub fn digest_parts(parts: &[&[u8]]) -> Self {
        Id(parts.iter().fold(Sha256::new(), Sha256::chain_update).finalize().into())
    }

    /// The SHA-256 of a value's bytes, codec version included, without allocating.
    pub fn of<T: Pack + ?Sized>(value: &T) -> Result<Self, Error> {
        Self::of_first(value, usize::MAX)
    }

    /// The SHA-256 of the first `length` of a value's bytes.
    pub(crate) fn of_first<T: Pack + ?Sized>(value: &T, mut length: usize) -> Result<Self, Error> {
        let mut hasher = Sha256::new();
        value.pack_chunks(|chunk| {
            let wanted = &chunk[..chunk.len().min(length)];
            length -= wanted.len();
            hasher.update(wanted);
        })?;
        Ok(Id(hasher.finalize().into()))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(short_to_cb58(&self.0, &mut { SHORT_BUFFER }))
    }
}

impl FromStr for Id {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        short_from_cb58(text).map(Id).map_err(|error| match text.parse::<Chain>() {
            Ok(_) => {
                ParseError::Invalid("it is a chain's letter, where the chain's ID is expected")
            }
            Err(_) => error,
        })
    }
}

byte_array! {
    /// The ID of a node. Its text form is `NodeID-` and CB58.
    #[codec(hint = hint::NODE_ID)]
    NodeId, 20
}

impl NodeId {
    const PREFIX: &str = "NodeID-";
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", Self::PREFIX, short_to_cb58(&self.0, &mut { SHORT_BUFFER }))
    }
}

impl FromStr for NodeId {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let cb58 =
            text.strip_prefix(Self::PREFIX).ok_or(ParseError::MissingPrefix(Self::PREFIX))?;
        short_from_cb58(cb58).map(NodeId)
    }
}
