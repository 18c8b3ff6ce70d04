//! The transactions that can be drafted, and the list of each one's keys.

use std::fmt::Write;

use avax_types::{Address, Chain, ChainAddress, EthAddress, Network, preset, sorting};
use codec_core::Layout;
use codec_core::schema::Hint;

use super::build::Builder;
use super::form::Context;
use super::keys::{Given, Keys};
use super::part::{Part, Variant};
use crate::error::Error;
use crate::error::conceal::excerpt;
use crate::input::{kind_name, simplified};
use crate::kinds::{Chains, Kind};

pub(in crate::subject) const TRANSFER: &str = "transfer";

/// The everyday jobs, and the type that does each on any chain that has it.
const JOBS: [(&str, &str); 6] = [
    (TRANSFER, pvm_types::BaseTx::NAME),
    ("export", pvm_types::ExportTx::NAME),
    ("import", pvm_types::ImportTx::NAME),
    ("delegate", pvm_types::AddPermissionlessDelegatorTx::NAME),
    ("validate", pvm_types::AddPermissionlessValidatorTx::NAME),
    ("top-up", pvm_types::IncreaseL1ValidatorBalanceTx::NAME),
];

/// One type of transaction, on one chain.
pub(super) struct Draftable {
    pub(super) chain: Chain,
    /// The chain's unsigned transaction.
    pub(super) kind: Kind,
    pub(super) variant: Variant,
}

impl Chains {
    /// The keys that a draft of the type `name` takes, each with its form and its default. With no
    /// name, the types.
    pub fn draft_keys(&self, name: Option<&str>, chain: Option<Chain>) -> Result<String, Error> {
        let Some(name) = name else { return Ok(self.draftable_names(chain)) };
        let listings: Vec<_> =
            self.draftable(name, chain)?.iter().map(Draftable::listing).collect();
        Ok(listings.join("\n"))
    }

    /// The type or the job `name`, on each chain that has it. There is at least one.
    pub(super) fn draftable(
        &self,
        name: &str,
        chain: Option<Chain>,
    ) -> Result<Vec<Draftable>, Error> {
        let wanted = simplified(&format!("{name:.100}"));
        let job = JOBS
            .iter()
            .find(|(job, _)| simplified(job) == wanted)
            .map(|(_, name)| simplified(name));
        let spellings = [job.unwrap_or_else(|| wanted.clone()), format!("{wanted}tx")];
        let (mut found, others): (Vec<_>, Vec<_>) = (self.all_draftable().into_iter())
            .partition(|each| spellings.contains(&simplified(each.variant.name)));
        let elsewhere = found.first().map(|each| (each.variant.name, each.chain));
        found.retain(|each| chain.is_none_or(|chain| chain == each.chain));
        let likeness = |known: &&str| strsim::jaro_winkler(&simplified(known), &wanted);
        let names =
            JOBS.iter().map(|(job, _)| *job).chain(others.iter().map(|each| each.variant.name));
        let likeliest = names
            .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
            .filter(|it| likeness(it) > 0.85);
        let unknown = format!("no transaction is called {}", excerpt(name, 100));
        Err(Error::Usage(match (chain.zip(elsewhere), likeliest) {
            _ if !found.is_empty() => return Ok(found),
            (Some((chain, (name, own))), _) => {
                format!("the {chain}-Chain has no {name}, but the {own}-Chain has")
            }
            (None, Some(name)) => format!("{unknown}: did you mean {name}?"),
            (None, None) => format!("{unknown}: `draft` alone lists them"),
        }))
    }

    fn all_draftable(&self) -> Vec<Draftable> {
        let mut all = Vec::new();
        for chain in Chain::ALL {
            let Some(kind) = self.message(chain, kind_name::UNSIGNED_TX) else { continue };
            let Part::Object(mut object) = Part::of(kind.schema) else { continue };
            sorting::sort_by_key(&mut object.variants, |variant| variant.type_id);
            all.extend(object.variants.into_iter().map(|variant| Draftable {
                chain,
                kind,
                variant,
            }));
        }
        all
    }

    fn draftable_names(&self, chain: Option<Chain>) -> String {
        let (mut text, mut last) = (String::new(), None);
        for each in
            self.all_draftable().iter().filter(|it| chain.is_none_or(|chain| chain == it.chain))
        {
            if last.replace(each.chain) != Some(each.chain) {
                _ = writeln!(text, "{}-Chain", each.chain);
            }
            let job = JOBS.iter().find(|(_, name)| *name == each.variant.name);
            let job = job.map(|(job, _)| format!(", or {job}")).unwrap_or_default();
            _ = writeln!(text, "  {}{job}", each.variant.name);
        }
        text
    }
}

impl Draftable {
    /// Which keys are needed, and what the rest default to, is learnt from a draft with no values.
    fn listing(&self) -> String {
        let (network, keys) = (&Network::MAINNET, Keys::of(&self.variant.members));
        let context = Context { network, chain: self.chain, now: Some(0), is_of_the_coin: false };
        let payer = ChainAddress { chain: None, hrp: network.hrp, address: Address::ZERO };
        let stake = self.variant.has_stake().then_some(0);
        let mut empty = Builder::new(context, Some(payer), Some(EthAddress::ZERO), stake);
        _ = empty.transaction(&self.variant, Given::default());

        let (mut needed, mut optional) = (Vec::new(), Vec::new());
        for key in &keys.0 {
            let (path, Some(form)) = (key.path(), &key.form) else { continue };
            let repeats = if key.is_in_a_list() { "; repeats" } else { "" };
            let preset = empty.preset.iter().find(|(at, _)| *at == path).map(|(_, preset)| *preset);
            let default =
                preset.map(|it| format!("; by default {}", described(it))).unwrap_or_default();
            let row = (keys.short_name(&path), format!("{form}{repeats}{default}"));
            let is_told = matches!(preset, Some(preset::NETWORK | preset::CHAIN));
            if empty.missing.iter().any(|(at, _)| *at == path) {
                needed.push(row);
            } else if key.remoteness == 0 && !key.is_within_shorthand && !is_told {
                optional.push(row);
            }
        }
        let width = needed.iter().chain(&optional).map(|(name, _)| name.len()).max().unwrap_or(0);
        let mut text = format!("{} on the {}-Chain\n", self.variant.name, self.chain);
        for (title, rows) in [("needs", needed), ("also takes", optional)] {
            if !rows.is_empty() {
                _ = writeln!(text, "{title}:");
            }
            rows.iter().for_each(|(name, form)| _ = writeln!(text, "  {name:width$}  {form}"));
        }
        text
    }
}

fn described(preset: Hint) -> &'static str {
    match preset {
        preset::FROM => "the first who pays",
        preset::NOW => "now",
        preset::STAKE_TOTAL => "the stake",
        preset::COIN => "the network's coin",
        _ => "zero",
    }
}
