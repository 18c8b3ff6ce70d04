//! The rules of form that follow from a transaction's [`Parts`].

use alloc::format;
use core::fmt;

use codec_core::Pack;

use super::names::*;
use super::{Checker, hazards};
use crate::value::asset::Asset;
use crate::value::flows::Flows;
use crate::{
    BalanceError, ChainTypes, Id, InputType, NetworkId, OutputType, Packed, Parts,
    TransferableInput, TransferableOutput, sorting,
};

const MAX_MEMO_SIZE: usize = 256;

pub(super) fn check<T: ChainTypes>(parts: &Parts<'_, T>, flows: &Flows, checker: &mut Checker<'_>) {
    if let Some((network_id, blockchain_id)) = parts.target {
        target::<T>(network_id, blockchain_id, checker);
    }
    outputs("outputs", parts.outputs(), checker);
    inputs("inputs", parts.inputs(), checker);
    if let Some(base) = parts.base {
        checker.max_length(MEMO_TOO_LONG, "memo", &base.memo, MAX_MEMO_SIZE);
    }
    imports_and_exports(parts, checker);
    outputs("stake", parts.stake, checker);
    initial_states(parts, checker);
    operations(parts, checker);
    for (key, entries) in [("inputs", &parts.debits), ("outputs", &parts.credits)] {
        checker.each(key, entries, |entry, checker| {
            checker.above_zero(AMOUNT_ZERO, "amount", entry.amount);
            checker.nonzero_id(ASSET_ID_ZERO, "assetID", entry.asset_id);
        });
    }
    if parts.has_consents() {
        for (path, sig_indices) in parts.authorizations() {
            checker.within(path, |checker| sig_indices.check_rules(checker));
        }
    }
    balances(flows, parts.deposit, checker);
}

fn target<T: ChainTypes>(network_id: NetworkId, blockchain_id: Id, checker: &mut Checker<'_>) {
    let (network, chain) = (checker.network(), T::CHAIN);
    checker.require(
        network_id == network.id,
        WRONG_NETWORK,
        "networkID",
        format_args!("it is {network_id}, not {}", network.id),
    );
    match network.chain_id(chain) {
        Some(expected) => checker.require(
            blockchain_id == expected,
            WRONG_CHAIN,
            "blockchainID",
            format_args!(
                "it is {blockchain_id}, but the {chain}-Chain of network {} is {expected}",
                network.id
            ),
        ),
        None => checker.unchecked(
            WRONG_CHAIN,
            "blockchainID",
            format_args!("the ID of the {chain}-Chain on this network is not known"),
        ),
    }
}

fn outputs<T: ChainTypes>(
    key: &'static str,
    list: &[TransferableOutput<T>],
    checker: &mut Checker<'_>,
) {
    if list.is_empty() {
        return;
    }
    checker.each(key, list, |each, checker| {
        checker.nonzero_id(ASSET_ID_ZERO, "assetID", each.asset_id);
        checker.field("output", |checker| {
            hazards::output::<T>(&each.output, || Asset::Id(each.asset_id), checker)
        });
    });
    sorted_outputs(key, list, TransferableOutput::amount, checker);
}

fn sorted_outputs<O: Pack>(
    key: &'static str,
    list: &[O],
    amount: fn(&O) -> u64,
    checker: &mut Checker<'_>,
) {
    if list.len() < 2 || Packed::are_small_and_sorted(list) {
        return;
    }
    // With its index in the key, an output may equal the one before it.
    let items = list.iter().enumerate().map(|(index, output)| {
        ((Packed::sort_key(output), index), Numbered("output", index, Some(amount(output))))
    });
    checker.ascending(OUTPUTS_UNSORTED, key, items);
}

/// Names an element that has no short text form.
struct Numbered(&'static str, usize, Option<u64>);

impl fmt::Display for Numbered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, self.1)?;
        self.2.map_or(Ok(()), |amount| write!(f, " (amount {amount})"))
    }
}

fn inputs<T: ChainTypes>(
    key: &'static str,
    list: &[TransferableInput<T>],
    checker: &mut Checker<'_>,
) {
    if list.is_empty() {
        return;
    }
    checker.each(key, list, |each, checker| {
        checker.nonzero_id(ASSET_ID_ZERO, "assetID", each.asset_id);
        checker.field("input", |checker| each.input.check_rules(checker));
    });
    checker.ascending(INPUTS_UNSORTED, key, list.iter().map(|each| (&each.utxo_id, &each.utxo_id)));
}

fn imports_and_exports<T: ChainTypes>(parts: &Parts<'_, T>, checker: &mut Checker<'_>) {
    if parts.source_chain.is_some() {
        checker.non_empty(NO_IMPORTED_INPUTS, "importedInputs", parts.imported_inputs);
    }
    if parts.destination_chain.is_some() {
        checker.non_empty(NO_EXPORTED_OUTPUTS, "exportedOutputs", parts.exported_outputs);
    }
    inputs("importedInputs", parts.imported_inputs, checker);
    outputs("exportedOutputs", parts.exported_outputs, checker);
    checker.each("exportedOutputs", parts.exported_outputs, |each, checker| {
        if let Some(locktime) = each.output.stake_locktime() {
            checker.violation(
                LOCKED_EXPORT,
                "output",
                format_args!("it has a stakeable lock until {locktime}, so it cannot be exported"),
            );
        }
    });
}

fn initial_states<T: ChainTypes>(parts: &Parts<'_, T>, checker: &mut Checker<'_>) {
    checker.each("initialStates", parts.initial_states, |state, checker| {
        checker.each("outputs", &state.outputs, |output, checker| {
            hazards::output::<T>(output, || Asset::Created, checker)
        });
        sorted_outputs("outputs", &state.outputs, OutputType::amount, checker);
    });
    let indices = parts.initial_states.iter().map(|state| state.fx_index);
    let items = indices.map(|index| (index, Numbered("fxIndex", index as usize, None)));
    checker.ascending(INITIAL_STATES_UNSORTED, "initialStates", items);
}

fn operations<T: ChainTypes>(parts: &Parts<'_, T>, checker: &mut Checker<'_>) {
    if parts.operations.is_empty() {
        return;
    }
    let mut spent = sorting::set_of(parts.inputs().iter().map(|input| input.utxo_id));
    checker.each("operations", parts.operations, |op, checker| {
        checker.nonzero_id(ASSET_ID_ZERO, "assetID", op.asset_id);
        checker.ascending(INPUTS_UNSORTED, "inputIDs", op.input_ids.iter().map(|id| (id, id)));
        checker.each("inputIDs", &op.input_ids, |id, checker| {
            checker.require(
                spent.insert(*id),
                DOUBLE_SPEND,
                "",
                format_args!("{id} is spent twice"),
            );
        });
        checker.field("operation", |checker| hazards::operation(op, checker));
    });
    let items = parts.operations.iter().enumerate();
    let items = items.map(|(index, op)| (Packed::sort_key(op), Numbered("operation", index, None)));
    checker.ascending(OPERATIONS_UNSORTED, "operations", items);
}

fn balances(flows: &Flows, deposit: u128, checker: &mut Checker<'_>) {
    for (asset_id, error) in flows.faults() {
        let message = format!("of asset {asset_id}, {error}");
        match error {
            BalanceError::Overflow { .. } => checker.violation(AMOUNT_OVERFLOW, "", message),
            BalanceError::Deficit { .. } => checker.violation(INSUFFICIENT_FUNDS, "", message),
            BalanceError::UnknownAvaxAsset => checker.unchecked(INSUFFICIENT_FUNDS, "", message),
        }
    }
    // A node's first checks pass over deposits, so this is only a warning.
    let avax = (deposit > 0).then(|| checker.avax_asset_id(BALANCE_UNFUNDED, "")).flatten();
    let left = avax.and_then(|_| flows.spare_coin(0).ok());
    if let Some(left) = left.filter(|left| deposit > u128::from(*left)) {
        let coin = checker.network().coin;
        checker.warning(
            BALANCE_UNFUNDED,
            "",
            format_args!(
                "it pays {deposit} into validators' balances, but its inputs leave {left} of {coin}"
            ),
        );
    }
}
