//! JSON that carries bytes: a node's reply or request, a wallet's file, a serialized buffer.

use serde_json::value::RawValue;

use super::ethereum;
use super::found::Found;
use super::label::{Label, Rank};
use crate::error::conceal::excerpt;
use crate::error::{Advice, Code, Result};
use crate::input::members::{Members, bad_json, string};
use crate::input::value::value;
use crate::input::{Clues, Item, Signatures};

/// A log in a receipt in a batch of replies is 6 deep.
const MAX_DEPTH: usize = 12;

/// None if `text` is not JSON of this sort. An array of numbers is source code.
pub(super) fn parse(text: &str) -> Option<Result<Found>> {
    let text = request_of_curl(text).unwrap_or(text);
    let second = text.get(1..)?.trim_start().chars().next()?;
    let json = match (text.chars().next()?, second) {
        ('{', '"' | '}') | ('[', '{' | '"') => serde_json::from_str(text),
        ('"', '{') if text[2..].starts_with("\\\"") => serde_json::from_str(text),
        _ => return None,
    };
    let mut found = Found::default();
    let top = Place { path: "", label: Label::GENERAL, depth: 0 };
    Some(json.map_err(bad_json).and_then(|json| found.json(json, top)).map(|_| found))
}

/// The JSON between single quotes in a pasted command.
fn request_of_curl(text: &str) -> Option<&str> {
    let (_, rest) = text.trim_start_matches(['$', ' ']).strip_prefix("curl ")?.split_once("'{")?;
    let start = text.len() - rest.len() - 1;
    Some(&text[start..start + 2 + rest.rfind("}'")?])
}

/// Where a value stands. A list's elements stand where the list does.
#[derive(Clone, Copy)]
struct Place<'a> {
    path: &'a str,
    label: Label,
    depth: usize,
}

impl Found {
    /// Takes all that `json` offers, and gives what it says about its neighbours.
    fn json(&mut self, json: &RawValue, place: Place<'_>) -> Result<Clues> {
        let (text, Place { path, label, depth }) = (json.get(), place);
        let holds_numbers = || {
            text[1..].trim_start().starts_with(|first: char| first.is_ascii_digit() || first == '-')
        };
        match text.as_bytes()[0] {
            b'{' | b'[' if depth > MAX_DEPTH && label.is_known() => {
                return Code::TooLarge.fail("the JSON nests too deeply to be a node's reply");
            }
            b'{' | b'[' if depth > MAX_DEPTH => {}
            b'{' => return self.object(&Members::of(json)?, place),
            b'[' if holds_numbers() => self.buffer(value(text), place),
            b'[' => return self.list(json, place),
            b'"' => {
                let text = string(json).unwrap_or_default();
                // Rosetta wraps a transaction in JSON, and sends that JSON as a string.
                return match Members::of_object(&text) {
                    Some(inner) if label.is_known() && depth <= MAX_DEPTH => {
                        self.object(&inner, place)
                    }
                    _ => Ok(self.text(path, label, &text)),
                };
            }
            _ if label.is_known() => {
                let problem = format_args!(
                    "the reply has {text:.20} where the bytes should be: the node may not know that ID"
                );
                self.offer(path, Rank::Weak, Code::NoBytes.fail(problem));
            }
            _ => return Ok(Clues::of(path, text)),
        }
        Ok(Clues::default())
    }

    fn buffer(&mut self, bytes: Result<Vec<u8>>, Place { path, label, .. }: Place<'_>) {
        if label.is_known()
            || bytes.as_ref().is_ok_and(|bytes| bytes.len() > 32 && bytes.starts_with(&[0, 0]))
        {
            let clues = Clues { kind: label.kind, ..Clues::default() };
            self.offer(path, label.rank, bytes.map(|bytes| Item::new(bytes, clues)));
        }
    }

    fn list(&mut self, json: &RawValue, place: Place<'_>) -> Result<Clues> {
        if let Some(message) =
            (place.depth == 0).then(|| ethereum::in_storage_keys(json).ok()).flatten()
        {
            self.offer(place.path, Rank::Warp, Ok(message));
            return Ok(Clues::default());
        }
        let (start, had_list, mut clues) = (self.offers.len(), self.has_list, Clues::default());
        let elements = Members::of(json)?.0;
        for (_, element) in &elements {
            let before = self.offers.len();
            self.has_list = false;
            match self.json(element, Place { depth: place.depth + 1, ..place }) {
                // One reply of a batch says nothing about the next.
                Ok(own) if self.offers.len() == before => clues.add(&own),
                Err(failure) if place.label.is_known() => {
                    self.offer(place.path, Rank::Weak, Err(failure))
                }
                _ => {}
            }
            if place.label.is_known() && self.best_rank(before).is_none() && !self.has_list {
                self.offer(
                    place.path,
                    Rank::Weak,
                    Code::NoBytes.fail("an element of the list has no bytes under a known key"),
                );
            }
            self.check_size()?;
        }
        self.close_list(start);
        self.has_list = had_list || place.label.is_known();
        Ok(clues)
    }

    fn object(&mut self, members: &Members<'_>, place: Place<'_>) -> Result<Clues> {
        if let Some(message) = ethereum::warp_message(members) {
            // Another contract's log is no fault in a list of logs.
            self.has_list |= message.is_none();
            message.into_iter().for_each(|message| self.offer(place.path, Rank::Warp, message));
            return Ok(Clues::default());
        }
        if let Some(bytes) = numbered_bytes(members) {
            self.buffer(Ok(bytes), place);
            return Ok(Clues::default());
        }
        if place.label.is_known() {
            refuse_if_without_bytes(members, place)?;
        }
        let (start, mut clues) = (self.offers.len(), Clues::default());
        for (key, json) in &members.0 {
            let path = if place.path.is_empty() {
                format!("{key:.100}")
            } else {
                format!("{}.{key:.100}", place.path)
            };
            let label = match Label::of(key) {
                // The call data of an Ethereum transaction, or the UTXO's ID at which a page ends.
                _ if key == "data" && members.get("accessList").is_some() => Label::UNKNOWN,
                _ if place.path.ends_with("Index") => Label::UNKNOWN,
                // `data` in `tx` is the transaction, and `data` in something unknown is unknown.
                Label { rank: Rank::General, .. } => place.label,
                own => own,
            };
            clues.add(&self.json(json, Place { path: &path, label, depth: place.depth + 1 })?);
            self.check_size()?;
        }
        self.close_object(start, &clues);
        Signatures::of(members).into_iter().for_each(|signatures| self.attach(start, signatures));
        Ok(clues)
    }
}

fn refuse_if_without_bytes(object: &Members<'_>, place: Place<'_>) -> Result<()> {
    if let Some(problem) = object.get("error").filter(|problem| problem.get() != "null") {
        let message = Members::of(problem).ok().and_then(|problem| problem.string("message"));
        let message = excerpt(message.as_deref().unwrap_or(problem.get()), 500);
        return Code::NodeError.fail(format_args!(
            "the node replied with an error, so there are no bytes: {message}"
        ));
    }
    if object.get("value").is_some() && object.get("kind").or(object.get("chain")).is_some() {
        return Err(Code::AlreadyDecoded
            .because("this JSON is already decoded")
            .advising(Advice::Encode));
    }
    let fields = ["credentials", "parentID", "assetID", "blockchainID"];
    let is_decoded = object.0.is_empty() || fields.iter().any(|key| object.get(key).is_some());
    if place.label.kind.is_some() && is_decoded && object.get("txBytes").is_none() {
        return Code::NoBytes.fail(
            "the reply is in the node's JSON encoding, which has lost bytes: ask again with \"encoding\": \"hex\"",
        );
    }
    Ok(())
}

/// What `JSON.stringify` makes of a `Uint8Array`.
fn numbered_bytes(object: &Members<'_>) -> Option<Vec<u8>> {
    let bytes =
        object.0.iter().enumerate().map(|(index, (key, json))| {
            json.get().parse().ok().filter(|_| key.parse() == Ok(index))
        });
    bytes.collect::<Option<Vec<u8>>>().filter(|bytes| !bytes.is_empty())
}
