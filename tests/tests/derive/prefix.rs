//! Several messages in one buffer.

use avax_codec_tests::hex;
use codec_core::{Codec, Error, ErrorKind, Limits, Packer, Unpacker};

#[derive(Codec, Debug, PartialEq)]
#[codec(version = 0, max_size = 8)]
struct Short(Vec<u8>);

#[test]
fn messages_are_read_one_after_another_from_a_buffer_over_the_limit() {
    let buffer = hex("0000 00000002 0102").repeat(100);
    let (mut rest, mut count) = (&buffer[..], 0);
    while !rest.is_empty() {
        let message;
        (message, rest) = Short::from_prefix(rest).unwrap();
        assert_eq!(message, Short(vec![1, 2]));
        count += 1;
    }
    assert_eq!(count, 100);
}

#[test]
fn the_limit_holds_for_the_value() {
    for length in [3, 4, 100, 1000] {
        let bytes = [&[0, 0][..], &u32::to_be_bytes(length), &[0; 200]].concat();
        let size = 6 + length as usize;
        assert_eq!(
            *Short::from_prefix(&bytes).unwrap_err().kind(),
            ErrorKind::TooLarge { size, limit: 8 }
        );
        let raised = Short::from_prefix_with(&bytes, Limits::new().with_max_size(106));
        assert_eq!(raised.is_ok(), length <= 100);
    }
}

#[test]
fn other_faults_are_those_of_from_bytes() {
    for bytes in ["", "0000 0000", "0000 00000002 01", "0001 00000000"].map(hex) {
        assert_eq!(Short::from_prefix(&bytes).unwrap_err(), Short::from_bytes(&bytes).unwrap_err());
    }
}

#[test]
fn a_type_that_reads_to_the_end_is_not_cut_at_the_limit() {
    mod rest {
        use super::*;

        pub(super) fn size(bytes: &[u8]) -> usize {
            bytes.len()
        }
        pub(super) fn pack(bytes: &[u8], packer: &mut Packer<'_>) -> Result<(), Error> {
            packer.write(bytes);
            Ok(())
        }
        pub(super) fn unpack(unpacker: &mut Unpacker<'_>) -> Result<Vec<u8>, Error> {
            unpacker.read(unpacker.remaining().len()).map(Vec::from)
        }
    }
    #[derive(Codec, Debug)]
    #[codec(max_size = 4)]
    struct All(#[codec(with = rest)] Vec<u8>);

    assert_eq!(All::from_prefix(&[1; 4]).unwrap().0.0, [1; 4]);
    assert!(matches!(All::from_prefix(&[1; 9]).unwrap_err().kind(), ErrorKind::TooLarge { .. }));
}
