//! The second stage: what bytes can be over a set of chains, which they are, and their network.

mod chains;
mod detect;
mod edition;
mod home;
mod kind;
mod lookup;
pub(crate) mod network;
mod standard;
mod transaction;
mod typed;

pub use chains::Chains;
pub(crate) use detect::{Detector, Message, Mismatch};
pub use edition::{Edition, Full, Small};
pub use home::Home;
pub(crate) use kind::{Kind, Role};
pub(crate) use transaction::{Coin, Given, Holdings, Paid, Payer, Transaction};
