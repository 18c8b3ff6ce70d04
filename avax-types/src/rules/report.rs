use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

/// A rule, by a name that never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule(&'static str);

impl Rule {
    /// The rule called `name`. The built-in names are in small letters with dashes.
    pub const fn new(name: &'static str) -> Self {
        Rule(name)
    }

    /// Its name.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

/// A number with its digits in threes, as messages write amounts.
pub(crate) struct Grouped<N>(pub(crate) N);

impl<N: fmt::Display> fmt::Display for Grouped<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.0.to_string();
        (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
        f.pad(&digits)
    }
}

/// One rule at one place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Finding {
    /// The rule.
    pub rule: Rule,
    /// The place in JSON keys, such as `unsignedTx.inputs[1]`. Empty for the whole.
    pub path: String,
    /// What is wrong, with the values. The wording may change.
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        write!(f, "{} [{}]", self.message, self.rule)
    }
}

/// All that a check found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use = "a check reports what it finds here, and does not fail"]
pub struct Report {
    /// The rules that are broken.
    pub violations: Vec<Finding>,
    /// What a node would refuse today although it is well formed, such as a P-Chain memo or a
    /// missing signature, and what a node takes but its sender will regret, such as an overpaid fee.
    /// `preflight` counts the first kind as violations, and warns only of the second.
    pub warnings: Vec<Finding>,
    /// The rules that could not be applied, for want of a cargo feature or a fact.
    pub unchecked: Vec<Finding>,
}

impl Report {
    /// Whether there is no violation. There may be warnings and unchecked rules.
    pub fn is_valid(&self) -> bool {
        self.violations.is_empty()
    }
}

/// One finding a line.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists = [
            ("violation", &self.violations),
            ("warning", &self.warnings),
            ("unchecked", &self.unchecked),
        ];
        for (label, findings) in lists {
            findings.iter().try_for_each(|finding| writeln!(f, "{label}: {finding}"))?;
        }
        Ok(())
    }
}
