//! The standard library's pointers, collections and numbers that the primitives do not cover.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};
use std::fmt::Debug;
use std::num::{NonZeroI8, NonZeroI64, NonZeroU8, NonZeroU32};
use std::rc::Rc;
use std::sync::Arc;

use avax_codec_tests::hex;
use codec_core::{Codec, CodecOwned, ErrorKind, List};
use codec_inspect::{Spec, from_json, to_json};

use crate::{assert_bytes, refusal};

#[track_caller]
fn assert_forms<T: CodecOwned + Debug + PartialEq + 'static>(value: T, bytes: &str, json: &str) {
    assert_eq!(to_json(&value).unwrap(), json);
    assert_bytes(value, bytes);
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[type_id(7)]
struct Coin {
    amount: u8,
}

#[test]
fn a_pointer_is_what_it_points_to() {
    macro_rules! each {
        ($($pointer:ident)*) => {$(
            let coin = r#"{"typeID":7,"type":"Coin","amount":1}"#;
            assert_forms($pointer::new(Coin { amount: 1 }), "00000007 01", coin);
            assert_forms($pointer::new([1u16, 2]), "0001 0002", "[1,2]");
            assert_forms($pointer::new([true, false]), "01 00", "[true,false]");
            assert_forms($pointer::new([(); 2]), "", "[{},{}]");
            assert_forms($pointer::<[u16]>::from([1]), "00000001 0001", "[1]");
            assert_forms($pointer::<[u8]>::from([1]), "00000001 01", r#""0x01""#);
            assert_forms($pointer::<str>::from("é"), "0002 c3a9", r#""é""#);
            assert_eq!(*refusal::<$pointer<str>>("0001 ff").kind(), ErrorKind::InvalidUtf8);
            assert_eq!(refusal::<$pointer<[bool; 2]>>("00 02").path(), "[1]");
        )*};
    }
    each!(Box Rc Arc);
}

#[test]
fn a_deque_is_a_list_wherever_its_buffer_wraps() {
    let mut deque = VecDeque::from([String::from("b")]);
    deque.push_front("a".into());
    assert!(!deque.as_slices().1.is_empty());
    assert_forms(deque.clone(), "00000002 000161 000162", r#"["a","b"]"#);
    deque[1] = "b".repeat(1 << 16);
    assert_eq!(deque.to_bytes().unwrap_err().path(), "[1]");
    assert_forms(VecDeque::from([1u8]), "00000001 01", r#""0x01""#);
}

#[test]
fn a_set_ascends_by_bytes() {
    assert_forms(BTreeSet::from([-1i8, 1]), "00000002 01 ff", "[1,-1]");
    let words = HashSet::from(["aa", "b"].map(String::from));
    assert_eq!(from_json(r#"["aa","b"]"#), Ok(words.clone()));
    assert_forms(words, "00000002 000162 00026161", r#"["b","aa"]"#);
    assert_eq!(Spec::of::<BTreeSet<u16>>().size_formula(), "4 + 2 * len(value)");

    let message = "[1] at byte 5: a set's elements must be unique and ascend by their bytes";
    for elements in ["02 01", "01 01"] {
        assert_eq!(refusal::<BTreeSet<u8>>(&format!("00000002 {elements}")).to_string(), message);
        assert_eq!(refusal::<HashSet<u8>>(&format!("00000002 {elements}")).to_string(), message);
    }
    assert!(from_json::<BTreeSet<u8>>("[1,1]").unwrap_err().message().contains("unique"));
    assert_eq!(*refusal::<(BTreeSet<()>, u8)>("00000001 00").kind(), ErrorKind::ZeroWidthElement);
}

#[test]
fn a_set_whose_elements_share_their_bytes_is_not_written() {
    #[derive(Codec, PartialEq, Eq, PartialOrd, Ord)]
    struct Labelled(u8, #[codec(skip)] u8);
    let error = BTreeSet::from([Labelled(1, 1), Labelled(1, 2)]).to_bytes().unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::UnorderedElement);
}

#[test]
fn a_non_zero_number_refuses_zero() {
    assert_forms(NonZeroU32::new(256).unwrap(), "00000100", "256");
    assert_forms(NonZeroI8::new(-1).unwrap(), "ff", "-1");
    assert_forms(NonZeroI64::new(1).unwrap(), "0000000000000001", r#""1""#);
    let message = "[1] at byte 5: the number must not be zero";
    assert_eq!(refusal::<Vec<NonZeroU8>>("00000002 01 00").to_string(), message);
    assert_eq!(from_json::<[NonZeroU32; 1]>("[0]").unwrap_err().path(), "[0]");
}

#[test]
fn a_static_cow_owns_what_it_reads() {
    #[derive(Codec, Debug, PartialEq)]
    struct Name(Cow<'static, str>);
    #[derive(Codec, Debug, PartialEq)]
    enum Held {
        #[type_id(1)]
        Alone(Cow<'static, [u8]>, Cow<'static, [u16]>, Cow<'static, Coin>),
        #[type_id(2)]
        Listed(Vec<Cow<'static, str>>, List<(u8, [Cow<'static, str>; 1])>),
        #[type_id(3)]
        Mapped(BTreeMap<Cow<'static, str>, HashSet<Cow<'static, [u8]>>>),
        Payload(Cow<'static, Coin>),
    }
    let coin = || Cow::Borrowed(&Coin { amount: 3 });
    assert_forms(Name("a".into()), "0001 61", r#""a""#);
    assert_bytes(
        Held::Alone(Cow::Borrowed(&[1]), Cow::Borrowed(&[2]), coin()),
        "00000001 0000000101 000000010002 0000000703",
    );
    assert_bytes(
        Held::Listed(vec!["a".into()], [(1, ["b".into()])].into()),
        "00000002 00000001 000161 00000001 01 000162",
    );
    assert_bytes(
        Held::Mapped([("a".into(), [vec![1].into()].into())].into()),
        "00000003 00000001 000161 00000001 0000000101",
    );
    assert_bytes(Held::Payload(coin()), "00000007 03");
}

#[test]
fn another_cow_borrows_where_it_can() {
    let bytes = hex("00000001 01 00000001 0002");
    let read = <(Cow<'_, [u8]>, Cow<'_, [u16]>)>::from_bytes(&bytes).unwrap();
    assert!(matches!(read, (Cow::Borrowed([1]), Cow::Owned(numbers)) if numbers == [2]));
}
