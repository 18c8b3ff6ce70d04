//! The rules that every chain shares, and the means to report them and to add your own.
//!
//! Decoding never applies a rule. [`Tx::check`](crate::Tx::check) and
//! [`TxType::check`](crate::TxType::check) apply them all and give a [`Report`].

mod checker;
mod credentials;
mod names;
mod report;
mod shared;

pub use checker::Checker;
pub use names::*;
pub use report::{Finding, Report, Rule};
pub(crate) use shared::check_unsigned;
