use codec_core::Codec;

#[derive(Codec)]
enum Fields {
    Unit,
    Named { amount: u64 },
}

#[derive(Codec)]
enum Payload {
    Amount(u64),
}

#[derive(Codec)]
enum Unflattened {
    Standard(pvm_types::Output),
}

fn main() {}
