use std::borrow::Cow;
use std::io::{self, IsTerminal};

use avax_types::{Chain, Hrp, text};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use codec_inspect::Inspector;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use crate::args::{Data, Form};
use crate::failure::{Failure, Stop, Verdict};
use crate::input::{self, Content};
use crate::kinds::{self, Kind};
use crate::run::{Answer, Job, Output};

pub(super) struct Encode {
    chain: Option<Chain>,
    /// What `--as` names, on each chain that has it.
    kinds: Option<Vec<Kind>>,
    hrp: Option<Hrp>,
    form: Form,
}

/// What `decode` writes. The network and the ID follow from the value.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'j> {
    chain: Option<Cow<'j, str>>,
    kind: Option<Cow<'j, str>>,
    hrp: Option<Cow<'j, str>>,
    #[serde(rename = "network")]
    _network: Option<IgnoredAny>,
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
    pub(super) fn new(data: &Data, form: Form) -> Result<Self, Stop> {
        if form == Form::Raw && data.lines {
            return Err(Stop::Usage(
                "raw bytes have no lines: use another --to with --lines".into(),
            ));
        }
        if form == Form::Raw && io::stdout().is_terminal() {
            return Err(Stop::Usage(
                "raw bytes would garble the terminal: send them to a file or a pipe".into(),
            ));
        }
        let kinds = data.kind.as_deref().map(|name| kinds::select(data.chain, Some(name)));
        Ok(Encode {
            chain: data.chain,
            kinds: kinds.transpose().map_err(Stop::Usage)?,
            hrp: data.network.hrp,
            form,
        })
    }

    fn bytes(&self, json: &str) -> Result<Vec<u8>, Failure> {
        let unreadable = |error: serde_json::Error| {
            let advice = match json.chars().next() {
                None => {
                    return Failure::new("the input is empty: give the JSON that `decode` writes");
                }
                Some('{') => input::json_advice(&error),
                Some(_) => "; `encode` takes the JSON that `decode` writes",
            };
            Failure::new(format_args!("the JSON cannot be read: {error}{advice}"))
        };
        let is_object = json.starts_with('{');
        let keys = if is_object {
            Some(serde_json::from_str::<Keys>(json).map_err(unreadable)?)
        } else {
            None
        };
        match (keys, &self.kinds) {
            (Some(Keys { jsonrpc: Some(_), .. }), _) => {
                Err(Failure::new("this is a node's reply: `avax-codec decode` reads it"))
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }) | None, Some(kinds)) => {
                self.value(kinds, self.hrp, json)
            }
            (Some(Keys { kind: None, chain: None, value: None, .. }), None) => Err(Failure::new(
                "the JSON has no \"chain\", \"kind\" and \"value\": for a bare value, give --chain and --as",
            )),
            _ if !is_object => Err(unreadable(serde::de::Error::custom("it is not an object"))),
            _ => self.document(&serde_json::from_str(json).map_err(unreadable)?),
        }
    }

    fn document(&self, document: &Document<'_>) -> Result<Vec<u8>, Failure> {
        let in_key = |key: &'static str| {
            move |problem: String| Failure {
                path: Some(key.into()),
                ..Failure::new(format_args!("{key}: {problem}"))
            }
        };
        let chain = document.chain.as_deref().map(str::parse::<Chain>).transpose();
        let chain = chain.map_err(|error| error.to_string()).map_err(in_key("chain"))?;
        let hrp = document.hrp.as_deref().map(str::parse).transpose();
        let hrp = hrp
            .map_err(|error: avax_types::ParseError| error.to_string())
            .map_err(in_key("hrp"))?;
        if chain.zip(self.chain).is_some_and(|(own, flag)| own != flag) {
            return Err(in_key("chain")("it is not the chain that --chain names".into()));
        }
        let flag = self.kinds.as_ref().map(|kinds| kinds[0].name);
        let name = document
            .kind
            .as_deref()
            .or(flag)
            .ok_or_else(|| in_key("kind")("the key is missing: add it, or give --as".into()))?;
        let kinds = kinds::select(chain.or(self.chain), Some(name)).map_err(in_key("kind"))?;
        if flag.is_some_and(|flag| flag != kinds[0].name) {
            return Err(in_key("kind")("it is not the kind that --as names".into()));
        }
        self.value(&kinds, self.hrp.or(hrp), document.value.get())
    }

    fn value(&self, kinds: &[Kind], hrp: Option<Hrp>, json: &str) -> Result<Vec<u8>, Failure> {
        let [kind] = kinds else {
            return Err(Failure::new(format_args!(
                "several chains have {}: give --chain",
                kinds[0].name
            )));
        };
        let inspector = hrp.into_iter().fold(Inspector::new(kind.schema), Inspector::with_hrp);
        Ok(inspector.from_json(json)?)
    }
}

impl Job for Encode {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer {
        let bytes = self.bytes(input::unframe(&content.text()?))?;
        drop(content);
        let text = match self.form {
            Form::Hex => text::to_checked_hex(&bytes),
            Form::Hexnc => text::to_hex(&bytes),
            Form::Cb58 => text::to_cb58(&bytes).map_err(Failure::new)?,
            Form::Base64 => STANDARD.encode(&bytes),
            Form::Raw => return Ok(output.writer.write_all(&bytes).map(|()| Verdict::Fine)?),
        };
        writeln!(output.writer, "{text}")?;
        Ok(Verdict::Fine)
    }
}
