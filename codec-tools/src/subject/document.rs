//! From the JSON that `decode` writes back to its bytes.

use std::borrow::Cow;

use avax_types::{Chain, ChainLetters, Hrp, Network, NetworkId};
use codec_inspect::Inspector;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::reader::Reader;
use crate::error::conceal::KEY_PREFIX;
use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::input::{Clues, Item, Name, bad_json, kind_name};
use crate::kinds::Kind;
use crate::kinds::network::Evidence;

/// What `decode` writes. The ID follows from the value.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'j> {
    chain: Option<Cow<'j, str>>,
    kind: Option<Cow<'j, str>>,
    hrp: Option<Cow<'j, str>>,
    /// It only tells which prefix a fork's addresses should have.
    #[serde(borrow)]
    network: Option<&'j RawValue>,
    #[serde(rename = "notes")]
    _notes: Option<IgnoredAny>,
    #[serde(rename = "id")]
    _id: Option<IgnoredAny>,
    #[serde(borrow)]
    value: &'j RawValue,
}

/// The keys that tell a document from a bare value. No type of ours has them at its top.
#[derive(Deserialize)]
struct Keys {
    kind: Option<IgnoredAny>,
    chain: Option<IgnoredAny>,
    value: Option<IgnoredAny>,
    jsonrpc: Option<IgnoredAny>,
}

impl Reader {
    pub(crate) fn encode(&self, json: &str) -> Result<Vec<u8>> {
        self.item(json, self.named_kinds()).map(|item| item.bytes)
    }

    /// A bare value is taken for an unsigned transaction, unless the caller names its kind.
    pub(super) fn draft(&self, json: &str) -> Result<Item> {
        let unsigned =
            self.detector.chains.select(self.detector.chain, Some(kind_name::UNSIGNED_TX));
        self.item(json, self.named_kinds().or(unsigned.as_deref().ok()))
    }

    /// The kind that the caller names, on each chain that has it.
    fn named_kinds(&self) -> Option<&[Kind]> {
        self.detector.named.map(|_| &self.detector.kinds[..])
    }

    /// `bare` is what a value with no document around it may be.
    fn item(&self, json: &str, bare: Option<&[Kind]>) -> Result<Item> {
        let unreadable = |error: serde_json::Error| match (json.chars().next(), Name::parse(json)) {
            (None, _) => {
                Code::Empty.because("the input is empty: give the JSON that `decode` writes")
            }
            (_, Ok(name)) => name.in_place_of_bytes(),
            (Some('{'), _) => bad_json(error),
            (_, Err(key)) if json.contains(KEY_PREFIX) => key,
            _ => bad_json(error).and("`encode` takes the JSON that `decode` writes"),
        };
        let is_object = json.starts_with('{');
        let keys = if is_object {
            Some(serde_json::from_str::<Keys>(json).map_err(unreadable)?)
        } else {
            None
        };
        match (keys, bare) {
            (Some(Keys { jsonrpc: Some(_), .. }), _) => {
                Err(Code::BadValue.because("this is a node's reply").advising(Advice::Decode))
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }) | None, Some(kinds)) => {
                self.value(kinds, None, None, json)
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }), None) => {
                let cause =
                    "the JSON has no \"chain\", \"kind\" and \"value\", so it is a bare value";
                Err(Code::Ambiguous.because(cause).advising(Advice::Give(OptionName::Kind)))
            }
            _ if !is_object => Err(unreadable(serde::de::Error::custom("it is not an object"))),
            _ => self.document(&serde_json::from_str(json).map_err(unreadable)?),
        }
    }

    fn document(&self, document: &Document<'_>) -> Result<Item> {
        let (chains, asked) = (&self.detector.chains, self.detector.chain);
        let vm = document.chain.as_deref().and_then(|name| chains.of_vm(name));
        let chain =
            document.chain.as_deref().filter(|_| vm.is_none()).map(str::parse::<Chain>).transpose();
        let chain = chain.map_err(|error| Code::BadValue.at("chain", error))?;
        let hrp = document.hrp.as_deref().map(str::parse::<Hrp>).transpose();
        let hrp = hrp.map_err(|error| Code::BadValue.at("hrp", error))?;
        if chain.zip(asked).is_some_and(|(own, named)| own != named) {
            return Err(Code::WrongChain.at("chain", "it is not the chain that was asked for"));
        }
        let named = self.detector.named;
        let name = document.kind.as_deref().or(named);
        let name = name
            .ok_or_else(|| Failure::missing_key("kind").advising(Advice::Give(OptionName::Kind)))?;
        let kinds = vm.as_ref().unwrap_or(chains).select(chain.or(asked), Some(name));
        let kinds = kinds.map_err(|problem| Code::BadValue.at("kind", problem))?;
        if named.is_some_and(|named| named != kinds[0].name) {
            return Err(Code::BadValue.at("kind", "it is not the kind that was asked for"));
        }
        let network = document.network.and_then(|id| id.get().parse().ok());
        self.value(&kinds, network.map(NetworkId), hrp, document.value.get())
    }

    fn value(
        &self,
        kinds: &[Kind],
        network: Option<NetworkId>,
        hrp: Option<Hrp>,
        json: &str,
    ) -> Result<Item> {
        let [kind] = kinds else {
            let cause = format!("several chains have {}", kinds[0].name);
            return Err(Code::Ambiguous.because(cause).advising(Advice::Give(OptionName::Chain)));
        };
        let asked = &self.networks.options;
        let read = |network: Option<Network>| {
            let inspector = network.into_iter().fold(kind.inspector(), Inspector::with_network);
            asked.hrp.or(hrp).into_iter().fold(inspector, Inspector::with_hrp).from_json(json)
        };
        let described = |id| self.networks.settle(Some(id), Evidence::default()).network;
        let bytes = read(asked.id.or(network).map(described)).or_else(|error| {
            // An ID alone does not always tell how addresses are written: Songbird's is Fuji's too.
            // Such a network's addresses are right unless the bytes are of another network.
            let mut others = self.networks.all().filter(|each| {
                each.hrp != each.id.hrp() || each.letters != ChainLetters::AVALANCHE
            });
            let fitting = others.find_map(|each| {
                let bytes = read(Some(each.clone())).ok()?;
                let evidence = Evidence::of_prefix(Some(each.hrp), &bytes);
                (self.networks.settle(Some(each.id), evidence).network.hrp == each.hrp)
                    .then_some(bytes)
            });
            fitting.ok_or_else(|| match serde_json::from_str::<IgnoredAny>(json) {
                Ok(_) => Failure::from(error),
                Err(_) => Failure::from(error).with_code(Code::BadJson),
            })
        })?;
        kind.check(&bytes)?;
        Ok(Item::new(bytes, Clues { chain: kind.home.chain(), ..Clues::default() }))
    }
}
