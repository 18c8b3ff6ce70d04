use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use codec_core::Layout;

use super::own_inputs::{keep_locks, others_surplus};
use super::plan::{Filled, Plan, Supply};
use super::purse::Coin;
use super::scale::{List, Scale, Tariff};
use super::{ChangeTo, FundError, Funded, change};
use crate::roles::survey::Survey;
use crate::rules::Checker;
use crate::secp256k1::{Owners, TransferInput};
use crate::signing::{Aliases, Spent};
use crate::{
    Address, Avax, ChainTypes, Consenter, GasPrice, Network, OutputType, Packed, Signers,
    TransferableOutput, Tx, TxType, Utxo, sorting,
};

/// Some addresses, the UTXOs that they may be able to spend, and the moment at which they do.
///
/// It holds no key, and talks to no node.
#[derive(Clone, Debug)]
pub struct Wallet<'a, T: ChainTypes> {
    pub(super) network: &'a Network,
    pub(super) addresses: Vec<Address>,
    pub(super) utxos: Vec<&'a Utxo<T>>,
    pub(super) imported: Vec<&'a Utxo<T>>,
    pub(super) change: ChangeTo,
    pub(super) now: u64,
    pub(super) aliases: Aliases<'a>,
    authorities: Vec<&'a Owners>,
    pub(super) gas_price: Option<GasPrice>,
    max_fee: Option<Avax>,
}

impl<'a, T: ChainTypes> Wallet<'a, T> {
    /// The wallet of those who will sign with the keys of `addresses`, at the Unix time `now`.
    /// Change goes to the first address. UTXOs that it cannot spend are passed over.
    pub fn new(
        network: &'a Network,
        addresses: impl IntoIterator<Item = Address>,
        utxos: impl IntoIterator<Item = &'a Utxo<T>>,
        now: u64,
    ) -> Self {
        Wallet {
            network,
            change: ChangeTo::FirstAddress,
            addresses: addresses.into_iter().collect(),
            utxos: utxos.into_iter().collect(),
            imported: Vec::new(),
            now,
            aliases: Aliases::default(),
            authorities: Vec::new(),
            gas_price: None,
            max_fee: None,
        }
    }

    /// Adds UTXOs that wait in shared memory from an import's source chain.
    pub fn with_imported(mut self, utxos: impl IntoIterator<Item = &'a Utxo<T>>) -> Self {
        self.imported.extend(utxos);
        self
    }

    /// Adds the owners that each of a draft's authorizations is for, in order.
    pub fn with_authorities(mut self, owners: impl IntoIterator<Item = &'a Owners>) -> Self {
        self.authorities.extend(owners);
        self
    }

    /// Adds addresses that stand for other owners, as [`Spent::with_aliases`] does. The wallet then
    /// spends what those own, if it has enough of their members.
    pub fn with_aliases(
        mut self,
        aliases: impl IntoIterator<Item = (Address, &'a Owners)>,
    ) -> Self {
        self.aliases.extend(aliases);
        self
    }

    /// Sends change, and what is imported, to `owners`.
    pub fn with_change(self, owners: impl Into<Owners>) -> Self {
        self.with_change_to(ChangeTo::Owners(owners.into()))
    }

    /// Says who gets change and what is imported, such as the [same](ChangeTo::Same) owners as the
    /// coins had.
    pub fn with_change_to(self, change: ChangeTo) -> Self {
        Wallet { change, ..self }
    }

    /// Sets the price of gas, which the P- and C-Chains need.
    pub fn with_gas_price(self, price: GasPrice) -> Self {
        Wallet { gas_price: Some(price), ..self }
    }

    /// Refuses any transaction that would burn more than `cap`.
    pub fn with_max_fee(self, cap: Avax) -> Self {
        Wallet { max_fee: Some(cap), ..self }
    }

    /// Chooses the coins that pay for `draft` most cheaply, and adds the change. Any inputs that the
    /// draft has are kept, and their UTXOs must be among the wallet's.
    ///
    /// The same wallet and draft always give the same transaction, and once it is signed,
    /// [`preflight`](Tx::preflight) passes it.
    pub fn fund(&self, draft: impl Into<T::UnsignedTx>) -> Result<Funded<'a, T>, FundError> {
        let mut draft: T::UnsignedTx = draft.into();
        let mistakes = Survey::of(&draft, &draft.parts()).mistakes();
        if !mistakes.is_empty() {
            return Err(FundError::Refused(mistakes));
        }
        self.authorize(&mut draft)?;
        let drafted = draft.outputs().to_vec();
        let mut stake = draft.parts_mut().stake.filter(|stake| stake.len() == 1).and_then(Vec::pop);
        keep_locks(&mut draft, &mut stake, &self.utxos, self.now)?;
        let surplus = others_surplus(&draft, stake.as_ref(), self);
        let mut funded = self.choose_coins(draft, stake)?;
        funded.change = change::added(drafted, &funded.tx.unsigned_tx);
        let spoken_for = |id| match self.network.avax_asset_id == Some(id) {
            true => u128::from(funded.fee.0) + funded.tx.unsigned_tx.parts().deposit,
            false => 0,
        };
        match surplus.into_iter().find(|(id, rest)| *rest > spoken_for(*id)) {
            Some((id, _))
                if self.change == ChangeTo::FirstAddress && !self.addresses.is_empty() =>
            {
                Err(FundError::OthersChange(id))
            }
            _ => Ok(funded),
        }
    }

    /// Funds `draft` and its `stake`, which has been taken out of it so that locked coins can pay it.
    fn choose_coins(
        &self,
        draft: T::UnsignedTx,
        stake: Option<TransferableOutput<T>>,
    ) -> Result<Funded<'a, T>, FundError> {
        let mut scale = Scale::new(&draft, self.network, self.gas_price, self.now)?;
        let (locked, unlocked): (Vec<_>, Vec<_>) = (self
            .coins(&draft, List::Inputs, &mut scale)?
            .into_iter())
        .partition(|coin| coin.utxo.output.stake_locktime().is_some_and(|end| end > self.now));
        let imports = self.imports(&draft, &mut scale)?;
        let worthwhile = imports.iter().filter(|coin| !self.is_dust(coin, scale.tariff));
        let worthwhile: Vec<_> = worthwhile.cloned().collect();
        let mut attempt = |(unlocked, locked, imports)| {
            let supply = Supply { unlocked, locked, imports };
            self.fill_within_limits(&draft, stake.as_ref(), supply, &mut scale)
        };
        // An output that asks for an input of its own may be bound to some use, so it is spent last.
        let (mut unlocked, special): (Vec<_>, Vec<_>) = unlocked.into_iter().partition(is_plain);
        let plain = unlocked.len();
        unlocked.extend(special);
        let parts = draft.parts();
        let lacks_imports = parts.source_chain.is_some() && parts.imported_inputs.is_empty();
        if parts.all_inputs().next().is_some() && !lacks_imports {
            match attempt((&[], &[], &[])) {
                Err(FundError::Short(_)) => {}
                on_its_own => return on_its_own,
            }
        }
        let mut importing = |imports| {
            attempt((&unlocked[..plain], &locked, imports)).or_else(|error| match error {
                FundError::Short(_) if plain < unlocked.len() => {
                    attempt((&unlocked, &locked, imports)).or(Err(error))
                }
                _ => Err(error),
            })
        };
        importing(&imports).or_else(|error| match imports.len() - worthwhile.len() {
            dust_left @ 1.. if !(worthwhile.is_empty() && lacks_imports) => {
                importing(&worthwhile).map(|funded| Funded { dust_left, ..funded }).or(Err(error))
            }
            _ => Err(error),
        })
    }

    /// Leaves the smallest imports for another time, until the rest fit.
    fn fill_within_limits(
        &self,
        draft: &T::UnsignedTx,
        stake: Option<&TransferableOutput<T>>,
        supply: Supply<'_, 'a, T>,
        scale: &mut Scale<'_, T>,
    ) -> Result<Funded<'a, T>, FundError> {
        let mut weight = 0;
        let fitting = supply.imports.iter().take_while(|coin| {
            weight += coin.weight;
            weight <= scale.tariff.room
        });
        let mut count = fitting.count().max(supply.imports.len().min(1));
        loop {
            let imports = &supply.imports[..count];
            match Plan::new(self, draft, stake, Supply { imports, ..supply }, scale)?.fill(draft) {
                Err(FundError::TooLarge) if count > 1 => count -= 1,
                filled => return self.finish(filled?, supply.imports.len() - count),
            }
        }
    }

    fn finish(&self, filled: Filled<T>, left_to_import: usize) -> Result<Funded<'a, T>, FundError> {
        let Filled { tx, burned } = filled;
        let fee = Avax(burned.try_into().map_err(|_| crate::FeeError::Overflow)?);
        if let Some(cap) = self.max_fee.filter(|cap| fee > *cap) {
            return Err(FundError::OverTheCap { fee, cap });
        }
        let consumed = sorting::set_of(tx.consumed().into_iter().map(|each| each.utxo_id));
        let is_spent = |utxo: &&Utxo<T>| consumed.contains(&utxo.utxo_id);
        let mut spent = Spent::new(self.utxos.iter().copied().filter(is_spent))
            .with_imported(self.imported.iter().copied().filter(is_spent))
            .with_authorities(self.authorities.iter().copied());
        spent.aliases = self.aliases.clone();
        let report = tx.preflight(self.network, &spent, self.now, self.gas_price);
        if !report.is_valid() {
            return Err(FundError::Refused(report.violations));
        }
        Ok(Funded {
            tx: Tx::new(tx)?,
            spent,
            fee,
            change: Vec::new(),
            left_to_import,
            dust_left: 0,
            left_behind: 0,
            unchecked: report.unchecked,
        })
    }

    fn authorize(&self, draft: &mut T::UnsignedTx) -> Result<(), FundError> {
        let authorizations: Vec<_> = (draft.parts().consents())
            .filter_map(|consent| match consent.by {
                Consenter::Owners(own) => {
                    Some((consent.path, own.signature_indices.is_empty(), consent.optional))
                }
                _ => None,
            })
            .collect();
        // As in `Spent`, the last ones given count.
        let authorities =
            &self.authorities[self.authorities.len().saturating_sub(authorizations.len())..];
        for (position, (path, is_open, is_optional)) in authorizations.into_iter().enumerate() {
            let indices = match authorities.get(position) {
                Some(owners) if is_open => {
                    self.aliases.sig_indices(owners, &self.addresses, self.now)
                }
                None if is_open && !is_optional => {
                    return Err(FundError::NoAuthority { path: path.into() });
                }
                _ => continue,
            };
            let indices =
                indices.map_err(|cause| FundError::Unauthorized { path: path.into(), cause })?;
            draft.authorization_mut(position).into_iter().for_each(|own| *own = indices.clone());
        }
        Ok(())
    }

    /// What the wallet can put in the draft's `list`, in the order given.
    pub(super) fn coins(
        &self,
        draft: &T::UnsignedTx,
        list: List,
        scale: &mut Scale<'_, T>,
    ) -> Result<Vec<Coin<'a, T>>, FundError> {
        let mut copy = draft.clone();
        let utxos = match (list, copy.parts_mut()) {
            (List::Inputs, parts) if parts.inputs.is_some() => &self.utxos[..],
            (List::Imports, parts) if parts.imported_inputs.is_some() => &self.imported,
            _ => &[],
        };
        let consumed = sorting::set_of(draft.consumed().into_iter().map(|each| each.utxo_id));
        let checker = Checker::of::<T>(self.network);
        let is_well_formed = |utxo: &Utxo<T>| match utxo.usual_signers(self.now) {
            Some(Signers::Owners(all)) => {
                checker.violations_of(|own| all.check_rules(own)).is_empty()
            }
            _ => true,
        };
        let (mut seen, mut coins) = (BTreeMap::new(), Vec::new());
        for &utxo in utxos {
            // A node's pages of UTXOs can overlap.
            match (
                seen.insert(utxo.utxo_id, utxo),
                utxo.spend_through(&self.aliases, &self.addresses, self.now),
            ) {
                (Some(earlier), _) if earlier != utxo => {
                    return Err(FundError::ConflictingUtxos(utxo.utxo_id));
                }
                (None, Ok(input)) if !consumed.contains(&utxo.utxo_id) && is_well_formed(utxo) => {
                    let is_shared = self.is_shared(utxo);
                    coins.push(Coin { utxo, weight: scale.input(list, &input)?, input, is_shared })
                }
                _ => {}
            }
        }
        Ok(coins)
    }

    /// Whether `coin` is AVAX that costs more to spend than it holds.
    pub(super) fn is_dust(&self, coin: &Coin<'_, T>, tariff: Tariff) -> bool {
        Some(coin.utxo.asset_id) == self.network.avax_asset_id
            && u128::from(coin.utxo.amount()) < tariff.fee(coin.weight) - tariff.fee(0)
    }

    /// Whether more than one key stands behind those who sign for `utxo`.
    fn is_shared(&self, utxo: &Utxo<T>) -> bool {
        let Some(Signers::Owners(owners)) = utxo.usual_signers(self.now) else { return false };
        self.aliases.quorum(&owners, &|_, _| false).is_ok_and(|quorum| quorum.members.len() > 1)
    }

    /// All that can be imported: AVAX first, since it pays the fee, and the largest first.
    fn imports(
        &self,
        draft: &T::UnsignedTx,
        scale: &mut Scale<'_, T>,
    ) -> Result<Vec<Coin<'a, T>>, FundError> {
        let (parts, mut coins) = (draft.parts(), self.coins(draft, List::Imports, scale)?);
        // Accounts take only the assets that the draft names.
        let is_named = |id| {
            parts.credits.is_empty() || parts.credits.iter().any(|credit| credit.asset_id == id)
        };
        coins.retain(|coin| {
            is_named(coin.utxo.asset_id) && coin.utxo.output.stake_locktime().is_none()
        });
        if coins.is_empty() && parts.source_chain.is_some() && parts.imported_inputs.is_empty() {
            return Err(FundError::NothingToImport { given: self.imported.len() });
        }
        let is_avax = |coin: &Coin<'_, T>| Some(coin.utxo.asset_id) == self.network.avax_asset_id;
        sorting::sort_by_key(&mut coins, |coin| Reverse((is_avax(coin), coin.utxo.amount())));
        Ok(coins)
    }
}

fn is_plain<T: ChainTypes>(coin: &Coin<'_, T>) -> bool {
    Packed::new(&coin.input.input).type_id().is_some_and(|id| TransferInput::TAG.contains(id))
}
