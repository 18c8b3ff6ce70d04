//! Memory dumps with an offset on each line: `xxd`, `hexdump -C`, `od -Ax -tx1`, a debugger's,
//! PowerShell's `Format-Hex`.

use super::limits::MAX_REPEATED;
use super::text::{is_hex, unreadable, without_hex_prefix};
use crate::error::Result;

pub(super) fn parse(text: &str) -> Option<Result<Vec<u8>>> {
    if let Some(heading) = format_hex_heading(text) {
        return Some(rows(text, heading, 0, format_hex_row));
    }
    let first = text.lines().next()?;
    let (start, bytes) = row(first)?;
    let label = first.split_whitespace().next()?;
    let has_colon = first.split_once(':').is_some_and(|(_, rest)| rest.starts_with([' ', '\t']));
    // With no mark on the first line, the next offset must confirm that this is not spaced hex.
    let continues = text
        .lines()
        .nth(1)
        .and_then(row)
        .is_some_and(|(next, _)| next.checked_sub(start) == Some(bytes.len()));
    let is_dump = has_colon
        || first.trim_end().ends_with('|')
        || (continues && start == 0 && label.len() >= 6 && bytes.len() == 16);
    let is_swapped =
        !has_colon && first.split_whitespace().nth(1).is_some_and(|word| word.len() > 2);
    (is_dump && label.len() >= 4 && !bytes.is_empty()).then(|| match is_swapped {
        true => unreadable("a dump of whole words has its bytes swapped: use xxd or hexdump -C"),
        false => rows(text, 0, start, row),
    })
}

/// The number of lines above the first row, if they are those of `Format-Hex`.
fn format_hex_heading(text: &str) -> Option<usize> {
    const RULER: &str = "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F";
    let ruler = text.lines().take(6).position(|line| line.trim() == RULER)?;
    let is_rule = |line: &&str| line.chars().all(|letter| letter == '-' || letter.is_whitespace());
    let heading = ruler + 1 + text.lines().skip(ruler + 1).take_while(is_rule).count();
    // Spaced hex can have these bytes on a line too, but then no offset follows.
    (text.lines().nth(heading)?.split_whitespace().next()?.len() >= 8).then_some(heading)
}

/// The bytes stand in fixed columns, and the text beside them may look like more.
fn format_hex_row(line: &str) -> Option<Row> {
    let (label, rest) = line.split_once(' ')?;
    row(&format!("{label}: {:.47}", rest.trim_start()))
}

/// A line's offset and bytes.
type Row = (usize, Vec<u8>);

fn rows(text: &str, heading: usize, start: usize, row: fn(&str) -> Option<Row>) -> Result<Vec<u8>> {
    let (mut bytes, mut previous, mut repeats) = (Vec::new(), Vec::new(), false);
    for (index, line) in
        text.lines().map(str::trim).enumerate().skip(heading).filter(|(_, line)| !line.is_empty())
    {
        if line == "*" {
            repeats = true;
            continue;
        }
        let Some((offset, own)) =
            row(line).and_then(|(offset, own)| Some((offset.checked_sub(start)?, own)))
        else {
            return unreadable(format_args!(
                "line {} of the dump is not an offset and hex bytes",
                index + 1
            ));
        };
        if std::mem::take(&mut repeats) && offset <= MAX_REPEATED {
            bytes.extend(previous.iter().cycle().take(offset.saturating_sub(bytes.len())));
        }
        if offset != bytes.len() {
            return unreadable(format_args!(
                "line {} of the dump does not follow on from the one before: copy all of it",
                index + 1
            ));
        }
        bytes.extend(&own);
        previous = own;
    }
    Ok(bytes)
}

/// Leaves out the column of text that may follow the bytes.
fn row(line: &str) -> Option<Row> {
    let line = line.trim();
    let (label, rest) = line.split_once([':', ' ', '\t']).unwrap_or((line, ""));
    let offset = usize::from_str_radix(without_hex_prefix(label).unwrap_or(label), 16).ok()?;
    let rest = match rest.trim_start().strip_prefix('<') {
        Some(symbol) => symbol.split_once(">:")?.1,
        None => rest,
    };
    let hex = match line[label.len()..].starts_with(':') {
        true => rest.trim_start().split("  ").next()?,
        false => rest.split('|').next()?,
    };
    let words = hex
        .split_whitespace()
        .map(|word| without_hex_prefix(word).filter(|byte| byte.len() == 2).unwrap_or(word));
    let digits: Option<String> =
        words.map(|word| (is_hex(word) && word.len() % 2 == 0).then_some(word)).collect();
    Some((offset, avax_types::text::from_hex(&digits?).ok()?))
}
