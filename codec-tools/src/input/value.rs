//! The bytes of one value, in any form that has no keys.

use super::text::{is_hex, trim};
use super::{digits, dump, name, source_code};
use crate::error::{Code, Result};

pub(super) fn value(text: &str) -> Result<Vec<u8>> {
    let text = without_label(text);
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(bytes);
    }
    let bytes = dump::parse(text)
        .or_else(|| source_code::parse(text))
        .unwrap_or_else(|| digits::parse(text))?;
    if bytes.is_empty() { Code::Empty.fail("the input holds no bytes") } else { Ok(bytes) }
}

/// What follows `tx: ` or `TX_HEX=`, as in a log or a shell's variables.
fn without_label(text: &str) -> &str {
    let length = text
        .bytes()
        .take(32)
        .take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'_')
        .count();
    let (label, rest) = text.split_at(length);
    let rest = rest.trim_start().strip_prefix([':', '=']).map(trim);
    rest.filter(|rest| !is_hex(label) && rest.starts_with(char::is_alphanumeric)).unwrap_or(text)
}

/// Whether text that names no file was meant as data. A mistyped name can be valid base64.
pub fn looks_like_data(text: &str) -> bool {
    let text = trim(text);
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| {
        (1..=6).contains(&end.len()) && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    if has_extension || text.starts_with(['/', '.', '~']) {
        return false;
    }
    let is_marked =
        ["0x", "0X", "\\x", "00", "11", "AAA"].iter().any(|mark| text.starts_with(mark));
    let is_quoted = text.contains(['[', '{', '"', '\'']);
    let is_hex = text.len() > 8 && text.bytes().take(8).all(|byte| byte.is_ascii_hexdigit());
    let is_random = text.len() >= 28 && text.contains(char::is_uppercase);
    is_marked
        || is_quoted
        || is_hex
        || name::is_meant(text)
        || ((is_random || text.contains([' ', ','])) && value(text).is_ok())
}
