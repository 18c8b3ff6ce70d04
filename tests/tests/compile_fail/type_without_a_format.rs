use std::collections::LinkedList;

use codec_core::Codec;

type Length = usize;

#[derive(Codec)]
struct Hidden {
    length: Length,
}

struct NotDerived;

#[derive(Codec)]
enum Payload {
    Plain(Box<NotDerived>),
}

#[derive(Codec)]
struct Flattened<T: Clone> {
    #[codec(flatten)]
    inner: NotDerived,
    other: T,
}

#[derive(Codec)]
struct Generic<T> {
    items: LinkedList<T>,
}

#[derive(Codec)]
struct WrittenOnly<'a> {
    numbers: &'a [u32],
}

#[derive(Codec)]
struct Holder {
    hidden: Vec<Hidden>,
    payload: Payload,
}

fn main() {
    Holder::from_bytes(&[]).unwrap().to_bytes().unwrap();
}
