use codec_core::Codec;

#[derive(Codec)]
enum Output {
    #[type_id(7)]
    First,
    #[type_id(0x07)]
    Second,
}

#[derive(Codec)]
enum Versions {
    #[codec(version = 1)]
    First,
    #[codec(version = 1)]
    Second,
}

fn main() {}
