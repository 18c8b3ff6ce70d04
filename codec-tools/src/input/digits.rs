//! Hex, CB58 and base64, spaced or wrapped.

use avax_types::{ParseError, text};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};

use super::name;
use super::text::{is_space, unreadable, without_hex_prefix};
use crate::error::conceal::excerpt;
use crate::error::{Code, Result};

/// The common case, quickly.
pub(super) fn plain_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    // The library would take a second prefix too.
    const_hex::decode(digits)
        .ok()
        .filter(|bytes| !bytes.is_empty() && bytes.len() * 2 == digits.len())
}

pub(super) fn parse(text: &str) -> Result<Vec<u8>> {
    name::refuse(text)?;
    // A backslash can continue a line, and `:` or `-` can part bytes.
    let words = || {
        text.split(|letter| is_space(letter) || letter == ':' || letter == '-')
            .map(|word| word.trim_end_matches('\\'))
    };
    let digits: String = words().map(|word| without_hex_prefix(word).unwrap_or(word)).collect();
    let hex_digits = digits.bytes().filter(u8::is_ascii_hexdigit).count();
    if hex_digits == digits.len() && hex_digits % 2 == 0 {
        return text::from_hex(&digits).or_else(unreadable);
    }
    let is_mostly_hex =
        without_hex_prefix(text).is_some() || text.starts_with("00") || hex_digits == digits.len();
    drop(digits);

    let letters: String = text.chars().filter(|letter| !is_space(*letter)).collect();
    let is_base58 =
        letters.bytes().all(|byte| byte.is_ascii_alphanumeric() && !b"0OIl".contains(&byte));
    // A message's codec version makes its CB58 start with `11`, and its base64 with `AAA`.
    let (starts_as_cb58, starts_as_base64) =
        (letters.starts_with("11"), letters.starts_with("AAA"));
    let cb58 =
        (starts_as_cb58 || (is_base58 && !starts_as_base64)).then(|| text::from_cb58(&letters));
    let engine = if letters.contains(['-', '_']) { URL_SAFE_NO_PAD } else { STANDARD_NO_PAD };
    let base64 = || engine.decode(letters.trim_end_matches('='));
    let has_the_length_of_an_id = (48..=50).contains(&letters.len());
    match cb58 {
        Some(Ok(payload)) => Ok(text::with_checksum(&payload)),
        Some(Err(ParseError::WrongChecksum)) if starts_as_cb58 || (has_the_length_of_an_id && base64().is_err()) => {
            Code::WrongChecksum.fail("the CB58 checksum is wrong, so the text has changed: copy it again")
        }
        Some(Err(problem)) if starts_as_cb58 => unreadable(format_args!("this is not CB58: {problem}")),
        _ if is_mostly_hex && !starts_as_base64 => hex_problem(text, hex_digits),
        _ => base64().or_else(|problem| match starts_as_base64 {
            true => unreadable(format_args!("this is not base64, so part may be lost or changed: {problem}")),
            false => unreadable(format_args!(
                "the input is not hex, CB58, base64, a byte array or a node's reply: it starts {:?}",
                excerpt(text, 24)
            )),
        }),
    }
}

fn hex_problem(text: &str, hex_digits: usize) -> Result<Vec<u8>> {
    for (index, line) in text.lines().enumerate() {
        let mut before = [' '; 2];
        for (column, letter) in line.chars().enumerate() {
            let ends_prefix = matches!(letter, 'x' | 'X')
                && matches!(before[1], '0' | '\\')
                && !before[0].is_ascii_hexdigit();
            if !(letter.is_ascii_hexdigit()
                || is_space(letter)
                || ends_prefix
                || ":-\\".contains(letter))
            {
                let (line, column) = (index + 1, column + 1);
                let cause = if "….".contains(letter) {
                    "the text was shortened: copy all of it"
                } else {
                    "check the text there"
                };
                return unreadable(format_args!(
                    "{letter:?} at line {line}, column {column} is not a hex digit: {cause}"
                ));
            }
            before = [before[1], letter];
        }
    }
    match hex_digits % 2 {
        1 => unreadable(format_args!(
            "an odd number of hex digits ({hex_digits}): one was lost or added, so copy the text again"
        )),
        _ => unreadable("a backslash stands among the hex digits: remove it"),
    }
}
