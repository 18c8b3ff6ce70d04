use codec_core::Codec;

#[derive(Codec)]
pub enum Output {
    #[codec(flatten)]
    Standard(pvm_types::Output),
    #[type_id(23)]
    Mine,
}

fn main() {}
