//! Strings of bytes with backslash escapes, as Python, C, Go, Rust and PostgreSQL write them.

use super::text::unreadable;
use crate::error::Result;

pub(super) fn unescape(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    while let [first, after @ ..] = rest {
        let (byte, after) = match (first, after) {
            (b'\\', [b'x', high, low, after @ ..]) => (number(&[*high, *low], 16), after),
            (b'\\', [b'0'..=b'7', ..]) => {
                let length =
                    after.iter().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                (number(&after[..length], 8), &after[length..])
            }
            (b'\\', [b'\r', b'\n', after @ ..] | [b'\n', after @ ..]) => {
                rest = after.trim_ascii_start();
                continue;
            }
            (b'\\', [letter, after @ ..]) => (named(*letter), after),
            // A letter outside ASCII has no one byte, and a line break may not be meant.
            (b'\\' | b'\r' | b'\n' | 0x80.., _) => (None, after),
            _ => (Some(*first), after),
        };
        let Some(byte) = byte else {
            let position = text.len() - rest.len() + 1;
            return unreadable(format_args!(
                "character {position} of the string does not stand for one byte: write it as \\xNN"
            ));
        };
        bytes.push(byte);
        rest = after;
    }
    Ok(bytes)
}

fn number(digits: &[u8], radix: u32) -> Option<u8> {
    let value = digits
        .iter()
        .try_fold(0, |sum, digit| Some(sum * radix + char::from(*digit).to_digit(radix)?));
    value?.try_into().ok()
}

fn named(letter: u8) -> Option<u8> {
    match letter {
        b'\\' | b'\'' | b'"' => Some(letter),
        _ => (7..).zip(b"abtnvfr").find(|(_, name)| **name == letter).map(|(byte, _)| byte),
    }
}
