//! The form in which one value of a draft is typed, and the JSON that it becomes.

use avax_types::{
    Address, Chain, ChainAddress, EthAddress, Id, Network, NodeId, ParseError, hint, text,
};
use codec_core::schema::{Hint, Shape};
use serde_json::Value;

use crate::input::notation;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Bool,
    Number,
    /// Whole coins of the network.
    Coins,
    /// Of the asset that is named beside it: whole coins if that is the network's, or else units.
    Amount,
    Time,
    Duration,
    Share,
    Id(Spelling),
    NodeId(Spelling),
    Address(Spelling),
    Account,
    Text,
    /// Hex or text, for bytes that are usually text.
    Memo,
    /// Hex or text, for any other bytes.
    Bytes,
    Hex,
    /// What has no shorter form, such as a map.
    Json,
}

/// How JSON spells an ID or an address: as text if its type has the hint, and as hex if only its field has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spelling {
    Text,
    Hex,
}

impl Spelling {
    pub(super) fn json(self, name: impl ToString, bytes: impl AsRef<[u8]>) -> Value {
        match self {
            Spelling::Text => name.to_string().into(),
            Spelling::Hex => text::to_hex(bytes.as_ref()).into(),
        }
    }
}

/// What reading a value depends on.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) network: &'a Network,
    pub(super) chain: Chain,
    pub(super) now: Option<u64>,
    /// Whether the nearest asset is the network's coin.
    pub(super) is_of_the_coin: bool,
}

/// A value, and what was guessed about it.
pub(super) struct Read {
    pub(super) json: Value,
    pub(super) guess: Option<String>,
}

impl Form {
    pub(super) fn of(shape: Shape, hint: Option<Hint>, spelling: Spelling) -> Self {
        match (shape, hint) {
            (Shape::Bool, _) => Form::Bool,
            (Shape::Unsigned(_), Some(hint::AVAX_AMOUNT)) => Form::Coins,
            (Shape::Unsigned(_), Some(hint::AMOUNT)) => Form::Amount,
            (Shape::Unsigned(_), Some(hint::TIME)) => Form::Time,
            (Shape::Unsigned(_), Some(hint::DURATION)) => Form::Duration,
            (Shape::Unsigned(_), Some(hint::MILLIONTHS)) => Form::Share,
            (Shape::Unsigned(_) | Shape::Signed(_), _) => Form::Number,
            (Shape::ByteArray(32) | Shape::Bytes, Some(hint::ID)) => Form::Id(spelling),
            (Shape::ByteArray(20) | Shape::Bytes, Some(hint::NODE_ID)) => Form::NodeId(spelling),
            (Shape::ByteArray(20) | Shape::Bytes, Some(hint::ADDRESS)) => Form::Address(spelling),
            (Shape::ByteArray(20), Some(hint::ETH_ADDRESS)) => Form::Account,
            (Shape::String, _) => Form::Text,
            (Shape::Bytes, Some(hint::TEXT)) => Form::Memo,
            (Shape::Bytes, _) => Form::Bytes,
            (Shape::ByteArray(_) | Shape::Encoded(_) | Shape::Opaque(_), _) => Form::Hex,
            _ => Form::Json,
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Form::Bool => "true or false",
            Form::Number => "a whole number",
            Form::Coins => "an amount such as 1.5",
            Form::Amount => "an amount: whole coins, or units of another asset",
            Form::Time => "a time such as 2027-03-01 or 14d",
            Form::Duration => "a duration such as 14d",
            Form::Share => "a share such as 2%",
            Form::Id(_) => "an ID; for a chain, also X, P or C",
            Form::NodeId(_) => "NodeID-…",
            Form::Address(_) => "an address",
            Form::Account => "a C-Chain account, 0x…",
            Form::Text => "text",
            Form::Memo | Form::Bytes => "0x… or text",
            Form::Hex => "0x…",
            Form::Json => "JSON",
        }
    }

    /// Whether a comma in it can only part one value from the next.
    pub(super) fn has_no_commas(self) -> bool {
        matches!(self, Form::Id(_) | Form::NodeId(_) | Form::Address(_) | Form::Account | Form::Hex)
    }

    pub(super) fn read(self, typed: &str, context: Context<'_>) -> Result<Read, String> {
        let Context { network, chain, now, is_of_the_coin } = context;
        let (text, mut guess) = (typed.trim(), None);
        let problem = |error: ParseError| error.to_string();
        let json: Value = match self {
            Form::Bool => text.parse::<bool>().or(Err("it must be true or false"))?.into(),
            Form::Number => {
                let negative = text.parse::<i64>().map(Value::from);
                negative.or_else(|_| notation::number(text).map(Value::from)).map_err(problem)?
            }
            Form::Amount if !is_of_the_coin => {
                let units = notation::number(text).or(Err(
                    "only the chain knows this asset's decimals, so give a whole number of its smallest unit",
                ))?;
                guess = Some(format!("{units} is in the asset's smallest unit"));
                units.into()
            }
            Form::Coins | Form::Amount => {
                let amount = notation::amount(text).map_err(problem)?;
                amount.unit.map_or(Ok(()), |unit| unit.check(chain, network))?;
                amount.value.0.into()
            }
            Form::Time => {
                let time = notation::time(text, now).map_err(problem)?;
                if let Some(unit) = notation::finer_unit(time) {
                    return Err(format!("{time} looks like {unit}: give seconds"));
                }
                guess = (1..1_000_000_000)
                    .contains(&time)
                    .then(|| format!("{time} is in Unix seconds, which is before the year 2002"));
                time.into()
            }
            Form::Duration => notation::duration(text).map_err(problem)?.into(),
            Form::Share => match notation::number(text) {
                Ok(parts) => {
                    guess =
                        (parts > 0).then(|| format!("with no %, {parts} is in parts of a million"));
                    parts.into()
                }
                Err(_) => notation::share(text).map_err(problem)?.into(),
            },
            Form::Id(spelling) => {
                let id = match chain_called(text, network) {
                    Some(chain) => network.required_chain_id(chain).map_err(|it| it.to_string())?,
                    None => notation::id(text)
                        .map_err(|it| format!("it is not an ID or a chain: {it}"))?,
                };
                spelling.json(id, id)
            }
            Form::NodeId(spelling) => {
                let id: NodeId = text.parse().map_err(|it| format!("it is not a node ID: {it}"))?;
                spelling.json(id, id)
            }
            Form::Address(spelling) => {
                let ChainAddress { address, .. } = address(text, network)?;
                spelling.json(network.address(chain, address), address)
            }
            Form::Account => {
                let account = text.parse::<EthAddress>();
                account
                    .map_err(|it| format!("it is not a C-Chain account, 0x…: {it}"))?
                    .to_string()
                    .into()
            }
            Form::Text => typed.into(),
            Form::Memo | Form::Bytes => {
                let bytes = notation::bytes(typed).map_err(problem)?;
                let could_be_hex =
                    typed.len() >= 8 && typed.bytes().all(|it| it.is_ascii_hexdigit());
                let could_be_a_file = typed.starts_with('@') || typed.ends_with(".json");
                let is_text = !typed.is_empty() && bytes == typed.as_bytes();
                guess = (is_text && (could_be_hex || could_be_a_file || self == Form::Bytes)).then(|| {
                    format!("with no 0x before it, it is {} bytes of text, and not hex, an address or a file's name", bytes.len())
                });
                text::to_hex(&bytes).into()
            }
            Form::Hex => {
                text::to_hex(&text::from_hex(text).map_err(|it| format!("it is not hex: {it}"))?)
                    .into()
            }
            Form::Json => {
                crate::input::json::parse(text).map_err(|failure| failure.cause().to_owned())?
            }
        };
        Ok(Read { json, guess })
    }

    /// The JSON of an ID, an address or a number that is zero.
    pub(super) fn zero(self, network: &Network, chain: Chain) -> Value {
        match self {
            Form::Bool => false.into(),
            Form::Id(spelling) => spelling.json(Id::ZERO, Id::ZERO),
            Form::NodeId(spelling) => spelling.json(NodeId::ZERO, NodeId::ZERO),
            Form::Address(spelling) => {
                spelling.json(network.address(chain, Address::ZERO), Address::ZERO)
            }
            Form::Account => EthAddress::ZERO.to_string().into(),
            Form::Text => "".into(),
            Form::Memo | Form::Bytes | Form::Hex => "0x".into(),
            _ => 0.into(),
        }
    }
}

/// Reads an address, which must be of `network`.
pub(super) fn address(text: &str, network: &Network) -> Result<ChainAddress, String> {
    match network.letters.read(text.trim()) {
        Ok(it) if it.hrp == network.hrp => Ok(it),
        Ok(it) => Err(format!("its prefix is {}, but the network has {}", it.hrp, network.hrp)),
        Err(problem) => Err(format!("it is not an address: {problem}")),
    }
}

/// The chain that a letter names: the network's own, or else Avalanche's.
fn chain_called(text: &str, network: &Network) -> Option<Chain> {
    let letter = text.to_ascii_uppercase();
    let letter = letter.strip_suffix("-CHAIN").unwrap_or(&letter);
    let own = network.letters.to_string().find(letter).filter(|_| letter.len() == 1);
    own.map(|index| Chain::ALL[index]).or_else(|| letter.parse().ok())
}
