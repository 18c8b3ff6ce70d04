//! Findings, as `check` and `preflight` write them.

use avax_types::rules::{Finding, Report};
use serde::Serialize;
use serde_json::json;

use super::heading::Heading;
use crate::bundle::Tally;
use crate::conceal::printable;
use crate::output::{Answer, Output};
use crate::{Strictness, Verdict};

/// A finding about a transaction, or about what is around it or in it.
#[derive(Serialize)]
pub(super) struct Entry {
    pub(super) rule: &'static str,
    pub(super) path: String,
    pub(super) message: String,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) violations: Vec<Entry>,
    pub(super) warnings: Vec<Entry>,
    pub(super) unchecked: Vec<Entry>,
    pub(super) tally: Option<Tally>,
}

impl Findings {
    /// Adds a report about what stands at `path`.
    pub(super) fn add(&mut self, path: &str, report: Report) {
        let entry = |finding: Finding| {
            let path = [path, &finding.path].join(".").trim_matches('.').into();
            Entry { rule: finding.rule.name(), path, message: finding.message }
        };
        self.violations.extend(report.violations.into_iter().map(entry));
        self.warnings.extend(report.warnings.into_iter().map(entry));
        self.unchecked.extend(report.unchecked.into_iter().map(entry));
    }

    /// `caveat` tells a person what a valid answer does not mean.
    pub(super) fn write(
        &self,
        heading: &Heading,
        caveat: &str,
        strictness: Strictness,
        output: &mut Output<'_>,
    ) -> Answer {
        if output.wants_json() {
            output.json(&self.to_json(heading))?;
        } else {
            self.write_text(heading, caveat, output)?;
        }
        let is_warned = strictness == Strictness::Warnings && !self.warnings.is_empty();
        Ok(Verdict::fine_if(self.violations.is_empty() && !is_warned))
    }

    fn to_json(&self, heading: &Heading) -> serde_json::Value {
        let mut answer = heading.to_json();
        answer["valid"] = self.violations.is_empty().into();
        answer["violations"] = json!(self.violations);
        answer["warnings"] = json!(self.warnings);
        answer["unchecked"] = json!(self.unchecked);
        if let Some(tally) = &self.tally {
            answer["signers"] = tally.signers.iter().map(ToString::to_string).collect();
            answer["signedWeight"] = tally.signed_weight.map(|weight| weight.to_string()).into();
            answer["totalWeight"] = tally.total_weight.to_string().into();
            answer["missingWeight"] = tally.missing_weight.map(|weight| weight.to_string()).into();
        }
        answer
    }

    fn write_text(
        &self,
        heading: &Heading,
        caveat: &str,
        output: &mut Output<'_>,
    ) -> std::io::Result<()> {
        let Findings { violations, warnings, unchecked, tally } = self;
        let verdict = match (violations.is_empty(), warnings.is_empty(), unchecked.is_empty()) {
            (false, ..) => "invalid",
            (_, true, true) => "valid",
            (_, false, true) => "valid, with warnings",
            (_, true, false) => "valid as far as it could be checked",
            (_, false, false) => "valid as far as it could be checked, with warnings",
        };
        writeln!(output.writer, "{verdict}: {heading}")?;
        for (label, entries) in
            [("violation", violations), ("warning", warnings), ("unchecked", unchecked)]
        {
            for Entry { rule, path, message } in entries {
                let colon = if path.is_empty() { "" } else { ": " };
                writeln!(output.writer, "{label}: {path}{colon}{} [{rule}]", printable(message))?;
            }
        }
        if let Some(Tally { signers, signed_weight: Some(signed), total_weight, .. }) = tally {
            writeln!(
                output.writer,
                "named as signers, with a weight of {signed} of {total_weight}:"
            )?;
            signers.iter().try_for_each(|node_id| writeln!(output.writer, "  {node_id}"))?;
        }
        output.notes(&heading.notes)?;
        output.notes(violations.is_empty().then(|| caveat.to_owned()).as_slice())
    }
}
