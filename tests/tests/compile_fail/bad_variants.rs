use codec_core::Codec;

#[derive(Codec)]
#[codec(version = 0)]
enum Versions {
    #[codec(version = 1)]
    New,
    #[type_id(0)]
    Old,
}

#[derive(Codec)]
#[codec(delegate = dyn std::fmt::Debug)]
enum Flattened {
    #[codec(flatten)]
    #[type_id(1)]
    Numbered(pvm_types::Output),
    #[codec(flatten)]
    Empty,
}

fn main() {}
