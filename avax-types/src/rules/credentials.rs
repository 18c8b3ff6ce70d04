//! The rules on credentials that need no key recovered.

use alloc::format;

use super::Checker;
use super::names::*;
use crate::signing::{Slot, Slots};
use crate::{ChainTypes, CredentialType, Tx};

impl<T: ChainTypes> Tx<T> {
    pub(crate) fn check_credentials(&self, slots: &Slots<'_, T>, checker: &mut Checker<'_>) {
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
            checker.element("credentials", index, |checker| check(slot, credential, checker));
        }
    }
}

fn check<T: ChainTypes>(slot: &Slot<'_, T>, credential: &T::Credential, checker: &mut Checker<'_>) {
    let (signatures, own) = (credential.signatures(), credential.signature_indices());
    let (found, needed) = (signatures.len(), own.unwrap_or(slot.signature_indices(None)).len());
    checker.require(
        found == needed,
        SIGNATURE_COUNT,
        "signatures",
        format_args!("there are {found}, but {slot} needs {needed}"),
    );
    if let Some(own) = own {
        checker.require(
            own.is_sorted_by(|a, b| a < b),
            SIGNATURE_INDICES_UNSORTED,
            "",
            format_args!("its indices {own:?} are not ascending and unique"),
        );
    }
    if let Some(problem) = slot.wrong_credential_type(credential) {
        checker.warning(CREDENTIAL_TYPE, "", problem);
    }
    checker.each("signatures", signatures, |signature, checker| {
        if let Err(error) = signature.check_form() {
            checker.warning(MALFORMED_SIGNATURE, "", error);
        }
    });
}
