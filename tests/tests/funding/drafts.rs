//! The common drafts of each chain, and what funding makes of them.

use avax_codec_tests::vectors::load;
use avax_types::prelude::*;
use avax_types::secp256k1::SigIndices;
use avax_types::signing::Signer;
use avax_types::{Avax, Chain, GasPrice, Id};

use crate::*;

const ONE: u64 = Avax::ONE.0;

fn amounts<T: ChainTypes>(outputs: &[avax_types::TransferableOutput<T>]) -> Vec<u64> {
    let mut amounts: Vec<_> = outputs.iter().map(|output| output.amount()).collect();
    amounts.sort_unstable();
    amounts
}

#[test]
fn a_transfer_takes_the_smallest_coin_that_will_do_and_returns_the_rest() {
    let utxos = coins([ONE / 2, 9 * ONE, 2 * ONE, ONE / 2, 5 * ONE]);
    let mut funded =
        wallet(&utxos).fund(avm_types::BaseTx::draft(FUJI, STRANGER, Avax::ONE).unwrap()).unwrap();
    let tx: &avm_types::Tx = &funded.tx;
    assert_eq!((funded.fee, tx.inputs()[0].amount()), (Avax(1_000_000), 2 * ONE));
    assert_eq!(amounts(tx.outputs()), [ONE - 1_000_000, ONE]);
    assert_accepted(&mut funded);
}

#[test]
fn a_remainder_is_burned_only_if_change_would_cost_more() {
    // The gas of one input and one output, and then 1,080 for change, at a price of 2.
    let (fee, change) = (2 * 4099, 2 * 1080);
    for (over, burned, outputs) in
        [(0, fee, 1), (change, fee + change, 1), (change + 1, fee + change, 2)]
    {
        let utxos = coins::<pvm_types::PChain>([ONE + fee + over]);
        let mut funded = wallet(&utxos)
            .fund(pvm_types::BaseTx::draft(FUJI, STRANGER, Avax::ONE).unwrap())
            .unwrap();
        assert_eq!((funded.fee.0, funded.tx.outputs().len()), (burned, outputs));
        assert_accepted(&mut funded);
    }
}

#[test]
fn funds_cross_between_all_three_chains() {
    let (me, account) = (addresses()[0], keys()[0].eth_address().unwrap());
    let x_utxos = coins::<avm_types::XChain>([5 * ONE]);
    let mut export = wallet(&x_utxos)
        .fund(avm_types::ExportTx::draft(FUJI, Chain::C, me, Avax(3 * ONE)).unwrap())
        .unwrap();
    assert_accepted(&mut export);

    let price = GasPrice(25_000_000_000);
    let shared = [evm_types::Utxo::from_bytes(
        &export.tx.created().unwrap().exported[0].to_bytes().unwrap(),
    )
    .unwrap()];
    let on_c = Wallet::new(FUJI, [me], [], NOW).with_imported(&shared).with_gas_price(price);
    let mut import =
        on_c.fund(evm_types::ImportTx::draft(FUJI, Chain::X, account).unwrap()).unwrap();
    // 10,000 gas, 230 bytes and one signature.
    assert_eq!(
        (import.fee.0, import.tx.unsigned_tx.parts().credits[0].amount),
        (25 * 11_230, 3 * ONE - 25 * 11_230)
    );
    assert_accepted(&mut import);

    let mut export = on_c
        .fund(evm_types::ExportTx::draft(FUJI, account, 7, Chain::P, me, Avax(2 * ONE)).unwrap())
        .unwrap();
    assert_eq!(export.tx.unsigned_tx.parts().debits[0].amount, 2 * ONE + 25 * 11_230);
    assert_accepted(&mut export);

    let shared = utxos([
        plain(avax(), 2 * ONE, ours(2)),
        plain(TOKEN, 7, ours(1)),
        plain(TOKEN, 9, STRANGER.into()),
    ]);
    let on_p = wallet::<pvm_types::PChain>(&[]).with_imported(&shared).with_change(STRANGER);
    let mut import = on_p.fund(pvm_types::ImportTx::draft(FUJI, Chain::X).unwrap()).unwrap();
    assert_eq!(amounts(import.tx.outputs()), [7, 2 * ONE - import.fee.0]);
    assert!(import.tx.outputs().iter().all(|output| output.owners() == Some(&STRANGER.into())));
    assert_accepted(&mut import);
}

#[test]
fn a_stake_takes_locked_funds_first_and_they_keep_their_locks() {
    let (early, late) = (NOW + 10, NOW + 20);
    let utxos = utxos::<pvm_types::PChain>([
        plain(avax(), 50 * ONE, ours(1)),
        stakeable(2 * ONE, early, ours(2)),
        stakeable(3 * ONE, late, ours(1)),
        stakeable(ONE, early, ours(2)),
    ]);
    let locks = |outputs: &[pvm_types::TransferableOutput]| {
        let mut locks: Vec<_> =
            outputs.iter().map(|each| (each.output.stake_locktime(), each.amount())).collect();
        locks.sort_unstable();
        locks
    };
    let mut funded = wallet(&utxos).fund(delegation(Avax(10 * ONE))).unwrap();
    let staked = locks(funded.tx.unsigned_tx.parts().stake);
    assert_eq!(staked, [(None, 4 * ONE), (Some(early), 3 * ONE), (Some(late), 3 * ONE)]);
    assert_accepted(&mut funded);

    let mut funded = wallet(&utxos).fund(delegation(Avax(ONE * 5 / 2))).unwrap();
    assert_eq!(locks(funded.tx.unsigned_tx.parts().stake), [(Some(late), ONE * 5 / 2)]);
    assert_eq!(
        locks(funded.tx.outputs()),
        [(None, 50 * ONE - funded.fee.0), (Some(late), ONE / 2)]
    );
    assert_accepted(&mut funded);
}

#[test]
fn a_validator_is_drafted_with_its_key() {
    let signed =
        load("signed").into_iter().filter_map(|each| pvm_types::Tx::from_bytes(&each.bytes).ok());
    let key = signed.into_iter().find_map(|tx| match tx.unsigned_tx {
        pvm_types::UnsignedTx::AddAutoRenewedValidator(tx) => Some(tx.signer),
        _ => None,
    });
    let Some(pvm_types::ValidatorSigner::ProofOfPossession(key)) = key else { panic!("no key") };
    let validator = delegation(Avax(2 * ONE)).validator;
    let draft =
        pvm_types::AddPermissionlessValidatorTx::draft(FUJI, validator, key, ours(2), 20_000);
    let utxos = coins([ONE, ONE, ONE]);
    assert_accepted(&mut wallet::<pvm_types::PChain>(&utxos).fund(draft.unwrap()).unwrap());
}

#[test]
fn an_authorization_is_filled_and_a_balance_is_paid() {
    let (utxos, authority) = (coins::<pvm_types::PChain>([ONE]), ours(2));
    let base = pvm_types::Base::draft(FUJI).unwrap();
    let (validation_id, disable_authorization) = (Id::new([4; 32]), SigIndices::default().into());
    let draft = pvm_types::DisableL1ValidatorTx {
        base: base.clone(),
        validation_id,
        disable_authorization,
    };
    let mut funded = wallet(&utxos).with_authorities([&authority]).fund(draft).unwrap();
    assert_eq!(funded.tx.credentials[1].signatures().len(), 2);
    assert_accepted(&mut funded);

    let draft = pvm_types::IncreaseL1ValidatorBalanceTx { base, validation_id, balance: ONE / 2 };
    let mut funded = wallet(&utxos).fund(draft).unwrap();
    assert_eq!(amounts(funded.tx.outputs()), [ONE / 2 - funded.fee.0]);
    assert_accepted(&mut funded);
}

#[test]
fn amounts_of_avax_are_read_exactly() {
    for (text, units) in [
        ("1", ONE),
        ("0.1", ONE / 10),
        (".5 AVAX", ONE / 2),
        ("1.0000000010", ONE + 1),
        ("18446744073.709551615", u64::MAX),
    ] {
        assert_eq!(text.parse(), Ok(Avax(units)));
        assert_eq!(Avax(units).to_string().parse(), Ok(Avax(units)));
    }
    for text in
        ["", ".", "1,5", "1e3", "-1", "+1", "1.2.3", " 1", "0.0000000001", "18446744073.709551616"]
    {
        assert!(text.parse::<Avax>().is_err(), "{text}");
    }
}
