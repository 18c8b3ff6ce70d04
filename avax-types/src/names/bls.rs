use crate::names::byte_array::{byte_array, hex_text};

byte_array! {
    /// A compressed BLS12-381 public key. Its text form is `0x` hex.
    BlsPublicKey, 48
}
hex_text!(BlsPublicKey);

byte_array! {
    /// A compressed BLS12-381 signature. Its text form is `0x` hex.
    BlsSignature, 96
}
hex_text!(BlsSignature);
