//! What travels with a transaction, since its bytes do not say who owns what it spends.

mod change;
mod contents;
mod file;

pub use change::ChangeOwners;
pub(crate) use contents::Bundle;
pub use contents::BundleOptions;
pub(super) use file::{File, Likeness};
