use codec_core::Codec;

type Length = usize;

#[derive(Codec)]
struct Hidden {
    length: Length,
}

fn main() {}
