//! Takes a subcommand through its input: as a whole, as a node's list, or line by line.

use std::io::Write;

use serde_json::{Value, json};

use crate::args::Data;
use crate::failure::{Failure, Stop, Verdict};
use crate::input::{self, Content, Item};
use crate::{lines, source};

pub(crate) type Answer = Result<Verdict, Stop>;

/// Where an answer goes, and whether it stands alone.
pub(crate) struct Output<'a> {
    pub(crate) writer: &'a mut dyn Write,
    pub(crate) place: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Alone,
    /// One of the answers to a list.
    InList,
    /// An answer to this line of the input.
    Line(u64),
}

/// A subcommand that takes data.
pub(crate) trait Job: Send + Sync + 'static {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer;
}

/// A subcommand that takes bytes.
pub(crate) trait BytesJob: Send + Sync + 'static {
    fn answer_item(&self, item: &Item, output: &mut Output<'_>) -> Answer;
}

impl<J: BytesJob> Job for J {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer {
        let items = match input::parse(content)? {
            input::Parsed::One(item) => return self.answer_item(&item, output),
            input::Parsed::List(items) => items,
        };
        if output.place == Place::Alone {
            output.place = Place::InList;
            if items.is_empty() {
                _ = writeln!(std::io::stderr(), "The list in the reply is empty.");
            }
        }
        let mut verdict = Verdict::Fine;
        for item in items {
            let answer = item.map_err(Stop::from).and_then(|item| self.answer_item(&item, output));
            verdict = verdict.max(output.go_on_after(answer)?);
        }
        Ok(verdict)
    }
}

impl Output<'_> {
    /// Whether to write JSON. Under `--lines` there is nothing else.
    pub(crate) fn wants_json(&self, flag: bool) -> bool {
        flag || matches!(self.place, Place::Line(_))
    }

    pub(crate) fn json(&mut self, value: &impl serde::Serialize) -> std::io::Result<()> {
        match self.place {
            Place::Alone => serde_json::to_writer_pretty(&mut *self.writer, value)?,
            _ => serde_json::to_writer(&mut *self.writer, value)?,
        }
        writeln!(self.writer)
    }

    pub(crate) fn error_json(&self, failure: &Failure) -> Value {
        failure.to_json(if let Place::Line(number) = self.place { Some(number) } else { None })
    }

    /// Among several answers, bad data takes the place of its answer and the rest go on.
    pub(crate) fn go_on_after(&mut self, answer: Answer) -> Answer {
        let Err(Stop::Data(failure)) = answer else { return answer };
        self.json(&json!({"error": self.error_json(&failure)}))?;
        Ok(Verdict::Bad)
    }
}

pub(crate) fn run(data: &Data, job: impl Job, writer: &mut dyn Write) -> Answer {
    let source = source::open(data.input.as_deref())?;
    if data.lines {
        return lines::run(source, job, writer);
    }
    job.answer(
        Content::Whole(source::read_all(source)?),
        &mut Output { writer, place: Place::Alone },
    )
}
