//! The answer to any question, and its verdict.

use serde::Serialize;

use super::bundle::Bundle;
use super::convert::Converted;
use super::decode::Decoded;
use super::encode::Encoded;
use super::explain::Explained;
use super::findings::Findings;
use super::fund::Funded;
use super::sign::Signed;
use super::summary::Summary;

/// The answer about one message, transaction or name.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Answer {
    /// To `Decode`.
    Decoded(Decoded),
    /// To `Encode`, and to `Sign` with a form.
    Encoded(Encoded),
    /// To `Explain`.
    Explained(Explained),
    /// To `Check` and `Preflight`.
    Findings(Findings),
    /// To `Summary`.
    Summary(Box<Summary>),
    /// To `Fund`.
    Funded(Funded),
    /// To `Sign`.
    Signed(Signed),
    /// To `Convert` and `Addresses`.
    Converted(Converted),
    /// To `Draft`.
    Drafted(Bundle),
}

/// Whether the data that was answered for is in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It all is.
    Fine,
    /// Some is not, and its answer says why.
    Bad,
}

impl Answer {
    /// Whether the data is in order.
    pub fn verdict(&self) -> Verdict {
        let is_bad = match self {
            Answer::Explained(explained) => explained.error.is_some(),
            Answer::Findings(findings) => !findings.valid || findings.fails_on_a_warning,
            Answer::Summary(summary) => summary.problems.iter().any(|problem| problem.is_fault),
            _ => false,
        };
        if is_bad { Verdict::Bad } else { Verdict::Fine }
    }
}
