//! Times what an indexer does beside decoding, and prints the table of docs/performance.md.

use std::hint::black_box;

use avax_codec_benches::timing::{Run, measure, repeat};
use avax_codec_benches::workload;
use avm_types::prelude::*;
use avm_types::{Network, Tx};
use secp256k1::Message;
use secp256k1::ecdsa::RecoverableSignature;
use sha2::{Digest, Sha256};

/// A workload, the work, and what it is compared with.
type Row = (&'static str, &'static str, [Run<'static>; 2]);

fn hashing(bytes: &'static [u8]) -> Run<'static> {
    repeat(bytes, |bytes| Sha256::digest(bytes))
}

fn transfer(name: &'static str) -> [Row; 3] {
    let bytes = workload(name);
    let tx = Tx::from_bytes(bytes).unwrap();
    let json = codec_inspect::to_json(&tx).unwrap();
    assert!(tx.check(&Network::MAINNET).is_valid());
    let id = repeat(tx.clone(), |tx| tx.id().unwrap());
    let check = repeat(tx, |tx| tx.check(&Network::MAINNET));
    let decode = repeat(bytes, |bytes| Tx::from_bytes(bytes).unwrap());
    let from_json = repeat(json.clone(), |json| codec_inspect::from_json::<Tx>(json).unwrap());
    let value = repeat(json, |json| serde_json::from_str::<serde_json::Value>(json).unwrap());
    [
        (name, "`id()`, over SHA-256 of the bytes", [id, hashing(bytes)]),
        (name, "`check`, over `from_bytes`", [check, decode]),
        (name, "`from_json`, over parsing a `serde_json::Value`", [from_json, value]),
    ]
}

fn recovery() -> Row {
    let tx = pvm_types::Tx::from_bytes(workload("p-validator")).unwrap();
    let hash = tx.unsigned_tx.signing_request().unwrap().hash();
    let signature = tx.credentials[0].signatures()[0];
    let [compact @ .., recovery_id] = signature.as_bytes();
    let recovery_id = i32::from(*recovery_id).try_into().unwrap();
    let theirs = RecoverableSignature::from_compact(compact, recovery_id).unwrap();
    let runs = [
        repeat(signature, move |each| each.recover(hash).unwrap()),
        repeat(theirs, move |each| each.recover_ecdsa(Message::from_digest(hash.into())).unwrap()),
    ];
    ("p-validator", "Recovering a signer, over libsecp256k1", runs)
}

fn block() -> [Row; 2] {
    use pvm_types::{Block, Tx};

    let bytes = workload("p-block");
    let txs: Vec<_> = Block::from_bytes(bytes).unwrap().txs().cloned().collect();
    let stream: Vec<_> = txs.iter().map(|tx| tx.to_bytes().unwrap()).collect();
    let reused = repeat((stream.clone(), txs[0].clone()), |(stream, tx)| {
        stream.iter().for_each(|bytes| Tx::unpack_into(bytes, black_box(tx)).unwrap());
    });
    let fresh = repeat(stream, |stream| {
        stream.iter().for_each(|bytes| _ = black_box(&Tx::from_bytes(bytes).unwrap()));
    });
    let index = repeat(bytes, |bytes| {
        let block = Block::from_bytes(bytes).unwrap();
        block.txs().for_each(|tx| _ = black_box(&tx.created().unwrap()));
    });
    [
        (
            "p-block",
            "Its mixed transactions in turn: `unpack_into`, over `from_bytes`",
            [reused, fresh],
        ),
        (
            "p-block",
            "From its bytes to each transaction's ID and UTXOs, over SHA-256 of the block",
            [index, hashing(bytes)],
        ),
    ]
}

fn main() {
    let transfers = ["x-transfer", "x-consolidation"].into_iter().flat_map(transfer);
    let mut rows: Vec<_> = transfers.chain([recovery()]).chain(block()).collect();
    let times = measure(rows.iter_mut().flat_map(|(_, _, runs)| runs));
    println!("| workload | what, over what | ns | over ns | ratio | at best |");
    println!("|---|---|---:|---:|---:|---:|");
    for ((workload, what, _), &[ours, other]) in rows.iter().zip(times.as_chunks().0) {
        println!(
            "| {workload} | {what} | {:.0} | {:.0} | {} |",
            ours.median,
            other.median,
            ours.over(other)
        );
    }
}
