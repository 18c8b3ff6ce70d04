//! Adding signatures to a bundle's transaction.

use avax_types::signing::SignError;
use avax_types::{Id, Network};
use serde::Serialize;

use super::bundle::Bundle;
use super::question::Signing;
use crate::error::{Code, Result};
use crate::input::wiping_the_stack;
use crate::kinds::Transaction;
use crate::kinds::network::Networks;
use crate::subject::Subject;

/// A transaction with more signatures. It serializes as its bundle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Signed {
    /// What its other signers, or a preflight, need.
    #[serde(flatten)]
    pub bundle: Bundle,
    /// Its ID if it is ready to be issued, or else what it lacks.
    #[serde(skip)]
    pub id: Result<Id, String>,
}

pub(super) fn sign(
    subject: &mut Subject<'_>,
    signing: &Signing,
    networks: &Networks,
) -> Result<Signed> {
    let network = &subject.setting.network;
    subject.tx.prepare_to_sign()?;
    if let Some(own) = subject.tx.outline().network_id.filter(|own| *own != network.id) {
        let cause = format!("it is for network {own}, but {} was asked for", network.id);
        return Code::WrongNetwork.fail(cause);
    }
    subject.bundle.check_prefixes(network, &networks.options)?;

    let mut has_signed = false;
    for key in &signing.keys {
        match wiping_the_stack(|| subject.tx.sign(key)) {
            // A file may hold keys for other transactions.
            Err(SignError::NotASigner) => {}
            signed => has_signed |= signed.map_err(|error| Code::Unsignable.because(error))? > 0,
        }
    }
    let missing = subject.missing_signers().join(", ");
    if !has_signed && !signing.keys.is_empty() && !missing.is_empty() {
        return Code::NotASigner.fail(format_args!(
            "none of the keys is one that it names: it lacks the signatures of {missing}"
        ));
    }
    for (number, signature) in (1..).zip(&signing.signatures) {
        subject.tx.add_signature(*signature, network).map_err(|error| match error {
            SignError::NotASigner => Code::NotASigner.because(format_args!(
                "signature {number} is not of this transaction, or not by a key that it names"
            )),
            _ => Code::Unsignable.because(format_args!("signature {number}: {error}")),
        })?;
    }

    let (bundle, missing) = (Bundle::of(subject, networks)?, subject.missing_signers().join(", "));
    let id = match missing.is_empty() {
        true => flaw(&*subject.tx, network).map_or_else(|| Ok(Id::digest(&bundle.tx)), Err),
        false => Err(format!("it still lacks the signatures of {missing}")),
    };
    Ok(Signed { bundle, id })
}

/// What is wrong with the credentials of a transaction that has no blank signature.
fn flaw(tx: &dyn Transaction, network: &Network) -> Option<String> {
    // Locks are for a preflight to judge, so this is at the end of time.
    let report = tx.verify(network, u64::MAX);
    let mut findings = report.violations.iter().chain(&report.warnings);
    findings.find(|finding| finding.path.starts_with("credentials")).map(ToString::to_string)
}
