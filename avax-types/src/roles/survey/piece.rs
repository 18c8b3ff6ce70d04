//! One thing that no role takes, and what to write so that one does.

use alloc::borrow::Cow;
use alloc::collections::VecDeque;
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
    /// An amount that leaves or enters a C-Chain account.
    AccountEntry,
    /// A list that had a role, until another took its place.
    Replaced,
    /// A wrapped output whose amount or conditions its wrapper's own fields hide.
    Overridden,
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
                "put it among the base's inputs, or in a list of the transaction's own that is \
                 marked `#[role(imported_inputs)]`, or with no base `#[role(inputs)]`",
            ),
            Kind::TransferableOutput => (
                "an output that is not counted",
                "put it among the base's outputs, or in a list of the transaction's own that is \
                 marked `#[role(stake)]`, `#[role(exported_outputs)]`, or with no base \
                 `#[role(outputs)]`",
            ),
            Kind::Output => (
                "an output that is neither counted nor made",
                "mark a field that is one output `#[role(output)]`, give an operation's others \
                 with `#[role(outputs = …)]`, and in a transaction use `TransferableOutput`",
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
                "derive `Nested` for each type around it, and use no tuple, map or type parameter \
                 on the way",
            ),
            Kind::InnerAuthorization => (
                "signature indices that get no credential",
                "an input or an operation has one set, and any other belongs among the \
                 transaction's fields",
            ),
            Kind::AccountEntry => (
                "an account's amount that is not counted",
                "put it in a list of the transaction's own that is marked `#[role(debits)]` or \
                 `#[role(credits)]`",
            ),
            Kind::Replaced => {
                ("two lists of one role, of which only one is counted", "join the two")
            }
            Kind::Overridden => (
                "an output whose amount or `signers` its wrapper's own `amount` or `owners` hide",
                "remove those from the wrapper, or give it `signers` of its own",
            ),
        };
        let holder = self.field.map_or("the transaction".into(), |field| format!("`{field}`"));
        format!("{holder} holds {what}: {remedy}. If it is only data, mark it `#[role(skip)]`")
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
    let accounts = parts.debits.iter().chain(&parts.credits);
    (each(Kind::Base, parts.base))
        .chain(each(Kind::TransferableInput, own.0.iter().chain(parts.imported_inputs)))
        .chain(each(Kind::TransferableOutput, outputs))
        .chain(each(Kind::TransferableOp, parts.operations))
        .chain(each(Kind::InitialState, parts.initial_states))
        .chain(each(Kind::Authorization, parts.authorizations().map(|(_, indices)| indices)))
        .chain(accounts.map(|each| {
            (Kind::AccountEntry, Packed::sort_key(&(each.address, each.amount, each.asset_id)))
        }))
        .collect()
}

/// `found`, less one piece for each of `taken` that is of its kind and the same piece. An output
/// may be made inside a wrapper, and a debit's nonce is no part of what is taken.
pub(super) fn without(mut found: Vec<Piece>, taken: Vec<(Kind, Vec<u8>)>) -> Vec<Piece> {
    // Both lists are nearly always in one order, so the next match is at the front.
    let (mut taken, mut has_missed) = (VecDeque::from(taken), false);
    found.retain(|piece| {
        let is_same = |(kind, bytes): &(Kind, Vec<u8>)| match (piece.kind, piece.bytes.get(4..)) {
            (own, _) if own != *kind => false,
            (Kind::Output, Some(body @ [_, ..])) => bytes.windows(body.len()).any(|it| it == body),
            (Kind::AccountEntry, _) => piece.bytes.starts_with(bytes),
            _ => piece.bytes == *bytes,
        };
        // After one miss the verdict is settled, and a long search would only take time.
        let reach = if has_missed { 16 } else { taken.len() };
        let at = taken.iter().take(reach).position(is_same);
        has_missed |= at.is_none();
        at.and_then(|at| taken.remove(at)).is_none()
    });
    found
}
