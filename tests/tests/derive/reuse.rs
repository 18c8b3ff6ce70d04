//! What `unpack_into` does beyond the bytes. `assert_agreement` holds it to `from_bytes`.

use std::collections::VecDeque;

use avax_codec_tests::hex;
use codec_core::{Codec, Encoded, ErrorKind, Limits, List};

#[test]
fn a_skipped_field_and_a_later_one_are_reset() {
    #[derive(Codec, Debug, PartialEq)]
    struct Record {
        #[codec(version_marker = [0xff])]
        version: Option<u16>,
        id: u8,
        #[codec(since = 1)]
        name: Option<String>,
        #[codec(skip)]
        cache: u32,
    }
    let mut record = Record { version: Some(1), id: 1, name: Some("old".into()), cache: 9 };
    Record::unpack_into(&[7], &mut record).unwrap();
    assert_eq!(record, Record { version: None, id: 7, name: None, cache: 0 });
}

#[test]
fn a_borrowed_field_borrows_the_new_input() {
    #[derive(Codec, Debug, PartialEq)]
    struct Note<'a>(&'a str, Vec<&'a [u8]>);
    let (bytes, mut note) = (hex("0001 62 00000001 00000001 07"), Note("a", vec![&[], &[1]]));
    Note::unpack_into(&bytes, &mut note).unwrap();
    assert_eq!(note, Note("b", vec![&[7]]));
}

#[test]
fn a_value_of_the_same_shape_or_smaller_allocates_nothing() {
    #[derive(Codec, Clone, Debug, PartialEq)]
    enum Held {
        #[type_id(0)]
        Nothing,
        #[type_id(1)]
        All(Box<[String; 1]>, VecDeque<Vec<u32>>, ([Vec<u8>; 1], List<String>), Encoded<u8>),
    }
    let all = |count| {
        let (text, bytes) = ("a".repeat(count), vec![1; count]);
        let lists = ([bytes.clone()], vec![text.clone(); count].into());
        Held::All([text].into(), vec![vec![2; count]; count].into(), lists, bytes.into())
    };
    let mut held = all(3);
    for count in [3, 2, 1, 0] {
        let bytes = all(count).to_bytes().unwrap();
        let used = allocation_counter::measure(|| Held::unpack_into(&bytes, &mut held).unwrap());
        assert_eq!((used.count_total, &held), (0, &all(count)));
    }
}

#[test]
fn the_limits_hold() {
    let (bytes, mut lists) = (hex("00000001 00000001 0000"), vec![vec![String::new()]]);
    let mut refusal = |limits| Vec::unpack_into_with(&bytes, &mut lists, limits).unwrap_err();
    assert_eq!(*refusal(Limits::new().with_max_depth(1)).kind(), ErrorKind::TooDeep);
    assert_eq!(
        *refusal(Limits::new().with_max_size(9)).kind(),
        ErrorKind::TooLarge { size: 10, limit: 9 }
    );
}
