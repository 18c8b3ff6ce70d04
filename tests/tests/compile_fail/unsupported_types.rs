use codec_core::Codec;

#[derive(Codec)]
struct Unsupported {
    optional: Option<u8>,
    ratios: Vec<f64>,
    length: usize,
    wide: [u128; 2],
    letter: char,
}

fn main() {}
