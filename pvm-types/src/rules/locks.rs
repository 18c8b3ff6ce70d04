use avax_types::rules::Checker;
use avax_types::secp256k1::{Owners, SigIndices, TransferInput};
use avax_types::{InputType, OutputType, Packed};

use super::LOCKTIME_ZERO;
use crate::{StakeableLockIn, StakeableLockOut};

impl OutputType for StakeableLockOut {
    fn amount(&self) -> u64 {
        self.output.amount
    }

    fn owners(&self) -> Option<&Owners> {
        self.output.owners()
    }

    fn stake_locktime(&self) -> Option<u64> {
        Some(self.locktime)
    }

    fn spending_input(&self, sig_indices: SigIndices, now: u64) -> Option<Packed> {
        let input = TransferInput { amount: self.output.amount, sig_indices };
        Some(match self.locktime {
            locktime if locktime > now => Packed::new(&StakeableLockIn { locktime, input }),
            _ => Packed::new(&input),
        })
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.above_zero(LOCKTIME_ZERO, "locktime", self.locktime);
        checker.field("output", |checker| self.output.check_rules(checker));
    }

    fn sort(&mut self) {
        self.output.sort();
    }
}

impl InputType for StakeableLockIn {
    fn amount(&self) -> u64 {
        self.input.amount
    }

    fn signature_indices(&self) -> &[u32] {
        self.input.signature_indices()
    }

    fn stake_locktime(&self) -> Option<u64> {
        Some(self.locktime)
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.above_zero(LOCKTIME_ZERO, "locktime", self.locktime);
        checker.field("input", |checker| self.input.check_rules(checker));
    }

    fn sort(&mut self) {
        self.input.sort();
    }
}
