//! What a hardware signer does: reads an X-Chain transaction, checks it and signs it.

#![no_std]
#![no_main]

use avm_types::prelude::*;
use avm_types::signing::{PrivateKey, SignaturePlace};

avax_codec_no_std::keep!(sign);

fn sign(key_and_bytes: &[u8]) -> Option<avm_types::Id> {
    let (key, bytes) = key_and_bytes.split_first_chunk::<32>()?;
    let unsigned = avm_types::UnsignedTx::from_bytes(bytes).ok()?;
    unsigned.check(&avm_types::Network::MAINNET).is_valid().then_some(())?;
    let mut tx = avm_types::Tx::new(unsigned).ok()?;
    let place = SignaturePlace { credential: 0, signature: 0 };
    tx.sign_at(&PrivateKey::from_bytes(key).ok()?, &[place]).ok()?;
    tx.id().ok()
}
