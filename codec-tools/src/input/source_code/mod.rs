//! Bytes pasted from source code, a debugger or SQL: an array of numbers, or strings in quotes.

mod array;
mod tokens;

pub(super) use tokens::{Token, Tokens};

use super::limits::{MAX_CODE_SIZE, within};
use super::text::{is_hex, is_space, unreadable, without_hex_prefix};
use super::{digits, literal};
use crate::error::Result;

/// None if `text` has none of the marks of code.
pub(super) fn parse(text: &str) -> Option<Result<Vec<u8>>> {
    if text.starts_with('\\') && !is_database_hex(text) {
        return Some(literal::unescape(text));
    }
    // Base64 can hold `//`, but only wrapped, never spaced.
    let is_spaced = text.lines().any(|line| line.trim().contains(is_space));
    let is_code = text.contains(|letter| {
        "[]{}()<>,;#*".contains(letter) || tokens::closing_quote(letter).is_some()
    });
    let has_comments = is_spaced && (text.contains("//") || text.contains("-- "));
    if !(is_code || has_comments || is_spaced_bytes(text)) {
        return None;
    }
    if let Err(too_long) = within(MAX_CODE_SIZE, text.len(), "an array or a quoted string") {
        return Some(Err(too_long));
    }
    let is_string =
        |token| matches!(token, Token::Text { content, .. } if !array::is_character(content));
    Some(if Tokens::new(text).any(is_string) { strings(text) } else { array::parse(text) })
}

/// `0x0 0x1f 0x3` or `0 31 3`, where a word is a byte whatever its length.
fn is_spaced_bytes(text: &str) -> bool {
    let words = || text.split_whitespace();
    let is_hex_byte =
        |word| without_hex_prefix(word).is_some_and(|digits| (1..=2).contains(&digits.len()));
    let is_decimal =
        |word: &str| word == "0" || (!word.starts_with('0') && word.parse::<u8>().is_ok());
    words().nth(1).is_some()
        && (words().all(is_hex_byte)
            || (words().all(is_decimal) && words().any(|word| word.len() != 2)))
}

/// `\x0000…` with the prefix once, as PostgreSQL shows a `bytea`.
fn is_database_hex(text: &str) -> bool {
    let digits = text.strip_prefix("\\x").or(text.strip_prefix("\\\\x"));
    digits.is_some_and(|digits| !digits.contains("\\x"))
}

/// The strings in `text`, joined. What stands around them is the call or cast that makes bytes.
fn strings(text: &str) -> Result<Vec<u8>> {
    let (mut joined, mut bytes, mut is_escaped) = (String::new(), Vec::new(), false);
    let mut previous = Token::Mark(' ');
    for token in Tokens::new(text) {
        match token {
            Token::Text { content: "hex" | "base64" | "escape" | "cb58", .. } => {}
            Token::Text { is_closed: false, .. } => {
                return unreadable("a quote is not closed, so part may be lost: copy all of it");
            }
            Token::Text { content, .. } => {
                let has_escapes =
                    content.contains('\\') && !is_database_hex(content) && !is_continued(content);
                if has_escapes || previous == Token::BytesPrefix || is_escaped {
                    is_escaped = true;
                    bytes.extend(literal::unescape(&std::mem::take(&mut joined))?);
                    bytes.extend(literal::unescape(content)?);
                } else {
                    joined += content;
                }
            }
            Token::Word("repeats") | Token::Ellipsis => return array::shortened(),
            Token::Word(word)
                if word.len() > 20 && is_hex(without_hex_prefix(word).unwrap_or(word)) =>
            {
                return unreadable("some of the data is outside the quotes: give it in one form");
            }
            _ => {}
        }
        previous = token;
    }
    match joined.trim() {
        _ if is_escaped => Ok(bytes),
        array if array.starts_with(['[', '{']) => array::parse(array),
        text => digits::parse(text),
    }
}

/// Whether each backslash only continues a line.
fn is_continued(content: &str) -> bool {
    content.split('\\').skip(1).all(|after| after.starts_with(['\r', '\n']))
}
