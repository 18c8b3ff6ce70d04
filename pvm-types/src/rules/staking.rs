use avax_types::rules::Checker;
use avax_types::{ChainTypes, Id, TransferableOutput};

use super::bounds::{self, Staker};
use super::common::{WHOLE, names_a_validator, no_memo, node_id, node_only, retired};
use super::{
    BLS_KEY, NO_STAKE, NODE_ID, PERIOD_ZERO, SHARES_TOO_HIGH, STAKED_ASSET, TIMESTAMP_ZERO,
    TX_ID_ZERO, WEIGHT_MISMATCH, WEIGHT_ZERO,
};
use crate::generic::{
    AddAutoRenewedValidatorTx, AddDelegatorTx, AddPermissionlessDelegatorTx,
    AddPermissionlessValidatorTx, AddValidatorTx, SetAutoRenewedValidatorConfigTx,
};
use crate::{PRIMARY_NETWORK_ID, RewardAutoRenewedValidatorTx, Validator, ValidatorSigner};

pub(crate) fn add_validator<T: ChainTypes>(tx: &AddValidatorTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    retired("AddValidatorTx", "AddPermissionlessValidatorTx", checker);
    weighted_stake(&tx.validator, &tx.stake, checker);
    avax_stake(&tx.stake, checker);
    checker.at_most(SHARES_TOO_HIGH, "shares", tx.shares, WHOLE);
}

pub(crate) fn add_delegator<T: ChainTypes>(tx: &AddDelegatorTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    retired("AddDelegatorTx", "AddPermissionlessDelegatorTx", checker);
    weighted_stake(&tx.validator, &tx.stake, checker);
    avax_stake(&tx.stake, checker);
}

pub(crate) fn validate<T: ChainTypes>(
    tx: &AddPermissionlessValidatorTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    checker.field("validator", |checker| {
        checker.nonzero_id(NODE_ID, "nodeID", tx.validator.node_id);
    });
    weighted_stake(&tx.validator, &tx.stake, checker);
    single_asset_stake(&tx.stake, checker);
    signer(&tx.signer, tx.subnet_id, checker);
    checker.at_most(SHARES_TOO_HIGH, "shares", tx.shares, WHOLE);
    bounds::staked_asset(tx.subnet_id, &tx.stake, checker);
    if tx.subnet_id != PRIMARY_NETWORK_ID {
        return bounds::end(Staker::Elastic, tx.validator.end, checker);
    }
    bounds::validator(("validator.weight", tx.validator.weight), ("shares", tx.shares), checker);
    bounds::end(Staker::Validator, tx.validator.end, checker);
}

pub(crate) fn delegate<T: ChainTypes>(
    tx: &AddPermissionlessDelegatorTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    names_a_validator("validator.nodeID", tx.validator.node_id, checker);
    weighted_stake(&tx.validator, &tx.stake, checker);
    single_asset_stake(&tx.stake, checker);
    bounds::staked_asset(tx.subnet_id, &tx.stake, checker);
    if tx.subnet_id != PRIMARY_NETWORK_ID {
        return bounds::end(Staker::Elastic, tx.validator.end, checker);
    }
    bounds::delegator(("validator.weight", tx.validator.weight), checker);
    bounds::end(Staker::Delegator, tx.validator.end, checker);
}

pub(crate) fn auto_renew<T: ChainTypes>(
    tx: &AddAutoRenewedValidatorTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    node_id(&tx.node_id, checker);
    signer(&tx.signer, PRIMARY_NETWORK_ID, checker);
    checker.non_empty(NO_STAKE, "stake", &tx.stake);
    avax_stake(&tx.stake, checker);
    checker.at_most(SHARES_TOO_HIGH, "delegationShares", tx.delegation_shares, WHOLE);
    checker.at_most(
        SHARES_TOO_HIGH,
        "autoCompoundRewardShares",
        tx.auto_compound_reward_shares,
        WHOLE,
    );
    checker.above_zero(PERIOD_ZERO, "period", tx.period);
    let staked = tx.stake.iter().map(TransferableOutput::amount).fold(0, u64::saturating_add);
    bounds::validator(("stake", staked), ("delegationShares", tx.delegation_shares), checker);
    bounds::auto_renewal(tx.period, checker);
}

pub(crate) fn set_auto_renewal<T: ChainTypes>(
    tx: &SetAutoRenewedValidatorConfigTx<T>,
    checker: &mut Checker<'_>,
) {
    no_memo(tx, checker);
    checker.nonzero_id(TX_ID_ZERO, "txID", tx.tx_id);
    checker.at_most(
        SHARES_TOO_HIGH,
        "autoCompoundRewardShares",
        tx.auto_compound_reward_shares,
        WHOLE,
    );
    bounds::auto_renewal(tx.period, checker);
}

pub(crate) fn reward_auto_renewed(tx: &RewardAutoRenewedValidatorTx, checker: &mut Checker<'_>) {
    checker.nonzero_id(TX_ID_ZERO, "txID", tx.tx_id);
    checker.above_zero(TIMESTAMP_ZERO, "timestamp", tx.timestamp);
    node_only(tx, checker);
}

fn weighted_stake<T: ChainTypes>(
    validator: &Validator,
    stake: &[TransferableOutput<T>],
    checker: &mut Checker<'_>,
) {
    let weight = validator.weight;
    let staked: u128 = stake.iter().map(|output| u128::from(output.amount())).sum();
    checker.field("validator", |checker| {
        checker.above_zero(WEIGHT_ZERO, "weight", weight);
        checker.require(
            staked == weight.into(),
            WEIGHT_MISMATCH,
            "weight",
            format_args!("it is {weight}, but the stake adds up to {staked}"),
        );
    });
    checker.non_empty(NO_STAKE, "stake", stake);
}

fn avax_stake<T: ChainTypes>(stake: &[TransferableOutput<T>], checker: &mut Checker<'_>) {
    match checker.avax_asset_id(STAKED_ASSET, "stake") {
        Some(avax) => stake_of(avax, stake, checker),
        None => single_asset_stake(stake, checker),
    }
}

fn single_asset_stake<T: ChainTypes>(stake: &[TransferableOutput<T>], checker: &mut Checker<'_>) {
    if let Some(first) = stake.first() {
        stake_of(first.asset_id, stake, checker);
    }
}

fn stake_of<T: ChainTypes>(
    asset_id: Id,
    stake: &[TransferableOutput<T>],
    checker: &mut Checker<'_>,
) {
    checker.each("stake", stake, |output, checker| {
        checker.require(
            output.asset_id == asset_id,
            STAKED_ASSET,
            "assetID",
            format_args!("it is {}, but the stake must all be {asset_id}", output.asset_id),
        );
    });
}

fn signer(signer: &ValidatorSigner, subnet_id: Id, checker: &mut Checker<'_>) {
    let on_primary_network = subnet_id == PRIMARY_NETWORK_ID;
    checker.field("signer", |checker| match signer {
        ValidatorSigner::Empty(_) => {
            checker.require(
                !on_primary_network,
                BLS_KEY,
                "",
                "it is empty, but the primary network needs a BLS key",
            );
        }
        ValidatorSigner::ProofOfPossession(proof) => {
            checker.require(
                on_primary_network,
                BLS_KEY,
                "",
                format_args!("it has a BLS key, but subnet {subnet_id} takes none"),
            );
            proof.check_rules(checker);
        }
    });
}
