//! Bytes, from whatever form people hold them in.
//!
//! Each form is told by its own marks, and text that fits none is an error. Nothing here knows what
//! the bytes mean.

mod digits;
mod dump;
mod encoding;
pub(crate) mod foreign;
mod json;
mod keyed;
mod literal;
mod name;
mod source_code;
mod stream;

use std::borrow::Cow;

use encoding::Encoding;
pub(crate) use json::{json_advice, keys_of, keys_under, number, parse_json, string};
pub(crate) use keyed::{Chosen, Clues, Found, Spelling, delimited};
pub(crate) use name::Name;
pub(crate) use stream::{MAX_INPUT_SIZE, Transcoder, read_all};

use crate::conceal::KEY_PREFIX;
use crate::error::{Result, fail};

/// Input that is yet to be read.
pub(crate) enum Content<'a> {
    Whole(Vec<u8>),
    /// In UTF-8, if it is text.
    Line(&'a [u8]),
    Row(&'a delimited::Header, &'a delimited::Row),
}

/// The bytes of one input. A checksum is still on them.
#[derive(Debug, Default)]
pub(crate) struct Item {
    /// Empty only for the extra data of a C-Chain block that has no atomic transaction.
    pub(crate) bytes: Vec<u8>,
    pub(crate) clues: Clues,
}

impl Item {
    /// The bytes without their checksum, if they have one.
    pub(crate) fn payload(&self) -> &[u8] {
        avax_types::text::strip_checksum(&self.bytes).unwrap_or(&self.bytes)
    }
}

/// The most inputs in one list. A node returns at most 1,024.
const MAX_LIST_ITEMS: usize = 100_000;
/// The most bytes that a dump's `*` or a debugger's `<repeats N times>` may bring an input to.
const MAX_REPEATED: usize = avax_types::MAX_NETWORK_MESSAGE_SIZE;

/// The most text in a form that is copied to be read: all but plain hex in UTF-8, and JSON in UTF-8
/// for `encode`.
const MAX_TEXT_SIZE: usize = 64 << 20;
/// The most source code, which is the slowest form to read.
const MAX_CODE_SIZE: usize = 16 << 20;

fn within(limit: usize, size: usize, form: &str) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    fail(format_args!("{form} is limited to {} MiB: give plain hex or raw bytes", limit >> 20))
}

impl Content<'_> {
    fn parts(&self) -> Result<(&[u8], Encoding)> {
        let (bytes, encoding) = match self {
            Content::Whole(bytes) => (&bytes[..], Encoding::sniff(bytes)),
            Content::Line(bytes) => (*bytes, Encoding::Utf8),
            Content::Row(..) => return fail("this takes one value on each line, not a table"),
        };
        if encoding != Encoding::Utf8 && bytes.len() > MAX_TEXT_SIZE {
            let limit = MAX_TEXT_SIZE >> 20;
            return fail(format_args!("UTF-16 is limited to {limit} MiB: save it as UTF-8"));
        }
        Ok((bytes, encoding))
    }

    /// The content as text in which every character counts, such as JSON.
    pub(crate) fn text(&self) -> Result<Cow<'_, str>> {
        let (bytes, encoding) = self.parts()?;
        foreign::refuse(bytes)?;
        let text = encoding.decode(bytes);
        text.map_or_else(|| fail("the text is neither UTF-8 nor UTF-16: save it as UTF-8"), Ok)
    }
}

pub(crate) fn parse(content: Content<'_>) -> Result<Found> {
    if let Content::Row(header, row) = content {
        return header.read(row);
    }
    let (bytes, encoding) = content.parts()?;
    // With no early exit, this is checked many bytes at a time.
    let is_control = |byte: &u8| *byte < 0x20 && !matches!(byte, b'\t'..=b'\r' | 0x1a);
    let is_text = |text: &[u8]| !text.iter().fold(false, |found, byte| found | is_control(byte));
    let found = match encoding.decode(bytes) {
        Some(text) if is_text(text.as_bytes()) => Some(from_text(&text)),
        // A legacy code page can only be in a comment, where the letters do not matter.
        None if is_text(bytes) => {
            within(MAX_TEXT_SIZE, bytes.len(), "text other than plain hex")?;
            let ascii =
                bytes.iter().map(|byte| if byte.is_ascii() { char::from(*byte) } else { '?' });
            // A short value such as an ID can be raw bytes with no control character among them.
            Some(from_text(&ascii.collect::<String>()))
                .filter(|found| found.is_ok() || bytes.len() > 96)
        }
        _ => None,
    };
    match (found, content) {
        (Some(found), _) => found,
        (None, Content::Whole(bytes)) => Ok(Found::one(Item { bytes, ..Item::default() })),
        (None, _) => fail("the line is not text: raw bytes cannot be read with --lines"),
    }
}

fn from_text(text: &str) -> Result<Found> {
    let text = unframe(text);
    if text.is_empty() {
        return fail("the input is empty: give hex, CB58, base64, raw bytes or a node's reply");
    }
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(Found::one(Item { bytes, ..Item::default() }));
    }
    within(MAX_TEXT_SIZE, text.len(), "text other than plain hex")?;
    let text = without_http_headers(text);
    foreign::refuse(text.as_bytes())?;
    let found = keyed::parse(text).unwrap_or_else(|| {
        let clues = Clues { has_several_lines: text.contains('\n'), ..Clues::default() };
        Ok(Found::one(Item { bytes: value(text)?, clues }))
    });
    found.or_else(
        |failure| if text.contains(KEY_PREFIX) { name::refuse_key() } else { Err(failure) },
    )
}

/// The bytes of one value, in any form that has no keys.
fn value(text: &str) -> Result<Vec<u8>> {
    let text = without_label(text);
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(bytes);
    }
    let bytes = dump::parse(text)
        .or_else(|| source_code::parse(text))
        .unwrap_or_else(|| digits::parse(text))?;
    if bytes.is_empty() { fail("the input holds no bytes") } else { Ok(bytes) }
}

/// `curl -i` puts them first.
fn without_http_headers(text: &str) -> &str {
    let body = || text.find("\r\n\r\n").or(text.find("\n\n")).map(|end| text[end..].trim_start());
    text.starts_with("HTTP/").then(body).flatten().unwrap_or(text)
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
    rest.filter(|rest| !digits::is_hex(label) && rest.starts_with(char::is_alphanumeric))
        .unwrap_or(text)
}

/// Space, and the invisible characters that come along with text from a page or a chat.
fn is_space(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

fn trim(text: &str) -> &str {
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
