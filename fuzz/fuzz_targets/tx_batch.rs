#![no_main]

use avax_codec_tests::agreement::assert_agreement;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_agreement::<evm_types::TxBatch>(bytes);
    if let Ok(extra_data) = evm_types::ExtraData::from_bytes(bytes) {
        assert_eq!(extra_data.to_bytes().unwrap(), bytes);
    }
});
