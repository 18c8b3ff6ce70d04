use avax_types::rules::Checker;
use avax_types::{ChainTypes, text};

use super::common::{MAX_MANAGER_ADDRESS_SIZE, no_memo, node_id, not_primary_network};
use super::{
    AMOUNT_OVERFLOW, BALANCE_ZERO, L1_MESSAGE, MANAGER_ADDRESS_TOO_LONG, NO_VALIDATORS,
    VALIDATORS_UNSORTED, WEIGHT_ZERO, message,
};
use crate::L1Validator;
use crate::generic::{
    ConvertSubnetToL1Tx, IncreaseL1ValidatorBalanceTx, RegisterL1ValidatorTx,
    SetL1ValidatorWeightTx,
};

pub(crate) fn convert<T: ChainTypes>(tx: &ConvertSubnetToL1Tx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    not_primary_network(tx.subnet_id, checker);
    checker.max_length(MANAGER_ADDRESS_TOO_LONG, "address", &tx.address, MAX_MANAGER_ADDRESS_SIZE);
    checker.non_empty(NO_VALIDATORS, "validators", &tx.validators);
    let node_ids = tx.validators.iter().map(|each| (&each.node_id, text::to_hex(&each.node_id)));
    checker.ascending(VALIDATORS_UNSORTED, "validators", node_ids);
    let weight: u128 = tx.validators.iter().map(|each| u128::from(each.weight)).sum();
    checker.warn_unless(
        weight <= u64::MAX.into(),
        AMOUNT_OVERFLOW,
        "validators",
        format_args!("their weights add up to {weight}, more than 64 bits hold"),
    );
}

pub(crate) fn register<T: ChainTypes>(tx: &RegisterL1ValidatorTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    message::envelope(&tx.message, checker);
    match tx.l1_message() {
        Ok(contents) => message::registration(&contents, tx.proof_of_possession, checker),
        Err(error) => checker.warning(L1_MESSAGE, "message", error),
    }
}

pub(crate) fn set_weight<T: ChainTypes>(tx: &SetL1ValidatorWeightTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    message::envelope(&tx.message, checker);
    match tx.l1_message() {
        Ok(contents) => checker.warn_unless(
            contents.nonce < u64::MAX || contents.weight == 0,
            L1_MESSAGE,
            "message",
            format_args!(
                "its weight is {}, but the largest nonce is only for a weight of 0",
                contents.weight
            ),
        ),
        Err(error) => checker.warning(L1_MESSAGE, "message", error),
    }
}

pub(crate) fn increase_balance<T: ChainTypes>(
    tx: &IncreaseL1ValidatorBalanceTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    checker.above_zero(BALANCE_ZERO, "balance", tx.balance);
}

pub(crate) fn validator(validator: &L1Validator, checker: &mut Checker<'_>) {
    node_id(&validator.node_id, checker);
    checker.above_zero(WEIGHT_ZERO, "weight", validator.weight);
    checker.field("signer", |checker| validator.signer.check_rules(checker));
}
