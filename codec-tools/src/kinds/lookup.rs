//! Finding kinds by chain and name.

use avax_types::{Chain, sorting};
use codec_core::Layout;
use codec_inspect::reachable_types;

use super::chains::Chains;
use super::home::Home;
use super::kind::Kind;
use crate::error::conceal::excerpt;
use crate::input::simplified;

impl Chains {
    /// The messages of `chain`, or of every chain, with those that several share given once.
    pub(crate) fn messages(&self, chain: Option<Chain>) -> impl Iterator<Item = Kind> {
        let stands_for_all = |kind: &Kind| {
            let namesakes = self.kinds.iter().filter(|other| other.name == kind.name);
            let first = namesakes.min_by_key(|other| other.is_shared);
            !kind.is_shared || first.is_some_and(|first| first.home == kind.home)
        };
        let is_wanted = move |kind: &&Kind| match chain {
            Some(chain) => kind.home == chain.into(),
            None => stands_for_all(kind),
        };
        self.kinds.iter().filter(is_wanted).copied()
    }

    pub(crate) fn message(&self, home: impl Into<Home>, name: &str) -> Option<Kind> {
        let home = home.into();
        self.kinds.iter().find(|kind| (kind.home, kind.name) == (home, name)).copied()
    }

    /// The types that the messages of `chain`, or of every chain, are made of.
    pub(crate) fn parts(&self, chain: Option<Chain>) -> Vec<Kind> {
        let mut kinds = Vec::new();
        for each in self.homes() {
            let messages = self.messages(chain).filter(|kind| kind.home == each);
            let roots: Vec<_> = messages.map(|kind| kind.schema).collect();
            let types = reachable_types(&roots)
                .into_iter()
                .filter(|schema| !roots.iter().any(|root| root.name() == schema.name()));
            kinds.extend(types.map(|schema| Kind::by_schema(each, schema.name(), schema)));
        }
        kinds
    }

    /// The kinds to try: those called `name`, or else the everyday ones. There is at least one.
    pub(crate) fn select(
        &self,
        chain: Option<Chain>,
        name: Option<&str>,
    ) -> Result<Vec<Kind>, String> {
        let found = match name {
            Some(name) => self.messages(chain).filter(is_called(name)).collect(),
            None => self.messages(chain).filter(Kind::is_everyday).collect::<Vec<_>>(),
        };
        match (name, self.messages(chain).next()) {
            _ if !found.is_empty() => Ok(found),
            (Some(name), Some(_)) => (self.select_other)(self, chain, name),
            _ => {
                let which = chain.map_or("chain".into(), |chain| format!("{chain}-Chain"));
                Err(format!("this tool has no {which}"))
            }
        }
    }

    /// The types called `name`, which no message is, or else the names that may have been meant.
    pub(super) fn select_part(
        &self,
        chain: Option<Chain>,
        name: &str,
    ) -> Result<Vec<Kind>, String> {
        let found: Vec<_> = self.parts(chain).into_iter().filter(is_called(name)).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let mut anywhere = self.messages(None).chain(self.parts(None));
        if let (Some(chain), Some(other)) = (chain, anywhere.find(is_called(name))) {
            return Err(format!("the {chain}-Chain has no {}: that is {other}", other.name));
        }
        let unknown = format!("unknown kind or type {}", excerpt(name, 100));
        Err(match self.suggestions(chain, name).join(" or ") {
            names if names.is_empty() => format!("{unknown}: `spec` lists the types"),
            names => format!("{unknown}: did you mean {names}?"),
        })
    }

    /// Refuses a `name` that no message has, for an edition that reads only whole messages.
    pub(super) fn refuse_part(&self, chain: Option<Chain>, _: &str) -> Result<Vec<Kind>, String> {
        let names = sorting::distinct(self.messages(chain).map(|kind| kind.name));
        Err(format!("the kind must be one of {}", names.join(", ")))
    }

    /// The names most like `name`, which may lack a prefix such as `SECP256K1`.
    fn suggestions(&self, chain: Option<Chain>, name: &str) -> Vec<&'static str> {
        // Comparing takes the product of the lengths, and no name is this long.
        let wanted = simplified(&format!("{name:.100}"));
        let likeness = |known: &str| {
            let known = simplified(known);
            let bare = ["secp256k1", "nft"].iter().find_map(|prefix| known.strip_prefix(prefix));
            let each = bare.into_iter().chain([known.as_str()]);
            let scores = each.map(|known| strsim::normalized_damerau_levenshtein(known, &wanted));
            scores.fold(0.0, f64::max)
        };
        let kinds = self.messages(chain).chain(self.parts(chain));
        let scored: Vec<_> = kinds.map(|kind| (likeness(kind.name), kind.name)).collect();
        let best = scored.iter().map(|(score, _)| *score).fold(0.5, f64::max);
        let mut names: Vec<_> =
            scored.into_iter().filter(|(score, _)| *score >= best).map(|(_, name)| name).collect();
        sorting::sort(&mut names);
        names.dedup();
        names
    }
}

/// Whether a kind has the `name` of a message or of its type, however that is spelled.
fn is_called(name: &str) -> impl Fn(&Kind) -> bool + use<> {
    let wanted = match simplified(name) {
        name if name == "addr" => simplified(avax_types::Address::NAME),
        name => name,
    };
    move |kind| [kind.name, kind.schema.name()].into_iter().any(|name| simplified(name) == wanted)
}
