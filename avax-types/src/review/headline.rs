//! The sentence that opens a review.
//!
//! The type's own [`Action`] comes first. Every other clause follows from the transaction's parts,
//! so no declaration can hide where value goes.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use codec_core::Pack;

use super::net::Minted;
use super::wording::{MOST_NAMED, series, some_of};
use super::{Action, Asset, Net, Party, Peer, Review, Wording, type_name};
use crate::{Avax, Chain, ChainTypes, Network, Parts, TxType, sorting};

/// `review` lacks only its headline. A burn of the coin up to `ordinary_fee` is called a fee.
pub(super) fn of<T: ChainTypes>(
    tx: &(impl TxType<T> + Pack),
    parts: &Parts<'_, T>,
    minted: &[Minted],
    review: &Review,
    ordinary_fee: Avax,
    network: &Network,
) -> String {
    let words = &Wording::new(review, network);
    let action = match tx.action(words) {
        Action::Undeclared => Some(format!("issues a transaction of type {}", type_name::of(tx).0)),
        Action::OnlyMovesValue => None,
        Action::Clause(clause) => Some(clause),
    };
    let operations = some_of(parts.operations, "more operation", |op| {
        format!("{} to asset {}", type_name::of(&op.operation).0, op.asset_id)
    });
    sentence([action, operations.map(|all| format!("applies {all}"))], minted, ordinary_fee, words)
}

fn sentence(
    opening: [Option<String>; 2],
    minted: &[Minted],
    ordinary_fee: Avax,
    words: &Wording<'_>,
) -> String {
    let movements = [
        stake(words),
        stake_returns(words),
        deposit(words),
        withdrawal(words),
        imports(words),
        exports(words),
        payments(|net| net.minted, "for", words.review.chain, words)
            .map(|it| format!("mints {it}")),
        rights(minted, words),
        sends(words),
    ];
    let mut clauses: Vec<_> = opening.into_iter().chain(movements).flatten().collect();
    if clauses.is_empty() {
        clauses.push(match words.total(Net::change) {
            Some(change) => format!("sends {change} back to its owners"),
            None => "sends nothing".into(),
        });
    }
    let (burns, ending) = burns(ordinary_fee, words);
    clauses.extend(burns);
    let mut text = series(&clauses, ", and ").unwrap_or_default();
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text + &ending + "."
}

fn stake(words: &Wording<'_>) -> Option<String> {
    let amount = words.total(|net| net.staked).filter(|_| !words.is_stake_told.get())?;
    Some(format!("stakes {amount}"))
}

/// Who gets the stake when staking ends, unless each gets back no more than they put in.
fn stake_returns(words: &Wording<'_>) -> Option<String> {
    let is_own = |net: &Net| {
        net.staked == 0 || (matches!(net.party, Party::Owners { .. }) && net.amount() <= 0)
    };
    if words.review.net.iter().all(is_own) {
        return None;
    }
    let payments = payments(|net| net.staked, "to", words.review.chain, words)?;
    Some(format!("afterwards pays the stake of {payments}"))
}

fn deposit(words: &Wording<'_>) -> Option<String> {
    let is_untold = words.review.deposit > 0 && !words.is_deposit_told.get();
    is_untold.then(|| format!("deposits {} with the chain", words.deposit()))
}

fn withdrawal(words: &Wording<'_>) -> Option<String> {
    let units = words.review.withdrawal;
    (units > 0).then(|| format!("withdraws {} from the chain", words.coins(units)))
}

fn imports(words: &Wording<'_>) -> Option<String> {
    let amount = words.total(|net| net.imported);
    let source = peer(words.review.source, amount.is_some())?;
    Some(format!("imports {} from {source}", amount.as_deref().unwrap_or("nothing")))
}

fn exports(words: &Wording<'_>) -> Option<String> {
    let destination = words.review.destination;
    let chain = destination.and_then(|peer| peer.chain).unwrap_or(words.review.chain);
    let payments = payments(|net| net.exported, "to", chain, words);
    let place = peer(destination, payments.is_some())?;
    Some(format!("exports {} on {place}", payments.as_deref().unwrap_or("nothing")))
}

/// The other chain of an import or export. A hand-written type can move value and name none.
fn peer(peer: Option<Peer>, moves_value: bool) -> Option<String> {
    match peer {
        Some(Peer { chain: Some(chain), .. }) => Some(format!("the {chain}-Chain")),
        Some(Peer { id, .. }) => Some(format!("chain {id}")),
        None => moves_value.then(|| "another chain".into()),
    }
}

/// The outputs of initial states and operations that hold no amount, such as NFTs.
fn rights(minted: &[Minted], words: &Wording<'_>) -> Option<String> {
    let rights: Vec<_> = minted.iter().filter(|each| each.amount == 0).collect();
    let all = some_of(&rights, "more output", |each| words.party(&each.party, words.review.chain))?;
    Some(format!("makes {all}"))
}

fn sends(words: &Wording<'_>) -> Option<String> {
    let payments = payments(|net| net.received - net.change(), "to", words.review.chain, words)?;
    let may_be_change =
        words.review.net.iter().any(|net| net.party == Party::Unknown && net.spent > 0);
    Some(format!("sends {payments}{}", if may_be_change { " (any change included)" } else { "" }))
}

/// One column of the review's `net` as `1 AVAX to A and 2 AVAX to B`, or with many payees as its sum.
fn payments(
    column: fn(&Net) -> u128,
    preposition: &str,
    chain: Chain,
    words: &Wording<'_>,
) -> Option<String> {
    let rows: Vec<_> = words.review.net.iter().filter(|net| column(net) > 0).collect();
    if rows.len() <= MOST_NAMED {
        let payment = |net: &&Net| {
            let amount = words.amount(net.asset, column(net));
            format!("{amount} {preposition} {}", words.party(&net.party, chain))
        };
        return series(&rows.iter().map(payment).collect::<Vec<_>>(), " and ");
    }
    let payees = match sorting::distinct(rows.iter().map(|net| &net.party)).len() {
        1 => words.party(&rows[0].party, chain),
        count => format!("{count} parties"),
    };
    Some(format!("{} {preposition} {payees}", words.total(column)?))
}

/// A clause for all that is burned and is no ordinary fee, and the end of the sentence.
fn burns(ordinary_fee: Avax, words: &Wording<'_>) -> (Option<String>, String) {
    let (network, review) = (words.network, words.review);
    let (mut burned, mut fee, mut is_overpaid) = (Vec::new(), None, false);
    for each in &review.at_stake {
        let (asset, Some(units @ 1..)) = (Asset::Id(each.asset_id), each.burned) else { continue };
        if asset.is_coin(network) && units <= ordinary_fee.0.into() {
            fee = Some(units);
        } else {
            is_overpaid |= asset.is_coin(network) && network.fee_ceiling.is_some();
            burned.push((asset, units));
        }
    }
    let is_coin_unknown =
        network.avax_asset_id.is_none() && (review.deposit > 0 || review.withdrawal > 0);
    let ending = match fee {
        _ if is_coin_unknown => ", and what it burns is not known".into(),
        _ if review.at_stake.iter().any(|each| each.burned.is_none()) => {
            let fee = fee.map(|units| format!(", for a fee of {}", words.coins(units)));
            fee.unwrap_or_default() + ", but its inputs do not cover that"
        }
        Some(units) => format!(", for a fee of {}", words.coins(units)),
        None if is_overpaid => ", more than any ordinary fee".into(),
        None if burned.is_empty() => ", with no fee".into(),
        None => String::new(),
    };
    (words.amounts(burned).map(|all| format!("burns {all}")), ending)
}
