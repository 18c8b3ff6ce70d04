//! Takes one input to the answer for each item in it.

use super::answer::Answer;
use super::encode::Encoded;
use super::heading::Heading;
use super::question::Question;
use super::sink::Sink;
use super::summary::Summary;
use super::validators::Validators;
use super::{check, convert, decode, explain, fund, sign};
use crate::error::{Advice, Code, Error, Note, OptionName, Result, Wording};
use crate::input::{Attachment, Content, Item, kind_name, unframe};
use crate::kinds::network::Setting;
use crate::kinds::{Kind, Message};
use crate::subject::{self, Bundle, Found, Input, Offered, Purpose, Reader, Subject};

/// A question, with all that it needs but its input.
pub(crate) struct Asking {
    question: Question,
    reader: Reader,
    validators: Option<Validators>,
    offered: Vec<Offered>,
    pub(crate) wording: Wording,
}

impl Asking {
    pub(crate) fn new(
        question: Question,
        reader: Reader,
        validators: Option<&Attachment>,
        wording: Wording,
    ) -> Result<Self, Error> {
        let checks = matches!(reader.purpose, Purpose::Check | Purpose::Preflight);
        let validators = validators.filter(|_| checks).map(Validators::read).transpose()?;
        let is_taken = |kind: &Kind| {
            kind.bears_txs() || (kind.name == kind_name::WARP_MESSAGE && validators.is_some())
        };
        if reader.purpose != Purpose::Show && !reader.detector.kinds.iter().any(is_taken) {
            let kinds = "of the X-, P- or C-Chain, whose kind is tx or unsigned-tx";
            return Err(Error::Usage(format!("this takes a transaction {kinds}")));
        }
        let files = if let Question::Sign(signing) = &question {
            &signing.signature_files[..]
        } else {
            &[]
        };
        let offered = files.iter().map(|file| reader.offered(file)).collect::<Result<_, _>>()?;
        Ok(Asking { question, reader, validators, offered, wording })
    }

    /// Whether its input is bytes, so that a table can hold it.
    pub(crate) fn takes_bytes(&self) -> bool {
        !matches!(self.question, Question::Encode(_) | Question::Convert)
    }

    pub(crate) fn is_sequential(&self) -> bool {
        match &self.question {
            Question::Fund(_) => self.reader.given.has_utxos(),
            Question::Sign(signing) => signing.confirm.is_some(),
            _ => false,
        }
    }

    pub(crate) fn answer(&self, content: Content<'_>, sink: &mut Sink<'_>) -> Result<(), Error> {
        let answer = match self.question {
            Question::Draft(_) | Question::Addresses(_)
                if !unframe(&content.text()?).is_empty() =>
            {
                return Err(Error::Usage("this question takes no input".into()));
            }
            Question::Draft(ref drafting) => {
                let drafted = self.reader.draft_of(drafting)?;
                drafted.guesses.iter().for_each(|guess| sink.remark(guess));
                return self.answer_item(drafted.item, &self.reader.given, &[], sink);
            }
            Question::Addresses(ref keys) => {
                let answer = |key, sink: &mut Sink<'_>| {
                    sink.give(Answer::Converted(convert::of_key(
                        key,
                        &self.reader.networks,
                        self.wording,
                    )?))
                };
                return match &keys[..] {
                    [only] => answer(only, sink),
                    _ => sink.each(keys, answer),
                };
            }
            Question::Encode(form) => {
                let bytes = self.reader.encode(unframe(&content.text()?))?;
                drop(content);
                Answer::Encoded(Encoded::new(bytes, form)?)
            }
            Question::Convert => {
                let networks = &self.reader.networks;
                Answer::Converted(convert::convert(
                    unframe(&content.text()?),
                    networks,
                    self.wording,
                )?)
            }
            _ => return self.answer_bytes(content, sink),
        };
        sink.give(answer)
    }

    /// The answer to an input that has nothing in it, for the reason `why`.
    pub(crate) fn answer_nothing(&self, why: &str, sink: &mut Sink<'_>) -> Result<(), Error> {
        if self.reader.purpose != Purpose::Show {
            return Ok(Code::Empty.fail(format_args!("there is nothing to answer for: {why}"))?);
        }
        sink.remark(why);
        Ok(())
    }

    fn answer_bytes(&self, content: Content<'_>, sink: &mut Sink<'_>) -> Result<(), Error> {
        if !content.starts_as_hex()
            && let Ok(text) = content.text()
            && let Some(documents) = subject::documents(unframe(&text))
        {
            return sink.each(documents, |text, sink| {
                self.answer_input(Content::Line(text?.as_bytes()), sink)
            });
        }
        self.answer_input(content, sink)
    }

    fn answer_input(&self, content: Content<'_>, sink: &mut Sink<'_>) -> Result<(), Error> {
        let Input { mut items, is_list, bundle, notes, remark } = self.reader.read(content)?;
        remark.into_iter().for_each(|remark| sink.remark(remark));
        let answer = |item: Result<Item>, sink: &mut Sink<'_>| {
            self.answer_item(item?, &bundle, &notes, sink)
        };
        match items.pop() {
            None => self
                .answer_nothing("the input's list has no transaction, UTXO or warp message", sink),
            Some(only) if !is_list => answer(only, sink),
            last => sink.each(items.into_iter().chain(last), answer),
        }
    }

    fn answer_item(
        &self,
        item: Item,
        bundle: &Bundle,
        notes: &[Note],
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        if item.bytes.is_empty() {
            sink.remark("the block has no atomic transaction");
            notes.iter().for_each(|note| sink.remark(note.worded(self.wording)));
            return Ok(());
        }
        let (reader, identified) = (&self.reader, self.reader.identify(item));
        let heading = |message: &Message, setting: &Setting| {
            Heading::new(message, setting, &reader.networks, notes, self.wording)
        };
        let open = |message: &Message| {
            let (setting, inspector) = reader.open(message, bundle);
            (heading(message, &setting), inspector)
        };
        if let Question::Explain = self.question {
            let mut explained = explain::explain(identified, bundle, open)?;
            explained.error = explained.error.map(|failure| sink.placed(failure));
            return sink.give(Answer::Explained(explained));
        }
        let message = identified.map_err(|mismatch| mismatch.failure)?;
        if let Question::Decode = self.question {
            let (heading, inspector) = open(&message);
            let heading = heading.with_id_of(&message)?;
            return sink.give(Answer::Decoded(decode::Decoded {
                heading,
                bytes: message.bytes,
                inspector,
            }));
        }
        let answer = |subject: Subject<'_>, sink: &mut Sink<'_>| {
            let heading =
                heading(&subject.message, &subject.setting).with_id_of(&subject.message)?;
            self.answer_transaction(subject, heading, sink)
        };
        match reader.find(message, bundle)? {
            Found::One(subject) => answer(*subject, sink),
            Found::Many(kind, subjects) if subjects.len() == 0 => {
                sink.remark(format_args!("this is {kind} that holds no transaction"));
                Ok(())
            }
            Found::Many(_, subjects) => sink.each(subjects, |subject, sink| answer(subject?, sink)),
            Found::Other(message) => sink.give(self.answer_other(&message, heading)?),
        }
    }

    fn answer_transaction(
        &self,
        mut subject: Subject<'_>,
        heading: Heading,
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        let (reader, validators) = (&self.reader, self.validators.as_ref());
        let answer = match &self.question {
            Question::Check(strictness) | Question::Preflight(strictness) => {
                let findings = check::transaction(&subject, reader.purpose, validators, heading)?;
                Answer::Findings(findings.judged(*strictness))
            }
            Question::Fund(funding) => {
                Answer::Funded(fund::fund(&mut subject, &heading, funding, reader, sink)?)
            }
            Question::Draft(_) => {
                Answer::Drafted(super::Bundle::of_draft(&subject, &reader.networks)?)
            }
            Question::Sign(signing) => {
                let signed = sign::sign(
                    &mut subject,
                    heading,
                    signing,
                    &self.offered,
                    &reader.networks,
                    sink,
                )?;
                match signing.form {
                    Some(form) => Answer::Encoded(Encoded::new(signed.into_complete()?, form)?),
                    None => Answer::Signed(signed),
                }
            }
            _ => Answer::Summary(Box::new(Summary::of(&subject, heading))),
        };
        sink.give(answer)
    }

    /// The answer for a message that neither is a transaction nor holds any.
    fn answer_other(
        &self,
        message: &Message,
        heading: impl Fn(&Message, &Setting) -> Heading,
    ) -> Result<Answer> {
        let (kind, code) = (message.kind, Code::NotATransaction);
        let is_warp = kind.name == kind_name::WARP_MESSAGE;
        match (&self.question, &self.validators) {
            (Question::Check(strictness) | Question::Preflight(strictness), Some(validators))
                if is_warp =>
            {
                let findings =
                    check::warp_message(message, &self.reader.networks, validators, heading)?;
                Ok(Answer::Findings(findings.judged(*strictness)))
            }
            (Question::Check(_), None) if is_warp => {
                let cause = "this is a warp message, not a transaction, and only its source's validators can check it";
                Err(code.because(cause).advising(Advice::Give(OptionName::Validators)))
            }
            _ => {
                let what = match kind.home.chain() {
                    Some(_) => "not a transaction",
                    None => "and only a transaction of the X-, P- or C-Chain has rules here",
                };
                Err(code
                    .because(format_args!("these bytes are {kind}, {what}"))
                    .advising(Advice::Decode))
            }
        }
    }
}
