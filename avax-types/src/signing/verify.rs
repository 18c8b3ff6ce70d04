//! Checking credentials against the UTXOs that they spend.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::{Signatory, Spent};
use crate::roles::survey::Survey;
use crate::rules::{self, Checker, Report, spending};
use crate::{ChainTypes, CredentialType, Network, Tx, TxType};

impl<T: ChainTypes> Tx<T> {
    /// Checks that each input matches the UTXO that it spends, and that the right owners signed, at
    /// the Unix time `now`. It does not repeat [`check`](Self::check), and
    /// [`preflight`](Self::preflight) does both and more.
    pub fn verify(&self, network: &Network, spent: &Spent<'_, T>, now: u64) -> Report {
        let mut checker = Checker::at::<T>(network, now);
        if let Err(error) = self.unsigned_tx.signing_request() {
            checker.violation(rules::UNENCODABLE, "", error);
        }
        let slots = &self.slots();
        let parts = &self.unsigned_tx.parts();
        checker.transaction("unsignedTx", parts, |checker| {
            Survey::of(&self.unsigned_tx, parts).report(checker);
            spending::check(slots, &self.credentials, spent, now, checker);
            spending::chain_rules(&self.unsigned_tx, spent, checker);
        });
        self.check_credentials(slots, &mut checker);
        self.check_signers(spent, &mut checker);
        checker.finish()
    }

    /// Requires that each signature of the right form is by the owner at its index.
    pub(crate) fn check_signers(&self, spent: &Spent<'_, T>, checker: &mut Checker<'_>) {
        let Ok(signers) = self.signers_on(checker.network(), spent) else { return };
        let address_form = checker.address_form();
        let shown = |signatory| match signatory {
            Signatory::Address(address) => address_form(address).to_string(),
            Signatory::Account(account) => account.to_string(),
        };
        for (credential, slot, found) in self.slots().read(&self.credentials) {
            let owners = spent.signatories(slot);
            let places = signers[credential].iter().zip(slot.signature_indices(Some(found)));
            for (position, (keys, &index)) in places.enumerate() {
                let owner =
                    owners.as_ref().map(|owners| owners.get(index as usize).ok_or(owners.len()));
                let (rule, problem) = match (keys, owner) {
                    (Err(_), _) if found.signatures()[position].check_form().is_err() => continue,
                    (Err(error), _) => (rules::MALFORMED_SIGNATURE, error.to_string()),
                    (Ok(_), None) => continue,
                    (Ok(_), Some(Err(count))) => (
                        rules::WRONG_SIGNER,
                        format!("its index is {index}, but there are {count} owners"),
                    ),
                    (Ok(keys), Some(Ok(owner))) if keys.iter().any(|key| owner.has(key)) => {
                        continue;
                    }
                    (Ok(keys), Some(Ok(&owner))) => {
                        let names: Vec<_> = keys.iter().map(|key| shown(owner.like(key))).collect();
                        (
                            rules::WRONG_SIGNER,
                            format!("it is by {}, not by {}", names.join(" or "), shown(owner)),
                        )
                    }
                };
                checker.element("credentials", credential, |checker| {
                    checker.element("signatures", position, |checker| {
                        checker.violation(rule, "", problem)
                    });
                });
            }
        }
    }
}
