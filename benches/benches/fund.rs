//! Times funding from large wallets, and prints the table of docs/performance.md.

use std::hint::black_box;
use std::time::Instant;

use pvm_types::funding::Wallet;
use pvm_types::secp256k1::{Owners, TransferOutput};
use pvm_types::{Address, Avax, BaseTx, GasPrice, Id, Network, Utxo, UtxoId};

const ROUNDS: usize = 31;
const SIZES: [u32; 2] = [1_000, 10_000];
const NETWORK: &Network = &Network::MAINNET;

/// Coins of 0.01 to 1 AVAX, a third each with one, two and three owners who must sign.
fn utxos(count: u32, addresses: &[Address]) -> Vec<Utxo> {
    let utxo = |index: u32| {
        let (tx_id, threshold) = (Id::digest(&index.to_be_bytes()), 1 + index % 3);
        let random = u64::from_be_bytes(*tx_id.as_bytes().first_chunk().unwrap());
        let owners = Owners {
            locktime: 0,
            threshold,
            addresses: addresses[..threshold as usize].iter().copied().collect(),
        };
        let output = TransferOutput { amount: 10_000_000 + random % 990_000_000, owners }.into();
        Utxo {
            utxo_id: UtxoId { tx_id, output_index: 0 },
            asset_id: NETWORK.avax_asset_id.unwrap(),
            output,
        }
    };
    (0..count).map(utxo).collect()
}

fn main() {
    let addresses = [1, 2, 3].map(|byte| Address::new([byte; 20]));
    let wallets = SIZES.map(|count| utxos(count, &addresses));
    println!(
        "| a P-Chain transfer of | from 1,000 UTXOs | from 10,000 | ratio |\n|---|---:|---:|---:|"
    );
    for amount in [Avax(2 * Avax::ONE.0), Avax(150 * Avax::ONE.0)] {
        let draft = BaseTx::draft(NETWORK, Address::ZERO, amount).unwrap();
        let mut runs = [(); 2].map(|()| (Vec::new(), 0));
        for _ in 0..ROUNDS {
            for (utxos, (times, inputs)) in wallets.iter().zip(&mut runs) {
                let start = Instant::now();
                let wallet = Wallet::new(NETWORK, addresses, utxos, 0).with_gas_price(GasPrice(2));
                *inputs = black_box(wallet.fund(draft.clone()).unwrap()).tx.inputs().len();
                times.push(start.elapsed());
            }
        }
        let [(small, few), (large, more)] = runs.map(|(mut times, inputs)| {
            times.sort_unstable();
            (times[ROUNDS / 2].as_secs_f64() * 1000.0, inputs)
        });
        println!(
            "| {amount} | {small:.2} ms, {few} inputs | {large:.2} ms, {more} inputs | {:.1} |",
            large / small
        );
    }
}
