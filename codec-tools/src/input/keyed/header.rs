//! Finding the header of CSV or TSV, below any title and among any other rows of names.

use std::io::Read;

use csv::{Reader, ReaderBuilder};

use super::label::Label;
use crate::input::text::{is_blank, is_hex, simplified, starts_a_message, trim};

/// The most lines above a table's first row that are neither blank nor comments.
const MAX_HEADING_LINES: usize = 10;

/// The names of a table's columns.
#[derive(Debug)]
pub(crate) struct Header {
    pub(super) names: Vec<String>,
    pub(super) delimiter: u8,
    /// Where the rows start.
    pub(crate) size: usize,
    likelihood: Likelihood,
}

/// What speaks for a line of names as the header, the weightiest first.
#[derive(Debug, PartialEq, PartialOrd)]
struct Likelihood {
    has_known_name: bool,
    has_word_for_bytes: bool,
    /// How many names it has, unless the next line has fewer cells.
    width: usize,
}

/// What the first lines of an input are.
pub(crate) struct Start {
    pub(crate) header: Option<Header>,
    /// Whether more lines cannot change that, since data has begun.
    pub(crate) is_certain: bool,
}

impl Start {
    pub(crate) fn of(text: &[u8]) -> Self {
        let mut size = 0;
        let lines = text.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).map(|line| {
            size += line.len();
            (line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line), size)
        });
        // Excel may name the delimiter on a line of its own, and an export may have comments.
        let is_skipped =
            |line: &[u8]| is_blank(line) || line.starts_with(b"sep=") || line.starts_with(b"# ");
        let mut lines = lines.filter(|(line, _)| !is_skipped(line)).peekable();

        let (mut best, mut count) = (None::<Header>, 0);
        while let Some((line, size)) =
            lines.next_if(|(line, _)| count < MAX_HEADING_LINES && !is_data(line))
        {
            count += 1;
            // Below a title, one column is told by its name alone. Other forms have headings too.
            let is_told =
                |it: &Header| count == 1 || it.names.len() > 1 || it.likelihood.has_known_name;
            let header = Header::of(line, size, lines.peek().map_or(b"", |(next, _)| next));
            match (&mut best, header.filter(is_told)) {
                (Some(best), Some(header)) if header.is_likelier_than(best, text) => *best = header,
                (Some(best), _) if best.is_continued_by(line, size, text) => best.size = size,
                (None, header) => best = header,
                _ => {}
            }
        }
        Start { header: best, is_certain: lines.peek().is_some() }
    }
}

impl Header {
    pub(crate) const MAX_SIZE: usize = 64 * 1024;

    /// The header that `line` is, if it is nothing but names. It ends at the offset `size`.
    fn of(line: &[u8], size: usize, next_line: &[u8]) -> Option<Header> {
        let delimiter = *b"\t,;|".iter().find(|each| line.contains(each)).unwrap_or(&b',');
        let names = cells(delimiter, line);
        let is_word =
            |name: &&String| name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let is_name = |name: &String| {
            // A year or a date can name a column, and a column of row numbers may have no name.
            let is_short_number =
                name.len() <= 10 && name.starts_with(|first: char| first.is_ascii_digit());
            let is_plain_word = is_word(&name)
                && name.len() <= 64
                && !name.contains([':', '=', '[', '{', '"', '\'', '\\', '+'])
                && !name.starts_with("AAA")
                && (name.len() < 8 || !is_hex(name));
            is_plain_word || is_short_number || name.is_empty() || name == "#"
        };
        let named = || names.iter().filter(|name| !name.is_empty());
        let cells_below = 1 + next_line.iter().filter(|byte| **byte == delimiter).count();
        let likelihood = Likelihood {
            has_known_name: named().any(|name| Label::of(name).is_known()),
            has_word_for_bytes: named().any(|name| names_bytes(name) && !name.contains(' ')),
            width: if cells_below < names.len() { 0 } else { named().count() },
        };
        // Any line of words could pass for names, so a name or the next line must bear it out.
        let is_borne_out =
            named().any(|name| names_bytes(name)) || names.len().min(cells_below) > 1;
        let is_header = named().any(|name| is_word(&name)) && names.iter().all(is_name);
        (is_header && is_borne_out).then_some(Header { names, delimiter, size, likelihood })
    }

    /// Whether this is the header, and `above` only a title or a row that groups the columns. In doubt
    /// it is not, so that a bad first row is reported and does not pass for the header.
    fn is_likelier_than(&self, above: &Header, text: &[u8]) -> bool {
        let rest = &text[above.size - 1..];
        let is_set_apart =
            matches!(rest.strip_prefix(b"\r\n").unwrap_or(&rest[1..]), [b'\n' | b'\r', ..]);
        let (own, other) = (&self.likelihood, &above.likelihood);
        own > other || (own == other && !own.has_known_name && is_set_apart)
    }

    /// Whether `line`, which ends at `size`, comes right after this and gives the columns' forms or
    /// units: it has no digit, and says `hex` or the like, or leaves the first column blank.
    fn is_continued_by(&self, line: &[u8], size: usize, text: &[u8]) -> bool {
        let cells = cells(self.delimiter, line);
        let is_a_form =
            |cell: &String| Label::of(cell.trim_matches(['(', ')', '[', ']'])).is_known();
        let is_of_units =
            cells.first().is_some_and(String::is_empty) && !line.iter().any(u8::is_ascii_digit);
        is_blank(&text[self.size..size - line.len()])
            && (is_of_units || cells.iter().any(is_a_form))
    }
}

/// Whether `line` holds a message, or is part of one or of source code, which no title or header does.
pub(super) fn is_data(line: &[u8]) -> bool {
    let mut words = line.split(|byte| !byte.is_ascii_alphanumeric());
    let starts: [&[u8]; 9] = [b"/*", b"\"\"\"", b"[", b"{", b"\\", b"00", b"0x", b"0X", b"AAA"];
    line.len() > Header::MAX_SIZE
        || starts.iter().any(|start| line.trim_ascii_start().starts_with(start))
        || words.any(|word| word.len() > 66 || str::from_utf8(word).is_ok_and(starts_a_message))
}

fn names_bytes(name: &str) -> bool {
    let words = ["tx", "transaction", "block", "utxo", "message", "payload", "bytes", "hex"];
    let is_short = !name.contains(' ') || name.len() < 24;
    Label::of(name).is_known()
        || (is_short && words.iter().any(|word| simplified(name).contains(word)))
}

fn cells(delimiter: u8, line: &[u8]) -> Vec<String> {
    let record = reader(delimiter, line).into_byte_records().next().and_then(Result::ok);
    record.iter().flatten().map(|cell| trim(&String::from_utf8_lossy(cell)).to_owned()).collect()
}

pub(super) fn reader<R: Read>(delimiter: u8, text: R) -> Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text)
}
