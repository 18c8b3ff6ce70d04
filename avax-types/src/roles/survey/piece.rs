//! One thing that no role takes, and what to write so that one does.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use codec_core::Pack;

use crate::{ChainTypes, Packed, Parts};

/// What a piece is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Base,
    TransferableInput,
    TransferableOutput,
    TransferableOp,
    InitialState,
    /// An input or an output alone, with no asset.
    Input,
    Output,
    /// Signature indices among a transaction's fields.
    Authorization,
    /// Signature indices in an output, an input or an operation, beside any of its own.
    InnerAuthorization,
    /// A list that takes the place of one that a wrapped transaction has.
    Replacement,
}

pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) path: Cow<'static, str>,
    /// The innermost field of a derived role that holds it, as `Type.field`.
    pub(super) field: Option<&'static str>,
    /// Its bytes, by which it is recognized among what a role's function gives.
    pub(super) bytes: Vec<u8>,
}

impl Piece {
    pub(super) fn advice(&self) -> String {
        let (what, remedy) = match self.kind {
            Kind::Base => (
                "a base whose inputs and outputs are not counted",
                "mark a transaction's field `#[role(base)]`, or if it is a whole transaction \
                 `#[codec(flatten)]` and `#[role(tx)]`",
            ),
            Kind::TransferableInput | Kind::Input => (
                "an input that is neither counted nor signed",
                "make it one of a transaction's own lists of `TransferableInput`, marked \
                 `#[role(inputs)]` or `#[role(imported_inputs)]`",
            ),
            Kind::TransferableOutput => (
                "an output that is not counted",
                "make it one of a transaction's own lists, marked `#[role(outputs)]`, \
                 `#[role(stake)]` or `#[role(exported_outputs)]`, or add it with `#[role(parts = …)]`",
            ),
            Kind::Output => (
                "an output that is neither counted nor made",
                "in an operation or a wrapping output mark it `#[role(output)]`, and in a \
                 transaction use a list of `TransferableOutput`",
            ),
            Kind::TransferableOp => (
                "an operation that is neither applied nor signed",
                "make it one of a transaction's own lists, marked `#[role(operations)]`",
            ),
            Kind::InitialState => (
                "an initial state whose outputs are not made",
                "make it one of a transaction's own lists, marked `#[role(initial_states)]`",
            ),
            Kind::Authorization => (
                "an authorization that gets no credential",
                "derive `Nested` for each type around it, with structs and lists in the place of \
                 tuples and maps, or add it with `#[role(consents = …)]`",
            ),
            Kind::InnerAuthorization => (
                "signature indices that get no credential",
                "an input or an operation has one set, and any other belongs among the \
                 transaction's fields",
            ),
            Kind::Replacement => (
                "a list that hides the wrapped transaction's own, which is then not counted",
                "put its elements in that list",
            ),
        };
        let field = self.field.unwrap_or("this field");
        format!("`{field}` holds {what}: {remedy}. If it is only data, mark it `#[role(skip)]`")
    }
}

/// The kind and the bytes of each piece that has a role in `parts`.
pub(super) fn all_of<T: ChainTypes>(parts: &Parts<'_, T>) -> Vec<(Kind, Vec<u8>)> {
    fn each<'a, P: Pack + 'a>(
        kind: Kind,
        pieces: impl IntoIterator<Item = &'a P>,
    ) -> impl Iterator<Item = (Kind, Vec<u8>)> {
        pieces.into_iter().map(move |piece| (kind, Packed::sort_key(piece)))
    }
    // A base's own lists go with it.
    let own = parts.base.map_or((parts.inputs(), parts.outputs()), |_| (&[], &[]));
    let outputs = own.1.iter().chain(parts.exported_outputs).chain(parts.stake);
    (each(Kind::Base, parts.base))
        .chain(each(Kind::TransferableInput, own.0.iter().chain(parts.imported_inputs)))
        .chain(each(Kind::TransferableOutput, outputs))
        .chain(each(Kind::TransferableOp, parts.operations))
        .chain(each(Kind::InitialState, parts.initial_states))
        .chain(each(Kind::Authorization, parts.authorizations().map(|(_, indices)| indices)))
        .collect()
}

/// `found`, less one piece for each of `taken` that has its kind and its bytes.
pub(super) fn without(mut found: Vec<Piece>, taken: Vec<(Kind, Vec<u8>)>) -> Vec<Piece> {
    let mut counts = BTreeMap::<_, usize>::new();
    taken.into_iter().for_each(|each| *counts.entry(each).or_default() += 1);
    found.retain(|piece| match counts.get_mut(&(piece.kind, piece.bytes.clone())) {
        Some(count @ 1..) => {
            *count -= 1;
            false
        }
        _ => true,
    });
    found
}
