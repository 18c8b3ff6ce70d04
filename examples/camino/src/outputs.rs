//! Outputs, inputs, credentials and aliases.

use pvm_types::prelude::*;
use pvm_types::secp256k1::{Credential, Owners, Signature, TransferInput, TransferOutput};
use pvm_types::{Address, Id, List, Owner, hint};

use crate::camino::Utxo;

/// In an output's locks, it stands for the transaction that the output is in.
pub const THIS_TX: Id = Id::new(*b"this tx id\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");

/// The deposit and the bond that hold an amount. A zero ID means none.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LockIds {
    pub deposit_tx_id: Id,
    pub bond_tx_id: Id,
}

/// Spends a [`LockedOut`] with the same locks.
#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8192)]
#[role(spends = |input, output: &LockedOut| input.lock_ids == output.lock_ids)]
pub struct LockedIn {
    pub lock_ids: LockIds,
    pub input: TransferInput,
}

/// An amount that is deposited, bonded or both.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8193)]
#[role(input = |output, input| LockedIn { lock_ids: output.lock_ids, input })]
#[role(utxo = LockedOut::stored)]
pub struct LockedOut {
    pub lock_ids: LockIds,
    pub output: TransferOutput,
}

/// Signatures that say themselves whose they are.
#[derive(Codec, CredentialType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8204)]
#[role(stands_for = Credential)]
pub struct MultisigCredential {
    pub signatures: List<Signature>,
    #[role(signature_indices)]
    pub sig_idxs: Vec<u32>,
}

/// An exported amount, with the account that it is for.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8206)]
pub struct CrossTransferOutput {
    #[codec(hint = hint::AMOUNT)]
    pub amount: u64,
    #[codec(flatten)]
    pub owners: Owners,
    pub recipient: [u8; 20],
}

/// An address that stands for several owners.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alias {
    pub id: Address,
    pub memo: Vec<u8>,
    pub owners: Owner,
}

/// An alias, and how often it has changed.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8205)]
pub struct AliasWithNonce {
    pub alias: Alias,
    pub nonce: u64,
}

/// An alias's UTXO as it is exported.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = 0)]
pub struct UtxoWithAliases {
    #[codec(flatten)]
    pub utxo: Utxo,
    pub aliases: Vec<AliasWithNonce>,
}

impl LockedOut {
    fn stored(&self, tx_id: Id) -> Self {
        let mut stored = self.clone();
        let LockIds { deposit_tx_id, bond_tx_id } = &mut stored.lock_ids;
        [deposit_tx_id, bond_tx_id]
            .into_iter()
            .filter(|id| **id == THIS_TX)
            .for_each(|id| *id = tx_id);
        stored
    }
}
