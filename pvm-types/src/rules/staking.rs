use avax_types::rules::Checker;
use avax_types::{ChainTypes, Complexity, FeeError, Id, Parts, TransferableOutput, TxType};

use super::bls::PROOF_COMPUTE;
use super::common::{WHOLE, costs, no_memo, node_id, owner, retired};
use super::{
    BLS_KEY, NO_STAKE, NODE_ID, PERIOD_ZERO, SHARES_TOO_HIGH, STAKED_ASSET, TIMESTAMP_ZERO,
    TX_ID_ZERO, WEIGHT_MISMATCH, WEIGHT_ZERO,
};
use crate::generic::{
    AddAutoRenewedValidatorTx, AddDelegatorTx, AddPermissionlessDelegatorTx,
    AddPermissionlessValidatorTx, AddValidatorTx, SetAutoRenewedValidatorConfigTx,
};
use crate::{
    AdvanceTimeTx, PRIMARY_NETWORK_ID, RewardAutoRenewedValidatorTx, RewardValidatorTx, Validator,
    ValidatorSigner,
};

impl<T: ChainTypes> TxType<T> for AddValidatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_stake(&self.stake)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.stake);
        self.rewards_owner.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        retired("AddValidatorTx", "AddPermissionlessValidatorTx", checker);
        weighted_stake(&self.validator, &self.stake, checker);
        avax_stake(&self.stake, checker);
        owner("rewardsOwner", &self.rewards_owner, checker);
        checker.at_most(SHARES_TOO_HIGH, "shares", self.shares, WHOLE);
    }
}

impl<T: ChainTypes> TxType<T> for AddDelegatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_stake(&self.stake)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.stake);
        self.rewards_owner.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        retired("AddDelegatorTx", "AddPermissionlessDelegatorTx", checker);
        weighted_stake(&self.validator, &self.stake, checker);
        avax_stake(&self.stake, checker);
        owner("rewardsOwner", &self.rewards_owner, checker);
    }
}

impl<T: ChainTypes> TxType<T> for AdvanceTimeTx {
    fn parts(&self) -> Parts<'_, T> {
        Parts::default()
    }

    fn sort(&mut self) {}
}

impl<T: ChainTypes> TxType<T> for RewardValidatorTx {
    fn parts(&self) -> Parts<'_, T> {
        Parts::default()
    }

    fn sort(&mut self) {}
}

impl<T: ChainTypes> TxType<T> for AddPermissionlessValidatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_stake(&self.stake)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.stake);
        self.validation_rewards_owner.sort();
        self.delegation_rewards_owner.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        checker.field("validator", |checker| {
            checker.nonzero_id(NODE_ID, "nodeID", self.validator.node_id);
        });
        weighted_stake(&self.validator, &self.stake, checker);
        single_asset_stake(&self.stake, checker);
        signer(&self.signer, self.subnet_id, checker);
        owner("validationRewardsOwner", &self.validation_rewards_owner, checker);
        owner("delegationRewardsOwner", &self.delegation_rewards_owner, checker);
        checker.at_most(SHARES_TOO_HIGH, "shares", self.shares, WHOLE);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(1, 3, signer_compute(&self.signer))
    }
}

impl<T: ChainTypes> TxType<T> for AddPermissionlessDelegatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_stake(&self.stake)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.stake);
        self.rewards_owner.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        weighted_stake(&self.validator, &self.stake, checker);
        single_asset_stake(&self.stake, checker);
        owner("rewardsOwner", &self.rewards_owner, checker);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(1, 2, 0)
    }
}

impl<T: ChainTypes> TxType<T> for AddAutoRenewedValidatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_stake(&self.stake)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.stake);
        self.validation_rewards_owner.sort();
        self.delegation_rewards_owner.sort();
        self.validator_authority.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        node_id(&self.node_id, checker);
        signer(&self.signer, PRIMARY_NETWORK_ID, checker);
        checker.non_empty(NO_STAKE, "stake", &self.stake);
        avax_stake(&self.stake, checker);
        owner("validationRewardsOwner", &self.validation_rewards_owner, checker);
        owner("delegationRewardsOwner", &self.delegation_rewards_owner, checker);
        owner("validatorAuthority", &self.validator_authority, checker);
        checker.at_most(SHARES_TOO_HIGH, "delegationShares", self.delegation_shares, WHOLE);
        checker.at_most(
            SHARES_TOO_HIGH,
            "autoCompoundRewardShares",
            self.auto_compound_reward_shares,
            WHOLE,
        );
        checker.above_zero(PERIOD_ZERO, "period", self.period);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(0, 3, signer_compute(&self.signer))
    }
}

impl<T: ChainTypes> TxType<T> for SetAutoRenewedValidatorConfigTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_authorization("auth", self.auth.sig_indices())
    }

    fn sort(&mut self) {
        self.base.sort();
        self.auth.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        checker.nonzero_id(TX_ID_ZERO, "txID", self.tx_id);
        checker.at_most(
            SHARES_TOO_HIGH,
            "autoCompoundRewardShares",
            self.auto_compound_reward_shares,
            WHOLE,
        );
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(1, 1, 0)
    }
}

impl<T: ChainTypes> TxType<T> for RewardAutoRenewedValidatorTx {
    fn parts(&self) -> Parts<'_, T> {
        Parts::default()
    }

    fn sort(&mut self) {}

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.nonzero_id(TX_ID_ZERO, "txID", self.tx_id);
        checker.above_zero(TIMESTAMP_ZERO, "timestamp", self.timestamp);
    }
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

fn signer_compute(signer: &ValidatorSigner) -> u64 {
    match signer {
        ValidatorSigner::Empty(_) => 0,
        ValidatorSigner::ProofOfPossession(_) => PROOF_COMPUTE,
    }
}
