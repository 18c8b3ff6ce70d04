//! Choosing among the kinds that some bytes fit.

use avax_types::Codec;
use pvm_types::warp::{Message, UnsignedMessage};

use super::{Detector, Typed};
use crate::error::{Result, fail};
use crate::input::Clues;
use crate::kind::{self, Kind};

/// By how much one reading must outweigh another that also fits: more than chance gives.
const DECISIVE: i64 = 3;

impl Detector {
    /// The kind that the text around the bytes, or else their content, speaks for. None if none does.
    pub(super) fn choose<'a>(
        &self,
        mut fits: Vec<Kind>,
        bytes: &'a [u8],
        clues: &Clues,
    ) -> Result<Option<Typed<'a>>> {
        let told = clues.chain.filter(|_| self.chain.is_none());
        if let Some(wrapper) =
            fits.iter().find_map(|kind| self.with_the_chain_of_its_block(kind, bytes))
        {
            return Ok(Some(Typed::new(wrapper, bytes)));
        }
        // Several chains may have the kind, and have been tried as one.
        for kind in
            fits.iter_mut().filter(|kind| !kind.bears_txs() || kind.name == kind::PROPOSER_BLOCK)
        {
            let on_chain =
                kind.home.chain().and(told).and_then(|chain| self.chains.message(chain, kind.name));
            *kind = on_chain.filter(|other| other.fits(bytes)).unwrap_or(*kind);
        }
        fits.dedup_by_key(|kind| (kind.home, kind.name));
        prefer(&mut fits, |kind| Some(kind.name) == clues.kind);

        let mut doubt = None;
        if self.named.or(clues.kind) != Some(kind::WARP_UNSIGNED) {
            doubt = self.settle_warp(&mut fits, bytes);
        }
        if fits.len() > 1 && fits.iter().any(Kind::bears_txs) {
            let weights: Vec<_> = fits.iter().map(|kind| self.weigh(kind, bytes)).collect();
            let best = weights.iter().copied().max().unwrap_or(0);
            let close =
                fits.into_iter().zip(weights).filter(|(_, weight)| weight + DECISIVE > best);
            fits = close.map(|(kind, _)| kind).collect();
        }
        prefer(&mut fits, |kind| told.is_some() && kind.home.chain() == told);
        match fits[..] {
            [] => Ok(None),
            [kind] if self.is_a_chance_fit(&kind, bytes, clues) => Ok(None),
            [kind] => {
                let mut typed = Typed::new(kind, bytes);
                let unread = self.inner_block(&typed).and_then(Result::err);
                typed.notes.extend(doubt.into_iter().chain(unread.map(|why| why.message)));
                Ok(Some(typed))
            }
            _ => {
                let names: Vec<_> =
                    fits.iter().map(|kind| format!("{kind} ({})", kind.flags())).collect();
                fail(format_args!(
                    "these bytes fit several kinds: say whether they are {}",
                    names.join(" or ")
                ))
            }
        }
    }

    /// A cut transaction can happen to be a warp message with a payload that means nothing. It then
    /// has far more of what it was than of that.
    fn is_a_chance_fit(&self, kind: &Kind, bytes: &[u8], clues: &Clues) -> bool {
        let payload = match kind.name {
            name if self.named.or(clues.kind) == Some(name) => return false,
            kind::WARP_MESSAGE => {
                Message::from_bytes(bytes).map(|message| message.unsigned.payload)
            }
            kind::WARP_UNSIGNED => {
                UnsignedMessage::from_bytes(bytes).map(|message| message.payload)
            }
            _ => return false,
        };
        payload.is_ok_and(|payload| payload.decode().is_err()) && {
            let weight = self.weigh(kind, bytes);
            let mut others =
                self.kinds.iter().filter(|other| other.bears_txs() && !other.is_ruled_out(bytes));
            others.any(|other| self.weigh(other, bytes) >= weight + DECISIVE)
        }
    }

    /// An unsigned warp message has no type ID, so whatever is a number, an ID and a list fits it.
    /// It stands only if more bears it out than any other reading. This says if that was close.
    fn settle_warp(&self, fits: &mut Vec<Kind>, bytes: &[u8]) -> Option<String> {
        let warp = fits.remove(fits.iter().position(|kind| kind.name == kind::WARP_UNSIGNED)?);
        let weight = self.weigh(&warp, bytes);
        let rival = fits.iter().map(|kind| self.weigh(kind, bytes)).max();
        if weight > rival.unwrap_or(0) {
            *fits = vec![warp];
        }
        (rival == Some(weight)).then(|| {
            format!(
                "this is a guess: the bytes fit {warp} as well, which `decode {}` reads",
                warp.flags()
            )
        })
    }
}

fn prefer(kinds: &mut Vec<Kind>, is_preferred: impl Fn(&Kind) -> bool) {
    if kinds.iter().any(&is_preferred) {
        kinds.retain(is_preferred);
    }
}
