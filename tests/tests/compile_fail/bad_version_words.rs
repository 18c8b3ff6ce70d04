use codec_core::Codec;

#[derive(Codec)]
struct NoWord {
    #[codec(since = 1)]
    cap: Option<u8>,
}

#[derive(Codec)]
struct Misplaced {
    rate: u64,
    #[codec(version_marker = [0xff])]
    version: Option<u16>,
    #[codec(since = 1)]
    cap: u8,
}

#[derive(Codec)]
struct ShorterThanItsMarker {
    #[codec(version_marker = [0xff; 6])]
    version: Option<u16>,
    rate: u32,
}

fn main() {}
