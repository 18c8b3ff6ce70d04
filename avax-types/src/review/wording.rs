//! What a transaction type says of itself in a headline, and the words that it has for that.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;

use jiff::Timestamp;
use jiff::tz::Offset;

use super::{Asset, Net, Party, Review};
use crate::secp256k1::Owners;
use crate::sorting::Map;
use crate::value::asset::push_coins;
use crate::{Chain, Network, sorting};

/// The most assets, payees or operations that one clause names. The rest are counted.
pub(super) const MOST_NAMED: usize = 3;
/// The most characters of a transaction's own text that a headline quotes.
const MOST_QUOTED: usize = 128;

/// What a transaction does besides moving value. It opens the [headline](Review::headline), which goes
/// on to all that the transaction's [`Parts`](crate::Parts) move.
///
/// A derived type declares it with `#[role(action = …)]` or `#[role(only_moves_value)]`:
///
/// ```
/// use pvm_types::prelude::*;
/// use pvm_types::signing::Spent;
/// use pvm_types::{Base, Network};
///
/// #[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
/// #[type_id(0x2000)]
/// #[role(action = |tx, words| format!("votes for {}", words.quoted(&tx.choice)))]
/// struct VoteTx {
///     #[codec(flatten)]
///     base: Base,
///     choice: String,
/// }
///
/// let vote = VoteTx { base: Base::draft(&Network::FUJI)?, choice: "tea".into() };
/// let review = vote.review(&Network::FUJI, &Spent::new([]));
/// assert_eq!(review.headline, "Votes for \"tea\", with no fee.");
/// # Ok::<(), pvm_types::funding::FundError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// The type does not say, so the headline gives its name.
    Undeclared,
    /// Nothing: it is a transfer, an import or an export.
    OnlyMovesValue,
    /// A clause that starts with a verb in small letters, such as `creates a subnet`.
    Clause(String),
}

/// Writes amounts, owners, dates and text for an [`Action`], as the rest of the headline does.
#[derive(Debug)]
pub struct Wording<'a> {
    pub(super) network: &'a Network,
    pub(super) review: &'a Review,
    sole_payer: Option<&'a Owners>,
    pub(super) is_stake_told: Cell<bool>,
    pub(super) is_deposit_told: Cell<bool>,
}

impl<'a> Wording<'a> {
    pub(super) fn new(review: &'a Review, network: &'a Network) -> Self {
        let payers = review.net.iter().filter(|net| net.spent > 0 || net.imported > 0);
        let mut owners = payers.map(|net| match &net.party {
            Party::Owners { owners, .. } => Some(owners),
            _ => None,
        });
        let first = owners.next().flatten();
        Wording {
            network,
            review,
            sole_payer: first.filter(|_| owners.all(|each| each == first)),
            is_stake_told: Cell::new(false),
            is_deposit_told: Cell::new(false),
        }
    }

    /// The amount of its stake. The clause must use it, since the headline will not repeat it.
    pub fn stake(&self) -> String {
        self.is_stake_told.set(true);
        self.total(|net| net.staked).unwrap_or_else(|| "nothing".into())
    }

    /// The amount of its deposit, which likewise the clause must use.
    pub fn deposit(&self) -> String {
        self.is_deposit_told.set(true);
        self.coins(self.review.deposit)
    }

    /// So many of the smallest `units` of the network's coin.
    pub fn coins(&self, units: u128) -> String {
        let mut text = String::new();
        push_coins(units, self.network, &mut text);
        text
    }

    /// `owners` on one line, as [`Party::display`] writes them.
    pub fn owners(&self, owners: &Owners) -> String {
        self.party(&plain(owners), self.review.chain)
    }

    /// Whether the UTXOs given show that exactly these owners pay all of the transaction. What goes to
    /// anyone else should be named, since a stranger can join it with a speck of a coin.
    pub fn is_sole_payer(&self, owners: &Owners) -> bool {
        matches!(plain(owners), Party::Owners { owners, .. } if self.sole_payer == Some(&owners))
    }

    /// The day of a Unix time in UTC, such as `2027-03-01`.
    pub fn date(&self, time: u64) -> String {
        Date(time).to_string()
    }

    /// Text from the transaction in quotes, escaped and cut short, so that it can neither pass for
    /// part of the headline nor control a terminal.
    pub fn quoted(&self, text: &str) -> String {
        let mut characters = text.chars();
        let shown = characters.by_ref().take(MOST_QUOTED).flat_map(char::escape_default);
        let shown: String = shown.collect();
        format!("\"{shown}\"{}", if characters.next().is_some() { "..." } else { "" })
    }

    pub(super) fn party(&self, party: &Party, chain: Chain) -> String {
        party.display(self.network, chain).to_string()
    }

    pub(super) fn amount(&self, asset: Asset, units: u128) -> String {
        asset.display(units, self.network).to_string()
    }

    /// The sum of one column of the review's `net`, by asset, unless it is empty.
    pub(super) fn total(&self, column: fn(&Net) -> u128) -> Option<String> {
        let mut sums = Map::<Asset, u128>::default();
        for net in self.review.net.iter().filter(|net| column(net) > 0) {
            *sums.entry(net.asset).or_default() += column(net);
        }
        self.amounts(sums.into_iter().collect())
    }

    /// An amount of each of several assets, the network's coin first, unless there is none.
    pub(super) fn amounts(&self, mut amounts: Vec<(Asset, u128)>) -> Option<String> {
        sorting::sort_by_key(&mut amounts, |(asset, _)| !asset.is_coin(self.network));
        some_of(&amounts, "other asset", |(asset, units)| self.amount(*asset, *units))
    }
}

fn plain(owners: &Owners) -> Party {
    let mut owners = owners.clone();
    owners.sort();
    Party::Owners { owners, stake_locktime: None }
}

/// The first few of `items` by `name`, and a count of the rest as `noun`s, unless there is none.
pub(super) fn some_of<I>(items: &[I], noun: &str, name: impl Fn(&I) -> String) -> Option<String> {
    let mut names: Vec<_> = items.iter().take(MOST_NAMED).map(name).collect();
    match items.len() - names.len() {
        0 => {}
        1 => names.push(format!("1 {noun}")),
        rest => names.push(format!("{rest} {noun}s")),
    }
    series(&names, " and ")
}

/// `items` with commas between them and `conjunction` before the last, unless there is none.
pub(super) fn series(items: &[String], conjunction: &str) -> Option<String> {
    Some(match items.split_last()? {
        (only, []) => only.clone(),
        (last, others) => format!("{}{conjunction}{last}", others.join(", ")),
    })
}

/// A Unix time as its day in UTC, or as a number if it lies beyond the calendar.
pub(super) struct Date(pub(super) u64);

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = i64::try_from(self.0).ok().and_then(|time| Timestamp::from_second(time).ok());
        match time.map(|time| Offset::UTC.to_datetime(time)) {
            Some(day) => write!(f, "{}-{:02}-{:02}", day.year(), day.month(), day.day()),
            None => write!(f, "Unix time {}", self.0),
        }
    }
}
