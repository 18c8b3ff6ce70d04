//! Whether a transaction is well formed, and whether a node will take it.

use avax_types::NetworkId;
use codec_core::Codec;
use pvm_types::rules::WARP_SIGNATURE;
use pvm_types::warp::Message;

use super::heading::Heading;
use super::reader::{Around, Reader};
use super::report::Findings;
use super::request;
use super::txs::{Subject, TxQuestion, not_a_transaction};
use crate::bundle::{Tolerance, Validators};
use crate::detect::Typed;
use crate::network::Evidence;
use crate::output::{Answer, Output};
use crate::{Failure, Strictness, kind};

pub(super) struct Check {
    pub(super) strictness: Strictness,
    pub(super) validators: Option<Validators>,
    pub(super) depth: Depth,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    /// All that the bytes alone tell.
    Form,
    Preflight,
}

impl TxQuestion for Check {
    fn tolerance(&self) -> Tolerance {
        if self.depth == Depth::Preflight { Tolerance::Likely } else { Tolerance::Certain }
    }

    fn takes_warp_messages(&self) -> bool {
        self.validators.is_some()
    }

    fn answer(&self, mut tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let (mut findings, network) = (Findings::default(), &tx.setting.network);
        let (report, caveat, request) = match self.depth {
            Depth::Form => (
                tx.answers.check(&tx)?,
                "its signers, its UTXOs and its fee at today's price are not checked here: `preflight` does that",
                &mut findings.warnings,
            ),
            Depth::Preflight => (
                tx.answers.preflight(&tx)?,
                "only the chain knows whether the UTXOs given are still unspent, and what else its state allows",
                &mut findings.violations,
            ),
        };
        request.extend(request::findings(tx.typed, tx.item));
        findings.add("", report);
        if let Some(validators) = &self.validators {
            match tx.answers.warp_message(&tx)? {
                Some(message) => {
                    let (report, tally) = validators.verify(&message, network)?;
                    findings.unchecked.retain(|entry| entry.rule != WARP_SIGNATURE.name());
                    findings.add(
                        if tx.typed.kind.name == kind::TX {
                            "unsignedTx.message"
                        } else {
                            "message"
                        },
                        report,
                    );
                    findings.tally = tally;
                }
                None => tx
                    .heading
                    .notes
                    .push("it holds no warp message, so the validators were not used".into()),
            }
        }
        findings.write(&tx.heading, caveat, self.strictness, output)
    }

    fn answer_other(
        &self,
        typed: &Typed<'_>,
        reader: &Reader,
        around: Around<'_>,
        output: &mut Output<'_>,
    ) -> Answer {
        let validators = match (typed.kind.name, &self.validators) {
            (kind::WARP_MESSAGE, Some(validators)) => validators,
            (kind::WARP_MESSAGE, None) if self.depth == Depth::Form => {
                let advice =
                    "give its source's validators with --validators, to check its signature";
                return Err(Failure::new(format_args!(
                    "this is a warp message, not a transaction: {advice}"
                ))
                .into());
            }
            _ => return Err(not_a_transaction(typed)),
        };
        let (message, networks) = (Message::from_bytes(&typed.bytes)?, &reader.networks);
        let network: NetworkId = networks.options.id.unwrap_or(message.unsigned.network_id);
        let setting =
            networks.settle(Some(network), Evidence::new(&around.item.clues, &typed.bytes));
        let mut heading = Heading::new(typed, &setting, networks, around.notes);
        heading.id = Some(message.id()?);
        let (report, tally) = validators.verify(&message, &setting.network)?;
        let mut findings = Findings::default();
        findings.add("", report);
        findings.tally = tally;
        let caveat = "this holds only if these are the source's validators at the height at which it is delivered";
        findings.write(&heading, caveat, self.strictness, output)
    }
}
