//! Adding signatures to a bundle's transaction.

use avax_types::review::Asset;
use avax_types::signing::SignError;
use avax_types::{Id, Network};
use serde::Serialize;

use super::bundle::Bundle;
use super::guards;
use super::heading::Heading;
use super::question::{Decision, Signing};
use super::sink::Sink;
use super::summary::Summary;
use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::input::wiping_the_stack;
use crate::kinds::Transaction;
use crate::kinds::network::Networks;
use crate::subject::{Offered, OfferedSignatures, Subject};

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

impl Signed {
    /// The bytes to issue.
    pub(super) fn into_complete(self) -> Result<Vec<u8>> {
        let incomplete = |flaw| {
            Code::Incomplete.because(format_args!("the transaction is not complete: {flaw}"))
        };
        self.id.map(|_| self.bundle.tx).map_err(incomplete)
    }
}

/// Reviews the subject's transaction and signs it, and tells `sink` what a bundle has no place for.
pub(super) fn sign(
    subject: &mut Subject<'_>,
    heading: Heading,
    signing: &Signing,
    offered: &[Offered],
    networks: &Networks,
    sink: &mut Sink<'_>,
) -> Result<Signed> {
    subject.tx.prepare_to_sign()?;
    guards::check_network(subject, networks)?;
    // With nothing to add, the caller only wants the bytes of what others have signed.
    let adds_signatures =
        !(signing.keys.is_empty() && signing.signatures.is_empty() && offered.is_empty());
    if adds_signatures {
        guards::check_form(subject)?;
    }
    if adds_signatures || signing.max_fee.is_some() {
        guards::check_burn(subject, signing.max_fee)?;
    }
    match signing.confirm.filter(|_| adds_signatures) {
        Some(confirm) => {
            if confirm(&Summary::of(subject, heading)) == Decision::Decline {
                return Code::Declined.fail("it was not confirmed, so nothing was signed");
            }
            add_signatures(subject, signing, offered, sink)?;
        }
        None => {
            add_signatures(subject, signing, offered, sink)?;
            let review = guards::review(subject);
            sink.tell(&review);
            for each in &review.at_stake {
                let total = Asset::Id(each.asset_id).display(each.total, &subject.setting.network);
                sink.remark(format_args!("its inputs put {total} at stake"));
            }
            heading.notes.iter().for_each(|note| sink.remark(note));
        }
    }

    let (bundle, missing) = (Bundle::of(subject, networks)?, subject.missing_signers().join(", "));
    let id = match missing.is_empty() {
        true => flaw(&*subject.tx, &subject.setting.network)
            .map_or_else(|| Ok(Id::digest(&bundle.tx)), Err),
        false => Err(format!("it still lacks the signatures of {missing}")),
    };
    match &id {
        Ok(id) => sink.remark(format_args!("it has all its signatures, and the ID {id}")),
        Err(flaw) if signing.form.is_none() => sink.remark(flaw),
        Err(_) => {}
    }
    Ok(Signed { bundle, id })
}

fn add_signatures(
    subject: &mut Subject<'_>,
    signing: &Signing,
    offered: &[Offered],
    sink: &mut Sink<'_>,
) -> Result<()> {
    let network = &subject.setting.network;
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
        let placed = subject.tx.add_signature(*signature, network);
        placed.map_err(|error| unplaced(&format!("signature {number}"), error))?;
    }
    offered.iter().try_for_each(|each| add_offered(subject, each, sink))
}

fn add_offered(subject: &mut Subject<'_>, offered: &Offered, sink: &mut Sink<'_>) -> Result<()> {
    let (Offered { name, signatures }, network) = (offered, &subject.setting.network);
    match signatures {
        OfferedSignatures::InCopy(copy) => {
            let placed = subject.tx.merge_signatures(copy, network);
            if placed.map_err(|error| unplaced(name, error))? == 0 {
                sink.remark(format_args!("{name} has no signature that was missing"));
            }
        }
        OfferedSignatures::Loose(list) => {
            let tried = list.iter().map(|each| subject.tx.add_loose_signature(each, network));
            let mut errors: Vec<_> = tried.filter_map(Result::err).collect();
            match errors.len() {
                0 => {}
                all if all == list.len() => return Err(unplaced(name, errors.swap_remove(0))),
                count => sink.remark(format_args!(
                    "{name} has more that looks like a signature, but verifies for no owner: {count} left out"
                )),
            }
        }
    }
    Ok(())
}

/// Why the signature or the copy called `name` was of no use.
fn unplaced(name: &str, error: SignError) -> Failure {
    match error {
        SignError::NotASigner => Code::NotASigner.because(format_args!(
            "{name} is not of this transaction, or not by a key that it names"
        )),
        SignError::UnknownOwners => Code::NotASigner
            .because(format_args!("{name}: {error}"))
            .advising(Advice::Give(OptionName::Utxos)),
        _ => Code::Unsignable.because(format_args!("{name}: {error}")),
    }
}

/// What is wrong with the credentials of a transaction that has no blank signature.
fn flaw(tx: &dyn Transaction, network: &Network) -> Option<String> {
    // Locks are for a preflight to judge, so this is at the end of time.
    let report = tx.verify(network, u64::MAX);
    let mut findings = report.violations.iter().chain(&report.warnings);
    findings.find(|finding| finding.path.starts_with("credentials")).map(ToString::to_string)
}
