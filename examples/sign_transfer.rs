//! Funds and signs a transfer, and prints the string that `avm.issueTx` takes.

use avm_types::funding::Wallet;
use avm_types::secp256k1::TransferOutput;
use avm_types::signing::{PrivateKey, Signer};
use avm_types::{Address, Avax, BaseTx, Id, Network, Utxo, UtxoId, text};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (network, now) = (Network::FUJI, std::time::UNIX_EPOCH.elapsed()?.as_secs());
    // Everybody knows this key, so never send real funds to it.
    let key: PrivateKey = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN".parse()?;
    let friend: Address = "X-fuji12yp9cc0melq83a5nxnurf0nd6fk4t224unmnwx".parse()?;

    // A wallet would read these from `avm.getUTXOs` with `Utxo::from_bytes`.
    let asset_id = network.required_avax_asset_id()?;
    let utxos = [9, 3].map(|byte| Utxo {
        utxo_id: UtxoId { tx_id: Id::new([byte; 32]), output_index: 0 },
        asset_id,
        output: TransferOutput { amount: Avax::ONE.0, owners: key.address().into() }.into(),
    });

    let wallet = Wallet::new(&network, [key.address()], &utxos, now);
    let mut funded = wallet.fund(BaseTx::draft(&network, friend, "1.5".parse()?)?)?;
    funded.sign(&key)?;
    println!("{}", text::to_checked_hex(&funded.signed_bytes()?));

    let report = funded.tx.preflight(&network, &funded.spent, now, None);
    assert!(report.is_valid() && report.warnings.is_empty());
    eprintln!("That is transaction {}, with a fee of {}.", funded.tx.id()?, funded.fee);
    eprintln!(
        "Paying more fails: {}",
        wallet.fund(BaseTx::draft(&network, friend, "2".parse()?)?).unwrap_err()
    );
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
