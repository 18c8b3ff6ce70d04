use avm_types::prelude::*;

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub struct VoteTx<T: avax_types::ChainTypes> {
    #[codec(flatten)]
    base: avax_types::Base<T>,
}

avm_types::extend! { mod fork { transactions: VoteTx<_> } }

fn main() {}
