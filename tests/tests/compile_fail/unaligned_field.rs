use codec_core::Codec;

#[derive(Codec)]
#[repr(C, packed)]
struct Header {
    kind: u8,
    length: u32,
}

#[derive(Codec)]
#[repr(packed(2))]
struct Generic<T>(T);

fn main() {}
