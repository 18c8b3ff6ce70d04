//! A query's result as `psql`, `mysql` or `sqlite3` prints it: a title, a rule, then rows.

use super::{Context, Item, MAX_LIST_ITEMS, Parsed, Result, error, value};

pub(super) fn parse(text: &str) -> Option<Result<Parsed>> {
    let is_rule = |line: &str| {
        line.chars().count() > 3 && line.chars().all(|letter| "-+| ─┼┌┐└┘├┤┬┴".contains(letter))
    };
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    lines.next_if(|line| is_rule(line));
    let (_title, rule) = (lines.next()?, lines.next()?);
    if !is_rule(rule) {
        return None;
    }
    let is_footer =
        |line: &str| line.len() < 60 && (line.contains(" row") || line.starts_with("Time:"));
    let mut items: Vec<_> = lines
        .filter(|line| !is_rule(line) && !is_footer(line))
        .take(MAX_LIST_ITEMS + 1)
        .map(row)
        .collect();
    Some(match items.len() {
        1 => items.remove(0).map(Parsed::One),
        0..=MAX_LIST_ITEMS => Ok(Parsed::List(items)),
        _ => error(format_args!(
            "the table has more than {MAX_LIST_ITEMS} rows: export the column, and use --lines"
        )),
    })
}

/// A transaction is longer than any ID or height beside it.
fn row(line: &str) -> Result<Item> {
    let widest =
        line.split(['|', '│']).map(str::trim).max_by_key(|cell| cell.len()).unwrap_or(line);
    Ok(Item { bytes: value(widest)?, context: Context::default() })
}
