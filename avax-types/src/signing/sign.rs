//! Filling in a transaction's credentials.

use alloc::vec::Vec;

use super::slot::{Slot, Subject};
use super::{SignatureError, Signer, SignerError, Spent, slots};
use crate::secp256k1::Signature;
use crate::{ChainTypes, CredentialType, Tx, TxType};

/// Where a signature stands: `credentials[credential].signatures[signature]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignaturePlace {
    /// The position of its credential.
    pub credential: usize,
    /// Its position in the credential.
    pub signature: usize,
}

/// Why a transaction was not signed. It is left as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SignError {
    /// The transaction cannot be packed.
    #[error("the transaction cannot be packed: {0}")]
    Codec(#[from] codec_core::Error),
    /// The signer failed.
    #[error("the signer failed: {0}")]
    Signer(#[source] SignerError),
    /// The network would refuse the signature's form.
    #[error(transparent)]
    Signature(#[from] SignatureError),
    /// The signer returned a signature that is not by its own key, or not of this transaction.
    #[error("the signature is not by the signer's own address")]
    WrongKey,
    /// No signature index names the signer.
    #[error("the signer owns none of the UTXOs given at an index that the transaction names")]
    NotASigner,
    /// The credentials have no such place.
    #[error("there is no credentials[{}].signatures[{}]", .0.credential, .0.signature)]
    NoSuchPlace(SignaturePlace),
}

impl<T: ChainTypes> Tx<T> {
    /// A transaction with credentials of the right types and sizes, and every signature still zero.
    ///
    /// It fails only if an input or operation asks for a credential that the chain does not have.
    pub fn new(unsigned_tx: impl Into<T::UnsignedTx>) -> Result<Self, codec_core::Error> {
        let unsigned_tx: T::UnsignedTx = unsigned_tx.into();
        let credentials: Result<_, _> =
            slots(&unsigned_tx.parts()).iter().map(Slot::blank_credential).collect();
        Ok(Tx { credentials: credentials?, unsigned_tx })
    }

    /// Signs wherever the signature indices name `signer`, and gives the number of such places.
    ///
    /// The signer is asked once. Inputs whose UTXOs are not in `spent` are left for others.
    pub fn sign(
        &mut self,
        signer: &(impl Signer + ?Sized),
        spent: &Spent<'_, T>,
    ) -> Result<usize, SignError> {
        let (address, eth_address) = (signer.address(), signer.eth_address());
        let mut places = Vec::new();
        for (credential, slot) in slots(&self.unsigned_tx.parts()).iter().enumerate() {
            let owners = spent.owners(slot).map(|owners| owners.sorted_addresses());
            for (signature, &index) in slot.signature_indices().iter().enumerate() {
                let is_mine = match (&slot.subject, &owners) {
                    (Subject::Debit(entry), _) => Some(entry.address) == eth_address,
                    (_, Some(owners)) => owners.get(index as usize) == Some(&address),
                    (_, None) => false,
                };
                places.extend(is_mine.then_some(SignaturePlace { credential, signature }));
            }
        }
        if places.is_empty() {
            return Err(SignError::NotASigner);
        }
        self.sign_at(signer, &places).map(|()| places.len())
    }

    /// Signs at `places`, for a caller that knows them without the UTXOs.
    pub fn sign_at(
        &mut self,
        signer: &(impl Signer + ?Sized),
        places: &[SignaturePlace],
    ) -> Result<(), SignError> {
        places.iter().try_for_each(|place| self.signature_mut(*place).map(drop))?;
        let request = self.unsigned_tx.signing_request()?;
        let signature = signer.sign(&request).map_err(SignError::Signer)?;
        #[cfg(feature = "secp256k1")]
        if signature.recover(request.hash())?.address() != signer.address() {
            return Err(SignError::WrongKey);
        }
        places.iter().try_for_each(|place| self.set_signature(*place, signature))
    }

    /// Puts in a signature that was made elsewhere, after checking its form.
    pub fn set_signature(
        &mut self,
        place: SignaturePlace,
        signature: Signature,
    ) -> Result<(), SignError> {
        signature.check_encoding()?;
        *self.signature_mut(place)? = signature;
        Ok(())
    }

    /// The places whose signatures are still zero, or another placeholder.
    pub fn missing_signatures(&self) -> Vec<SignaturePlace> {
        let places = self.credentials.iter().enumerate().flat_map(|(credential, each)| {
            let signatures = each.signatures().iter().enumerate();
            let missing = signatures.filter(|(_, signature)| signature.is_placeholder());
            missing.map(move |(signature, _)| SignaturePlace { credential, signature })
        });
        places.collect()
    }

    fn signature_mut(&mut self, place: SignaturePlace) -> Result<&mut Signature, SignError> {
        let credential = self.credentials.get_mut(place.credential);
        let signature = credential.and_then(|each| each.signatures_mut().get_mut(place.signature));
        signature.ok_or(SignError::NoSuchPlace(place))
    }
}
