//! Takes a question through its input: as a whole, or line by line.

use std::fmt;
use std::io::{Read, Write};

use crate::answer::{self, Job};
use crate::input::{self, Content};
use crate::lines::{Batch, Lines};
use crate::output::{Answer, Output, Place};
use crate::{Chains, Error, Options, Question, Style};

/// One question, ready to be put to any number of inputs, from any number of threads.
pub struct Tool {
    job: Box<dyn Job>,
    style: Style,
}

/// Whether the data that was answered for is in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It all is.
    Fine,
    /// Some is not, and its answer says why.
    Bad,
}

/// What came of an input, beside the answers that were written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether the data is in order.
    pub verdict: Verdict,
    /// Whether the input was a list or a block, which has any number of answers.
    pub is_list: bool,
    /// What a person should know and no answer says: why there is none, a fee, who has yet to sign.
    pub remarks: Vec<String>,
}

impl Verdict {
    pub(crate) fn fine_if(holds: bool) -> Self {
        if holds { Verdict::Fine } else { Verdict::Bad }
    }
}

impl Tool {
    /// It fails with [`Error::Usage`] if `options` name nothing that `question` can be put to.
    pub fn new(chains: Chains, question: Question, options: Options) -> Result<Self, Error> {
        Ok(Tool { style: options.style, job: answer::job(chains, question, options)? })
    }

    /// Reads all of `input`, and writes its answer. A list has one answer for each element, and an
    /// error in the place of each bad one.
    pub fn answer(&self, input: impl Read, writer: &mut dyn Write) -> Result<Outcome, Error> {
        let content = Content::Whole(input::read_all(input)?);
        self.write(writer, |output| self.job.answer(content, output))
    }

    /// Cuts `input`, which has one input on each line, into batches for
    /// [`answer_batch`](Self::answer_batch).
    pub fn lines<R: Read>(&self, input: R) -> Lines<R> {
        Lines::new(input, self.job.reads_tables())
    }

    /// Writes the answers to a batch's lines, each on one line, with an error in the place of each
    /// bad one. It fails only if the rest of the input cannot be read.
    pub fn answer_batch(&self, batch: Batch, writer: &mut dyn Write) -> Result<Outcome, Error> {
        self.write(writer, |output| match batch.contents()? {
            None => self.job.answer_nothing("the input has no lines of data", output),
            Some(contents) => output.each(contents, |(number, content), output| {
                output.place = Place::Line(number);
                self.job.answer(content?, output)
            }),
        })
    }

    fn write(
        &self,
        writer: &mut dyn Write,
        answer: impl FnOnce(&mut Output<'_>) -> Answer,
    ) -> Result<Outcome, Error> {
        let mut output =
            Output { writer, place: Place::Alone, style: self.style, remarks: Vec::new() };
        let verdict = answer(&mut output)?;
        Ok(Outcome { verdict, is_list: output.place != Place::Alone, remarks: output.remarks })
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tool").field("style", &self.style).finish_non_exhaustive()
    }
}
