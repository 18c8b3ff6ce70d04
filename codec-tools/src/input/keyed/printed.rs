//! Objects as a shell or a language's console prints them.

use super::found::Found;
use super::label::Label;
use crate::error::Result;
use crate::input::Signatures;
use crate::input::limits::{MAX_CODE_SIZE, MAX_LIST_ITEMS};
use crate::input::source_code::{Token, Tokens};
use crate::input::text::is_hex;

/// PowerShell's list: `key : value` on each line, a long value wrapped and indented, and a blank
/// line between objects.
pub(super) fn list(text: &str) -> Option<Result<Found>> {
    let mut records: Vec<Vec<(&str, String)>> = vec![Vec::new()];
    for line in text.lines().take(MAX_CODE_SIZE / 16) {
        let record = records.last_mut()?;
        match line.split_once(':').map(|(key, value)| (key.trim_end(), value.trim())) {
            _ if line.trim().is_empty() && record.is_empty() => {}
            _ if line.trim().is_empty() => records.push(Vec::new()),
            _ if line.starts_with("  ") => record.last_mut()?.1.extend(["\n", line.trim()]),
            Some((key, value)) if is_key(key) => record.push((key, value.into())),
            _ => return None,
        }
    }
    let is_whole = text.lines().nth(MAX_CODE_SIZE / 16).is_none();
    let is_known = |(key, value): &(&str, String)| Label::of(key).is_known() && !value.is_empty();
    (is_whole && records[0].iter().any(is_known)).then(|| {
        Found::of_list(records.iter().map(|record| {
            Found::of_record(record.iter().flat_map(|(key, value)| members(key, value)))
        }))
    })
}

fn is_key(key: &str) -> bool {
    let is_word = key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    is_word && key.starts_with(char::is_alphabetic) && !is_hex(key)
}

/// A value may be an object, `@{tx=0x…; encoding=hex}`, or a list, `{0x…, 0x…}`.
fn members<'a>(key: &'a str, value: &'a str) -> Vec<(&'a str, &'a str)> {
    let inside = |opening| value.strip_prefix(opening)?.strip_suffix('}');
    let members: Box<dyn Iterator<Item = _>> = match (inside("@{"), inside("{")) {
        (Some(object), _) => Box::new(object.split(';').filter_map(|each| each.split_once('='))),
        (_, Some(list)) if list.split(',').any(|each| each.len() > 24) => {
            Box::new(list.split(',').map(|each| (key, each)))
        }
        _ => return vec![(key, value)],
    };
    members.map(|(key, value)| (key.trim(), value.trim())).take(MAX_LIST_ITEMS + 1).collect()
}

/// An object as Python or JavaScript prints it, or a piece of JSON: strings after keys.
pub(super) fn object(text: &str) -> Option<Result<Found>> {
    if text.len() > MAX_CODE_SIZE || !text.contains(':') {
        return None;
    }
    let (mut members, mut key) = (Vec::new(), None);
    let mut tokens = Tokens::new(text).peekable();
    while let Some(token) = tokens.next() {
        match token {
            Token::Word(name) | Token::Text { content: name, .. }
                if tokens.next_if_eq(&Token::Mark(':')).is_some() =>
            {
                key = Some(name);
            }
            // These make one value of several strings, or of its escapes.
            Token::Mark('+') | Token::BytesPrefix | Token::Text { is_closed: false, .. } => {
                return None;
            }
            Token::Text { content: "hex" | "base64", .. } if key != Some("encoding") => {}
            Token::Text { content, .. } => members.push((key?, content)),
            Token::Ellipsis => members.push((key?, "... more items ...")),
            _ => {}
        }
    }
    members.iter().any(|(key, _)| Label::of(key).is_known()).then(|| {
        let mut found = Found::of_record(members.iter().copied())?;
        let texts: Vec<_> = members
            .iter()
            .filter(|(key, _)| *key == "credentials")
            .map(|(_, text)| *text)
            .collect();
        found.attach(0, Signatures::read("credentials", &texts, None));
        Ok(found)
    })
}
