//! Takes a question through its input: as a whole, or line by line.

use std::fmt;
use std::io::{self, Read, Write};

use crate::answers::asking::Asking;
use crate::answers::question::Question;
use crate::answers::sink::{Place, Sink, Take};
use crate::answers::{Answer, Verdict};
use crate::error::{Advice, Error, Failure};
use crate::input::{self, Batch, Content, Lines};
use crate::kinds::Chains;
use crate::options::Options;
use crate::subject::{Bundle, Purpose, Reader};
use crate::writing::{self, Style};

/// One question, ready to be put to any number of inputs, from any number of threads.
pub struct Tool {
    asking: Asking,
    style: Style,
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
    /// The warnings on each transaction that was funded or signed. Show them to whoever asked.
    pub warnings: Vec<String>,
}

/// The answers to an input, as values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answers {
    /// One answer, or for a list or a block one for each element, with an error in the place of each
    /// bad one.
    pub each: Vec<Result<Answer, Failure>>,
    /// What came of the input as a whole.
    pub outcome: Outcome,
}

impl Tool {
    /// It fails with [`Error::Usage`] if `options` name nothing that `question` can be put to.
    pub fn new(chains: Chains, question: Question, options: Options) -> Result<Self, Error> {
        let wording = options.wording.unwrap_or(Advice::to_string);
        let reader = reader(chains, &question, &options)?;
        let asking = Asking::new(question, reader, options.validators.as_ref(), wording)?;
        Ok(Tool { asking, style: options.style })
    }

    /// Reads all of `input`, and gives its answers.
    pub fn ask(&self, input: impl Read) -> Result<Answers, Error> {
        let mut each = Vec::new();
        let take = &mut |answer, _| {
            each.push(answer);
            Ok(())
        };
        let outcome = self.run(take, |sink| self.answer_whole(input, sink))?;
        Ok(Answers { each, outcome })
    }

    /// Reads all of `input`, and writes its answer. A list has one answer for each element, and an
    /// error in the place of each bad one.
    pub fn answer(&self, input: impl Read, writer: &mut dyn Write) -> Result<Outcome, Error> {
        self.write(writer, |sink| self.answer_whole(input, sink))
    }

    /// Cuts `input`, which has one input on each line, into batches for
    /// [`answer_batch`](Self::answer_batch).
    pub fn lines<R: Read>(&self, input: R) -> Lines<R> {
        Lines::new(input, self.asking.takes_bytes())
    }

    /// Whether batches should be answered one after another: a line's answer depends on the coins that
    /// earlier lines took, or a person is asked about each.
    pub fn is_sequential(&self) -> bool {
        self.asking.is_sequential()
    }

    /// Writes the answers to a batch's lines, each on one line, with an error in the place of each
    /// bad one. It fails only if the rest of the input cannot be read.
    pub fn answer_batch(&self, batch: Batch, writer: &mut dyn Write) -> Result<Outcome, Error> {
        self.write(writer, |sink| {
            sink.remarks.extend(batch.remark.clone());
            sink.taken = batch.taken.clone();
            match batch.contents()? {
                None => self.asking.answer_nothing("the input has no lines of data", sink),
                Some(contents) => sink.each(contents, |(number, content), sink| {
                    sink.place = Place::Line(number);
                    self.asking.answer(content?, sink)
                }),
            }
        })
    }

    fn answer_whole(&self, input: impl Read, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.asking.answer(Content::Whole(input::read_all(input)?), sink)
    }

    fn write(
        &self,
        writer: &mut dyn Write,
        answer: impl FnOnce(&mut Sink<'_>) -> Result<(), Error>,
    ) -> Result<Outcome, Error> {
        self.run(&mut |each, place| writing::write(each, place, self.style, writer), answer)
    }

    fn run(
        &self,
        take: Take<'_>,
        answer: impl FnOnce(&mut Sink<'_>) -> Result<(), Error>,
    ) -> Result<Outcome, Error> {
        let mut sink = Sink::new(take, self.asking.wording);
        match answer(&mut sink) {
            Err(Error::Data(failure)) => return Err(failure.worded(self.asking.wording).into()),
            // A bad verdict stands, whether or not anyone reads the rest.
            Err(Error::Output(error))
                if error.kind() == io::ErrorKind::BrokenPipe && sink.verdict == Verdict::Bad => {}
            result => result?,
        }
        Ok(Outcome {
            verdict: sink.verdict,
            is_list: sink.place != Place::Alone,
            remarks: sink.remarks,
            warnings: sink.warnings,
        })
    }
}

/// Sets up the stages that read, with those of the `options` that bear on `question`.
fn reader(chains: Chains, question: &Question, options: &Options) -> Result<Reader, Error> {
    let purpose = match question {
        Question::Summary => Purpose::Describe,
        Question::Check(_) => Purpose::Check,
        Question::Preflight(_) => Purpose::Preflight,
        Question::Draft(_) => Purpose::Draft,
        Question::Fund(_) => Purpose::Fund,
        Question::Sign(_) => Purpose::Sign,
        _ => Purpose::Show,
    };
    let kinds = match (question, options.kind.as_deref()) {
        (Question::Convert | Question::Addresses(_), _) | (Question::Encode(_), None) => Vec::new(),
        (_, name) => chains.select(options.chain, name).map_err(Error::Usage)?,
    };
    let mut reader = options.reader(chains, kinds, purpose);
    if purpose != Purpose::Show {
        reader.given = Bundle::of(&options.bundle, reader.networks.letters())?;
    }
    if let Question::Fund(funding) = question {
        (reader.payments, reader.rest_to) = (funding.payments.clone(), funding.rest_to);
    }
    Ok(reader)
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tool").field("style", &self.style).finish_non_exhaustive()
    }
}
