//! The answer to each question.

mod chain;
mod check;
mod convert;
mod decode;
mod encode;
mod explain;
mod fund;
mod heading;
mod reader;
mod report;
mod request;
mod sign;
pub(crate) mod spec;
mod summary;
mod transfer;
mod txs;

pub(crate) use chain::{TxAnswers, for_chain};
use check::{Check, Depth};
use encode::Encode;
use reader::Reader;
use txs::OfTxs;

use crate::bundle::Validators;
use crate::input::Content;
use crate::output::{Answer, Output};
use crate::{Chains, Error, Form, Options, Question, Verdict};

/// A question, with all that it needs but its input.
pub(crate) trait Job: Send + Sync {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer;

    /// The answer to an input that has nothing in it, for the reason `why`.
    fn answer_nothing(&self, why: &str, output: &mut Output<'_>) -> Answer {
        output.remark(why);
        Ok(Verdict::Fine)
    }

    /// Whether a first line of names is a table's header.
    fn reads_tables(&self) -> bool {
        false
    }
}

pub(crate) fn job(
    chains: Chains,
    question: Question,
    options: Options,
) -> Result<Box<dyn Job>, Error> {
    let reader = || Reader::new(&chains, &options);
    let check = |strictness, depth| {
        let validators = options.validators.as_ref().map(Validators::read).transpose()?;
        OfTxs::asked_by(reader()?, Check { strictness, validators, depth }, &options)
    };
    Ok(match question {
        Question::Decode => Box::new(reader()?.asking(decode::Decode)),
        Question::Explain => Box::new(reader()?.asking(explain::Explain)),
        Question::Check(strictness) => Box::new(check(strictness, Depth::Form)?),
        Question::Preflight(strictness) => Box::new(check(strictness, Depth::Preflight)?),
        Question::Summary => Box::new(OfTxs::asked_by(reader()?, summary::Summary, &options)?),
        Question::Fund(funding) => {
            let encode = Encode::new(chains.clone(), options.clone(), Form::Raw)?;
            Box::new(OfTxs::asked_by(reader()?, fund::Fund { funding, encode }, &options)?)
        }
        Question::Sign(signing) => {
            Box::new(OfTxs::asked_by(reader()?, sign::Sign(signing), &options)?)
        }
        Question::Encode(form) => Box::new(Encode::new(chains, options, form)?),
        Question::Convert => Box::new(convert::Convert::new(&chains, options)),
    })
}
