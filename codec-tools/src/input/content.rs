//! From an input to the bytes that it offers, whatever its form.

use std::borrow::Cow;

use super::encoding::Encoding;
use super::keyed::{self, Found, delimited};
use super::limits::{MAX_TEXT_SIZE, within};
use super::text::{unframe, unreadable};
use super::value::value;
use super::{Clues, Item, digits, foreign, name};
use crate::error::conceal::KEY_PREFIX;
use crate::error::{Code, Result};

/// Input that is yet to be read.
pub(crate) enum Content<'a> {
    Whole(Vec<u8>),
    /// In UTF-8, if it is text.
    Line(&'a [u8]),
    Row(&'a delimited::Header, &'a delimited::Row),
}

impl Content<'_> {
    fn parts(&self) -> Result<(&[u8], Encoding)> {
        let (bytes, encoding) = match self {
            Content::Whole(bytes) => (&bytes[..], Encoding::sniff(bytes)),
            Content::Line(bytes) => (*bytes, Encoding::Utf8),
            Content::Row(..) => {
                return unreadable("this takes one value on each line, not a table");
            }
        };
        if encoding != Encoding::Utf8 && bytes.len() > MAX_TEXT_SIZE {
            let limit = MAX_TEXT_SIZE >> 20;
            return Code::TooLarge
                .fail(format_args!("UTF-16 is limited to {limit} MiB: save it as UTF-8"));
        }
        Ok((bytes, encoding))
    }

    /// Whether it is a line that starts as a message in hex does, as most of a long input's do.
    pub(crate) fn starts_as_hex(&self) -> bool {
        matches!(self, Content::Line([b'0', ..]))
    }

    /// The content as text in which every character counts, such as JSON.
    pub(crate) fn text(&self) -> Result<Cow<'_, str>> {
        let (bytes, encoding) = self.parts()?;
        foreign::refuse(bytes)?;
        let text = encoding.decode(bytes);
        text.map_or_else(
            || unreadable("the text is neither UTF-8 nor UTF-16: save it as UTF-8"),
            Ok,
        )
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
        (None, _) => unreadable("the line is not text: raw bytes cannot be read line by line"),
    }
}

fn from_text(text: &str) -> Result<Found> {
    let text = unframe(text);
    if text.is_empty() {
        return Code::Empty
            .fail("the input is empty: give hex, CB58, base64, raw bytes or a node's reply");
    }
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(Found::one(Item { bytes, ..Item::default() }));
    }
    within(MAX_TEXT_SIZE, text.len(), "text other than plain hex")?;
    let text = without_http_headers(text);
    foreign::refuse(text.as_bytes())?;
    let found = keyed::parse(text).unwrap_or_else(|| {
        let clues = Clues { has_several_lines: text.contains('\n'), ..Clues::default() };
        Ok(Found::one(Item::new(value(text)?, clues)))
    });
    found.or_else(
        |failure| if text.contains(KEY_PREFIX) { name::refuse_key() } else { Err(failure) },
    )
}

/// `curl -i` puts them first.
fn without_http_headers(text: &str) -> &str {
    let body = || text.find("\r\n\r\n").or(text.find("\n\n")).map(|end| text[end..].trim_start());
    text.starts_with("HTTP/").then(body).flatten().unwrap_or(text)
}
