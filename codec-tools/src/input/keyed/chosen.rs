//! Which of the bytes that were found an input is about.

use super::found::{Found, Offer};
use super::label::Rank;
use crate::error::{Code, Result};
use crate::input::Item;

/// What an input is about, and what else it has.
#[derive(Default)]
pub(crate) struct Chosen {
    /// A bad one does not spoil the rest.
    pub(crate) items: Vec<Result<Item>>,
    pub(crate) is_list: bool,
    /// Other bytes in it, each with its keys.
    pub(crate) others: Vec<(String, Item)>,
    /// What was skipped.
    pub(crate) remark: Option<String>,
}

impl Found {
    /// If the caller wants a kind, a key that names it comes before any of a better rank.
    pub(crate) fn choose(self, wanted: Option<&str>) -> Result<Chosen> {
        let is_wanted = |offer: &Offer| {
            wanted.is_some() && offer.item.as_ref().is_ok_and(|item| item.clues.kind == wanted)
        };
        let overruling = self
            .offers
            .iter()
            .find(|offer| is_wanted(offer) && offer.is_aside && offer.rank < Rank::Weak);
        let overruling = overruling.map(|offer| offer.path.clone());
        let mut chosen = Chosen { remark: self.remark, ..Chosen::default() };
        for offer in self.offers {
            // A bad element of the wanted list has no kind, but it has the list's path.
            let is_chosen = overruling
                .as_ref()
                .map_or(!offer.is_aside, |path| *path == offer.path || is_wanted(&offer));
            chosen.is_list |= is_chosen && offer.is_in_list;
            match offer.item {
                item if is_chosen => chosen.items.push(item),
                Ok(item) => chosen.others.push((offer.path, item)),
                Err(_) => {}
            }
        }
        if !chosen.is_list {
            chosen.drop_repeats();
        }
        chosen.is_list |= chosen.items.len() != 1;
        match chosen.others.first() {
            _ if !chosen.items.is_empty() => Ok(chosen),
            Some((path, _)) => Code::NoBytes.fail(format_args!(
                "there seem to be bytes under {path:?}, but that key is not known: give its value alone"
            )),
            None if self.has_list => Ok(chosen),
            None => Code::NoBytes.fail(
                "there is no \"tx\", \"block\", \"utxos\", \"bytes\" or warp message in it: give the reply to a call that returns bytes",
            ),
        }
    }
}

impl Chosen {
    /// A file may hold a transaction both before and after signing. The signed one says it all.
    fn drop_repeats(&mut self) {
        const MOST_COMPARED: usize = 16;
        if !(2..=MOST_COMPARED).contains(&self.items.len()) {
            return;
        }
        for index in (0..self.items.len()).rev() {
            let Ok(payload @ [_, ..]) = self.items[index].as_ref().map(Item::payload) else {
                continue;
            };
            // One of those that start with it is itself.
            if self.items.iter().flatten().filter(|other| other.bytes.starts_with(payload)).count()
                > 1
            {
                drop(self.items.remove(index));
            }
        }
    }
}
