//! Memory dumps with an offset on each line: `xxd`, `hexdump -C`, `od -Ax -tx1`, a debugger's.

use super::digits::{is_hex, without_hex_prefix};
use super::{MAX_REPEATED, Result, error};

pub(super) fn parse(text: &str) -> Option<Result<Vec<u8>>> {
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
        true => error("a dump of whole words has its bytes swapped: use xxd or hexdump -C"),
        false => rows(text, start),
    })
}

fn rows(text: &str, start: usize) -> Result<Vec<u8>> {
    let (mut bytes, mut previous, mut repeats) = (Vec::new(), Vec::new(), false);
    for (index, line) in
        text.lines().map(str::trim).enumerate().filter(|(_, line)| !line.is_empty())
    {
        if line == "*" {
            repeats = true;
            continue;
        }
        let Some((offset, own)) =
            row(line).and_then(|(offset, own)| Some((offset.checked_sub(start)?, own)))
        else {
            return error(format_args!(
                "line {} of the dump is not an offset and hex bytes",
                index + 1
            ));
        };
        if std::mem::take(&mut repeats) && offset <= MAX_REPEATED {
            bytes.extend(previous.iter().cycle().take(offset.saturating_sub(bytes.len())));
        }
        if offset != bytes.len() {
            return error(format_args!(
                "line {} of the dump does not follow on from the one before: copy all of it",
                index + 1
            ));
        }
        bytes.extend(&own);
        previous = own;
    }
    Ok(bytes)
}

/// A line's offset and bytes, without the column of text that may follow them.
fn row(line: &str) -> Option<(usize, Vec<u8>)> {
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
