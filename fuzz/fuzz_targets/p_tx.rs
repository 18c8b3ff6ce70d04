#![no_main]

use avax_codec_tests::agreement::{assert_agreement, exercise_tx};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_agreement::<pvm_types::Tx>(bytes).iter().for_each(exercise_tx);
    assert_agreement::<pvm_types::UnsignedTx>(bytes);
});
