//! Where answers go, one at a time, so that a long list is never held whole.

use std::fmt::Display;

use avax_types::review::Review;

use super::answer::{Answer, Verdict};
use crate::error::conceal::printable;
use crate::error::{Error, Failure, Result, Wording};
use crate::input::Taken;

/// Takes an answer, or in a list the error that stands in its place.
pub(crate) type Take<'a> = &'a mut dyn FnMut(Result<Answer>, Place) -> Result<(), Error>;

pub(crate) struct Sink<'a> {
    take: Take<'a>,
    wording: Wording,
    pub(crate) place: Place,
    /// The worst so far.
    pub(crate) verdict: Verdict,
    pub(crate) remarks: Vec<String>,
    pub(crate) warnings: Vec<String>,
    /// The UTXOs that earlier answers of this run have spent.
    pub(crate) taken: Taken,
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
        let [remarks, warnings] = Default::default();
        Sink {
            take,
            wording,
            place: Place::Alone,
            verdict: Verdict::Fine,
            remarks,
            warnings,
            taken: Taken::default(),
        }
    }

    pub(super) fn give(&mut self, answer: Answer) -> Result<(), Error> {
        self.verdict = self.verdict.max(answer.verdict());
        (self.take)(Ok(answer), self.place)
    }

    pub(super) fn remark(&mut self, remark: impl Display) {
        self.remarks.push(self.numbered(remark));
    }

    /// Passes on a review, for an answer that has no place for one.
    pub(super) fn tell(&mut self, review: &Review) {
        self.remark(&review.headline);
        review
            .unchecked
            .iter()
            .for_each(|finding| self.remark(format_args!("unchecked: {finding}")));
        for warning in &review.warnings {
            self.warnings.push(self.numbered(warning));
        }
    }

    fn numbered(&self, text: impl Display) -> String {
        let text = printable(&text.to_string()).into_owned();
        if let Place::Line(number) = self.place { format!("line {number}: {text}") } else { text }
    }

    /// `failure` with its line, and its advice in the caller's words.
    pub(super) fn placed(&self, failure: Failure) -> Failure {
        let failure = failure.worded(self.wording);
        if let Place::Line(number) = self.place { failure.on_line(number) } else { failure }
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
