//! The type crates, against AvalancheGo's answers and their own promises.

mod containers;
mod extension;
mod networks;
mod overlooked;
mod preflight;
mod roles;
mod rules;
mod signing;
mod sorting;
mod spec_examples;
mod summary;
mod text_forms;
mod vectors;
mod warp;

use avax_codec_tests::vectors::{Vector, load};
use avax_types::signing::PrivateKey;
use avax_types::{ChainTypes, Codec, Id, Tx};

/// Key `number` of the vectors.
fn test_key(number: u64) -> PrivateKey {
    PrivateKey::from_bytes(Id::digest(format!("test key {number}").as_bytes()).as_bytes()).unwrap()
}

/// The really signed transactions of one chain.
fn signed<T: ChainTypes>() -> Vec<(Tx<T>, Vector)> {
    let vectors = load("signed").into_iter().filter(|vector| vector.chain() == T::CHAIN);
    vectors.map(|vector| (Tx::from_bytes(&vector.bytes).unwrap(), vector)).collect()
}

/// Calls a generic function for each chain.
macro_rules! on_each_chain {
    ($function:ident $(, $argument:expr)*) => {
        [
            $function::<avm_types::XChain>($($argument),*),
            $function::<pvm_types::PChain>($($argument),*),
            $function::<evm_types::CChain>($($argument),*),
        ]
    };
}
pub(crate) use on_each_chain;
