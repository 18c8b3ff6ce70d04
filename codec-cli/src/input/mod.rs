//! Bytes, from whatever form people hold them in.
//!
//! Each form is told by its own marks, and text that fits none is an error. Nothing here depends on
//! the rest of the command, so that it can be fuzzed alone.

mod digits;
mod dump;
mod encoding;
mod literal;
mod reply;
mod source_code;
mod table;

use std::borrow::Cow;
use std::fmt::{self, Display};

use avax_types::{Chain, NetworkId};
pub(crate) use encoding::Encoding;

/// Input that is yet to be read.
pub(crate) enum Content<'a> {
    Whole(Vec<u8>),
    Line(&'a [u8], Encoding),
}

pub(crate) enum Parsed {
    One(Item),
    /// A node's list or a database's rows. A bad one does not spoil the rest.
    List(Vec<Result<Item>>),
}

/// The bytes of one input. A checksum is still on them.
#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) bytes: Vec<u8>,
    pub(crate) context: Context,
}

/// What the text around the bytes says about them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Context {
    pub(crate) kind: Option<&'static str>,
    pub(crate) chain: Option<Chain>,
    pub(crate) network: Option<NetworkId>,
    pub(crate) has_several_lines: bool,
}

#[derive(Debug)]
pub(crate) struct InputError(String);

type Result<T, E = InputError> = std::result::Result<T, E>;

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
    error(format_args!("{form} is limited to {} MiB: give plain hex or raw bytes", limit >> 20))
}

impl Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn error<T>(message: impl Display) -> Result<T> {
    Err(InputError(message.to_string()))
}

impl Content<'_> {
    fn parts(&self) -> Result<(&[u8], Encoding)> {
        let (bytes, encoding) = match self {
            Content::Whole(bytes) => (&bytes[..], Encoding::sniff(bytes)),
            Content::Line(bytes, encoding) => (*bytes, *encoding),
        };
        if encoding != Encoding::Utf8 && bytes.len() > MAX_TEXT_SIZE {
            return error(format_args!(
                "UTF-16 is limited to {} MiB: save it as UTF-8",
                MAX_TEXT_SIZE >> 20
            ));
        }
        Ok((bytes, encoding))
    }

    /// The content as text in which every character counts, such as JSON.
    pub(crate) fn text(&self) -> Result<Cow<'_, str>> {
        let (bytes, encoding) = self.parts()?;
        encoding
            .decode(bytes)
            .map_or_else(|| error("the text is neither UTF-8 nor UTF-16: save it as UTF-8"), Ok)
    }
}

pub(crate) fn parse(content: Content<'_>) -> Result<Parsed> {
    let (bytes, encoding) = content.parts()?;
    // With no early exit, this is checked many bytes at a time.
    let is_control = |byte: &u8| *byte < 0x20 && !matches!(byte, b'\t'..=b'\r' | 0x1a);
    let is_text = |text: &[u8]| !text.iter().fold(false, |found, byte| found | is_control(byte));
    let parsed = match encoding.decode(bytes) {
        Some(text) if is_text(text.as_bytes()) => Some(from_text(&text)),
        // A legacy code page can only be in a comment, where the letters do not matter.
        None if is_text(bytes) => {
            within(MAX_TEXT_SIZE, bytes.len(), "text other than plain hex")?;
            let ascii =
                bytes.iter().map(|byte| if byte.is_ascii() { char::from(*byte) } else { '?' });
            // A short value such as an ID can be raw bytes with no control character among them.
            Some(from_text(&ascii.collect::<String>()))
                .filter(|parsed| parsed.is_ok() || bytes.len() > 96)
        }
        _ => None,
    };
    match (parsed, content) {
        (Some(parsed), _) => parsed,
        (None, Content::Whole(bytes)) => {
            Ok(Parsed::One(Item { bytes, context: Context::default() }))
        }
        (None, Content::Line(..)) => {
            error("the line is not text: raw bytes cannot be read with --lines")
        }
    }
}

fn from_text(text: &str) -> Result<Parsed> {
    let text = unframe(text);
    if text.is_empty() {
        return error("the input is empty: give hex, CB58, base64, raw bytes or a node's reply");
    }
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(Parsed::One(Item { bytes, context: Context::default() }));
    }
    within(MAX_TEXT_SIZE, text.len(), "text other than plain hex")?;
    if let Some(parsed) = reply::parse(text).or_else(|| table::parse(text)) {
        return parsed;
    }
    let context = Context { has_several_lines: text.contains('\n'), ..Context::default() };
    Ok(Parsed::One(Item { bytes: value(text)?, context }))
}

/// The bytes of one value, in any form but a reply or a table.
fn value(text: &str) -> Result<Vec<u8>> {
    let text = without_label(text);
    if let Some(bytes) = digits::plain_hex(text) {
        return Ok(bytes);
    }
    let bytes = dump::parse(text)
        .or_else(|| source_code::parse(text))
        .unwrap_or_else(|| digits::parse(text))?;
    if bytes.is_empty() { error("the input holds no bytes") } else { Ok(bytes) }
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

/// What to add to the message about JSON that does not parse.
pub(crate) fn json_advice(error: &serde_json::Error) -> &'static str {
    match error.to_string().starts_with("trailing characters") {
        true => "; for a document on each line, add --lines",
        false => "",
    }
}

/// Whether an argument that names no file was meant as data. A mistyped name can be valid base64.
pub(crate) fn looks_like_data(argument: &str) -> bool {
    let text = trim(argument);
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
        || ((is_random || text.contains([' ', ','])) && value(text).is_ok())
}
