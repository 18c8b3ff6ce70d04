//! Which kind some bytes are, and when they are none, which they are most like.

mod advice;
mod blame;
mod choice;
mod evidence;
mod wrapper;

use std::borrow::Cow;

use avax_types::{Chain, Codec, Network, text};
use pvm_types::warp;

use crate::error::Failure;
use crate::input::{Clues, Item};
use crate::kind::{self, Kind};
use crate::{Chains, Options};

const CHECKSUM_SIZE: usize = 4;

/// The kinds that the caller leaves open.
pub(crate) struct Detector {
    pub(crate) chains: Chains,
    pub(crate) kinds: Vec<Kind>,
    /// The kind that the caller named.
    pub(crate) named: Option<&'static str>,
    pub(crate) chain: Option<Chain>,
    networks: Vec<Network>,
}

/// Bytes with no checksum or wrapping, and their kind.
#[derive(Clone)]
pub(crate) struct Typed<'a> {
    pub(crate) kind: Kind,
    pub(crate) bytes: Cow<'a, [u8]>,
    /// Why the kind is not certain, or part of the bytes cannot be read.
    pub(crate) notes: Vec<String>,
}

impl<'a> Typed<'a> {
    pub(crate) fn new(kind: Kind, bytes: impl Into<Cow<'a, [u8]>>) -> Self {
        Typed { kind, bytes: bytes.into(), notes: Vec::new() }
    }
}

pub(crate) struct Mismatch<'a> {
    pub(crate) failure: Failure,
    /// The kind that the bytes are most like, if there is one, and what else there is to say.
    pub(crate) nearest: Option<(Typed<'a>, Option<String>)>,
}

impl From<Box<Mismatch<'_>>> for crate::Error {
    fn from(mismatch: Box<Mismatch<'_>>) -> Self {
        mismatch.failure.into()
    }
}

impl From<Failure> for Box<Mismatch<'_>> {
    fn from(failure: Failure) -> Self {
        Box::new(Mismatch { failure, nearest: None })
    }
}

impl Detector {
    pub(crate) fn new(chains: Chains, options: &Options) -> Result<Self, crate::Error> {
        let kinds = chains.select(options.chain, options.kind.as_deref());
        let kinds = kinds.map_err(crate::Error::Usage)?;
        let named = options.kind.as_ref().map(|_| kinds[0].name);
        let networks =
            options.network.description.iter().cloned().chain(chains.networks()).collect();
        Ok(Detector { networks, chains, kinds, named, chain: options.chain })
    }

    pub(crate) fn identify<'a>(&self, item: &'a Item) -> Result<Typed<'a>, Box<Mismatch<'a>>> {
        let kinds = self.kinds_for(&item.clues);
        // Bytes can end with their own checksum by design, so the whole is tried too.
        let payload = text::strip_checksum(&item.bytes);
        for bytes in payload.into_iter().chain([&item.bytes[..]]) {
            let fits: Vec<_> = kinds.iter().filter(|kind| kind.fits(bytes)).copied().collect();
            if let Some(typed) = self.choose(fits, bytes, &item.clues)? {
                return Ok(typed);
            }
        }
        if let Some((name, bytes)) = unwrapped(&item.bytes)
            && let Some(kind) = kinds.iter().find(|kind| kind.name == name)
        {
            return Ok(Typed::new(*kind, bytes));
        }
        Err(self.blame(&kinds, payload.unwrap_or(&item.bytes), item))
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
        Ok(message) => Some((kind::WARP_UNSIGNED, message.to_bytes().ok()?)),
        _ => Some((
            kind::WARP_MESSAGE,
            warp::Message::from_storage_keys(words).ok()?.to_bytes().ok()?,
        )),
    }
}
