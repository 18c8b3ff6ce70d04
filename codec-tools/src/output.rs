//! Where answers go.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::conceal::printable;
use crate::{Error, Failure, Style, Verdict};

pub(crate) type Answer = Result<Verdict, Error>;

pub(crate) struct Output<'a> {
    pub(crate) writer: &'a mut dyn Write,
    pub(crate) place: Place,
    pub(crate) style: Style,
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

impl Output<'_> {
    pub(crate) fn wants_json(&self) -> bool {
        matches!(self.style, Style::Json | Style::JsonLines) || matches!(self.place, Place::Line(_))
    }

    pub(crate) fn indents(&self) -> bool {
        self.place == Place::Alone && self.style != Style::JsonLines
    }

    pub(crate) fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        match self.indents() {
            true => serde_json::to_writer_pretty(&mut *self.writer, value)?,
            false => serde_json::to_writer(&mut *self.writer, value)?,
        }
        writeln!(self.writer)
    }

    pub(crate) fn notes(&mut self, notes: &[String]) -> io::Result<()> {
        notes.iter().try_for_each(|note| writeln!(self.writer, "note: {}", printable(note)))
    }

    pub(crate) fn remark(&mut self, remark: impl std::fmt::Display) {
        let remark = printable(&remark.to_string()).into_owned();
        self.remarks.push(match self.place {
            Place::Line(number) => format!("line {number}: {remark}"),
            _ => remark,
        });
    }

    pub(crate) fn error_json(&self, failure: &Failure) -> Value {
        failure.to_json(if let Place::Line(number) = self.place { Some(number) } else { None })
    }

    /// Answers each of `inputs`. Bad data takes the place of its answer, and the rest go on.
    pub(crate) fn each<T>(
        &mut self,
        inputs: impl IntoIterator<Item = T>,
        mut answer: impl FnMut(T, &mut Self) -> Answer,
    ) -> Answer {
        if self.place == Place::Alone {
            self.place = Place::InList;
        }
        inputs.into_iter().try_fold(Verdict::Fine, |verdict, input| match answer(input, self) {
            Err(Error::Data(failure)) => {
                self.json(&json!({"error": self.error_json(&failure)}))?;
                Ok(Verdict::Bad)
            }
            other => Ok(verdict.max(other?)),
        })
    }
}
