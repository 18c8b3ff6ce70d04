use alloc::vec::Vec;

use crate::secp256k1::SigIndices;
use crate::{Base, ChainTypes, TransferableInput, TransferableOutput};

/// The pieces of a transaction that funding fills in. A list is `None` if the type has none.
#[derive(Debug)]
#[non_exhaustive]
pub struct PartsMut<'a, T: ChainTypes> {
    /// What it spends on its own chain.
    pub inputs: Option<&'a mut Vec<TransferableInput<T>>>,
    /// What it makes on its own chain.
    pub outputs: Option<&'a mut Vec<TransferableOutput<T>>>,
    /// The UTXOs that it imports.
    pub imported_inputs: Option<&'a mut Vec<TransferableInput<T>>>,
    /// The outputs that it exports.
    pub exported_outputs: Option<&'a mut Vec<TransferableOutput<T>>>,
    /// The outputs that come back when staking ends.
    pub stake: Option<&'a mut Vec<TransferableOutput<T>>>,
    /// The amount of each of [`Parts::debits`](crate::Parts::debits).
    pub debits: Vec<&'a mut u64>,
    /// The amount of each of [`Parts::credits`](crate::Parts::credits).
    pub credits: Vec<&'a mut u64>,
    /// The indices of its authorizations, in any order and with any that take no credential.
    /// [`TxType::authorization_mut`](crate::TxType::authorization_mut) finds one by its position.
    pub authorizations: Vec<&'a mut SigIndices>,
}

impl<T: ChainTypes> Default for PartsMut<'_, T> {
    fn default() -> Self {
        PartsMut {
            inputs: None,
            outputs: None,
            imported_inputs: None,
            exported_outputs: None,
            stake: None,
            debits: Vec::new(),
            credits: Vec::new(),
            authorizations: Vec::new(),
        }
    }
}

impl<'a, T: ChainTypes> PartsMut<'a, T> {
    /// The parts of a transaction that starts with `base`.
    pub fn new(base: &'a mut Base<T>) -> Self {
        let (inputs, outputs) = (base.inputs.as_mut_vec(), base.outputs.as_mut_vec());
        PartsMut { inputs: Some(inputs), outputs: Some(outputs), ..Self::default() }
    }
}
