//! Quoting what a user gave, without harm.

use std::borrow::Cow;

pub(crate) const KEY_PREFIX: &str = "PrivateKey-";

/// `text` with `…` for whatever could be a private key, or most of one: what follows `PrivateKey-`,
/// and any long word of hex or base58. An ID looks the same, and goes too.
///
/// ```
/// assert_eq!(codec_tools::without_keys("no file PrivateKey-ewoqjP7."), "no file PrivateKey-….");
/// ```
pub fn without_keys(text: &str) -> String {
    let (mut shown, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_alphanumeric()) {
        shown += &rest[..start];
        rest = &rest[start..];
        let end = rest.find(|letter: char| !letter.is_ascii_alphanumeric()).unwrap_or(rest.len());
        let word = &rest[..end];
        shown += if ends_with_prefix(&shown) || could_be_a_key(word) { "…" } else { word };
        rest = &rest[end..];
    }
    shown + rest
}

fn ends_with_prefix(text: &str) -> bool {
    let start = text.len().saturating_sub(KEY_PREFIX.len());
    text.as_bytes()[start..].eq_ignore_ascii_case(KEY_PREFIX.as_bytes())
}

/// Names are shorter than this, and an address has no capitals. A mistyped key still counts.
fn could_be_a_key(word: &str) -> bool {
    let hex_digits = word.bytes().filter(u8::is_ascii_hexdigit).count();
    let is_hex = word.len() >= 32 && hex_digits + 4 >= word.len();
    is_hex || (word.len() >= 40 && word.contains(char::is_uppercase))
}

/// The start of `text`, for a message.
pub(crate) fn excerpt(text: &str, letters: usize) -> String {
    // Cut first, a key would no longer be long enough to be known for one.
    let start: String = text.chars().take(letters + 64).collect();
    without_keys(&start).chars().take(letters).collect()
}

/// Escapes whatever a terminal would act on. A message may quote a file name or a node's words.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '"' | '\'' | '\\' => shown.push(letter),
            _ => shown.extend(letter.escape_debug()),
        }
    }
    shown.into()
}
