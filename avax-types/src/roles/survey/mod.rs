//! Finding what a type declares and no role takes: value that would go uncounted, and
//! authorizations that would go unsigned.
//!
//! The derives of roles generate a `__survey` method, which visits each field that plays no part.
//! A field whose type is [`Nested`](super::nested::Nested) is entered as a value. Any other is packed
//! and searched by its schema, so an alias, a tuple or a map hides nothing. The standard types have
//! no field that needs that search.

#![allow(missing_docs, missing_debug_implementations)]

mod piece;
mod search;
mod steps;

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use codec_core::schema::Schema;
pub use piece::Kind;
use piece::Piece;
pub use steps::Named;

use crate::rules::{Checker, Finding, OVERLOOKED, hazards};
use crate::secp256k1::Owners;
use crate::{ChainTypes, InputType, OperationType, OutputType, Parts, TxType};

/// What has been found so far in one transaction.
pub struct Survey {
    /// The chain's enums of outputs and of inputs.
    outputs: &'static Schema,
    inputs: &'static Schema,
    /// Whether the fields being visited are the transaction's own. Only there does an authorization
    /// get a credential.
    is_in_tx: bool,
    pieces: Vec<Piece>,
    unlisted: Vec<Finding>,
    /// Owners that only the schema found, so that no role has checked them.
    owners: Vec<FoundOwners>,
}

struct FoundOwners {
    path: Cow<'static, str>,
    owners: Owners,
    /// Whether their type has a locktime. An L1 validator's owners have none, and may be empty.
    has_locktime: bool,
}

impl Survey {
    /// Surveys `tx`, and every output, input and operation among its `parts`.
    #[inline]
    pub(crate) fn of<T: ChainTypes>(tx: &impl TxType<T>, parts: &Parts<'_, T>) -> Self {
        let mut survey = Survey {
            outputs: Schema::of::<T::UtxoOutput>(),
            inputs: Schema::of::<T::Input>(),
            is_in_tx: true,
            pieces: Vec::new(),
            unlisted: Vec::new(),
            owners: Vec::new(),
        };
        tx.__survey(&|| "".into(), &mut survey);
        survey.is_in_tx = false;

        let place = |list, index, rest| format!("{}[{index}].{rest}", parts.key(list)).into();
        let (exported, stake) = (parts.exported_outputs, parts.stake);
        for (key, list) in
            [("outputs", parts.outputs()), ("exportedOutputs", exported), ("stake", stake)]
        {
            for (index, each) in list.iter().enumerate() {
                each.output.__survey(&|| place(key, index, "output"), &mut survey);
            }
        }
        for (key, list) in [("inputs", parts.inputs()), ("importedInputs", parts.imported_inputs)] {
            for (index, each) in list.iter().enumerate() {
                each.input.__survey(&|| place(key, index, "input"), &mut survey);
            }
        }
        for (index, each) in parts.operations.iter().enumerate() {
            each.operation.__survey(&|| place("operations", index, "operation"), &mut survey);
        }
        for (index, state) in parts.initial_states.iter().enumerate() {
            for (position, output) in state.outputs.iter().enumerate() {
                let path = || format!("{}[{position}]", place("initialStates", index, "outputs"));
                output.__survey(&|| path().into(), &mut survey);
            }
        }
        survey
    }

    /// Each mistake in the declarations. No key may sign a transaction that has one.
    #[inline]
    pub(crate) fn mistakes(&self) -> Vec<Finding> {
        if self.pieces.is_empty() && self.unlisted.is_empty() {
            return Vec::new();
        }
        let overlooked = self.pieces.iter().map(|piece| Finding {
            rule: OVERLOOKED,
            path: piece.path.clone().into(),
            message: piece.advice(),
        });
        overlooked.chain(self.unlisted.iter().cloned()).collect()
    }

    /// Reports those mistakes, and the rules that the owners found by the schema break.
    #[inline]
    pub(crate) fn report(&self, checker: &mut Checker<'_>) {
        for Finding { rule, path, message } in self.mistakes() {
            checker.within(path.into(), |checker| checker.violation(rule, "", message));
        }
        for FoundOwners { path, owners, .. } in &self.owners {
            checker.within(path.clone(), |checker| owners.check_form(checker));
        }
    }

    /// Reports the warnings that the owners found by the schema earn.
    #[inline]
    pub(crate) fn warn(&self, checker: &mut Checker<'_>) {
        for found in self.owners.iter().filter(|found| found.has_locktime) {
            checker.within(found.path.clone(), |checker| hazards::owners(&found.owners, checker));
        }
    }
}
