//! A transaction and outputs that the library has never seen.

use pvm_types::prelude::*;
use pvm_types::secp256k1::{SigIndices, TransferInput};

use crate::*;

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
struct Voucher {
    amount: u64,
    shop: String,
    owners: Owners,
}

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
#[role(input = |_, input| Withdrawal { input })]
struct Savings {
    output: TransferOutput,
}

#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
struct Withdrawal {
    input: TransferInput,
}

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2000)]
struct VoteTx {
    #[codec(flatten)]
    base: fork::Base,
    choice: u8,
    voter: SigIndices,
    witness: SigIndices,
}

pvm_types::extend! { mod fork { outputs: Voucher, Savings, inputs: Withdrawal, transactions: VoteTx } }

fn vote(amount: u64) -> VoteTx {
    let voucher = Voucher { amount, shop: "bakery".into(), owners: STRANGER.into() };
    let mut base = fork::Base::draft(FUJI).unwrap();
    base.outputs = [fork::TransferableOutput { asset_id: avax(), output: voucher.into() }].into();
    VoteTx { base, choice: 1, voter: SigIndices::default(), witness: SigIndices::default() }
}

#[test]
fn a_users_transaction_is_funded_signed_and_accepted() {
    let voucher = Voucher { amount: 700_000, shop: "mill".into(), owners: ours(2) };
    let savings = Savings { output: TransferOutput { amount: 9_000_000, owners: ours(1) } };
    let utxos: Vec<fork::Utxo> = utxos([
        (avax(), Packed::new(&savings)),
        (avax(), Packed::new(&voucher)),
        plain(avax(), 400_000, ours(1)),
    ]);
    let authorities = [ours(3), ours(1)];
    let wallet = wallet(&utxos).with_authorities(&authorities);

    let mut funded = wallet.fund(vote(1_000_000)).unwrap();
    let inputs: u64 = funded.tx.inputs().iter().map(|input| input.amount()).sum();
    let signatures: Vec<_> =
        funded.tx.credentials[2..].iter().map(|each| each.signatures().len()).collect();
    assert_eq!((inputs, signatures), (1_100_000, vec![3, 1]));
    assert_eq!(funded.fee.0, funded.tx.unsigned_tx.fee(FUJI, Some(PRICE)).unwrap());
    assert_accepted(&mut funded);

    // What takes an input of its own is touched only when nothing else will do.
    let mut funded = wallet.fund(vote(2_000_000)).unwrap();
    assert_eq!(funded.tx.inputs()[0].amount(), 9_000_000);
    assert_accepted(&mut funded);
}
