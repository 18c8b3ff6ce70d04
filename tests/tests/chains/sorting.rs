use avax_codec_tests::seeded;
use avax_types::prelude::*;
use avax_types::{ChainTypes, Tx};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::Value;

use crate::{on_each_chain, signed};

/// Shuffles every list but the one whose order is free: the owners of newly minted NFTs.
fn shuffle(value: &mut Value, picks: &mut impl Iterator<Item = Index>) {
    let is_nft_mint = value.get("groupID").is_some() && value.get("mintInput").is_some();
    for (key, member) in value.as_object_mut().into_iter().flatten() {
        let Value::Array(items) = member else {
            shuffle(member, picks);
            continue;
        };
        items.iter_mut().for_each(|item| shuffle(item, picks));
        for end in (1..items.len()).rev().filter(|_| !(is_nft_mint && key == "outputs")) {
            items.swap(end, picks.next().unwrap().index(end + 1));
        }
    }
}

/// Gives how many of the shuffled transactions were invalid before sorting.
fn shuffle_and_sort<T: ChainTypes>(picks: &[Index]) -> usize {
    let broken = signed::<T>().into_iter().filter(|(tx, vector)| {
        let mut value = vector.row["value"]["unsignedTx"].clone();
        shuffle(&mut value, &mut picks.iter().copied().cycle());
        let mut unsigned: T::UnsignedTx = codec_inspect::from_json(&value.to_string()).unwrap();
        let was_valid = unsigned.check(&vector.network()).is_valid();
        unsigned.sort();

        let report = Tx::<T>::new(unsigned.clone()).unwrap().check(&vector.network());
        assert!(report.is_valid(), "{}: {report}", vector.place);
        assert_eq!(unsigned, tx.unsigned_tx, "{}", vector.place);
        !was_valid
    });
    broken.count()
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_shuffled_transaction_sorts_back_to_the_valid_one(picks: [Index; 31]) {
        let broken: usize = on_each_chain!(shuffle_and_sort, &picks).iter().sum();
        prop_assert!(broken > 30);
    }
}
