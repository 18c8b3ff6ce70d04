//! The rules on credentials that need no key recovered.

use alloc::format;

use super::Checker;
use super::names::*;
use crate::signing::Slots;
use crate::{ChainTypes, CredentialType, Tx};

impl<T: ChainTypes> Tx<T> {
    pub(crate) fn check_credentials(&self, slots: &Slots<'_, T>, checker: &mut Checker<'_>) {
        self.check_credential_counts(slots, checker);
        for (index, slot, credential) in slots.read(&self.credentials) {
            checker.element("credentials", index, |checker| {
                if let Some(problem) = slot.wrong_credential_type(credential) {
                    checker.warning(CREDENTIAL_TYPE, "", problem);
                }
                checker.each("signatures", credential.signatures(), |signature, checker| {
                    if let Err(error) = signature.check_form() {
                        checker.warning(MALFORMED_SIGNATURE, "", error);
                    }
                });
            });
        }
    }

    fn check_credential_counts(&self, slots: &Slots<'_, T>, checker: &mut Checker<'_>) {
        let (found, needed) = (self.credentials.len(), slots.signed().count());
        checker.require(
            found == needed || (found > needed && slots.ignores_surplus),
            CREDENTIAL_COUNT,
            "credentials",
            format_args!("there are {found}, but the transaction needs {needed}"),
        );
        if let Some(slot) = slots.all.iter().find(|slot| slot.is_optional) {
            let reason = format!("only the chain knows whether {slot} takes a credential");
            checker.unchecked(CREDENTIAL_COUNT, "credentials", reason);
        }
        for (index, slot, credential) in slots.read(&self.credentials) {
            let found = credential.signatures().len();
            let needed = slot.signature_indices(Some(credential)).len();
            checker.element("credentials", index, |checker| {
                checker.require(
                    found == needed,
                    SIGNATURE_COUNT,
                    "signatures",
                    format_args!("there are {found}, but {slot} needs {needed}"),
                );
                let own = credential.signature_indices().unwrap_or_default();
                checker.require(
                    own.is_sorted_by(|a, b| a < b),
                    SIGNATURE_INDICES_UNSORTED,
                    "",
                    format_args!("its indices {own:?} are not ascending and unique"),
                );
            });
        }
    }
}
