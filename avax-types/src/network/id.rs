use core::fmt;
use core::str::FromStr;

use codec_core::Codec;

use crate::{Hrp, ParseError};

/// The number by which a transaction names its network. `FromStr` takes the number, a name, or
/// AvalancheGo's `testnet` and `network-1337`. For Songbird, which has Fuji's ID, use
/// [`Network::named`](crate::Network::named).
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NetworkId(pub u32);

/// Each named network's ID, name and address prefix. An ID alone means the first that has it.
const NAMED: [(NetworkId, &str, Hrp); 11] = [
    (NetworkId::MAINNET, "mainnet", Hrp::known("avax")),
    (NetworkId(2), "cascade", Hrp::known("cascade")),
    (NetworkId(3), "denali", Hrp::known("denali")),
    (NetworkId(4), "everest", Hrp::known("everest")),
    (NetworkId::FUJI, "fuji", Hrp::known("fuji")),
    (NetworkId::FUJI, "songbird", Hrp::known("songbird")),
    (NetworkId::COSTON, "coston", Hrp::known("coston")),
    (NetworkId(10), "testing", Hrp::known("testing")),
    (NetworkId::FLARE, "flare", Hrp::known("flare")),
    (NetworkId::COSTON2, "coston2", Hrp::known("costwo")),
    (NetworkId::LOCAL, "local", Hrp::known("local")),
];
const UNNAMED: Hrp = Hrp::known("custom");

impl NetworkId {
    /// The main network.
    pub const MAINNET: Self = NetworkId(1);
    /// The public test network, and Flare's Songbird too.
    pub const FUJI: Self = NetworkId(5);
    /// A network on a developer's machine.
    pub const LOCAL: Self = NetworkId(12345);
    /// Flare's main network.
    pub const FLARE: Self = NetworkId(14);
    /// Songbird's test network.
    pub const COSTON: Self = NetworkId(7);
    /// Flare's test network.
    pub const COSTON2: Self = NetworkId(114);

    /// Its name, if it has one.
    pub fn name(self) -> Option<&'static str> {
        NAMED.iter().find(|(id, ..)| *id == self).map(|(_, name, _)| *name)
    }

    /// The name of the network that has this ID and the prefix `hrp`.
    pub(super) fn name_with(self, hrp: Hrp) -> Option<&'static str> {
        NAMED.iter().find(|(id, _, own)| (*id, *own) == (self, hrp)).map(|(_, name, _)| *name)
    }

    /// The prefix of its addresses: `custom` for a network with no name.
    pub fn hrp(self) -> Hrp {
        let named = NAMED.iter().find(|(id, ..)| *id == self);
        named.map_or(UNNAMED, |(.., hrp)| *hrp)
    }

    /// Another prefix that stored JSON may give its addresses: `custom` for Flare's networks, which
    /// version 0.1 had no name for.
    pub fn former_hrp(self) -> Option<Hrp> {
        matches!(self, Self::FLARE | Self::COSTON | Self::COSTON2).then_some(UNNAMED)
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
        let text = match text.as_str() {
            "testnet" => "fuji",
            "costwo" => "coston2",
            other => other,
        };
        // Songbird's name is refused, since its ID would be taken for Fuji.
        let named = NAMED.iter().map(|(id, ..)| *id).find(|id| id.name() == Some(text));
        let number = text.strip_prefix("network-").unwrap_or(text).parse().ok();
        named.or(number.map(NetworkId)).ok_or(ParseError::Invalid(
            "a network is a number, or mainnet, fuji, local, flare, coston, coston2, \
             testing, cascade, denali or everest",
        ))
    }
}
