//! What a transaction does to the set of UTXOs.

use alloc::vec::Vec;

use codec_core::{Error, Layout};

use crate::{
    ChainTypes, Id, OperationType, OutputType, Packed, Parts, TransferableOutput, Tx, TxType, Utxo,
    UtxoId,
};

/// A UTXO that a transaction consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Consumed {
    /// The UTXO.
    pub utxo_id: UtxoId,
    /// Its asset.
    pub asset_id: Id,
    /// Its amount. An operation states none.
    pub amount: Option<u64>,
    /// The chain that it is imported from, if it is not this one.
    pub source_chain: Option<Id>,
}

/// The UTXOs that a transaction makes, numbered as the chain numbers them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Created<T: ChainTypes> {
    /// The transaction's ID, which had to be worked out.
    pub tx_id: Id,
    /// On its own chain: its outputs, then those of its initial states and operations.
    pub produced: Vec<Utxo<T>>,
    /// On the destination chain.
    pub exported: Vec<Utxo<T>>,
    /// On its own chain, when staking ends.
    pub staked: Vec<Utxo<T>>,
}

pub(crate) fn consumed<T: ChainTypes>(parts: &Parts<'_, T>) -> Vec<Consumed> {
    let local = parts.inputs().iter().map(|input| (input, None));
    let imported = parts.imported_inputs.iter().map(|input| (input, parts.source_chain));
    let by_inputs = local.chain(imported).map(|(input, source_chain)| Consumed {
        utxo_id: input.utxo_id,
        asset_id: input.asset_id,
        amount: Some(input.amount()),
        source_chain,
    });
    let by_operations = parts.operations.iter().flat_map(|op| {
        let asset_id = op.asset_id;
        let consumed =
            move |&utxo_id| Consumed { utxo_id, asset_id, amount: None, source_chain: None };
        op.input_ids.iter().map(consumed)
    });
    by_inputs.chain(by_operations).collect()
}

impl<T: ChainTypes> Tx<T> {
    /// The UTXOs that it makes. It fails only if it cannot be packed, or if an operation's outputs
    /// are too large or not among the chain's [`UtxoOutput`](ChainTypes::UtxoOutput)s.
    pub fn created(&self) -> Result<Created<T>, Error> {
        const {
            let covered = <T::Output as Layout>::TAG.is_subset_of(<T::UtxoOutput as Layout>::TAG);
            assert!(covered, "every type in `Output` must be in `UtxoOutput` too");
        }
        let (tx_id, parts) = (self.id()?, self.unsigned_tx.parts());
        let mut next_index = 0;
        let mut number = |outputs: Vec<(Id, Packed)>| -> Result<Vec<Utxo<T>>, Error> {
            let utxos = outputs.into_iter().map(|(asset_id, output)| {
                let utxo_id = UtxoId { tx_id, output_index: next_index };
                next_index += 1;
                let output: T::UtxoOutput = output.decode()?;
                let output = output.as_utxo(tx_id).map_or(Ok(output), |stored| stored.decode())?;
                Ok(Utxo { utxo_id, asset_id, output })
            });
            utxos.collect()
        };
        let packed = |outputs: &[TransferableOutput<T>]| -> Vec<_> {
            outputs.iter().map(|each| (each.asset_id, Packed::new(&each.output))).collect()
        };

        let mut produced = packed(parts.outputs());
        let initial = parts.initial_states.iter().flat_map(|state| &state.outputs);
        produced.extend(initial.map(|output| (tx_id, Packed::new(output))));
        for op in parts.operations {
            produced
                .extend(op.operation.outputs()?.into_iter().map(|output| (op.asset_id, output)));
        }
        Ok(Created {
            tx_id,
            produced: number(produced)?,
            exported: number(packed(parts.exported_outputs))?,
            staked: number(packed(parts.stake))?,
        })
    }
}
