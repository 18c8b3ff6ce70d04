//! Reads an X-Chain transaction, and builds one that passes on part of what it made.

use avm_types::funding::Wallet;
use avm_types::prelude::*;
use avm_types::{Address, Avax, BaseTx, Chain, Network, Tx, text};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // As `avm.getTx` would return what the example `sign_transfer` makes.
    let wire = text::from_checked_hex(include_str!("transfer.hex").trim())?;
    let tx = Tx::from_bytes(&wire)?;
    assert_eq!(tx.to_bytes()?, wire);

    let network = Network::new(tx.unsigned_tx.network_id().ok_or("it names no network")?);
    println!("transaction {}", tx.id()?);
    let mut owners = Vec::new();
    for output in tx.outputs() {
        for address in output.owners().into_iter().flat_map(|owners| &owners.addresses) {
            println!("  {} to {}", Avax(output.amount()), address.on(Chain::X, network.hrp));
            owners.push(*address);
        }
    }

    // The keys can be elsewhere: funding needs only their addresses.
    let (utxos, now) = (tx.created()?.produced, std::time::UNIX_EPOCH.elapsed()?.as_secs());
    let friend: Address = "X-fuji18jma8ppw3nhx5r4ap8clazz0dps7rv5u6wmu4t".parse()?;
    let mut draft = BaseTx::draft(&network, friend, "0.25".parse()?)?;
    draft.base.memo = b"passed on".to_vec();
    let funded = Wallet::new(&network, owners, &utxos, now).fund(draft)?;

    let next = &funded.tx.unsigned_tx;
    let report = next.preflight(&network, &funded.spent, now, None);
    assert!(report.is_valid() && report.warnings.is_empty());
    println!("to be signed, with a fee of {}: {}", funded.fee, next.signing_request()?.hash());
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
