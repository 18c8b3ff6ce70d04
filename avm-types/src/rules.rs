//! The X-Chain's own rules, beside those of [`avax_types::rules`].

use avax_types::ChainTypes;
pub use avax_types::rules::*;

use crate::generic::{CreateAssetTx, OperationTx};
use crate::{NftTransferOp, NftTransferOutput};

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

pub(crate) const MAX_PAYLOAD_SIZE: usize = 1024;

pub(crate) fn create_asset<T: ChainTypes>(tx: &CreateAssetTx<T>, checker: &mut Checker<'_>) {
    let CreateAssetTx { name, symbol, .. } = tx;
    checker.require(
        (1..=128).contains(&name.len())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
            && name.trim() == name,
        ASSET_NAME,
        "name",
        format_args!("{name:?} is not 1 to 128 ASCII letters, digits and inner spaces"),
    );
    checker.require(
        (1..=4).contains(&symbol.len()) && symbol.bytes().all(|byte| byte.is_ascii_uppercase()),
        ASSET_SYMBOL,
        "symbol",
        format_args!("{symbol:?} is not 1 to 4 ASCII capitals"),
    );
    checker.at_most(DENOMINATION_TOO_LARGE, "denomination", tx.denomination, 32);
    checker.non_empty(NO_INITIAL_STATES, "initialStates", &tx.initial_states);
    checker.each("initialStates", &tx.initial_states, |state, checker| {
        checker.at_most(UNKNOWN_FX, "fxIndex", state.fx_index, T::MAX_FX_INDEX.into());
    });
}

pub(crate) fn operations<T: ChainTypes>(tx: &OperationTx<T>, checker: &mut Checker<'_>) {
    checker.non_empty(NO_OPERATIONS, "operations", &tx.operations);
}

pub(crate) fn payload(payload: &[u8], checker: &mut Checker<'_>) {
    checker.max_length(PAYLOAD_TOO_LONG, "payload", payload, MAX_PAYLOAD_SIZE);
}

pub(crate) fn same_nft(op: &NftTransferOp, nft: &NftTransferOutput) -> bool {
    nft.group_id == op.output.group_id && nft.payload == op.output.payload
}
