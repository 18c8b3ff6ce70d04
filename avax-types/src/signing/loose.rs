//! Signatures as custody services and devices return them, and those in another copy of a
//! transaction.

use alloc::vec::Vec;

use k256::ecdsa;

use super::{SignError, SignatureError, Spent};
use crate::secp256k1::Signature;
use crate::{ChainTypes, CredentialType, Network, Tx, TxType};

/// A signature that is not yet in the network's form. Only its signer's address tells which form is
/// the valid one, so [`Tx::add_loose_signature`] tries each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LooseSignature {
    /// Each way to read `r` and `s` from the bytes, with a low `s`. There is at least one.
    readings: Vec<ecdsa::Signature>,
}

impl LooseSignature {
    /// Reads DER, or `r` and `s` of 32 bytes each, with or without a `v` at either end. `s` may be
    /// high, and the value of `v` does not matter.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, SignatureError> {
        let fixed = match bytes.len() {
            // With a chain's ID in it, Ethereum's `v` takes up to four bytes.
            length @ 64..=68 => [&bytes[..64], &bytes[length - 64..]].to_vec(),
            _ => Vec::new(),
        };
        let readings = fixed.iter().copied().map(ecdsa::Signature::from_slice);
        let readings = readings.chain([ecdsa::Signature::from_der(bytes)]).flatten();
        let mut readings: Vec<_> = readings.map(|each| each.normalize_s()).collect();
        readings.dedup();
        match (readings.is_empty(), fixed.is_empty()) {
            (false, _) => Ok(LooseSignature { readings }),
            (true, true) => Err(SignatureError::UnknownForm(bytes.len())),
            (true, false) => Err(SignatureError::Unrecoverable),
        }
    }

    fn candidates(&self) -> impl Iterator<Item = Signature> {
        self.readings.iter().flat_map(|reading| {
            (0..4).map(|recovery_id| {
                let mut bytes = [recovery_id; 65];
                bytes[..64].copy_from_slice(&reading.to_bytes());
                Signature::new(bytes)
            })
        })
    }
}

impl<T: ChainTypes> Tx<T> {
    /// Like [`add_signature`](Self::add_signature), for a signature in any form. It is placed only
    /// where it verifies as the owner's.
    pub fn add_loose_signature(
        &mut self,
        signature: &LooseSignature,
        network: &Network,
        spent: &Spent<'_, T>,
    ) -> Result<usize, SignError> {
        for candidate in signature.candidates() {
            match self.add_signature(candidate, network, spent) {
                Err(SignError::NotASigner | SignError::Signature(_)) => {}
                placed => return placed,
            }
        }
        Err(self.why_unplaced(spent))
    }

    /// Takes the signatures of another `copy` of this transaction, so that owners can sign side by
    /// side. Gives the number of places that were filled. If one does not verify, it takes none.
    pub fn merge_signatures(
        &mut self,
        copy: &Self,
        network: &Network,
        spent: &Spent<'_, T>,
    ) -> Result<usize, SignError> {
        if copy.unsigned_tx.signing_request()? != self.unsigned_tx.signing_request()? {
            return Err(SignError::OtherTransaction);
        }
        let signatures = |tx: &Self| {
            let all = tx.credentials.iter().flat_map(CredentialType::signatures).copied();
            crate::sorting::distinct(all.filter(|each| !each.is_placeholder()))
        };
        let mut merged =
            Tx { unsigned_tx: self.unsigned_tx.clone(), credentials: self.credentials.clone() };
        for signature in signatures(copy) {
            match merged.add_signature(signature, network, spent) {
                // Without its UTXO it has no place, but nothing is lost if it is here already.
                Err(SignError::NotASigner) if signatures(self).contains(&signature) => {}
                Err(SignError::NotASigner) => return Err(self.why_unplaced(spent)),
                placed => _ = placed?,
            }
        }
        let filled = self.missing_signatures().len() - merged.missing_signatures().len();
        *self = merged;
        Ok(filled)
    }

    fn why_unplaced(&self, spent: &Spent<'_, T>) -> SignError {
        match self.signatories(spent).iter().flatten().all(Option::is_some) {
            true => SignError::NotASigner,
            false => SignError::UnknownOwners,
        }
    }
}
