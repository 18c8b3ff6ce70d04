//! Outputs and inputs.

use alloc::vec::Vec;

use avax_types::secp256k1::{Owners, TransferInput, TransferOutput};
use avax_types::{InputType, OutputType, hint};
use codec_core::Codec;

use crate::rules;

/// What a transaction's output holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType, hint = hint::X_CHAIN)]
#[non_exhaustive]
pub enum Output {
    /// Type 7.
    Transfer(TransferOutput),
}

/// What a transaction's input holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn InputType)]
#[non_exhaustive]
pub enum Input {
    /// Type 5.
    Transfer(TransferInput),
}

/// What a UTXO or an initial state holds.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType, hint = hint::X_CHAIN)]
#[non_exhaustive]
pub enum UtxoOutput {
    /// Type 6.
    Mint(MintOutput),
    /// Type 7.
    Transfer(TransferOutput),
    /// Type 10.
    NftMint(NftMintOutput),
    /// Type 11.
    NftTransfer(NftTransferOutput),
    /// Type 15.
    PropertyMint(PropertyMintOutput),
    /// Type 16.
    PropertyOwned(PropertyOwnedOutput),
}

/// The right to mint more of an asset.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(6)]
#[codec(rename = "SECP256K1MintOutput")]
#[role(no_amount)]
pub struct MintOutput {
    /// Who has it.
    #[codec(flatten)]
    pub owners: Owners,
}

/// The right to mint the NFTs of one group.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(10)]
#[codec(rename = "NFTMintOutput")]
#[role(no_amount)]
pub struct NftMintOutput {
    /// The group.
    pub group_id: u32,
    /// Who has it.
    #[codec(flatten)]
    pub owners: Owners,
}

/// An NFT.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(11)]
#[codec(rename = "NFTTransferOutput")]
#[role(no_amount, rules = |nft, checker| rules::payload(&nft.payload, checker))]
pub struct NftTransferOutput {
    /// Its group.
    pub group_id: u32,
    /// Its content, at most 1,024 bytes.
    #[codec(hint = hint::TEXT)]
    pub payload: Vec<u8>,
    /// Who has it.
    #[codec(flatten)]
    pub owners: Owners,
}

/// The right to mint properties.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(15)]
#[role(no_amount)]
pub struct PropertyMintOutput {
    /// Who has it.
    #[codec(flatten)]
    pub owners: Owners,
}

/// A property.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(16)]
#[role(no_amount)]
pub struct PropertyOwnedOutput {
    /// Who has it.
    #[codec(flatten)]
    pub owners: Owners,
}
