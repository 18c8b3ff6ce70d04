use codec_core::Codec;

#[derive(Codec)]
enum Output {
    #[codec(flatten)]
    Standard(pvm_types::Output),
    #[type_id(22)]
    Mine,
}

fn main() {}
