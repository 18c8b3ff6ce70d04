#![no_main]

use avax_codec_tests::agreement::assert_agreement;
use codec_core::CodecOwned;
use codec_inspect::Inspector;

fn read<T: CodecOwned + 'static>(json: &str) {
    match Inspector::of::<T>().from_json(json) {
        Ok(bytes) => assert!(assert_agreement::<T>(&bytes).is_some()),
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
}

libfuzzer_sys::fuzz_target!(|json: &str| {
    read::<avm_types::Tx>(json);
    read::<avm_types::Vertex>(json);
    read::<pvm_types::Tx>(json);
    read::<pvm_types::ProposerBlock>(json);
    read::<pvm_types::warp::L1Message>(json);
    read::<evm_types::TxBatch>(json);
});
