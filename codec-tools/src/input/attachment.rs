//! A file that is given beside the input.

use std::borrow::Cow;
use std::io::Read;

use serde_json::Value;

use super::content::{self, Content};
use super::item::Item;
use super::text::unframe;
use super::{json, kind_name, stream};
use crate::error::conceal::excerpt;
use crate::error::{Code, Result};

/// Something that is given beside the input, such as a node's reply with the UTXOs.
#[derive(Clone, Debug)]
pub struct Attachment {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Attachment {
    /// Reads all of `content`. Messages call it `name`.
    pub fn read(name: &str, content: impl Read) -> Result<Self> {
        let name = excerpt(name, 200);
        let bytes = stream::read_all(content).map_err(|failure| failure.within(&name))?;
        Ok(Attachment { name, bytes })
    }

    pub(crate) fn content(&self) -> Content<'static> {
        Content::Whole(self.bytes.clone())
    }

    /// Its JSON, or if that is a node's reply, the result.
    pub(crate) fn json(&self) -> Result<Value> {
        let content = self.content();
        let json = content.text().and_then(|text| json::parse(unframe(&text)));
        let mut json = json.map_err(|failure| failure.within(&self.name))?;
        if let Some(error) = json.get("error").filter(|error| !error.is_null()) {
            let message =
                error["message"].as_str().map_or_else(|| error.to_string().into(), Cow::from);
            let cause = format!("the node replied with an error: {}", excerpt(&message, 500));
            return Err(Code::NodeError.at(&self.name, cause));
        }
        Ok(json.get_mut("result").map(Value::take).unwrap_or(json))
    }

    /// Its UTXOs, each with its path: those of each reply in it, of a list, or of each line.
    pub(crate) fn utxos(&self) -> Result<Vec<(String, Item)>> {
        let whole = self.content();
        let text = whole.text().map(|text| unframe(&text).to_owned()).unwrap_or_default();
        let lines = || text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
        let line = |text: &'_ str| Content::Whole(text.as_bytes().to_vec());
        let contents: Vec<_> = match json::documents(&text) {
            Some(replies) => replies.into_iter().map(|reply| reply.map(line)).collect(),
            None if text == "[]" => Vec::new(),
            // As `jq -r` prints a list.
            None if !text.is_empty() && lines().all(|line| line.starts_with("0x")) => {
                lines().map(line).map(Ok).collect()
            }
            None => vec![Ok(whole)],
        };
        let mut utxos = Vec::new();
        for content in contents {
            let chosen = content
                .and_then(content::parse)
                .and_then(|found| found.choose(Some(kind_name::UTXO)));
            for item in chosen.map_err(|failure| failure.within(&self.name))?.items {
                let path = format!("{}[{}]", self.name, utxos.len());
                let item = item.map_err(|failure| failure.within(&path))?;
                utxos.push((path, item));
            }
        }
        Ok(utxos)
    }
}
