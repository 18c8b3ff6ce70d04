//! Outputs and transactions that the library has never seen.

use avax_types::review::Party;
use pvm_types::prelude::*;
use pvm_types::secp256k1::TransferInput;

use crate::*;

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
#[role(signers = |it, _: &TransferInput| Some(Owners { locktime: it.vests, ..it.owners.clone() }))]
struct Vesting {
    amount: u64,
    vests: u64,
    owners: Owners,
}

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
struct Sale {
    amount: u64,
    owners: Owners,
    refund: Owners,
}

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
#[role(no_owners)]
struct Puzzle {
    amount: u64,
    hash: Id,
}

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2000)]
struct BondTx {
    #[codec(flatten)]
    base: fork::Base,
    stake: Vec<fork::TransferableOutput>,
    #[role(deposit)]
    pledge: u64,
    heirs: Vec<(u8, Owners)>,
}

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2004)]
#[role(action = |_, _| "waves".into(), chain = fork::Types)]
struct WaveTx {
    #[codec(flatten)]
    #[role(tx)]
    bond: BondTx,
}

pvm_types::extend! { mod fork { outputs: Vesting, Sale, Puzzle, transactions: BondTx, WaveTx } }

fn custom(output: &impl Pack) -> Holding {
    (avax(), Packed::new(output))
}

fn transfer(held: &[Holding], made: &[Holding]) -> Review {
    let utxos = utxos(held);
    review(&fork::BaseTx { base: base(&utxos, made) }, &utxos)
}

fn bond(heirs: Vec<(u8, Owners)>) -> (BondTx, Vec<fork::Utxo>) {
    let utxos = utxos(&[coins(3 * COIN + FEE, ANN)]);
    let stake = outputs(&[coins(2 * COIN, ANN)]).into();
    (BondTx { base: base(&utxos, &[]), stake, pledge: COIN, heirs }, utxos)
}

#[test]
fn a_type_is_named_with_all_that_it_moves_and_an_action_hides_none_of_that() {
    let (bond, utxos) = bond(vec![]);
    let rest = "stakes 2 AVAX, and deposits 1 AVAX with the chain, for a fee of 0.001 AVAX.";
    let expected = format!("Issues a transaction of type BondTx, {rest}");
    assert_eq!(review(&bond, &utxos).headline, expected);
    assert_eq!(review(&fork::UnsignedTx::from(bond.clone()), &utxos).headline, expected);
    let wave = fork::UnsignedTx::from(WaveTx { bond });
    assert_eq!(review(&wave, &utxos).headline, format!("Waves, {rest}"));
}

#[test]
fn a_custom_output_never_passes_for_change() {
    let ann = shown(Chain::P, ANN);
    let vesting = Vesting { amount: COIN, vests: NOW, owners: ANN.into() };
    let review = transfer(&[coins(COIN, ANN)], &[custom(&vesting)]);
    assert_eq!(
        review.headline,
        format!(
            "Sends 1 AVAX to an output of type Vesting that names {ann} and can be spent by {ann} \
             (locked until 2027-01-15), with no fee."
        )
    );
    assert!(matches!(&review.net[1].party, Party::Custom(it) if it.type_name == "Vesting"));

    let sale = |amount, refund: Address| {
        custom(&Sale { amount, owners: ANN.into(), refund: refund.into() })
    };
    let review = transfer(&[sale(9, ANN)], &[sale(4, ANN), sale(5, STRANGER)]);
    let rows: Vec<_> = review.net.iter().map(|net| (net.amount(), net.change())).collect();
    assert_eq!(rows, [(-5, 0), (5, 0)]);
}

#[test]
fn owners_and_locks_are_found_in_fields_in_signers_and_by_the_schema() {
    let made = [
        custom(&Vesting { amount: 1, vests: DISTANT, owners: ANN.into() }),
        custom(&Vesting { amount: 1, vests: 0, owners: Owners::default() }),
        custom(&Sale { amount: 1, owners: ANN.into(), refund: Owners::default() }),
        custom(&Puzzle { amount: 1, hash: TOKEN }),
    ];
    let review = transfer(&[coins(4, ANN)], &made);
    assert_eq!(
        places(&review.warnings),
        [
            "distant-lock outputs[0].output",
            "anyone-can-spend outputs[1].output.owners.threshold",
            "anyone-can-spend outputs[2].output.refund.threshold",
        ]
    );
    assert!(review.warnings.iter().all(|each| each.message.ends_with("0.000000001 AVAX")));
    assert_eq!(places(&review.unchecked), ["anyone-can-spend outputs[3].output"]);

    let (tx, _) = bond(vec![(0, Owners { locktime: DISTANT, ..Owners::default() })]);
    let warnings = fork::Tx::new(tx).unwrap().check(NETWORK).warnings;
    assert_eq!(
        places(&warnings[..2]),
        [
            "anyone-can-spend unsignedTx.heirs[0].1.threshold",
            "distant-lock unsignedTx.heirs[0].1.locktime"
        ]
    );
}
