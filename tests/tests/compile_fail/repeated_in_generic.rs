use codec_core::Codec;

#[derive(Codec)]
#[type_id(7)]
struct Transfer;

#[derive(Codec)]
enum Either<T> {
    #[type_id(7)]
    Empty,
    Full(T),
}

fn main() {
    let _ = Either::<Transfer>::Empty.to_bytes();
}
