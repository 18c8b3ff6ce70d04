//! Paying a wallet's whole balance.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::scale::{List, Scale};
use super::{FundError, Funded, Wallet};
use crate::secp256k1::Owners;
use crate::{ChainTypes, OutputType, TxType};

impl<'a, T: ChainTypes> Wallet<'a, T> {
    /// Like [`fund`](Self::fund), but spends all the AVAX that the wallet can, and pays `to` whatever
    /// the draft and the fee leave of it. `to` also gets the change of any other asset.
    ///
    /// Coins that are locked, or that cost more than they hold, are counted in `left_behind`.
    pub fn sweep(
        &self,
        draft: impl Into<T::UnsignedTx>,
        to: impl Into<Owners>,
    ) -> Result<Funded<'a, T>, FundError> {
        let (mut draft, avax) = (draft.into(), self.network.required_avax_asset_id()?);
        let mut scale = Scale::new(&draft, self.network, self.gas_price, self.now)?;
        let mut coins = self.coins(&draft, List::Inputs, &mut scale)?;
        coins.retain(|coin| {
            coin.utxo.asset_id == avax
                && coin.utxo.output.stake_locktime().is_none_or(|end| end <= self.now)
                && !self.is_dust(coin, scale.tariff)
        });
        if let Some(inputs) = draft.parts_mut().inputs {
            inputs.extend(coins.into_iter().map(|coin| coin.input));
        }
        let funded = self.clone().with_change(to).fund(draft)?;
        if funded.change.iter().all(|change| change.asset_id != avax) {
            return Err(FundError::NothingLeft);
        }

        let held = self.utxos.iter().filter(|utxo| utxo.asset_id == avax);
        let mut left = BTreeMap::new();
        held.for_each(|utxo| _ = left.insert(utxo.utxo_id, u128::from(utxo.amount())));
        funded.tx.inputs().iter().for_each(|input| _ = left.remove(&input.utxo_id));
        Ok(Funded { change: Vec::new(), left_behind: left.values().sum(), ..funded })
    }
}
