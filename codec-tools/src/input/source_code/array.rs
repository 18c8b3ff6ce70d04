//! Arrays of numbers: `[]byte{0x00, …}`, `vec![0u8, …]`, `[0 0 7]`, `<Buffer 00 07>`.

use super::tokens::{Token, Tokens};
use crate::error::conceal::excerpt;
use crate::error::{Advice, Code, Result};
use crate::input::limits::MAX_REPEATED;
use crate::input::text::{is_hex, unreadable, without_hex_prefix};
use crate::input::{digits, literal};

pub(super) fn is_character(content: &str) -> bool {
    content.len() <= 4 && literal::unescape(content).is_ok_and(|bytes| bytes.len() == 1)
}

pub(super) fn shortened<T>() -> Result<T> {
    unreadable("the value was shortened for display: print all of it, and copy that")
}

pub(super) fn parse(text: &str) -> Result<Vec<u8>> {
    let tokens = elements(text)?;
    let words = || {
        tokens
            .clone()
            .filter_map(|token| if let Token::Word(word) = token { Some(word) } else { None })
    };
    if words().any(|word| word == "more") {
        return shortened();
    }
    // Not an array but hex, whole or in pieces, with comments or punctuation around it.
    let is_long = |word: &str| {
        let digits = without_hex_prefix(word).unwrap_or(word);
        digits.len() > 3 && is_hex(digits)
    };
    let is_list = || Tokens::new(text).any(|token| matches!(token, Token::Mark(',' | '[' | '{')));
    if words().any(is_long) && (words().nth(1).is_none() || !is_list()) {
        return pieces(tokens.clone());
    }
    // A letter, or two digits in every number with a leading zero among them, tells bare hex.
    let bare = || words().filter(|word| is_hex(word));
    let is_padded = bare().any(|word| word.len() == 2 && word.starts_with('0'));
    let is_even = bare().all(|word| word.len() == 2);
    let is_bare_hex =
        bare().any(|word| word.contains(char::is_alphabetic)) || (is_padded && is_even);
    if is_bare_hex && is_padded && !is_even {
        return unreadable(
            "some bytes of the array do not have two hex digits, so one may be lost: copy it again",
        );
    }

    let (mut bytes, mut tokens) = (Vec::new(), tokens.clone());
    while let Some(token) = tokens.next() {
        match token {
            Token::Mark(',' | ';' | '(' | ')' | '<' | '>' | '@') | Token::BytesPrefix => {}
            Token::Word("byte" | "u8" | "uint8_t" | "as" | "Buffer" | "times") => {}
            Token::Ellipsis => return shortened(),
            Token::Word("repeats") => repeat(&mut bytes, tokens.next())?,
            Token::Text { content, .. } => bytes.extend(literal::unescape(content)?),
            Token::Word(word) => match byte(word, is_bare_hex) {
                Some(byte) => bytes.push(byte),
                None => {
                    return unreadable(format_args!(
                        "element {} of the array, {}, is not a byte",
                        bytes.len() + 1,
                        excerpt(word, 40)
                    ));
                }
            },
            Token::Mark(mark) => {
                return unreadable(format_args!(
                    "{mark:?} after {} bytes has no place in an array of bytes",
                    bytes.len()
                ));
            }
        }
    }
    Ok(bytes)
}

/// Hex in pieces, joined. Anything but a separator between two may stand for digits that are missing.
fn pieces<'a>(tokens: impl Iterator<Item = Token<'a>>) -> Result<Vec<u8>> {
    let (mut joined, mut count, mut is_interrupted) = (String::new(), 0, false);
    for token in tokens {
        match token {
            Token::Ellipsis => return shortened(),
            Token::Word(_) if is_interrupted => {
                return unreadable(format_args!(
                    "what follows piece {count} of the hex is not hex, so part may be lost: copy it again"
                ));
            }
            Token::Word(word) => {
                joined.extend([word, " "]);
                count += 1;
            }
            Token::Mark(';' | ':' | '+' | '-' | '\\' | '|' | '(' | ')' | '<' | '>') => {}
            _ => is_interrupted = count > 0,
        }
    }
    digits::parse(&joined)
}

/// The tokens in the brackets that hold the data, or with no brackets all of them. Other brackets
/// can belong to a type, such as `[u8; 4]`.
fn elements(text: &str) -> Result<impl Iterator<Item = Token<'_>> + Clone> {
    let (mut tokens, mut open) = (Tokens::new(text), None);
    let (mut data, mut data_is_long) = (None, false);
    let (mut length, mut words) = (0, 0);
    while let Some(token) = tokens.next() {
        match token {
            Token::Mark('[' | '{') if open.is_some() && words > 2 => {
                return unreadable("the array has brackets inside it: give one flat array");
            }
            Token::Mark('[' | '{') => (open, length, words) = (Some(tokens.clone()), 0, 0),
            Token::Mark(']' | '}') => match open.take() {
                Some(_) if data_is_long && words > 2 => {
                    return Err(Code::Unreadable
                        .because("there are several arrays")
                        .advising(Advice::Lines));
                }
                Some(start) if !data_is_long && words > 0 => {
                    (data, data_is_long) = (Some(start.take(length)), words > 2)
                }
                _ => {}
            },
            _ => {
                (length, words) =
                    (length + 1, words + usize::from(!matches!(token, Token::Mark(_))))
            }
        }
    }
    match (data, open) {
        (_, Some(_)) if !data_is_long => {
            unreadable("the array's bracket is not closed, so part may be lost: copy all of it")
        }
        (Some(data), _) => Ok(data),
        (None, _) => Ok(Tokens::new(text).take(usize::MAX)),
    }
}

fn byte(word: &str, is_bare_hex: bool) -> Option<u8> {
    let word = word.trim_end_matches("u8").trim_end_matches("i8").trim_end_matches(['_', 'u', 'U']);
    // Java's bytes are signed.
    let (sign, word) = word.strip_prefix('-').map_or((1, word), |word| (-1, word));
    let value = match without_hex_prefix(word) {
        Some(digits) => i16::from_str_radix(digits, 16),
        None if is_bare_hex => i16::from_str_radix(word, 16),
        // In C and Go this would be octal, and elsewhere decimal.
        None if word.starts_with('0') && word.trim_start_matches('0').len() > 1 => return None,
        None => word.parse(),
    };
    let value = value.ok()? * sign;
    u8::try_from(value).ok().or(i8::try_from(value).ok().map(i8::cast_unsigned))
}

fn repeat(bytes: &mut Vec<u8>, count: Option<Token<'_>>) -> Result<()> {
    let count =
        if let Some(Token::Word(count)) = count { count.parse::<usize>().ok() } else { None };
    match (bytes.pop(), count) {
        (Some(byte), Some(count)) if bytes.len().saturating_add(count) <= MAX_REPEATED => {
            bytes.resize(bytes.len() + count, byte);
            Ok(())
        }
        _ => unreadable("`repeats` must follow a byte, with a count that fits in a message"),
    }
}
