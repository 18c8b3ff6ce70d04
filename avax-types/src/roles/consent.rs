//! The credentials of a transaction, where they are not simply one for each input.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::Address;
use crate::secp256k1::SigIndices;

/// A credential that follows those of the inputs and operations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Consent<'a> {
    /// The field that asks for it, in JSON keys, such as `claimables[0].ownerAuth`.
    pub path: Cow<'static, str>,
    /// Who signs.
    pub by: Consenter<'a>,
    /// The bytes whose SHA-256 is signed, if they are not the transaction.
    pub message: Option<Vec<u8>>,
    /// Whether chain state decides if it is there. A transaction has all such credentials or none.
    pub optional: bool,
}

/// Who signs a [`Consent`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Consenter<'a> {
    /// An authorization: those at these indices among owners that the chain knows.
    Owners(&'a SigIndices),
    /// The one key with this address.
    Key(Address),
    /// Nobody: the credential must be there, but is not read.
    Nobody,
}

impl<'a> Consent<'a> {
    /// A credential over the transaction, which is always there.
    pub fn new(path: impl Into<Cow<'static, str>>, by: Consenter<'a>) -> Self {
        Consent { path: path.into(), by, message: None, optional: false }
    }
}

/// Whether a transaction's inputs take credentials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputCredentials {
    /// One each.
    #[default]
    Required,
    /// One each or none at all, as chain state decides.
    Optional,
    /// None.
    Absent,
    /// None, and credentials left over are not read.
    Ignored,
}
