use codec_core::Codec;

#[derive(Codec)]
struct UntaggedEnum {
    #[codec(untagged)]
    output: pvm_types::Output,
}

#[derive(Codec)]
struct FlattenedNumber {
    #[codec(flatten)]
    amount: u64,
}

#[derive(Codec)]
struct NonEmptyNumber {
    #[codec(non_empty)]
    amount: u64,
}

#[derive(Codec)]
struct RepeatedKey {
    #[codec(flatten)]
    header: pvm_types::Header,
    height: u64,
}

#[derive(Codec)]
enum FlattenedStruct {
    #[codec(flatten)]
    Header(pvm_types::Header),
}

fn main() {}
