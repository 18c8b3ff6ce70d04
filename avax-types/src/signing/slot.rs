//! What each credential of a transaction signs.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::secp256k1::{Credential, Owners, SigIndices, Signature};
use crate::{
    AccountEntry, ChainTypes, InputType, OperationType, Packed, Parts, TransferableInput,
    TransferableOp, Utxo, UtxoId,
};

/// What a transaction's bytes leave out and the chain knows: who owns what it spends.
#[derive(Clone, Debug)]
pub struct Spent<'a, T: ChainTypes> {
    utxos: BTreeMap<UtxoId, &'a Utxo<T>>,
    authority: Option<&'a Owners>,
}

impl<'a, T: ChainTypes> Spent<'a, T> {
    /// The UTXOs that the transaction consumes, in any order. Others may be among them.
    pub fn new(utxos: impl IntoIterator<Item = &'a Utxo<T>>) -> Self {
        Spent {
            utxos: utxos.into_iter().map(|utxo| (utxo.utxo_id, utxo)).collect(),
            authority: None,
        }
    }

    /// Adds the owners of the subnet or validator that the transaction's authorization is for.
    pub fn with_authority(self, owners: &'a Owners) -> Self {
        Spent { authority: Some(owners), ..self }
    }

    pub(super) fn utxo(&self, id: &UtxoId) -> Option<&'a Utxo<T>> {
        self.utxos.get(id).copied()
    }

    /// Whose addresses the slot's indices count against, if that is known.
    pub(super) fn owners(&self, slot: &Slot<'_, T>) -> Option<&'a Owners> {
        match slot.subject {
            Subject::Input(input) => self.utxo(&input.utxo_id)?.owners(),
            Subject::Operation(op) => self.utxo(op.input_ids.first()?)?.owners(),
            Subject::Authorization(_) => self.authority,
            Subject::Debit(_) => None,
        }
    }
}

/// One thing that takes a credential, and where it stands in the unsigned transaction.
pub(crate) struct Slot<'a, T: ChainTypes> {
    pub(super) key: &'static str,
    pub(super) index: Option<usize>,
    pub(super) subject: Subject<'a, T>,
}

pub(super) enum Subject<'a, T: ChainTypes> {
    Input(&'a TransferableInput<T>),
    Operation(&'a TransferableOp<T>),
    Debit(AccountEntry),
    Authorization(&'a SigIndices),
}

/// All that takes a credential, in the credentials' order.
pub(crate) fn slots<'a, T: ChainTypes>(parts: &Parts<'a, T>) -> Vec<Slot<'a, T>> {
    let mut slots = Vec::new();
    let mut add = |key, subjects: &mut dyn Iterator<Item = Subject<'a, T>>| {
        slots.extend(subjects.enumerate().map(|(index, subject)| Slot {
            key,
            index: Some(index),
            subject,
        }));
    };
    add("inputs", &mut parts.inputs().iter().map(Subject::Input));
    add("inputs", &mut parts.debits.iter().copied().map(Subject::Debit));
    add("importedInputs", &mut parts.imported_inputs.iter().map(Subject::Input));
    add("operations", &mut parts.operations.iter().map(Subject::Operation));
    if let Some((key, sig_indices)) = parts.authorization {
        slots.push(Slot { key, index: None, subject: Subject::Authorization(sig_indices) });
    }
    slots
}

impl<T: ChainTypes> Slot<'_, T> {
    pub(crate) fn signature_indices(&self) -> &[u32] {
        match self.subject {
            Subject::Input(input) => input.input.signature_indices(),
            Subject::Operation(op) => op.operation.signature_indices(),
            Subject::Authorization(sig_indices) => &sig_indices.signature_indices,
            // An account has one owner.
            Subject::Debit(_) => &[0],
        }
    }

    /// The credential of the right type with no signature filled in.
    pub(super) fn blank_credential(&self) -> Result<T::Credential, codec_core::Error> {
        let signatures = self.signature_indices().iter().map(|_| Signature::ZERO).collect();
        let packed = match self.subject {
            Subject::Input(input) => input.input.credential(signatures),
            Subject::Operation(op) => op.operation.credential(signatures),
            Subject::Debit(_) | Subject::Authorization(_) => {
                Packed::new(&Credential { signatures })
            }
        };
        packed.decode()
    }

    /// What is wrong, if `credential` is not of the type that this takes.
    pub(crate) fn wrong_credential_type(&self, credential: &T::Credential) -> Option<String> {
        let type_id = |each| Packed::sort_key(each).first_chunk().copied().map(u32::from_be_bytes);
        let blank = self.blank_credential().ok()?;
        let (found, expected) = (type_id(credential)?, type_id(&blank)?);
        (found != expected).then(|| format!("its type ID is {found}, but {self} takes {expected}"))
    }
}

impl<T: ChainTypes> fmt::Display for Slot<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key)?;
        self.index.map_or(Ok(()), |index| write!(f, "[{index}]"))
    }
}
