//! Warnings about whose hands coins pass into, which need the owners of the UTXOs that are spent.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::names::{CUSTODY_WEAKENED, NOT_AN_ACCOUNT};
use super::{Checker, hazards};
use crate::secp256k1::Owners;
use crate::signing::Spent;
use crate::sorting::Map;
use crate::value::asset::Asset;
use crate::{
    Address, Chain, ChainTypes, Id, InputType, OutputType, Packed, Parts, Signers,
    TransferableInput,
};

/// The keys behind a set of owners, with aliases opened. Locks play no part in custody.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Custody {
    signatures: usize,
    keys: Vec<Address>,
}

impl Custody {
    fn of<T: ChainTypes>(owners: &Owners, spent: &Spent<'_, T>) -> Option<Self> {
        let quorum = spent.aliases.quorum(owners, &|_, _| true).ok()?;
        Some(Custody { signatures: quorum.indices.len(), keys: quorum.members })
    }

    fn of_input<T: ChainTypes>(
        (input, is_imported): (&TransferableInput<T>, bool),
        spent: &Spent<'_, T>,
    ) -> Option<Self> {
        match spent.matching_utxo(input, is_imported)?.output.signers(&Packed::new(&input.input)) {
            Signers::Owners(owners) => Self::of(&owners, spent),
            _ => None,
        }
    }
}

pub(super) fn check<T: ChainTypes>(
    parts: &Parts<'_, T>,
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    weakened(parts, spent, checker);
    accounts(parts, spent, checker);
}

/// Warns of each output by which co-owners gain what a custody of more signatures loses.
///
/// It goes by net amounts, so a co-owner's change from their own coin is no gain.
fn weakened<T: ChainTypes>(parts: &Parts<'_, T>, spent: &Spent<'_, T>, checker: &mut Checker<'_>) {
    let (mut net, mut lacks_shared_owners) = (Map::<Holding, i128>::default(), false);
    for (input, is_imported) in parts.inputs_by_origin() {
        match Custody::of_input((input, is_imported), spent) {
            Some(custody) => {
                *net.entry((input.asset_id, custody)).or_default() -= i128::from(input.amount());
            }
            None => lacks_shared_owners |= input.input.signature_indices().len() > 1,
        }
    }
    if lacks_shared_owners {
        let reason = "an input takes several signatures, and its owners are not known";
        checker.unchecked(CUSTODY_WEAKENED, "", reason);
    }
    if net.iter().all(|((_, custody), _)| custody.signatures < 2) {
        return;
    }

    let mut outputs = Vec::new();
    let (exported, stake) = (parts.exported_outputs, parts.stake);
    for (key, list) in
        [("outputs", parts.outputs()), ("exportedOutputs", exported), ("stake", stake)]
    {
        for (index, each) in list.iter().enumerate() {
            let owners = hazards::usual_signers(&each.output).or_else(|| each.owners().cloned());
            if let Some(custody) = owners.and_then(|owners| Custody::of(&owners, spent)) {
                let holding = (each.asset_id, custody);
                *net.entry(holding.clone()).or_default() += i128::from(each.amount());
                outputs.push((key, index, each.amount(), holding));
            }
        }
    }
    warn_of_gains(net, outputs, checker);
}

/// An asset, and whose hands it is in.
type Holding = (Id, Custody);

/// `net` is what each holding gains. Each of `outputs` has its list's key, its index and its amount.
fn warn_of_gains(
    mut net: Map<Holding, i128>,
    outputs: Vec<(&'static str, usize, u64, Holding)>,
    checker: &mut Checker<'_>,
) {
    // Keyed by address, so that no output is compared with every custody that loses.
    let mut strictest = Map::<(Id, Address), usize>::default();
    let mut losses = Map::<Id, i128>::default();
    let shared = net.iter().filter(|((_, custody), _)| custody.signatures > 1);
    for ((asset_id, custody), amount) in shared.filter(|(_, amount)| *amount < 0) {
        *losses.entry(*asset_id).or_default() -= amount;
        for key in &custody.keys {
            let most = strictest.entry((*asset_id, *key)).or_default();
            *most = custody.signatures.max(*most);
        }
    }
    for (key, index, amount, holding) in outputs {
        let (asset_id, Custody { signatures, keys }) = &holding;
        let before = keys.iter().filter_map(|key| strictest.get(&(*asset_id, *key)).copied());
        let before: Vec<_> = before.filter(|before| before > signatures).collect();
        let is_enough = *signatures > 0 && before.len() >= *signatures;
        let Some(before) = before.into_iter().min().filter(|_| is_enough) else { continue };
        let Some((gain, loss)) = net.get_mut(&holding).zip(losses.get_mut(asset_id)) else {
            continue;
        };
        let moved @ 1.. = i128::from(amount).min(*gain).min(*loss) else { continue };
        (*gain, *loss) = (*gain - moved, *loss - moved);
        let moved = Asset::Id(*asset_id).display(moved.unsigned_abs(), checker.network());
        checker.element(key, index, |checker| {
            checker.caution(
                CUSTODY_WEAKENED,
                "",
                format_args!(
                    "{moved} took {before} signatures to spend, and will take only {signatures} \
                     from among the same owners"
                ),
            );
        });
    }
}

/// Warns of each account that is paid and whose bytes are the address of an imported UTXO's owner.
/// The two are different hashes of a key, so no key has that account.
fn accounts<T: ChainTypes>(parts: &Parts<'_, T>, spent: &Spent<'_, T>, checker: &mut Checker<'_>) {
    if parts.credits.is_empty() {
        return;
    }
    let (mut addresses, mut lacks_owners) = (BTreeSet::new(), false);
    for input in parts.inputs_by_origin() {
        match Custody::of_input(input, spent) {
            Some(custody) => addresses.extend(custody.keys),
            None => lacks_owners = true,
        }
    }
    if lacks_owners {
        checker.unchecked(NOT_AN_ACCOUNT, "outputs", "the owners of an input are not known");
    }
    let network = checker.network();
    let source = parts.source_chain.and_then(|id| network.chain_with_id(id)).unwrap_or(Chain::X);
    checker.each("outputs", &parts.credits, |credit, checker| {
        let (account, address) = (credit.address, Address::new(credit.address.into()));
        if addresses.contains(&address) {
            let amount = Asset::Id(credit.asset_id).display(credit.amount.into(), network);
            let address = network.address(source, address);
            checker.caution(
                NOT_AN_ACCOUNT,
                "address",
                format_args!(
                    "{account} is the bytes of {address}, not that key's account: nobody could \
                     spend the {amount} paid to it"
                ),
            );
        }
    });
}
