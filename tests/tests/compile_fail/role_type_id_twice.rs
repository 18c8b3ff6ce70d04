use avm_types::prelude::*;
use avm_types::secp256k1::Owners;

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct Voucher {
    amount: u64,
    owners: Owners,
}

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct SaleTx {
    base: shop::Base,
}

avm_types::extend! { mod shop { outputs: Voucher, transactions: SaleTx } }

fn main() {
    let _ = shop::Tx::from_bytes(&[]);
}
