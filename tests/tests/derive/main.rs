//! The framework, on types declared here.

mod attributes;
mod by_hand;
mod drops;
mod field_types;
mod known_faults;
mod limits;
mod prefix;
mod primitives;
mod properties;
mod reuse;
mod version_word;

use std::fmt::Debug;

use avax_codec_tests::agreement::assert_agreement;
use avax_codec_tests::hex;
use codec_core::{CodecOwned, Error};

/// Asserts that `value` and the bytes stand for each other, and that every cut of them is refused.
#[track_caller]
fn assert_bytes<T: CodecOwned + Debug + PartialEq + 'static>(value: T, expected: &str) {
    let bytes = hex(expected);
    assert_eq!(value.to_bytes().unwrap(), bytes);
    assert_eq!(assert_agreement::<T>(&bytes), Some(value));
    for length in 0..bytes.len() {
        assert_eq!(assert_agreement::<T>(&bytes[..length]), None);
    }
}

#[track_caller]
fn refusal<T: CodecOwned + Debug + 'static>(bytes: &str) -> Error {
    assert_agreement::<T>(&hex(bytes));
    T::from_bytes(&hex(bytes)).unwrap_err()
}
