//! The rules that every chain shares, and the means to report them and to add your own.
//!
//! Decoding never applies a rule. [`Tx::check`](crate::Tx::check) and
//! [`TxType::check`](crate::TxType::check) apply all that need only the bytes, and
//! [`Tx::preflight`](crate::Tx::preflight) all that a node does. Each gives a [`Report`].

mod checker;
mod credentials;
mod custody;
mod findings;
pub(crate) mod hazards;
mod locks;
mod names;
mod node;
mod questions;
mod report;
mod shared;
pub(crate) mod spending;

pub use checker::Checker;
pub use names::*;
pub(crate) use questions::{check_unsigned, preflight_unsigned, regrets};
pub(crate) use report::Grouped;
pub use report::{Finding, Report, Rule};
