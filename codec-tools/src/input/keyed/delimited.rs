//! The rows of CSV and TSV.

use std::io::Read;

use csv::ByteRecord;

use super::found::Found;
use super::header::reader;
pub(crate) use super::header::{Header, Start};
use crate::error::{Advice, Code, Result};
use crate::input::limits::MAX_LIST_ITEMS;
use crate::input::text::{is_blank, trim, unreadable};

pub(super) const MAX_COLUMNS: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) start: usize,
    cells: ByteRecord,
}

pub(super) fn parse(text: &str) -> Option<Result<Found>> {
    let header = Start::of(text.as_bytes()).header?;
    let body = &text.as_bytes()[header.size..];
    if is_blank(body) {
        return Some(Code::Empty.fail("this is only the header of a table, with no bytes"));
    }
    Some(header.rows(body).and_then(|(rows, size)| match size < body.len() {
        true => unreadable("a quote in the table is never closed"),
        false => Ok(Found {
            remark: header.remark(),
            ..Found::of_list(rows.iter().map(|row| header.read(row)))?
        }),
    }))
}

impl Header {
    /// The whole rows that `text` starts with, and their size. What follows is in an open quote.
    pub(crate) fn rows(&self, text: &[u8]) -> Result<(Vec<Row>, usize)> {
        let too_large = |cause: &str| Err(Code::TooLarge.because(cause).advising(Advice::Lines));
        if memchr::memchr_iter(self.delimiter, text).nth(40 * MAX_LIST_ITEMS).is_some() {
            return too_large("the table has too many cells to be read at once");
        }
        // The parser takes an open quote for a last row. With one more row, only that one is in doubt.
        let mut rows = Vec::new();
        for cells in reader(self.delimiter, text.chain(&b"\n."[..])).into_byte_records() {
            let cells = cells.or_else(|problem| {
                unreadable(format_args!("the table cannot be read: {problem}"))
            })?;
            let after_last = cells.position().and_then(|at| at.byte().try_into().ok()).unwrap_or(0);
            let rest = text.get(after_last..).unwrap_or_default();
            let line_ends = rest.iter().take_while(|byte| matches!(byte, b'\n' | b'\r')).count();
            rows.push(Row { start: text.len() - rest.len() + line_ends, cells });
            if rows.len() > MAX_LIST_ITEMS + 1 {
                return too_large(&format!("the table has more than {MAX_LIST_ITEMS} rows"));
            }
        }
        let size = rows.pop().map_or(0, |last| last.start);
        rows.retain(|row| !is_blank(row.cells.as_slice()) && !row.is_a_footer());
        Ok((rows, size))
    }

    pub(crate) fn read(&self, row: &Row) -> Result<Found> {
        // Spreadsheets drop and add empty cells at the end.
        let (found, expected) = (row.cells.len(), self.names.len());
        if !row.cells.iter().skip(expected).all(is_blank) {
            return unreadable(format_args!(
                "the row has {found} cells, but the header names {expected}"
            ));
        }
        let cells: Vec<_> = row.cells.iter().take(expected).map(String::from_utf8_lossy).collect();
        Found::of_row(&self.names, &cells.iter().map(|cell| trim(cell)).collect::<Vec<_>>())
    }
}

impl Row {
    /// Whether it is a spreadsheet's row of totals, or the end of a Markdown fence.
    fn is_a_footer(&self) -> bool {
        let mut cells = self.cells.iter().map(<[u8]>::trim_ascii).filter(|cell| !cell.is_empty());
        let labels: [&[u8]; 5] = [b"total", b"totals", b"grand total", b"sum", b"```"];
        let is_a_label = |cell: &[u8]| {
            labels
                .iter()
                .any(|label| cell.strip_suffix(b":").unwrap_or(cell).eq_ignore_ascii_case(label))
        };
        let is_a_sum = |cell: &[u8]| {
            cell.len() < 24 && !cell.starts_with(b"0x") && cell.iter().any(u8::is_ascii_digit)
        };
        cells.next().is_some_and(is_a_label) && cells.all(is_a_sum)
    }

    pub(crate) fn size(&self) -> usize {
        self.cells.as_slice().len() + self.cells.len() * size_of::<usize>()
    }
}
