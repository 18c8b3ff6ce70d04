use avax_types::NetworkId;
use avax_types::rules::Finding;
use serde::Serialize;
use serde_json::json;

use super::request;
use super::txs::{Subject, TxQuestion};
use crate::conceal::printable;
use crate::output::{Answer, Output};
use crate::{Strictness, Verdict};

pub(super) struct Check {
    pub(super) strictness: Strictness,
}

/// A finding about a transaction, or about the request that it is in.
#[derive(Serialize)]
pub(super) struct Entry {
    pub(super) rule: &'static str,
    pub(super) path: String,
    pub(super) message: String,
}

impl From<Finding> for Entry {
    fn from(finding: Finding) -> Self {
        Entry { rule: finding.rule.name(), path: finding.path, message: finding.message }
    }
}

impl TxQuestion for Check {
    fn network(&self, asked: Option<NetworkId>, own: Option<NetworkId>) -> Option<NetworkId> {
        asked.or(own)
    }

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let report = tx.answers.check(tx.typed, &tx.setting.network)?;
        let [violations, mut warnings, unchecked] =
            [report.violations, report.warnings, report.unchecked]
                .map(|findings| findings.into_iter().map(Entry::from).collect::<Vec<_>>());
        warnings.extend(request::warnings(tx.typed, tx.item));

        if output.wants_json() {
            let mut answer = tx.heading.to_json();
            answer["valid"] = violations.is_empty().into();
            answer["violations"] = json!(violations);
            answer["warnings"] = json!(warnings);
            answer["unchecked"] = json!(unchecked);
            output.json(&answer)?;
        } else {
            let verdict = match (violations.is_empty(), warnings.is_empty()) {
                (false, _) => "invalid",
                (true, false) => "valid, with warnings",
                (true, true) => "valid",
            };
            writeln!(output.writer, "{verdict}: {}", tx.heading)?;
            for (label, entries) in
                [("violation", &violations), ("warning", &warnings), ("unchecked", &unchecked)]
            {
                for Entry { rule, path, message } in entries {
                    let colon = if path.is_empty() { "" } else { ": " };
                    writeln!(
                        output.writer,
                        "{label}: {path}{colon}{} [{rule}]",
                        printable(message)
                    )?;
                }
            }
            output.notes(&tx.heading.notes)?;
        }
        let is_warned = self.strictness == Strictness::Warnings && !warnings.is_empty();
        Ok(Verdict::fine_if(violations.is_empty() && !is_warned))
    }
}
