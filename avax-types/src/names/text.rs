//! The text forms of bytes: checksummed hex and CB58.
//!
//! ```
//! use avax_types::text;
//!
//! assert_eq!(text::to_checked_hex(&[0xab]), "0xab6b463831");
//! assert_eq!(text::from_checked_hex("0xab6b463831")?, [0xab]);
//! assert_eq!(text::from_checked_hex("0xac6b463831"), Err(text::ParseError::WrongChecksum));
//! # Ok::<(), text::ParseError>(())
//! ```

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::Id;

/// The most bytes that go to or come from CB58, whose cost grows with the square of the length.
/// It is the largest transaction that a node's mempool takes.
pub const MAX_CB58_SIZE: usize = 64 * 1024;

const CHECKSUM_SIZE: usize = 4;
/// A base58 digit holds 5.858 bits.
const MAX_CB58_DIGITS: usize = (MAX_CB58_SIZE + CHECKSUM_SIZE) * 8000 / 5857 + 1;

/// Why text is not the form that it was taken for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// A character that the form does not use.
    #[error("character {} is not {alphabet}", position + 1)]
    InvalidCharacter {
        /// Its byte offset in the text.
        position: usize,
        /// The name of the form.
        alphabet: &'static str,
    },
    /// Hex with half a byte.
    #[error("an odd number of hex digits")]
    OddLength,
    /// The checksum does not match.
    #[error("the checksum is wrong, so a character was changed, lost or added")]
    WrongChecksum,
    /// The text holds another number of bytes than the type has.
    #[error("it holds {found} bytes where {expected} are expected")]
    WrongLength {
        /// The number of bytes in the text.
        found: usize,
        /// The number of bytes in the type.
        expected: usize,
    },
    /// The text does not start as the form does.
    #[error("it must start with {0}")]
    MissingPrefix(&'static str),
    /// More than [`MAX_CB58_SIZE`] bytes.
    #[error("CB58 is limited to {MAX_CB58_SIZE} bytes: use hex")]
    TooLong,
    /// Something else, in words.
    #[error("{0}")]
    Invalid(&'static str),
}

/// The last four bytes of the SHA-256 of `payload`.
pub fn checksum(payload: &[u8]) -> [u8; 4] {
    let [.., a, b, c, d] = *Id::digest(payload).as_bytes();
    [a, b, c, d]
}

/// `payload` followed by its checksum.
pub fn with_checksum(payload: &[u8]) -> Vec<u8> {
    [payload, &checksum(payload)].concat()
}

/// The payload, if `bytes` end with its checksum.
pub fn strip_checksum(bytes: &[u8]) -> Option<&[u8]> {
    let (payload, sum) = bytes.split_last_chunk()?;
    (checksum(payload) == *sum).then_some(payload)
}

/// `0x` hex with no checksum: the node's `hexnc`.
pub fn to_hex(bytes: &[u8]) -> String {
    let mut text = vec![0; 2 + 2 * bytes.len()];
    let (prefix, digits) = text.split_at_mut(2);
    prefix.copy_from_slice(b"0x");
    hex::encode_to_slice(bytes, digits).expect("the room is exact");
    String::from_utf8(text).expect("hex is ASCII")
}

/// `0x` hex with the checksum: the node's `hex`, which `issueTx` takes.
pub fn to_checked_hex(payload: &[u8]) -> String {
    to_hex(&with_checksum(payload))
}

/// Reads hex in any case, with or without `0x`. A checksum is neither checked nor removed.
pub fn from_hex(text: &str) -> Result<Vec<u8>, ParseError> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    let mut bytes = vec![0; digits.len() / 2];
    hex::decode_to_slice(digits, &mut bytes).map(|()| bytes).map_err(|_| {
        match digits.bytes().position(|byte| !byte.is_ascii_hexdigit()) {
            Some(index) => {
                let position = text.len() - digits.len() + index;
                ParseError::InvalidCharacter { position, alphabet: "hex" }
            }
            None => ParseError::OddLength,
        }
    })
}

/// Reads the node's `hex`, and checks and removes its checksum.
pub fn from_checked_hex(text: &str) -> Result<Vec<u8>, ParseError> {
    without_checksum(from_hex(text)?)
}

/// Base58 of `payload` and its checksum.
pub fn to_cb58(payload: &[u8]) -> Result<String, ParseError> {
    if payload.len() > MAX_CB58_SIZE {
        return Err(ParseError::TooLong);
    }
    Ok(bs58::encode(with_checksum(payload)).into_string())
}

/// Reads CB58, and checks and removes its checksum.
pub fn from_cb58(text: &str) -> Result<Vec<u8>, ParseError> {
    if text.len() > MAX_CB58_DIGITS {
        return Err(ParseError::TooLong);
    }
    without_checksum(bs58::decode(text).into_vec().map_err(base58_error)?)
}

fn without_checksum(mut bytes: Vec<u8>) -> Result<Vec<u8>, ParseError> {
    bytes.truncate(strip_checksum(&bytes).ok_or(ParseError::WrongChecksum)?.len());
    Ok(bytes)
}

fn base58_error(error: bs58::decode::Error) -> ParseError {
    use bs58::decode::Error::{InvalidCharacter, NonAsciiCharacter};
    match error {
        InvalidCharacter { index, .. } | NonAsciiCharacter { index } => {
            ParseError::InvalidCharacter { position: index, alphabet: "base58" }
        }
        _ => ParseError::Invalid("it is far too long"),
    }
}

pub(crate) fn to_array<const N: usize>(bytes: &[u8]) -> Result<[u8; N], ParseError> {
    bytes.try_into().map_err(|_| ParseError::WrongLength { found: bytes.len(), expected: N })
}

/// Room for the CB58 of an ID, a key or an address.
pub(crate) type ShortBuffer = [u8; five8::BASE58_ENCODED_64_MAX_LEN];
pub(crate) const SHORT_BUFFER: ShortBuffer = [0; five8::BASE58_ENCODED_64_MAX_LEN];

/// Reads the CB58 of `N` bytes that are no secret, padded as in [`short_to_cb58`].
pub(crate) fn short_from_cb58<const N: usize>(text: &str) -> Result<[u8; N], ParseError> {
    let (mut digits, mut padded) = ([b'1'; size_of::<ShortBuffer>()], [0; 64]);
    let padding = padded.len() - N - CHECKSUM_SIZE;
    let is_read = digits.get_mut(..padding + text.len()).is_some_and(|digits| {
        digits[padding..].copy_from_slice(text.as_bytes());
        five8::decode_64(digits, &mut padded).is_ok()
    });
    match is_read {
        true => to_array(strip_checksum(&padded[padding..]).ok_or(ParseError::WrongChecksum)?),
        // `bs58` can tell what is wrong.
        false => from_cb58_through(text, &mut { SHORT_BUFFER }),
    }
}

/// Reads the CB58 of `N` bytes through `scratch`, which a caller with a secret can wipe.
pub(crate) fn from_cb58_through<const N: usize>(
    text: &str,
    scratch: &mut ShortBuffer,
) -> Result<[u8; N], ParseError> {
    if text.starts_with("0x") {
        return Err(ParseError::Invalid("it is hex, where CB58 is expected"));
    }
    let length = bs58::decode(text).onto(&mut scratch[..]).map_err(base58_error)?;
    // A slip changes the length by a byte or two. Past that, the text is something else altogether.
    if strip_checksum(&scratch[..length]).is_none() && length.abs_diff(N + CHECKSUM_SIZE) > 2 {
        return Err(ParseError::Invalid(match length < N + CHECKSUM_SIZE {
            true => "it is far too short",
            false => "it is far too long",
        }));
    }
    to_array(strip_checksum(&scratch[..length]).ok_or(ParseError::WrongChecksum)?)
}

/// The CB58 of up to 60 bytes. `five8` is many times faster than `bs58` but takes only 64 bytes.
/// Leading zero bytes each become one leading `1`, so the padding comes off again exactly.
pub(crate) fn short_to_cb58<'b>(payload: &[u8], buffer: &'b mut ShortBuffer) -> &'b str {
    let mut padded = [0; 64];
    let padding = padded.len() - payload.len() - CHECKSUM_SIZE;
    let (front, sum) = padded[padding..].split_at_mut(payload.len());
    front.copy_from_slice(payload);
    sum.copy_from_slice(&checksum(payload));
    let length = five8::encode_64(&padded, buffer).into();
    core::str::from_utf8(&buffer[padding..length]).expect("base58 is ASCII")
}
