//! From a subcommand and its flags to a question, and through the input.

use std::io::{self, IsTerminal, Write};

use avax_types::GasPrice;
use codec_tools::{Chains, Error, Options, Question, Spec, Strictness, Tool, Verdict};

use crate::args::{Args, Command, Form, NetworkArgs, Source};
use crate::terminal::{conclude, style};
use crate::{lines, source};

pub(crate) fn run(
    name: &'static str,
    command: Command,
    chains: Chains,
    writer: &mut dyn Write,
) -> Result<Verdict, Error> {
    let (question, mut options, source, json) = match command {
        Command::Decode(data) => (Question::Decode, data.options(&chains)?, data.source, false),
        Command::Encode { data, to } => {
            refuse_raw(to, &data.source)?;
            (Question::Encode(to.into()), data.options(&chains)?, data.source, false)
        }
        Command::Explain { data, json } => {
            (Question::Explain, data.options(&chains)?, data.source, json)
        }
        Command::Check { data, strict, json } => {
            let strictness = if strict { Strictness::Warnings } else { Strictness::Violations };
            (Question::Check(strictness), data.options(&chains)?, data.source, json)
        }
        Command::Summary { data, gas_price, json } => {
            let mut options = data.options(&chains)?;
            options.gas_price = gas_price.map(GasPrice);
            (Question::Summary, options, data.source, json)
        }
        Command::Convert { source, network, hrp, json } => {
            let mut options = Options::default();
            options.network = NetworkArgs::named(network, hrp).options(&chains)?;
            (Question::Convert, options, source, json)
        }
        Command::Spec { name, chain, all } => {
            let wanted =
                name.as_deref().map_or(if all { Spec::Page } else { Spec::TypeIds }, Spec::Type);
            return print(chains.spec(wanted, chain)?.as_bytes(), writer);
        }
        Command::Completions { shell } => {
            // The library panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command_named(name), name, &mut script);
            return print(&script, writer);
        }
    };
    options.style = style(json);
    let tool = Tool::new(chains, question, options)?;
    let input = source::open(source.input.as_deref())?;
    match source.lines {
        true => lines::run(input, tool, writer),
        false => tool.answer(input, writer).map(conclude),
    }
}

fn print(text: &[u8], writer: &mut dyn Write) -> Result<Verdict, Error> {
    writer.write_all(text)?;
    Ok(Verdict::Fine)
}

fn refuse_raw(form: Form, source: &Source) -> Result<(), Error> {
    let problem = match form {
        Form::Raw if source.lines => "raw bytes have no lines: use another --to with --lines",
        Form::Raw if io::stdout().is_terminal() => {
            "raw bytes would garble the terminal: send them to a file or a pipe"
        }
        _ => return Ok(()),
    };
    Err(Error::Usage(problem.into()))
}
