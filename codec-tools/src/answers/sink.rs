//! Where answers go, one at a time, so that a long list is never held whole.

use super::answer::{Answer, Verdict};
use crate::error::conceal::printable;
use crate::error::{Error, Failure, Result, Wording};

/// Takes an answer, or in a list the error that stands in its place.
pub(crate) type Take<'a> = &'a mut dyn FnMut(Result<Answer>, Place) -> Result<(), Error>;

pub(crate) struct Sink<'a> {
    take: Take<'a>,
    wording: Wording,
    pub(crate) place: Place,
    /// The worst so far.
    pub(crate) verdict: Verdict,
    pub(crate) remarks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Alone,
    /// One of the answers to a list.
    InList,
    /// An answer to this line of the input.
    Line(u64),
}

impl<'a> Sink<'a> {
    pub(crate) fn new(take: Take<'a>, wording: Wording) -> Self {
        Sink { take, wording, place: Place::Alone, verdict: Verdict::Fine, remarks: Vec::new() }
    }

    pub(super) fn give(&mut self, answer: Answer) -> Result<(), Error> {
        self.verdict = self.verdict.max(answer.verdict());
        (self.take)(Ok(answer), self.place)
    }

    pub(super) fn remark(&mut self, remark: impl std::fmt::Display) {
        let remark = printable(&remark.to_string()).into_owned();
        self.remarks.push(match self.place {
            Place::Line(number) => format!("line {number}: {remark}"),
            _ => remark,
        });
    }

    /// `failure` with its line, and its advice in the caller's words.
    pub(super) fn placed(&self, failure: Failure) -> Failure {
        let line = if let Place::Line(number) = self.place { Some(number) } else { None };
        Failure { line, ..failure.worded(self.wording) }
    }

    /// Answers each of `inputs`. Bad data takes the place of its answer, and the rest go on.
    pub(crate) fn each<T>(
        &mut self,
        inputs: impl IntoIterator<Item = T>,
        mut answer: impl FnMut(T, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.place == Place::Alone {
            self.place = Place::InList;
        }
        inputs.into_iter().try_for_each(|input| match answer(input, self) {
            Err(Error::Data(failure)) => {
                let failure = self.placed(failure);
                self.verdict = Verdict::Bad;
                (self.take)(Err(failure), self.place)
            }
            other => other,
        })
    }
}
