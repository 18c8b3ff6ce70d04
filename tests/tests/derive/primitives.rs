use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use avax_codec_tests::hex;
use codec_core::{Codec, Encoded, ErrorKind, List, Raw, RawList};

use crate::{assert_bytes, refusal};

#[test]
fn integers_are_big_endian() {
    assert_bytes((1u8, 2u16, 3u32, 4u64), "01 0002 00000003 0000000000000004");
    assert_bytes((-1i8, -2i16, i32::MIN, -4i64), "ff fffe 80000000 fffffffffffffffc");
    assert_bytes((u64::MAX, i64::MAX), "ffffffffffffffff 7fffffffffffffff");
}

#[test]
fn arrays_have_no_count_and_lists_have_one() {
    assert_bytes([1u8, 2], "0102");
    assert_bytes([[1u16, 2], [3, 4]], "0001 0002 0003 0004");
    assert_bytes([true, false], "0100");
    assert_bytes([String::new(), "a".into()], "0000 0001 61");
    assert_bytes(vec![1u8, 2], "00000002 0102");
    assert_bytes(vec![vec![], vec![7u16]], "00000002 00000000 00000001 0007");
}

#[test]
fn a_list_has_the_bytes_of_a_vec_whatever_its_length() {
    assert_bytes(List::<u32>::new(), "00000000");
    assert_bytes(List::from([5u8]), "00000001 05");
    assert_bytes(List::from([5u16, 6]), "00000002 0005 0006");
    assert_bytes(List::from([String::from("a")]), "00000001 0001 61");
    assert_eq!(refusal::<List<bool>>("00000001 02").path(), "[0]");
}

#[test]
fn a_list_behaves_as_its_elements_wherever_they_are_held() {
    use std::hash::BuildHasher;
    let (inline, on_heap) = (List::from([1]), List::from(vec![1]));
    let hasher = std::hash::RandomState::new();
    assert_eq!((&inline, hasher.hash_one(&inline)), (&on_heap, hasher.hash_one(&on_heap)));

    let mut list = inline;
    list.extend([2, 3]);
    list.as_mut_vec().remove(0);
    assert_eq!(format!("{list:?}"), "[2, 3]");
    let mut single = List::from([9]);
    single.as_mut_vec().insert(0, 8);
    assert_eq!(Vec::from(single), [8, 9]);
}

#[test]
fn strings_are_utf8_with_a_short_length() {
    assert_bytes(String::from("é"), "0002 c3a9");
    assert_eq!(refusal::<String>("0001 ff").to_string(), "at byte 2: the string is not UTF-8");
}

#[test]
fn maps_ascend_by_the_keys_bytes_not_by_ord() {
    assert_bytes(BTreeMap::from([(-1i8, 1u8), (1, 2)]), "00000002 0102 ff01");
    let by_length = "00000002 0001 62 01 0002 6161 00";
    assert_bytes(BTreeMap::from([("aa".to_owned(), false), ("b".to_owned(), true)]), by_length);
    assert_bytes(HashMap::from([("aa".to_owned(), false), ("b".to_owned(), true)]), by_length);
}

#[test]
fn borrowed_fields_point_into_the_input() {
    #[derive(Codec, Debug, PartialEq)]
    struct View<'a> {
        name: &'a str,
        data: &'a [u8],
        hash: &'a [u8; 2],
        note: Cow<'a, str>,
    }
    let bytes = hex("0001 61 00000001 07 0809 0001 62");
    let view = View::from_bytes(&bytes).unwrap();
    assert_eq!(view, View { name: "a", data: &[7], hash: &[8, 9], note: "b".into() });
    assert!(std::ptr::eq(view.data, &bytes[7..8]) && matches!(view.note, Cow::Borrowed(_)));
    assert_eq!(view.to_bytes().unwrap(), bytes);
}

#[test]
fn raw_fields_are_checked_and_kept_as_slices() {
    let bytes = hex("0001 61 00000002 01 00");
    let (name, flags) = <(Raw<'_, String>, RawList<'_, bool>)>::from_bytes(&bytes).unwrap();
    assert_eq!((name.as_bytes(), name.decode().unwrap()), (&bytes[..3], "a".into()));
    assert_eq!(flags.iter().map(|flag| flag.decode().unwrap()).collect::<Vec<_>>(), [true, false]);
    assert_eq!((name, flags).to_bytes().unwrap(), bytes);
    assert_eq!(RawList::<bool>::from_bytes(&hex("00000002 01 02")).unwrap_err().path(), "[1]");
}

#[test]
fn encoded_bytes_need_not_decode() {
    assert_bytes(Encoded::<bool>::from(vec![2]), "00000001 02");
    assert_bytes(
        vec![Encoded::new(&true).unwrap(), vec![2].into()],
        "00000002 00000001 01 00000001 02",
    );
}

#[test]
fn nothing_may_be_left_over() {
    assert_eq!(refusal::<u8>("0102").to_string(), "at byte 1: 1 byte left over after the value");
}

#[test]
fn a_callers_buffer_must_be_long_enough() {
    let kind = 7u32.pack_into(&mut [0; 3]).unwrap_err().kind().clone();
    assert_eq!(kind, ErrorKind::BufferTooSmall { needed: 4, available: 3 });
    assert_eq!(7u32.pack_into(&mut [9; 4]).unwrap(), [0, 0, 0, 7]);
}
