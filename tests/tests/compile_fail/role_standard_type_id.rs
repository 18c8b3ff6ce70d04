use avm_types::prelude::*;
use avm_types::secp256k1::Owners;

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(7)]
pub struct Voucher {
    amount: u64,
    owners: Owners,
}

avm_types::extend! { mod shop { outputs: Voucher } }

fn main() {
    let _ = shop::Tx::from_bytes(&[]);
}
