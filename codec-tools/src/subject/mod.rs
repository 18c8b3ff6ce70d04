//! The third stage: what a question is about. That is a message, or a transaction with its bundle,
//! and it is read in one way for every question.

mod bundle;
mod document;
mod draft;
mod offered;
mod payment;
mod reader;
mod transactions;
mod transfer;

pub(crate) use bundle::Bundle;
pub use bundle::{BundleOptions, ChangeOwners};
pub use draft::Drafting;
pub(crate) use offered::{Offered, OfferedSignatures};
pub use payment::Payment;
pub(crate) use reader::{Input, Purpose, Reader, documents};
pub(crate) use transactions::{Found, Subject};
