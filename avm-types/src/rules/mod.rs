//! The X-Chain's own rules, beside those of [`avax_types::rules`].

mod operations;
mod outputs;
mod txs;

use avax_types::rules::Rule;

/// An asset's name is 1 to 128 ASCII letters, digits and inner spaces.
pub const ASSET_NAME: Rule = Rule::new("asset-name");
/// An asset's symbol is 1 to 4 ASCII capitals.
pub const ASSET_SYMBOL: Rule = Rule::new("asset-symbol");
/// An asset's denomination is at most 32.
pub const DENOMINATION_TOO_LARGE: Rule = Rule::new("denomination-too-large");
/// A new asset has an initial state.
pub const NO_INITIAL_STATES: Rule = Rule::new("no-initial-states");
/// An initial state's `fxIndex` is at most 2.
pub const UNKNOWN_FX: Rule = Rule::new("unknown-fx");
/// An `OperationTx` has an operation.
pub const NO_OPERATIONS: Rule = Rule::new("no-operations");
/// An NFT's payload is at most 1,024 bytes.
pub const PAYLOAD_TOO_LONG: Rule = Rule::new("payload-too-long");

const MAX_PAYLOAD_SIZE: usize = 1024;
