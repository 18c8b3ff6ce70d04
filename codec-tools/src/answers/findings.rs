//! The rules that a transaction or a warp message breaks.

use std::fmt;

use avax_types::NodeId;
use avax_types::rules::{self, Report};
use serde::Serialize;

use super::as_text::{each, optional, text};
use super::heading::Heading;
use super::question::Strictness;
use crate::error::conceal::printable;

/// What a check or a preflight found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Findings {
    /// What was checked.
    #[serde(flatten)]
    pub heading: Heading,
    /// Whether there is no violation.
    pub valid: bool,
    /// The rules that it breaks.
    pub violations: Vec<Finding>,
    /// What does not make it invalid, but is hardly meant.
    pub warnings: Vec<Finding>,
    /// The rules that could not be applied.
    pub unchecked: Vec<Finding>,
    /// The signers of its warp message, if validators were given.
    #[serde(flatten)]
    pub tally: Option<Tally>,
    /// What a valid answer does not mean, for people.
    #[serde(skip)]
    pub(crate) caveat: &'static str,
    #[serde(skip)]
    pub(super) fails_on_a_warning: bool,
}

/// A finding about a transaction, or about what is around it or in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The name of the rule.
    pub rule: &'static str,
    /// The place, in JSON keys.
    pub path: String,
    /// The cause.
    pub message: String,
}

/// Who a warp message names as its signers, and their weight.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Tally {
    /// The validators that it names.
    #[serde(serialize_with = "each")]
    pub signers: Vec<NodeId>,
    /// Their weight, unless it names one that is not there.
    #[serde(serialize_with = "optional")]
    pub signed_weight: Option<u64>,
    /// The weight of all the validators.
    #[serde(serialize_with = "text")]
    pub total_weight: u64,
    /// How much more must sign.
    #[serde(serialize_with = "optional")]
    pub missing_weight: Option<u64>,
}

impl From<rules::Finding> for Finding {
    fn from(rules::Finding { rule, path, message, .. }: rules::Finding) -> Self {
        Finding { rule: rule.name(), path, message }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Finding { rule, path, message } = self;
        write!(
            f,
            "{path}{}{} [{rule}]",
            if path.is_empty() { "" } else { ": " },
            printable(message)
        )
    }
}

impl Findings {
    pub(super) fn new(heading: Heading, caveat: &'static str) -> Self {
        let [violations, warnings, unchecked] = Default::default();
        Findings {
            heading,
            valid: true,
            violations,
            warnings,
            unchecked,
            tally: None,
            caveat,
            fails_on_a_warning: false,
        }
    }

    /// Adds a report about what stands at `path`.
    pub(super) fn add(&mut self, path: &str, report: Report) {
        let placed = |finding: rules::Finding| {
            let path = [path, &finding.path].join(".").trim_matches('.').into();
            Finding { path, ..finding.into() }
        };
        self.violations.extend(report.violations.into_iter().map(placed));
        self.warnings.extend(report.warnings.into_iter().map(placed));
        self.unchecked.extend(report.unchecked.into_iter().map(placed));
    }

    pub(super) fn judged(self, strictness: Strictness) -> Self {
        let fails_on_a_warning = strictness == Strictness::Warnings && !self.warnings.is_empty();
        Findings { valid: self.violations.is_empty(), fails_on_a_warning, ..self }
    }
}
