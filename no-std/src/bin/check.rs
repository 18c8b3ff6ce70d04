//! Reads any P-Chain transaction, and checks it.

#![no_std]
#![no_main]

use pvm_types::prelude::*;

avax_codec_no_std::keep!(check);

fn check(bytes: &[u8]) -> Option<bool> {
    let tx = pvm_types::Tx::from_bytes(bytes).ok()?;
    Some(tx.check(&pvm_types::Network::MAINNET).is_valid())
}
