use avax_types::rules::Checker;
use avax_types::{ChainTypes, text};

use super::common::{no_memo, node_id, not_primary_network};
use super::{
    BALANCE_ZERO, L1_MESSAGE, MANAGER_ADDRESS_TOO_LONG, NO_VALIDATORS, NODE_ID,
    PROOF_OF_POSSESSION, VALIDATORS_UNSORTED, WEIGHT_ZERO,
};
use crate::generic::{
    ConvertSubnetToL1Tx, IncreaseL1ValidatorBalanceTx, RegisterL1ValidatorTx,
    SetL1ValidatorWeightTx,
};
use crate::{L1Validator, ProofOfPossession};

pub(crate) fn convert<T: ChainTypes>(tx: &ConvertSubnetToL1Tx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    not_primary_network(tx.subnet_id, checker);
    checker.max_length(MANAGER_ADDRESS_TOO_LONG, "address", &tx.address, 4096);
    checker.non_empty(NO_VALIDATORS, "validators", &tx.validators);
    let node_ids = tx.validators.iter().map(|each| (&each.node_id, text::to_hex(&each.node_id)));
    checker.ascending(VALIDATORS_UNSORTED, "validators", node_ids);
}

pub(crate) fn register<T: ChainTypes>(tx: &RegisterL1ValidatorTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    // A node looks into the message only once it runs the transaction, so these are warnings.
    match tx.l1_message() {
        Err(error) => checker.warning(L1_MESSAGE, "message", error),
        Ok(message) => {
            let proof = ProofOfPossession {
                public_key: message.bls_public_key,
                proof_of_possession: tx.proof_of_possession,
            };
            if let Some((_, problem)) = proof.problem(checker) {
                checker.warning(PROOF_OF_POSSESSION, "proofOfPossession", problem);
            }
        }
    }
}

pub(crate) fn set_weight<T: ChainTypes>(tx: &SetL1ValidatorWeightTx<T>, checker: &mut Checker<'_>) {
    no_memo(tx, checker);
    if let Err(error) = tx.l1_message() {
        checker.warning(L1_MESSAGE, "message", error);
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
    if let Some(node_id) = node_id(&validator.node_id, checker) {
        checker.nonzero_id(NODE_ID, "nodeID", node_id);
    }
    checker.above_zero(WEIGHT_ZERO, "weight", validator.weight);
    checker.field("signer", |checker| validator.signer.check_rules(checker));
}
