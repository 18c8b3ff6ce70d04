use alloc::vec::Vec;

use super::Change;
use crate::rules::Finding;
use crate::signing::{SignError, Signer, Spent};
use crate::{Avax, ChainTypes, Tx};

/// A transaction that lacks only its signatures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Funded<'a, T: ChainTypes> {
    /// The transaction, in canonical order and with its signatures still zero.
    pub tx: Tx<T>,
    /// What it spends, which its signers need.
    pub spent: Spent<'a, T>,
    /// All that it burns.
    pub fee: Avax,
    /// The outputs that were added for change and for what is imported, in the transaction's order.
    pub change: Vec<Change>,
    /// How many UTXOs that the wallet could import did not fit. Another import takes them.
    pub left_to_import: usize,
    /// How many more were left out because each costs more to import than it holds.
    pub dust_left: usize,
    /// After a [sweep](super::Wallet::sweep), the nAVAX in the wallet's UTXOs that it could not send.
    pub left_behind: u128,
    /// The node's rules that could not be applied, for want of a fact or a cargo feature.
    pub unchecked: Vec<Finding>,
}

impl<T: ChainTypes> Funded<'_, T> {
    /// Signs wherever `signer` is named, and gives the number of such places.
    pub fn sign(&mut self, signer: &(impl Signer + ?Sized)) -> Result<usize, SignError> {
        self.tx.sign(signer, &self.spent)
    }

    /// The bytes to issue. It fails while a signature is missing.
    pub fn signed_bytes(&self) -> Result<Vec<u8>, SignError> {
        match self.tx.missing_signatures().first() {
            Some(_) => Err(crate::signing::SignatureError::Missing.into()),
            None => Ok(codec_core::Codec::to_bytes(&self.tx)?),
        }
    }
}
