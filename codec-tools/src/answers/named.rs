//! The answers about bytes whose kind the caller names, with no search among kinds or input forms.

use codec_inspect::Inspector;

use super::decode::Decoded;
use super::explain::{self, Explained};
use super::heading::Heading;
use crate::error::{Result, Wording};
use crate::kinds::network::Evidence;
use crate::kinds::{Message, Mismatch};
use crate::subject::Reader;

pub(crate) struct Named {
    pub(crate) reader: Reader,
    pub(crate) wording: Wording,
}

impl Named {
    pub(crate) fn decode(&self, bytes: &[u8]) -> Result<Decoded> {
        let message = self.identify(bytes).map_err(|mismatch| mismatch.failure)?;
        let (heading, inspector) = self.open(&message);
        Ok(Decoded { heading: heading.with_id_of(&message)?, bytes: message.bytes, inspector })
    }

    pub(crate) fn explain(&self, bytes: &[u8]) -> Result<Explained> {
        explain::explain(self.identify(bytes), &self.reader.given, |message| self.open(message))
    }

    fn identify(&self, bytes: &[u8]) -> Result<Message, Box<Mismatch>> {
        self.reader.detector.identify_named(bytes)
    }

    fn open(&self, message: &Message) -> (Heading, Inspector) {
        let networks = &self.reader.networks;
        let evidence = Evidence::new(&message.clues, &message.bytes);
        let (setting, inspector) =
            message.open(|named| networks.settle(networks.options.id.or(named), evidence));
        (Heading::new(message, &setting, networks, &[], self.wording), inspector)
    }
}
