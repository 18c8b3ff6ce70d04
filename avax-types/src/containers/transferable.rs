//! The containers that pair an asset with whichever outputs, inputs and operations a chain has.

use alloc::vec::Vec;
use core::fmt;

use codec_core::{Codec, List};

use crate::secp256k1::Owners;
use crate::{
    CODEC_VERSION, ChainTypes, Id, InputType, NetworkId, OperationType, OutputType, Packed, hint,
    preset, sorting,
};

/// Names a UTXO by the transaction that made it. It prints as `txID:index`.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[codec(rename = "UTXOID")]
pub struct UtxoId {
    /// The transaction.
    pub tx_id: Id,
    /// Its position among the UTXOs that the transaction made.
    pub output_index: u32,
}

/// An output of an asset.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(hint = T::CHAIN.hint(), bound())]
pub struct TransferableOutput<T: ChainTypes> {
    /// The asset.
    #[codec(draft = preset::COIN)]
    pub asset_id: Id,
    /// Its amount and owners.
    #[codec(hint = hint::OF_OUTPUT)]
    pub output: T::Output,
}

/// Spends a UTXO.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(bound())]
pub struct TransferableInput<T: ChainTypes> {
    /// The UTXO.
    #[codec(flatten)]
    pub utxo_id: UtxoId,
    /// Its asset.
    pub asset_id: Id,
    /// Its amount, and who signs.
    #[codec(hint = hint::OF_INPUT)]
    pub input: T::Input,
}

/// Applies an operation to UTXOs of one asset.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(hint = T::CHAIN.hint(), bound())]
pub struct TransferableOp<T: ChainTypes> {
    /// The asset.
    pub asset_id: Id,
    /// The UTXOs that it consumes, ascending and unique.
    #[codec(draft = preset::REQUIRED)]
    pub input_ids: Vec<UtxoId>,
    /// What it does.
    #[codec(hint = hint::OF_OPERATION)]
    pub operation: T::Operation,
}

/// The first outputs of a new asset under one feature extension.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(hint = T::CHAIN.hint(), bound())]
pub struct InitialState<T: ChainTypes> {
    /// 0 for secp256k1, 1 for NFTs, 2 for properties.
    #[codec(hint = hint::OF_INITIAL_STATE, draft = preset::ZERO)]
    pub fx_index: u32,
    /// Sorted by their bytes.
    #[codec(draft = preset::REQUIRED)]
    pub outputs: Vec<T::UtxoOutput>,
}

/// The fields that nearly every transaction starts with.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(hint = T::CHAIN.hint(), bound())]
pub struct Base<T: ChainTypes> {
    /// The network that it is for.
    #[codec(draft = preset::NETWORK)]
    pub network_id: NetworkId,
    /// The chain that it is for.
    #[codec(draft = preset::CHAIN)]
    pub blockchain_id: Id,
    /// Sorted by their bytes.
    #[codec(hint = hint::OF_BASE)]
    pub outputs: List<TransferableOutput<T>>,
    /// Ascending and unique by UTXO ID.
    pub inputs: List<TransferableInput<T>>,
    /// Any bytes, at most 256.
    #[codec(hint = hint::TEXT)]
    pub memo: Vec<u8>,
}

/// An unspent output, as `getUTXOs` returns it.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = T::MAX_TX_SIZE, bound())]
#[codec(rename = "UTXO", hint = T::CHAIN.hint())]
pub struct Utxo<T: ChainTypes> {
    /// Where it was made.
    #[codec(flatten)]
    pub utxo_id: UtxoId,
    /// Its asset.
    pub asset_id: Id,
    /// Its amount and owners.
    pub output: T::UtxoOutput,
}

impl UtxoId {
    /// The ID under which a node stores the UTXO.
    pub fn id(&self) -> Id {
        Id::digest_parts(&[&u64::from(self.output_index).to_be_bytes(), self.tx_id.as_bytes()])
    }
}

impl fmt::Display for UtxoId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.tx_id, self.output_index)
    }
}

impl<T: ChainTypes> TransferableOutput<T> {
    /// The amount, seen through any lock.
    pub fn amount(&self) -> u64 {
        self.output.amount()
    }

    /// The owners, seen through any lock.
    pub fn owners(&self) -> Option<&Owners> {
        self.output.owners()
    }

    /// Puts `outputs`, and the addresses of each, in canonical order.
    pub fn sort_all(outputs: &mut [Self]) {
        outputs.iter_mut().for_each(|each| each.output.sort());
        sorting::sort_by_key(outputs, Packed::sort_key);
    }
}

impl<T: ChainTypes> TransferableInput<T> {
    /// The amount, seen through any lock.
    pub fn amount(&self) -> u64 {
        self.input.amount()
    }

    /// Puts `inputs`, and the signature indices of each, in canonical order.
    pub fn sort_all(inputs: &mut [Self]) {
        inputs.iter_mut().for_each(|each| each.input.sort());
        sorting::sort_by_key(inputs, |input| input.utxo_id);
    }
}

impl<T: ChainTypes> TransferableOp<T> {
    /// Puts `operations`, and the contents of each, in canonical order.
    pub fn sort_all(operations: &mut [Self]) {
        for each in &mut *operations {
            sorting::sort(&mut each.input_ids);
            each.operation.sort();
        }
        sorting::sort_by_key(operations, Packed::sort_key);
    }
}

impl<T: ChainTypes> InitialState<T> {
    /// Puts `states`, and the outputs of each, in canonical order.
    pub fn sort_all(states: &mut [Self]) {
        for each in &mut *states {
            each.outputs.iter_mut().for_each(OutputType::sort);
            sorting::sort_by_key(&mut each.outputs, Packed::sort_key);
        }
        sorting::sort_by_key(states, |state| state.fx_index);
    }
}

impl<T: ChainTypes> Base<T> {
    /// Puts the outputs and inputs in canonical order.
    pub fn sort(&mut self) {
        TransferableOutput::sort_all(&mut self.outputs);
        TransferableInput::sort_all(&mut self.inputs);
    }
}

impl<T: ChainTypes> Utxo<T> {
    /// The ID under which a node stores it.
    pub fn id(&self) -> Id {
        self.utxo_id.id()
    }

    /// The amount, seen through any lock.
    pub fn amount(&self) -> u64 {
        self.output.amount()
    }

    /// The owners, seen through any lock.
    pub fn owners(&self) -> Option<&Owners> {
        self.output.owners()
    }
}
