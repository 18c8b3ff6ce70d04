//! Who owns what a transaction spends.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Aliases;
use super::slot::{Slot, Subject};
use crate::secp256k1::Owners;
use crate::{
    Address, ChainTypes, EthAddress, OutputType, Packed, Signers, TransferableInput, Utxo, UtxoId,
    sorting,
};

/// What a transaction's bytes leave out and the chain knows: who owns what it spends.
#[derive(Clone, Debug)]
pub struct Spent<'a, T: ChainTypes> {
    utxos: BTreeMap<UtxoId, &'a Utxo<T>>,
    imported: Option<BTreeMap<UtxoId, &'a Utxo<T>>>,
    authorities: Vec<&'a Owners>,
    pub(crate) aliases: Aliases<'a>,
}

/// Whose signature belongs at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Signatory {
    /// The key with this address.
    Address(Address),
    /// The key of this C-Chain account.
    Account(EthAddress),
}

impl<'a, T: ChainTypes> Spent<'a, T> {
    /// The UTXOs that the transaction consumes, in any order. Others may be among them.
    pub fn new(utxos: impl IntoIterator<Item = &'a Utxo<T>>) -> Self {
        let utxos = sorting::map_of(utxos.into_iter().map(|utxo| (utxo.utxo_id, utxo)));
        Spent { utxos, imported: None, authorities: Vec::new(), aliases: Aliases::default() }
    }

    /// Adds UTXOs in shared memory from the source chain. Imported inputs are then looked for only
    /// among these, and other inputs only among the rest, as a node does. `preflight` always keeps
    /// the two apart.
    pub fn with_imported(mut self, utxos: impl IntoIterator<Item = &'a Utxo<T>>) -> Self {
        self.imported
            .get_or_insert_default()
            .extend(utxos.into_iter().map(|utxo| (utxo.utxo_id, utxo)));
        self
    }

    /// Adds the owners that the transaction's next authorization is for, such as a subnet's.
    pub fn with_authority(self, owners: &'a Owners) -> Self {
        self.with_authorities([owners])
    }

    /// Adds the owners of each of its authorizations, in order. If it has fewer, the last ones
    /// given count.
    pub fn with_authorities(mut self, owners: impl IntoIterator<Item = &'a Owners>) -> Self {
        self.authorities.extend(owners);
        self
    }

    /// Adds addresses that stand for other owners, on a chain that has such aliases, as Camino does.
    /// Avalanche has none.
    ///
    /// Signature indices then count through an alias's members in its place, and it counts as one
    /// owner once its own threshold is met. Its own locktime is not looked at.
    pub fn with_aliases(
        mut self,
        aliases: impl IntoIterator<Item = (Address, &'a Owners)>,
    ) -> Self {
        self.aliases.extend(aliases);
        self
    }

    /// The UTXO `id` among the chain's own, if it was given.
    pub fn own_utxo(&self, id: &UtxoId) -> Option<&'a Utxo<T>> {
        self.utxo(id, false)
    }

    /// The UTXO `id` among those that may be imported, if it was given.
    pub fn imported_utxo(&self, id: &UtxoId) -> Option<&'a Utxo<T>> {
        self.utxo(id, true)
    }

    /// The same, with none of its own UTXOs standing in for imported ones.
    pub(crate) fn kept_apart(&self) -> Cow<'_, Self> {
        match self.imported {
            Some(_) => Cow::Borrowed(self),
            None => Cow::Owned(self.clone().with_imported([])),
        }
    }

    pub(crate) fn utxo(&self, id: &UtxoId, is_imported: bool) -> Option<&'a Utxo<T>> {
        self.imported.as_ref().filter(|_| is_imported).unwrap_or(&self.utxos).get(id).copied()
    }

    /// The UTXO that `input` spends, if one was given that has its asset and amount.
    pub(crate) fn matching_utxo(
        &self,
        input: &TransferableInput<T>,
        is_imported: bool,
    ) -> Option<&'a Utxo<T>> {
        self.utxo(&input.utxo_id, is_imported)
            .filter(|utxo| utxo.asset_id == input.asset_id && utxo.amount() == input.amount())
    }

    /// The UTXO that the slot spends, if it spends one and that is known.
    pub(crate) fn utxo_of(&self, slot: &Slot<'_, T>) -> Option<&'a Utxo<T>> {
        match slot.subject {
            Subject::Input { input, is_imported } => self.utxo(&input.utxo_id, is_imported),
            Subject::Operation(op) => self.utxo(op.input_ids.first()?, false),
            _ => None,
        }
    }

    /// Whose addresses the slot's indices count against.
    pub(crate) fn signers(&self, slot: &Slot<'_, T>) -> Signers<'a> {
        let owners = match (&slot.subject, self.utxo_of(slot)) {
            (Subject::Input { input, .. }, Some(utxo)) => {
                return utxo.output.signers(&Packed::new(&input.input));
            }
            (Subject::Authorization { position, of, .. }, _) => {
                self.authorities.get(self.authorities.len().saturating_sub(*of) + position).copied()
            }
            (_, utxo) => utxo.and_then(Utxo::owners),
        };
        owners.map_or(Signers::Unknown, |owners| Signers::Owners(Cow::Borrowed(owners)))
    }

    /// All who could sign the slot, in the order that its indices count, if that is known.
    pub(super) fn signatories(&self, slot: &Slot<'_, T>) -> Option<Vec<Signatory>> {
        if let Subject::Fixed(signatory) = slot.subject {
            return Some([signatory].into());
        }
        let Signers::Owners(owners) = self.signers(slot) else { return None };
        let members = self.aliases.quorum(&owners, &|_, _| false).ok()?.members;
        Some(members.into_iter().map(Signatory::Address).collect())
    }
}
