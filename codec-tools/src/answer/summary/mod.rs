mod facts;
mod fields;
mod gather;
mod text;

use avax_types::NetworkId;
pub(crate) use facts::Facts;
pub(super) use gather::type_name;

use super::txs::{Subject, TxQuestion};
use crate::Verdict;
use crate::output::{Answer, Output};

pub(super) struct Summary;

impl TxQuestion for Summary {
    fn network(&self, asked: Option<NetworkId>, own: Option<NetworkId>) -> Option<NetworkId> {
        own.or(asked)
    }

    fn answer(&self, mut tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let network = &tx.setting.network;
        let facts = tx.answers.facts(&tx)?;
        if tx.heading.id.is_some() && !facts.missing_signers.is_empty() {
            tx.heading.notes.push(
                "its ID, and those of the UTXOs that it makes, will change as it is signed".into(),
            );
        }
        if output.wants_json() {
            #[derive(serde::Serialize)]
            struct Document<'a> {
                #[serde(flatten)]
                heading: serde_json::Value,
                #[serde(flatten)]
                facts: &'a Facts,
            }
            output.json(&Document { heading: tx.heading.to_json(), facts: &facts })?;
        } else {
            writeln!(output.writer, "{}", tx.heading)?;
            output.notes(&tx.heading.notes)?;
            text::write(&facts, network, output.writer)?;
        }
        Ok(Verdict::fine_if(facts.problems.iter().all(|problem| !problem.is_fault)))
    }
}
