//! Builds a transfer, sorts, checks and signs it, and prints the string that `avm.issueTx` takes.

use avax_types::Avax;
use avm_types::prelude::*;
use avm_types::secp256k1::{Owners, TransferOutput};
use avm_types::signing::{PrivateKey, Signer, Spent};
use avm_types::{Address, Base, BaseTx, Id, Network, TransferableOutput, Tx, Utxo, UtxoId, text};

const FEE: u64 = 1_000_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network = Network::FUJI;
    let asset_id = network.avax_asset_id.ok_or("AVAX is not known")?;
    let now = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    // Everybody knows this key, so never send real funds to it.
    let key: PrivateKey = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN".parse()?;
    let friend: Address = "X-fuji12yp9cc0melq83a5nxnurf0nd6fk4t224unmnwx".parse()?;
    let pay = |amount, address| TransferOutput { amount, owners: Owners::single(address) };

    // A wallet would read these from `avm.getUTXOs` with `Utxo::from_bytes`.
    let utxos = [9, 3].map(|byte| Utxo {
        utxo_id: UtxoId { tx_id: Id::new([byte; 32]), output_index: 0 },
        asset_id,
        output: pay(Avax::ONE.0, key.address()).into(),
    });
    let amount = Avax::ONE.0 * 3 / 2;
    let change = utxos.iter().map(Utxo::amount).sum::<u64>() - amount - FEE;
    let outputs = [pay(amount, friend), pay(change, key.address())];
    let mut unsigned = BaseTx {
        base: Base {
            network_id: network.id,
            blockchain_id: network.x_chain_id.ok_or("its X-Chain is not known")?,
            outputs: outputs
                .map(|output| TransferableOutput { asset_id, output: output.into() })
                .into(),
            inputs: utxos
                .iter()
                .map(|utxo| utxo.spend(&[key.address()], now))
                .collect::<Result<_, _>>()?,
            memo: vec![],
        },
    };

    let report = unsigned.check(&network);
    eprintln!("Before sorting:\n{report}");
    assert_eq!(report.violations.len(), 2);
    unsigned.sort();
    assert!(unsigned.check(&network).is_valid());

    let spent = Spent::new(&utxos);
    let mut tx = Tx::new(unsigned)?;
    tx.sign(&key, &spent)?;
    assert!(tx.verify(&network, &spent, now).is_valid());

    eprintln!("Transaction {}:", tx.id()?);
    println!("{}", text::to_checked_hex(&tx.to_bytes()?));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
