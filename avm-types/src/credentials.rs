use avax_types::CredentialType;
use avax_types::secp256k1::{self, Signature};
use codec_core::{Codec, List};

/// Any credential.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn CredentialType)]
#[non_exhaustive]
pub enum Credential {
    /// Type 9.
    Secp256k1(secp256k1::Credential),
    /// Type 14.
    Nft(NftCredential),
    /// Type 19.
    Property(PropertyCredential),
}

/// The signatures for an NFT operation.
#[derive(Codec, CredentialType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(14)]
#[codec(rename = "NFTCredential")]
pub struct NftCredential {
    /// One for each signature index, in that order.
    pub signatures: List<Signature>,
}

/// The signatures for a property operation.
#[derive(Codec, CredentialType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(19)]
pub struct PropertyCredential {
    /// One for each signature index, in that order.
    pub signatures: List<Signature>,
}
