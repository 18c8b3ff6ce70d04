//! Showing a signer at a terminal what is about to be signed, and asking if it has warnings.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};

use codec_tools::Decision;
use codec_tools::answers::Summary;

/// What cannot be shown is not signed.
pub(crate) fn show(summary: &Summary) -> Decision {
    write!(io::stderr(), "{summary}").map_or(Decision::Decline, |()| Decision::Sign)
}

pub(crate) fn show_and_ask(summary: &Summary) -> Decision {
    match show(summary) {
        Decision::Sign if !summary.warnings.is_empty() => ask(summary).unwrap_or(Decision::Decline),
        decision => decision,
    }
}

fn ask(summary: &Summary) -> io::Result<Decision> {
    // The top of a long summary has scrolled away by now.
    let mut terminal = io::stderr();
    writeln!(terminal, "\n{}", summary.headline)?;
    summary.warnings.iter().try_for_each(|warning| writeln!(terminal, "warning: {warning}"))?;
    write!(terminal, "Sign it all the same? [y/N] ")?;
    let is_yes = ["y", "yes"].contains(&typed_line()?.trim().to_ascii_lowercase().as_str());
    Ok(if is_yes { Decision::Sign } else { Decision::Decline })
}

/// A line from the terminal that the question went to. Standard input may be the bundle, which must
/// not answer for the signer.
fn typed_line() -> io::Result<String> {
    let read = |terminal: File| {
        // With no room to read ahead, the answer to the next question is left for it.
        let mut line = String::new();
        BufReader::with_capacity(1, terminal).read_line(&mut line).map(|_| line)
    };
    #[cfg(unix)]
    {
        let shown_on = std::os::fd::AsFd::as_fd(&io::stderr()).try_clone_to_owned();
        // Standard error may have been opened for writing only.
        shown_on.map(File::from).and_then(read).or_else(|_| read(File::open("/dev/tty")?))
    }
    #[cfg(not(unix))]
    read(File::open("CONIN$")?)
}
