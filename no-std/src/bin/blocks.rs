//! Reads the other containers, so that every chain's crate is linked.

#![no_std]
#![no_main]

use pvm_types::prelude::*;

avax_codec_no_std::keep!(blocks);

fn blocks(bytes: &[u8]) -> bool {
    pvm_types::Block::from_bytes(bytes).is_ok() || evm_types::TxBatch::from_bytes(bytes).is_ok()
}
