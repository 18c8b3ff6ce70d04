//! Who controls a subnet, a validator or a reward, and how they consent.

use avax_types::secp256k1::{Owners, SigIndices};
use avax_types::{Address, Nested, hint, sorting};
use codec_core::{Codec, List};

/// Any kind of owner.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from)]
#[non_exhaustive]
pub enum Owner {
    /// Type 11.
    Secp256k1(OutputOwners),
}

/// Any kind of consent by an owner. A credential after those of the inputs signs it.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from)]
#[non_exhaustive]
pub enum Authorization {
    /// Type 10.
    Secp256k1(SubnetAuth),
}

/// Which of the owners sign.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(10)]
pub struct SubnetAuth {
    /// Their positions.
    #[codec(flatten)]
    pub sig_indices: SigIndices,
}

/// Owners by their secp256k1 addresses.
#[derive(Codec, Nested, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(11)]
#[codec(rename = "SECP256K1OutputOwners", hint = hint::P_CHAIN)]
pub struct OutputOwners {
    /// The addresses, and how many must sign.
    #[codec(flatten)]
    pub owners: Owners,
}

/// Owners with no locktime, as L1 validators have them. These are often left empty, so a threshold of
/// 0 earns no warning.
#[derive(Codec, Nested, Clone, Debug, Default, PartialEq, Eq, Hash)]
#[codec(hint = hint::P_CHAIN)]
#[role(rules = |owner, checker| Owners::from(owner.clone()).check_form(checker))]
#[role(sort = |owner| sorting::sort(&mut owner.addresses))]
pub struct PChainOwner {
    /// How many of the addresses must sign.
    #[codec(hint = hint::OF_OWNERS)]
    pub threshold: u32,
    /// Ascending and unique.
    pub addresses: List<Address>,
}

impl Owner {
    /// The addresses, and how many must sign.
    pub fn owners(&self) -> &Owners {
        let Self::Secp256k1(owner) = self;
        &owner.owners
    }

    /// Sorts the addresses.
    pub fn sort(&mut self) {
        let Self::Secp256k1(owner) = self;
        owner.owners.sort();
    }
}

impl Authorization {
    /// Which of the owners sign.
    pub fn sig_indices(&self) -> &SigIndices {
        let Self::Secp256k1(auth) = self;
        &auth.sig_indices
    }

    /// Sorts the indices.
    pub fn sort(&mut self) {
        let Self::Secp256k1(auth) = self;
        auth.sig_indices.sort();
    }
}

impl From<Owners> for Owner {
    fn from(owners: Owners) -> Self {
        OutputOwners { owners }.into()
    }
}

impl From<SigIndices> for Authorization {
    fn from(sig_indices: SigIndices) -> Self {
        SubnetAuth { sig_indices }.into()
    }
}

impl From<PChainOwner> for Owners {
    fn from(owner: PChainOwner) -> Self {
        Owners { locktime: 0, threshold: owner.threshold, addresses: owner.addresses }
    }
}
