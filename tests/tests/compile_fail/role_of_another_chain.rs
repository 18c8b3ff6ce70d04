use avm_types::prelude::*;

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct VoteTx {
    #[codec(flatten)]
    base: first::Base,
}

avm_types::extend! { mod first { transactions: VoteTx } }
avm_types::extend! { mod second { transactions: VoteTx } }

fn main() {}
