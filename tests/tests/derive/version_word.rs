use avax_codec_tests::agreement::assert_agreement;
use avax_codec_tests::{hex, seeded};
use codec_core::{Codec, ErrorKind};
use codec_inspect::{Inspector, Spec, from_json, to_json};
use proptest::prelude::*;

use crate::{assert_bytes, refusal};

const MARKER: &[u8] = &[0xff; 3];

#[derive(Codec, Clone, Debug, PartialEq)]
struct Offer {
    #[codec(version_marker = MARKER)]
    version: Option<u16>,
    #[codec(flatten)]
    base: Base,
    #[codec(since = 2, flatten)]
    limits: Option<Limits>,
    #[codec(since = 1)]
    owner: Option<Base>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[type_id(7)]
struct Base {
    rate: u16,
    days: u16,
}

#[derive(Codec, Clone, Debug, PartialEq)]
struct Limits {
    cap: u8,
}

#[derive(Codec, Debug, PartialEq)]
enum Tx {
    #[type_id(1)]
    Add {
        #[codec(version_marker = b"v")]
        version: Option<u16>,
        offer: Offer,
        #[codec(since = 1)]
        next: Option<Box<Tx>>,
    },
}

const BASE: Base = Base { rate: 1, days: 2 };
const OLD: Offer = Offer { version: None, base: BASE, limits: None, owner: None };
const FIRST: Offer = Offer { version: Some(1), owner: Some(BASE), ..OLD };
const SECOND: Offer = Offer { version: Some(2), limits: Some(Limits { cap: 9 }), ..FIRST };

#[test]
fn each_version_has_its_fields_and_a_written_zero_is_kept() {
    assert_bytes(OLD, "00010002");
    assert_bytes(Offer { version: Some(0), ..OLD }, "ffffff0000 00010002");
    assert_bytes(FIRST, "ffffff0001 00010002 0000000700010002");
    assert_bytes(SECOND, "ffffff0002 00010002 09 0000000700010002");
    assert_bytes(Offer { base: Base { rate: 0xffff, days: 0xfeff }, ..OLD }, "fffffeff");
}

#[test]
fn a_nested_struct_has_a_version_of_its_own() {
    let inner = Tx::Add { version: None, offer: FIRST, next: None };
    assert_bytes(
        Tx::Add { version: Some(1), offer: OLD, next: Some(Box::new(inner)) },
        "00000001 760001 00010002 00000001 ffffff0001 00010002 0000000700010002",
    );
}

#[test]
fn a_version_over_the_highest_is_refused_every_way() {
    let message = "version at byte 3: version 3 is over the highest, 2";
    assert_eq!(refusal::<Offer>("ffffff0003 00010002").to_string(), message);
    assert_eq!(Offer { version: Some(3), ..SECOND }.to_bytes().unwrap_err().to_string(), message);
    assert_eq!(
        from_json::<Offer>(r#"{"version":3}"#).unwrap_err().to_string(),
        "version: expected a version from 0 to 2, found 3"
    );
}

#[test]
fn fields_that_disagree_with_the_version_are_refused() {
    let message = |offer: Offer| offer.to_bytes().unwrap_err().to_string();
    assert_eq!(
        message(Offer { version: None, ..FIRST }),
        "owner at byte 4: the field must be left out in version 0: it comes with version 1"
    );
    assert_eq!(
        message(Offer { version: Some(2), ..FIRST }),
        "limits at byte 9: the field is needed in version 2: it comes with version 2"
    );
    let message = |json| from_json::<Offer>(json).unwrap_err().to_string();
    assert_eq!(
        message(r#"{"rate":1,"days":2,"cap":9}"#),
        "cap: the field must be left out in version 0: it comes with version 2"
    );
    assert_eq!(message(r#"{"version":1,"rate":1,"days":2}"#), "owner: the key is missing");
}

#[test]
fn fields_that_would_be_read_as_a_word_need_a_real_one() {
    let offer = Offer { base: Base { rate: 0xffff, days: 0xff00 }, ..OLD };
    let error = (1u8, &offer).to_bytes().unwrap_err();
    assert_eq!((error.kind(), error.offset()), (&ErrorKind::VersionNeeded, 1));
    assert_eq!(error.path(), "1.version");
    assert_eq!(*offer.pack_chunks(|_| {}).unwrap_err().kind(), ErrorKind::VersionNeeded);
    let error = from_json::<Offer>(r#"{"rate":65535,"days":65280}"#).unwrap_err();
    assert_eq!(error.message(), ErrorKind::VersionNeeded.to_string());
    assert_bytes(Offer { version: Some(0), ..offer }, "ffffff0000 ffffff00");
}

#[test]
fn json_explain_and_spec_see_inside() {
    assert_eq!(to_json(&OLD).unwrap(), r#"{"rate":1,"days":2}"#);
    assert_eq!(from_json(r#"{"version":null,"rate":1,"days":2}"#), Ok(OLD));
    assert!(
        to_json(&SECOND)
            .unwrap()
            .starts_with(r#"{"version":2,"rate":1,"days":2,"cap":9,"owner":{"#)
    );

    let bytes = hex("ffffff0000 00010002");
    let spans = Inspector::of::<Offer>().explain(&bytes).spans;
    let spans: Vec<_> =
        spans.iter().map(|span| (span.offset, &*span.path, span.type_name)).collect();
    assert_eq!(spans[..3], [(0, "version", "marker"), (3, "version", "u16"), (5, "rate", "u16")]);

    let spec = Spec::of::<Offer>();
    assert_eq!(spec.size_formula(), "4 + size(version) + size(cap) + size(owner)");
    assert_eq!(spec.rows()[0].type_name, "nothing, or 0xffffff then u16 <= 2");
    assert_eq!(spec.rows()[3].type_name, "u8, since version 2");
    assert!(spec.proto().contains("Base owner = 5; // since version 1"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn bytes_near_the_marker_get_one_verdict(
        marker_length in 0..4usize,
        rest in prop::collection::vec(prop::sample::select(&[0, 0, 1, 0xff][..]), 0..8),
    ) {
        assert_agreement::<Offer>(&[&MARKER[..marker_length], &rest].concat());
    }
}
