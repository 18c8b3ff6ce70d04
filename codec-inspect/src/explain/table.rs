//! Spans as text, 100 columns wide.

use codec_core::Error;

use super::{Span, UNREAD};

const WIDTH: usize = 100;
const BYTES_PER_ROW: usize = 12;
const OFFSET_WIDTH: usize = 7;
const HEX_WIDTH: usize = 26;
const FIELD_WIDTH: usize = 24;
const TYPE_WIDTH: usize = 12;
/// The room right of the bytes.
const NOTE_WIDTH: usize = WIDTH - OFFSET_WIDTH - HEX_WIDTH - 4;
const MEANING_WIDTH: usize = NOTE_WIDTH - FIELD_WIDTH - TYPE_WIDTH - 2;

/// Whether a [`Table`] is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Palette {
    /// Text alone.
    Plain,
    /// With a terminal's escape codes.
    Ansi,
}

/// Lays out spans one after another, under a heading for each object.
#[derive(Clone, Debug)]
pub struct Table {
    palette: Palette,
    /// The path of the object that the last row was in.
    heading: Option<String>,
}

#[derive(Clone, Copy)]
enum Ink {
    Faint = 2,
    Bold = 1,
    Red = 31,
    Green = 32,
    Cyan = 36,
}

impl Table {
    /// A table with no rows yet.
    pub fn new(palette: Palette) -> Self {
        Table { palette, heading: None }
    }

    /// The lines for the next span.
    pub fn rows(&mut self, span: &Span<'_>) -> String {
        let mut text = String::new();
        if self.heading.is_none() {
            let titles = format!(
                "{:>OFFSET_WIDTH$}  {:HEX_WIDTH$}  {:FIELD_WIDTH$} {:TYPE_WIDTH$} meaning",
                "offset", "bytes", "field", "type"
            );
            text += &(self.paint(Ink::Faint, &titles) + "\n");
        }
        let (parent, field) = span.path.rsplit_once('.').unwrap_or(("", &span.path));
        let is_new = self.heading.replace(parent.to_owned()).unwrap_or_default() != parent;
        if is_new && span.type_name != UNREAD {
            let heading = if parent.is_empty() { "(top)" } else { parent };
            text.extend(wrap(heading, WIDTH).iter().map(|line| self.paint(Ink::Bold, line) + "\n"));
        }

        let mut notes = self.notes(field, span).into_iter();
        let mut chunks = span.bytes.chunks(BYTES_PER_ROW);
        let mut offset = span.offset.to_string();
        loop {
            let (chunk, note) = (chunks.next(), notes.next());
            if chunk.is_none() && note.is_none() {
                return text;
            }
            let words: Vec<_> = chunk.unwrap_or_default().chunks(4).map(hex::encode).collect();
            let (start, hex) =
                (format!("{:>OFFSET_WIDTH$}", std::mem::take(&mut offset)), words.join(" "));
            let padding = " ".repeat(HEX_WIDTH - hex.len());
            let hex = if span.type_name == UNREAD { self.paint(Ink::Red, &hex) } else { hex };
            let line = format!(
                "{}  {hex}{padding}  {}",
                self.paint(Ink::Faint, &start),
                note.unwrap_or_default()
            );
            text.extend([line.trim_end(), "\n"]);
        }
    }

    /// The lines that end the table of a damaged input.
    pub fn fault(&self, error: &Error) -> String {
        let message = format!("stopped: {error}");
        wrap(&message, WIDTH)
            .iter()
            .map(|line| self.paint(Ink::Red, line.trim_end()) + "\n")
            .collect()
    }

    /// What stands right of the bytes. A meaning too long for its column goes below, whole.
    fn notes(&self, field: &str, span: &Span<'_>) -> Vec<String> {
        if span.type_name == UNREAD {
            return vec![self.paint(
                Ink::Red,
                &format!("<-- reading stopped here, {} not read", span.bytes.len()),
            )];
        }
        let field = self.paint(Ink::Cyan, &format!("{field:FIELD_WIDTH$}"));
        let label = |type_name: &str| format!("{field} {}", self.paint(Ink::Faint, type_name));
        if !span.meaning.is_empty() && columns(&span.meaning) <= MEANING_WIDTH {
            let label = label(&format!("{:TYPE_WIDTH$}", span.type_name));
            return vec![format!("{label} {}", self.paint(Ink::Green, &span.meaning))];
        }
        let below = wrap(&span.meaning, NOTE_WIDTH - 2);
        let below = below.iter().map(|line| format!("  {}", self.paint(Ink::Green, line)));
        [label(span.type_name)].into_iter().chain(below).collect()
    }

    fn paint(&self, ink: Ink, text: &str) -> String {
        match self.palette {
            Palette::Ansi if !text.trim().is_empty() => format!("\x1b[{}m{text}\x1b[0m", ink as u8),
            _ => text.to_owned(),
        }
    }
}

/// An upper bound: a letter outside ASCII may take two columns.
fn letter_columns(letter: char) -> usize {
    if letter.is_ascii() { 1 } else { 2 }
}

fn columns(text: &str) -> usize {
    text.chars().map(letter_columns).sum()
}

/// Breaks after the last space that fits, or where there is none, at the edge.
fn wrap(mut text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let mut used = 0;
        let overflow = text.char_indices().find(|(_, letter)| {
            used += letter_columns(*letter);
            used > width
        });
        let end = overflow.map_or(text.len(), |(edge, _)| {
            text[..edge].rfind(' ').map_or(edge, |space| space + 1)
        });
        lines.push(&text[..end]);
        text = &text[end..];
    }
    lines
}
