//! The `avalanche-types` crate. It decodes no transaction, and packs a signed one only as a step of
//! signing it, so this writes the credentials through its packer as that step does.

use avalanche_types::ids;
use avalanche_types::key::secp256k1::txs::{OutputOwners, transfer};
use avalanche_types::txs::{self, transferable, utxo};
use avm_types::prelude::*;

pub struct Transfer {
    unsigned: txs::Tx,
    credentials: Vec<Vec<Vec<u8>>>,
}

impl Transfer {
    pub fn new(tx: &avm_types::Tx) -> Self {
        let base = tx.base().expect("a transfer has a base");
        let unsigned = txs::Tx {
            network_id: base.network_id.0,
            blockchain_id: id(base.blockchain_id),
            transferable_outputs: Some(base.outputs.iter().map(output).collect()),
            transferable_inputs: Some(base.inputs.iter().map(input).collect()),
            memo: Some(base.memo.clone()),
            ..Default::default()
        };
        let signatures = |each: &avm_types::Credential| {
            each.signatures().iter().map(|signature| signature.as_bytes().to_vec()).collect()
        };
        Transfer { unsigned, credentials: tx.credentials.iter().map(signatures).collect() }
    }

    pub fn encode(&self) -> avalanche_types::errors::Result<impl AsRef<[u8]> + use<>> {
        let packer = self.unsigned.pack(0, 0)?;
        packer.pack_u32(self.credentials.len() as u32)?;
        for signatures in &self.credentials {
            packer.pack_u32(9)?;
            packer.pack_u32(signatures.len() as u32)?;
            signatures.iter().try_for_each(|signature| packer.pack_bytes(signature))?;
        }
        Ok(packer.take_bytes())
    }
}

fn id(id: avm_types::Id) -> ids::Id {
    ids::Id::from_slice(id.as_bytes())
}

fn output(output: &avm_types::TransferableOutput) -> transferable::Output {
    let owners = output.owners().expect("a transfer's output has owners");
    let addresses = owners.addresses.iter().map(|each| ids::short::Id::from_slice(each.as_bytes()));
    let output_owners = OutputOwners {
        locktime: owners.locktime,
        threshold: owners.threshold,
        addresses: addresses.collect(),
    };
    transferable::Output {
        asset_id: id(output.asset_id),
        transfer_output: Some(transfer::Output { amount: output.amount(), output_owners }),
        ..Default::default()
    }
}

fn input(input: &avm_types::TransferableInput) -> transferable::Input {
    let avm_types::UtxoId { tx_id, output_index } = input.utxo_id;
    let indices = input.input.signature_indices().to_vec();
    transferable::Input {
        utxo_id: utxo::Id { tx_id: id(tx_id), output_index, ..Default::default() },
        asset_id: id(input.asset_id),
        transfer_input: Some(transfer::Input::new(input.amount(), indices)),
        ..Default::default()
    }
}
