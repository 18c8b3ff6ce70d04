use codec_core::Codec;

#[derive(Codec)]
#[type_id(1)]
enum OnEnum {}

#[derive(Codec)]
#[type_id(1)]
#[type_id(2)]
struct Twice {
    #[type_id(3)]
    on_field: u8,
}

#[derive(Codec)]
union Union {
    byte: u8,
}

fn main() {}
