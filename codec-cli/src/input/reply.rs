//! JSON that carries bytes: a node's reply or request, or a serialized buffer.

use std::borrow::Cow;
use std::fmt;

use avax_types::{ChainAddress, NetworkId};
use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::{Context, Item, MAX_LIST_ITEMS, Parsed, Result, error, json_advice, value};

/// Keys under which another object or a list stands, the usual first.
const WRAPPERS: [&str; 4] = ["result", "params", "containers", "$binary"];
/// Keys under which bytes stand, and the kind that they then are.
const CARRIERS: [(&str, Option<&str>); 11] = [
    ("tx", Some("tx")),
    ("txs", Some("tx")),
    ("unsignedTx", Some("unsigned-tx")),
    ("block", Some("block")),
    ("utxos", Some("utxo")),
    ("utxo", Some("utxo")),
    ("bytes", None),
    ("blockExtraData", None),
    ("hex", None),
    ("base64", None),
    ("data", None),
];
const MAX_DEPTH: usize = 8;

pub(super) fn is_carrier(key: &str) -> bool {
    CARRIERS.iter().any(|(carrier, _)| *carrier == key)
}

/// None if `text` is not JSON of this sort. An array of numbers is source code.
pub(super) fn parse(text: &str) -> Option<Result<Parsed>> {
    // `curl -i` puts the headers first.
    let body = || text.find("\r\n\r\n").or(text.find("\n\n")).map(|end| text[end..].trim_start());
    let text = if text.starts_with("HTTP/") { body()? } else { text };
    let second = text.get(1..)?.trim_start().chars().next()?;
    let json = match (text.chars().next()?, second) {
        ('{', '"') | ('[', '{' | '"') => serde_json::from_str(text),
        _ => return None,
    };
    let mut found = Found { items: Vec::new(), is_list: false };
    let json = json.or_else(|problem| {
        error(format_args!("the JSON cannot be read: {problem}{}", json_advice(&problem)))
    });
    Some(json.and_then(|json| found.collect(json, Context::default(), 0)).and_then(|()| {
        match found.items.pop() {
            Some(only) if !found.is_list => only.map(Parsed::One),
            last => Ok(Parsed::List(found.items.into_iter().chain(last).collect())),
        }
    }))
}

struct Found {
    items: Vec<Result<Item>>,
    is_list: bool,
}

impl Found {
    fn collect(&mut self, json: &RawValue, context: Context, depth: usize) -> Result<()> {
        let text = json.get();
        let holds_numbers = || {
            text[1..]
                .trim_start()
                .starts_with(|letter: char| letter.is_ascii_digit() || letter == '-')
        };
        let bytes = match text.as_bytes()[0] {
            _ if depth > MAX_DEPTH => {
                return error("the JSON nests too deeply to be a node's reply");
            }
            b'{' => return self.object(&members(json)?, context, depth),
            b'[' if holds_numbers() => value(text),
            b'[' => {
                self.is_list = true;
                for (_, element) in members(json)? {
                    if let Err(problem) = self.collect(element, context, depth + 1) {
                        self.items.push(Err(problem));
                    }
                    if self.items.len() > MAX_LIST_ITEMS {
                        return error(format_args!(
                            "the list has more than {MAX_LIST_ITEMS} inputs: put one on each line, and use --lines"
                        ));
                    }
                }
                return Ok(());
            }
            b'"' => value(&string(json).unwrap_or_default()),
            _ => error(format_args!(
                "the reply has {text:.40} where the bytes should be: the node may not know that ID"
            )),
        }?;
        self.items.push(Ok(Item { bytes, context }));
        Ok(())
    }

    fn object(&mut self, members: &[Member<'_>], mut context: Context, depth: usize) -> Result<()> {
        let get = |key: &str| members.iter().find(|(each, _)| each == key).map(|(_, json)| *json);
        if let Some(problem) = get("error").filter(|problem| problem.get() != "null") {
            let message = field(problem, "message").unwrap_or(problem.get().into());
            return error(format_args!(
                "the node replied with an error, so there are no bytes: {message:.500}"
            ));
        }
        if let Some(address) =
            get("endIndex").and_then(|end| field(end, "address")?.parse::<ChainAddress>().ok())
        {
            let known = [NetworkId::MAINNET, NetworkId::FUJI, NetworkId::LOCAL];
            context.chain = address.chain;
            context.network = known.into_iter().find(|network| network.hrp() == address.hrp);
        }
        if let Some(inner) = WRAPPERS.iter().find_map(|key| get(key)) {
            return self.collect(inner, context, depth + 1);
        }
        if let Some((inner, kind)) =
            CARRIERS.iter().find_map(|(key, kind)| Some((get(key)?, *kind)))
        {
            let holds_objects =
                inner.get().trim_start_matches(['[', ' ', '\n', '\r', '\t']).starts_with('{');
            if holds_objects && kind.is_some() {
                return error(
                    "the reply is in the node's JSON encoding, which has lost bytes: ask again with \"encoding\": \"hex\"",
                );
            }
            context.kind = kind;
            return self.collect(inner, context, depth + 1);
        }
        // What `JSON.stringify` makes of a `Uint8Array`.
        let numbered = members.iter().enumerate().map(|(index, (key, json))| {
            json.get().parse().ok().filter(|_| key.parse() == Ok(index))
        });
        match numbered.collect::<Option<Vec<u8>>>() {
            Some(bytes) if !bytes.is_empty() => self.items.push(Ok(Item { bytes, context })),
            _ if get("value").is_some() => {
                return error(
                    "this JSON is already decoded: `avax-codec encode` turns it into bytes",
                );
            }
            _ => {
                return error(
                    "the JSON has no \"tx\", \"block\", \"utxos\" or \"bytes\": give the reply to a call that returns bytes",
                );
            }
        }
        Ok(())
    }
}

/// A key and its unparsed value. A list's elements have no keys.
type Member<'j> = (Cow<'j, str>, &'j RawValue);

fn string(json: &RawValue) -> Option<Cow<'_, str>> {
    #[derive(Deserialize)]
    struct Text<'j>(#[serde(borrow)] Cow<'j, str>);
    serde_json::from_str(json.get()).ok().map(|Text(text)| text)
}

fn field<'j>(object: &'j RawValue, key: &str) -> Option<Cow<'j, str>> {
    string(members(object).ok()?.into_iter().find(|(each, _)| each == key)?.1)
}

/// One level of an object or list. Leaving the rest unparsed keeps memory in step with the input.
fn members(json: &RawValue) -> Result<Vec<Member<'_>>> {
    struct Members;

    fn gather<'j, E: Error>(
        mut next: impl FnMut() -> Result<Option<Member<'j>>, E>,
        limit: usize,
    ) -> Result<Vec<Member<'j>>, E> {
        let members: Vec<_> =
            std::iter::from_fn(|| next().transpose()).take(limit + 1).collect::<Result<_, _>>()?;
        if members.len() > limit {
            Err(E::custom(format_args!("it has more than {limit} members")))
        } else {
            Ok(members)
        }
    }

    impl<'j> Visitor<'j> for Members {
        type Value = Vec<Member<'j>>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object or a list")
        }

        fn visit_seq<A: SeqAccess<'j>>(self, mut list: A) -> Result<Self::Value, A::Error> {
            gather(|| Ok(list.next_element()?.map(|element| ("".into(), element))), MAX_LIST_ITEMS)
        }

        fn visit_map<A: MapAccess<'j>>(self, mut object: A) -> Result<Self::Value, A::Error> {
            gather(|| object.next_entry(), codec_core::Limits::DEFAULT_MAX_SIZE)
        }
    }

    json.deserialize_any(Members)
        .or_else(|problem| error(format_args!("the JSON cannot be read: {problem}")))
}
