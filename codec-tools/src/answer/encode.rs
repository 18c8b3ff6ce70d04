use std::borrow::Cow;

use avax_types::{Chain, ChainLetters, Hrp, Network, NetworkId, text};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use codec_inspect::Inspector;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use serde_json::value::RawValue;

use super::Job;
use crate::conceal::{KEY_PREFIX, without_keys};
use crate::error::{Failure, Result, fail};
use crate::input::{self, Content, Name};
use crate::kind::{self, Kind};
use crate::network::{Evidence, Networks};
use crate::output::{Answer, Output};
use crate::{Chains, Error, Form, Options, Verdict};

pub(super) struct Encode {
    chains: Chains,
    chain: Option<Chain>,
    networks: Networks,
    /// The kind that the caller names, on each chain that has it.
    kinds: Option<Vec<Kind>>,
    form: Form,
}

/// What `decode` writes. The ID follows from the value.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'j> {
    chain: Option<Cow<'j, str>>,
    kind: Option<Cow<'j, str>>,
    hrp: Option<Cow<'j, str>>,
    /// It only tells which prefix a fork's addresses should have.
    network: Option<Value>,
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

impl Encode {
    pub(super) fn new(chains: Chains, options: Options, form: Form) -> Result<Self, Error> {
        let kinds = options.kind.as_deref().map(|name| chains.select(options.chain, Some(name)));
        let (kinds, chain) = (kinds.transpose().map_err(Error::Usage)?, options.chain);
        Ok(Encode { networks: Networks::new(&chains, options.network), kinds, chains, chain, form })
    }

    /// A bare value is taken for an unsigned transaction, unless the caller names its kind.
    pub(super) fn draft(&self, json: &str) -> Result<(Option<Chain>, Vec<u8>)> {
        let unsigned = self.chains.select(self.chain, Some(kind::UNSIGNED_TX)).ok();
        self.bytes(json, self.kinds.as_deref().or(unsigned.as_deref()))
    }

    /// `bare` is what a value with no document around it may be.
    fn bytes(&self, json: &str, bare: Option<&[Kind]>) -> Result<(Option<Chain>, Vec<u8>)> {
        let unreadable = |error: serde_json::Error| {
            let advice = match (json.chars().next(), Name::parse(json)) {
                (None, _) => {
                    return Failure::new("the input is empty: give the JSON that `decode` writes");
                }
                (_, Ok(name)) => return Failure::new(name.advice()),
                (Some('{'), _) => input::json_advice(&error),
                (_, Err(key)) if json.contains(KEY_PREFIX) => return key,
                _ => "; `encode` takes the JSON that `decode` writes",
            };
            Failure::new(without_keys(&format!("the JSON cannot be read: {error}{advice}")))
        };
        let is_object = json.starts_with('{');
        let keys = if is_object {
            Some(serde_json::from_str::<Keys>(json).map_err(unreadable)?)
        } else {
            None
        };
        match (keys, bare) {
            (Some(Keys { jsonrpc: Some(_), .. }), _) => {
                Err(Failure::new("this is a node's reply: `decode` reads it"))
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }) | None, Some(kinds)) => {
                self.value(kinds, None, None, json)
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }), None) => Err(Failure::new(
                "the JSON has no \"chain\", \"kind\" and \"value\": for a bare value, give --chain and --as",
            )),
            _ if !is_object => Err(unreadable(serde::de::Error::custom("it is not an object"))),
            _ => self.document(&serde_json::from_str(json).map_err(unreadable)?),
        }
    }

    fn document(&self, document: &Document<'_>) -> Result<(Option<Chain>, Vec<u8>)> {
        let vm = document.chain.as_deref().and_then(|name| self.chains.of_vm(name));
        let chain =
            document.chain.as_deref().filter(|_| vm.is_none()).map(str::parse::<Chain>).transpose();
        let chain = chain.map_err(|error| Failure::at("chain", error))?;
        let hrp = document.hrp.as_deref().map(str::parse::<Hrp>).transpose();
        let hrp = hrp.map_err(|error| Failure::at("hrp", error))?;
        if chain.zip(self.chain).is_some_and(|(own, flag)| own != flag) {
            return Err(Failure::at("chain", "it is not the chain that --chain names"));
        }
        let flag = self.kinds.as_ref().map(|kinds| kinds[0].name);
        let name = document.kind.as_deref().or(flag);
        let name =
            name.ok_or_else(|| Failure::at("kind", "the key is missing: add it, or give --as"))?;
        let kinds = vm.as_ref().unwrap_or(&self.chains).select(chain.or(self.chain), Some(name));
        let kinds = kinds.map_err(|problem| Failure::at("kind", problem))?;
        if flag.is_some_and(|flag| flag != kinds[0].name) {
            return Err(Failure::at("kind", "it is not the kind that --as names"));
        }
        let network = document.network.as_ref().and_then(|id| id.as_u64()?.try_into().ok());
        self.value(&kinds, network.map(NetworkId), hrp, document.value.get())
    }

    fn value(
        &self,
        kinds: &[Kind],
        network: Option<NetworkId>,
        hrp: Option<Hrp>,
        json: &str,
    ) -> Result<(Option<Chain>, Vec<u8>)> {
        let [kind] = kinds else {
            return fail(format_args!("several chains have {}: give --chain", kinds[0].name));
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
            fitting.ok_or(error)
        })?;
        kind.check(&bytes)?;
        Ok((kind.home.chain(), bytes))
    }
}

impl Job for Encode {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer {
        let (_, bytes) = self.bytes(input::unframe(&content.text()?), self.kinds.as_deref())?;
        drop(content);
        write(&bytes, self.form, output).map(|()| Verdict::Fine)
    }
}

pub(super) fn write(bytes: &[u8], form: Form, output: &mut Output<'_>) -> Result<(), Error> {
    let text = match form {
        Form::Hex => const_hex::encode_prefixed(text::with_checksum(bytes)),
        Form::HexNoChecksum => const_hex::encode_prefixed(bytes),
        Form::Cb58 => text::to_cb58(bytes).map_err(Failure::new)?,
        Form::Base64 => STANDARD.encode(bytes),
        Form::Raw => return Ok(output.writer.write_all(bytes)?),
    };
    Ok(writeln!(output.writer, "{text}")?)
}
