//! The main entry: every question, on input in any form.

use std::cell::{Cell, RefCell};

use codec_tools::answers::Answer;
use codec_tools::{Answers, Chains, Error, Options, Tool, network_to_json};
use serde_json::value::RawValue;

use crate::reply::{self, Failed, Reply};
use crate::request::{Request, Subject};

thread_local! {
    /// The last request and its tool. Callers mostly ask the same of many inputs. It lasts only while
    /// the time is the same, since an option such as `1d` counts from then.
    static LAST: RefCell<Option<(String, Tool)>> = const { RefCell::new(None) };
    static NOW: Cell<u64> = const { Cell::new(0) };
}

/// Puts `request`, a question and its options, to `input` at the Unix time `now`.
pub fn ask(add_chains: fn(Chains) -> Chains, request: &str, input: &[u8], now: u64) -> String {
    let is_same_time = NOW.replace(now) == now;
    let answer = || {
        let (key, tool) = match LAST.take().filter(|(last, _)| is_same_time && last == request) {
            Some(last) => last,
            None => {
                let parsed = Request::read(request)?;
                let chains = parsed.chains(add_chains(Chains::new()));
                let mut options = parsed.options(&chains, now)?;
                options.clock = Some(|| NOW.get());
                match parsed.subject(&chains, &mut options)? {
                    Subject::Input(question) => {
                        (request.into(), Tool::new(chains, question, options)?)
                    }
                    Subject::Network => return network(&chains, &options),
                    Subject::Networks => return only(&chains.network_names()),
                }
            }
        };
        let answers = tool.ask(input);
        LAST.set(Some((key, tool)));
        reply_with(answers?)
    };
    answer().unwrap_or_else(reply::of_error)
}

fn network(chains: &Chains, options: &Options) -> Result<String, Error> {
    let json = network_to_json(&options.network.network(chains));
    only(&RawValue::from_string(json).expect("it was written as JSON"))
}

fn only(answer: &impl serde::Serialize) -> Result<String, Error> {
    let mut reply = Reply::new();
    reply.add(answer)?;
    reply.finish(false, &[])
}

fn reply_with(Answers { each, outcome, .. }: Answers) -> Result<String, Error> {
    let mut reply = Reply::new();
    for answer in each {
        match &answer {
            Ok(Answer::Decoded(decoded)) => reply.add_decoded(decoded)?,
            Ok(answer) => reply.add(answer)?,
            Err(error) => reply.add(&Failed { error })?,
        }
    }
    // The package has one channel for what an answer has no place for.
    let mut notes = outcome.remarks;
    notes.extend(outcome.warnings.iter().map(|warning| format!("warning: {warning}")));
    reply.finish(outcome.is_list, &notes)
}
