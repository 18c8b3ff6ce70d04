//! Who gains and who loses, and all that is at stake.

use avax_types::review::{Asset, Party};

use crate::*;

fn party(owners: impl Into<Owners>) -> Party {
    Party::Owners { owners: owners.into(), stake_locktime: None }
}

/// Each row's party, gain and change.
fn rows(review: &Review) -> Vec<(Party, i128, u128)> {
    review.net.iter().map(|net| (net.party.clone(), net.amount(), net.change())).collect()
}

#[test]
fn the_payer_loses_the_payment_and_the_fee() {
    let made = [coins(1_500_000_000, BOB), coins(8_499_000_000, ANN)];
    let review = transfer(&[coins(4 * COIN, ANN), coins(6 * COIN, ANN)], &made);
    assert_eq!(
        rows(&review),
        [(party(ANN), -1_501_000_000, 8_499_000_000), (party(BOB), 1_500_000_000, 0)]
    );
    let at_stake: Vec<_> =
        review.at_stake.iter().map(|it| (it.asset_id, it.total, it.burned)).collect();
    assert_eq!(at_stake, [(avax(), 10_000_000_000, Some(1_000_000))]);
    assert_eq!(review.coin_burned(NETWORK), Some(1_000_000));
}

#[test]
fn any_difference_in_owners_or_locks_makes_another_party() {
    let made = [
        coins(1, Owners { locktime: 1, ..two_of_three() }),
        coins(1, owners(3, &[ANN, BOB, CAT])),
        coins(1, owners(2, &[ANN, BOB])),
        stakeable(1, NOW, two_of_three()),
    ];
    let review = transfer(&[coins(4, two_of_three())], &made);
    let amounts: Vec<_> = rows(&review).into_iter().map(|row| (row.1, row.2)).collect();
    assert_eq!(amounts, [(-4, 0), (1, 0), (1, 0), (1, 0), (1, 0)]);
}

#[test]
fn a_utxo_that_is_missing_or_differs_leaves_its_owners_unknown_and_the_total_whole() {
    let held = [coins(5, ANN), coins(7, ANN), coins(9, ANN)];
    let tx = pvm_types::BaseTx { base: base(&utxos(&held), &[coins(21, ANN)]) };
    let review = review(&tx, &utxos(&[coins(5, ANN), coins(1, ANN)]));
    assert_eq!(rows(&review), [(party(ANN), 16, 5), (Party::Unknown, -16, 0)]);
    assert_eq!(review.at_stake[0].total, 21);
}

#[test]
fn what_is_staked_exported_or_imported_is_kept_apart_from_change() {
    let (tx, held) = delegation(ANN, ANN);
    let [net] = &review(&tx, &held).net[..] else { panic!() };
    assert_eq!(
        (net.staked, net.change(), net.amount()),
        (25_000_000_000, 4_999_000_000, -1_000_000)
    );

    let held = utxos(&[coins(5, ANN)]);
    let mut import = pvm_types::ImportTx::draft(NETWORK, Chain::C).unwrap();
    (import.imported_inputs, import.base) = (base(&held, &[]).inputs, base(&[], &[coins(4, ANN)]));
    let review = import.review(NETWORK, &Spent::new([]).with_imported(&held));
    let [net] = &review.net[..] else { panic!() };
    assert_eq!((net.imported, net.received, net.change()), (5, 4, 0));
    assert_eq!(review.source.unwrap().chain, Some(Chain::C));

    let account = [4; 20].into();
    let mut export =
        evm_types::ExportTx::draft(NETWORK, account, 0, Chain::P, BOB, Avax(8)).unwrap();
    export.inputs[0].amount = 9;
    let review = crate::review(&export, &[]);
    assert_eq!(rows(&review), [(Party::Account(account), -9, 0), (party(BOB), 8, 0)]);
    assert_eq!((review.net[1].exported, review.at_stake[0].total), (8, 9));
    assert_eq!(review.destination.unwrap().chain, Some(Chain::P));
}

#[test]
fn sums_beyond_64_bits_are_exact() {
    let review = transfer(&[coins(u64::MAX, ANN), coins(u64::MAX, ANN)], &[coins(1, BOB)]);
    let total = 2 * u128::from(u64::MAX);
    assert_eq!(
        (review.net[0].asset, review.net[0].amount()),
        (Asset::Id(avax()), -2 * i128::from(u64::MAX))
    );
    assert_eq!((review.at_stake[0].total, review.at_stake[0].burned), (total, Some(total - 1)));
    assert_eq!(places(&review.warnings), ["overpaid"]);
}
