//! What a transaction does, who signed it, and what it costs.

mod facts;
mod fields;
mod gather;
mod net;
mod shown;

pub use facts::{AccountMove, Burned, NewUtxo, Problem, SignerCandidates, SpentUtxo, Summary};
pub use fields::Field;
pub use net::{AtStake, Net};
