//! Choosing among the kinds that some bytes fit.

use avax_types::Codec;
use pvm_types::warp::{Message, UnsignedMessage};

use super::Detector;
use crate::error::{Code, Note, Result};
use crate::input::{Clues, kind_name};
use crate::kinds::Kind;

/// By how much one reading must outweigh another that also fits: more than chance gives.
const DECISIVE: i64 = 3;

impl Detector {
    /// The kind that the text around the bytes, or else their content, speaks for, with a note if that
    /// is a guess. None if none does.
    pub(super) fn choose(
        &self,
        mut fits: Vec<Kind>,
        bytes: &[u8],
        clues: &Clues,
    ) -> Result<Option<(Kind, Option<Note>)>> {
        let told = clues.chain.filter(|_| self.chain.is_none());
        if let Some(wrapper) =
            fits.iter().find_map(|kind| self.with_the_chain_of_its_block(kind, bytes))
        {
            return Ok(Some((wrapper, None)));
        }
        // Several chains may have the kind, and have been tried as one.
        for kind in fits
            .iter_mut()
            .filter(|kind| !kind.bears_txs() || kind.name == kind_name::PROPOSER_BLOCK)
        {
            let on_chain =
                kind.home.chain().and(told).and_then(|chain| self.chains.message(chain, kind.name));
            *kind = on_chain.filter(|other| other.fits(bytes)).unwrap_or(*kind);
        }
        fits.dedup_by_key(|kind| (kind.home, kind.name));
        prefer(&mut fits, |kind| Some(kind.name) == clues.kind);

        let mut doubt = None;
        if self.named.or(clues.kind) != Some(kind_name::WARP_UNSIGNED) {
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
            [kind] => Ok(Some((kind, doubt))),
            _ => {
                let names: Vec<_> = fits.iter().map(Kind::to_string).collect();
                let cause = format!("these bytes fit several kinds, {}", names.join(" or "));
                Err(Code::Ambiguous.because(cause).advising(Kind::read_as(&fits)))
            }
        }
    }

    /// A cut transaction can happen to be a warp message with a payload that means nothing. It then
    /// has far more of what it was than of that.
    fn is_a_chance_fit(&self, kind: &Kind, bytes: &[u8], clues: &Clues) -> bool {
        let payload = match kind.name {
            name if self.named.or(clues.kind) == Some(name) => return false,
            kind_name::WARP_MESSAGE => {
                Message::from_bytes(bytes).map(|message| message.unsigned.payload)
            }
            kind_name::WARP_UNSIGNED => {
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
    fn settle_warp(&self, fits: &mut Vec<Kind>, bytes: &[u8]) -> Option<Note> {
        let warp = fits.remove(fits.iter().position(|kind| kind.name == kind_name::WARP_UNSIGNED)?);
        let weight = self.weigh(&warp, bytes);
        let rival = fits.iter().map(|kind| self.weigh(kind, bytes)).max();
        if weight > rival.unwrap_or(0) {
            *fits = vec![warp];
        }
        let guess = || format!("this is a guess, and the bytes fit {warp} as well");
        (rival == Some(weight)).then(|| Note(guess(), Some(Kind::read_as(&[warp]))))
    }
}

fn prefer(kinds: &mut Vec<Kind>, is_preferred: impl Fn(&Kind) -> bool) {
    if kinds.iter().any(&is_preferred) {
        kinds.retain(is_preferred);
    }
}
