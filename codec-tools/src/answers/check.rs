//! Whether a transaction is well formed, and whether a node will take it.

use codec_core::Codec;
use pvm_types::rules::WARP_SIGNATURE;
use pvm_types::warp;

use super::findings::Findings;
use super::heading::Heading;
use super::validators::Validators;
use super::{guards, request};
use crate::error::Result;
use crate::input::kind_name;
use crate::kinds::Message;
use crate::kinds::network::{Evidence, Networks, Setting};
use crate::subject::{Purpose, Subject};

const OF_FORM: &str = "its signers, its UTXOs and its fee at today's price are not checked here: `preflight` does that";
const OF_PREFLIGHT: &str = "only the chain knows whether the UTXOs given are still unspent, and what else its state allows";
const OF_WARP: &str =
    "this holds only if these are the source's validators at the height at which it is delivered";

pub(super) fn transaction(
    subject: &Subject<'_>,
    purpose: Purpose,
    validators: Option<&Validators>,
    heading: Heading,
) -> Result<Findings> {
    let Subject { message, tx, bundle, setting: Setting { network, .. }, .. } = subject;
    let is_preflight = purpose == Purpose::Preflight;
    let mut report = match is_preflight {
        true => tx.preflight(network, subject.now()?, bundle.gas_price),
        false => tx.check(network),
    };
    report
        .warnings
        .extend(guards::hidden_burn(subject, &report.warnings).map(|(_, warning)| warning));
    let mut findings = Findings::new(heading, if is_preflight { OF_PREFLIGHT } else { OF_FORM });
    *if is_preflight { &mut findings.violations } else { &mut findings.warnings } =
        request::findings(message);
    findings.add("", report);
    let Some(validators) = validators else { return Ok(findings) };
    match tx.l1_terms().message {
        Some(delivered) => {
            let (report, tally) = validators.verify(&delivered, network)?;
            let is_signed = message.kind.name == kind_name::TX;
            findings.unchecked.retain(|finding| finding.rule != WARP_SIGNATURE.name());
            findings.add(if is_signed { "unsignedTx.message" } else { "message" }, report);
            findings.tally = tally;
        }
        None => findings
            .heading
            .notes
            .push("it holds no warp message, so the validators were not used".into()),
    }
    Ok(findings)
}

pub(super) fn warp_message(
    message: &Message,
    networks: &Networks,
    validators: &Validators,
    heading: impl Fn(&Message, &Setting) -> Heading,
) -> Result<Findings> {
    let signed = warp::Message::from_bytes(&message.bytes)?;
    let id = networks.options.id.unwrap_or(signed.unsigned.network_id);
    let setting = networks.settle(Some(id), Evidence::new(&message.clues, &message.bytes));
    let mut findings = Findings::new(heading(message, &setting).with_id_of(message)?, OF_WARP);
    let (report, tally) = validators.verify(&signed, &setting.network)?;
    findings.add("", report);
    Ok(Findings { tally, ..findings })
}
