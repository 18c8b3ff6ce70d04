//! The workloads' fields as a user of another codec would declare them: plain structs with `Vec`.
//!
//! They derive `Codec` too, only so that they can be filled from the workloads. Their enums have
//! just the variants that occur there, which if anything helps the peers.

macro_rules! plain {
    ($($item:item)*) => {$(
        #[derive(PartialEq, codec_core::Codec)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[derive(wincode::SchemaWrite, wincode::SchemaRead)]
        #[derive(parity_scale_codec::Encode, parity_scale_codec::Decode)]
        $item
    )*};
}

type Id = [u8; 32];

plain! {
    pub struct Owners { locktime: u64, threshold: u32, addresses: Vec<[u8; 20]> }
    #[type_id(7)]
    pub struct TransferOutput { amount: u64, owners: Owners }
    #[type_id(5)]
    pub struct TransferInput { amount: u64, signature_indices: Vec<u32> }
    pub enum Credential { #[type_id(9)] Secp256k1(Vec<[u8; 65]>) }

    pub enum XOutput { Transfer(TransferOutput) }
    pub enum XInput { Transfer(TransferInput) }
    pub struct XTransferableOutput { asset_id: Id, output: XOutput }
    pub struct XTransferableInput { tx_id: Id, output_index: u32, asset_id: Id, input: XInput }
    pub struct XBase {
        network_id: u32,
        blockchain_id: Id,
        outputs: Vec<XTransferableOutput>,
        inputs: Vec<XTransferableInput>,
        memo: Vec<u8>,
    }
    pub enum XUnsignedTx { #[type_id(0)] Base(XBase) }
    pub struct XTx { unsigned_tx: XUnsignedTx, credentials: Vec<Credential> }

    pub enum POutput {
        Transfer(TransferOutput),
        #[type_id(22)]
        Locked { locktime: u64, output: TransferOutput },
    }
    pub enum PInput {
        Transfer(TransferInput),
        #[type_id(21)]
        Locked { locktime: u64, input: TransferInput },
    }
    pub struct PTransferableOutput { asset_id: Id, output: POutput }
    pub struct PTransferableInput { tx_id: Id, output_index: u32, asset_id: Id, input: PInput }
    pub struct PBase {
        network_id: u32,
        blockchain_id: Id,
        outputs: Vec<PTransferableOutput>,
        inputs: Vec<PTransferableInput>,
        memo: Vec<u8>,
    }
    pub struct Validator { node_id: [u8; 20], start: u64, end: u64, weight: u64 }
    pub enum Owner { #[type_id(11)] Secp256k1(Owners) }
    pub enum Signer {
        #[type_id(27)]
        Empty,
        #[type_id(28)]
        ProofOfPossession { public_key: [u8; 48], proof: [u8; 96] },
    }
    #[allow(clippy::large_enum_variant)]
    pub enum PUnsignedTx {
        #[type_id(17)]
        Import { base: PBase, source_chain: Id, imported_inputs: Vec<PTransferableInput> },
        #[type_id(18)]
        Export { base: PBase, destination_chain: Id, exported_outputs: Vec<PTransferableOutput> },
        #[type_id(25)]
        AddValidator {
            base: PBase,
            validator: Validator,
            subnet_id: Id,
            signer: Signer,
            stake: Vec<PTransferableOutput>,
            validation_rewards_owner: Owner,
            delegation_rewards_owner: Owner,
            shares: u32,
        },
        #[type_id(26)]
        AddDelegator {
            base: PBase,
            validator: Validator,
            subnet_id: Id,
            stake: Vec<PTransferableOutput>,
            rewards_owner: Owner,
        },
        #[type_id(34)]
        Base(PBase),
    }
    pub struct PTx { unsigned_tx: PUnsignedTx, credentials: Vec<Credential> }
    pub enum PBlock {
        #[type_id(32)]
        Standard { time: u64, parent_id: Id, height: u64, txs: Vec<PTx> },
    }
}
