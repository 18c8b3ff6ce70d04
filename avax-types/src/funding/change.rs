//! Where change goes, and the record of where it went.

use alloc::vec::Vec;

use crate::secp256k1::Owners;
use crate::sorting::Map;
use crate::{ChainTypes, Id, OutputType, Packed, TransferableOutput, TxType};

/// Who gets a transaction's change, and what it imports.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeTo {
    /// The wallet's first address alone, even if the coins took several signatures.
    #[default]
    FirstAddress,
    /// These owners.
    Owners(Owners),
    /// The owners of the coins that it comes from.
    ///
    /// If the coins have several sets of owners, no set gets back more than it put in, and those
    /// that take the most signatures are paid back first. What no coin brought, such as a reward
    /// that is withdrawn, goes to the wallet's first address.
    Same,
}

/// An output that funding added.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// Its asset.
    pub asset_id: Id,
    /// In the asset's smallest unit.
    pub amount: u64,
    /// Who gets it.
    pub owners: Owners,
    /// The stakeable lock that it keeps from the coins that it came from.
    pub stake_locktime: Option<u64>,
}

/// The outputs of `funded` beyond the `drafted` ones.
pub(super) fn added<T: ChainTypes>(
    mut drafted: Vec<TransferableOutput<T>>,
    funded: &T::UnsignedTx,
) -> Vec<Change> {
    // Funding sorts the addresses of each output, which changes its bytes.
    TransferableOutput::sort_all(&mut drafted);
    let mut counts = Map::<Vec<u8>, usize>::default();
    drafted.iter().for_each(|output| *counts.entry(Packed::sort_key(output)).or_default() += 1);
    let is_added = |output: &&TransferableOutput<T>| {
        let count = counts.get_mut(&Packed::sort_key(output)).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_none()
    };
    let change = funded.outputs().iter().filter(is_added).map(|output| Change {
        asset_id: output.asset_id,
        amount: output.amount(),
        owners: output.owners().cloned().unwrap_or_default(),
        stake_locktime: output.output.stake_locktime(),
    });
    change.collect()
}
