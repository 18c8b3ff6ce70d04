use avm_types::prelude::*;
use avm_types::secp256k1::Owners;

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct Voucher {
    amount: u64,
    owners: Owners,
}

avm_types::extend! { mod shop { outputs: Voucher } }

fn main() {
    let _ = shop::Tx::from_bytes(&[]);
}
