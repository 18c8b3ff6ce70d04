#![deny(warnings)]

use codec_core::Codec;

#[derive(Codec)]
#[deprecated]
#[type_id(1)]
pub struct Old<T>(T, u8);

#[derive(Codec)]
#[deprecated]
#[codec(from)]
pub enum OldEnum {
    #[type_id(1)]
    Only(u8),
}

#[derive(Codec)]
pub enum Parts {
    #[deprecated]
    #[type_id(2)]
    Variant,
    #[type_id(3)]
    Field {
        #[deprecated]
        old: u8,
    },
}

#[derive(Codec)]
pub struct Holder {
    #[expect(deprecated)]
    old: Old<u8>,
}

#[forbid(deprecated)]
pub mod strict {
    #[derive(codec_core::Codec)]
    pub struct New {
        deprecated: bool,
    }
}

fn main() {}
