//! Filling in a transaction's credentials.

use alloc::vec::Vec;

use super::{Signatory, SignatureError, Signer, SignerError, SigningRequest, Slots, Spent};
use crate::roles::survey::Survey;
use crate::rules::Finding;
use crate::secp256k1::Signature;
use crate::sorting::Map;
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
    /// A signature is of none of the owners that are known, and some are not.
    #[error(
        "the UTXOs and authorities that the transaction names are needed, to tell whose signature goes where"
    )]
    UnknownOwners,
    /// Signatures were to come from a copy whose unsigned bytes differ.
    #[error("it is another transaction, so its signatures are of no use to this one")]
    OtherTransaction,
    /// A type in the transaction declares something that no role takes, so nobody can tell what a
    /// signature would agree to.
    #[error("the transaction's types are not declared in full: {0}")]
    Overlooked(Finding),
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
        let slots = Slots::<T>::new(&unsigned_tx.parts(), None);
        let credentials: Result<_, _> =
            slots.signed().map(|slot| slot.blank_credential().decode()).collect();
        Ok(Tx { credentials: credentials?, unsigned_tx })
    }

    /// For each credential, who must make each signature. It is `None` where `spent` does not tell,
    /// or where the index is past the owners.
    pub fn signatories(&self, spent: &Spent<'_, T>) -> Vec<Vec<Option<Signatory>>> {
        let slots = self.slots();
        let credentials = slots.signed().enumerate().map(|(position, slot)| {
            let owners = spent.signatories(slot).unwrap_or_default();
            let indices = slot.signature_indices(self.credentials.get(position));
            indices.iter().map(|&index| owners.get(index as usize).copied()).collect()
        });
        credentials.collect()
    }

    /// Signs wherever the signature indices name `signer`, and gives the number of such places.
    /// This is the usual way to sign, and [`signing`](crate::signing) lists the others.
    ///
    /// The signer is asked once, and once more for each [`Consent`](crate::Consent) over another
    /// message. Inputs whose UTXOs are not in `spent` are left for others.
    pub fn sign(
        &mut self,
        signer: &(impl Signer + ?Sized),
        spent: &Spent<'_, T>,
    ) -> Result<usize, SignError> {
        let places = self.places_of(signer, spent)?;
        self.sign_at(signer, &places).map(|()| places.len())
    }

    /// Like [`sign`](Self::sign), over another hash. Only a network that has `form` among its
    /// `hash_forms` takes the result.
    #[cfg(feature = "secp256k1")]
    pub fn sign_as(
        &mut self,
        signer: &(impl Signer + ?Sized),
        spent: &Spent<'_, T>,
        form: super::HashForm,
    ) -> Result<usize, SignError> {
        let places = self.places_of(signer, spent)?;
        self.fill(signer, &places, |request| request.in_form(form)).map(|()| places.len())
    }

    /// Like [`sign`](Self::sign), for a caller that knows the `places` without the UTXOs. Nothing
    /// checks that the signer owns them.
    pub fn sign_at(
        &mut self,
        signer: &(impl Signer + ?Sized),
        places: &[SignaturePlace],
    ) -> Result<(), SignError> {
        self.fill(signer, places, |request| request)
    }

    fn fill(
        &mut self,
        signer: &(impl Signer + ?Sized),
        places: &[SignaturePlace],
        prepare: impl Fn(SigningRequest) -> SigningRequest,
    ) -> Result<(), SignError> {
        self.require_full_declarations()?;
        places.iter().try_for_each(|place| self.signature_mut(*place).map(drop))?;
        let mut signed = Vec::new();
        for (request, places) in self.requests(places)? {
            let request = prepare(request);
            let signature = signer.sign(&request).map_err(SignError::Signer)?;
            signature.check_encoding()?;
            #[cfg(feature = "secp256k1")]
            if signature.recover(request.hash())?.address() != signer.address() {
                return Err(SignError::WrongKey);
            }
            signed.extend(places.into_iter().map(|place| (place, signature)));
        }
        signed.into_iter().try_for_each(|(place, signature)| self.put(place, signature))
    }

    /// What must be signed for `places`, each with the places that its signature goes to. That is
    /// the transaction, and the message of any [`Consent`](crate::Consent) that has its own.
    pub fn requests(
        &self,
        places: &[SignaturePlace],
    ) -> Result<Vec<(SigningRequest, Vec<SignaturePlace>)>, codec_core::Error> {
        let slots = self.slots();
        let messages: Vec<_> = slots.signed().map(|slot| slot.message.as_ref()).collect();
        let mut groups = Map::<_, Vec<_>>::default();
        for place in places {
            groups
                .entry(messages.get(place.credential).copied().flatten())
                .or_default()
                .push(*place);
        }
        let request = |message: Option<&Vec<u8>>| match message {
            Some(message) => Ok(SigningRequest::of_bytes(message.clone())),
            None => self.unsigned_tx.signing_request(),
        };
        groups.into_iter().map(|(message, places)| Ok((request(message)?, places))).collect()
    }

    /// Puts in a signature that was made elsewhere, after checking only its form. With the UTXOs at
    /// hand, `add_signature` finds the place and checks the signer too.
    pub fn set_signature(
        &mut self,
        place: SignaturePlace,
        signature: Signature,
    ) -> Result<(), SignError> {
        self.require_full_declarations()?;
        signature.check_encoding()?;
        self.put(place, signature)
    }

    pub(super) fn put(
        &mut self,
        place: SignaturePlace,
        signature: Signature,
    ) -> Result<(), SignError> {
        self.signature_mut(place).map(|blank| *blank = signature)
    }

    pub(super) fn require_full_declarations(&self) -> Result<(), SignError> {
        let mistakes = Survey::of(&self.unsigned_tx, &self.unsigned_tx.parts()).mistakes();
        mistakes.into_iter().next().map_or(Ok(()), |first| Err(SignError::Overlooked(first)))
    }

    /// The places whose signatures are still zero, or another placeholder.
    pub fn missing_signatures(&self) -> Vec<SignaturePlace> {
        places_where(
            self.credentials.iter().map(|each| each.signatures()),
            Signature::is_placeholder,
        )
    }

    pub(crate) fn slots(&self) -> Slots<'_, T> {
        Slots::new(&self.unsigned_tx.parts(), Some(self.credentials.len()))
    }

    fn places_of(
        &self,
        signer: &(impl Signer + ?Sized),
        spent: &Spent<'_, T>,
    ) -> Result<Vec<SignaturePlace>, SignError> {
        let names = [
            Some(Signatory::Address(signer.address())),
            signer.eth_address().map(Signatory::Account),
        ];
        let places =
            places_where(self.signatories(spent), |each| each.is_some() && names.contains(&each));
        if places.is_empty() {
            // The signer's place may be the very thing that was overlooked.
            return self.require_full_declarations().and(Err(SignError::NotASigner));
        }
        Ok(places)
    }

    fn signature_mut(&mut self, place: SignaturePlace) -> Result<&mut Signature, SignError> {
        let credential = self.credentials.get_mut(place.credential);
        let signature = credential.and_then(|each| each.signatures_mut().get_mut(place.signature));
        signature.ok_or(SignError::NoSuchPlace(place))
    }
}

/// The places whose items pass `test`, given a list of items for each credential.
pub(super) fn places_where<L: IntoIterator>(
    credentials: impl IntoIterator<Item = L>,
    mut test: impl FnMut(L::Item) -> bool,
) -> Vec<SignaturePlace> {
    let mut places = Vec::new();
    for (credential, items) in credentials.into_iter().enumerate() {
        for (signature, item) in items.into_iter().enumerate() {
            places.extend(test(item).then_some(SignaturePlace { credential, signature }));
        }
    }
    places
}
