use alloc::vec::Vec;

use avax_types::secp256k1::{Owners, SigIndices, TransferOutput};
use avax_types::{OperationType, hint};
use codec_core::Codec;

use crate::{MintOutput, NftTransferOutput, PropertyMintOutput, PropertyOwnedOutput};

/// Any operation.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OperationType, hint = hint::X_CHAIN)]
#[non_exhaustive]
pub enum Operation {
    /// Type 8.
    Mint(MintOperation),
    /// Type 12.
    NftMint(NftMintOp),
    /// Type 13.
    NftTransfer(NftTransferOp),
    /// Type 17.
    PropertyMint(PropertyMintOperation),
    /// Type 18.
    PropertyBurn(PropertyBurnOperation),
}

/// Mints more of an asset.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8)]
#[codec(rename = "SECP256K1MintOperation")]
pub struct MintOperation {
    /// Who signs for the right to mint.
    pub mint_input: SigIndices,
    /// That right again, with the same owners.
    #[codec(untagged)]
    pub mint_output: MintOutput,
    /// What is minted.
    #[codec(untagged)]
    pub transfer_output: TransferOutput,
}

/// Mints NFTs that share a payload.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(12)]
#[codec(rename = "NFTMintOp")]
pub struct NftMintOp {
    /// Who signs for the right to mint.
    pub mint_input: SigIndices,
    /// The group of that right.
    pub group_id: u32,
    /// The content of each NFT, at most 1,024 bytes.
    #[codec(hint = hint::TEXT)]
    pub payload: Vec<u8>,
    /// The owners of each NFT.
    pub outputs: Vec<Owners>,
}

/// Gives an NFT new owners.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(13)]
#[codec(rename = "NFTTransferOp")]
pub struct NftTransferOp {
    /// Who signs for the NFT.
    pub input: SigIndices,
    /// The same group and payload, with the new owners.
    #[codec(untagged)]
    pub output: NftTransferOutput,
}

/// Mints a property.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(17)]
pub struct PropertyMintOperation {
    /// Who signs for the right to mint.
    pub mint_input: SigIndices,
    /// That right again, with the same owners.
    #[codec(untagged)]
    pub mint_output: PropertyMintOutput,
    /// What is minted.
    #[codec(untagged)]
    pub owned_output: PropertyOwnedOutput,
}

/// Destroys a property.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(18)]
pub struct PropertyBurnOperation {
    /// Who signs for the property.
    #[codec(flatten)]
    pub sig_indices: SigIndices,
}
