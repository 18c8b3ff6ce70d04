//! How often, and how much, the fast paths allocate.

use allocation_counter::measure;
use avax_codec_tests::hex;
use avax_codec_tests::vectors::load;
use avax_types::prelude::*;
use avax_types::secp256k1::Signature;
use avax_types::signing::SignaturePlace;
use avax_types::{Id, Network};
use codec_core::{CodecOwned, Limits};
use {avm_types as x, pvm_types as p};

fn workload(name: &str) -> Vec<u8> {
    hex(&std::fs::read_to_string(format!("{}/../workloads/{name}.hex", env!("CARGO_MANIFEST_DIR")))
        .unwrap())
}

fn allocations<R>(work: impl FnOnce() -> R) -> u64 {
    measure(|| drop(std::hint::black_box(work()))).count_total
}

#[test]
fn each_workload_allocates_as_promised() {
    fn count<T: CodecOwned>(name: &str, to_decode: u64) {
        let bytes = workload(name);
        let (mut value, mut buffer) = (T::from_bytes(&bytes).unwrap(), bytes.clone());
        assert_eq!(allocations(|| T::unpack_into(&bytes, &mut value).unwrap()), 0, "{name}");
        assert_eq!(allocations(|| T::from_bytes(&bytes).unwrap()), to_decode, "{name}");
        let encoding = measure(|| drop(value.to_bytes().unwrap()));
        assert_eq!((encoding.count_total, encoding.bytes_total), (1, bytes.len() as u64), "{name}");
        assert_eq!(allocations(|| value.pack_into(&mut buffer).unwrap().len()), 0, "{name}");
        assert_eq!(allocations(|| T::check_bytes(&bytes).unwrap()), 0, "{name}");
        assert_eq!(allocations(|| Id::of(&value).unwrap()), 0, "{name}");
    }
    count::<x::Tx>("x-transfer", 3);
    count::<x::Tx>("x-consolidation", 3);
    count::<p::Tx>("p-validator", 0);
    count::<p::Block>("p-block", 135);
}

#[test]
fn hashing_a_blocks_transactions_from_its_bytes_allocates_nothing() {
    let bytes = workload("p-block");
    let hash_all = || {
        p::RawBlock::from_bytes(&bytes).unwrap().raw_txs().filter(|tx| tx.id() != Id::ZERO).count()
    };
    assert_eq!((allocations(hash_all), hash_all()), (0, 64));
}

#[test]
fn a_forged_count_reserves_little() {
    // One count that the input cannot hold, and one that it could if the rest were transactions.
    for count in ["7fffffff", "00003000"] {
        let mut bytes = hex(&format!("0000 00000003 {} {count}", "00".repeat(40)));
        bytes.resize(Limits::DEFAULT_MAX_SIZE, 0xff);
        assert!(measure(|| drop(p::Block::from_bytes(&bytes).unwrap_err())).bytes_total < 66_000);
    }
}

/// The figure of docs/limits.md. The smallest transaction in the largest enum is the worst case.
#[test]
fn decoding_takes_at_most_the_stated_memory_for_each_byte() {
    let tx = p::Tx::new(p::AdvanceTimeTx { time: 0 }).unwrap();
    let header = p::Header { parent_id: Id::ZERO, height: 0 };
    let memory = |count| {
        let bytes =
            p::Block::from(p::ApricotStandardBlock { header, txs: vec![tx.clone(); count] })
                .to_bytes()
                .unwrap();
        (measure(|| drop(p::Block::from_bytes(&bytes).unwrap())).bytes_max, bytes.len() as u64)
    };
    let per_byte = |count| memory(count).0 / memory(count).1;
    // A list that has just doubled holds its old and its new place for a moment.
    let worst = (0..8).map(|doublings| per_byte((83 << doublings) + 1)).max().unwrap();
    assert!(per_byte(80) <= 49 && (100..=147).contains(&worst), "{} {worst}", per_byte(80));

    let (peak, size) = memory(131_068);
    assert!(size + 16 > 2 << 20 && (160..=191).contains(&(peak >> 20)), "{size} {peak}");
}

/// Work that grew faster than the inputs would show in the memory that it passes through.
#[test]
fn checking_ten_times_the_inputs_allocates_about_ten_times_as_much() {
    let original = x::Tx::from_bytes(&workload("x-consolidation")).unwrap();
    let allocated = |count| {
        let mut base = original.base().unwrap().clone();
        base.inputs.as_mut_vec().truncate(count);
        let tx = x::Tx::new(x::BaseTx { base }).unwrap();
        measure(|| drop(tx.check(&Network::MAINNET))).bytes_total
    };
    assert!((5..=15).contains(&(allocated(200) / allocated(20))));
}

/// Placing a signature surveys the transaction, and a search by the schema would allocate.
#[test]
fn the_survey_of_a_standard_transaction_searches_nothing() {
    fn count<T: avax_types::ChainTypes>(chain: &str) -> usize {
        let vectors = load("signed").into_iter().filter(|each| each.row["chain"] == chain);
        let txs = vectors.map(|each| avax_types::Tx::<T>::from_bytes(&each.bytes).unwrap());
        // An NFT's mint builds its outputs, to see that the chain lists their type.
        let txs = txs.filter(|tx| !format!("{tx:?}").contains("NftMintOp"));
        let surveyed = txs.map(|mut tx| {
            let place = SignaturePlace { credential: usize::MAX, signature: 0 };
            let listing = allocations(|| tx.unsigned_tx.parts());
            assert_eq!(allocations(|| tx.set_signature(place, Signature::ZERO)), listing, "{tx:?}");
        });
        surveyed.count()
    }
    let counts =
        [count::<x::XChain>("x"), count::<p::PChain>("p"), count::<evm_types::CChain>("c")];
    assert!(counts.iter().all(|count| *count > 4), "{counts:?}");
}
