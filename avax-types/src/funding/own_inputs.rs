//! The inputs that a draft comes with: their stakeable locks, and whose they are.

use super::{FundError, Wallet};
use crate::sorting::Map;
use crate::{ChainTypes, Id, OutputType, Packed, Signers, TransferableOutput, TxType, Utxo};

/// Gives the draft an output for all that its own inputs hold under a stakeable lock: first toward
/// `stake`, which has been taken out of it, and then as change under the same lock.
///
/// Locked funds pay for nothing else, and a node burns any that do not come out again.
pub(super) fn keep_locks<T: ChainTypes>(
    draft: &mut T::UnsignedTx,
    stake: &mut Option<TransferableOutput<T>>,
    utxos: &[&Utxo<T>],
    now: u64,
) -> Result<(), FundError> {
    let lock_of = |output: &TransferableOutput<T>| Packed::sort_key(&with_amount(output, 1));
    let mut locks = Map::default();
    for input in draft.inputs() {
        let utxo = utxos.iter().find(|utxo| utxo.utxo_id == input.utxo_id);
        let locked = utxo.filter(|utxo| utxo.output.stake_locktime().is_some_and(|end| end > now));
        if let Some(output) = locked.and_then(|utxo| utxo.with_amount(1)) {
            let (_, spare): &mut (_, u64) = locks.entry(lock_of(&output)).or_insert((output, 0));
            *spare = spare.saturating_add(input.amount());
        }
    }
    if locks.is_empty() {
        return Ok(());
    }
    for output in draft.parts().all_outputs() {
        if let Some((_, spare)) = locks.get_mut(&lock_of(output)) {
            *spare = spare.saturating_sub(output.amount());
        }
    }

    let mut parts = draft.parts_mut();
    for (_, (output, mut spare)) in locks.into_iter().filter(|(_, (_, spare))| *spare > 0) {
        let wanted = stake.take_if(|wanted| wanted.asset_id == output.asset_id);
        if let Some((wanted, list)) = wanted.zip(parts.stake.as_mut()) {
            let paid = spare.min(wanted.amount());
            list.push(with_amount(&output, paid));
            *stake = (paid < wanted.amount()).then(|| with_amount(&wanted, wanted.amount() - paid));
            spare -= paid;
        }
        if spare > 0 {
            let list =
                parts.outputs.as_mut().ok_or(FundError::NoPlaceForChange(output.asset_id))?;
            list.push(with_amount(&output, spare));
        }
    }
    Ok(())
}

/// For each asset, what the draft's inputs bring from owners among whom the wallet is not, beyond all
/// that the draft and its `stake` pay. Unless the fee takes it, the wallet would get it as change.
pub(super) fn others_surplus<T: ChainTypes>(
    draft: &T::UnsignedTx,
    stake: Option<&TransferableOutput<T>>,
    wallet: &Wallet<'_, T>,
) -> Map<Id, u128> {
    let (parts, mut surplus) = (draft.parts(), Map::<Id, u128>::default());
    for input in parts.all_inputs() {
        let utxo =
            wallet.utxos.iter().chain(&wallet.imported).find(|it| it.utxo_id == input.utxo_id);
        let signers = utxo.map(|utxo| utxo.output.signers(&Packed::new(&input.input)));
        let Some(Signers::Owners(owners)) = signers else { continue };
        let members = wallet.aliases.quorum(&owners, &|_, _| false).unwrap_or_default().members;
        if !members.is_empty() && !members.iter().any(|each| wallet.addresses.contains(each)) {
            *surplus.entry(input.asset_id).or_default() += u128::from(input.amount());
        }
    }
    for output in parts.all_outputs().chain(stake) {
        if let Some(rest) = surplus.get_mut(&output.asset_id) {
            *rest = rest.saturating_sub(output.amount().into());
        }
    }
    surplus
}

/// A copy of `output` that holds `amount`.
pub(super) fn with_amount<T: ChainTypes>(
    output: &TransferableOutput<T>,
    amount: u64,
) -> TransferableOutput<T> {
    let mut output = output.clone();
    output.output.amount_mut().into_iter().for_each(|own| *own = amount);
    output
}
