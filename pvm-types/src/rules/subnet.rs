use avax_types::ChainTypes;
use avax_types::rules::{ASSET_ID_ZERO, Checker};

use super::bounds::{self, Staker};
use super::common::{WHOLE, names_a_validator, no_memo, not_primary_network, retired};
use super::{
    CHAIN_NAME, FX_IDS_UNSORTED, GENESIS_TOO_LONG, SUBNET_ASSET, SUBNET_PARAMETER, VM_ID_ZERO,
    WEIGHT_ZERO,
};
use crate::generic::{
    AddSubnetValidatorTx, CreateChainTx, RemoveSubnetValidatorTx, TransferSubnetOwnershipTx,
    TransformSubnetTx,
};

pub(crate) fn add_validator<T: ChainTypes>(
    tx: &AddSubnetValidatorTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    checker.field("validator", |checker| {
        checker.above_zero(WEIGHT_ZERO, "weight", tx.validator.validator.weight);
        not_primary_network(tx.validator.subnet_id, checker);
    });
    names_a_validator("validator.nodeID", tx.validator.validator.node_id, checker);
    bounds::end(Staker::Permissioned, tx.validator.validator.end, checker);
}

pub(crate) fn create_chain<T: ChainTypes>(tx: &CreateChainTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    not_primary_network(tx.subnet_id, checker);
    let name = &tx.chain_name;
    checker.require(
        name.len() <= 128 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' '),
        CHAIN_NAME,
        "chainName",
        // `{name:?}` would link Unicode's tables, 4 KB of a firmware's flash.
        format_args!(
            "\"{}\" is not at most 128 ASCII letters, digits and spaces",
            name.as_bytes().escape_ascii()
        ),
    );
    checker.nonzero_id(VM_ID_ZERO, "vmID", tx.vm_id);
    checker.ascending(FX_IDS_UNSORTED, "fxIDs", tx.fx_ids.iter().map(|id| (id, id)));
    checker.max_length(GENESIS_TOO_LONG, "genesisData", &tx.genesis_data, 1 << 20);
}

pub(crate) fn remove_validator<T: ChainTypes>(
    tx: &RemoveSubnetValidatorTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    names_a_validator("nodeID", tx.node_id, checker);
    not_primary_network(tx.subnet_id, checker);
}

pub(crate) fn transfer_ownership<T: ChainTypes>(
    tx: &TransferSubnetOwnershipTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    not_primary_network(tx.subnet_id, checker);
}

pub(crate) fn transform<T: ChainTypes>(tx: &TransformSubnetTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    retired("TransformSubnetTx", "ConvertSubnetToL1Tx", checker);
    not_primary_network(tx.subnet_id, checker);
    checker.nonzero_id(ASSET_ID_ZERO, "assetID", tx.asset_id);
    if let Some(avax) = checker.avax_asset_id(SUBNET_ASSET, "assetID") {
        let coin = checker.network().coin;
        checker.require(
            tx.asset_id != avax,
            SUBNET_ASSET,
            "assetID",
            format_args!("it is {avax}, {coin}, and must be another asset"),
        );
    }
    elastic_parameters(tx, checker);
}

fn elastic_parameters<T: ChainTypes>(tx: &TransformSubnetTx<T>, checker: &mut Checker<'_>) {
    let initial_supply = ("initialSupply", tx.initial_supply);
    let maximum_supply = ("maximumSupply", tx.maximum_supply);
    let min_rate = ("minConsumptionRate", tx.min_consumption_rate);
    let max_rate = ("maxConsumptionRate", tx.max_consumption_rate);
    let min_stake = ("minValidatorStake", tx.min_validator_stake);
    let max_stake = ("maxValidatorStake", tx.max_validator_stake);
    let min_duration = ("minStakeDuration", tx.min_stake_duration.into());
    let max_duration = ("maxStakeDuration", tx.max_stake_duration.into());
    let min_fee = ("minDelegationFee", tx.min_delegation_fee.into());
    let min_delegation = ("minDelegatorStake", tx.min_delegator_stake);
    let weight_factor = ("maxValidatorWeightFactor", tx.max_validator_weight_factor.into());
    let uptime = ("uptimeRequirement", tx.uptime_requirement.into());
    let whole = ("the whole", WHOLE);

    for (key, value) in [initial_supply, min_stake, min_duration, min_delegation, weight_factor] {
        checker.above_zero(SUBNET_PARAMETER, key, value);
    }
    for ((key, value), (limit_name, limit)) in [
        (initial_supply, maximum_supply),
        (min_rate, max_rate),
        (max_rate, whole),
        (min_stake, initial_supply),
        (min_stake, max_stake),
        (max_stake, maximum_supply),
        (min_duration, max_duration),
        (min_fee, whole),
        (uptime, whole),
    ] {
        checker.require(
            value <= limit,
            SUBNET_PARAMETER,
            key,
            format_args!("it is {value}, over {limit_name}, {limit}"),
        );
    }
}
