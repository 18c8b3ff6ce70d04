use avax_types::rules::Checker;
use avax_types::secp256k1::Owners;
use avax_types::{ChainTypes, Complexity, Encoded, FeeError, Parts, TxType, text};

use super::bls::PROOF_COMPUTE;
use super::common::{costs, no_memo, node_id, not_primary_network};
use super::{
    BALANCE_ZERO, L1_MESSAGE, MANAGER_ADDRESS_TOO_LONG, NO_VALIDATORS, NODE_ID,
    PROOF_OF_POSSESSION, VALIDATORS_UNSORTED, WEIGHT_ZERO,
};
use crate::generic::{
    ConvertSubnetToL1Tx, DisableL1ValidatorTx, IncreaseL1ValidatorBalanceTx, RegisterL1ValidatorTx,
    SetL1ValidatorWeightTx,
};
use crate::{L1Validator, ProofOfPossession, warp};

/// The reads of finding a warp message's validators.
const WARP_READS: u64 = 23;

impl<T: ChainTypes> TxType<T> for ConvertSubnetToL1Tx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base)
            .with_deposits(self.validators.iter().map(|validator| validator.balance))
            .with_authorization("subnetAuthorization", self.subnet_authorization.sig_indices())
    }

    fn sort(&mut self) {
        self.base.sort();
        for validator in &mut self.validators {
            validator.remaining_balance_owner.addresses.sort_unstable();
            validator.deactivation_owner.addresses.sort_unstable();
        }
        self.validators.sort_by(|a, b| a.node_id.cmp(&b.node_id));
        self.subnet_authorization.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        not_primary_network(self.subnet_id, checker);
        checker.max_length(MANAGER_ADDRESS_TOO_LONG, "address", &self.address, 4096);
        checker.non_empty(NO_VALIDATORS, "validators", &self.validators);
        checker.each("validators", &self.validators, l1_validator);
        let node_ids =
            self.validators.iter().map(|each| (&each.node_id, text::to_hex(&each.node_id)));
        checker.ascending(VALIDATORS_UNSORTED, "validators", node_ids);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        let validators = self.validators.len() as u64;
        costs(3, 2 + 4 * validators, PROOF_COMPUTE * validators)
    }
}

impl<T: ChainTypes> TxType<T> for RegisterL1ValidatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_deposits([self.balance])
    }

    fn sort(&mut self) {
        self.base.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        // A node looks into the message only once it runs the transaction, so these are warnings.
        match self.l1_message() {
            Err(error) => checker.warning(L1_MESSAGE, "message", error),
            Ok(message) => {
                let proof = ProofOfPossession {
                    public_key: message.bls_public_key,
                    proof_of_possession: self.proof_of_possession,
                };
                if let Some((_, problem)) = proof.problem(checker) {
                    checker.warning(PROOF_OF_POSSESSION, "proofOfPossession", problem);
                }
            }
        }
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(5 + WARP_READS, 6, PROOF_COMPUTE + warp_compute(&self.message)?)
    }
}

impl<T: ChainTypes> TxType<T> for SetL1ValidatorWeightTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base)
    }

    fn sort(&mut self) {
        self.base.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        if let Err(error) = self.l1_message() {
            checker.warning(L1_MESSAGE, "message", error);
        }
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(3 + WARP_READS, 5, warp_compute(&self.message)?)
    }
}

impl<T: ChainTypes> TxType<T> for IncreaseL1ValidatorBalanceTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_deposits([self.balance])
    }

    fn sort(&mut self) {
        self.base.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
        checker.above_zero(BALANCE_ZERO, "balance", self.balance);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(1, 5, 0)
    }
}

impl<T: ChainTypes> TxType<T> for DisableL1ValidatorTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base)
            .with_authorization("disableAuthorization", self.disable_authorization.sig_indices())
    }

    fn sort(&mut self) {
        self.base.sort();
        self.disable_authorization.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(1, 6, 0)
    }
}

fn l1_validator(validator: &L1Validator, checker: &mut Checker<'_>) {
    if let Some(node_id) = node_id(&validator.node_id, checker) {
        checker.nonzero_id(NODE_ID, "nodeID", node_id);
    }
    checker.above_zero(WEIGHT_ZERO, "weight", validator.weight);
    checker.field("signer", |checker| validator.signer.check_rules(checker));
    for (key, owner) in [
        ("remainingBalanceOwner", &validator.remaining_balance_owner),
        ("deactivationOwner", &validator.deactivation_owner),
    ] {
        checker.field(key, |checker| Owners::from(owner.clone()).check_rules(checker));
    }
}

/// Verifying the aggregate signature, and adding up the key of each signer.
fn warp_compute(message: &Encoded<warp::Message>) -> Result<u64, FeeError> {
    let warp::Signature::BitSet(signature) =
        message.decode().map_err(FeeError::WarpMessage)?.signature;
    if signature.signers.first() == Some(&0) {
        return Err(FeeError::PaddedSigners);
    }
    let signers: u64 = signature.signers.iter().map(|byte| u64::from(byte.count_ones())).sum();
    Ok(1000 + 5 * signers)
}
