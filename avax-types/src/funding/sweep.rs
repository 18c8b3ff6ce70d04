//! Paying a wallet's whole balance.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::scale::{List, Scale};
use super::{FundError, Funded, Wallet};
use crate::secp256k1::Owners;
use crate::{ChainTypes, OutputType, TxType, sorting};

impl<'a, T: ChainTypes> Wallet<'a, T> {
    /// Like [`fund`](Self::fund), but spends all the AVAX that the wallet can, and pays `to` whatever
    /// the draft and the fee leave of it. `to` also gets the change of any other asset.
    ///
    /// If not all fit, the largest do. The rest, and coins that are locked or that cost more than they
    /// hold, are counted in `left_behind`. What `to` gets is a payment, so `change` is empty.
    pub fn sweep(
        &self,
        draft: impl Into<T::UnsignedTx>,
        to: impl Into<Owners>,
    ) -> Result<Funded<'a, T>, FundError> {
        let (draft, avax) = (draft.into(), self.network.required_avax_asset_id()?);
        let mut scale = Scale::new(&draft, self.network, self.gas_price, self.now)?;
        let mut coins = self.coins(&draft, List::Inputs, &mut scale)?;
        coins.retain(|coin| {
            coin.utxo.asset_id == avax
                && coin.utxo.output.stake_locktime().is_none_or(|end| end <= self.now)
                && !self.is_dust(coin, scale.tariff)
        });
        sorting::sort_by_key(&mut coins, |coin| Reverse(coin.utxo.amount()));
        let wallet = self.clone().with_change(to);
        let spending = |count: usize| {
            let mut draft = draft.clone();
            if let Some(inputs) = draft.parts_mut().inputs {
                inputs.extend(coins[..count].iter().map(|coin| coin.input.clone()));
            }
            wallet.fund(draft)
        };
        let funded = match spending(coins.len()) {
            Err(FundError::TooLarge) => {
                // Finds the most coins that fit. If not even one does, that attempt gives the error.
                let counts: Vec<_> = (1..coins.len()).collect();
                let fits = |count: &usize| !matches!(spending(*count), Err(FundError::TooLarge));
                spending(counts.partition_point(fits).max(1).min(coins.len()))?
            }
            funded => funded?,
        };
        if funded.change.iter().all(|change| change.asset_id != avax) {
            return Err(FundError::NothingLeft);
        }

        let mut counted = sorting::set_of(funded.tx.inputs().iter().map(|input| input.utxo_id));
        let left = self.utxos.iter().filter(|it| it.asset_id == avax && counted.insert(it.utxo_id));
        let left_behind = left.map(|utxo| u128::from(utxo.amount())).sum();
        Ok(Funded { change: Vec::new(), left_behind, ..funded })
    }
}
