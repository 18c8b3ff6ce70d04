//! Small questions about text, which several forms ask.

use crate::error::{Code, Result};

const HEX_PREFIXES: [&str; 4] = ["0x", "0X", "\\x", "\\\\x"];

/// The error for text that is in no form, or in a damaged one.
pub(super) fn unreadable<T>(cause: impl std::fmt::Display) -> Result<T> {
    Code::Unreadable.fail(cause)
}

/// Space, and the invisible characters that come along with text from a page or a chat.
pub(super) fn is_space(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub(crate) fn is_blank(text: &[u8]) -> bool {
    !text.iter().any(u8::is_ascii_alphanumeric)
        && str::from_utf8(text).is_ok_and(|text| trim(text).is_empty())
}

/// Takes off the space, a Markdown fence, and the comment lines above JSON.
pub(crate) fn unframe(text: &str) -> &str {
    let text = trim(text);
    let fenced =
        text.strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'));
    let text = fenced.map_or(text, |(_language, content)| trim(content));
    let mut rest = text;
    while let Some((_, after)) =
        rest.starts_with(['#', '/']).then(|| rest.split_once('\n')).flatten()
    {
        rest = trim(after);
    }
    if rest.starts_with('{') { rest } else { text }
}

pub(super) fn without_hex_prefix(word: &str) -> Option<&str> {
    HEX_PREFIXES.iter().find_map(|prefix| word.strip_prefix(prefix))
}

pub(super) fn is_hex(digits: &str) -> bool {
    digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A name with its letter case and its separators taken out.
pub(crate) fn simplified(name: &str) -> String {
    name.chars()
        .filter(|letter| !matches!(letter, '-' | '_' | ' '))
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}

/// Whether `text` starts as a codec version does, in any form.
pub(super) fn starts_a_message(text: &str) -> bool {
    // Reading CB58 takes long, and this is only a look at a value that nobody asked for.
    let is_short_cb58 = text.starts_with("11") && text.len() < 4096;
    let marks = ["0x0000", "0X0000", "\\x0000", "0000", "AAA"];
    text.len() >= 24 && (is_short_cb58 || marks.iter().any(|mark| text.starts_with(mark)))
}

/// The offset after each line end. A carriage return is one only once it is known that no line feed
/// follows.
pub(super) fn line_ends(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|at| bytes[*at] == b'\n' || bytes.get(at + 1).is_some_and(|next| *next != b'\n'))
        .map(|at| at + 1)
}

/// Each line with its end, and whatever follows the last end.
pub(super) fn split_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    let ends = line_ends(bytes).chain([bytes.len()]);
    ends.map(move |end| &bytes[std::mem::replace(&mut start, end)..end])
}
