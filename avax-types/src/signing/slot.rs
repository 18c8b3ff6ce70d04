//! What each credential of a transaction signs.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use codec_core::{Layout, Packer};

use super::Signatory;
use crate::secp256k1::{Credential, SigIndices, Signature};
use crate::{
    ChainTypes, Consenter, CredentialType, InputCredentials, InputType, List, OperationType,
    Packed, Parts, TransferableInput, TransferableOp,
};

/// All that a transaction spends or needs consent for, in the credentials' order.
pub(crate) struct Slots<'a, T: ChainTypes> {
    pub(crate) all: Vec<Slot<'a, T>>,
    /// Whether credentials beyond those of the slots do no harm.
    pub(crate) ignores_surplus: bool,
}

/// One of those, and where it stands in the unsigned transaction.
pub(crate) struct Slot<'a, T: ChainTypes> {
    pub(crate) path: Cow<'static, str>,
    pub(crate) index: Option<usize>,
    pub(crate) subject: Subject<'a, T>,
    /// What is signed, if not the transaction.
    pub(super) message: Option<Vec<u8>>,
    /// Whether chain state decides if it takes a credential.
    pub(crate) is_optional: bool,
    pub(crate) is_signed: bool,
}

pub(crate) enum Subject<'a, T: ChainTypes> {
    Input { input: &'a TransferableInput<T>, is_imported: bool },
    Operation(&'a TransferableOp<T>),
    Authorization { sig_indices: &'a SigIndices, position: usize, of: usize },
    Fixed(Signatory),
    Unread,
}

impl<'a, T: ChainTypes> Slots<'a, T> {
    /// The optional slots are signed, unless the transaction has just enough `credentials` for the
    /// others.
    pub(crate) fn new(parts: &Parts<'a, T>, credentials: Option<usize>) -> Self {
        use InputCredentials::{Ignored, Required};
        let (inputs, imported) = (parts.inputs(), parts.imported_inputs);
        let mut all = Vec::with_capacity(inputs.len() + imported.len() + 1);
        let input = |is_imported| move |input| Subject::Input { input, is_imported };
        let of_inputs = parts.input_credentials;
        let accounts = parts.debits.iter().map(|entry| Signatory::Account(entry.address));
        all.extend(Slot::list("inputs", of_inputs, inputs.iter().map(input(false))));
        // Most transactions have none of these, and even an empty list takes time to add.
        if !(parts.debits.is_empty() && imported.is_empty() && parts.operations.is_empty()) {
            all.extend(Slot::list("inputs", of_inputs, accounts.map(Subject::Fixed)));
            all.extend(Slot::list("importedInputs", of_inputs, imported.iter().map(input(true))));
            let operations = parts.operations.iter().map(Subject::Operation);
            all.extend(Slot::list("operations", Required, operations));
        }

        let ignores_surplus = of_inputs == Ignored;
        if of_inputs == Required && !parts.has_consents() {
            return Slots { all, ignores_surplus };
        }

        let (mut next, of) = (0, parts.authorizations().count());
        all.extend(parts.consents().map(|consent| Slot {
            path: consent.path,
            index: None,
            subject: match consent.by {
                Consenter::Owners(sig_indices) => {
                    next += 1;
                    Subject::Authorization { sig_indices, position: next - 1, of }
                }
                Consenter::Key(address) => Subject::Fixed(Signatory::Address(address)),
                Consenter::Nobody => Subject::Unread,
            },
            message: consent.message,
            is_optional: consent.optional,
            is_signed: true,
        }));

        let certain = all.iter().filter(|slot| slot.is_signed && !slot.is_optional).count();
        if credentials == Some(certain) {
            all.iter_mut().for_each(|slot| slot.is_signed &= !slot.is_optional);
        }
        Slots { all, ignores_surplus }
    }

    /// The slot of each credential.
    pub(crate) fn signed(&self) -> impl Iterator<Item = &Slot<'a, T>> {
        self.all.iter().filter(|slot| slot.is_signed)
    }

    /// The same if the optional ones are signed, as the fee takes them to be.
    pub(crate) fn priced(&self) -> impl Iterator<Item = &Slot<'a, T>> {
        self.all.iter().filter(|slot| slot.is_signed || slot.is_optional)
    }

    /// Each credential that a node reads, with its position and its slot.
    pub(crate) fn read<'s>(
        &'s self,
        credentials: &'s [T::Credential],
    ) -> impl Iterator<Item = (usize, &'s Slot<'a, T>, &'s T::Credential)> {
        let pairs = self.signed().zip(credentials).enumerate();
        let read = pairs.filter(|(_, (slot, _))| !matches!(slot.subject, Subject::Unread));
        read.map(|(index, (slot, credential))| (index, slot, credential))
    }
}

impl<'a, T: ChainTypes> Slot<'a, T> {
    fn list(
        key: &'static str,
        taken: InputCredentials,
        subjects: impl Iterator<Item = Subject<'a, T>>,
    ) -> impl Iterator<Item = Self> {
        subjects.enumerate().map(move |(index, subject)| Slot {
            path: key.into(),
            index: Some(index),
            subject,
            message: None,
            is_optional: taken == InputCredentials::Optional,
            is_signed: matches!(taken, InputCredentials::Required | InputCredentials::Optional),
        })
    }

    /// Which of the owners sign. A `credential` with indices of its own has the last word.
    pub(crate) fn signature_indices<'s>(
        &'s self,
        credential: Option<&'s T::Credential>,
    ) -> &'s [u32] {
        credential.and_then(CredentialType::signature_indices).unwrap_or(match self.subject {
            Subject::Input { input, .. } => input.input.signature_indices(),
            Subject::Operation(op) => op.operation.signature_indices(),
            Subject::Authorization { sig_indices, .. } => &sig_indices.signature_indices,
            Subject::Fixed(_) => &[0],
            Subject::Unread => &[],
        })
    }

    /// The credential of the right type with no signature filled in.
    pub(crate) fn blank_credential(&self) -> Packed {
        let signatures = self.signature_indices(None).iter().map(|_| Signature::ZERO).collect();
        match self.subject {
            Subject::Input { input, .. } => input.input.credential(signatures),
            Subject::Operation(op) => op.operation.credential(signatures),
            _ => Packed::new(&Credential { signatures }),
        }
    }

    /// Whether it is sure to ask for a plain [`Credential`], and to take any.
    fn is_plain(&self) -> bool {
        match self.subject {
            Subject::Input { input, .. } => input.input.takes_plain_credential(),
            Subject::Operation(_) => false,
            _ => true,
        }
    }

    /// The size of its [`blank_credential`](Self::blank_credential).
    pub(crate) fn credential_size(&self) -> usize {
        if !self.is_plain() {
            return self.blank_credential().size();
        }
        let empty = Packer::size_of(&Credential { signatures: List::new() });
        empty + self.signature_indices(None).len() * size_of::<Signature>()
    }

    /// What is wrong, if `credential` is not of a kind that this takes.
    #[inline]
    pub(crate) fn wrong_credential_type(&self, credential: &T::Credential) -> Option<String> {
        match self.is_plain() && Credential::TAG.contains(Packer::first_word(credential)) {
            true => None,
            false => self.compare_credential(credential),
        }
    }

    fn compare_credential(&self, credential: &T::Credential) -> Option<String> {
        let takes = |credential: &Packed| match self.subject {
            Subject::Input { input, .. } => input.input.can_be_signed_by(credential),
            _ => self.blank_credential().type_id() == credential.type_id(),
        };
        let packed = Packed::new(credential);
        if takes(&packed) || credential.stands_for().is_some_and(|other| takes(&other)) {
            return None;
        }
        Some(match (packed.type_id()?, self.blank_credential().type_id()?) {
            (found, expected) if found == expected => format!("{self} does not take it"),
            (found, expected) => format!("its type ID is {found}, but {self} takes {expected}"),
        })
    }
}

impl<T: ChainTypes> fmt::Display for Slot<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.path)?;
        self.index.map_or(Ok(()), |index| write!(f, "[{index}]"))
    }
}
