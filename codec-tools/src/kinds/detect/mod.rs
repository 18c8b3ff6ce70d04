//! Which kind some bytes are, and when they are none, which they are most like.

mod blame;
mod choice;
mod diagnosis;
mod evidence;
mod wrapper;

use std::borrow::Cow;

use avax_types::{Chain, Codec, Network, NetworkId, text};
use codec_inspect::Inspector;
use pvm_types::warp;

use super::chains::Chains;
use super::kind::Kind;
use super::network::Setting;
use crate::error::{Advice, Code, Failure, Note, OptionName};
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

    /// Its network, which `settle` gives for the ID that its bytes name, and what to show them with.
    pub(crate) fn open(
        &self,
        settle: impl FnOnce(Option<NetworkId>) -> Setting,
    ) -> (Setting, Inspector) {
        let inspector = self.kind.inspector();
        let named = inspector.network_id(&self.bytes);
        let mut setting = settle(named);
        let inspector = inspector.with_network(setting.network.clone());
        let inspector = setting.own_hrp.into_iter().fold(inspector, Inspector::with_hrp);
        setting.id = named.or(setting.id);
        (setting, inspector)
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
                return Ok(self.noted(Message::of(kind, item, size), doubt));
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

    /// Like [`identify`](Self::identify) for a kind that was named with its chain, but it does not look
    /// into what else bad bytes could be. The small tool has no room for that search.
    pub(crate) fn identify_named(&self, bytes: &[u8]) -> Result<Message, Box<Mismatch>> {
        let [kind] = self.kinds[..] else {
            let failure = Code::Ambiguous.because("the bytes could be of several kinds or chains");
            let lacking = if self.named.is_some() { OptionName::Chain } else { OptionName::Kind };
            return Err(failure.advising(Advice::Give(lacking)).into());
        };
        // Trying a size costs less than hashing, so the checksum is verified only if it could be one.
        let cut = bytes.len().saturating_sub(CHECKSUM_SIZE);
        let may_have_checksum = kind.fits(&bytes[..cut]) || !kind.fits(bytes);
        let has_checksum = may_have_checksum && text::strip_checksum(bytes).is_some();
        let size = if has_checksum { cut } else { bytes.len() };
        let message = Message::of(kind, Item::new(bytes.into(), Clues::default()), size);
        match kind.check(&message.bytes) {
            Ok(()) => Ok(self.noted(message, None)),
            Err(fault) => {
                let failure =
                    Code::Undecodable.because(format_args!("this is not {kind}: {fault}"));
                let failure = failure.at_place_of(&fault);
                Err(Box::new(Mismatch { failure, nearest: Some(message), diagnosis: None }))
            }
        }
    }

    /// `message` with its `doubt`, and a note if it wraps a block that cannot be read.
    fn noted(&self, mut message: Message, doubt: Option<Note>) -> Message {
        let unread = self.inner_block(&message).and_then(Result::err);
        message.notes.extend(doubt);
        message.notes.extend(unread.map(|why| why.cause().to_owned().into()));
        message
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
