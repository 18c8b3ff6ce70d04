use avax_codec_tests::vectors::assert_contains;
use avax_types::prelude::*;
use avax_types::secp256k1::Owners;
use avax_types::{BalanceError, ChainTypes, FeeError, Gas, GasPrice, Id, Network, NetworkId, text};
use codec_core::ErrorKind;
use serde_json::{Value, json};
use {avm_types as x, pvm_types as p};

use crate::{on_each_chain, signed};

#[test]
fn signers_utxos_and_complexity_are_the_references() {
    fn compare<T: ChainTypes>() {
        for (tx, vector) in signed::<T>() {
            let shown = |key: &Result<avax_types::signing::PublicKey, _>| {
                key.as_ref().unwrap().address().on(T::CHAIN, vector.network().hrp).to_string()
            };
            #[expect(deprecated, reason = "released programs still call it")]
            let signers: Value = tx
                .signers()
                .unwrap()
                .iter()
                .map(|keys| keys.iter().map(shown).collect::<Value>())
                .collect();
            let produced: Value = tx
                .created()
                .unwrap()
                .produced
                .iter()
                .map(|utxo| json!({"hex": text::to_hex(&utxo.to_bytes().unwrap())}))
                .collect();
            let complexity = tx.unsigned_tx.complexity().ok().map(|c| json!({"bandwidth": c.bandwidth, "dbRead": c.db_read, "dbWrite": c.db_write, "compute": c.compute}));
            assert_eq!(tx.created().unwrap().tx_id, Id::digest(&vector.bytes));
            let expected = &vector.row["summary"];
            assert_eq!(complexity.is_some(), expected.get("complexity").is_some());
            assert_contains(
                &json!({"signers": signers, "produced": produced, "complexity": complexity}),
                expected,
                &vector.place,
            );
        }
    }
    on_each_chain!(compare);
}

/// Adds up every `amount` under `value`, and so sees through locks.
fn total(value: &Value) -> u64 {
    match value {
        Value::Array(items) => items.iter().map(total).sum(),
        Value::Object(members) => {
            members.get("amount").map_or_else(|| members.values().map(total).sum(), number)
        }
        _ => 0,
    }
}

fn number(value: &Value) -> u64 {
    value.as_str().map_or(0, |text| text.parse().unwrap())
}

#[test]
fn what_goes_in_comes_out_or_is_burned() {
    fn compare<T: ChainTypes>() {
        for (tx, vector) in signed::<T>() {
            let value = &vector.row["value"]["unsignedTx"];
            let sum = |keys: &[&str]| keys.iter().map(|key| total(&value[key])).sum::<u64>();
            let balances = value["validators"].as_array().into_iter().flatten().chain([value]);
            let deposits: u64 = balances.map(|each| number(&each["balance"])).sum();
            let burned: u64 =
                tx.unsigned_tx.burned(&vector.network()).into_values().map(Result::unwrap).sum();
            assert_eq!(
                burned + deposits + sum(&["outputs", "exportedOutputs", "stake"]),
                sum(&["inputs", "importedInputs"]),
                "{}",
                vector.place
            );

            let created = tx.created().unwrap();
            let amounts =
                |utxos: &[avax_types::Utxo<T>]| utxos.iter().map(|utxo| utxo.amount()).sum::<u64>();
            assert_eq!(
                [amounts(&created.exported), amounts(&created.staked)],
                [sum(&["exportedOutputs"]), sum(&["stake"])]
            );
            let all = [created.produced, created.exported, created.staked].concat();
            assert!(all.iter().zip(0..).all(|(utxo, index)| utxo.utxo_id.output_index == index));
            let imported =
                tx.unsigned_tx.consumed().into_iter().filter(|each| each.source_chain.is_some());
            assert_eq!(
                imported.filter_map(|each| each.amount).sum::<u64>(),
                sum(&["importedInputs"])
            );
        }
    }
    on_each_chain!(compare);
}

#[test]
fn sums_that_do_not_fit_are_errors() {
    let mut base = signed::<p::PChain>()[0].0.base().unwrap().clone();
    let asset_id = Id::new([9; 32]);
    let output = p::secp256k1::TransferOutput { amount: u64::MAX, owners: Owners::default() };
    base.outputs = vec![p::TransferableOutput { asset_id, output: output.into() }; 2].into();
    let tx = p::IncreaseL1ValidatorBalanceTx { base, validation_id: Id::ZERO, balance: 1 };
    let burned = tx.burned(&Network::new(NetworkId(1337)));
    assert_eq!(burned[&asset_id], Err(BalanceError::Overflow { sum: 2 * u128::from(u64::MAX) }));
    assert_eq!(burned[&tx.base.inputs[0].asset_id], Err(BalanceError::UnknownAvaxAsset));
    assert_eq!(Gas(2).fee(GasPrice(u64::MAX)), Err(FeeError::Overflow));
}

#[test]
fn a_payload_is_not_copied_into_more_nfts_than_memory_holds() {
    let mint = |size| x::NftMintOp {
        mint_input: [0].into(),
        group_id: 0,
        payload: vec![1; size],
        outputs: vec![Owners::default(); 8000],
    };
    assert_eq!(mint(1024).outputs().unwrap().len(), 8000);
    assert!(matches!(mint(128_000).outputs().unwrap_err().kind(), ErrorKind::TooLarge { .. }));
}
