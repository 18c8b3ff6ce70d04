use core::fmt;
use core::str::FromStr;

use codec_core::Codec;
use codec_core::schema::Hint;

use crate::{Hrp, Id, ParseError, hint};

/// One of the three chains of the primary network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Chain {
    /// The exchange chain, run by the AVM.
    X,
    /// The platform chain.
    P,
    /// The contract chain.
    C,
}

impl Chain {
    /// All three.
    pub const ALL: [Chain; 3] = [Chain::X, Chain::P, Chain::C];

    /// The hint that marks a type as this chain's.
    pub const fn hint(self) -> Hint {
        match self {
            Chain::X => hint::X_CHAIN,
            Chain::P => hint::P_CHAIN,
            Chain::C => hint::C_CHAIN,
        }
    }

    pub(crate) const fn letter(self) -> &'static str {
        match self {
            Chain::X => "X",
            Chain::P => "P",
            Chain::C => "C",
        }
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.letter())
    }
}

impl FromStr for Chain {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match text {
            "X" | "x" => Ok(Chain::X),
            "P" | "p" => Ok(Chain::P),
            "C" | "c" => Ok(Chain::C),
            _ => Err(ParseError::Invalid("a chain is X, P or C")),
        }
    }
}

/// The number by which a transaction names its network. `FromStr` takes the number, a name, or
/// AvalancheGo's `testnet` and `network-1337`.
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NetworkId(pub u32);

/// Each named network's ID, name and address prefix.
const NAMED: [(NetworkId, &str, Hrp); 7] = [
    (NetworkId::MAINNET, "mainnet", Hrp::known("avax")),
    (NetworkId(2), "cascade", Hrp::known("cascade")),
    (NetworkId(3), "denali", Hrp::known("denali")),
    (NetworkId(4), "everest", Hrp::known("everest")),
    (NetworkId::FUJI, "fuji", Hrp::known("fuji")),
    (NetworkId(10), "testing", Hrp::known("testing")),
    (NetworkId::LOCAL, "local", Hrp::known("local")),
];

impl NetworkId {
    /// The main network.
    pub const MAINNET: Self = NetworkId(1);
    /// The public test network.
    pub const FUJI: Self = NetworkId(5);
    /// A network on a developer's machine.
    pub const LOCAL: Self = NetworkId(12345);

    /// Its name, if AvalancheGo has one for it.
    pub fn name(self) -> Option<&'static str> {
        NAMED.iter().find(|(id, ..)| *id == self).map(|(_, name, _)| *name)
    }

    /// The prefix of its addresses: `custom` for a network with no name.
    pub fn hrp(self) -> Hrp {
        let named = NAMED.iter().find(|(id, ..)| *id == self);
        named.map_or(const { Hrp::known("custom") }, |(.., hrp)| *hrp)
    }
}

impl fmt::Display for NetworkId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for NetworkId {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.to_ascii_lowercase();
        let text = if text == "testnet" { "fuji" } else { &text };
        let named = NAMED.iter().find(|(_, name, _)| *name == text).map(|(id, ..)| *id);
        let number = text.strip_prefix("network-").unwrap_or(text).parse().ok();
        named.or(number.map(NetworkId)).ok_or(ParseError::Invalid(
            "a network is a number, or mainnet, fuji, local, testing, cascade, denali or everest",
        ))
    }
}

/// What the rules need to know about a network. A rule that needs something left as `None` is
/// reported as unchecked.
///
/// ```
/// use avax_types::{Id, Network, NetworkId};
///
/// let mut mine = Network::new(NetworkId(1337));
/// mine.avax_asset_id = Some(Id::new([7; 32]));
/// assert_eq!(mine.hrp.to_string(), "custom");
/// assert_eq!(Network::new(NetworkId::FUJI), Network::FUJI);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Network {
    /// Its ID.
    pub id: NetworkId,
    /// The prefix of its addresses.
    pub hrp: Hrp,
    /// The asset that pays fees and is staked.
    pub avax_asset_id: Option<Id>,
    /// The ID of its X-Chain.
    pub x_chain_id: Option<Id>,
    /// The ID of its C-Chain.
    pub c_chain_id: Option<Id>,
}

const fn id(cb58: &str) -> Option<Id> {
    let bytes: [u8; 36] = bs58::decode(cb58.as_bytes()).into_array_const_unwrap();
    match bytes.first_chunk() {
        Some(payload) => Some(Id::new(*payload)),
        None => None,
    }
}

impl Network {
    /// The main network.
    pub const MAINNET: Network = Network {
        id: NetworkId::MAINNET,
        hrp: Hrp::known("avax"),
        avax_asset_id: id("FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z"),
        x_chain_id: id("2oYMBNV4eNHyqk2fjjV5nVQLDbtmNJzq5s3qs3Lo6ftnC6FByM"),
        c_chain_id: id("2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5"),
    };

    /// The public test network.
    pub const FUJI: Network = Network {
        id: NetworkId::FUJI,
        hrp: Hrp::known("fuji"),
        avax_asset_id: id("U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK"),
        x_chain_id: id("2JVSBoinj9C2J33VntvzYtVJNZdN2NKiwwKjcumHUWEb5DbBrm"),
        c_chain_id: id("yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp"),
    };

    /// All that is built in about the network `id`: everything for mainnet and Fuji, and the
    /// address prefix for any other.
    pub fn new(id: NetworkId) -> Self {
        match id {
            NetworkId::MAINNET => Self::MAINNET,
            NetworkId::FUJI => Self::FUJI,
            _ => Network {
                id,
                hrp: id.hrp(),
                avax_asset_id: None,
                x_chain_id: None,
                c_chain_id: None,
            },
        }
    }

    /// The ID of one of its chains. The P-Chain's is zero on every network.
    pub const fn chain_id(&self, chain: Chain) -> Option<Id> {
        match chain {
            Chain::X => self.x_chain_id,
            Chain::P => Some(Id::ZERO),
            Chain::C => self.c_chain_id,
        }
    }
}
