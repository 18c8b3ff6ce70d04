//! The chains and networks that a tool knows, and the kinds that each chain has.

use std::fmt;
use std::marker::PhantomData;

use avax_types::{Chain, ChainTypes, Network, NetworkId, ParseError, Transactions, sorting};
use codec_core::CodecOwned;

use super::edition::{Edition, Full, Small};
use super::home::Home;
use super::kind::Kind;
use super::standard::{
    c_kinds, holder, own_message, p_kinds, vertex, warp_kinds, wrapper, x_kinds,
};
use crate::error::Reading;
use crate::input::kind_name;

/// The types that bytes are read as, and the networks that they may be of.
///
/// A fork gives its own [`ChainTypes`] in the place of a chain's:
///
/// ```
/// # use pvm_types::PChain as Mine;
/// use avax_types::{Network, NetworkId};
/// use codec_tools::Chains;
///
/// let mut network = Network::new(NetworkId(1000));
/// network.hrp = "camino".parse()?;
/// let chains = Chains::avalanche().with_chain::<Mine>().with_network(network);
/// assert_eq!(chains.network_id("camino")?, NetworkId(1000));
/// # Ok::<(), avax_types::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Chains<E = Full> {
    /// The whole messages, chain by chain.
    pub(crate) kinds: Vec<Kind>,
    networks: Vec<Network>,
    /// Looks up a name that no message has. It is a pointer so that the small edition does not link
    /// the search through every type.
    pub(super) select_other: Select,
    edition: PhantomData<E>,
}

type Select = fn(&Chains, Option<Chain>, &str) -> Result<Vec<Kind>, String>;

/// Avalanche's old test networks, of which only the name and the prefix are known.
const RETIRED_NETWORKS: [u32; 4] = [2, 3, 4, 10];

impl Chains {
    /// No chain yet, and the networks that are built in.
    pub fn new() -> Self {
        Self::default()
    }

    /// The X-, P- and C-Chains as AvalancheGo runs them.
    pub fn avalanche() -> Self {
        Self::new().with_avalanche()
    }
}

impl Default for Chains {
    fn default() -> Self {
        Chains::of(Vec::new(), Vec::new())
    }
}

impl Chains<Small> {
    /// Like [`new`](Chains::new), for a program that only decodes, encodes and explains.
    pub fn small() -> Self {
        Chains::of(Vec::new(), Vec::new())
    }

    /// The type that the tools' stages take. None of its kinds opens a transaction.
    pub(crate) fn for_reading(self) -> Chains {
        let Chains { kinds, networks, select_other, .. } = self;
        Chains { kinds, networks, select_other, edition: PhantomData }
    }
}

impl<E: Edition> Chains<E> {
    fn of(kinds: Vec<Kind>, networks: Vec<Network>) -> Self {
        let select_other: Select =
            if const { E::IS_FULL } { Chains::select_part } else { Chains::refuse_part };
        Chains { kinds, networks, select_other, edition: PhantomData }
    }

    /// Adds the X-, P- and C-Chains as AvalancheGo runs them.
    pub fn with_avalanche(self) -> Self {
        let mut chains = self.with_chain::<avm_types::XChain>();
        // Vertices came before any fork could extend them.
        chains.kinds.push(vertex::<E>());
        chains.with_chain::<pvm_types::PChain>().with_chain::<evm_types::CChain>()
    }

    /// Adds the chain `T`, with its transactions, UTXOs, blocks and warp messages. It takes the
    /// place of any other of the same letter.
    pub fn with_chain<T: ChainTypes>(mut self) -> Self {
        self.kinds.retain(|kind| kind.home != T::CHAIN.into());
        // Decided at compile time, so that no other chain's containers are built over `T`.
        self.kinds.extend(if const { matches!(T::CHAIN, Chain::X) } {
            x_kinds::<E, T>()
        } else if const { matches!(T::CHAIN, Chain::P) } {
            p_kinds::<E, T>()
        } else {
            c_kinds::<E, T>()
        });
        self.kinds.extend(warp_kinds(T::CHAIN));
        let homes = self.homes();
        sorting::sort_by_key(&mut self.kinds, |kind| {
            homes.iter().position(|home| *home == kind.home)
        });
        self
    }

    /// Reads the blocks of the chain `T` as `B`, alone and in a proposer's wrapper, in the place of the
    /// standard ones. Call it after [`with_chain`](Self::with_chain).
    pub fn with_blocks<T: ChainTypes, B: CodecOwned + Transactions<T>>(mut self) -> Self {
        for own in [holder::<E, T, B>(kind_name::BLOCK).hashed(), wrapper::<B>(T::CHAIN)] {
            let is_replaced = |kind: &&mut Kind| (kind.home, kind.name) == (own.home, own.name);
            match self.kinds.iter_mut().find(is_replaced) {
                Some(standard) => *standard = own,
                None => self.kinds.push(own),
            }
        }
        self
    }

    /// Adds a message of your own to `chain`, which is read when it is asked for as `name`. With the
    /// hint [`HASHED`](avax_types::hint::HASHED), its ID is the hash of its bytes.
    pub fn with_message<M: CodecOwned>(mut self, chain: Chain, name: &'static str) -> Self {
        self.kinds.push(own_message::<M>(chain.into(), name));
        self
    }

    /// Adds a message of the virtual machine `vm`, which is none of the three chains and needs no
    /// UTXOs. Answers and options call it by that name, and its messages are tried by default. With
    /// the hint [`HASHED`](avax_types::hint::HASHED), a message's ID is the hash of its bytes.
    ///
    /// ```
    /// use codec_core::Codec;
    /// use codec_tools::Chains;
    ///
    /// #[derive(Codec)]
    /// #[codec(version = 0, hint = avax_types::hint::HASHED)]
    /// struct Tick {
    ///     height: u64,
    /// }
    ///
    /// let chains = Chains::new().with_vm_message::<Tick>("clock", "block");
    /// assert!(chains.of_vm("clock").is_some());
    /// ```
    pub fn with_vm_message<M: CodecOwned>(mut self, vm: &'static str, name: &'static str) -> Self {
        self.kinds.push(own_message::<M>(Home::Vm(vm), name));
        self
    }

    /// The names of the virtual machines that have been added.
    pub fn vms(&self) -> impl Iterator<Item = &'static str> + use<E> {
        self.homes().into_iter().filter(|home| home.chain().is_none()).map(Home::key)
    }

    /// The three chains, and then each virtual machine.
    pub(crate) fn homes(&self) -> Vec<Home> {
        let mut homes = Chain::ALL.map(Home::Primary).to_vec();
        for Kind { home, .. } in &self.kinds {
            homes.extend(Some(*home).filter(|home| !homes.contains(home)));
        }
        homes
    }

    /// Only the virtual machine `vm`, with the same networks, if it has been added.
    pub fn of_vm(&self, vm: &str) -> Option<Self> {
        let home = Home::Vm(self.vms().find(|name| name.eq_ignore_ascii_case(vm))?);
        let kinds = self.kinds.iter().filter(|kind| kind.home == home).copied().collect();
        Some(Chains { kinds, networks: self.networks.clone(), ..*self })
    }

    /// Adds a network, in the place of any that is built in under its ID. It is called by the prefix
    /// of its addresses. The first one added is assumed of data that tells no network.
    pub fn with_network(mut self, network: Network) -> Self {
        self.networks.push(network);
        self
    }

    /// Reads a network's number or name.
    pub fn network_id(&self, name: &str) -> Result<NetworkId, ParseError> {
        let is_named = |network: &&Network| network.hrp.to_string().eq_ignore_ascii_case(name);
        self.networks.iter().find(is_named).map_or_else(|| name.parse(), |network| Ok(network.id))
    }

    /// Each chain's kinds, as the options name them.
    pub fn readings(&self) -> Vec<Reading> {
        self.kinds.iter().map(Kind::reading).collect()
    }

    /// The names of the networks that have been added, and of those that are built in.
    pub fn network_names(&self) -> Vec<String> {
        let in_use = self
            .networks()
            .into_iter()
            .filter(|each| self.networks.contains(each) || !RETIRED_NETWORKS.contains(&each.id.0));
        let name = |each: Network| match self.networks.contains(&each) {
            true => each.hrp.to_string(),
            false => each.name().map_or_else(|| each.hrp.to_string(), String::from),
        };
        in_use.map(name).collect()
    }

    /// The network that is called `name`. A number is no name.
    pub(crate) fn network_called(&self, name: &str) -> Option<Network> {
        let networks = self.networks();
        let has_prefix = |each: &&Network| each.hrp.to_string().eq_ignore_ascii_case(name);
        let id = self.network_id(name).ok().filter(|id| !name.ends_with(&id.to_string()));
        let by_id = || networks.iter().find(|each| Some(each.id) == id);
        // Songbird's name gives no ID, and its prefix is its name.
        let is_named =
            |each: &&Network| has_prefix(each) && (id.is_some() || each.name() != each.id.name());
        networks.iter().find(is_named).or_else(by_id).cloned()
    }

    /// Every network that has a name, the likeliest first.
    pub(crate) fn networks(&self) -> Vec<Network> {
        let retired = RETIRED_NETWORKS.map(|id| Network::new(NetworkId(id)));
        let built_in = Network::BUILT_IN.iter().chain(&retired);
        let kept = built_in.filter(|each| self.networks.iter().all(|added| added.id != each.id));
        self.networks.iter().chain(kept).cloned().collect()
    }
}

impl<E> fmt::Debug for Chains<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<_> = self.kinds.iter().map(|kind| (kind.home, kind.name)).collect();
        f.debug_struct("Chains").field("kinds", &kinds).field("networks", &self.networks).finish()
    }
}
