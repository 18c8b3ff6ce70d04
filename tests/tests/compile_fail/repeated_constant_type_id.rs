use codec_core::Codec;

#[derive(Codec)]
#[type_id(3 + 4)]
struct Transfer;

#[derive(Codec)]
enum Output<'a> {
    Transfer(Transfer),
    #[type_id(7)]
    Note(&'a str),
}

fn main() {}
