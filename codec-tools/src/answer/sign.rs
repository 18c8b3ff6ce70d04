//! Adding signatures to a bundle's transaction.

use avax_types::signing::{SignError, Signatory, Spent};
use avax_types::{ChainTypes, Codec, Network, Tx, TxType, rules};

use super::encode;
use super::fund::Made;
use super::txs::{Subject, TxQuestion};
use crate::bundle::{Holdings, Tolerance};
use crate::error::{Failure, Result, fail};
use crate::output::{Answer, Output};
use crate::{Signing, Verdict};

pub(super) struct Sign(pub(super) Signing);

pub(crate) struct Signed {
    made: Made,
    /// Its bytes, or why they are not ready to be issued.
    bytes: Result<Vec<u8>>,
}

impl TxQuestion for Sign {
    const TAKES_BLOCKS: bool = false;

    fn tolerance(&self) -> Tolerance {
        Tolerance::Likely
    }

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let Signed { made, bytes } = tx.answers.sign(&tx, &self.0)?;
        match self.0.form {
            Some(form) => encode::write(&bytes?, form, output)?,
            None => output.json(&made.bundle)?,
        }
        tx.heading.notes.iter().chain(&made.remarks).for_each(|remark| output.remark(remark));
        Ok(Verdict::Fine)
    }
}

pub(super) fn sign<T: ChainTypes>(
    mut tx: Tx<T>,
    subject: &Subject<'_>,
    signing: &Signing,
) -> Result<Signed> {
    let network = &subject.setting.network;
    if let Some(own) = tx.unsigned_tx.network_id().filter(|own| *own != network.id) {
        return fail(format_args!("it is for network {own}, but --network names {}", network.id));
    }
    subject.bundle.check_prefixes(network, &subject.networks.options)?;
    let holdings = Holdings::<T>::new(subject.bundle, &tx.unsigned_tx)?;
    let spent = holdings.spent();

    let mut has_signed = false;
    for key in &signing.keys {
        match tx.sign(key, &spent) {
            // A file may hold keys for other transactions.
            Err(SignError::NotASigner) => {}
            signed => has_signed |= signed.map_err(Failure::new)? > 0,
        }
    }
    if !has_signed && !signing.keys.is_empty() && !tx.missing_signatures().is_empty() {
        let wanted = missing_signers(&tx, &spent, network).join(", ");
        return fail(format_args!(
            "none of the keys is one that it names: it lacks the signatures of {wanted}"
        ));
    }
    for (number, signature) in (1..).zip(&signing.signatures) {
        tx.add_signature(*signature, network, &spent).map_err(|error| match error {
            SignError::NotASigner => Failure::new(format_args!(
                "signature {number} is not of this transaction, or not by a key that it names"
            )),
            _ => Failure::new(format_args!("signature {number}: {error}")),
        })?;
    }

    let missing = missing_signers(&tx, &spent, network).join(", ");
    let flaw = match missing.is_empty() {
        true => flaw(&tx, &spent, network),
        false => Some(format!("it still lacks the signatures of {missing}")),
    };
    let bytes = match &flaw {
        Some(flaw) => fail(format_args!("the transaction is not complete: {flaw}")),
        None => Ok(tx.to_bytes()?),
    };
    let remarks = vec![flaw.map_or_else(
        || Ok(format!("it has all its signatures, and the ID {}", tx.id()?)),
        Ok::<_, Failure>,
    )?];
    Ok(Signed {
        made: Made { bundle: holdings.to_json(&tx, network, subject.networks)?, remarks },
        bytes,
    })
}

/// What is wrong with the credentials of a transaction that has no blank signature.
fn flaw<T: ChainTypes>(tx: &Tx<T>, spent: &Spent<'_, T>, network: &Network) -> Option<String> {
    // Locks are for a preflight to judge, so this is at the end of time.
    let report = tx.verify(network, spent, u64::MAX);
    let mut findings = report.violations.iter().chain(&report.warnings);
    let is_flaw = |finding: &&rules::Finding| finding.path.starts_with("credentials");
    findings.find(is_flaw).map(ToString::to_string)
}

/// Each key whose signature is still blank somewhere, once.
pub(super) fn missing_signers<T: ChainTypes>(
    tx: &Tx<T>,
    spent: &Spent<'_, T>,
    network: &Network,
) -> Vec<String> {
    let (signatories, mut names) = (tx.signatories(spent), Vec::new());
    for place in tx.missing_signatures() {
        let name =
            match signatories.get(place.credential).and_then(|each| *each.get(place.signature)?) {
                Some(Signatory::Address(address)) => network.address(T::CHAIN, address).to_string(),
                Some(Signatory::Account(account)) => account.to_string(),
                None => "owners whose UTXOs or authority were not given".into(),
            };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
