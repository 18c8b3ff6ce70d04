//! Which kind to blame when none fits.

use codec_core::ErrorKind;

use super::{CHECKSUM_SIZE, Detector, Mismatch, Typed};
use crate::error::Failure;
use crate::input::{Item, Name, foreign};
use crate::kind::{self, Kind};

impl Detector {
    /// Says why `bytes` are not the kind that they are most like.
    pub(super) fn blame<'a>(
        &self,
        kinds: &[Kind],
        bytes: &'a [u8],
        item: &Item,
    ) -> Box<Mismatch<'a>> {
        if let Err(failure) = foreign::refuse(bytes) {
            return failure.into();
        }
        // A key in hex is as long as an ID, so nothing of these bytes is shown.
        let could_be_cut = bytes.starts_with(&[0, 0]) && bytes.len() == item.bytes.len();
        if let Some(name) = Name::of(bytes).filter(|_| !could_be_cut) {
            return Failure::new(name.advice()).into();
        }
        let attempts = kinds.iter().filter_map(|kind| {
            let error = kind.check(bytes).err()?;
            let is_told = Some(kind.name) == item.clues.kind;
            let lacks_only_the_checksum =
                *error.kind() == ErrorKind::TrailingBytes { count: CHECKSUM_SIZE };
            let weight = self.weigh_attempt(kind, bytes);
            // How far a reading got counts only once something has borne it out.
            let reach = if weight > 0 { error.offset() } else { 0 };
            let rank = (weight, is_told, lacks_only_the_checksum, reach, kind.name == kind::TX);
            Some((rank, *kind, error))
        });
        // Of equals the last is taken, and the likelier kinds come first.
        let best = attempts.rev().max_by_key(|(rank, ..)| *rank);
        let Some(((weight, ..), kind, error)) = best else {
            return Failure::new("nothing in these bytes tells their kind: give --as").into();
        };
        let fits = kinds.iter().find(|kind| kind.fits(bytes));
        let advice = match fits {
            Some(kind) if weight <= 1 => Some(format!(
                "these bytes fit {kind}, which `decode {}` reads, but nothing in them bears that out",
                kind.flags()
            )),
            _ => self.advice(bytes, &error, item),
        };
        let opening = match (kinds.len(), weight) {
            (1, _) => format!("this is not {kind}"),
            (_, 1..) => format!("no kind fits; this is most like {kind}"),
            _ => format!("no kind fits, and nothing points to one; as {kind}"),
        };
        let message = match &advice {
            Some(advice) => format!("{advice} ({opening}: {error})"),
            None => format!("{opening}: {error}"),
        };
        Box::new(Mismatch {
            failure: Failure { message, ..error.into() },
            nearest: Some((Typed::new(kind, bytes), advice)),
        })
    }
}
