//! Every byte of a message, with its field and meaning.

use avax_types::text;
use codec_core::Limits;
use codec_inspect::{Inspector, Span};
use serde::Serialize;
use serde::ser::{SerializeSeq, Serializer};

use super::heading::Heading;
use crate::error::{Failure, Result};
use crate::kinds::{Message, Mismatch};

/// A message, or damaged bytes as the kind that they are most like.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explained {
    /// What they are.
    #[serde(flatten)]
    pub heading: Heading,
    spans: Spans,
    /// Why reading stopped, if it did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Failure>,
    /// What the bytes seem to be instead. The error ends with this.
    #[serde(skip)]
    pub(crate) diagnosis: Option<Failure>,
}

/// Spans take many times the room of their bytes, so each is made only when it is wanted.
#[derive(Clone, Debug)]
struct Spans(Inspector, Vec<u8>);

/// `open` gives a message's heading, and what to show it with.
pub(super) fn explain(
    identified: Result<Message, Box<Mismatch>>,
    open: impl Fn(&Message) -> (Heading, Inspector),
) -> Result<Explained> {
    let (message, diagnosis) = match identified.map_err(|mismatch| *mismatch) {
        Ok(message) => {
            let (heading, inspector) = open(&message);
            let (heading, spans) = (heading.with_id_of(&message)?, Spans(inspector, message.bytes));
            return Ok(Explained { heading, spans, error: None, diagnosis: None });
        }
        Err(Mismatch { nearest: Some(message), diagnosis, .. }) => (message, diagnosis),
        Err(Mismatch { failure, .. }) => return Err(failure),
    };
    let (heading, inspector) = open(&message);
    // Bytes that are only too long must stop there.
    let inspector = inspector.with_limits(Limits::new());
    let error = inspector.for_each_span(&message.bytes, drop).err().map(|fault| {
        let Failure { message, offset, path, .. } = Failure::from(fault.clone());
        match diagnosis.clone() {
            Some(it) => {
                Failure { message: format!("{message}; {}", it.message), offset, path, ..it }
            }
            None => fault.into(),
        }
    });
    Ok(Explained { heading, spans: Spans(inspector, message.bytes), error, diagnosis })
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
        let mut list = json.serialize_seq(None)?;
        self.try_for_each(|Span { offset, bytes, path, type_name, meaning, .. }| {
            list.serialize_element(&serde_json::json!({
                "offset": offset, "length": bytes.len(), "path": path, "type": type_name,
                "meaning": meaning, "hex": text::to_hex(bytes),
            }))
        })?;
        list.end()
    }
}
