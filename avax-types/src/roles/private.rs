//! What the derives of roles and `extend!` call. Not public API: it changes with them.

#![allow(missing_docs, missing_debug_implementations)]

pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::convert::identity;
use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;
pub use core::ops::FnMut;
pub use core::primitive::{u64, u128};

pub use ::codec_core;
pub use codec_core::__private::{Default, From, None, Ok, Option, Result, Some, bool, u32, usize};
use codec_core::{CodecOwned, Pack};
pub use codec_core::{Layout, Tag};
pub use codec_derive::extend;

pub use super::field_types::{AnAmount, SomeOwners, SomeSigIndices};
pub use super::nested::{Nested, Path, join};
pub use super::survey::{Kind, Named, Survey};
pub use crate::rules::{AMOUNT_ZERO, Checker, Rule};
pub use crate::secp256k1::{Owners, SigIndices, Signature, TransferInput};
pub use crate::*;

pub type Signatures = List<Signature>;

/// Asks whether `T` has a trait. Where it does the items here answer, and otherwise [`Fallback`]'s.
pub struct Probe<T>(PhantomData<T>);

pub trait Fallback {
    const IS_DATA: bool = false;
    const TYPE_TAG: Tag = Tag::None;
    const IS_NESTED: bool = false;
    const HAS_STANDARD_DERIVES: bool = false;
    const IS_A_TX: bool = false;

    fn survey<T>(_: &T, _: Path<'_>, _: &mut Survey) {}
    fn search<T>(_: &T, _: Path<'_>, _: &mut Survey) {}
    fn search_option<T>(_: &T, _: Path<'_>, _: &mut Survey) {}
    fn packed<T>(_: &T) -> Option<Packed> {
        None
    }
    fn check_rules<T>(_: &T, _: &mut Checker<'_>) {}
    fn sort<T>(_: &mut T) {}
    fn consents<'a, T>(_: &T, _: Path<'_>, _: &mut dyn FnMut(Consent<'a>)) {}
    fn authorizations_mut<T>(_: &mut T, _: &mut Vec<&mut SigIndices>) {}
}

impl<T> Fallback for Probe<T> {}

impl<T: CodecOwned + Clone + Debug + Eq + Hash> Probe<T> {
    pub const IS_DATA: bool = true;
    pub const TYPE_TAG: Tag = T::TAG;
}

impl<T: Clone + Debug + Eq + Hash> Probe<T> {
    pub const HAS_STANDARD_DERIVES: bool = true;
}

/// Marks a type that derives `TxType`, for whatever chain.
pub trait DerivedTx {}

impl<T: DerivedTx> Probe<T> {
    pub const IS_A_TX: bool = true;
}

impl<T: Pack> Probe<T> {
    #[inline]
    pub fn search(value: &T, path: Path<'_>, survey: &mut Survey) {
        survey.search(value, path);
    }

    pub fn packed(value: &T) -> Option<Packed> {
        Some(Packed::new(value))
    }
}

/// An `Option` has no wire format of its own, but a field that some versions lack is one.
impl<T: Pack> Probe<Option<T>> {
    #[inline]
    pub fn search_option(value: &Option<T>, path: Path<'_>, survey: &mut Survey) {
        value.iter().for_each(|value| survey.search(value, path));
    }
}

impl<T: Nested> Probe<T> {
    pub const IS_NESTED: bool = true;

    #[inline]
    pub fn survey(value: &T, path: Path<'_>, survey: &mut Survey) {
        value.survey(path, survey);
    }

    pub fn check_rules(value: &T, checker: &mut Checker<'_>) {
        value.check_rules(checker);
    }

    pub fn sort(value: &mut T) {
        value.sort();
    }

    pub fn consents<'a>(value: &'a T, path: Path<'_>, found: &mut dyn FnMut(Consent<'a>)) {
        value.consents(path, found);
    }

    pub fn authorizations_mut<'a>(value: &'a mut T, found: &mut Vec<&'a mut SigIndices>) {
        value.authorizations_mut(found);
    }
}

/// Asks likewise whether `T` has the role `R`.
pub struct Plays<T, R: ?Sized>(PhantomData<(T, R)>);

pub trait NoRole {
    const HAS_ROLE: bool = false;
}

impl<T, R: ?Sized> NoRole for Plays<T, R> {}

macro_rules! roles {
    ($($role:ident $(<$chain:ident>)?),*) => {$(
        impl<$($chain: ChainTypes,)? T: $role $(<$chain>)?> Plays<T, dyn $role $(<$chain>)?> {
            pub const HAS_ROLE: bool = true;
        }
    )*};
}

roles!(OutputType, InputType, OperationType, CredentialType, TxType<C>);

/// The `N`th of the types that a user gave to `extend!`.
pub trait Entry<const N: usize> {
    type Type;
}

/// With [`Then`], a type that is `T` once the constant has been evaluated.
pub struct Checked<const PASSED: bool>;

/// `Local` is a type of the user's crate. Without one, coherence would not work out the type when `T`
/// is another crate's, and would take the enum's `From<T>` to overlap `From<Self>`.
pub trait Then<T, Local> {
    type Type;
}

impl<T, Local> Then<T, Local> for Checked<true> {
    type Type = T;
}

pub const fn type_id(tag: Tag) -> Option<u32> {
    if let Tag::Id(id) = tag { Some(id) } else { None }
}

pub const fn is_among(id: Option<u32>, tags: &'static [Tag]) -> bool {
    matches!(id, Some(id) if Tag::OneOf(tags).contains(id))
}

pub const fn is_standard(id: Option<u32>, last: u32, left_out: &'static [Tag]) -> bool {
    matches!(id, Some(id) if id <= last) && !is_among(id, left_out)
}

/// A field that tells which chain its transaction is of.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a base, nor a list of a chain's inputs or outputs",
    note = "mark the field `#[role(skip)]`, or name the chain with `#[role(chain = …)]`"
)]
pub trait OfChain {
    type Chain: ChainTypes;
}

macro_rules! of_chain {
    ($($container:ident),*) => {$(
        impl<T: ChainTypes> OfChain for $container<T> {
            type Chain = T;
        }
    )*};
}

of_chain!(Base, TransferableInput, TransferableOutput, TransferableOp, InitialState);

impl<E: OfChain> OfChain for Vec<E> {
    type Chain = E::Chain;
}

impl<E: OfChain> OfChain for List<E> {
    type Chain = E::Chain;
}

#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `Vec` nor a `List`")]
pub trait AsVec<E> {
    fn as_vec(&mut self) -> &mut Vec<E>;
}

impl<E> AsVec<E> for Vec<E> {
    fn as_vec(&mut self) -> &mut Vec<E> {
        self
    }
}

impl<E> AsVec<E> for List<E> {
    fn as_vec(&mut self) -> &mut Vec<E> {
        self.as_mut_vec()
    }
}

pub fn transfer_input(amount: u64, sig_indices: SigIndices) -> Option<Packed> {
    (amount > 0).then(|| Packed::new(&TransferInput { amount, sig_indices }))
}

pub fn wrapped_input<O: OutputType, I>(
    output: &O,
    wrap: fn(&O, TransferInput) -> I,
    sig_indices: SigIndices,
) -> I {
    wrap(output, TransferInput { amount: output.amount(), sig_indices })
}

/// Whether `input` is the very one that `wrap` makes for the same signers.
pub fn is_wrapped_input<O: OutputType, I: InputType + CodecOwned>(
    output: &O,
    wrap: fn(&O, TransferInput) -> I,
    input: &Packed,
) -> bool {
    input.decode().is_ok_and(|found: I| {
        *input == Packed::new(&wrapped_input(output, wrap, found.signature_indices().into()))
    })
}

/// The type that a role's function takes beside the value itself.
pub fn taken_by<S, T, R>(_: fn(&S, &T) -> R) -> Named<T> {
    PhantomData
}

/// The type of input that an output's function `input` makes.
pub fn made_by<S, I>(_: fn(&S, TransferInput) -> I) -> Named<I> {
    PhantomData
}

pub fn type_of<T>(_: &T) -> Named<T> {
    PhantomData
}

/// Applies an output's function `signers` to `input`, which must be of the type that it takes.
pub fn signers<'a, O, I: CodecOwned>(
    output: &O,
    signers: fn(&O, &I) -> Option<Owners>,
    input: &Packed,
) -> Signers<'a> {
    let owners = input.decode().ok().and_then(|input| signers(output, &input));
    owners.map_or(Signers::Refused, |mut owners| {
        // These may be put together from several fields, in any order.
        owners.sort();
        Signers::Owners(alloc::borrow::Cow::Owned(owners))
    })
}

pub fn credential<C: From<Signatures> + Pack>(signatures: Signatures) -> Packed {
    Packed::new(&C::from(signatures))
}

/// Only the P-Chain prices a transaction by its complexity.
pub fn no_extra_complexity<T: ChainTypes>() -> Result<Complexity, FeeError> {
    (T::CHAIN == Chain::P).then(Complexity::default).ok_or(FeeError::NotPricedByGas)
}

pub fn add_consent<'a, T: ChainTypes>(parts: &mut Parts<'a, T>, consent: Consent<'a>) {
    parts.add_consent(consent);
}

pub fn rename<T: ChainTypes>(parts: &mut Parts<'_, T>, keys: &'static [(&str, &str)]) {
    parts.renamed = keys;
}
