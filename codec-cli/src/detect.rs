//! Which kind some bytes are, and when they are none, what they look like.

use avax_types::{CODEC_VERSION, Chain, MAX_NETWORK_MESSAGE_SIZE, text};
use codec_core::{Codec, Error, ErrorKind};
use codec_inspect::Inspector;

use crate::failure::Failure;
use crate::input::Item;
use crate::kinds::{self, Kind};

const CHECKSUM_SIZE: usize = 4;

/// The kinds that the flags leave open.
pub(crate) struct Candidates {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) chain: Option<Chain>,
}

/// Bytes with no checksum, and their kind.
#[derive(Clone, Copy)]
pub(crate) struct Typed<'a> {
    pub(crate) kind: Kind,
    pub(crate) bytes: &'a [u8],
}

pub(crate) struct Mismatch<'a> {
    pub(crate) failure: Failure,
    /// The attempt that got furthest, and what else there is to say. None if several kinds fit.
    pub(crate) nearest: Option<(Typed<'a>, Option<String>)>,
}

impl From<Box<Mismatch<'_>>> for Failure {
    fn from(mismatch: Box<Mismatch<'_>>) -> Self {
        mismatch.failure
    }
}

impl Candidates {
    pub(crate) fn identify<'a>(&self, item: &'a Item) -> Result<Typed<'a>, Box<Mismatch<'a>>> {
        // Bytes can end with their own checksum by design, so the whole is tried too.
        let payload = text::strip_checksum(&item.bytes);
        for bytes in payload.into_iter().chain([&item.bytes[..]]) {
            let fits: Vec<_> = self.kinds.iter().filter(|kind| kind.fits(bytes)).copied().collect();
            if !fits.is_empty() {
                return self.choose(fits, bytes, item);
            }
        }
        let bytes = payload.unwrap_or(&item.bytes);
        let misses = self
            .kinds
            .iter()
            .filter_map(|&kind| Some((Typed { kind, bytes }, kind.check(bytes).err()?)));
        // Of equals the last is taken, and the likelier kinds come first.
        let furthest = misses.rev().max_by_key(|(typed, error)| reach(*typed, error));
        let (nearest, error) = furthest.expect("there is always a kind to try");
        let advice = self.advice(nearest.bytes, &error, item);
        let opening = match self.kinds.len() {
            1 => format!("this is not {}", nearest.kind),
            _ => format!("no kind fits; reading it as {} got furthest", nearest.kind),
        };
        let message = match &advice {
            Some(advice) => format!("{advice} ({opening}: {error})"),
            None => format!("{opening}: {error}"),
        };
        Err(Box::new(Mismatch {
            failure: Failure { message, ..error.into() },
            nearest: Some((nearest, advice)),
        }))
    }

    fn choose<'a>(
        &self,
        mut fits: Vec<Kind>,
        bytes: &'a [u8],
        item: &Item,
    ) -> Result<Typed<'a>, Box<Mismatch<'a>>> {
        let mut prefer = |is_preferred: &dyn Fn(&Kind) -> bool| {
            if fits.iter().any(is_preferred) {
                fits.retain(is_preferred);
            }
        };
        prefer(&|kind| Some(kind.name) == item.context.kind);
        prefer(&|kind| Some(kind.chain) == item.context.chain);
        let [kind] = fits[..] else {
            let names: Vec<_> =
                fits.iter().map(|kind| format!("{kind} ({})", kind.flags())).collect();
            let failure = Failure::new(format_args!(
                "these bytes fit several kinds: say whether they are {}",
                names.join(" or ")
            ));
            return Err(Box::new(Mismatch { failure, nearest: None }));
        };
        // Every chain's wrapper is alike, so only the block in it can tell.
        let wraps_x_block = || {
            avm_types::ProposerBlock::from_bytes(bytes)
                .is_ok_and(|wrapper| wrapper.inner_id().is_ok())
        };
        let chain = match kind.name {
            _ if self.chain.is_some() => None,
            kinds::PROPOSER_BLOCK if wraps_x_block() => Some(Chain::X),
            _ => item.context.chain,
        };
        let on_chain = chain.and_then(|chain| {
            kinds::messages(Some(chain)).find(|other| other.name == kind.name && other.fits(bytes))
        });
        Ok(Typed { kind: on_chain.unwrap_or(kind), bytes })
    }

    fn advice(&self, bytes: &[u8], error: &Error, item: &Item) -> Option<String> {
        let fits = |bytes: &[u8]| kinds::messages(None).find(|kind| kind.fits(bytes));
        if let Some(kind) = fits(bytes) {
            return Some(format!(
                "these bytes look like {kind}, which `decode {}` reads",
                kind.flags()
            ));
        }
        if is_rlp(bytes) {
            return Some("these bytes look like RLP, as in a C-Chain block or an Ethereum transaction: use an Ethereum library".into());
        }
        let had_checksum = bytes.len() < item.bytes.len();
        match *error.kind() {
            ErrorKind::TrailingBytes { count: CHECKSUM_SIZE } if !had_checksum => {
                let (payload, found) = bytes.split_at(bytes.len() - CHECKSUM_SIZE);
                let (found, expected) =
                    (text::to_hex(found), text::to_hex(&text::checksum(payload)));
                return Some(format!(
                    "the checksum is wrong, {found} in place of {expected}, so the data has changed: copy it again"
                ));
            }
            ErrorKind::TrailingBytes { count }
                if item.context.has_several_lines && count >= error.offset() / 8 =>
            {
                return Some("if each line is an input of its own, add --lines".into());
            }
            _ => {}
        }
        if had_checksum && bytes.len() == size_of::<avax_types::Id>() {
            return Some("this looks like an ID: ask a node for the bytes that it names".into());
        }
        let with_version = (bytes.len() <= MAX_NETWORK_MESSAGE_SIZE)
            .then(|| [&CODEC_VERSION.to_be_bytes(), bytes].concat())?;
        let kind = self
            .kinds
            .iter()
            .find(|kind| kind.schema.message().is_some() && kind.fits(&with_version))?;
        Some(format!(
            "the codec version is missing: with the two bytes 0000 in front, this is {kind}"
        ))
    }
}

/// How far an attempt got. One that lacks only the right checksum wins a tie.
fn reach(typed: Typed<'_>, error: &Error) -> (usize, bool) {
    let offset = match error.kind() {
        // Cut input fails at the count of a list that may still start well.
        ErrorKind::CountTooLarge { .. } if typed.bytes.len() <= MAX_NETWORK_MESSAGE_SIZE => {
            let walked = Inspector::new(typed.kind.schema).for_each_span(typed.bytes, drop);
            walked.err().map_or(error.offset(), |later| later.offset())
        }
        _ => error.offset(),
    };
    (offset, matches!(error.kind(), ErrorKind::TrailingBytes { count: CHECKSUM_SIZE }))
}

/// Whether `bytes` are one long RLP list, perhaps after a transaction's type.
fn is_rlp(bytes: &[u8]) -> bool {
    let ([1..=4, first @ 0xf8..=0xfb, rest @ ..] | [first @ 0xf8..=0xfb, rest @ ..]) = bytes else {
        return false;
    };
    rest.split_at_checked(usize::from(first - 0xf7)).is_some_and(|(length, content)| {
        length.iter().fold(0, |sum, byte| sum << 8 | usize::from(*byte)) == content.len()
    })
}
