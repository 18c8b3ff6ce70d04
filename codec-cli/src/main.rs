//! The `avax-codec` command.

mod args;
mod commands;
mod detect;
mod failure;
mod input;
mod kinds;
mod lines;
mod run;
mod source;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::failure::{Stop, Verdict, printable};

fn main() -> ExitCode {
    let command = args::Args::parse().command;
    let mut output = BufWriter::with_capacity(64 * 1024, io::stdout().lock());
    let result = commands::run(command, &mut output);
    let (message, status) = match output.flush().map_err(Stop::Output).and(result) {
        Ok(Verdict::Fine) => return ExitCode::SUCCESS,
        Ok(Verdict::Bad) => return ExitCode::FAILURE,
        // The reader has all that it wanted.
        Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Stop::Output(error)) => (format!("cannot write the output: {error}"), 1),
        Err(Stop::Data(failure)) => (failure.message, 1),
        Err(Stop::Usage(message)) => (message, 2),
    };
    _ = writeln!(io::stderr(), "error: {}", printable(&message));
    ExitCode::from(status)
}
