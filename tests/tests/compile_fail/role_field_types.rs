use avm_types::prelude::*;
use avm_types::secp256k1::Owners;
use avm_types::{Address, Avax};

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct Voucher {
    amount: Avax,
    owners: Owners,
}

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
pub struct Ticket {
    amount: u64,
    owners: Vec<Address>,
}

#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
pub struct Stub {
    amount: u64,
    sig_indices: Vec<u32>,
}

avm_types::extend! { mod shop { outputs: Voucher, Ticket, inputs: Stub } }

fn main() {}
