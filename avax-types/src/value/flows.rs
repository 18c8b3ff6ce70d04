//! How much of each asset goes into a transaction and comes out.

use crate::{ChainTypes, Id, InputType, List, Network, Parts, sorting};

/// Why there is no amount burned for an asset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BalanceError {
    /// One side adds up to more than a `u64` holds.
    #[error("the amounts add up to {sum}, more than 64 bits hold")]
    Overflow {
        /// The true sum.
        sum: u128,
    },
    /// More comes out than goes in.
    #[error("{produced} comes out, but only {consumed} goes in")]
    Deficit {
        /// The sum of the inputs and withdrawals.
        consumed: u64,
        /// The sum of the outputs, stake, exports and deposits.
        produced: u64,
    },
    /// It pays AVAX into chain state or takes it from there, and the network does not say which
    /// asset that is.
    #[error("a balance on the chain is kept in this network's coin, whose asset ID is not known")]
    UnknownAvaxAsset,
}

/// The sums of a transaction's amounts.
pub(crate) struct Flows {
    /// Ascending and unique by asset. Nearly always there is one.
    assets: List<Flow>,
    /// Whether the network says which asset is AVAX.
    is_coin_known: bool,
    /// Whether any of `assets` is summed apart.
    has_sums_apart: bool,
    deposit: u128,
    withdrawal: u128,
}

struct Flow {
    asset_id: Id,
    is_coin: bool,
    consumed: u128,
    produced: u128,
    /// Whether its total may exceed a `u64`. It may if it is not AVAX and some of it is under a
    /// stakeable lock, since a node then sums each lock's funds apart.
    is_summed_apart: bool,
}

/// The sums of one asset, however large.
pub(crate) struct Totals {
    pub(crate) asset_id: Id,
    pub(crate) is_coin: bool,
    /// Its inputs and debits.
    pub(crate) inputs: u128,
    /// Those and any withdrawal.
    pub(crate) consumed: u128,
    /// Its outputs, credits and any deposit.
    pub(crate) produced: u128,
}

impl Flows {
    pub(crate) fn new<T: ChainTypes>(parts: &Parts<'_, T>, network: &Network) -> Self {
        let (avax, &Parts { deposit, withdrawal, .. }) = (&network.avax_asset_id, parts);
        let mut flows = Flows {
            assets: List::new(),
            is_coin_known: avax.is_some(),
            has_sums_apart: false,
            deposit,
            withdrawal,
        };
        for list in [parts.inputs(), parts.imported_inputs] {
            list.iter().for_each(|input| flows.add(&input.asset_id, input.amount(), 0));
        }
        parts.debits.iter().for_each(|entry| flows.add(&entry.asset_id, entry.amount, 0));
        for list in [parts.outputs(), parts.exported_outputs, parts.stake] {
            list.iter().for_each(|output| flows.add(&output.asset_id, 0, output.amount()));
        }
        parts.credits.iter().for_each(|entry| flows.add(&entry.asset_id, 0, entry.amount));
        if let Some(avax) = avax.as_ref().filter(|_| deposit > 0 || withdrawal > 0) {
            flows.add(avax, 0, 0);
        }
        if flows.assets.len() > 1 {
            sorting::sort_by(&mut flows.assets, |a, b| a.asset_id.cmp(&b.asset_id));
            flows
                .assets
                .as_mut_vec()
                .dedup_by(|next, kept| kept.absorb(&next.asset_id, next.consumed, next.produced));
        }
        if let Some(coin) =
            flows.assets.iter_mut().find(|flow| Some(&flow.asset_id) == avax.as_ref())
        {
            coin.is_coin = true;
        }
        let is_large = |flow: &Flow| flow.consumed > u64::MAX.into() && !flow.is_coin;
        if flows.assets.iter().any(is_large) {
            for input in parts.all_inputs().filter(|each| each.input.stake_locktime().is_some()) {
                if let Some(at) = flows.position(input.asset_id) {
                    let flow = &mut flows.assets[at];
                    flow.is_summed_apart = is_large(flow) && flow.consumed >= flow.produced;
                    flows.has_sums_apart |= flow.is_summed_apart;
                }
            }
        }
        flows
    }

    /// Whether some asset's sums must be checked lock by lock.
    pub(crate) fn has_sums_apart(&self) -> bool {
        self.has_sums_apart
    }

    /// Whether those of `asset_id` must.
    pub(crate) fn is_summed_apart(&self, asset_id: Id) -> bool {
        self.position(asset_id).is_some_and(|at| self.assets[at].is_summed_apart)
    }

    fn position(&self, asset_id: Id) -> Option<usize> {
        self.assets.binary_search_by_key(&asset_id, |flow| flow.asset_id).ok()
    }

    /// What a node refuses in the assets' totals. It leaves deposits out at this step.
    pub(crate) fn faults(&self) -> impl Iterator<Item = (Id, BalanceError)> {
        let whole = self.assets.iter().filter(|flow| !flow.is_summed_apart);
        whole.filter_map(|flow| Some((flow.asset_id, self.balance(flow, 0).err()?)))
    }

    #[inline]
    fn add(&mut self, asset_id: &Id, consumed: u64, produced: u64) {
        let (consumed, produced) = (consumed.into(), produced.into());
        if !self.assets.last_mut().is_some_and(|last| last.absorb(asset_id, consumed, produced)) {
            let flow = Flow {
                asset_id: *asset_id,
                is_coin: false,
                consumed,
                produced,
                is_summed_apart: false,
            };
            self.assets.push(flow);
        }
    }

    /// The sums of each asset, ascending by ID.
    pub(crate) fn totals(&self) -> impl Iterator<Item = Totals> {
        self.assets.iter().map(|&Flow { asset_id, is_coin, consumed, produced, .. }| {
            let (taken, paid) = if is_coin { (self.withdrawal, self.deposit) } else { (0, 0) };
            Totals {
                asset_id,
                is_coin,
                inputs: consumed,
                consumed: consumed.saturating_add(taken),
                produced: produced.saturating_add(paid),
            }
        })
    }

    /// For each asset, what goes in and does not come out.
    pub(crate) fn burned(&self) -> impl Iterator<Item = (Id, Result<u64, BalanceError>)> {
        self.assets.iter().map(|flow| (flow.asset_id, self.balance(flow, self.deposit)))
    }

    /// The same of AVAX alone.
    #[inline]
    pub(crate) fn coin_burned(&self) -> Result<u64, BalanceError> {
        self.spare_coin(self.deposit)
    }

    /// What would be burned of AVAX if the deposit were `deposit`.
    #[inline]
    pub(crate) fn spare_coin(&self, deposit: u128) -> Result<u64, BalanceError> {
        let coin = self.assets.iter().find(|flow| flow.is_coin);
        coin.map_or(Ok(0), |flow| self.balance(flow, deposit))
    }

    #[inline]
    fn balance(&self, flow: &Flow, deposit: u128) -> Result<u64, BalanceError> {
        let (taken, paid) = match flow.is_coin {
            true => (self.withdrawal, deposit),
            false => (0, 0),
        };
        let narrow = |sum: u128| u64::try_from(sum).map_err(|_| BalanceError::Overflow { sum });
        if flow.is_summed_apart {
            return narrow(flow.consumed - flow.produced);
        }
        let (consumed, produced) = (narrow(flow.consumed + taken)?, narrow(flow.produced + paid)?);
        let is_unknown = !self.is_coin_known && (deposit > 0 || self.withdrawal > 0);
        match consumed.checked_sub(produced) {
            Some(burned) if !is_unknown => Ok(burned),
            // A withdrawal may be what covers it.
            None if !is_unknown || self.withdrawal == 0 => {
                Err(BalanceError::Deficit { consumed, produced })
            }
            _ => Err(BalanceError::UnknownAvaxAsset),
        }
    }
}

impl Flow {
    /// Adds the amounts if they are of its asset, and says whether they were.
    #[inline]
    fn absorb(&mut self, asset_id: &Id, consumed: u128, produced: u128) -> bool {
        let is_same = self.asset_id == *asset_id;
        if is_same {
            self.consumed += consumed;
            self.produced += produced;
        }
        is_same
    }
}
