use codec_core::Codec;

#[derive(Codec)]
#[codec(verison = 0, max_size = 1, max_size = 2)]
struct Typo {
    #[codec(with = "module")]
    a: u8,
    #[codec(skip = true)]
    b: u8,
    #[codec(skip, flatten)]
    c: u8,
    #[codec(layout = u8, rename = "a")]
    d: u8,
}

fn main() {
    // The types still have the traits, so this adds no error.
    let _ = Typo { a: 0, b: 0, c: 0, d: 0 }.to_bytes();
}
