//! The findings of a check that is under way.
//!
//! A finding learns its path on the way up, from the places that it passes through, so a place where
//! nothing is found costs nothing. A warning on a valid transaction is common, so the first finding
//! allocates only what the report keeps.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Display, Write};

use super::{Finding, Report, Rule};
use crate::List;

/// Room for most paths, so that adding a step does not allocate again.
const PATH_CAPACITY: usize = 48;

/// The list of the report that a finding belongs in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Severity {
    Violation,
    Warning,
    Unchecked,
}

/// Findings, numbered from 0 in the order of their discovery.
#[derive(Debug, Default)]
pub(super) struct Findings {
    all: Vec<Finding>,
    /// One for each of `all`.
    labels: List<Label>,
}

#[derive(Debug)]
struct Label {
    severity: Severity,
    /// The length of the step at the start of the path.
    outermost: usize,
}

impl Findings {
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.all.len()
    }

    #[inline]
    pub(super) fn push(&mut self, severity: Severity, rule: Rule, message: String) {
        self.all.push(Finding { rule, path: String::new(), message });
        self.labels.push(Label { severity, outermost: 0 });
    }

    /// Puts `step`, a key or an index in brackets, before each path from number `start` on.
    #[cold]
    pub(super) fn add_step(&mut self, start: usize, step: &str) {
        if step.is_empty() {
            return;
        }
        for (Finding { path, .. }, label) in self.since(start) {
            if path.is_empty() {
                *path = String::with_capacity(PATH_CAPACITY);
                path.push_str(step);
            } else {
                path.insert_str(0, if path.starts_with('[') { "" } else { "." });
                path.insert_str(0, step);
            }
            label.outermost = step.len();
        }
    }

    /// Respells the outermost key of each path from number `start` on. `renamed` has each usual key
    /// that a transaction spells otherwise, with that spelling.
    pub(super) fn rename_outermost(&mut self, start: usize, renamed: &[(&str, &str)]) {
        for (Finding { path, .. }, label) in self.since(start) {
            let Some((key, rest)) = path.split_at_checked(label.outermost) else { continue };
            if let Some((_, own)) = renamed.iter().find(|(usual, _)| *usual == key) {
                (*path, label.outermost) = (String::from(*own) + rest, own.len());
            }
        }
    }

    /// Whether `rule` is among the findings from number `start` on.
    pub(super) fn has(&self, rule: Rule, start: usize) -> bool {
        self.all.iter().skip(start).any(|finding| finding.rule == rule)
    }

    /// Adds `text` to the message of each finding of `rules` from number `start` on.
    pub(super) fn append_to(&mut self, rules: &[Rule], start: usize, text: &dyn Display) {
        for (finding, _) in self.since(start).filter(|(each, _)| rules.contains(&each.rule)) {
            write!(finding.message, "{text}").expect("a String takes any text");
        }
    }

    #[inline]
    pub(super) fn into_report(self) -> Report {
        if self.labels.iter().all(|label| label.severity == Severity::Warning) {
            return Report { warnings: self.all, ..Report::default() };
        }
        let mut report = Report::default();
        for (finding, label) in self.all.into_iter().zip(&self.labels) {
            let list = match label.severity {
                Severity::Violation => &mut report.violations,
                Severity::Warning => &mut report.warnings,
                Severity::Unchecked => &mut report.unchecked,
            };
            list.push(finding);
        }
        report
    }

    fn since(&mut self, start: usize) -> impl Iterator<Item = (&mut Finding, &mut Label)> {
        self.all[start..].iter_mut().zip(&mut self.labels[start..])
    }
}
