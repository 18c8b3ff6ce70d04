#![no_main]

use avax_codec_tests::agreement::assert_agreement;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_agreement::<avm_types::Vertex>(bytes);
});
