//! The transactions. Each `Authorization` takes a credential, in the order of the fields, unless
//! `consents` says otherwise. Each is generic over its chain, so that another fork can list it too.

use avax_types::{
    Base, ChainTypes, Consent, Consenter, InputCredentials, Parts, TransferableInput,
    TransferableOutput, preset,
};
use pvm_types::prelude::*;
use pvm_types::{Address, Authorization, Id, NodeId, Owner, Validator, generic, hint};

use crate::camino::Types;
use crate::{Alias, rules};

/// What a version word starts with.
const UPGRADE: [u8; 6] = [0xff; 6];

/// Avalanche's type 13, which the node signs too.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(13)]
#[codec(bound())]
#[role(consents = |own, list| list.push(node("validator", own.tx.validator.validator.node_id)))]
pub struct AddSubnetValidatorTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    #[role(tx)]
    pub tx: generic::AddSubnetValidatorTx<T>,
}

/// Adds a validator, whose stake is the outputs that it bonds.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8194)]
#[codec(bound())]
#[role(rules = rules::add_validator)]
pub struct CaminoAddValidatorTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
    pub validator: Validator,
    pub stake: Vec<TransferableOutput<T>>,
    #[codec(draft = preset::FROM)]
    pub rewards_owner: Owner,
    #[codec(hint = hint::MILLIONTHS, draft = preset::ZERO)]
    pub shares: u32,
    pub node_owner_auth: Authorization,
}

/// Ends a bond. Nodes issue it themselves.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8195)]
#[codec(bound())]
#[role(parts = |_, parts| parts.with_input_credentials(InputCredentials::Absent))]
pub struct CaminoRewardValidatorTx<T: ChainTypes = Types> {
    pub inputs: Vec<TransferableInput<T>>,
    pub outputs: Vec<TransferableOutput<T>>,
    pub tx_id: Id,
}

/// Sets or clears one of an address's roles.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8196)]
#[codec(bound())]
pub struct AddressStateTx<T: ChainTypes = Types> {
    #[codec(version_marker = UPGRADE)]
    pub upgrade_version: Option<u16>,
    #[codec(flatten)]
    pub base: Base<T>,
    pub address: Address,
    pub state: u8,
    pub remove: bool,
    #[codec(since = 1)]
    pub executor: Option<Address>,
    #[codec(since = 1)]
    pub executor_auth: Option<Authorization>,
}

/// Deposits under an offer.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8197)]
#[codec(bound())]
#[role(consents = offer_consents)]
pub struct DepositTx<T: ChainTypes = Types> {
    #[codec(version_marker = UPGRADE)]
    pub upgrade_version: Option<u16>,
    #[codec(flatten)]
    pub base: Base<T>,
    pub deposit_offer_id: Id,
    #[codec(hint = hint::DURATION)]
    pub duration: u32,
    #[codec(draft = preset::FROM)]
    pub rewards_owner: Owner,
    #[codec(since = 1)]
    pub deposit_creator: Option<Address>,
    #[codec(since = 1)]
    pub deposit_creator_auth: Option<Authorization>,
    #[codec(since = 1)]
    pub owner_auth: Option<Authorization>,
}

/// Frees a deposit. One that has expired needs no signature.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8198)]
#[codec(bound())]
#[role(parts = |_, parts| parts.with_input_credentials(InputCredentials::Optional))]
pub struct UnlockDepositTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
}

/// Ties a node to its owner, or with a zero ID unties it.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8199)]
#[codec(bound())]
#[role(consents = |tx, list| list.insert(0, node("newNodeID", tx.new_node_id)))]
pub struct RegisterNodeTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
    pub old_node_id: NodeId,
    pub new_node_id: NodeId,
    pub node_owner_auth: Authorization,
    pub node_owner_address: Address,
}

/// A transfer.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8200)]
#[codec(bound())]
pub struct BaseTx<T: ChainTypes = Types> {
    #[codec(flatten, draft = preset::REQUIRED)]
    pub base: Base<T>,
}

/// Changes an alias, or with a zero ID makes one, which takes nobody's consent.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8201)]
#[codec(bound())]
#[role(consents = |tx, list| list.retain(|_| tx.multisig_alias.id != Address::ZERO))]
pub struct MultisigAliasTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
    pub multisig_alias: Alias,
    pub auth: Authorization,
}

/// Pays out rewards.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8202)]
#[codec(bound())]
#[role(parts = |tx, parts| parts.with_withdrawals(tx.claimables.iter().map(|each| each.amount)))]
pub struct ClaimTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
    pub claimables: Vec<Claimable>,
}

/// One reward.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[role(rules = |each, checker| checker.at_most(rules::CLAIM_TYPE, "type", each.r#type, 3))]
pub struct Claimable {
    pub id: Id,
    pub r#type: u64,
    #[codec(hint = hint::AVAX_AMOUNT)]
    pub amount: u64,
    pub owner_auth: Authorization,
}

/// Turns the C-Chain's fees into rewards.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8203)]
#[codec(bound())]
#[role(rules = rules::rewards_import, parts = rewards)]
pub struct RewardsImportTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
}

/// Adds an offer.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8207)]
#[codec(bound())]
#[role(rules = rules::add_offer)]
pub struct AddDepositOfferTx<T: ChainTypes = Types> {
    #[codec(flatten)]
    pub base: Base<T>,
    pub deposit_offer: Offer,
    pub deposit_offer_creator_address: Address,
    pub deposit_offer_creator_auth: Authorization,
}

/// The terms of deposits.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Offer {
    #[codec(version_marker = UPGRADE)]
    pub upgrade_version: Option<u16>,
    pub interest_rate_nominator: u64,
    #[codec(hint = hint::TIME)]
    pub start: u64,
    #[codec(hint = hint::TIME)]
    pub end: u64,
    pub min_amount: u64,
    pub total_max_amount: u64,
    pub deposited_amount: u64,
    #[codec(hint = hint::DURATION)]
    pub min_duration: u32,
    #[codec(hint = hint::DURATION)]
    pub max_duration: u32,
    #[codec(hint = hint::DURATION)]
    pub unlock_period_duration: u32,
    #[codec(hint = hint::DURATION)]
    pub no_rewards_period_duration: u32,
    pub memo: Vec<u8>,
    pub flags: u64,
    #[codec(since = 1)]
    pub total_max_reward_amount: Option<u64>,
    #[codec(since = 1)]
    pub rewarded_amount: Option<u64>,
    #[codec(since = 1)]
    pub owner_address: Option<Address>,
}

/// A node signs with the key whose address is its ID.
fn node(path: &'static str, id: NodeId) -> Consent<'static> {
    let key = Consenter::Key(Address::new(id.into()));
    Consent::new(path, if id == NodeId::ZERO { Consenter::Nobody } else { key })
}

/// Only an offer with an owner takes the two credentials, and such an offer needs a creator. Its
/// owner signs the permit, not the transaction.
fn offer_consents<T: ChainTypes>(tx: &DepositTx<T>, list: &mut Vec<Consent<'_>>) {
    match (tx.deposit_creator, list.as_mut_slice()) {
        (Some(creator), [by_creator, by_owner]) if creator != Address::ZERO => {
            (by_creator.optional, by_owner.optional) = (true, true);
            by_owner.message = Some([tx.deposit_offer_id.as_ref(), creator.as_ref()].concat());
        }
        _ => list.clear(),
    }
}

fn rewards<'a, T: ChainTypes>(tx: &RewardsImportTx<T>, parts: Parts<'a, T>) -> Parts<'a, T> {
    let amounts = tx.base.inputs.iter().map(TransferableInput::amount);
    parts.with_deposits(amounts).with_input_credentials(InputCredentials::Ignored).without_fee()
}
