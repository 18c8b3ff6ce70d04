//! What bytes that fit no kind look like, and what to do about it.

use avax_types::{CODEC_VERSION, MAX_NETWORK_MESSAGE_SIZE, text};
use codec_core::{Error, ErrorKind};
use pvm_types::warp::{UnsignedMessage, WrappingError};

use super::{CHECKSUM_SIZE, Detector};
use crate::error::{Advice, Code, Failure};
use crate::input::{Item, Name};
use crate::kinds::Kind;

impl Detector {
    pub(super) fn diagnose(&self, bytes: &[u8], error: &Error, item: &Item) -> Option<Failure> {
        let is_message = |kind: &Kind| kind.schema.message().is_some();
        // One that fits and was tried has been ruled out.
        let is_new = |kind: &Kind| {
            !self.kinds.iter().any(|tried| tried.name == kind.name && tried.fits(bytes))
        };
        if let Some(kind) = self
            .chains
            .messages(None)
            .find(|kind| is_message(kind) && is_new(kind) && kind.fits(bytes))
        {
            let failure = Code::Undecodable.because(format_args!("these bytes look like {kind}"));
            return Some(failure.advising(Kind::read_as(&[kind])));
        }
        if is_rlp(bytes) {
            return Some(Code::ForeignData.because("these bytes look like RLP, as in a C-Chain block or an Ethereum transaction: use an Ethereum library"));
        }
        if let Some(at) = stray_control(bytes) {
            return Some(Code::Unreadable.because(format_args!("this looks like text, but byte {at} is a control character, as in a colour code: take it out")));
        }
        match UnsignedMessage::from_log_data(bytes) {
            Ok(_) | Err(WrappingError::NotAbiBytes) => {}
            Err(problem) => {
                return Some(Code::Undecodable.because(format_args!(
                    "these bytes look like an EVM log's data, but {problem}"
                )));
            }
        }
        let had_checksum = bytes.len() < item.bytes.len();
        match *error.kind() {
            ErrorKind::TrailingBytes { count: CHECKSUM_SIZE } if !had_checksum => {
                let (payload, found) = bytes.split_at(bytes.len() - CHECKSUM_SIZE);
                let (found, expected) =
                    (text::to_hex(found), text::to_hex(&text::checksum(payload)));
                return Some(Code::WrongChecksum.because(format_args!("the checksum is wrong, {found} in place of {expected}, so the data has changed: copy it again")));
            }
            ErrorKind::TrailingBytes { count }
                if item.clues.has_several_lines && count >= error.offset() / 8 =>
            {
                return Some(
                    Code::Undecodable
                        .because("more lines follow the first input")
                        .advising(Advice::Lines),
                );
            }
            _ => {}
        }
        let with_version = (bytes.len() <= MAX_NETWORK_MESSAGE_SIZE)
            .then(|| [&CODEC_VERSION.to_be_bytes(), bytes].concat())?;
        match self.kinds.iter().find(|kind| is_message(kind) && kind.fits(&with_version)) {
            Some(kind) => Some(Code::Undecodable.because(format_args!(
                "the codec version is missing: with the two bytes 0000 in front, this is {kind}"
            ))),
            None => Name::of(bytes).map(Name::in_place_of_bytes),
        }
    }
}

/// Whether `bytes` are one long RLP list, perhaps after a transaction's type.
pub(super) fn is_rlp(bytes: &[u8]) -> bool {
    let ([1..=4, first @ 0xf8..=0xfb, rest @ ..] | [first @ 0xf8..=0xfb, rest @ ..]) = bytes else {
        return false;
    };
    rest.split_at_checked(usize::from(first - 0xf7)).is_some_and(|(length, content)| {
        length.iter().fold(0, |sum, byte| sum << 8 | usize::from(*byte)) == content.len()
    })
}

/// Where text has the control character that made it count as raw bytes.
fn stray_control(bytes: &[u8]) -> Option<usize> {
    let is_control = |byte: &u8| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace();
    let is_text = bytes.len() > 64
        && bytes[0] != 0
        && bytes.iter().filter(|byte| is_control(byte)).count() < bytes.len() / 10;
    bytes.iter().position(is_control).filter(|_| is_text)
}
