//! The steps of a survey, which the code that the derives of roles generate calls.

use alloc::format;
use alloc::vec::Vec;
use core::fmt::Display;

use codec_core::schema::{Schema, Shape};
use codec_core::{Error, Layout, Pack, Packer, Tag};

use super::piece::{self, Kind, Piece};
use super::{Survey, search};
use crate::roles::nested::{Path, join};
use crate::rules::{Finding, UNLISTED_TYPE};
use crate::secp256k1::SigIndices;
use crate::{ChainTypes, OperationType, OutputType, Packed, Parts, Signers};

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
    pub(crate) fn authorization(&mut self, path: Path<'_>) {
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

    /// Likewise for an operation's fields, and the outputs that its function `outputs` gives. The
    /// chain must list the type of each.
    pub fn listed_outputs(
        &mut self,
        visit: impl FnOnce(&mut Self),
        operation: &impl OperationType,
        path: Path<'_>,
    ) {
        let outputs = operation.outputs().unwrap_or_default();
        let mut type_ids = outputs.iter().filter_map(Packed::type_id);
        if let Some(id) = type_ids.find(|id| !self.outputs.tag().contains(*id)) {
            self.lacks(&format_args!("the type {id}"), "outputs", path);
        }
        self.except(visit, || {
            outputs.into_iter().map(|each| (Kind::Output, each.into_bytes())).collect()
        });
    }

    /// Requires that each list of `before` is still among the lists of `after`: the same
    /// transaction's parts, once a wrapper or a function has had its say.
    pub fn keeps_lists<T: ChainTypes>(
        &mut self,
        before: &Parts<'_, T>,
        after: &Parts<'_, T>,
        path: Path<'_>,
    ) {
        fn is_kept<P>(list: &[P], among: &[&[P]]) -> bool {
            list.is_empty() || among.iter().any(|each| core::ptr::eq(list, *each))
        }
        let inputs = [after.inputs(), after.imported_inputs];
        let outputs = [after.outputs(), after.exported_outputs, after.stake];
        let lists = [
            (
                "inputs",
                is_kept(before.inputs(), &inputs) && after.debits.starts_with(&before.debits),
            ),
            (
                "outputs",
                is_kept(before.outputs(), &outputs) && after.credits.starts_with(&before.credits),
            ),
            ("importedInputs", is_kept(before.imported_inputs, &inputs)),
            ("exportedOutputs", is_kept(before.exported_outputs, &outputs)),
            ("stake", is_kept(before.stake, &outputs)),
            ("initialStates", is_kept(before.initial_states, &[after.initial_states])),
            ("operations", is_kept(before.operations, &[after.operations])),
        ];
        for (key, _) in lists.into_iter().filter(|(_, is_kept)| !is_kept) {
            self.overlooks(Kind::Replaced, &|| join(path(), before.key(key)), None);
        }
    }

    /// Requires that `wrapper`, which has an amount or owners of its own, hides neither the amount nor
    /// the conditions of the output `inner`. `has_signers` says that it states all conditions itself.
    pub fn keeps_inner(
        &mut self,
        wrapper: &impl OutputType,
        inner: &impl OutputType,
        has_signers: bool,
        path: Path<'_>,
    ) {
        let input = inner.spending_input(SigIndices::default(), u64::MAX);
        let signers = input.as_ref().map(|input| (inner.signers(input), wrapper.signers(input)));
        let hides_conditions = signers.is_some_and(|(of_inner, of_wrapper)| {
            let is_plain = match &of_inner {
                Signers::Owners(owners) => inner.owners() == Some(owners),
                other => *other == Signers::Unknown,
            };
            !has_signers && !is_plain && of_inner != of_wrapper
        });
        if hides_conditions || ![0, wrapper.amount()].contains(&inner.amount()) {
            self.overlooks(Kind::Overridden, path, None);
        }
    }

    /// Searches a value that only a module can pack, whose bytes are those of an `L`.
    pub fn search_with<L: Layout>(
        &mut self,
        size: usize,
        pack: &dyn Fn(&mut Packer<'_>) -> Result<(), Error>,
        path: Path<'_>,
    ) {
        search::search(self, Schema::of::<L>(), &Packed::sort_key(&ByModule { size, pack }), path);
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
            self.lacks(&format_args!("`{}`", named.name()), list, path);
        }
    }

    #[cold]
    fn lacks(&mut self, named: &dyn Display, list: &str, path: Path<'_>) {
        let message = format!(
            "its role names {named}, which is not among this chain's {list}: list that type in \
             `extend!`"
        );
        self.unlisted.push(Finding { rule: UNLISTED_TYPE, path: path().into(), message });
    }
}

/// A field that is marked `#[codec(with = module)]`, as something that can be packed.
struct ByModule<'a> {
    size: usize,
    pack: &'a dyn Fn(&mut Packer<'_>) -> Result<(), Error>,
}

impl Layout for ByModule<'_> {
    const NAME: &'static str = "opaque";
    const SHAPE: Shape = Shape::Struct(&[]);
}

impl Pack for ByModule<'_> {
    fn body_size(&self) -> usize {
        self.size
    }

    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        (self.pack)(packer)
    }
}

/// A type that a `#[role]` option names in its function's signature.
pub type Named<T> = core::marker::PhantomData<T>;
