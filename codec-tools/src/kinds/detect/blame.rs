//! Which kind to blame when none fits.

use codec_core::ErrorKind;

use super::{CHECKSUM_SIZE, Detector, Message, Mismatch};
use crate::error::{Advice, Code, OptionName};
use crate::input::{Item, Name, foreign, kind_name};
use crate::kinds::Kind;

impl Detector {
    /// Says why the first `size` bytes of `item` are not the kind that they are most like.
    pub(super) fn blame(&self, kinds: &[Kind], item: Item, size: usize) -> Box<Mismatch> {
        let bytes = &item.bytes[..size];
        if let Err(failure) = foreign::refuse(bytes) {
            return failure.into();
        }
        // A key in hex is as long as an ID, so nothing of these bytes is shown.
        let could_be_cut = bytes.starts_with(&[0, 0]) && bytes.len() == item.bytes.len();
        if let Some(name) = Name::of(bytes).filter(|_| !could_be_cut) {
            return name.in_place_of_bytes().into();
        }
        let attempts = kinds.iter().filter_map(|kind| {
            let error = kind.check(bytes).err()?;
            let is_told = Some(kind.name) == item.clues.kind;
            let lacks_only_the_checksum =
                *error.kind() == ErrorKind::TrailingBytes { count: CHECKSUM_SIZE };
            let weight = self.weigh_attempt(kind, bytes);
            // How far a reading got counts only once something has borne it out.
            let reach = if weight > 0 { error.offset() } else { 0 };
            let rank =
                (weight, is_told, lacks_only_the_checksum, reach, kind.name == kind_name::TX);
            Some((rank, *kind, error))
        });
        // Of equals the last is taken, and the likelier kinds come first.
        let best = attempts.rev().max_by_key(|(rank, ..)| *rank);
        let Some(((weight, ..), kind, error)) = best else {
            let failure = Code::Ambiguous.because("nothing in these bytes tells their kind");
            return failure.advising(Advice::Give(OptionName::Kind)).into();
        };
        let fits = kinds.iter().find(|kind| kind.fits(bytes));
        let diagnosis = match fits {
            Some(kind) if weight <= 1 => {
                let cause = format!("these bytes fit {kind}, but nothing in them bears that out");
                Some(Code::Ambiguous.because(cause).advising(Kind::read_as(&[*kind])))
            }
            _ => self.diagnose(bytes, &error, &item),
        };
        let opening = match (kinds.len(), weight) {
            (1, _) => format!("this is not {kind}"),
            (_, 1..) => format!("no kind fits; this is most like {kind}"),
            _ => format!("no kind fits, and nothing points to one; as {kind}"),
        };
        let cause = format!("{opening}: {error}");
        let failure = match &diagnosis {
            Some(it) => it.clone().with_cause(format!("{} ({cause})", it.cause())),
            None => Code::Undecodable.because(cause),
        };
        let nearest = Some(Message::of(kind, item, size));
        Box::new(Mismatch { failure: failure.at_place_of(&error), nearest, diagnosis })
    }
}
