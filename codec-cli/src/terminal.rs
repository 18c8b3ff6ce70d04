//! What is said to the person at the terminal, beside the answers.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use codec_tools::{Outcome, Style, Tool, Verdict};

pub(crate) fn style(json: bool) -> Style {
    let is_set = |name, test: fn(&str) -> bool| {
        std::env::var_os(name).is_some_and(|value| test(&value.to_string_lossy()))
    };
    let is_refused =
        is_set("NO_COLOR", |value| !value.is_empty()) || is_set("TERM", |value| value == "dumb");
    match json {
        true => Style::Json,
        false if io::stdout().is_terminal() && !is_refused => Style::Color,
        false => Style::Text,
    }
}

/// Whether the reader of the output has gone.
pub(crate) fn is_closed(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

pub(crate) fn conclude(outcome: Outcome) -> Verdict {
    for remark in outcome.remarks {
        _ = writeln!(io::stderr(), "note: {remark}");
    }
    for warning in outcome.warnings {
        _ = writeln!(io::stderr(), "warning: {warning}");
    }
    outcome.verdict
}

/// A count of lines on the terminal, when the answers go elsewhere and the run is long.
pub(crate) struct Progress {
    next: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(500);

    /// A sequential run talks about each line, and a count would get in its way.
    pub(crate) fn new(tool: &Tool) -> Self {
        let wanted =
            !tool.is_sequential() && io::stderr().is_terminal() && !io::stdout().is_terminal();
        Progress { next: wanted.then(|| Instant::now() + Self::INTERVAL), is_shown: false }
    }

    pub(crate) fn show(&mut self, lines: u64) {
        if lines > 0 && self.next.is_some_and(|next| Instant::now() >= next) {
            _ = write!(io::stderr(), "\r{lines} lines");
            (self.next, self.is_shown) = (Some(Instant::now() + Self::INTERVAL), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            _ = write!(io::stderr(), "\r{:30}\r", "");
        }
    }
}
