//! Which kind some bytes are, and when they are none, which they are most like.

mod blame;
mod choice;
mod diagnosis;
mod evidence;
mod wrapper;

use std::borrow::Cow;

use avax_types::{Chain, Codec, Network, text};
use pvm_types::warp;

use super::chains::Chains;
use super::kind::Kind;
use crate::error::{Failure, Note};
use crate::input::{Clues, Item, kind_name};

const CHECKSUM_SIZE: usize = 4;

/// The kinds that the caller leaves open.
pub(crate) struct Detector {
    pub(crate) chains: Chains,
    pub(crate) kinds: Vec<Kind>,
    /// The kind that the caller named.
    pub(crate) named: Option<&'static str>,
    pub(crate) chain: Option<Chain>,
    /// The networks whose IDs bear out a reading.
    pub(crate) networks: Vec<Network>,
}

/// Bytes with no checksum or wrapping, and their kind.
pub(crate) struct Message {
    pub(crate) kind: Kind,
    pub(crate) bytes: Vec<u8>,
    pub(crate) had_checksum: bool,
    pub(crate) clues: Clues,
    /// Why the kind is not certain, or part of the bytes cannot be read.
    pub(crate) notes: Vec<Note>,
}

impl Message {
    /// The first `size` bytes of `item`, which leave out any checksum.
    fn of(kind: Kind, Item { mut bytes, clues, .. }: Item, size: usize) -> Self {
        let had_checksum = size < bytes.len();
        bytes.truncate(size);
        Message { kind, bytes, had_checksum, clues, notes: Vec::new() }
    }

    /// A message that this one holds.
    pub(crate) fn part(&self, kind: Kind, bytes: Vec<u8>) -> Self {
        Message { kind, bytes, had_checksum: false, clues: self.clues.clone(), notes: Vec::new() }
    }
}

pub(crate) struct Mismatch {
    pub(crate) failure: Failure,
    /// The bytes as the kind that they are most like, if there is one.
    pub(crate) nearest: Option<Message>,
    /// What they seem to be instead.
    pub(crate) diagnosis: Option<Failure>,
}

impl From<Failure> for Box<Mismatch> {
    fn from(failure: Failure) -> Self {
        Box::new(Mismatch { failure, nearest: None, diagnosis: None })
    }
}

impl Detector {
    pub(crate) fn identify(&self, item: Item) -> Result<Message, Box<Mismatch>> {
        let kinds = self.kinds_for(&item.clues);
        // Bytes can end with their own checksum by design, so the whole is tried too.
        let payload = text::strip_checksum(&item.bytes).map(<[u8]>::len);
        for size in payload.into_iter().chain([item.bytes.len()]) {
            let bytes = &item.bytes[..size];
            let fits: Vec<_> = kinds.iter().filter(|kind| kind.fits(bytes)).copied().collect();
            if let Some((kind, doubt)) = self.choose(fits, bytes, &item.clues)? {
                let mut message = Message::of(kind, item, size);
                let unread = self.inner_block(&message).and_then(Result::err);
                message.notes.extend(doubt.into_iter().chain(unread.map(|why| why.message.into())));
                return Ok(message);
            }
        }
        if let Some((name, bytes)) = unwrapped(&item.bytes)
            && let Some(kind) = kinds.iter().find(|kind| kind.name == name)
        {
            return Ok(Message { bytes, had_checksum: false, ..Message::of(*kind, item, 0) });
        }
        let size = payload.unwrap_or(item.bytes.len());
        Err(self.blame(&kinds, item, size))
    }

    /// An everyday kind that `bytes` fit, whatever the caller has ruled out.
    pub(crate) fn any_kind_of(&self, bytes: &[u8]) -> Option<Kind> {
        let fits = self.chains.messages(None).filter(|kind| kind.is_everyday() && kind.fits(bytes));
        fits.max_by_key(|kind| self.weigh(kind, bytes))
    }

    /// A key can name a kind that is not tried every day.
    fn kinds_for(&self, clues: &Clues) -> Cow<'_, [Kind]> {
        let is_new =
            |name: &&str| self.named.is_none() && self.kinds.iter().all(|kind| kind.name != *name);
        let Some(name) = clues.kind.filter(is_new) else { return Cow::Borrowed(&self.kinds) };
        let named = self.chains.messages(self.chain).filter(|kind| kind.name == name);
        named.chain(self.kinds.iter().copied()).collect()
    }
}

/// The warp message in a log's data, or in an access list's storage keys put end to end.
fn unwrapped(bytes: &[u8]) -> Option<(&'static str, Vec<u8>)> {
    let (words, []) = bytes.as_chunks() else { return None };
    match warp::UnsignedMessage::from_log_data(bytes) {
        Ok(message) => Some((kind_name::WARP_UNSIGNED, message.to_bytes().ok()?)),
        _ => Some((
            kind_name::WARP_MESSAGE,
            warp::Message::from_storage_keys(words).ok()?.to_bytes().ok()?,
        )),
    }
}
