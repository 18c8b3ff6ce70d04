//! Reads an X-Chain transaction, and builds one that passes its first output on.

use avm_types::prelude::*;
use avm_types::secp256k1::{Owners, TransferOutput};
use avm_types::{Address, Base, BaseTx, Chain, Network, TransferableOutput, Tx, UnsignedTx, text};

const FEE: u64 = 1_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wire = text::from_hex(include_str!("../workloads/x-transfer.hex").trim())?;
    let tx = Tx::from_bytes(&wire)?;
    assert_eq!(tx.to_bytes()?, wire);

    let network = Network::new(tx.unsigned_tx.network_id().ok_or("it names no network")?);
    println!("transaction {}", tx.id()?);
    for output in tx.outputs() {
        for address in output.owners().into_iter().flat_map(|owners| &owners.addresses) {
            println!("  {} to {}", output.amount(), address.on(Chain::X, network.hrp));
        }
    }

    let utxo = &tx.created()?.produced[0];
    let owner = utxo.owners().ok_or("it has no owners")?.addresses[0];
    let friend: Address = "X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze".parse()?;
    let output = TransferOutput { amount: utxo.amount() - FEE, owners: Owners::single(friend) };
    let next = UnsignedTx::from(BaseTx {
        base: Base {
            network_id: network.id,
            blockchain_id: network.x_chain_id.ok_or("its X-Chain is not known")?,
            outputs: [TransferableOutput { asset_id: utxo.asset_id, output: output.into() }].into(),
            inputs: [utxo.spend(&[owner], 0)?].into(),
            memo: b"passed on".to_vec(),
        },
    });
    assert!(next.check(&network).is_valid());
    assert_eq!(next.burned(&network)[&utxo.asset_id], Ok(FEE));
    println!("to be signed: {}", text::to_hex(&next.to_bytes()?));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
