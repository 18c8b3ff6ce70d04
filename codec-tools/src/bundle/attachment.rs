use std::io::Read;

use avax_types::Hrp;
use serde_json::Value;

use super::Given;
use crate::conceal::{excerpt, without_keys};
use crate::error::{Failure, Result};
use crate::input::{self, Content};
use crate::kind;

/// Something that is given beside the input, such as a node's reply with the UTXOs.
#[derive(Clone, Debug)]
pub struct Attachment {
    pub(super) name: String,
    bytes: Vec<u8>,
}

impl Attachment {
    /// Reads all of `content`. Messages call it `name`.
    pub fn read(name: &str, content: impl Read) -> Result<Self> {
        let name = excerpt(name, 200);
        let bytes =
            input::read_all(content).map_err(|failure| Failure::at(&name, failure.message))?;
        Ok(Attachment { name, bytes })
    }

    pub(crate) fn fault(&self, problem: impl std::fmt::Display) -> Failure {
        Failure::at(&self.name, problem)
    }

    pub(super) fn text(&self) -> Result<String> {
        let content = Content::Whole(self.bytes.clone());
        let text = content.text().map_err(|failure| self.fault(failure.message))?;
        Ok(input::unframe(&text).into())
    }

    /// Its JSON, or if that is a node's reply, the result.
    pub(crate) fn json(&self) -> Result<Value> {
        let unreadable =
            |problem| self.fault(without_keys(&format!("the JSON cannot be read: {problem}")));
        let mut json = input::parse_json(&self.text()?).map_err(unreadable)?;
        if let Some(error) = json.get("error").filter(|error| !error.is_null()) {
            let message =
                error["message"].as_str().map_or_else(|| error.to_string(), str::to_owned);
            return Err(self.fault(format_args!(
                "the node replied with an error: {}",
                excerpt(&message, 500)
            )));
        }
        Ok(json.get_mut("result").map(Value::take).unwrap_or(json))
    }

    pub(super) fn utxos(&self, prefixes: &mut Vec<(String, Hrp)>) -> Result<Vec<Given>> {
        let text = self.text().unwrap_or_default();
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        // As `jq -r` prints a list.
        let contents: Vec<_> = match lines().all(|line| line.starts_with("0x")) && !text.is_empty()
        {
            true => lines().map(|line| Content::Line(line.as_bytes())).collect(),
            false if text == "[]" => Vec::new(),
            false => vec![Content::Whole(self.bytes.clone())],
        };
        let mut utxos = Vec::new();
        for content in contents {
            let chosen = input::parse(content).and_then(|found| found.choose(Some(kind::UTXO)));
            for item in chosen.map_err(|failure| self.fault(failure.message))?.items {
                let path = format!("{}[{}]", self.name, utxos.len());
                let item = item.map_err(|failure| Failure::at(&path, failure.message))?;
                prefixes.extend(
                    item.clues.hrp.filter(|_| utxos.is_empty()).map(|hrp| (self.name.clone(), hrp)),
                );
                utxos.push(Given { path, bytes: item.bytes });
            }
        }
        Ok(utxos)
    }
}
