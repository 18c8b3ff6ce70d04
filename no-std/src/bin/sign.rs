//! What a hardware signer does: reads an X-Chain transaction, checks it, shows its review and signs it.

#![no_std]
#![no_main]

use avm_types::prelude::*;
use avm_types::review::Review;
use avm_types::signing::{PrivateKey, SignaturePlace, Spent};
use avm_types::{Network, Utxo};

avax_codec_no_std::keep!(sign);

/// The request is a key, the length of a transaction, that transaction, and the UTXOs that it spends.
fn sign(request: &[u8]) -> Option<avm_types::Id> {
    let (key, rest) = request.split_first_chunk::<32>()?;
    let (length, rest) = rest.split_first_chunk()?;
    let (bytes, utxos) = rest.split_at_checked(u16::from_be_bytes(*length).into())?;
    let unsigned = avm_types::UnsignedTx::from_bytes(bytes).ok()?;
    let utxos = avm_types::List::<Utxo>::from_bytes(utxos).ok()?;
    unsigned.check(&Network::MAINNET).is_valid().then_some(())?;
    is_approved(&unsigned.review(&Network::MAINNET, &Spent::new(&utxos))).then_some(())?;

    let mut tx = avm_types::Tx::new(unsigned).ok()?;
    let place = SignaturePlace { credential: 0, signature: 0 };
    tx.sign_at(&PrivateKey::from_bytes(key).ok()?, &[place]).ok()?;
    tx.id().ok()
}

/// A device would show the review on its screen, and wait for a button.
fn is_approved(review: &Review) -> bool {
    core::hint::black_box(review).warnings.is_empty()
}
