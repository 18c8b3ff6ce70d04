//! Adds an output type to the X-Chain, and carries it through a signed transaction.

use avm_types::funding::Wallet;
use avm_types::prelude::*;
use avm_types::rules::{Checker, Rule};
use avm_types::secp256k1::{Owners, TransferOutput};
use avm_types::signing::{PrivateKey, Signer};
use avm_types::{Id, Network, UtxoId, hint};
use shop::{Base, BaseTx, TransferableOutput, Tx, Utxo};

/// An amount that can be spent only at one shop.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
#[role(rules = names_a_shop)]
struct Voucher {
    #[codec(hint = hint::AMOUNT)]
    amount: u64,
    shop: String,
    #[codec(flatten)]
    owners: Owners,
}

fn names_a_shop(voucher: &Voucher, checker: &mut Checker<'_>) {
    let rule = Rule::new("no-shop");
    checker.require(!voucher.shop.is_empty(), rule, "shop", "a voucher must name its shop");
}

avm_types::extend! { mod shop { outputs: Voucher } }

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (network, now) = (Network::FUJI, std::time::UNIX_EPOCH.elapsed()?.as_secs());
    let asset_id = network.required_avax_asset_id()?;
    let key = PrivateKey::from_bytes(&[7; 32])?;
    let owners = Owners::single(key.address());
    let funds = TransferOutput { amount: 2_000_000, owners: owners.clone() };
    let utxo_id = UtxoId { tx_id: Id::new([2; 32]), output_index: 0 };
    let utxo = Utxo { utxo_id, asset_id, output: funds.into() };

    let voucher = Voucher { amount: 1_000_000, shop: "bakery".into(), owners };
    let outputs = [TransferableOutput { asset_id, output: voucher.clone().into() }].into();
    let draft = BaseTx { base: Base { outputs, ..Base::draft(&network)? } };
    let mut funded = Wallet::new(&network, [key.address()], [&utxo], now).fund(draft)?;
    funded.sign(&key)?;

    let wire = funded.signed_bytes()?;
    let received = Tx::from_bytes(&wire)?;
    let report = received.preflight(&network, &funded.spent, now, None);
    assert!(report.is_valid() && report.warnings.is_empty());
    assert_eq!(received.created()?.produced[0].output, voucher.into());
    println!("transaction {}\n{}\n", received.id()?, codec_inspect::to_json(&received)?);

    println!("The standard chain refuses it: {}", avm_types::Tx::from_bytes(&wire).unwrap_err());
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
