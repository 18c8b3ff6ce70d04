//! What each party puts into a transaction and gets out of it.

use alloc::vec::Vec;

use super::{Asset, Party};
use crate::signing::Spent;
use crate::sorting::Map;
use crate::{ChainTypes, OperationType, OutputType, Parts, TransferableOutput};

/// What one party gains or loses of one asset, in the asset's smallest unit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Net {
    /// Who.
    pub party: Party,
    /// Of what.
    pub asset: Asset,
    /// What it puts in from this chain, by inputs or debits.
    pub spent: u128,
    /// What it puts in from the [source chain](super::Review::source).
    pub imported: u128,
    /// What it gets on this chain, by outputs or credits, its [`change`](Self::change) included.
    pub received: u128,
    /// What it gets on this chain when staking ends.
    pub staked: u128,
    /// What it gets on the [destination chain](super::Review::destination).
    pub exported: u128,
    /// What initial states and operations make for it.
    pub minted: u128,
}

impl Net {
    /// All that it gets, less all that it puts in.
    pub fn amount(&self) -> i128 {
        let sum = |amounts: &[u128]| {
            amounts.iter().fold(0i128, |sum, each| sum.saturating_add_unsigned(*each))
        };
        sum(&[self.received, self.staked, self.exported, self.minted])
            - sum(&[self.spent, self.imported])
    }

    /// How much of [`received`](Self::received) is sure to be its own funds coming back. That is
    /// none for a custom output, and none for a party whose UTXOs were not given.
    pub fn change(&self) -> u128 {
        match self.party {
            Party::Owners { .. } | Party::Account(_) => self.received.min(self.spent),
            Party::Custom(_) | Party::Unknown => 0,
        }
    }
}

/// An output of an initial state or an operation, which no input pays for.
pub(super) struct Minted {
    pub(super) party: Party,
    pub(super) asset: Asset,
    pub(super) amount: u64,
}

pub(super) fn minted<T: ChainTypes>(parts: &Parts<'_, T>) -> Vec<Minted> {
    let minted = |asset, output: &T::UtxoOutput| Minted {
        party: Party::of(output),
        asset,
        amount: output.amount(),
    };
    let initial = parts.initial_states.iter().flat_map(|state| &state.outputs);
    let mut all: Vec<_> = initial.map(|output| minted(Asset::Created, output)).collect();
    for op in parts.operations {
        // An operation whose outputs cannot be built or read breaks a rule of `check`.
        let outputs = op.operation.outputs().unwrap_or_default();
        let outputs = outputs.iter().filter_map(|output| output.decode().ok());
        all.extend(outputs.map(|output| minted(Asset::Id(op.asset_id), &output)));
    }
    all
}

pub(super) fn of<T: ChainTypes>(
    parts: &Parts<'_, T>,
    minted: &[Minted],
    spent: &Spent<'_, T>,
) -> Vec<Net> {
    let mut ledger = Ledger::default();
    for (input, is_imported) in parts.inputs_by_origin() {
        let utxo = spent.matching_utxo(input, is_imported);
        let party = utxo.map_or(Party::Unknown, |utxo| Party::of(&utxo.output));
        let net = ledger.entry(party, Asset::Id(input.asset_id));
        *if is_imported { &mut net.imported } else { &mut net.spent } += u128::from(input.amount());
    }
    for debit in &parts.debits {
        ledger.entry(Party::Account(debit.address), Asset::Id(debit.asset_id)).spent +=
            u128::from(debit.amount);
    }
    ledger.add_outputs(parts.outputs(), |net| &mut net.received);
    ledger.add_outputs(parts.stake, |net| &mut net.staked);
    ledger.add_outputs(parts.exported_outputs, |net| &mut net.exported);
    for credit in &parts.credits {
        ledger.entry(Party::Account(credit.address), Asset::Id(credit.asset_id)).received +=
            u128::from(credit.amount);
    }
    for each in minted.iter().filter(|each| each.amount > 0) {
        ledger.entry(each.party.clone(), each.asset).minted += u128::from(each.amount);
    }
    ledger.rows
}

#[derive(Default)]
struct Ledger {
    rows: Vec<Net>,
    positions: Map<(Asset, Party), usize>,
}

impl Ledger {
    fn entry(&mut self, party: Party, asset: Asset) -> &mut Net {
        let position = *self.positions.entry((asset, party.clone())).or_insert(self.rows.len());
        if position == self.rows.len() {
            let [spent, imported, received, staked, exported, minted] = [0; 6];
            self.rows.push(Net {
                party,
                asset,
                spent,
                imported,
                received,
                staked,
                exported,
                minted,
            });
        }
        &mut self.rows[position]
    }

    fn add_outputs<T: ChainTypes>(
        &mut self,
        outputs: &[TransferableOutput<T>],
        column: fn(&mut Net) -> &mut u128,
    ) {
        for each in outputs {
            *column(self.entry(Party::of(&each.output), Asset::Id(each.asset_id))) +=
                u128::from(each.amount());
        }
    }
}
