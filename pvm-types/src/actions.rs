//! The clause with which each type opens the headline of its review.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use avax_types::review::Wording;
use avax_types::secp256k1::Owners;
use avax_types::{ChainTypes, Id, NodeId};

use crate::generic::*;
use crate::{
    AdvanceTimeTx, Owner, PChainOwner, PRIMARY_NETWORK_ID, RewardAutoRenewedValidatorTx,
    RewardValidatorTx, SubnetValidator, Validator,
};

pub(crate) fn add_validator<T: ChainTypes>(tx: &AddValidatorTx<T>, words: &Wording<'_>) -> String {
    validation(&tx.validator, PRIMARY_NETWORK_ID, words) + &rewards(&tx.rewards_owner, words)
}

pub(crate) fn add_delegator<T: ChainTypes>(tx: &AddDelegatorTx<T>, words: &Wording<'_>) -> String {
    delegation(&tx.validator, PRIMARY_NETWORK_ID, words) + &rewards(&tx.rewards_owner, words)
}

pub(crate) fn validate<T: ChainTypes>(
    tx: &AddPermissionlessValidatorTx<T>,
    words: &Wording<'_>,
) -> String {
    validation(&tx.validator, tx.subnet_id, words)
        + &both_rewards(&tx.validation_rewards_owner, &tx.delegation_rewards_owner, words)
}

pub(crate) fn delegate<T: ChainTypes>(
    tx: &AddPermissionlessDelegatorTx<T>,
    words: &Wording<'_>,
) -> String {
    delegation(&tx.validator, tx.subnet_id, words) + &rewards(&tx.rewards_owner, words)
}

pub(crate) fn auto_renew<T: ChainTypes>(
    tx: &AddAutoRenewedValidatorTx<T>,
    words: &Wording<'_>,
) -> String {
    let (stake, node, period) = (words.stake(), node(&tx.node_id), period(tx.period));
    format!("stakes {stake} to validate as {node}, renewed every {period}")
        + &both_rewards(&tx.validation_rewards_owner, &tx.delegation_rewards_owner, words)
        + &unless_payer("under the control of", &tx.validator_authority, words)
}

pub(crate) fn set_auto_renewal<T: ChainTypes>(
    tx: &SetAutoRenewedValidatorConfigTx<T>,
    _: &Wording<'_>,
) -> String {
    let renewal = match tx.period {
        0 => "stop after its current period".into(),
        seconds => format!("renew every {}", period(seconds)),
    };
    format!("sets the validator that transaction {} added to {renewal}", tx.tx_id)
}

pub(crate) fn advance_time(tx: &AdvanceTimeTx, words: &Wording<'_>) -> String {
    format!("moves the chain's clock to {}", words.date(tx.time))
}

pub(crate) fn reward(tx: &RewardValidatorTx, _: &Wording<'_>) -> String {
    format!("ends the staking that transaction {} began", tx.tx_id)
}

pub(crate) fn reward_auto_renewed(tx: &RewardAutoRenewedValidatorTx, _: &Wording<'_>) -> String {
    format!("ends a period of the validator that transaction {} added", tx.tx_id)
}

pub(crate) fn create_subnet<T: ChainTypes>(tx: &CreateSubnetTx<T>, words: &Wording<'_>) -> String {
    format!("creates a subnet owned by {}", words.owners(tx.owner.owners()))
}

pub(crate) fn create_chain<T: ChainTypes>(tx: &CreateChainTx<T>, words: &Wording<'_>) -> String {
    format!("creates the chain {} on subnet {}", words.quoted(&tx.chain_name), tx.subnet_id)
}

pub(crate) fn add_subnet_validator<T: ChainTypes>(
    tx: &AddSubnetValidatorTx<T>,
    words: &Wording<'_>,
) -> String {
    let SubnetValidator { validator: Validator { node_id, end, .. }, subnet_id } = tx.validator;
    format!("adds {node_id} as a validator of subnet {subnet_id} until {}", words.date(end))
}

pub(crate) fn remove_subnet_validator<T: ChainTypes>(
    tx: &RemoveSubnetValidatorTx<T>,
    _: &Wording<'_>,
) -> String {
    format!("removes {} from the validators of subnet {}", tx.node_id, tx.subnet_id)
}

pub(crate) fn transform_subnet<T: ChainTypes>(
    tx: &TransformSubnetTx<T>,
    _: &Wording<'_>,
) -> String {
    format!("makes subnet {} elastic, with stakes in asset {}", tx.subnet_id, tx.asset_id)
}

pub(crate) fn transfer_ownership<T: ChainTypes>(
    tx: &TransferSubnetOwnershipTx<T>,
    words: &Wording<'_>,
) -> String {
    format!("gives subnet {} to {}", tx.subnet_id, words.owners(tx.new_owner.owners()))
}

pub(crate) fn convert<T: ChainTypes>(tx: &ConvertSubnetToL1Tx<T>, words: &Wording<'_>) -> String {
    let (subnet, count, balances) = (tx.subnet_id, tx.validators.len(), words.deposit());
    let plural = if count == 1 { "" } else { "s" };
    format!(
        "converts subnet {subnet} to an L1 with {count} validator{plural} and {balances} in balances"
    ) + &refunds(tx.validators.iter().map(|each| &each.remaining_balance_owner), words)
}

pub(crate) fn register<T: ChainTypes>(
    tx: &RegisterL1ValidatorTx<T>,
    words: &Wording<'_>,
) -> String {
    let balance = words.deposit();
    let Ok(message) = tx.l1_message() else {
        return format!(
            "registers an L1 validator with a balance of {balance}, by an unreadable message"
        );
    };
    let (node, subnet) = (node(&message.node_id), message.subnet_id);
    format!("registers {node} as a validator of L1 {subnet} with a balance of {balance}")
        + &refunds([&message.remaining_balance_owner], words)
}

pub(crate) fn set_weight<T: ChainTypes>(tx: &SetL1ValidatorWeightTx<T>, _: &Wording<'_>) -> String {
    match tx.l1_message().map(|message| (message.validation_id, message.weight)) {
        Ok((id, 0)) => format!("removes L1 validator {id}"),
        Ok((id, weight)) => format!("sets the weight of L1 validator {id} to {weight}"),
        Err(_) => "sets an L1 validator's weight, by an unreadable message".into(),
    }
}

pub(crate) fn increase_balance<T: ChainTypes>(
    tx: &IncreaseL1ValidatorBalanceTx<T>,
    words: &Wording<'_>,
) -> String {
    format!("adds {} to the balance of L1 validator {}", words.deposit(), tx.validation_id)
}

pub(crate) fn disable<T: ChainTypes>(tx: &DisableL1ValidatorTx<T>, _: &Wording<'_>) -> String {
    format!("disables L1 validator {}", tx.validation_id)
}

fn validation(validator: &Validator, subnet_id: Id, words: &Wording<'_>) -> String {
    format!("stakes {} to validate as {}", words.stake(), term(validator, subnet_id, words))
}

fn delegation(validator: &Validator, subnet_id: Id, words: &Wording<'_>) -> String {
    format!("delegates {} to {}", words.stake(), term(validator, subnet_id, words))
}

/// The node, its subnet if it has one, and the day on which staking ends.
fn term(validator: &Validator, subnet_id: Id, words: &Wording<'_>) -> String {
    let subnet = (subnet_id != PRIMARY_NETWORK_ID).then(|| format!(" on subnet {subnet_id}"));
    let (node, end) = (validator.node_id, words.date(validator.end));
    format!("{node}{} until {end}", subnet.unwrap_or_default())
}

fn rewards(owner: &Owner, words: &Wording<'_>) -> String {
    unless_payer("with the rewards to", owner, words)
}

fn both_rewards(validation: &Owner, delegation: &Owner, words: &Wording<'_>) -> String {
    if validation == delegation {
        return rewards(validation, words);
    }
    unless_payer("with the rewards for validating to", validation, words)
        + &unless_payer("with the delegators' fees to", delegation, words)
}

/// Names `owner` after `phrase`, unless the UTXOs show that they alone pay.
fn unless_payer(phrase: &str, owner: &Owner, words: &Wording<'_>) -> String {
    match words.is_sole_payer(owner.owners()) {
        true => String::new(),
        false => format!(", {phrase} {}", words.owners(owner.owners())),
    }
}

/// Who gets what is left of L1 validators' balances, unless it is those who pay. An empty owner is
/// too common for a warning, but the signer should know.
fn refunds<'a>(owners: impl IntoIterator<Item = &'a PChainOwner>, words: &Wording<'_>) -> String {
    let owners = owners.into_iter().map(|owner| Owners::from(owner.clone()));
    let others: Vec<_> =
        owners.filter(|owners| owners.threshold == 0 || !words.is_sole_payer(owners)).collect();
    match &others[..] {
        [] => String::new(),
        _ if others.iter().any(|each| each.threshold == 0) => " (anyone can spend a refund)".into(),
        [first, rest @ ..] => {
            let more = if rest.iter().all(|each| each == first) { "" } else { " and others" };
            format!(", with refunds to {}{more}", words.owners(first))
        }
    }
}

/// A node ID that is held as bytes, which may be of any length.
fn node(bytes: &[u8]) -> String {
    match bytes.try_into() {
        Ok(bytes) => NodeId::new(bytes).to_string(),
        Err(_) => format!("a node whose ID is {} bytes", bytes.len()),
    }
}

fn period(seconds: u64) -> String {
    const DAY: u64 = 24 * 60 * 60;
    match (seconds / DAY, seconds % DAY) {
        (1, 0) => "day".into(),
        (days @ 2.., 0) => format!("{days} days"),
        _ => format!("{seconds} s"),
    }
}
