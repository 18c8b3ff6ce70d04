//! How much of a chain a set of [`Chains`](super::Chains) links into the program.

/// Either [`Full`] or [`Small`].
#[expect(private_bounds, reason = "no other crate can add an edition")]
pub trait Edition: Links {}

/// The chains' types with their rules, signing and funding, for a [`Tool`](crate::Tool).
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// Only the types' layouts and IDs, for a [`SmallTool`](crate::SmallTool).
#[derive(Clone, Copy, Debug)]
pub struct Small;

pub(super) trait Links {
    /// Code that a kind points to is linked whether or not it is called, so the choice is a constant.
    const IS_FULL: bool;
}

impl Edition for Full {}
impl Links for Full {
    const IS_FULL: bool = true;
}

impl Edition for Small {}
impl Links for Small {
    const IS_FULL: bool = false;
}
