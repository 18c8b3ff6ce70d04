//! The answer to each question.

mod chain;
mod check;
mod convert;
mod decode;
mod encode;
mod explain;
mod heading;
mod reader;
mod request;
pub(crate) mod spec;
mod summary;
mod txs;

pub(crate) use chain::{TxAnswers, for_chain};
use reader::Reader;
use txs::OfTxs;

use crate::input::Content;
use crate::output::{Answer, Output};
use crate::{Chains, Error, Options, Question, Verdict};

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
    Ok(match question {
        Question::Decode => Box::new(reader()?.asking(decode::Decode)),
        Question::Explain => Box::new(reader()?.asking(explain::Explain)),
        Question::Check(strictness) => {
            Box::new(OfTxs::asked_by(reader()?, check::Check { strictness })?)
        }
        Question::Summary => {
            Box::new(OfTxs::asked_by(reader()?, summary::Summary { gas_price: options.gas_price })?)
        }
        Question::Encode(form) => Box::new(encode::Encode::new(chains, options, form)?),
        Question::Convert => Box::new(convert::Convert::new(&chains, options)),
    })
}
