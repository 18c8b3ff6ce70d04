//! What holds of the review of every transaction among the vectors, damaged ones included.

use std::collections::BTreeMap;

use avax_codec_tests::vectors::all;
use avax_types::review::Asset;
use avax_types::{Codec, Tx};

use crate::*;

fn assert_sound<T: ChainTypes>(tx: &Tx<T>, network: &Network, place: &str) {
    let review = tx.review(network, &Spent::new([]));
    let headline = &review.headline;
    assert!(headline.starts_with(|first: char| first.is_ascii_uppercase()), "{place}: {headline}");
    assert!(headline.ends_with('.') && !headline.contains(char::is_control), "{place}: {headline}");
    assert!(!headline.starts_with("Issues"), "{place}: a standard type declares its action");

    // What the parties lose together is what is burned or deposited.
    let mut lost = BTreeMap::<Asset, i128>::new();
    for net in &review.net {
        *lost.entry(net.asset).or_default() += i128::try_from(net.minted).unwrap() - net.amount();
    }
    for (asset_id, burned) in tx.unsigned_tx.burned(network) {
        let Ok(burned) = burned else { continue };
        let asset = Asset::Id(asset_id);
        let deposit = if asset.is_coin(network) { review.deposit } else { 0 };
        let lost = lost.get(&asset).copied().unwrap_or(0);
        assert_eq!(lost.try_into(), Ok(u128::from(burned) + deposit), "{place}");
        let at_stake = review.at_stake.iter().find(|each| each.asset_id == asset_id).unwrap();
        assert_eq!(at_stake.burned, Some(burned.into()), "{place}");
    }
}

fn review_all<T: ChainTypes>() -> usize {
    let mut vectors = all();
    vectors.retain(|vector| vector.kind() == "tx" && vector.chain() == T::CHAIN);
    let decoded =
        vectors.iter().filter_map(|each| Some((each, Tx::<T>::from_bytes(&each.bytes).ok()?)));
    decoded.map(|(each, tx)| assert_sound(&tx, &each.network(), &each.place)).count()
}

#[test]
fn every_vector_has_one_sentence_and_sums_that_agree() {
    assert!(review_all::<avm_types::XChain>() > 50);
    assert!(review_all::<pvm_types::PChain>() > 100);
    assert!(review_all::<evm_types::CChain>() > 10);
}

#[test]
fn so_has_a_transaction_with_any_eight_bytes_at_their_largest() {
    fn saturate<T: ChainTypes>(bytes: &[u8], place: &str) -> usize {
        let damaged = (0..bytes.len() - 8).filter_map(|at| {
            let mut bytes = bytes.to_vec();
            bytes[at..at + 8].fill(0xff);
            Tx::<T>::from_bytes(&bytes).ok()
        });
        damaged.map(|tx| assert_sound(&tx, NETWORK, place)).count()
    }
    let mut seen = std::collections::HashSet::new();
    for vector in avax_codec_tests::vectors::load("signed") {
        // One of each type is enough.
        if seen.insert((vector.chain(), vector.bytes[..6].to_vec())) {
            let count = match vector.chain() {
                Chain::X => saturate::<avm_types::XChain>(&vector.bytes, &vector.place),
                Chain::P => saturate::<pvm_types::PChain>(&vector.bytes, &vector.place),
                Chain::C => saturate::<evm_types::CChain>(&vector.bytes, &vector.place),
            };
            assert!(count > 0, "{}", vector.place);
        }
    }
}
