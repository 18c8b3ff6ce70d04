//! One input's bytes, and what stood around them.

use super::clues::Clues;
use super::signatures::Signatures;
use crate::error::Result;

/// The bytes of one input. A checksum is still on them.
#[derive(Debug, Default)]
pub(crate) struct Item {
    /// Empty only for the extra data of a C-Chain block that has no atomic transaction.
    pub(crate) bytes: Vec<u8>,
    pub(crate) clues: Clues,
    /// Signatures that a wallet's file keeps apart from the transaction.
    pub(crate) signatures: Option<Box<Result<Signatures>>>,
}

impl Item {
    pub(crate) fn new(bytes: Vec<u8>, clues: Clues) -> Self {
        Item { bytes, clues, signatures: None }
    }

    /// The bytes without their checksum, if they have one.
    pub(crate) fn payload(&self) -> &[u8] {
        avax_types::text::strip_checksum(&self.bytes).unwrap_or(&self.bytes)
    }
}
