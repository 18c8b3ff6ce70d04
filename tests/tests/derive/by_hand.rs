use codec_core::schema::Shape;
use codec_core::{Codec, Error, ErrorKind, Layout, Pack, Packer, Size, Tag, Unpack, Unpacker};

use crate::{assert_bytes, refusal};

/// Bytes up to a zero.
#[derive(Debug, PartialEq)]
struct Terminated(Vec<u8>);

impl Layout for Terminated {
    const NAME: &str = "Terminated";
    const SHAPE: Shape = Shape::opaque::<Self>();
}

impl Pack for Terminated {
    fn body_size(&self) -> usize {
        self.0.len() + 1
    }

    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        if self.0.contains(&0) {
            return Err(packer.error(ErrorKind::Custom("a zero inside".into())));
        }
        packer.write(&self.0);
        packer.pack(&0u8)
    }
}

impl Unpack<'_> for Terminated {
    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        let length = unpacker.remaining().iter().take_while(|byte| **byte != 0).count();
        let bytes = unpacker.read(length)?.to_vec();
        unpacker.unpack::<u8>().map(|_| Terminated(bytes))
    }
}

mod as_u16 {
    use codec_core::{Error, ErrorKind, Packer, Unpacker};

    pub(crate) fn size(_: &usize) -> usize {
        2
    }

    pub(crate) fn pack(value: &usize, packer: &mut Packer<'_>) -> Result<(), Error> {
        let narrow = u16::try_from(*value)
            .map_err(|_| packer.error(ErrorKind::Custom("too wide".into())))?;
        packer.pack(&narrow)
    }

    pub(crate) fn unpack(unpacker: &mut Unpacker<'_>) -> Result<usize, Error> {
        unpacker.unpack::<u16>().map(usize::from)
    }
}

#[derive(Codec, Debug, PartialEq)]
struct Mixed {
    names: Vec<Terminated>,
    #[codec(with = as_u16)]
    opaque: usize,
    #[codec(with = as_u16, layout = u16)]
    described: usize,
}

#[test]
fn hand_written_types_and_modules_stand_among_derived_fields() {
    let value = || Mixed { names: vec![Terminated(vec![1, 2])], opaque: 3, described: 4 };
    assert_bytes(value(), "00000001 010200 0003 0004");
    assert_eq!(
        codec_inspect::to_json(&value()).unwrap(),
        r#"{"names":["0x010200"],"opaque":"0x0003","described":4}"#
    );
}

#[test]
fn their_errors_get_the_path_and_offset() {
    let names = vec![Terminated(vec![1]), Terminated(vec![0])];
    let error = Mixed { names, opaque: 0, described: 0 }.to_bytes().unwrap_err();
    assert_eq!(error.to_string(), "names[1] at byte 6: a zero inside");
    let error = Mixed { names: vec![], opaque: 0, described: 1 << 16 }.to_bytes().unwrap_err();
    assert_eq!(error.to_string(), "described at byte 6: too wide");
    assert_eq!(refusal::<Mixed>("00000001 0102").path(), "names[0]");
}

/// Announces one size and writes another, and borrows the size of a type that checks nothing.
#[derive(Debug)]
struct Careless(usize);

impl Layout for Careless {
    const NAME: &str = "Careless";
    const SHAPE: Shape = u16::SHAPE;
    const BODY_SIZE: Size = u16::BODY_SIZE;
}

impl Pack for Careless {
    fn body_size(&self) -> usize {
        2
    }

    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.write(&vec![1; self.0]);
        Ok(())
    }
}

impl Unpack<'_> for Careless {
    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        Err(unpacker.error(ErrorKind::Custom("never".into())))
    }
}

#[test]
fn a_wrong_size_is_an_error_not_wrong_bytes() {
    assert_eq!(Careless(2).to_bytes().unwrap(), [1, 1]);
    for length in [1, 3] {
        assert_eq!(*(Careless(length), 0u8).to_bytes().unwrap_err().kind(), ErrorKind::WrongSize);
    }
}

#[test]
fn a_hand_written_check_is_never_skipped() {
    let error = Vec::<Careless>::check_bytes(&[0, 0, 0, 1, 0, 0]).unwrap_err();
    assert_eq!(error.to_string(), "[0] at byte 4: never");
}

#[test]
fn later_bytes_of_a_hand_written_enum_are_not_taken_for_its_type_id() {
    struct Foreign;
    impl Layout for Foreign {
        const NAME: &str = "Foreign";
        const SHAPE: Shape = <(u32, u64, u32)>::SHAPE;
        const TAG: Tag = Tag::OneOf(&[Tag::Id(77)]);
    }
    impl Pack for Foreign {
        fn body_size(&self) -> usize {
            16
        }
        fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
            packer.pack(&(77u32, 1u64, 9u32))
        }
    }
    assert!(matches!(Packer::first_word(&Foreign), 0 | 77));
}
