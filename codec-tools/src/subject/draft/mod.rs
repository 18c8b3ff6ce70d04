//! A draft of any transaction from a few typed values. The schema says which keys a type has and in
//! which form each is typed, so nothing here knows one type from another.

mod build;
mod form;
mod keys;
mod part;
mod types;

use avax_types::{Chain, ChainAddress, EthAddress, Network};
use build::{Builder, Lettered};
use form::Context;
use keys::{Given, Keys};
use types::Draftable;
pub(super) use types::TRANSFER;

use super::reader::Reader;
use crate::error::conceal::KEY_PREFIX;
use crate::error::{Advice, Code, Error, Failure, OptionName, Result};
use crate::input::{Clues, Item, refuse_key};
use crate::kinds::network::Evidence;

/// What to draft. Who pays is in [`BundleOptions::from`](crate::BundleOptions::from).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drafting {
    /// A transaction's type, or `transfer`, `export`, `import`, `delegate`, `validate` or `top-up`.
    pub type_name: String,
    /// Each key with its value, as people type them and in that order.
    pub values: Vec<(String, String)>,
    /// The C-Chain account that pays an export, or receives an import.
    pub account: Option<EthAddress>,
}

/// A draft's unsigned bytes, and what was guessed about its values.
pub(crate) struct Drafted {
    pub(crate) item: Item,
    pub(crate) guesses: Vec<String>,
}

impl Drafting {
    /// A draft of the type `type_name`, with no values yet.
    pub fn new(type_name: impl Into<String>) -> Self {
        Drafting { type_name: type_name.into(), values: Vec::new(), account: None }
    }
}

impl Reader {
    /// The draft on the chain and the network of the addresses that pay.
    pub(crate) fn draft_of(&self, drafting: &Drafting) -> Result<Drafted, Error> {
        let (bundle, letters) = (&self.given, self.networks.letters());
        let chain = match (self.detector.chain, &bundle.from_chains[..]) {
            (Some(chain), _) => Some(chain),
            (None, [first, rest @ ..]) if rest.iter().all(|chain| chain == first) => Some(*first),
            (None, []) => drafting.account.map(|_| Chain::C),
            (None, _) => None,
        };
        let mut found = self.detector.chains.draftable(&drafting.type_name, chain)?;
        if bundle.from.is_empty() && drafting.account.is_none() {
            return Err(Failure::missing_key("from")
                .advising(Advice::Give(OptionName::From))
                .into());
        }
        if found.iter().any(|each| each.chain != found[0].chain) {
            let cause = "the addresses that pay do not name one chain by their letter";
            return Err(Code::Ambiguous
                .because(cause)
                .advising(Advice::Give(OptionName::Chain))
                .into());
        }
        if drafting.account.is_some() && found[0].chain != Chain::C {
            return Err(Code::WrongChain.at("from", "only the C-Chain has accounts").into());
        }
        // An account is the same on every network, so then an address among the values tells.
        let words = drafting.values.iter().flat_map(|(_, text)| text.split(['=', ',']));
        let mut typed =
            words.filter_map(|word| letters.read(word.rsplit("-of-").next()?.trim()).ok());
        let hrp = bundle.prefix().or_else(|| Some(typed.next()?.hrp));
        let network = self.network_of(hrp, None)?;
        bundle.check_prefixes(&network, &self.networks.options)?;
        let payer = bundle.from.first().map(|&address| ChainAddress {
            chain: None,
            hrp: network.hrp,
            address,
        });
        Ok(self.build(&found.swap_remove(0), drafting, payer, &network)?)
    }

    /// The network that the caller or a bundle names, or else the one with the prefix `hrp`.
    pub(super) fn network_of(
        &self,
        hrp: Option<avax_types::Hrp>,
        carried: Option<&Network>,
    ) -> Result<Network> {
        let asked = self.networks.options.id;
        let mut evidence = Evidence::of_prefix(hrp, &[]);
        evidence.carried = carried;
        let setting = self.networks.settle(asked, evidence);
        let (cause, lacking) = match (hrp, setting.id) {
            (None, _) if asked.is_none() => {
                ("nothing tells the network".into(), OptionName::Network)
            }
            (Some(hrp), None) => {
                (format!("the prefix {hrp} is of no known network"), OptionName::NetworkFile)
            }
            _ => return Ok(setting.network),
        };
        Err(Code::UnknownNetwork.because(cause).advising(Advice::Give(lacking)))
    }

    /// The draft on `chain` of `network`, where no value defaults to those who pay.
    pub(super) fn draft_on(
        &self,
        drafting: &Drafting,
        chain: Chain,
        network: &Network,
    ) -> Result<Item> {
        let found = self.detector.chains.draftable(&drafting.type_name, Some(chain));
        let found = found.map_err(|error| Code::WrongChain.because(error))?;
        Ok(self.build(&found[0], drafting, None, network)?.item)
    }

    fn build(
        &self,
        Draftable { chain, kind, variant }: &Draftable,
        drafting: &Drafting,
        payer: Option<ChainAddress>,
        network: &Network,
    ) -> Result<Drafted> {
        let (keys, mut given) = (Keys::of(&variant.members), Given::default());
        for (name, text) in &drafting.values {
            if text.contains(KEY_PREFIX) {
                return refuse_key();
            }
            keys.give(name, text, &mut given)?;
        }
        let now = self.given.time.or_else(|| self.clock.map(|clock| clock()));
        let context = Context { network, chain: *chain, now, is_of_the_coin: false };
        let inspector = kind.inspector().with_network(network.clone()).with_hrp(network.hrp);
        let build = |stake| -> Result<_> {
            let mut builder = Builder::new(context, payer, drafting.account, stake);
            let json = builder.transaction(variant, given.clone())?;
            require_all(&builder.missing, &keys)?;
            Ok((kind.open(&inspector.from_json(&json.to_string())?)?, builder))
        };
        // A weight stands before the stake that it sums, so such a type is built twice.
        let (mut tx, mut built) = build(variant.has_stake().then_some(0))?;
        if variant.has_stake() {
            let too_much = |_| Code::BadValue.because("the stake does not fit in 64 bits");
            (tx, built) = build(Some(tx.outline().stake.try_into().map_err(too_much)?))?;
        }
        let outline = tx.outline();
        if let Some(own) = outline.network_id.filter(|own| *own != network.id) {
            let cause = format!("it is {own}, but the addresses are of network {}", network.id);
            return Err(Code::WrongNetwork.at("networkID", cause));
        }
        let destination = outline.destination_chain.and_then(|id| network.chain_with_id(id));
        built.guesses.extend(check_letters(&built.lettered, *chain, destination)?);
        tx.sort();
        let clues = Clues { chain: Some(*chain), hrp: Some(network.hrp), ..Clues::default() };
        Ok(Drafted { item: Item::new(tx.unsigned_bytes()?, clues), guesses: built.guesses })
    }
}

fn require_all(missing: &[(String, String)], keys: &Keys) -> Result<()> {
    let Some((first, _)) = missing.first() else { return Ok(()) };
    let each = missing.iter().map(|(path, form)| format!("{} ({form})", keys.short_name(path)));
    let failure = Code::MissingKey
        .because(format_args!("it still needs {}", each.collect::<Vec<_>>().join(", ")));
    Err(failure.with_path(first.clone()))
}

/// Refuses an address of a chain that the transaction does not reach. JSON writes an exported output
/// with the letter of the chain that it leaves, so that gets only a note.
fn check_letters(
    addresses: &[Lettered],
    own: Chain,
    destination: Option<Chain>,
) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    for Lettered { path, chain, is_paid_here } in addresses {
        let paid_on = destination.filter(|_| !is_paid_here).unwrap_or(own);
        if *chain == paid_on {
            continue;
        }
        let cause = format!("the address is on the {chain}-Chain");
        if *chain != own {
            let cause = cause + ", which only an export to that chain reaches";
            return Err(Code::WrongChain.at(path, cause));
        }
        notes.push(format!("{path}: {cause}, but its key is paid on the {paid_on}-Chain"));
    }
    Ok(notes)
}
