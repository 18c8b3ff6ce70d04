//! Indexes a file of P-Chain blocks, one in hex on each line, and totals the value moved per asset.
//!
//! `cargo run --example index_blocks [FILE]`

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::File;
use std::io::{BufRead, BufReader};

use pvm_types::prelude::*;
use pvm_types::{Block, Id, ProposerBlock, text};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../workloads/p-block.hex");

#[derive(Default)]
struct Index {
    /// The height at which each transaction stands.
    heights: BTreeMap<Id, u64>,
    /// What went to outputs, exports and stakes, locked or not.
    moved: BTreeMap<Id, u128>,
}

/// `getBlock` returns a bare block, and the index API one in its proposer's wrapper.
fn read_block(line: &str) -> Result<Block, Box<dyn Error>> {
    let bytes = text::from_hex(line)?;
    let bytes = text::strip_checksum(&bytes).unwrap_or(&bytes);
    Ok(match ProposerBlock::from_bytes(bytes) {
        Ok(wrapper) => wrapper.inner().decode()?,
        Err(_) => Block::from_bytes(bytes)?,
    })
}

fn index(lines: impl BufRead) -> Result<Index, Box<dyn Error>> {
    let mut index = Index::default();
    for (number, line) in (1..).zip(lines.lines()) {
        let block = match line?.trim() {
            "" => continue,
            line => read_block(line).map_err(|error| format!("line {number}: {error}"))?,
        };
        for entry in block.txs_with_ids() {
            let (id, tx) = entry?;
            index.heights.insert(id, block.height());
            let parts = tx.unsigned_tx.parts();
            for output in parts.outputs().iter().chain(parts.exported_outputs).chain(parts.stake) {
                *index.moved.entry(output.asset_id).or_default() += u128::from(output.amount());
            }
        }
    }
    Ok(index)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).unwrap_or(SAMPLE.into());
    let index = index(BufReader::new(File::open(path)?))?;
    println!("{} transactions", index.heights.len());
    for (asset_id, amount) in index.moved {
        println!("{amount} of {asset_id}");
    }
    Ok(())
}

#[test]
fn totals_the_sample() {
    let index = index(BufReader::new(File::open(SAMPLE).unwrap())).unwrap();
    let avax = pvm_types::Network::MAINNET.avax_asset_id.unwrap();
    assert_eq!((index.heights.len(), index.moved), (64, [(avax, 67_391_095)].into()));
}
