//! Every byte of a message, with its field and meaning.

use avax_types::text;
use codec_core::Limits;
use codec_inspect::{Inspector, Span};
use serde::Serialize;
use serde::ser::{SerializeSeq, Serializer};

use super::heading::Heading;
use crate::error::{Advice, Failure, Result};
use crate::kinds::{Message, Mismatch};
use crate::subject::Bundle;

/// A message, or damaged bytes as the kind that they are most like.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explained {
    /// What they are.
    #[serde(flatten)]
    pub heading: Heading,
    #[serde(flatten)]
    context: Context,
    spans: Spans,
    /// Why reading stopped, if it did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Failure>,
    /// What the bytes seem to be instead. The error ends with this.
    #[serde(skip)]
    pub(crate) diagnosis: Option<Failure>,
}

/// What a page that shows the bytes needs beside the heading, so that it reads no wording.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Context {
    network_name: String,
    /// What would settle the heading's notes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    advice: Vec<Advice>,
    /// Whether the input also gave what a preflight takes.
    bundled: bool,
    /// Whether its kind is a transaction or holds some.
    reviewable: bool,
}

/// Spans take many times the room of their bytes, so each is made only when it is wanted.
#[derive(Clone, Debug)]
struct Spans(Inspector, Vec<u8>);

/// `open` gives a message's heading, and what to show it with.
pub(super) fn explain(
    identified: Result<Message, Box<Mismatch>>,
    bundle: &Bundle,
    open: impl Fn(&Message) -> (Heading, Inspector),
) -> Result<Explained> {
    let explained = |heading: Heading, inspector, message: Message, error, diagnosis| {
        let (network_name, advice) = (heading.network_name.clone(), heading.advice.clone());
        let (bundled, reviewable) = (bundle.bears_on_preflight(), message.kind.bears_txs());
        let context = Context { network_name, advice, bundled, reviewable };
        Explained { heading, context, spans: Spans(inspector, message.bytes), error, diagnosis }
    };
    let (message, diagnosis) = match identified.map_err(|mismatch| *mismatch) {
        Ok(message) => {
            let (heading, inspector) = open(&message);
            return Ok(explained(heading.with_id_of(&message)?, inspector, message, None, None));
        }
        Err(Mismatch { nearest: Some(message), diagnosis, .. }) => (message, diagnosis),
        Err(Mismatch { failure, .. }) => return Err(failure),
    };
    let (heading, inspector) = open(&message);
    // Bytes that are only too long must stop there.
    let inspector = inspector.with_limits(Limits::new());
    let error = inspector.for_each_span(&message.bytes, drop).err().map(|fault| match &diagnosis {
        Some(it) => it.clone().with_cause(format!("{fault}; {}", it.cause())).at_place_of(&fault),
        None => fault.into(),
    });
    Ok(explained(heading, inspector, message, error, diagnosis))
}

impl Explained {
    /// The bytes, with no checksum.
    pub fn bytes(&self) -> &[u8] {
        &self.spans.1
    }

    /// Hands each span to `take` until that fails, and gives the fault in the bytes if they have one.
    pub fn try_for_each_span<'a, E>(
        &'a self,
        take: impl FnMut(Span<'a>) -> Result<(), E>,
    ) -> Result<Option<codec_core::Error>, E> {
        self.spans.try_for_each(take)
    }
}

impl Spans {
    fn try_for_each<'a, E>(
        &'a self,
        mut take: impl FnMut(Span<'a>) -> Result<(), E>,
    ) -> Result<Option<codec_core::Error>, E> {
        let mut taken = Ok(());
        let walked = self.0.for_each_span(&self.1, |span| {
            if taken.is_ok() {
                taken = take(span);
            }
        });
        taken.map(|()| walked.err())
    }
}

impl Serialize for Spans {
    fn serialize<S: Serializer>(&self, json: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Row<'a> {
            offset: usize,
            length: usize,
            path: String,
            r#type: &'a str,
            meaning: String,
            hex: String,
        }
        let mut list = json.serialize_seq(None)?;
        self.try_for_each(|Span { offset, bytes, path, type_name, meaning, .. }| {
            let (length, hex) = (bytes.len(), text::to_hex(bytes));
            list.serialize_element(&Row { offset, length, path, r#type: type_name, meaning, hex })
        })?;
        list.end()
    }
}
