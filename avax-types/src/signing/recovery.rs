//! Finding out who made a signature.

use alloc::vec::Vec;

use codec_core::Error;

use super::sign::places_where;
use super::{HashForm, PublicKey, SignError, Signatory, SignatureError, Spent};
use crate::secp256k1::Signature;
use crate::sorting::Map;
use crate::{ChainTypes, CredentialType, Network, Tx, TxType};

/// A result for each signature of each credential.
type PerSignature<R> = Vec<Vec<Result<R, SignatureError>>>;

impl<T: ChainTypes> Tx<T> {
    /// For each credential, the key behind each signature, or why there is none. It fails only if
    /// the transaction cannot be packed.
    ///
    /// It takes every signature to be over the plain hash. On Flare that need not be so: use
    /// [`signers_on`](Self::signers_on).
    #[deprecated(note = "it can name the wrong key on Flare: use `signers_on`")]
    pub fn signers(&self) -> Result<PerSignature<PublicKey>, Error> {
        let only = |each: Result<Vec<PublicKey>, _>| each.map(|keys| keys[0]);
        let credentials = self.candidates(&[HashForm::Plain], &[])?.into_iter();
        Ok(credentials.map(|each| each.into_iter().map(only).collect()).collect())
    }

    /// For each credential, the keys that may be behind each signature on `network`.
    ///
    /// There is one for each of its `hash_forms`. If one of them is the owner that `spent` names for
    /// the place, it is given alone.
    pub fn signers_on(
        &self,
        network: &Network,
        spent: &Spent<'_, T>,
    ) -> Result<PerSignature<Vec<PublicKey>>, Error> {
        self.candidates(network.hash_forms, &self.signatories(spent))
    }

    /// Puts a signature that was made elsewhere wherever its key is to sign, and gives the number of
    /// such places.
    pub fn add_signature(
        &mut self,
        signature: Signature,
        network: &Network,
        spent: &Spent<'_, T>,
    ) -> Result<usize, SignError> {
        self.require_full_declarations()?;
        signature.check_form()?;
        let (owners, mut found) = (self.signatories(spent), Vec::new());
        for (request, places) in self.requests(&places_where(&owners, Option::is_some))? {
            for form in network.hash_forms {
                let key = signature.recover(form.hash(request.bytes()))?;
                found.extend(places.iter().filter(|place| {
                    owners[place.credential][place.signature].is_some_and(|owner| owner.has(&key))
                }));
            }
        }
        if found.is_empty() {
            return Err(SignError::NotASigner);
        }
        found.iter().try_for_each(|place| self.put(*place, signature))?;
        Ok(found.len())
    }

    /// No list of keys is empty.
    fn candidates(
        &self,
        forms: &[HashForm],
        owners: &[Vec<Option<Signatory>>],
    ) -> Result<PerSignature<Vec<PublicKey>>, Error> {
        let hashes = |bytes: &[u8]| forms.iter().map(|form| form.hash(bytes)).collect::<Vec<_>>();
        let (of_tx, slots) = (hashes(self.unsigned_tx.signing_request()?.bytes()), self.slots());
        let mut messages = slots.signed().map(|slot| slot.message.as_deref());
        // One key usually signs many inputs, each time with the same signature.
        let mut known = Map::default();
        let credentials = self.credentials.iter().enumerate().map(|(index, credential)| {
            let of_message = messages.next().flatten().map(hashes);
            let signatures = credential.signatures().iter().enumerate().map(|(position, each)| {
                let owner = owners.get(index).and_then(|owners| *owners.get(position)?);
                let mut keys = Vec::new();
                for &hash in of_message.as_ref().unwrap_or(&of_tx) {
                    let key = (*known.entry((each, hash)).or_insert_with(|| each.recover(hash)))?;
                    if forms.len() > 1 && owner.is_some_and(|owner| owner.has(&key)) {
                        return Ok([key].into());
                    }
                    keys.push(key);
                }
                if keys.is_empty() { Err(SignatureError::Unrecoverable) } else { Ok(keys) }
            });
            signatures.collect()
        });
        Ok(credentials.collect())
    }
}

impl Signatory {
    /// The name of the same kind that `key` has.
    pub(super) fn like(self, key: &PublicKey) -> Self {
        match self {
            Signatory::Address(_) => Signatory::Address(key.address()),
            Signatory::Account(_) => Signatory::Account(key.eth_address()),
        }
    }

    pub(super) fn has(self, key: &PublicKey) -> bool {
        self.like(key) == self
    }
}
