//! Wallets with more coins than a transaction can take.

use avax_types::Chain;
use avax_types::funding::FundError;
use avax_types::prelude::*;

use crate::*;

#[test]
fn the_mix_that_just_fits_is_found_and_one_unit_more_is_refused() {
    // With its credential, an input is 161 bytes with one signature and 299 with three. The small
    // coins bring more for each byte, but taking all that fit leaves room unused.
    let (small, large) = (1_000_000, 1_850_000);
    let outputs = (0..1000).map(|index| match index % 2 {
        0 => plain(avax(), small, ours(1)),
        _ => plain(avax(), large, ours(3)),
    });
    let utxos = utxos::<avm_types::XChain>(outputs);
    let room = 65_536 - 138;
    let most = (0..=room / 299)
        .map(|count| count * large + (room - count * 299) / 161 * small)
        .max()
        .unwrap();
    assert!(most > room / 161 * small);

    let fund = |amount| {
        wallet(&utxos).fund(avm_types::BaseTx::draft(FUJI, STRANGER, Avax(amount)).unwrap())
    };
    assert_accepted(&mut fund(most - 1_000_000).unwrap());
    assert_eq!(fund(most - 999_999).unwrap_err(), FundError::TooLarge);
}

#[test]
fn an_import_takes_the_largest_that_fit_and_counts_the_rest() {
    let shared = coins::<pvm_types::PChain>((1..=500).map(|index| index * 1_000_000));
    let draft = pvm_types::ImportTx::draft(FUJI, Chain::X).unwrap();
    let mut funded = wallet(&[]).with_imported(&shared).fund(draft).unwrap();
    let taken = funded.tx.unsigned_tx.parts().imported_inputs;
    // Each is 2,961 gas of the million, beside 1,174 for the rest.
    assert_eq!((taken.len(), funded.left_to_import), (337, 163));
    assert!(taken.iter().all(|input| input.amount() > 163_000_000));
    assert_accepted(&mut funded);
}

#[test]
fn locked_dust_is_left_out_of_a_stake_that_it_would_make_too_large() {
    let dust = (0..600).map(|_| stakeable(1_000_000, NOW + 5, ours(1)));
    let utxos = utxos::<pvm_types::PChain>(dust.chain([plain(avax(), 5 * Avax::ONE.0, ours(1))]));
    let mut funded = wallet(&utxos).fund(delegation(Avax::ONE)).unwrap();
    assert!((300..340).contains(&funded.tx.inputs().len()));
    assert_accepted(&mut funded);
}

#[test]
fn a_utxo_whose_owners_are_malformed_is_passed_over() {
    let mut twice = ours(1);
    twice.addresses = [addresses()[0]; 2].into();
    let utxos = utxos::<pvm_types::PChain>([
        plain(avax(), 2 * Avax::ONE.0, twice),
        plain(avax(), 3 * Avax::ONE.0, ours(2)),
    ]);
    let draft = pvm_types::BaseTx::draft(FUJI, STRANGER, Avax::ONE).unwrap();
    let mut funded = wallet(&utxos).fund(draft).unwrap();
    assert_eq!(funded.tx.inputs()[0].utxo_id, utxos[1].utxo_id);
    assert_accepted(&mut funded);
}
