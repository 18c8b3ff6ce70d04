//! From a draft to a bundle.

use std::sync::PoisonError;

use avax_types::funding::{Change, ChangeTo, FundError};
use avax_types::review::{Asset, Party, Review};
use avax_types::{Avax, Chain};
use serde::Serialize;

use super::bundle::Bundle;
use super::guards;
use super::heading::Heading;
use super::question::Funding;
use super::shortage;
use super::sink::Sink;
use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::kinds::{Paid, Payer};
use crate::subject::{Reader, Subject};

/// A draft that is paid for. It serializes as its bundle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Funded {
    /// What its signers need.
    #[serde(flatten)]
    pub bundle: Bundle,
    /// What it burns.
    #[serde(skip)]
    pub fee: Avax,
    /// The outputs that were added for change, and for what is imported.
    #[serde(skip)]
    pub change: Vec<Change>,
    /// What it does to whom.
    #[serde(skip)]
    pub review: Review,
}

/// Funds the subject's transaction, and tells `sink` what a bundle has no place for.
pub(super) fn fund(
    subject: &mut Subject<'_>,
    heading: &Heading,
    funding: &Funding,
    reader: &Reader,
    sink: &mut Sink<'_>,
) -> Result<Funded> {
    shortage::check_imports(subject)?;
    guards::check_wallet(subject, reader)?;
    let (bundle, now, coin) = (subject.bundle, subject.now(), subject.setting.network.coin);
    if bundle.from.is_empty() && subject.tx.outline().debits.is_empty() {
        return Err(Failure::missing_key("from").advising(Advice::Give(OptionName::From)));
    }
    // The lock is held until this draft's coins are added, so that no other thread takes them.
    let shared = sink.taken.clone();
    let shares_coins = reader.given.has_utxos() || !bundle.holdings.unsorted_utxos.is_empty();
    let mut taken = shares_coins.then(|| shared.lock().unwrap_or_else(PoisonError::into_inner));
    let none = Default::default();
    let payer = Payer {
        addresses: &bundle.from,
        change: bundle.change.clone(),
        rest_to: funding.rest_to.map(|to| to.address),
        taken: taken.as_deref().unwrap_or(&none),
        now: now?,
        gas_price: bundle.gas_price,
        max_fee: funding.max_fee,
    };
    let taken_count = payer.taken.len();
    let paid = subject.tx.fund(&subject.setting.network, payer).map_err(|error| match error {
        FundError::OverTheCap { fee, cap } => {
            let (fee, cap) = (fee.in_coin(coin), cap.in_coin(coin));
            Code::FeeTooHigh.because(format_args!("the fee would be {fee}, over the cap of {cap}"))
        }
        _ => {
            let failure = shortage::explained(error, subject, &reader.networks);
            match taken_count > 0 && failure.advice().is_none() {
                true => failure.and(&format!("earlier drafts took {taken_count} of the UTXOs")),
                false => failure,
            }
        }
    })?;
    if bundle.change == ChangeTo::Same {
        // The input's own UTXOs can name a stranger among a coin's owners.
        let unlocked = paid.change.iter().filter(|each| each.stake_locktime.is_none());
        guards::check_change(unlocked.map(|each| &each.owners), subject, reader)?;
    }
    guards::check_burn(subject, funding.max_fee)?;
    let (bundle, review) = (Bundle::of(subject, &reader.networks)?, guards::review(subject));
    if let Some(taken) = &mut taken {
        taken.extend(subject.tx.outline().consumed.iter().map(|each| each.utxo_id));
    }

    sink.tell(&review);
    heading
        .notes
        .iter()
        .cloned()
        .chain(remarks(subject, &paid))
        .chain(stranger_with_change(&paid, &review, subject, reader))
        .for_each(|remark| sink.remark(remark));
    // Only these two are meant to take all that there is.
    if funding.rest_to.is_some() || subject.tx.outline().source_chain.is_some() {
        shortage::full_page(subject).into_iter().for_each(|it| sink.remark(it));
    }
    for finding in
        paid.unchecked.iter().filter(|it| review.unchecked.iter().all(|told| told.rule != it.rule))
    {
        sink.remark(format_args!("unchecked: {finding}"));
    }
    Ok(Funded { bundle, fee: paid.fee, change: paid.change, review })
}

/// Where the change goes, who must sign, and what was left behind.
fn remarks(subject: &Subject<'_>, paid: &Paid) -> Vec<String> {
    let network = &subject.setting.network;
    let what = if subject.tx.outline().source_chain.is_some() { "" } else { " of change" };
    let change =
        paid.change.iter().map(|Change { asset_id, amount, owners, stake_locktime, .. }| {
            let party = Party::Owners { owners: owners.clone(), stake_locktime: *stake_locktime };
            let amount = Asset::Id(*asset_id).display((*amount).into(), network);
            format!("{amount}{what} goes to {}", party.display(network, subject.tx.chain()))
        });
    let mut remarks: Vec<_> = change.collect();
    remarks.extend(remarks.is_empty().then(|| "there is no change".into()));
    remarks.push(match subject.missing_signers().join(", ") {
        signers if signers.is_empty() => "it takes no signature".into(),
        signers => format!("it must be signed by {signers}"),
    });
    let left = [
        (paid.left_to_import, "did not fit: another import takes them"),
        (paid.dust_left, "were left out, since each costs more to import than it holds"),
    ];
    let left = left.into_iter().filter(|(count, _)| *count > 0);
    remarks.extend(left.map(|(count, why)| format!("{count} more UTXOs {why}")));
    if let Some(coin) = network.avax_asset_id.filter(|_| paid.left_behind > 0) {
        let amount = Asset::Id(coin).display(paid.left_behind, network);
        remarks.push(format!(
            "{amount} stays: its coins are locked, take other keys, do not fit, or cost more than they hold"
        ));
    }
    if let Some(price) = subject.bundle.gas_price.filter(|_| subject.tx.chain() == Chain::C) {
        remarks.push(format!("the gas price given is {}", price.with_unit(Chain::C, network.coin)));
    }
    remarks
}

/// A caution, if the input alone chose who gets the change of the caller's coins, and chose an owner
/// of none of them. A wallet may well use a fresh address, so this is no refusal.
fn stranger_with_change(
    paid: &Paid,
    review: &Review,
    subject: &Subject<'_>,
    Reader { given, .. }: &Reader,
) -> Option<String> {
    if !given.has_utxos() || !given.from.is_empty() || given.change != ChangeTo::FirstAddress {
        return None;
    }
    let payers = review.net.iter().filter(|net| net.spent > 0 || net.imported > 0);
    let owners = payers.filter_map(|net| match &net.party {
        Party::Owners { owners, .. } => Some(owners.addresses.iter().copied()),
        _ => None,
    });
    let owners = avax_types::sorting::set_of(owners.flatten());
    let mut payees = paid.change.iter().flat_map(|each| each.owners.addresses.iter());
    let stranger = subject.address(*payees.find(|it| !owners.contains(it))?);
    Some(format!("the input sends the change to {stranger}, who owns none of the coins spent"))
}
