//! Finding what a type declares and no role takes: value that would go uncounted, and
//! authorizations that would go unsigned.
//!
//! The derives of roles generate a `__survey` method, which visits each field that plays no part.
//! A field whose type is [`Nested`](super::nested::Nested) is entered as a value. Any other is packed
//! and searched by its schema, so an alias, a tuple or a map hides nothing. The standard types have
//! no field that needs that search, and their surveys compile to nothing.

#![allow(missing_docs, missing_debug_implementations)]

mod piece;
mod search;

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use codec_core::schema::Schema;
use codec_core::{Layout, Pack, Tag};
pub use piece::Kind;
use piece::Piece;

use super::nested::{Path, join};
use crate::rules::{Checker, Finding, OVERLOOKED, UNLISTED_TYPE};
use crate::secp256k1::Owners;
use crate::{ChainTypes, InputType, OperationType, OutputType, Packed, Parts, TxType};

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
    owners: Vec<(Cow<'static, str>, Owners)>,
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
        for (path, owners) in &self.owners {
            checker.within(path.clone(), |checker| owners.check_rules(checker));
        }
    }
}

/// What generated code calls.
impl Survey {
    /// Runs `visit` on the field that Rust calls `name`, and whose JSON key within `path` is `key`.
    #[inline]
    pub fn field(
        &mut self,
        name: &'static str,
        path: Path<'_>,
        key: &'static str,
        visit: impl FnOnce(Path<'_>, &mut Self),
    ) {
        let before = self.pieces.len();
        visit(&|| join(path(), key), self);
        // The innermost field is the one to mark.
        for piece in self.pieces.iter_mut().skip(before) {
            piece.field.get_or_insert(name);
        }
    }

    /// Notes that no role takes `value`, which stands at `path`.
    #[cold]
    pub fn overlooks(&mut self, kind: Kind, path: Path<'_>, value: Option<Packed>) {
        let bytes = value.map(Packed::into_bytes).unwrap_or_default();
        self.pieces.push(Piece { kind, path: path(), field: None, bytes });
    }

    #[inline]
    pub(super) fn authorization(&mut self, path: Path<'_>) {
        if !self.is_in_tx {
            self.overlooks(Kind::InnerAuthorization, path, None);
        }
    }

    /// Searches the bytes of `value`, unless its type can hold nothing that has a role.
    #[inline]
    pub fn search<T: Pack>(&mut self, value: &T, path: Path<'_>) {
        if const { !search::is_inert(Schema::of::<T>()) } {
            search::search(self, Schema::of::<T>(), &Packed::sort_key(value), path);
        }
    }

    /// Runs `visit` on a transaction's fields, and then forgets the pieces to which the type's
    /// functions `parts` and `consents` give a role. `versions` gives its parts before those
    /// functions and after them.
    #[inline]
    pub fn edited_parts<'a, T: ChainTypes>(
        &mut self,
        visit: impl FnOnce(&mut Self),
        versions: impl FnOnce() -> [Parts<'a, T>; 2],
    ) {
        self.except(visit, || {
            let [before, mut after] = versions().map(|parts| piece::all_of(&parts));
            for piece in before {
                after.iter().position(|each| *each == piece).map(|at| after.swap_remove(at));
            }
            after
        });
    }

    /// Likewise for an operation's fields, and the outputs that its function `outputs` gives.
    #[inline]
    pub fn listed_outputs(
        &mut self,
        visit: impl FnOnce(&mut Self),
        operation: &impl OperationType,
    ) {
        self.except(visit, || {
            let outputs = operation.outputs().into_iter().flatten();
            outputs.map(|output| (Kind::Output, output.into_bytes())).collect()
        });
    }

    #[inline]
    fn except(
        &mut self,
        visit: impl FnOnce(&mut Self),
        taken: impl FnOnce() -> Vec<(Kind, Vec<u8>)>,
    ) {
        let before = self.pieces.len();
        visit(self);
        if self.pieces.len() > before {
            let found = self.pieces.split_off(before);
            self.pieces.extend(piece::without(found, taken()));
        }
    }

    /// Requires that the chain lists `I`, an input that the output at `path` names.
    #[inline]
    pub fn names_input<I: Layout>(&mut self, _: Named<I>, path: Path<'_>) {
        self.names(Schema::of::<I>(), self.inputs, "inputs", path);
    }

    /// Requires that the chain lists `O`, an output that the input or operation at `path` names.
    #[inline]
    pub fn names_output<O: Layout>(&mut self, _: Named<O>, path: Path<'_>) {
        self.names(Schema::of::<O>(), self.outputs, "outputs", path);
    }

    #[inline]
    fn names(&mut self, named: &Schema, listed: &Schema, list: &str, path: Path<'_>) {
        // An enum stands for any of the chain's types.
        if !matches!(named.tag(), Tag::OneOf(_)) && !search::is_variant(named, listed) {
            let message = format!(
                "its role names `{}`, which is not among this chain's {list}: list that type in \
                 `extend!`",
                named.name()
            );
            self.unlisted.push(Finding { rule: UNLISTED_TYPE, path: path().into(), message });
        }
    }
}

/// A type that a `#[role]` option names in its function's signature.
pub type Named<T> = core::marker::PhantomData<T>;
