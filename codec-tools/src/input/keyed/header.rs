//! Finding the header of CSV or TSV, below any title.

use std::io::Read;

use csv::{Reader, ReaderBuilder};

use super::label::{Label, Rank};
use crate::input::text::{is_blank, is_hex, simplified, split_lines, starts_a_message, trim};

/// How many lines are searched for the header, not counting blank ones and comments.
const MAX_HEADING_LINES: usize = 10;

/// The names of a table's columns.
#[derive(Debug)]
pub(crate) struct Header {
    pub(super) names: Vec<String>,
    pub(super) delimiter: u8,
    /// Where the rows start.
    pub(crate) size: usize,
    /// The numbers of the other lines before the rows, which are a title or a second header.
    skipped: Vec<usize>,
}

/// What the first lines of an input are.
pub(crate) struct Start {
    pub(crate) header: Option<Header>,
    /// Whether more lines cannot change that, since data has begun.
    pub(crate) is_certain: bool,
}

/// A line that is neither blank nor a comment.
struct Line<'a> {
    number: usize,
    text: &'a [u8],
    end: usize,
}

impl Start {
    pub(crate) fn of(text: &[u8]) -> Self {
        let mut end = 0;
        let lines = (1..).zip(split_lines(text)).map(|(number, line)| {
            end += line.len();
            Line { number, text: line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line), end }
        });
        // Excel may name the delimiter on a line of its own, and an export may have comments.
        let lines = lines.filter(|Line { text, .. }| {
            !is_blank(text) && !text.starts_with(b"sep=") && !text.starts_with(b"# ")
        });
        let mut heading = Vec::new();
        for line in lines {
            let is_a_row = heading.len() == MAX_HEADING_LINES || is_data(line.text);
            heading.push(line);
            if is_a_row {
                return Start { header: find(&heading, heading.len() - 1), is_certain: true };
            }
        }
        Start { header: find(&heading, heading.len()), is_certain: false }
    }
}

/// The header among the first `count` of `lines`.
fn find(lines: &[Line<'_>], count: usize) -> Option<Header> {
    let candidates = (0..count).filter_map(|at| {
        let (line, next) = (&lines[at], lines.get(at + 1));
        let header = Header::of(line)?;
        let names = || header.names.iter().filter(|name| !name.is_empty());
        let cells_below =
            next.map_or(0, |next| next.text.split(|byte| *byte == header.delimiter).count());
        // Any line of words could pass for names, so a name or the next line must bear it out. A lone
        // word below a title must be a key such as `tx`, since a dump's heading may say `Bytes`.
        let is_borne_out = match &header.names[..] {
            [only] if at > 0 => Label::of(only).rank == Rank::Named,
            all => names().any(|name| names_bytes(name)) || all.len().min(cells_below) > 1,
        };
        let likelihood = (
            names().any(|name| names_bytes(name) && !name.contains(' ')),
            if cells_below < header.names.len() { 0 } else { names().count() },
            // A blank line follows a title more often than a header.
            next.is_none_or(|next| next.number == line.number + 1),
        );
        is_borne_out.then_some((likelihood, at, header))
    });
    // Of equals the first is taken, so that a bad first row is reported and not taken for the header.
    let (_, at, mut header) = candidates.rev().max_by_key(|(likelihood, ..)| *likelihood)?;
    header.skipped.extend(lines[..at].iter().map(|line| line.number));
    if let Some(second) =
        lines[..count].get(at + 1).filter(|line| header.is_continued_by(line.text))
    {
        header.size = second.end;
        header.skipped.push(second.number);
    }
    Some(header)
}

impl Header {
    pub(crate) const MAX_SIZE: usize = 64 * 1024;

    /// The header that `line` is, if it is nothing but names.
    fn of(line: &Line<'_>) -> Option<Header> {
        let delimiter = *b"\t,;|".iter().find(|each| line.text.contains(each)).unwrap_or(&b',');
        let names = cells(delimiter, line.text);
        let is_word = |name: &String| {
            name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && name.len() <= 64
                && !name.contains([':', '=', '[', '{', '"', '\'', '\\', '+'])
                && !name.starts_with("AAA")
                && (name.len() < 8 || !is_hex(name))
        };
        // A year or a date can name a column, and a column of row numbers may have no name.
        let is_number = |name: &str| {
            name.len() <= 10 && name.bytes().all(|it| it.is_ascii_digit() || b"#-./Q".contains(&it))
        };
        let is_header =
            names.iter().any(is_word) && names.iter().all(|name| is_word(name) || is_number(name));
        is_header.then_some(Header { names, delimiter, size: line.end, skipped: Vec::new() })
    }

    /// Whether `line` is a second header, of forms or units. The cell under the column of bytes tells:
    /// it names a form, or in a row of units it is blank, as the first cell is.
    fn is_continued_by(&self, line: &[u8]) -> bool {
        const FORMS: [&str; 7] = ["string", "str", "text", "blob", "bytea", "binary", "varchar"];
        let known = self.names.iter().position(|name| Label::of(name).rank == Rank::Named);
        let Some(column) = known.or_else(|| self.names.iter().position(|name| names_bytes(name)))
        else {
            return false;
        };
        let cells = cells(self.delimiter, line);
        match cells.get(column).map_or("", |cell| cell.trim_matches(['(', ')', '[', ']', '-'])) {
            "" => {
                column > 0
                    && cells.first().is_some_and(String::is_empty)
                    && !line.iter().any(u8::is_ascii_digit)
            }
            form => Label::of(form).is_known() || FORMS.contains(&simplified(form).as_str()),
        }
    }

    /// Says which lines were skipped, since they might have been meant as rows.
    pub(crate) fn remark(&self) -> Option<String> {
        let numbers: Vec<_> = self.skipped.iter().map(usize::to_string).collect();
        (!numbers.is_empty())
            .then(|| format!("skipped as a title or a second header: line {}", numbers.join(", ")))
    }
}

/// Whether `line` holds a message, or is part of one or of source code, which no title or header does.
fn is_data(line: &[u8]) -> bool {
    // An ID of mostly zeros starts as a message's CB58 does, but is shorter.
    let is_bytes = |word: &str| {
        word.len() > 66 || (starts_a_message(word) && (word.len() > 51 || !word.starts_with('1')))
    };
    let starts: [&[u8]; 8] = [b"/*", b"\"\"\"", b"{", b"\\", b"00", b"0x", b"0X", b"AAA"];
    let start = line.trim_ascii_start();
    line.len() > Header::MAX_SIZE
        || starts.iter().any(|mark| start.starts_with(mark))
        || (start.starts_with(b"[") && !start.get(1).is_some_and(u8::is_ascii_alphabetic))
        // Spaced hex and arrays have no long word, but no heading has so many zeros.
        || line.iter().filter(|byte| **byte == b'0').count() > line.len() / 5 + 8
        || line.split(|byte| !byte.is_ascii_alphanumeric() && !b"+/".contains(byte)).any(|word| str::from_utf8(word).is_ok_and(is_bytes))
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
