//! The sentence.

use avax_types::NodeId;

use crate::*;

#[test]
fn a_payment_leaves_out_change_only_if_the_utxos_show_it() {
    let utxos = utxos(&[coins(10 * COIN, ANN)]);
    let made = [coins(COIN + COIN / 2, BOB), coins(8 * COIN + COIN / 2 - FEE, ANN)];
    let tx = pvm_types::BaseTx { base: base(&utxos, &made) };
    let [ann, bob] = [ANN, BOB].map(|each| shown(Chain::P, each));
    assert_eq!(
        review(&tx, &utxos).headline,
        format!("Sends 1.5 AVAX to {bob}, for a fee of 0.001 AVAX.")
    );
    assert_eq!(
        review(&tx, &[]).headline,
        format!(
            "Sends 1.5 AVAX to {bob} and 8.499 AVAX to {ann} (any change included), for a fee of \
             0.001 AVAX."
        )
    );
}

#[test]
fn a_burn_is_not_called_a_fee() {
    let bob = shown(Chain::P, BOB);
    assert_eq!(
        transfer(&[coins(5000 * COIN, ANN)], &[coins(2 * COIN, BOB)]).headline,
        format!("Sends 2 AVAX to {bob}, and burns 4998 AVAX, more than any ordinary fee.")
    );
    assert_eq!(
        transfer(&[coins(COIN, ANN), tokens(7000, ANN)], &[coins(COIN - FEE, ANN)]).headline,
        format!(
            "Sends 0.999 AVAX back to its owners, and burns 7,000 units of asset {TOKEN}, for a fee \
             of 0.001 AVAX."
        )
    );
    assert_eq!(
        transfer(&[], &[coins(COIN, BOB)]).headline,
        format!("Sends 1 AVAX to {bob}, but its inputs do not cover that.")
    );
}

#[test]
fn many_payees_are_counted() {
    let made: Vec<_> = (10..50).map(|byte| coins(COIN, Address::new([byte; 20]))).collect();
    assert_eq!(
        transfer(&[coins(40 * COIN + FEE, ANN)], &made).headline,
        "Sends 40 AVAX to 40 parties, for a fee of 0.001 AVAX."
    );
}

#[test]
fn a_delegation_names_whoever_else_gets_the_stake_or_the_rewards() {
    let opening = format!("Delegates 25 AVAX to {} until 2027-03-01", NodeId::new([7; 20]));
    let (tx, utxos) = delegation(ANN, ANN);
    assert_eq!(review(&tx, &utxos).headline, format!("{opening}, for a fee of 0.001 AVAX."));

    let (tx, utxos) = delegation(STRANGER, BOB);
    let [stranger, bob] = [STRANGER, BOB].map(|each| shown(Chain::P, each));
    assert_eq!(
        review(&tx, &utxos).headline,
        format!(
            "{opening}, with the rewards to {bob}, and afterwards pays the stake of 25 AVAX to \
             {stranger}, for a fee of 0.001 AVAX."
        )
    );
}

#[test]
fn a_stranger_who_joins_with_a_speck_is_still_named_for_the_rewards() {
    let (mut tx, _) = delegation(ANN, STRANGER);
    let utxos = utxos(&[coins(30 * COIN, ANN), coins(1, STRANGER)]);
    tx.base.inputs.push(utxos[1].spend(&[STRANGER], NOW).unwrap());
    let headline = review(&tx, &utxos).headline;
    assert!(headline.contains(&format!("rewards to {}", shown(Chain::P, STRANGER))), "{headline}");
}

#[test]
fn exports_and_imports_name_the_other_chain_in_the_networks_coin_and_letters() {
    let mut fork = Network::MAINNET;
    (fork.coin, fork.letters) = ("DIONE".parse().unwrap(), "AOD".parse().unwrap());
    let held = utxos(&[coins(2 * COIN + FEE, ANN)]);
    let export = pvm_types::ExportTx {
        base: base(&held, &[]),
        destination_chain: NETWORK.x_chain_id.unwrap(),
        exported_outputs: outputs(&[coins(2 * COIN, BOB)]),
    };
    assert_eq!(
        export.review(&fork, &Spent::new(&held)).headline,
        format!(
            "Exports 2 DIONE to A{} on the X-Chain, for a fee of 0.001 DIONE.",
            &shown(Chain::X, BOB)[1..]
        )
    );

    let held = utxos(&[coins(2 * COIN + FEE, ANN)]);
    assert_eq!(
        review(&c_import(&held, [0xab; 20]), &held).headline,
        format!(
            "Imports 2.001 AVAX from the X-Chain, and sends 2 AVAX to account 0x{}, for a fee of \
             0.001 AVAX.",
            "ab".repeat(20)
        )
    );
}

#[test]
fn a_top_up_is_not_a_fee() {
    let utxos = utxos(&[coins(3 * COIN + FEE, ANN)]);
    let (base, balance) = (base(&utxos, &[]), 3 * COIN);
    let tx = pvm_types::IncreaseL1ValidatorBalanceTx { base, validation_id: TOKEN, balance };
    assert_eq!(
        review(&tx, &utxos).headline,
        format!("Adds 3 AVAX to the balance of L1 validator {TOKEN}, for a fee of 0.001 AVAX.")
    );
}

#[test]
fn an_assets_name_cannot_break_out_of_its_quotes() {
    let utxos = utxos(&[coins(10 * FEE, ANN)]);
    let outputs = vec![coins(1000, BOB).1.decode().unwrap()];
    let tx = avm_types::CreateAssetTx {
        base: base(&utxos, &[]),
        name: "a\".\n\u{1b}\u{202e}".into(),
        symbol: "A".into(),
        denomination: 0,
        initial_states: vec![avm_types::InitialState { fx_index: 0, outputs }],
    };
    assert_eq!(
        review(&tx, &utxos).headline,
        format!(
            r#"Creates the asset "a\".\n\u{{1b}}\u{{202e}}" ("A"), and mints 1,000 units of the new asset for {}, for a fee of 0.01 AVAX."#,
            shown(Chain::X, BOB)
        )
    );
}

#[test]
fn a_payees_threshold_and_locks_show() {
    let locked = Owners { locktime: NOW, ..owners(2, &[BOB, CAT]) };
    let [bob, cat] = [BOB, CAT].map(|each| shown(Chain::P, each));
    assert_eq!(
        transfer(&[coins(COIN, ANN)], &[stakeable(COIN, u64::MAX, locked)]).headline,
        format!(
            "Sends 1 AVAX to 2-of-{bob},{cat} (locked until 2027-01-15) (only for staking until \
             Unix time {}), with no fee.",
            u64::MAX
        )
    );
}

proptest::proptest! {
    #![proptest_config(avax_codec_tests::seeded(2000))]

    #[test]
    fn an_amount_is_written_exactly_with_no_trailing_zero(digits: u64, drop in 0..20u32, zeros in 0..10u32) {
        let units = digits / 10u64.pow(drop) / 10u64.pow(zeros) * 10u64.pow(zeros);
        let exact = format!("{}.{:09}", units / COIN, units % COIN);
        let expected = format!("{} AVAX", exact.trim_end_matches('0').trim_end_matches('.'));
        proptest::prop_assert_eq!(Avax(units).to_string(), expected);
    }
}
