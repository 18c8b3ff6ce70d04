//! From a subcommand and its flags to a question, and through the input.

use std::io::{self, IsTerminal, Write};

use avax_types::Avax;
use avax_types::signing::PrivateKey;
use codec_tools::notation::Measured;
use codec_tools::{
    Chains, ChangeOwners, Drafting, Error, Funding, Options, Question, Signing, Spec, Strictness,
    Tool, Verdict, network_to_json,
};

use crate::args::{Args, BundleArgs, Command, Data, Form, NetworkChanges, ReportArgs, Source};
use crate::source::Input;
use crate::terminal::{conclude, style};
use crate::{advice, confirm, lines, source, values};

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
        Command::Draft { type_name, values, from, chain, time, network } => {
            let mut options = network.options(chain.as_deref(), &chains)?;
            let mut drafting = match type_name {
                Some(name) if !(values.is_empty() && from.is_empty()) => Drafting::new(name),
                name => {
                    return print(
                        chains.draft_keys(name.as_deref(), options.chain)?.as_bytes(),
                        writer,
                    );
                }
            };
            drafting.values =
                values.iter().map(|it| values::key_and_value(it)).collect::<Result<_, _>>()?;
            let letters = options.network.network(&chains).letters;
            (options.bundle.from, drafting.account) = values::payers(&from, letters)?;
            options.bundle.time = time;
            Run { question: Question::Draft(drafting), options, source: Source::default() }
        }
        Command::Fund { data, pay, from, change, max_fee, bundle } => {
            let mut options = data.options(&chains)?;
            options.bundle = bundle.options()?;
            let (mut funding, letters) =
                (Funding::default(), options.network.network(&chains).letters);
            funding.max_fee = amount(max_fee, &mut options);
            let bundle = &mut options.bundle;
            for text in &pay {
                bundle.require_unit(values::parsed("--pay", text, |it| {
                    funding.add_payment(it, letters)
                })?);
            }
            if funding.rest_to.is_some() && change.is_some() {
                return Err(Error::Usage("a payment of all leaves no change for --change".into()));
            }
            bundle.from = values::addresses(&from, letters)?;
            let read = |text: String| {
                values::parsed("--change", &text, |it| ChangeOwners::read(it, letters))
            };
            bundle.change_owners = change.map(read).transpose()?;
            Run { question: Question::Fund(funding), options, source: data.source }
        }
        Command::Sign { data, key_file, signature, to, max_fee, yes, bundle } => {
            if key_file.is_empty() && signature.is_empty() && to.is_none() {
                return Err(Error::Usage(
                    "there is nothing to do: give --key-file, --signature or --to".into(),
                ));
            }
            let (mut signing, mut options) = (Signing::default(), data.options(&chains)?);
            options.bundle = bundle.options()?;
            (signing.keys, signing.max_fee) =
                (source::keys(&key_file)?, amount(max_fee, &mut options));
            let files = (1..).zip(&signature).map(|(number, each)| source::signature(number, each));
            signing.signature_files = files.collect::<Result<_, _>>()?;
            if io::stderr().is_terminal() {
                signing.confirm = Some(if yes { confirm::show } else { confirm::show_and_ask });
            }
            signing.form = to.map(|form| writable(form, &data.source)).transpose()?;
            Run { question: Question::Sign(signing), options, source: data.source }
        }
        Command::Convert { source, key_file, network, hrp, json } => {
            let mut options = Options::default();
            options.network =
                NetworkChanges::of_prefix(hrp).options(network.as_deref(), &chains)?;
            let keys: Vec<_> =
                source::keys(&key_file)?.iter().map(PrivateKey::public_key).collect();
            let question =
                if keys.is_empty() { Question::Convert } else { Question::Addresses(keys) };
            Run { question, options, source }.styled(json)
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
        Ok(self)
    }

    fn answer(self, chains: Chains, writer: &mut dyn Write) -> Result<Verdict, Error> {
        let Run { question, mut options, source } = self;
        options.wording = Some(advice::as_flags);
        options.clock = Some(values::now);
        let needs_no_input = match &question {
            Question::Fund(funding) => !funding.payments.is_empty() || funding.rest_to.is_some(),
            question => matches!(question, Question::Draft(_) | Question::Addresses(_)),
        };
        let tool = Tool::new(chains, question, options)?;
        let input: Input = match source.input {
            None if needs_no_input && !source.lines => Box::new(io::empty()),
            input => source::open(input.as_deref())?,
        };
        if source.lines {
            return lines::run(input, tool, writer);
        }
        tool.answer(input, writer).map(conclude)
    }
}

fn amount(typed: Option<Measured<Avax>>, options: &mut Options) -> Option<Avax> {
    typed.map(|amount| values::unmeasured(amount, &mut options.bundle))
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
