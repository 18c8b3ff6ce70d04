use avm_types::prelude::*;

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct SaleTx {
    base: avm_types::Base,
    #[role(stakes)]
    count: u8,
}

avm_types::extend! { mod first { output: SaleTx } }
avm_types::extend! { mod second { without: SaleTx } }

fn main() {}
