//! Networks and their chains.

pub(crate) mod chain;
pub(crate) mod id;
pub(crate) mod terms;

use crate::signing::HashForm;
use crate::{Activation, Avax, Chain, Hrp, Id, NetworkId, Staking, Terms};

/// What the rules need to know about a network. A rule that needs something left as `None` is
/// reported as unchecked.
///
/// ```
/// use avax_types::{Id, Network, NetworkId};
///
/// let mut mine = Network::new(NetworkId(1337));
/// mine.avax_asset_id = Some(Id::new([7; 32]));
/// mine.x_terms = Network::LOCAL.x_terms;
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
    /// The fees and limits of its X-Chain.
    pub x_terms: Terms,
    /// The fees and limits of its P-Chain.
    pub p_terms: Terms,
    /// The fees and limits of its C-Chain's imports and exports.
    pub c_terms: Terms,
    /// Its bounds on staking.
    pub staking: Option<Staking>,
    /// When its Helicon upgrade begins. Every earlier upgrade is taken to be in force.
    pub helicon: Option<Activation>,
    /// The hashes that a signature may be over.
    pub hash_forms: &'static [HashForm],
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
        x_terms: Terms::x(Avax(10_000_000)),
        p_terms: Terms::P,
        c_terms: Terms::C,
        staking: Some(Staking::MAINNET),
        helicon: Some(Activation::Never),
        hash_forms: &[HashForm::Plain],
    };

    /// The public test network.
    pub const FUJI: Network = Network {
        id: NetworkId::FUJI,
        hrp: Hrp::known("fuji"),
        avax_asset_id: id("U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK"),
        x_chain_id: id("2JVSBoinj9C2J33VntvzYtVJNZdN2NKiwwKjcumHUWEb5DbBrm"),
        c_chain_id: id("yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp"),
        staking: Some(Staking::FUJI),
        ..Self::MAINNET
    };

    /// A network on a developer's machine, with AvalancheGo's own genesis.
    pub const LOCAL: Network = Network {
        id: NetworkId::LOCAL,
        hrp: Hrp::known("local"),
        avax_asset_id: id("2fombhL7aGPwj3KH4bfrmJwW6PVnMobf9Y2fn9GwxiAAJyFDbe"),
        x_chain_id: id("2eNy1mUFdmaxXNj1eQHUe7Np4gju9sJsEtWQ4MX3ToiNKuADed"),
        c_chain_id: id("2owdGqyG6FFzTHy5qhenDXQcEghvr571KZE3gSfRJERSJinuwC"),
        x_terms: Terms::x(Avax(1_000_000)),
        staking: Some(Staking::LOCAL),
        ..Self::MAINNET
    };

    /// Flare's main network. Its fees, limits and staking bounds are not built in.
    pub const FLARE: Network = Network {
        avax_asset_id: id("2MxKSeEWXViLdYyDhW1SQ46AECZEbE2bnVRZptv42JrxqyUX5k"),
        x_chain_id: id("fK5e6T3EniMqagBkxXjAug9EbhFDZbEzPPr4f22uwMoP5i2cJ"),
        c_chain_id: id("umkbhSrjVw5nUvy1eo25AdrjRkPBdtzAMewuxA2rqEx4YMo4c"),
        helicon: Some(Activation::Never),
        hash_forms: &[HashForm::Plain, HashForm::EthereumMessage],
        ..Self::unknown(NetworkId::FLARE, Hrp::known("flare"))
    };

    /// Flare's test network.
    pub const COSTON2: Network = Network {
        id: NetworkId::COSTON2,
        hrp: Hrp::known("costwo"),
        avax_asset_id: id("fxMAKpBQQpFedrUhWMsDYfCUJxdUw4mneTczKBzNg3rc2JUub"),
        x_chain_id: id("FJuSwZuP85eyBpuBrKECnpPedGyXoDy2hP9q4JD8qBTZGxYbJ"),
        c_chain_id: id("vE8M98mEQH6wk56sStD1ML8HApTgSqfJZLk9gQ3Fsd4i6m3Bi"),
        ..Self::FLARE
    };

    /// All that is built in about the network `id`: one of the constants above, or else only the
    /// address prefix.
    pub fn new(id: NetworkId) -> Self {
        match id {
            NetworkId::MAINNET => Self::MAINNET,
            NetworkId::FUJI => Self::FUJI,
            NetworkId::LOCAL => Self::LOCAL,
            NetworkId::FLARE => Self::FLARE,
            NetworkId::COSTON2 => Self::COSTON2,
            _ => Self::unknown(id, id.hrp()),
        }
    }

    const fn unknown(id: NetworkId, hrp: Hrp) -> Self {
        Network {
            id,
            hrp,
            avax_asset_id: None,
            x_chain_id: None,
            c_chain_id: None,
            x_terms: Terms::UNKNOWN,
            p_terms: Terms::UNKNOWN,
            c_terms: Terms::UNKNOWN,
            staking: None,
            helicon: None,
            hash_forms: &[HashForm::Plain],
        }
    }

    /// The fees and limits of one of its chains.
    pub const fn terms(&self, chain: Chain) -> &Terms {
        match chain {
            Chain::X => &self.x_terms,
            Chain::P => &self.p_terms,
            Chain::C => &self.c_terms,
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
