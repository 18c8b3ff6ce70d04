//! Networks and their chains.

mod built_in;
pub(crate) mod chain;
pub(crate) mod id;
pub(crate) mod staking;
pub(crate) mod terms;

use core::fmt;

use crate::signing::HashForm;
use crate::{
    Address, Avax, Chain, ChainLetters, EarlierStaking, Hrp, Id, NetworkId, Staking, Symbol, Terms,
};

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
// No field may need dropping: `&Network::MAINNET`, and a reference to a user's own constant, must
// stay `'static`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Network {
    /// Its ID.
    pub id: NetworkId,
    /// The prefix of its addresses.
    pub hrp: Hrp,
    /// The letters of its chains in addresses.
    pub letters: ChainLetters,
    /// What its coin is called. The coin has 9 decimals, and the API says AVAX for it everywhere.
    pub coin: Symbol,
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
    /// The most that passes for an ordinary fee. A transaction that burns more, and more than its
    /// fixed fee, earns the warning [`overpaid`](crate::rules::OVERPAID).
    pub fee_ceiling: Option<Avax>,
    /// Its bounds on staking.
    pub staking: Option<Staking>,
    /// The bounds that `staking` replaced, if they have changed.
    pub earlier_staking: Option<EarlierStaking>,
    /// When its Helicon upgrade begins. Every earlier upgrade is taken to be in force.
    pub helicon: Option<Activation>,
    /// The hashes that a signature may be over.
    pub hash_forms: &'static [HashForm],
}

/// When an upgrade begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Activation {
    /// It is not scheduled.
    Never,
    /// At this Unix time.
    At(u64),
}

impl Activation {
    /// Whether it has begun at the Unix time `now`.
    pub const fn is_active(self, now: u64) -> bool {
        matches!(self, Activation::At(start) if start <= now)
    }
}

impl Network {
    /// All that is built in about the network `id`: the first of [`BUILT_IN`](Self::BUILT_IN) that
    /// has it, or else only the address prefix. Fuji and Songbird share an ID, so for a
    /// transaction's network use [`recognize`](Self::recognize).
    pub fn new(id: NetworkId) -> Self {
        let built_in = Self::BUILT_IN.iter().find(|each| each.id == id);
        built_in.cloned().unwrap_or_else(|| Self::unknown(id, id.hrp()))
    }

    /// The built-in network called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let is_called =
            |each: &&Self| each.name().is_some_and(|own| own.eq_ignore_ascii_case(name));
        Self::BUILT_IN.iter().find(is_called).cloned()
    }

    /// The built-in network that a transaction or block is of, given the ID that it names and its
    /// bytes. Forks reuse IDs, so there is none unless the bytes also hold that network's asset ID
    /// or a chain's, and none of another network with the same ID.
    ///
    /// ```
    /// use avax_types::{Network, NetworkId};
    ///
    /// let bytes = Network::SONGBIRD.avax_asset_id.unwrap();
    /// assert_eq!(Network::recognize(NetworkId(5), bytes.as_ref()), Some(Network::SONGBIRD));
    /// assert_eq!(Network::recognize(NetworkId(1), bytes.as_ref()), None);
    /// ```
    pub fn recognize(id: NetworkId, bytes: &[u8]) -> Option<Self> {
        let mut found = Self::BUILT_IN.iter().filter(|each| each.id == id && each.is_in(bytes));
        found.next().filter(|_| found.next().is_none()).cloned()
    }

    /// Whether its asset ID or a chain's stands in `bytes`. An ID is too long to be there by chance.
    fn is_in(&self, bytes: &[u8]) -> bool {
        let mut ids = [self.avax_asset_id, self.x_chain_id, self.c_chain_id].into_iter().flatten();
        ids.any(|id| bytes.windows(size_of::<Id>()).any(|each| each == id.as_bytes()))
    }

    /// The network `id` with nothing known of it but its prefix, whatever is built in.
    pub const fn unknown(id: NetworkId, hrp: Hrp) -> Self {
        Network {
            id,
            hrp,
            letters: ChainLetters::AVALANCHE,
            coin: Symbol::AVAX,
            avax_asset_id: None,
            x_chain_id: None,
            c_chain_id: None,
            x_terms: Terms::UNKNOWN,
            p_terms: Terms::UNKNOWN,
            c_terms: Terms::UNKNOWN,
            fee_ceiling: None,
            staking: None,
            earlier_staking: None,
            helicon: None,
            hash_forms: &[HashForm::Plain],
        }
    }

    /// The name of the well-known network that has its ID and its prefix, if there is one.
    pub fn name(&self) -> Option<&'static str> {
        self.id.name_with(self.hrp)
    }

    /// `address` as it is written on one of its chains, with its letter and its prefix.
    pub fn address(&self, chain: Chain, address: Address) -> impl fmt::Display + use<> {
        self.letters.write(address.on(chain, self.hrp))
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

    /// Which of its chains has the ID `id`, if that is known.
    pub fn chain_with_id(&self, id: Id) -> Option<Chain> {
        Chain::ALL.into_iter().find(|chain| self.chain_id(*chain) == Some(id))
    }

    /// Whether Helicon holds at the Unix time `now`, if its time is known. With no `now`, whether
    /// it is scheduled.
    pub fn has_helicon(&self, now: Option<u64>) -> Option<bool> {
        Some(self.helicon?.is_active(now.unwrap_or(u64::MAX)))
    }
}
