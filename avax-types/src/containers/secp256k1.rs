//! The secp256k1 types that every chain uses.

use codec_core::{Codec, List};

use crate::names::byte_array::{byte_array, hex_text};
use crate::rules::{self, Checker};
use crate::{Address, CredentialType, InputType, OutputType, hint, sorting};

/// Who can spend an output: any `threshold` of the `addresses`, once `locktime` has come.
#[derive(Codec, Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Owners {
    /// The Unix time before which nobody can spend it.
    #[codec(hint = hint::TIME)]
    pub locktime: u64,
    /// How many of the addresses must sign.
    #[codec(hint = hint::OF_OWNERS)]
    pub threshold: u32,
    /// Ascending and unique.
    pub addresses: List<Address>,
}

/// Which of the owners sign.
#[derive(Codec, Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SigIndices {
    /// Positions in the owners' addresses, ascending and unique.
    #[codec(hint = hint::OF_AUTHORIZATION)]
    pub signature_indices: List<u32>,
}

/// Spends a [`TransferOutput`].
#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(5)]
#[codec(rename = "SECP256K1TransferInput")]
pub struct TransferInput {
    /// The whole amount of the UTXO.
    #[codec(hint = hint::AMOUNT)]
    pub amount: u64,
    /// Who signs.
    #[codec(flatten)]
    pub sig_indices: SigIndices,
}

/// An amount of an asset and its owners.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(7)]
#[codec(rename = "SECP256K1TransferOutput")]
pub struct TransferOutput {
    /// In the asset's smallest unit.
    #[codec(hint = hint::AMOUNT)]
    pub amount: u64,
    /// Who can spend it.
    #[codec(flatten, hint = hint::OF_PLAIN_OUTPUT)]
    pub owners: Owners,
}

/// The signatures for one input, operation or authorization.
#[derive(Codec, CredentialType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(9)]
#[codec(rename = "SECP256K1Credential")]
pub struct Credential {
    /// One for each signature index, in that order.
    pub signatures: List<Signature>,
}

byte_array! {
    /// A recoverable signature: `r`, `s` and a recovery byte from 0 to 3. Its text form is `0x`
    /// hex. [`ZERO`](Self::ZERO) stands for one that is still missing.
    Signature, 65
}
hex_text!(Signature);

impl Owners {
    /// One owner, with no lock.
    pub fn single(address: Address) -> Self {
        Owners { locktime: 0, threshold: 1, addresses: [address].into() }
    }

    /// Reports the rules that these owners break, and warns of a threshold of 0 and of a locktime
    /// after 2100.
    pub fn check_rules(&self, checker: &mut Checker<'_>) {
        self.check_form(checker);
        rules::hazards::owners(self, checker);
    }

    /// The same without the warnings, for a place where it is ordinary to name no owner.
    pub fn check_form(&self, checker: &mut Checker<'_>) {
        let (threshold, count) = (self.threshold, self.addresses.len());
        checker.require(
            threshold as usize <= count,
            rules::THRESHOLD_TOO_HIGH,
            "threshold",
            format_args!("{threshold} signatures are needed, but there are {count} addresses"),
        );
        checker.require(
            threshold > 0 || count == 0,
            rules::THRESHOLD_ZERO,
            "threshold",
            format_args!("a threshold of 0 must have no addresses, but has {count}"),
        );
        // Most outputs have one owner, whose order needs no check.
        if count > 1 {
            let prefixes = checker.address_form();
            let shown = self.addresses.iter().map(|address| (address, prefixes(*address)));
            checker.ascending(rules::ADDRESSES_UNSORTED, "addresses", shown);
        }
    }

    /// Sorts the addresses.
    pub fn sort(&mut self) {
        sorting::sort(&mut self.addresses);
    }
}

impl SigIndices {
    /// Reports the rules that these indices break.
    pub fn check_rules(&self, checker: &mut Checker<'_>) {
        let indices = self.signature_indices.iter().map(|index| (index, index));
        checker.ascending(rules::SIGNATURE_INDICES_UNSORTED, "signatureIndices", indices);
    }

    /// Sorts the indices.
    pub fn sort(&mut self) {
        sorting::sort(&mut self.signature_indices);
    }
}

impl<L: Into<List<u32>>> From<L> for SigIndices {
    fn from(indices: L) -> Self {
        SigIndices { signature_indices: indices.into() }
    }
}
