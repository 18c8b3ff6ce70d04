//! IDs, node IDs and addresses, which name things and hold no message.

use avax_types::{ChainAddress, Id, NodeId, ParseError, text};

use super::text::{is_hex, trim, without_hex_prefix};
use crate::error::conceal::KEY_PREFIX;
use crate::error::{Advice, Code, Failure, Result};

const NODE_PREFIX: &str = "NodeID-";

#[derive(Clone, Copy)]
pub(crate) enum Name {
    Id(Id),
    Node(NodeId),
    Address(ChainAddress),
    /// 20 bytes with no mark of what they name.
    Short([u8; 20]),
}

impl Name {
    pub(crate) fn parse(text: &str) -> Result<Name> {
        let text = trim(trim(text).trim_end_matches(',').trim_matches(['"', '\'', '`']));
        if text.contains(KEY_PREFIX) {
            return refuse_key();
        }
        let not = |what: &'static str| {
            move |error| {
                let code = if error == ParseError::WrongChecksum {
                    Code::WrongChecksum
                } else {
                    Code::BadName
                };
                code.because(format_args!("this is not {what}: {error}"))
            }
        };
        if text.starts_with(NODE_PREFIX) {
            return text.parse().map(Name::Node).map_err(not("a node ID"));
        }
        if is_address(text) {
            return text.parse().map(Name::Address).map_err(not("an address"));
        }
        let is_in_hex = without_hex_prefix(text).is_some() || is_hex(text);
        let bytes = match without_hex_prefix(text).unwrap_or(text) {
            _ if text.len() > 100 => {
                let failure = Code::BadName
                    .because("this is too long for an ID or an address, and is no public key");
                return Err(failure.advising(Advice::Decode));
            }
            digits if is_in_hex && digits.len() == 40 && has_both_cases(digits) => {
                return Code::BadName.fail(
                    "this is a C-Chain account, by its capitals, and has no other form: its X- and P-Chain address is another hash of its key",
                );
            }
            digits if is_in_hex => text::from_hex(digits).map_err(not("hex"))?,
            _ => text::from_cb58(text).map_err(not("an ID, a node ID or an address"))?,
        };
        Self::of(&bytes).map_or_else(
            || match bytes.len() {
                24 | 36 if is_in_hex => {
                    Err(not("an ID or an address with its checksum")(ParseError::WrongChecksum))
                }
                33 => Code::BadName
                    .fail("these 33 bytes are no public key: they are not a point of secp256k1"),
                length => Code::BadName.fail(format_args!(
                    "these are {length} bytes, but an ID is 32, and a node ID or an address 20"
                )),
            },
            Ok,
        )
    }

    /// Takes the bytes with or without their checksum.
    pub(crate) fn of(bytes: &[u8]) -> Option<Name> {
        let bytes =
            if matches!(bytes.len(), 24 | 36) { text::strip_checksum(bytes)? } else { bytes };
        bytes.try_into().map(|id| Name::Id(Id::new(id))).or(bytes.try_into().map(Name::Short)).ok()
    }

    /// What to tell someone who gave this in the place of a message's bytes.
    pub(crate) fn in_place_of_bytes(self) -> Failure {
        let what = match self {
            Name::Id(_) => "an ID, and a node has the bytes that it names",
            Name::Node(_) => "a node ID",
            Name::Address(_) => "an address",
            Name::Short(_) => "an address or a node ID",
        };
        Code::OnlyAName.because(format_args!("this looks like {what}")).advising(Advice::Convert)
    }
}

/// As in the checksum of an Ethereum address.
fn has_both_cases(digits: &str) -> bool {
    digits.contains(char::is_uppercase) && digits.contains(char::is_lowercase)
}

/// Whether `text` has the marks of a name or a key, however damaged.
pub(super) fn is_meant(text: &str) -> bool {
    let is_cb58_sized = matches!(text.len(), 31..=34 | 47..=51)
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && text.contains(char::is_uppercase);
    is_marked(text) || is_cb58_sized
}

fn is_marked(text: &str) -> bool {
    text.starts_with(NODE_PREFIX) || text.starts_with(KEY_PREFIX) || is_address(text)
}

fn is_address(text: &str) -> bool {
    let has_letter = match text.as_bytes() {
        [b'X' | b'P' | b'C' | b'x' | b'p' | b'c', b'-', ..] => true,
        // A fork may have other letters.
        [b'A'..=b'Z', b'-', ..] => text[2..].parse::<ChainAddress>().is_ok(),
        _ => false,
    };
    (40..=92).contains(&text.len())
        && !matches!(text.parse::<ChainAddress>(), Err(ParseError::Invalid(_)) if !has_letter)
        && (has_letter || text.contains('1'))
        && !is_hex(without_hex_prefix(text).unwrap_or(text))
}

/// Keeps a name or a key from being read as base64, which its letters would allow.
pub(super) fn refuse(text: &str) -> Result<()> {
    match is_marked(text).then(|| Name::parse(text)) {
        Some(Ok(name)) => Err(name.in_place_of_bytes()),
        _ if text.contains(KEY_PREFIX) => refuse_key(),
        Some(Err(failure)) if text.contains('-') => Err(failure.advising(Advice::Convert)),
        _ => Ok(()),
    }
}

pub(crate) fn refuse_key<T>() -> Result<T> {
    Code::PrivateKey.fail(
        "this is a private key, or holds one, so it was not read: keep it out of arguments and logs",
    )
}
