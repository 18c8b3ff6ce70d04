//! The two wrappings that an EVM chain puts around a warp message.

use alloc::vec::Vec;

use avax_types::EthAddress;
use codec_core::{Codec, Error};

use super::{Message, UnsignedMessage};

/// The account that logs the warp messages that an EVM chain sends, and under which an access list
/// carries those that it receives.
pub const PRECOMPILE_ADDRESS: EthAddress =
    EthAddress::new([2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5]);

const WORD: usize = 32;
const END_MARK: u8 = 0xff;

/// Why an EVM chain's bytes gave no warp message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WrappingError {
    /// A log's data does not start as ABI `bytes` do.
    #[error("the log's data does not start with the offset 32 and a length")]
    NotAbiBytes,
    /// A log's data is longer or shorter than its length says.
    #[error("the log's data has {found} bytes after its length, which calls for {expected}")]
    WrongLength {
        /// The bytes after the length.
        found: usize,
        /// The length, rounded up to whole words.
        expected: u64,
    },
    /// What fills up the last word of a log's data is not zeros.
    #[error("the log's data is not padded with zeros")]
    Padding,
    /// The last storage key does not end the message.
    #[error("the last storage key does not end with ff and zeros, so a key may be missing")]
    NoEndMark,
    /// The wrapping is sound, and what it holds is not.
    #[error("the warp message does not decode: {0}")]
    Message(#[from] Error),
}

impl UnsignedMessage {
    /// Reads the `data` of a `SendWarpMessage` log.
    ///
    /// ```
    /// use pvm_types::warp::UnsignedMessage;
    /// use pvm_types::{Id, NetworkId};
    ///
    /// let (network_id, payload) = (NetworkId::FUJI, vec![7].into());
    /// let message = UnsignedMessage { network_id, source_chain_id: Id::ZERO, payload };
    /// let data = message.to_log_data()?;
    /// assert_eq!((data.len(), data[31], data[63]), (128, 32, 43));
    /// assert_eq!(UnsignedMessage::from_log_data(&data)?, message);
    /// # Ok::<(), pvm_types::warp::WrappingError>(())
    /// ```
    pub fn from_log_data(data: &[u8]) -> Result<Self, WrappingError> {
        let (Some(32), Some(length)) = (number(data, 0), number(data, 1)) else {
            return Err(WrappingError::NotAbiBytes);
        };
        let (content, expected) = (&data[2 * WORD..], u64::from(length).next_multiple_of(32));
        if content.len() as u64 != expected {
            return Err(WrappingError::WrongLength { found: content.len(), expected });
        }
        let (message, padding) = content.split_at(length as usize);
        if padding.iter().any(|byte| *byte != 0) {
            return Err(WrappingError::Padding);
        }
        Ok(Self::from_bytes(message)?)
    }

    /// The `data` of the `SendWarpMessage` log that sends it.
    pub fn to_log_data(&self) -> Result<Vec<u8>, Error> {
        let message = self.to_bytes()?;
        let mut data = Vec::new();
        for number in [WORD, message.len()] {
            data.extend([0; WORD - 8].into_iter().chain((number as u64).to_be_bytes()));
        }
        data.extend(message);
        data.resize(data.len().next_multiple_of(WORD), 0);
        Ok(data)
    }
}

impl Message {
    /// Reads the storage keys of an access list's entry for [`PRECOMPILE_ADDRESS`].
    pub fn from_storage_keys(keys: &[[u8; 32]]) -> Result<Self, WrappingError> {
        let bytes = keys.as_flattened();
        match bytes.iter().rposition(|byte| *byte != 0) {
            Some(end) if bytes[end] == END_MARK && bytes.len() - end <= WORD => {
                Ok(Self::from_bytes(&bytes[..end])?)
            }
            _ => Err(WrappingError::NoEndMark),
        }
    }

    /// The storage keys that deliver it, in an access list's entry for [`PRECOMPILE_ADDRESS`].
    pub fn to_storage_keys(&self) -> Result<Vec<[u8; 32]>, Error> {
        let mut bytes = self.to_bytes()?;
        bytes.push(END_MARK);
        let key = |part: &[u8]| core::array::from_fn(|at| part.get(at).copied().unwrap_or(0));
        Ok(bytes.chunks(WORD).map(key).collect())
    }
}

/// Word `index` of `data`, if it is there and is small enough to be an offset or a length.
fn number(data: &[u8], index: usize) -> Option<u32> {
    let (high, low) = data.get(index * WORD..)?.get(..WORD)?.split_last_chunk()?;
    high.iter().all(|byte| *byte == 0).then(|| u32::from_be_bytes(*low))
}
