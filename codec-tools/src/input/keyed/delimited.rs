//! CSV and TSV with a header.

use std::io::Read;

use csv::{ByteRecord, Reader, ReaderBuilder};

use super::Found;
use super::label::Label;
use crate::error::{Result, fail};
use crate::input::digits::is_hex;
use crate::input::{MAX_LIST_ITEMS, is_blank, trim};
use crate::lookup::simplified;

pub(super) const MAX_COLUMNS: usize = 4096;

/// The names of a table's columns.
#[derive(Debug)]
pub(crate) struct Header {
    names: Vec<String>,
    delimiter: u8,
    /// Where the rows start.
    pub(crate) size: usize,
    awaits_a_row: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) start: usize,
    cells: ByteRecord,
}

pub(super) fn parse(text: &str) -> Option<Result<Found>> {
    let header = Header::of(text.as_bytes())?;
    let body = &text.as_bytes()[header.size..];
    if is_blank(body) {
        return (!header.awaits_a_row)
            .then(|| fail("this is only the header of a table, with no bytes"));
    }
    Some(header.rows(body).and_then(|(rows, size)| match size < body.len() {
        true => fail("a quote in the table is never closed"),
        false => Found::of_list(rows.iter().map(|row| header.read(row))),
    }))
}

impl Header {
    pub(crate) const MAX_SIZE: usize = 64 * 1024;

    /// The header that `text` starts with, if its first line is nothing but names.
    pub(crate) fn of(text: &[u8]) -> Option<Header> {
        let mut size = 0;
        let lines = text.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
        let mut lines = lines
            .map(|line| {
                size += line.len();
                (line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line), size)
            })
            // Excel may name the delimiter on a line of its own, and an export may have comments.
            .filter(|(line, _)| {
                !is_blank(line) && !line.starts_with(b"sep=") && !line.starts_with(b"# ")
            });
        let (first, size) = lines.next().filter(|(line, _)| line.len() <= Self::MAX_SIZE)?;
        // Setting up the parser takes longer than decoding a line, and data has words that no name has.
        if first.split(|byte| !byte.is_ascii_alphanumeric()).any(|word| word.len() > 31)
            || first
                .trim_ascii_start()
                .first()
                .is_some_and(|byte| byte.is_ascii_digit() || b"[{\\".contains(byte))
        {
            return None;
        }
        let delimiter = *b"\t,;|".iter().find(|each| first.contains(each)).unwrap_or(&b',');
        let record = reader(delimiter, first).into_byte_records().next()?.ok()?;
        let names: Vec<_> =
            record.iter().map(|name| trim(&String::from_utf8_lossy(name)).to_owned()).collect();

        let is_name = |name: &String| {
            name.len() <= 64
                && name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && !name.contains([':', '=', '[', '{', '"', '\'', '\\', '+'])
                && !name.starts_with("AAA")
                && (name.len() < 8 || !is_hex(name))
        };
        // A column of row numbers may have no name.
        let mut named = names.iter().filter(|name| !name.is_empty() && *name != "#");
        if named.clone().next().is_none() || !named.all(is_name) {
            return None;
        }
        // Any line of words could pass for names, so a name or a row must bear it out.
        let words = ["tx", "transaction", "block", "utxo", "message", "payload", "bytes", "hex"];
        let names_bytes = |name: &String| {
            let is_word = !name.contains(' ') || name.len() < 24;
            Label::of(name).is_known()
                || (is_word && words.iter().any(|word| simplified(name).contains(word)))
        };
        let awaits_a_row = match lines.next() {
            _ if names.iter().any(names_bytes) => false,
            _ if names.len() == 1 => return None,
            Some((row, _)) if !row.contains(&delimiter) => return None,
            row => row.is_none(),
        };
        Some(Header { names, delimiter, size, awaits_a_row })
    }

    /// Whether it takes the next line to tell that this is a header at all.
    pub(crate) fn awaits_a_row(&self) -> bool {
        self.awaits_a_row
    }

    /// The whole rows that `text` starts with, and their size. What follows is in an open quote.
    pub(crate) fn rows(&self, text: &[u8]) -> Result<(Vec<Row>, usize)> {
        if memchr::memchr_iter(self.delimiter, text).nth(40 * MAX_LIST_ITEMS).is_some() {
            return fail("the table has too many cells to be read at once: use --lines");
        }
        // The parser takes an open quote for a last row. With one more row, only that one is in doubt.
        let mut rows = Vec::new();
        for cells in reader(self.delimiter, text.chain(&b"\n."[..])).into_byte_records() {
            let cells = cells
                .or_else(|problem| fail(format_args!("the table cannot be read: {problem}")))?;
            let after_last = cells.position().and_then(|at| at.byte().try_into().ok()).unwrap_or(0);
            let rest = text.get(after_last..).unwrap_or_default();
            let line_ends = rest.iter().take_while(|byte| matches!(byte, b'\n' | b'\r')).count();
            rows.push(Row { start: text.len() - rest.len() + line_ends, cells });
            if rows.len() > MAX_LIST_ITEMS + 1 {
                return fail(format_args!(
                    "the table has more than {MAX_LIST_ITEMS} rows: use --lines"
                ));
            }
        }
        let size = rows.pop().map_or(0, |last| last.start);
        rows.retain(|row| !is_blank(row.cells.as_slice()));
        Ok((rows, size))
    }

    pub(crate) fn read(&self, row: &Row) -> Result<Found> {
        // Spreadsheets drop and add empty cells at the end.
        let (found, expected) = (row.cells.len(), self.names.len());
        if !row.cells.iter().skip(expected).all(is_blank) {
            return fail(format_args!(
                "the row has {found} cells, but the header names {expected}"
            ));
        }
        let cells: Vec<_> = row.cells.iter().take(expected).map(String::from_utf8_lossy).collect();
        Found::of_row(&self.names, &cells.iter().map(|cell| trim(cell)).collect::<Vec<_>>())
    }
}

impl Row {
    pub(crate) fn size(&self) -> usize {
        self.cells.as_slice().len() + self.cells.len() * size_of::<usize>()
    }
}

fn reader<R: Read>(delimiter: u8, text: R) -> Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text)
}
