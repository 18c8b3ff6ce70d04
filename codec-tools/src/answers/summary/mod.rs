//! What a transaction does, who signed it, and what it costs.

mod facts;
mod fields;
mod gather;

pub use facts::{AccountMove, Burned, NewUtxo, Problem, SignerCandidates, SpentUtxo, Summary};
pub use fields::Field;
