#![no_main]

use avax_codec_tests::agreement::assert_agreement;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_agreement::<avm_types::ProposerBlock>(bytes);
    if let Some(wrapper) = assert_agreement::<pvm_types::ProposerBlock>(bytes) {
        assert!(wrapper.outer_id().is_ok());
        assert_eq!(wrapper.inner_id(), wrapper.inner().decode().and_then(|block| block.id()));
    }
});
