//! Proves that the type crates need no `std`: if any of them linked it, its panic handler would
//! clash with this one and the build would fail.

#![no_std]

use avm_types::prelude::*;
use avm_types::signing::{PrivateKey, SignaturePlace};
use linked_list_allocator::LockedHeap;

#[global_allocator]
static HEAP: LockedHeap = LockedHeap::empty();

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// What a hardware signer does: read, check and sign.
pub fn sign(bytes: &[u8], key: &[u8; 32]) -> Option<avm_types::Id> {
    let unsigned = avm_types::UnsignedTx::from_bytes(bytes).ok()?;
    unsigned.check(&avm_types::Network::MAINNET).is_valid().then_some(())?;
    let mut tx = avm_types::Tx::new(unsigned).ok()?;
    let place = SignaturePlace { credential: 0, signature: 0 };
    tx.sign_at(&PrivateKey::from_bytes(key).ok()?, &[place]).ok()?;
    tx.id().ok()
}

/// Reads the other chains' bytes.
pub fn is_block_or_batch(bytes: &[u8]) -> bool {
    pvm_types::Block::from_bytes(bytes).is_ok() || evm_types::TxBatch::from_bytes(bytes).is_ok()
}
