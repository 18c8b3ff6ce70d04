//! The names of the kinds that a key in the input can stand for.

pub(crate) const TX: &str = "tx";
pub(crate) const UNSIGNED_TX: &str = "unsigned-tx";
pub(crate) const UTXO: &str = "utxo";
pub(crate) const BLOCK: &str = "block";
pub(crate) const PROPOSER_BLOCK: &str = "proposer-block";
pub(crate) const TX_BATCH: &str = "tx-batch";
pub(crate) const WARP_MESSAGE: &str = "warp-message";
pub(crate) const WARP_UNSIGNED: &str = "warp-unsigned";
pub(crate) const STAKED_OUTPUT: &str = "staked-output";
