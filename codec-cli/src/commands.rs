//! From a subcommand and its flags to a question, and through the input.

use std::io::{self, IsTerminal, Write};
use std::time::UNIX_EPOCH;

use avax_types::ParseError;
use codec_tools::{
    Chains, ChangeOwners, Error, Funding, Options, Payment, Question, Signing, Spec, Strictness,
    Tool, Verdict, network_to_json,
};

use crate::args::{Args, BundleArgs, Command, Data, Form, NetworkChanges, ReportArgs, Source};
use crate::source::Input;
use crate::terminal::{conclude, style};
use crate::{advice, confirm, lines, source};

/// A question, all that the flags say, and where its input is.
struct Run {
    question: Question,
    options: Options,
    source: Source,
}

pub(crate) fn run(
    name: &'static str,
    command: Command,
    chains: Chains,
    writer: &mut dyn Write,
) -> Result<Verdict, Error> {
    let chains = command.chain().and_then(|name| chains.of_vm(name)).unwrap_or(chains);
    let new = |question, data: Data| {
        Ok::<_, Error>(Run { question, options: data.options(&chains)?, source: data.source })
    };
    let run = match command {
        Command::Decode(data) => new(Question::Decode, data)?,
        Command::Encode { data, to } => new(Question::Encode(writable(to, &data.source)?), data)?,
        Command::Explain { data, json } => new(Question::Explain, data)?.styled(json),
        Command::Check { data, report } => {
            new(Question::Check(strictness(&report)), data)?.reported(&report)?
        }
        Command::Preflight { data, report, bundle } => {
            new(Question::Preflight(strictness(&report)), data)?
                .reported(&report)?
                .bundled(&bundle)?
        }
        Command::Summary { data, json, bundle } => {
            new(Question::Summary, data)?.styled(json).bundled(&bundle)?
        }
        Command::Fund { data, pay, from, change, max_fee, bundle } => {
            let options = data.options(&chains)?;
            let (mut funding, letters) =
                (Funding::default(), options.network.network(&chains).letters);
            funding.payments = parsed("--pay", &pay, |text| Payment::read(text, letters))?;
            funding.max_fee = max_fee;
            let from = parsed("--from", &from, |text| letters.read(text))?;
            let change =
                parsed("--change", change.as_slice(), |text| ChangeOwners::read(text, letters))?
                    .pop();
            let run = Run { question: Question::Fund(funding), options, source: data.source };
            let mut run = run.bundled(&bundle)?;
            (run.options.bundle.from, run.options.bundle.change_owners) = (from, change);
            run
        }
        Command::Sign { data, key_file, signature, to, max_fee, yes, bundle } => {
            if key_file.is_empty() && signature.is_empty() && to.is_none() {
                return Err(Error::Usage(
                    "there is nothing to do: give --key-file, --signature or --to".into(),
                ));
            }
            let mut signing = Signing::default();
            for path in &key_file {
                signing.keys.extend(source::keys(path)?);
            }
            (signing.signatures, signing.max_fee) = (signature, max_fee);
            if io::stderr().is_terminal() {
                signing.confirm = Some(if yes { confirm::show } else { confirm::show_and_ask });
            }
            signing.form = to.map(|form| writable(form, &data.source)).transpose()?;
            new(Question::Sign(signing), data)?.bundled(&bundle)?
        }
        Command::Convert { source, network, hrp, json } => {
            let mut options = Options::default();
            options.network =
                NetworkChanges::of_prefix(hrp).options(network.as_deref(), &chains)?;
            Run { question: Question::Convert, options, source }.styled(json)
        }
        Command::Network { name, changes } => {
            let network = changes.options(name.as_deref(), &chains)?.network(&chains);
            return print((network_to_json(&network) + "\n").as_bytes(), writer);
        }
        Command::Spec { name, chain, all } => {
            let wanted =
                name.as_deref().map_or(if all { Spec::Page } else { Spec::TypeIds }, Spec::Type);
            return print(
                chains.spec(wanted, chain.and_then(|name| name.parse().ok()))?.as_bytes(),
                writer,
            );
        }
        Command::Completions { shell } => {
            // The library panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(
                shell,
                &mut Args::command_for(name, &chains),
                name,
                &mut script,
            );
            return print(&script, writer);
        }
    };
    run.answer(chains, writer)
}

impl Run {
    fn styled(mut self, json: bool) -> Self {
        self.options.style = style(json);
        self
    }

    fn reported(mut self, flags: &ReportArgs) -> Result<Self, Error> {
        let validators =
            flags.validators.as_deref().map(|file| source::attach("--validators", file));
        self.options.validators = validators.transpose()?;
        Ok(self.styled(flags.json))
    }

    fn bundled(mut self, flags: &BundleArgs) -> Result<Self, Error> {
        self.options.bundle = flags.options()?;
        self.options.clock = Some(|| UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs()));
        Ok(self)
    }

    fn answer(self, chains: Chains, writer: &mut dyn Write) -> Result<Verdict, Error> {
        let Run { question, mut options, source } = self;
        options.wording = Some(advice::as_flags);
        let makes_its_draft =
            matches!(&question, Question::Fund(funding) if !funding.payments.is_empty());
        let tool = Tool::new(chains, question, options)?;
        let input: Input = match source.input {
            None if makes_its_draft && !source.lines => Box::new(io::empty()),
            input => source::open(input.as_deref())?,
        };
        if source.lines {
            return lines::run(input, tool, writer);
        }
        tool.answer(input, writer).map(conclude)
    }
}

/// Reads the values of `flag`, whose form depends on the network.
fn parsed<T>(
    flag: &str,
    texts: &[String],
    read: impl Fn(&str) -> Result<T, ParseError>,
) -> Result<Vec<T>, Error> {
    let refusal =
        |text, problem| Error::Usage(format!("invalid value '{text:.200}' for {flag}: {problem}"));
    texts.iter().map(|text| read(text).map_err(|problem| refusal(text, problem))).collect()
}

fn strictness(flags: &ReportArgs) -> Strictness {
    if flags.strict { Strictness::Warnings } else { Strictness::Violations }
}

fn print(text: &[u8], writer: &mut dyn Write) -> Result<Verdict, Error> {
    writer.write_all(text)?;
    Ok(Verdict::Fine)
}

fn writable(form: Form, source: &Source) -> Result<codec_tools::Form, Error> {
    let problem = match form {
        Form::Raw if source.lines => "raw bytes have no lines: use another --to with --lines",
        Form::Raw if io::stdout().is_terminal() => {
            "raw bytes would garble the terminal: send them to a file or a pipe"
        }
        _ => return Ok(form.into()),
    };
    Err(Error::Usage(problem.into()))
}
