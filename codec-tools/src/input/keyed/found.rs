//! All the bytes that an input offers, ranked as its objects and lists end.

use super::label::{Label, Rank};
use crate::error::conceal::excerpt;
use crate::error::{Advice, Code, Result};
use crate::input::limits::MAX_LIST_ITEMS;
use crate::input::text::starts_a_message;
use crate::input::value::value;
use crate::input::{Clues, Item, Name, Signatures, Spelling, kind_name};

#[derive(Debug, Default)]
pub(crate) struct Found {
    pub(super) offers: Vec<Offer>,
    /// A list stands where the input should, if only an empty one.
    pub(super) has_list: bool,
    /// What was skipped.
    pub(super) remark: Option<String>,
}

#[derive(Debug)]
pub(super) struct Offer {
    /// Its keys, for a message.
    pub(super) path: String,
    pub(super) rank: Rank,
    pub(super) item: Result<Item>,
    pub(super) is_in_list: bool,
    /// Something beside it has a better rank.
    pub(super) is_aside: bool,
}

impl Found {
    pub(crate) fn one(item: Item) -> Found {
        let mut found = Found::default();
        found.offer("", Rank::General, Ok(item));
        found
    }

    /// Reads one object, whose values are all text.
    pub(super) fn of_record<K: AsRef<str>, V: AsRef<str>>(
        members: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Found> {
        let (mut found, mut clues) = (Found::default(), Clues::default());
        for (key, text) in members {
            let (key, text) = (key.as_ref(), text.as_ref());
            clues.add(&found.text(key, Label::of(key), text));
            found.check_size()?;
        }
        found.close_object(0, &clues);
        Ok(found)
    }

    /// Reads one row. Where no column has a known name, a transaction is longer than any ID or
    /// height beside it.
    pub(super) fn of_row(names: &[String], cells: &[&str]) -> Result<Found> {
        let mut found = Self::of_record(names.iter().zip(cells))?;
        if found.offers.iter().all(|offer| offer.rank >= Rank::Weak) {
            let (name, widest) = names.iter().zip(cells).max_by_key(|(_, cell)| cell.len()).unzip();
            found.offers.iter_mut().for_each(|offer| offer.is_aside = true);
            found.offer(
                name.map_or("", String::as_str),
                Rank::General,
                item(widest.unwrap_or(&""), None),
            );
        }
        Ok(found)
    }

    /// Joins what each row or record has. A single one is not a list.
    pub(super) fn of_list(records: impl Iterator<Item = Result<Found>>) -> Result<Found> {
        let (mut all, mut count) = (Found::default(), 0);
        for record in records {
            match record {
                Ok(found) if found.offers.iter().all(|offer| offer.is_aside) => {
                    all.offer(
                        "",
                        Rank::Weak,
                        Code::NoBytes.fail("this record has no bytes under a known key"),
                    );
                }
                Ok(found) => all.offers.extend(found.offers),
                Err(failure) => all.offer("", Rank::Weak, Err(failure)),
            }
            all.check_size()?;
            count += 1;
        }
        if count != 1 {
            all.close_list(0);
        }
        Ok(all)
    }

    pub(super) fn offer(&mut self, path: &str, rank: Rank, item: Result<Item>) {
        let (path, is_aside) = (excerpt(path, 100), rank == Rank::Unknown);
        self.offers.push(Offer { path, rank, item, is_in_list: false, is_aside });
    }

    /// Takes the text under a key, and gives what it says about its neighbours.
    pub(super) fn text(&mut self, path: &str, label: Label, text: &str) -> Clues {
        if label.kind == Some(kind_name::TX_BATCH) && text == "0x" {
            self.offer(path, label.rank, Ok(Item::default()));
        } else if label.is_known() {
            let item = item(text, label.kind);
            let is_weak = match &item {
                Ok(item) => item.bytes.len() < 12 || is_a_name(&item.bytes),
                Err(_) => {
                    text.len() < 24 || (label.rank == Rank::General && !starts_a_message(text))
                }
            };
            self.offer(path, if is_weak { Rank::Weak } else { label.rank }, item);
        } else if starts_a_message(text) {
            let item = item(text, label.kind).ok().filter(|item| !is_a_name(&item.bytes));
            item.into_iter().for_each(|item| self.offer(path, label.rank, Ok(item)));
        }
        Clues::of(path, text)
    }

    /// Ends an object whose offers begin at `start`. Only those of the best rank stay in the running.
    pub(super) fn close_object(&mut self, start: usize, clues: &Clues) {
        let best = self.best_rank(start);
        for offer in &mut self.offers[start..] {
            offer.is_aside |= Some(offer.rank) != best;
            offer.item.iter_mut().for_each(|item| item.clues.add(clues));
        }
    }

    /// Ends a list likewise. Its elements stand or fall together.
    pub(super) fn close_list(&mut self, start: usize) {
        let best = self.best_rank(start);
        for offer in &mut self.offers[start..] {
            offer.is_in_list = true;
            offer.rank = best.filter(|_| !offer.is_aside).unwrap_or(offer.rank);
        }
        self.has_list = true;
    }

    /// Gives `signatures` to the transaction among the offers from `start` on, unless it has real ones.
    pub(super) fn attach(&mut self, start: usize, signatures: Result<Signatures>) {
        let offers = self.offers[start..].iter_mut().filter(|offer| !offer.is_aside);
        let Some(tx) = offers.filter_map(|offer| offer.item.as_mut().ok()).next() else { return };
        if tx.signatures.as_deref().is_none_or(|own| own.as_ref().is_ok_and(Signatures::are_blank))
        {
            tx.signatures = Some(Box::new(signatures));
        }
    }

    pub(super) fn best_rank(&self, start: usize) -> Option<Rank> {
        self.offers[start..].iter().filter(|offer| !offer.is_aside).map(|offer| offer.rank).min()
    }

    pub(super) fn check_size(&self) -> Result<()> {
        if self.offers.len() <= MAX_LIST_ITEMS {
            return Ok(());
        }
        let cause = format!("the list has more than {MAX_LIST_ITEMS} inputs");
        Err(Code::TooLarge.because(cause).advising(Advice::Lines))
    }
}

fn item(text: &str, kind: Option<&'static str>) -> Result<Item> {
    let chain = (kind == Some(kind_name::STAKED_OUTPUT)).then_some(avax_types::Chain::P);
    let clues = Clues { kind, chain, spelling: Spelling::of(text), ..Clues::default() };
    Ok(Item::new(value(text)?, clues))
}

/// A short message can be as long as a name, but it starts with its codec version and a type ID.
fn is_a_name(bytes: &[u8]) -> bool {
    let is_short_message = bytes.starts_with(&[0; 5]) && bytes[5] != 0;
    !is_short_message && Name::of(bytes).is_some()
}
