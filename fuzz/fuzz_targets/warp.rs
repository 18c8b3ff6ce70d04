#![no_main]

use avax_codec_tests::agreement::assert_agreement;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_agreement::<pvm_types::warp::Message>(bytes);
    assert_agreement::<pvm_types::warp::UnsignedMessage>(bytes);
    assert_agreement::<pvm_types::warp::Payload>(bytes);
    assert_agreement::<pvm_types::warp::L1Message>(bytes);
    assert_agreement::<pvm_types::warp::ConversionData>(bytes);
});
