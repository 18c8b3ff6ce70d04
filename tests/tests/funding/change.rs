//! Who gets the change, which coins are spent at an equal fee, and the dust of an import.

use avax_types::funding::{ChangeTo, FundError};
use avax_types::rules::CUSTODY_WEAKENED;
use avax_types::{Chain, TxType};
use proptest::prelude::*;

use crate::*;

const COIN: u64 = Avax::ONE.0;
/// Unlike `STRANGER`, it is among the owners of no coin.
const PAYEE: Address = Address::new([0x66; 20]);

fn single(position: usize) -> Owners {
    addresses()[position].into()
}

fn p_wallet(utxos: &[pvm_types::Utxo]) -> Wallet<'_, pvm_types::PChain> {
    wallet(utxos)
}

fn x_wallet(utxos: &[avm_types::Utxo]) -> Wallet<'_, avm_types::XChain> {
    wallet(utxos)
}

fn payment(amount: u64) -> pvm_types::BaseTx {
    pvm_types::BaseTx::draft(FUJI, PAYEE, Avax(amount)).unwrap()
}

fn x_payment(amount: u64) -> avm_types::BaseTx {
    avm_types::BaseTx::draft(FUJI, PAYEE, Avax(amount)).unwrap()
}

fn change<T: ChainTypes>(funded: &Funded<'_, T>) -> Vec<(Owners, u64)> {
    funded.change.iter().map(|each| (each.owners.clone(), each.amount)).collect()
}

fn inputs<T: ChainTypes>(funded: &Funded<'_, T>) -> Vec<u64> {
    let mut amounts: Vec<_> = funded.tx.inputs().iter().map(|input| input.amount()).collect();
    amounts.sort();
    amounts
}

#[test]
fn change_goes_to_the_first_address_to_given_owners_or_to_the_same() {
    let utxos = utxos([plain(avax(), 10 * COIN, ours(2))]);
    for (to, owners, is_weaker) in [
        (ChangeTo::FirstAddress, single(0), true),
        (ChangeTo::Owners(ours(3)), ours(3), false),
        (ChangeTo::Same, ours(2), false),
    ] {
        let mut funded = p_wallet(&utxos).with_change_to(to).fund(payment(COIN)).unwrap();
        assert_eq!(change(&funded), [(owners, 9 * COIN - funded.fee.0)]);
        let warnings = funded.tx.review(FUJI, &funded.spent).warnings;
        assert_eq!(warnings.iter().any(|each| each.rule == CUSTODY_WEAKENED), is_weaker);
        assert_accepted(&mut funded);
    }
}

#[test]
fn a_payment_to_the_change_address_is_not_counted_as_change() {
    let utxos = coins([10 * COIN]);
    let draft = pvm_types::BaseTx::draft(FUJI, single(0), Avax::ONE).unwrap();
    let funded = p_wallet(&utxos).fund(draft).unwrap();
    assert_eq!(change(&funded), [(single(0), 9 * COIN - funded.fee.0)]);
}

#[test]
fn locked_change_is_listed_with_its_lock() {
    let utxos = utxos([stakeable(9 * COIN, NOW + 9, ours(2)), plain(avax(), COIN, single(1))]);
    let wallet = p_wallet(&utxos).with_change_to(ChangeTo::Same);
    let mut funded = wallet.fund(delegation(Avax(2 * COIN))).unwrap();
    assert_eq!(change(&funded), [(single(1), COIN - funded.fee.0), (ours(2), 7 * COIN)]);
    assert_eq!(funded.change[1].stake_locktime, Some(NOW + 9));
    assert_accepted(&mut funded);
}

#[test]
fn an_import_gives_each_set_of_owners_its_own_back() {
    let waiting = utxos([plain(avax(), 5 * COIN, ours(2)), plain(avax(), 3 * COIN, single(1))]);
    let wallet = p_wallet(&[]).with_imported(&waiting).with_change_to(ChangeTo::Same);
    let mut funded = wallet.fund(pvm_types::ImportTx::draft(FUJI, Chain::X).unwrap()).unwrap();
    assert_eq!(change(&funded), [(single(1), 3 * COIN - funded.fee.0), (ours(2), 5 * COIN)]);
    assert_eq!(funded.fee.0, funded.tx.unsigned_tx.fee(FUJI, Some(PRICE)).unwrap());
    assert_accepted(&mut funded);
}

#[test]
fn what_a_draft_pays_back_to_its_inputs_owners_lessens_their_change() {
    let utxos: Vec<pvm_types::Utxo> =
        utxos([plain(avax(), 10 * COIN, ours(2)), plain(avax(), 5 * COIN, single(1))]);
    let mut draft = payment(2 * COIN);
    draft.base.inputs.push(utxos[0].spend(&addresses(), NOW).unwrap());
    let back = pvm_types::TransferableOutput::avax(FUJI, ours(2), Avax(10 * COIN)).unwrap();
    draft.base.outputs.push(back);
    let funded = p_wallet(&utxos).with_change_to(ChangeTo::Same).fund(draft).unwrap();
    assert_eq!(change(&funded), [(single(1), 3 * COIN - funded.fee.0)]);
}

proptest! {
    #![proptest_config(avax_codec_tests::seeded(64))]

    #[test]
    fn with_the_same_owners_nobody_gains_but_the_payee(
        coins in prop::collection::vec((COIN / 100..5 * COIN, 0..5usize), 1..8),
        percent in 1..95u64,
    ) {
        let owners = [single(0), single(1), ours(1), ours(2), ours(3)];
        let total: u64 = coins.iter().map(|(amount, _)| amount).sum();
        let utxos = utxos(coins.iter().map(|&(amount, at)| plain(avax(), amount, owners[at].clone())));
        let wallet = p_wallet(&utxos).with_change_to(ChangeTo::Same);
        let funded = wallet.fund(payment(total / 100 * percent)).unwrap();
        let review = funded.tx.review(FUJI, &funded.spent);
        prop_assert_eq!(review.net.iter().filter(|net| net.amount() > 0).count(), 1);
        prop_assert_eq!(review.warnings, []);
    }
}

#[test]
fn at_an_equal_fee_coins_of_one_key_go_before_shared_ones() {
    for count in [2, 20] {
        let own = (0..count).map(|_| plain(avax(), COIN, single(0)));
        let utxos = utxos([plain(avax(), 5000 * COIN, ours(2))].into_iter().chain(own));
        let funded = x_wallet(&utxos).fund(x_payment(COIN + COIN / 2)).unwrap();
        assert_eq!(inputs(&funded), [COIN, COIN]);
    }

    // On the P-Chain, one of two weighs as much as one key, and a second input costs more.
    let utxos = utxos([plain(avax(), 2 * COIN, ours(1)), plain(avax(), 3 * COIN, single(0))]);
    assert_eq!(inputs(&p_wallet(&utxos).fund(payment(COIN)).unwrap()), [3 * COIN]);
    let halves = [plain(avax(), COIN, single(0)), plain(avax(), COIN, single(0))];
    let utxos = crate::utxos(halves.into_iter().chain([plain(avax(), 9 * COIN, ours(1))]));
    assert_eq!(inputs(&p_wallet(&utxos).fund(payment(COIN + 1)).unwrap()), [9 * COIN]);
}

#[test]
fn no_more_shared_coins_are_spent_than_are_needed() {
    let own = (0..15).map(|_| plain(avax(), COIN, single(0)));
    let utxos = utxos((0..3).map(|_| plain(avax(), 10 * COIN, ours(2))).chain(own));
    let funded = x_wallet(&utxos).fund(x_payment(19 * COIN)).unwrap();
    assert_eq!(inputs(&funded).iter().filter(|amount| **amount == 10 * COIN).count(), 1);
}

#[test]
fn a_shared_coin_is_spent_if_the_others_leave_no_room_for_the_fee() {
    let tokens = (0..400).map(|_| plain(TOKEN, 1, single(0)));
    let fees = (0..100).map(|_| plain(avax(), 10_000, single(0)));
    let utxos = utxos(tokens.chain(fees).chain([plain(TOKEN, 400, ours(2))]));
    let mut draft = x_payment(1);
    draft.base.outputs =
        [avm_types::TransferableOutput::transfer(TOKEN, 350, STRANGER.into()).unwrap()].into();
    assert_eq!(x_wallet(&utxos).fund(draft).unwrap().tx.inputs().len(), 101);
}

#[test]
fn an_import_leaves_out_dust_only_if_it_would_otherwise_fail() {
    let draft = || pvm_types::ImportTx::draft(FUJI, Chain::X).unwrap();
    let import = |amount| {
        let waiting = coins([amount].into_iter().chain([1; 10]));
        let funded = p_wallet(&[]).with_imported(&waiting).fund(draft());
        funded.map(|mut funded| {
            assert_accepted(&mut funded);
            (funded.tx.credentials.len(), funded.dust_left, funded.left_to_import)
        })
    };
    assert_eq!(import(COIN), Ok((11, 0, 0)));
    assert_eq!(import(20_000), Ok((1, 10, 0)));
    assert!(matches!(import(1), Err(FundError::Short(_))));

    let waiting = coins([400_000].into_iter().chain([1; 20]));
    let wallet = wallet::<evm_types::CChain>(&[])
        .with_imported(&waiting)
        .with_gas_price(GasPrice(25_000_000_000));
    let draft = evm_types::ImportTx::draft(FUJI, Chain::X, [7; 20].into()).unwrap();
    assert_eq!(wallet.fund(draft).unwrap().dust_left, 20);
}
