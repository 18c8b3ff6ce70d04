//! Reads any P-Chain transaction, and adds up its outputs.

#![no_std]
#![no_main]

use pvm_types::prelude::*;

avax_codec_no_std::keep!(read);

fn read(bytes: &[u8]) -> Option<u64> {
    let tx = pvm_types::Tx::from_bytes(bytes).ok()?;
    tx.outputs().iter().try_fold(0u64, |sum, output| sum.checked_add(output.amount()))
}
