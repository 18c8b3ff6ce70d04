//! Just enough of any language's syntax to find its numbers and strings.

use crate::input::text::is_space;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Token<'a> {
    /// A name or a number.
    Word(&'a str),
    /// What stands between quotes.
    Text {
        content: &'a str,
        is_closed: bool,
    },
    /// The `b` before a quote.
    BytesPrefix,
    Ellipsis,
    Mark(char),
}

/// The tokens of some text, without its comments.
#[derive(Clone)]
pub(in crate::input) struct Tokens<'a>(&'a str);

pub(super) fn closing_quote(opening: char) -> Option<char> {
    match opening {
        '"' | '\'' | '`' => Some(opening),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

impl<'a> Tokens<'a> {
    pub(in crate::input) fn new(text: &'a str) -> Self {
        Tokens(text)
    }

    fn skip_space_and_comments(&mut self) {
        loop {
            self.0 = self.0.trim_start_matches(is_space);
            let end = match self.0.as_bytes() {
                [b'/', b'/', ..] | [b'#', ..] | [b'-', b'-', ..] | [b'`', b'`', b'`', ..] => "\n",
                [b'/', b'*', ..] => "*/",
                _ => return,
            };
            self.0 = self.0.split_once(end).map_or("", |(_, rest)| rest);
        }
    }

    fn quoted(&mut self, rest: &'a str, closing: char) -> Token<'a> {
        let mut is_escaped = false;
        let end = rest.find(|letter| {
            let closes = letter == closing && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            closes
        });
        self.0 = end.map_or("", |end| &rest[end + closing.len_utf8()..]);
        Token::Text { content: &rest[..end.unwrap_or(rest.len())], is_closed: end.is_some() }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_space_and_comments();
        let first = self.0.chars().next()?;
        let rest = &self.0[first.len_utf8()..];
        let is_word = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        // Rust's `&'static` opens no string.
        if let Some(closing) = closing_quote(first).filter(|_| !self.0.starts_with("'static ")) {
            return Some(self.quoted(rest, closing));
        }
        let (token, length) = if first == 'b' && rest.starts_with(['"', '\'']) {
            (Token::BytesPrefix, 1)
        } else if is_word(first)
            || (first == '-' && rest.starts_with(|letter: char| letter.is_ascii_digit()))
        {
            let length = 1 + rest.find(|letter| !is_word(letter)).unwrap_or(rest.len());
            (Token::Word(&self.0[..length]), length)
        } else if self.0.starts_with("...") || first == '…' {
            (Token::Ellipsis, 3)
        } else {
            (Token::Mark(first), first.len_utf8())
        };
        self.0 = &self.0[length..];
        Some(token)
    }
}
