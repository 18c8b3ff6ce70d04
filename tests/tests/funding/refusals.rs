use avax_types::funding::FundError;
use avax_types::secp256k1::SigIndices;
use avax_types::{Chain, FeeError};
use pvm_types::{BaseTx, PChain};

use crate::*;

const ONE: u64 = Avax::ONE.0;

fn pay(amount: u64) -> BaseTx {
    BaseTx::draft(FUJI, STRANGER, Avax(amount)).unwrap()
}

#[test]
fn a_shortfall_says_what_there_is_and_why_the_rest_does_not_count() {
    let utxos = utxos::<PChain>([
        plain(avax(), 19 * ONE, ours(1)),
        plain(avax(), 4 * ONE, Owners { locktime: NOW + 1, ..ours(1) }),
        stakeable(6 * ONE, NOW + 9, ours(1)),
        plain(avax(), 100, ours(1)),
        plain(avax(), 3 * ONE, STRANGER.into()),
        plain(TOKEN, 50 * ONE, ours(1)),
    ]);
    assert_eq!(
        wallet(&utxos).fund(pay(25 * ONE)).unwrap_err().to_string(),
        "it needs 25.000008198 AVAX with the fee; the wallet has 19 AVAX, and 10 AVAX more locked until \
         Unix time 1800000009, and 0.0000001 AVAX more in coins too small to pay their own fee; 3 AVAX \
         more takes other keys"
    );
    let mut draft = pay(51 * ONE);
    draft.base.outputs[0].asset_id = TOKEN;
    let message = wallet(&utxos).fund(draft).unwrap_err().to_string();
    assert_eq!(
        message,
        format!("it needs 51000000000 of asset {TOKEN}; the wallet has 50000000000")
    );
}

#[test]
fn nothing_is_guessed() {
    let utxos = coins::<PChain>([5 * ONE]);
    let error =
        |wallet: Wallet<'_, PChain>, draft: pvm_types::UnsignedTx| wallet.fund(draft).unwrap_err();
    let no_price = Wallet::new(FUJI, addresses(), &utxos, NOW);
    assert_eq!(error(no_price, pay(1).into()), FundError::Fee(FeeError::NoGasPrice));
    let capped = error(wallet(&utxos).with_max_fee(Avax(10_357)), pay(1).into());
    assert_eq!(capped, FundError::OverTheCap { fee: Avax(10_358), cap: Avax(10_357) });

    assert!(wallet(&utxos).with_max_fee(Avax(10_358)).fund(pay(1)).is_ok());
    let import = pvm_types::ImportTx::draft(FUJI, Chain::X).unwrap();
    assert_eq!(error(wallet(&utxos), import.into()), FundError::NothingToImport { given: 0 });

    let (base, validation_id) = (pay(1).base, Id::new([4; 32]));
    let disable = pvm_types::DisableL1ValidatorTx {
        base,
        validation_id,
        disable_authorization: SigIndices::default().into(),
    };
    assert!(matches!(error(wallet(&utxos), disable.clone().into()), FundError::NoAuthority { .. }));
    let strangers = STRANGER.into();
    assert!(matches!(
        error(wallet(&utxos).with_authorities([&strangers]), disable.into()),
        FundError::Unauthorized { .. }
    ));

    let FundError::Refused(findings) = error(wallet(&utxos), delegation(Avax(ONE - 1)).into())
    else {
        panic!()
    };
    assert!(findings[0].path.contains("weight"), "{findings:?}");
    assert_eq!(
        BaseTx::draft(&Network::new(avax_types::NetworkId(77)), STRANGER, Avax::ONE),
        Err(FundError::UnknownAvaxAsset)
    );
}

#[test]
fn a_utxo_given_twice_counts_once() {
    let twice = [coins::<PChain>([ONE]), coins([ONE])].concat();
    assert!(
        matches!(wallet(&twice).fund(pay(ONE)), Err(FundError::Short(short)) if short.available == ONE.into())
    );
    let differing = [coins::<PChain>([ONE]), coins([2 * ONE])].concat();
    assert_eq!(
        wallet(&differing).fund(pay(1)).unwrap_err(),
        FundError::ConflictingUtxos(twice[0].utxo_id)
    );
}

#[test]
fn an_account_that_would_overpay_is_not_burned_in_silence() {
    let mut draft =
        evm_types::ExportTx::draft(FUJI, [1; 20].into(), 0, Chain::X, STRANGER, Avax::ONE).unwrap();
    draft.inputs[0].amount = 2 * ONE;
    assert_eq!(
        wallet::<evm_types::CChain>(&[]).fund(draft).unwrap_err(),
        FundError::NoPlaceForChange(avax())
    );
}
