use alloc::vec;
use alloc::vec::Vec;

use avax_types::rules::Checker;
use avax_types::secp256k1::{Owners, Signature};
use avax_types::{List, OperationType, OutputType, Packed};
use codec_core::{Error, ErrorKind, Limits};

use super::{MAX_PAYLOAD_SIZE, PAYLOAD_TOO_LONG};
use crate::{
    MintOperation, NftCredential, NftMintOp, NftMintOutput, NftTransferOp, NftTransferOutput,
    PropertyBurnOperation, PropertyCredential, PropertyMintOperation, PropertyOwnedOutput,
};

impl OperationType for MintOperation {
    fn signature_indices(&self) -> &[u32] {
        &self.mint_input.signature_indices
    }

    fn outputs(&self) -> Result<Vec<Packed>, Error> {
        Ok(vec![Packed::new(&self.mint_output), Packed::new(&self.transfer_output)])
    }

    fn can_consume(&self, output: &Packed) -> bool {
        *output == Packed::new(&self.mint_output)
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.field("mintInput", |checker| self.mint_input.check_rules(checker));
        checker.field("mintOutput", |checker| self.mint_output.check_rules(checker));
        checker.field("transferOutput", |checker| self.transfer_output.check_rules(checker));
    }

    fn sort(&mut self) {
        self.mint_input.sort();
        self.mint_output.sort();
        self.transfer_output.sort();
    }
}

impl OperationType for NftMintOp {
    fn signature_indices(&self) -> &[u32] {
        &self.mint_input.signature_indices
    }

    fn outputs(&self) -> Result<Vec<Packed>, Error> {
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

    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&NftCredential { signatures })
    }

    fn can_consume(&self, output: &Packed) -> bool {
        output.decode().is_ok_and(|right: NftMintOutput| right.group_id == self.group_id)
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.field("mintInput", |checker| self.mint_input.check_rules(checker));
        checker.max_length(PAYLOAD_TOO_LONG, "payload", &self.payload, MAX_PAYLOAD_SIZE);
        checker.each("outputs", &self.outputs, Owners::check_rules);
    }

    fn sort(&mut self) {
        self.mint_input.sort();
        self.outputs.iter_mut().for_each(Owners::sort);
    }
}

impl OperationType for NftTransferOp {
    fn signature_indices(&self) -> &[u32] {
        &self.input.signature_indices
    }

    fn outputs(&self) -> Result<Vec<Packed>, Error> {
        Ok(vec![Packed::new(&self.output)])
    }

    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&NftCredential { signatures })
    }

    fn can_consume(&self, output: &Packed) -> bool {
        output.decode().is_ok_and(|nft: NftTransferOutput| {
            nft.group_id == self.output.group_id && nft.payload == self.output.payload
        })
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.field("input", |checker| self.input.check_rules(checker));
        checker.field("output", |checker| self.output.check_rules(checker));
    }

    fn sort(&mut self) {
        self.input.sort();
        self.output.sort();
    }
}

impl OperationType for PropertyMintOperation {
    fn signature_indices(&self) -> &[u32] {
        &self.mint_input.signature_indices
    }

    fn outputs(&self) -> Result<Vec<Packed>, Error> {
        Ok(vec![Packed::new(&self.mint_output), Packed::new(&self.owned_output)])
    }

    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&PropertyCredential { signatures })
    }

    fn can_consume(&self, output: &Packed) -> bool {
        *output == Packed::new(&self.mint_output)
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.field("mintInput", |checker| self.mint_input.check_rules(checker));
        checker.field("mintOutput", |checker| self.mint_output.check_rules(checker));
        checker.field("ownedOutput", |checker| self.owned_output.check_rules(checker));
    }

    fn sort(&mut self) {
        self.mint_input.sort();
        self.mint_output.sort();
        self.owned_output.sort();
    }
}

impl OperationType for PropertyBurnOperation {
    fn signature_indices(&self) -> &[u32] {
        &self.sig_indices.signature_indices
    }

    fn outputs(&self) -> Result<Vec<Packed>, Error> {
        Ok(Vec::new())
    }

    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&PropertyCredential { signatures })
    }

    fn can_consume(&self, output: &Packed) -> bool {
        output.decode::<PropertyOwnedOutput>().is_ok()
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        self.sig_indices.check_rules(checker);
    }

    fn sort(&mut self) {
        self.sig_indices.sort();
    }
}
