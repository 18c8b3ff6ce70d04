//! With no type to try in place of the parameter, each of the three impls reports it.

use codec_core::Codec;

#[derive(Codec)]
struct Bounded<T: Clone> {
    items: std::collections::LinkedList<T>,
    count: u8,
}

fn main() {}
