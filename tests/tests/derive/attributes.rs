use std::collections::BTreeSet;
use std::marker::PhantomData;

use codec_core::{Codec, CodecOwned, ErrorKind};

use crate::{assert_bytes, refusal};

const SEVEN: u32 = 7;

#[derive(Codec, Clone, Debug, PartialEq)]
#[type_id(SEVEN)]
struct Coin {
    amount: u8,
}

#[derive(Codec, Debug, PartialEq)]
#[codec(from)]
enum Output {
    Coin(Coin),
    #[type_id(SEVEN + 1)]
    Flag(bool),
    #[type_id(9)]
    Pair(u8, Coin),
    #[type_id(10)]
    Named {
        first_coin: Coin,
    },
    #[type_id(11)]
    Unit,
}

#[derive(Codec, Debug, PartialEq)]
enum Extended {
    #[codec(flatten)]
    Standard(Output),
    #[type_id(99)]
    Renumbered(Coin),
}

#[test]
fn structs_of_every_form() {
    #[derive(Codec, Debug, PartialEq)]
    struct Tuple(u8, Coin);
    #[derive(Codec, Debug, PartialEq)]
    #[type_id(1)]
    struct Newtype(Coin);
    #[derive(Codec, Debug, PartialEq)]
    #[type_id(2)]
    struct Unit;

    assert_bytes(Tuple(1, Coin { amount: 2 }), "01 00000007 02");
    assert_bytes(Newtype(Coin { amount: 2 }), "00000001 00000007 02");
    assert_bytes(Unit, "00000002");
    assert_eq!(
        refusal::<Tuple>("01 00000008 02").to_string(),
        "1 at byte 1: unknown type ID 8 (expected 7)"
    );
}

#[test]
fn variants_of_every_form() {
    let coin = || Coin { amount: 1 };
    assert_bytes(Output::from(coin()), "00000007 01");
    assert_bytes(Output::from(true), "00000008 01");
    assert_bytes(Output::Pair(2, coin()), "00000009 02 00000007 01");
    assert_bytes(Output::Named { first_coin: coin() }, "0000000a 00000007 01");
    assert_bytes(Output::Unit, "0000000b");
    assert_eq!(refusal::<Output>("0000000a 00000007").path(), "firstCoin.amount");
}

#[test]
fn a_flattened_variant_takes_in_another_enum() {
    assert_bytes(Extended::Standard(Output::Unit), "0000000b");
    assert_bytes(Extended::Renumbered(Coin { amount: 1 }), "00000063 01");
    let message = "at byte 0: unknown type ID 1 (expected 7, 8, 9, 10, 11 or 99)";
    assert_eq!(refusal::<Extended>("00000001").to_string(), message);
}

#[test]
fn untagged_and_flattened_fields_lose_their_type_id() {
    #[derive(Codec, Debug, PartialEq)]
    struct Both {
        #[codec(untagged, rename = "first")]
        untagged: Coin,
        #[codec(flatten)]
        flattened: Coin,
    }
    assert_bytes(Both { untagged: Coin { amount: 1 }, flattened: Coin { amount: 2 } }, "01 02");
    assert_eq!(
        (refusal::<Both>("").path(), refusal::<Both>("01").path()),
        ("first.amount".into(), "amount".into())
    );
}

#[derive(Codec, Debug, PartialEq)]
#[type_id(3)]
#[codec(version = 2, max_size = 12)]
struct Message(Vec<u8>);

#[test]
fn a_message_has_its_version_and_limit_only_when_alone() {
    assert_bytes(Message(vec![1, 2]), "0002 00000003 00000002 0102");
    assert_bytes((Message(vec![1, 2, 3, 4, 5]),), "00000003 00000005 0102030405");
    assert_eq!(
        *Message(vec![0; 3]).to_bytes().unwrap_err().kind(),
        ErrorKind::TooLarge { size: 13, limit: 12 }
    );
    assert_eq!(
        *refusal::<Message>("0002 00000003 00000003 010203").kind(),
        ErrorKind::TooLarge { size: 13, limit: 12 }
    );
    let message = "at byte 0: unknown codec version 0 (expected 2)";
    assert_eq!(refusal::<Message>("0000 00000003 00000000").to_string(), message);
}

#[test]
fn a_message_can_have_a_layout_for_each_version() {
    #[derive(Codec, Debug, PartialEq)]
    enum Record {
        #[codec(version = 0)]
        Old { count: u8 },
        #[codec(version = 1)]
        New(Coin),
        #[codec(version = 3)]
        Newest(Output),
    }
    assert_bytes(Record::Old { count: 1 }, "0000 01");
    assert_bytes(Record::New(Coin { amount: 1 }), "0001 00000007 01");
    assert_bytes(vec![Record::Newest(Output::Unit)], "00000001 0003 0000000b");
    assert_eq!(
        refusal::<Record>("0002").to_string(),
        "at byte 0: unknown codec version 2 (expected 0, 1 or 3)"
    );
}

#[test]
fn skipped_fields_have_no_bytes() {
    #[derive(Codec, Debug, PartialEq)]
    struct Cached<T> {
        #[codec(skip)]
        cache: Option<T>,
        value: u8,
        marker: PhantomData<T>,
    }
    assert_bytes(Cached::<f32> { cache: None, value: 1, marker: PhantomData }, "01");
    assert_eq!(Cached { cache: Some(0.5), value: 1, marker: PhantomData }.to_bytes().unwrap(), [1]);
}

#[test]
fn a_non_empty_list_is_refused_empty_both_ways() {
    #[derive(Codec, Debug, PartialEq)]
    struct Batch(u8, #[codec(non_empty)] Vec<u8>);
    assert_bytes(Batch(0, vec![1]), "00 00000001 01");
    let message = "1 at byte 1: the list must not be empty";
    assert_eq!(Batch(0, vec![]).to_bytes().unwrap_err().to_string(), message);
    assert_eq!(refusal::<Batch>("00 00000000").to_string(), message);
}

#[test]
fn generics_are_bounded_by_use_or_by_hand() {
    trait Family {
        type Item;
    }
    #[derive(Debug, PartialEq)]
    struct Bytes;
    impl Family for Bytes {
        type Item = u8;
    }
    #[derive(Codec, Debug, PartialEq)]
    struct Inferred<F: Family, T, const N: usize>(F::Item, [T; N]);
    #[derive(Codec)]
    #[codec(bound(F::Item: CodecOwned))]
    struct Stated<F: Family>(Inferred<F, bool, 1>);
    #[derive(Codec, Debug, PartialEq)]
    enum Either<A, B> {
        Left(A),
        #[type_id(1)]
        Right(B),
    }

    assert_bytes(Inferred::<Bytes, u16, 2>(1, [2, 3]), "01 0002 0003");
    assert_eq!(Stated::<Bytes>::from_bytes(&[1, 0]).unwrap().0, Inferred(1, [false]));
    assert_bytes(Either::<Coin, u8>::Left(Coin { amount: 2 }), "00000007 02");
    assert_bytes(Either::<Coin, u8>::Right(2), "00000001 02");
}

#[test]
fn a_packed_struct_works_while_its_fields_are_aligned() {
    #[derive(Codec)]
    struct NotCopy(u8);
    #[derive(Codec)]
    #[repr(C, packed(2))]
    struct Packed(NotCopy, u16);
    assert_eq!(Packed::from_bytes(&[1, 2, 3]).unwrap().to_bytes().unwrap(), [1, 2, 3]);
}

#[test]
fn one_fields_bounds_serve_the_others_too() {
    #[derive(Codec)]
    struct Ordered<'a, 'b: 'a, T: Ord>(&'a str, &'b str, BTreeSet<T>);
    #[derive(Codec)]
    struct Related<'a, 'b: 'a>(Ordered<'a, 'b, u8>);
    #[derive(Codec)]
    struct Shared<T>(#[codec(bound(T: Ord))] PhantomData<T>, BTreeSet<T>);

    assert!(Related::from_bytes(&[0; 8]).unwrap().0.2.is_empty());
    assert_eq!(Shared::<u8>::from_bytes(&[0, 0, 0, 1, 2]).unwrap().1, [2].into());
}
