//! What each piece that funding may add costs.
//!
//! A weight is gas where gas is priced, and else bytes. It is measured, not worked out: the piece is
//! put in a copy of the draft. So a user's types are weighed as the chain's own are.

use alloc::vec::Vec;

use codec_core::Packer;

use super::FundError;
use crate::sorting::Map;
use crate::{
    ChainTypes, Cost, FeeError, Gas, GasPrice, InputType, Network, PartsMut, TransferableInput,
    TransferableOutput, TxType,
};

/// The most that one piece may weigh, so that sums of weights cannot overflow, whatever gas weights
/// a network's description gives.
const MAX_WEIGHT: u64 = u32::MAX as u64;

/// The fee for any weight beyond the draft's own.
#[derive(Clone, Copy)]
pub(super) struct Tariff {
    draft: Cost,
    price: Option<GasPrice>,
    /// The most weight that can be added.
    pub(super) room: u64,
}

pub(super) struct Scale<'a, T: ChainTypes> {
    draft: &'a T::UnsignedTx,
    network: &'a Network,
    pub(super) tariff: Tariff,
    /// Weights by a piece's list, bytes and signatures. A wallet has many coins, and few shapes.
    known: Map<(List, usize, usize), u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum List {
    Inputs,
    Imports,
    Outputs,
    Stake,
}

fn weight(cost: Cost) -> u64 {
    cost.gas.map_or(cost.size as u64, |gas| gas.0)
}

impl Tariff {
    /// A fee that overflows is more than any wallet has.
    pub(super) fn fee(self, added: u64) -> u128 {
        let mut cost = self.draft;
        match &mut cost.gas {
            Some(Gas(gas)) => *gas = gas.saturating_add(added),
            None => cost.size = cost.size.saturating_add(added.try_into().unwrap_or(usize::MAX)),
        }
        cost.fee(self.price).map_or(1 << 64, u128::from)
    }
}

impl<'a, T: ChainTypes> Scale<'a, T> {
    pub(super) fn new(
        draft: &'a T::UnsignedTx,
        network: &'a Network,
        price: Option<GasPrice>,
        now: u64,
    ) -> Result<Self, FundError> {
        let price = price.map(|price| network.gas_price_at(T::CHAIN, Some(now), price));
        let cost = draft.cost(network)?;
        cost.fee(price)?;
        let limits = network.limits_at(T::CHAIN, Some(now)).map(|limits| limits.tightest);
        let limit = match cost.gas {
            Some(_) => limits.and_then(|limits| limits.max_gas).map_or(u64::MAX, |gas| gas.0),
            None => limits.and_then(|limits| limits.max_size).unwrap_or(T::MAX_TX_SIZE) as u64,
        };
        let room = limit.checked_sub(weight(cost)).ok_or(FundError::TooLarge)?;
        Ok(Scale {
            draft,
            network,
            tariff: Tariff { draft: cost, price, room },
            known: Map::default(),
        })
    }

    pub(super) fn input(
        &mut self,
        list: List,
        input: &TransferableInput<T>,
    ) -> Result<u64, FundError> {
        let shape = (list, Packer::size_of(input), input.input.signature_indices().len());
        self.weigh(shape, |parts| {
            push(if list == List::Imports { parts.imported_inputs } else { parts.inputs }, input);
        })
    }

    pub(super) fn output(
        &mut self,
        list: List,
        output: &TransferableOutput<T>,
    ) -> Result<u64, FundError> {
        self.weigh((list, Packer::size_of(output), 0), |parts| {
            push(if list == List::Stake { parts.stake } else { parts.outputs }, output);
        })
    }

    fn weigh(
        &mut self,
        shape: (List, usize, usize),
        add: impl FnOnce(PartsMut<'_, T>),
    ) -> Result<u64, FundError> {
        if let Some(weight) = self.known.get(&shape) {
            return Ok(*weight);
        }
        let mut copy = self.draft.clone();
        add(copy.parts_mut());
        let added = weight(copy.cost(self.network)?).saturating_sub(weight(self.tariff.draft));
        if added > MAX_WEIGHT {
            return Err(FeeError::Overflow.into());
        }
        self.known.insert(shape, added);
        Ok(added)
    }
}

fn push<P: Clone>(list: Option<&mut Vec<P>>, piece: &P) {
    list.into_iter().for_each(|list| list.push(piece.clone()));
}
