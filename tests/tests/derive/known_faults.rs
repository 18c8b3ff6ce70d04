//! Faults that users have reported of other derives. That `7` and `0x07` are one type ID is among
//! the compile-fail cases.

use std::collections::BTreeMap;

use avax_codec_tests::agreement::assert_agreement;
use codec_core::{Codec, ErrorKind, Limits};

use crate::{assert_bytes, refusal};

#[derive(Codec, Debug, PartialEq)]
enum Expression<T> {
    #[type_id(0)]
    Leaf(T),
    #[type_id(1)]
    Not(Box<Expression<T>>),
    #[type_id(2)]
    All {
        terms: Vec<Self>,
    },
    Call(Box<Call<T>>),
}

#[derive(Codec, Debug, PartialEq)]
#[type_id(3)]
struct Call<T> {
    argument: Expression<T>,
}

#[test]
fn recursive_types_compile() {
    let call = Expression::Call(Box::new(Call { argument: Expression::Leaf(1u8) }));
    let all = Expression::All { terms: vec![Expression::Not(Box::new(call))] };
    assert_bytes(all, "00000002 00000001 00000001 00000003 00000000 01");
}

#[test]
fn deep_nesting_is_an_error_not_an_overflow() {
    for (level, limit) in [("00000001", 128), ("00000002 00000001", 128)] {
        let nested = |depth| level.repeat(depth) + "00000000 01";
        assert!(
            assert_agreement::<Expression<u8>>(&avax_codec_tests::hex(&nested(limit))).is_some()
        );
        assert_eq!(*refusal::<Expression<u8>>(&nested(limit + 1)).kind(), ErrorKind::TooDeep);
        assert_eq!(*refusal::<Expression<u8>>(&nested(30_000)).kind(), ErrorKind::TooDeep);
    }
    let deep = (0..200).fold(Expression::Leaf(1u8), |inner, _| Expression::Not(Box::new(inner)));
    assert_eq!(*deep.to_bytes().unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn fields_may_be_named_like_generated_locals_or_added_keys() {
    #[derive(Codec, Debug, PartialEq)]
    enum Names {
        #[type_id(1)]
        All {
            packer: u8,
            unpacker: u8,
            tag: u8,
            len: u8,
            __cursor: u8,
            __field0: u8,
            r#type: u8,
            type_id: u8,
        },
    }
    let names = || Names::All {
        packer: 1,
        unpacker: 2,
        tag: 3,
        len: 4,
        __cursor: 5,
        __field0: 6,
        r#type: 7,
        type_id: 8,
    };
    assert_bytes(names(), "00000001 0102030405060708");
    let json = codec_inspect::to_json(&names()).unwrap();
    assert!(
        json.starts_with(r#"{"@typeID":1,"@type":"All","#)
            && json.ends_with(r#""type":7,"typeID":8}"#),
        "{json}"
    );
}

#[test]
fn the_derive_works_inside_macro_rules() {
    macro_rules! declare {
        ($name:ident, $id:expr, $field:ident: $type:ty, #[$extra:meta]) => {
            #[derive(Codec, Debug, PartialEq)]
            #[type_id($id)]
            struct $name {
                #[$extra]
                $field: $type,
                fixed: u8,
            }
        };
    }
    declare!(Made, 1 + 1, value: Vec<u8>, #[codec(non_empty)]);
    assert_bytes(Made { value: vec![3], fixed: 4 }, "00000002 00000001 03 04");
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    struct Result;
    struct Vec;
    struct Option;
    struct Error;
    struct usize;
    struct u32;
    struct str;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    trait Default {}
    trait From {}
    const packer: () = ();
    const error: () = ();
    mod core {}
    mod std {}
    mod codec_core {}
    fn drop() {}
    macro_rules! assert {
        () => {};
    }

    #[derive(::codec_core::Codec, Debug, PartialEq)]
    #[type_id(1)]
    pub(crate) struct Inner(pub(crate) u8, #[codec(skip)] pub(crate) u8);

    #[derive(::codec_core::Codec, Debug, PartialEq)]
    #[codec(version = 0, from)]
    pub(crate) enum Outer {
        Inner(Inner),
    }
}

#[test]
fn the_prelude_may_be_shadowed() {
    assert_bytes(shadowed::Outer::from(shadowed::Inner(2, 0)), "0000 00000001 02");
}

#[test]
fn cfg_removes_fields_and_variants() {
    #[derive(Codec, Debug, PartialEq)]
    enum Optional {
        #[cfg(any())]
        #[type_id(1)]
        Gone(f32),
        #[type_id(1)]
        Kept(#[cfg(any())] f32, u8, u8),
    }
    assert_bytes(Optional::Kept(2, 3), "00000001 02 03");
}

#[test]
fn zero_width_elements_are_refused_at_once() {
    assert_bytes(Vec::<()>::new(), "00000000");
    assert_eq!(*refusal::<(Vec<()>, u8)>("00000001 00").kind(), ErrorKind::ZeroWidthElement);
    assert_eq!(
        *refusal::<(BTreeMap<(), ()>, u8)>("00000001 00").kind(),
        ErrorKind::ZeroWidthElement
    );
    assert!(matches!(refusal::<Vec<[u8; 0]>>("7fffffff").kind(), ErrorKind::CountTooLarge { .. }));
    assert_eq!(*vec![(); 1 << 30].to_bytes().unwrap_err().kind(), ErrorKind::ZeroWidthElement);
}

#[test]
fn a_forged_count_is_refused_where_it_stands() {
    let message = "1 at byte 1: a count of 4294967295 does not fit in the 8 bytes left";
    assert_eq!(refusal::<(u8, Vec<u64>)>("00 ffffffff 0000000000000000").to_string(), message);
    assert_eq!(
        *refusal::<Vec<u64>>("00000002 0000000000000000").kind(),
        ErrorKind::CountTooLarge { count: 2, remaining: 8 }
    );
}

#[test]
fn no_two_byte_strings_decode_to_one_value() {
    assert_eq!(*refusal::<bool>("02").kind(), ErrorKind::InvalidBool { found: 2 });
    for entries in ["0200 0100", "0100 0101"] {
        let error = refusal::<BTreeMap<u8, u8>>(&format!("00000002 {entries}"));
        assert_eq!(
            error.to_string(),
            "[1].key at byte 6: map keys must be unique and ascend by their bytes"
        );
    }
}

#[test]
fn the_core_may_be_renamed_or_re_exported() {
    mod facade {
        pub(crate) use codec_core as wire;
    }
    #[derive(facade::wire::Codec, Debug, PartialEq)]
    #[codec(crate = facade::wire)]
    struct Through(u8, u8);
    assert_bytes(Through(1, 2), "0102");
}

#[test]
fn a_length_is_checked_before_it_is_narrowed() {
    assert_eq!("a".repeat(65_535).to_bytes().unwrap().len(), 65_537);
    let error = (0u8, "a".repeat(65_537)).to_bytes().unwrap_err();
    assert_eq!(
        error.to_string(),
        "1 at byte 1: a length of 65537 is over the most that its prefix holds, 65535"
    );
    let error =
        vec![(); (1 << 32) + 1].to_bytes_with(Limits::new().with_max_size(usize::MAX)).unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::TooLong { length: (1 << 32) + 1, max: (1 << 31) - 1 });
}

/// Comparing each type ID with all before it would trip `long_running_const_eval`.
#[test]
fn thousands_of_type_ids_are_checked_for_repeats_in_one_pass() {
    use codec_core::{__private::first_repeat, Tag};

    const COUNT: u32 = 5000;
    static TAGS: [Tag; COUNT as usize + 1] = {
        let (mut tags, mut index) = ([Tag::OneOf(&[Tag::Id(7 << 16)]); COUNT as usize + 1], 0);
        while index < COUNT {
            tags[index as usize] = Tag::Id(index << 16);
            index += 1;
        }
        tags
    };
    assert_eq!(const { first_repeat(&TAGS) }, COUNT as usize);
}
