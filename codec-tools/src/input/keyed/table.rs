//! A query's result as `psql`, `mysql` or `sqlite3` prints it: a title, a rule, then rows.

use super::Found;
use crate::error::Result;

pub(super) fn parse(text: &str) -> Option<Result<Found>> {
    let is_rule = |line: &str| {
        line.chars().count() > 3 && line.chars().all(|letter| "-+| ─┼┌┐└┘├┤┬┴".contains(letter))
    };
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    lines.next_if(|line| is_rule(line));
    let (title, rule) = (lines.next()?, lines.next()?);
    if !is_rule(rule) {
        return None;
    }
    let is_footer =
        |line: &str| line.len() < 60 && (line.contains(" row") || line.starts_with("Time:"));
    let names: Vec<_> = cells(title).into_iter().map(str::to_owned).collect();
    let rows = lines.filter(|line| !is_rule(line) && !is_footer(line)).map(|line| {
        match cells(line) {
            cells if cells.len() == names.len() => Found::of_row(&names, &cells),
            // Some cell holds the mark that parts them, so the names do not line up.
            cells => Found::of_row(&vec![String::new(); cells.len()], &cells),
        }
    });
    Some(Found::of_list(rows))
}

fn cells(line: &str) -> Vec<&str> {
    line.splitn(super::delimited::MAX_COLUMNS, ['|', '│']).map(str::trim).collect()
}
