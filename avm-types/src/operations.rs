use alloc::vec::Vec;

use avax_types::secp256k1::{Owners, SigIndices, TransferOutput};
use avax_types::{OperationType, Packed, hint, preset};
use codec_core::{Codec, Error, ErrorKind, Limits};

use crate::rules::{self, MAX_PAYLOAD_SIZE};
use crate::{
    MintOutput, NftCredential, NftMintOutput, NftTransferOutput, PropertyCredential,
    PropertyMintOutput, PropertyOwnedOutput,
};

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
#[derive(Codec, OperationType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(8)]
#[codec(rename = "SECP256K1MintOperation")]
#[role(consumes = |op, right: &MintOutput| *right == op.mint_output)]
pub struct MintOperation {
    /// Who signs for the right to mint.
    #[role(sig_indices)]
    pub mint_input: SigIndices,
    /// That right again, with the same owners.
    #[codec(untagged)]
    #[role(output)]
    pub mint_output: MintOutput,
    /// What is minted.
    #[codec(untagged)]
    #[role(output)]
    pub transfer_output: TransferOutput,
}

/// Mints NFTs that share a payload.
#[derive(Codec, OperationType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(12)]
#[codec(rename = "NFTMintOp")]
#[role(credential = NftCredential, outputs = NftMintOp::nfts)]
#[role(consumes = |op, right: &NftMintOutput| right.group_id == op.group_id)]
#[role(rules = |op, checker| rules::payload(&op.payload, checker))]
pub struct NftMintOp {
    /// Who signs for the right to mint.
    #[role(sig_indices)]
    pub mint_input: SigIndices,
    /// The group of that right.
    pub group_id: u32,
    /// The content of each NFT, at most 1,024 bytes.
    #[codec(hint = hint::TEXT)]
    pub payload: Vec<u8>,
    /// The owners of each NFT.
    #[codec(draft = preset::REQUIRED)]
    pub outputs: Vec<Owners>,
}

/// Gives an NFT new owners.
#[derive(Codec, OperationType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(13)]
#[codec(rename = "NFTTransferOp")]
#[role(credential = NftCredential, consumes = rules::same_nft)]
pub struct NftTransferOp {
    /// Who signs for the NFT.
    #[role(sig_indices)]
    pub input: SigIndices,
    /// The same group and payload, with the new owners.
    #[codec(untagged)]
    pub output: NftTransferOutput,
}

/// Mints a property.
#[derive(Codec, OperationType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(17)]
#[role(credential = PropertyCredential)]
#[role(consumes = |op, right: &PropertyMintOutput| *right == op.mint_output)]
pub struct PropertyMintOperation {
    /// Who signs for the right to mint.
    #[role(sig_indices)]
    pub mint_input: SigIndices,
    /// That right again, with the same owners.
    #[codec(untagged)]
    #[role(output)]
    pub mint_output: PropertyMintOutput,
    /// What is minted.
    #[codec(untagged)]
    #[role(output)]
    pub owned_output: PropertyOwnedOutput,
}

/// Destroys a property.
#[derive(Codec, OperationType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(18)]
#[role(credential = PropertyCredential, consumes = |_, _: &PropertyOwnedOutput| true)]
pub struct PropertyBurnOperation {
    /// Who signs for the property.
    #[codec(flatten)]
    pub sig_indices: SigIndices,
}

impl NftMintOp {
    fn nfts(&self) -> Result<Vec<Packed>, Error> {
        // Each NFT gets a copy of the payload, so one over the rules' limit could fill the memory.
        let limit = Limits::DEFAULT_MAX_SIZE + MAX_PAYLOAD_SIZE * self.outputs.len();
        let size = self.payload.len().saturating_mul(self.outputs.len());
        if size > limit {
            return Err(Error::new(ErrorKind::TooLarge { size, limit }, 0).in_field("payload"));
        }
        let nft = |owners: &Owners| NftTransferOutput {
            group_id: self.group_id,
            payload: self.payload.clone(),
            owners: owners.clone(),
        };
        Ok(self.outputs.iter().map(|owners| Packed::new(&nft(owners))).collect())
    }
}
