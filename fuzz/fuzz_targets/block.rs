#![no_main]

use avax_codec_tests::agreement::assert_agreement;
use avax_types::prelude::*;

macro_rules! raw_agrees {
    ($chain:ident, $bytes:expr) => {
        let (block, raw) =
            (assert_agreement::<$chain::Block>($bytes), $chain::RawBlock::from_bytes($bytes));
        assert_eq!(block.is_some(), raw.is_ok());
        if let (Some(block), Ok(raw)) = (block, raw) {
            assert!(raw.raw_txs().map(|tx| tx.id()).eq(block.txs().map(|tx| tx.id().unwrap())));
            assert_eq!(raw.to_bytes().unwrap(), $bytes);
        }
    };
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    raw_agrees!(avm_types, bytes);
    raw_agrees!(pvm_types, bytes);
});
