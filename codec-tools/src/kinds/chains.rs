//! The chains and networks that a tool knows, and the kinds that each chain has.

use std::fmt;

use avax_types::proposer::ProposerBlock;
use avax_types::{
    CODEC_VERSION, Chain, ChainTypes, Network, NetworkId, ParseError, Transactions,
    TransferableOutput, Tx, Utxo, hint, sorting,
};
use codec_core::{Codec, CodecOwned};
use pvm_types::warp;

use super::home::Home;
use super::kind::{Kind, Role};
use super::typed::{self, UNLIMITED};
use crate::error::{Failure, Result};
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
#[derive(Clone, Default)]
pub struct Chains {
    /// The whole messages, chain by chain.
    pub(crate) kinds: Vec<Kind>,
    networks: Vec<Network>,
}

/// Avalanche's old test networks, of which only the name and the prefix are known.
const RETIRED_NETWORKS: [u32; 4] = [2, 3, 4, 10];

impl Chains {
    /// No chain yet, and the networks that are built in.
    pub fn new() -> Self {
        Self::default()
    }

    /// The X-, P- and C-Chains as AvalancheGo runs them.
    pub fn avalanche() -> Self {
        let mut chains = Self::new().with_chain::<avm_types::XChain>();
        // Vertices came before any fork could extend them.
        let vertex = Kind::new::<avm_types::Vertex>(Chain::X, "vertex").hashed();
        chains.kinds.push(vertex.with_role(Role::Holder(|bytes| {
            Ok(match avm_types::Vertex::from_bytes(bytes)? {
                avm_types::Vertex::Standard(vertex) => {
                    vertex.txs.into_iter().map(|tx| tx.into_bytes()).collect()
                }
                _ => Vec::new(),
            })
        })));
        chains.with_chain::<pvm_types::PChain>().with_chain::<evm_types::CChain>()
    }

    /// Adds the chain `T`, with its transactions, UTXOs, blocks and warp messages. It takes the
    /// place of any other of the same letter.
    pub fn with_chain<T: ChainTypes>(mut self) -> Self {
        self.kinds.retain(|kind| kind.home != T::CHAIN.into());
        // Decided at compile time, so that no other chain's containers are built over `T`.
        self.kinds.extend(if const { matches!(T::CHAIN, Chain::X) } {
            x_kinds::<T>()
        } else if const { matches!(T::CHAIN, Chain::P) } {
            p_kinds::<T>()
        } else {
            c_kinds::<T>()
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
        for own in [holder::<T, B>(kind_name::BLOCK).hashed(), wrapper::<B>(T::CHAIN)] {
            let is_replaced = |kind: &&mut Kind| (kind.home, kind.name) == (own.home, own.name);
            match self.kinds.iter_mut().find(is_replaced) {
                Some(standard) => *standard = own,
                None => self.kinds.push(own),
            }
        }
        self
    }

    /// Adds a message of your own to `chain`, which is read when it is asked for as `name`. With the
    /// hint [`HASHED`](hint::HASHED), its ID is the hash of its bytes.
    pub fn with_message<M: CodecOwned>(mut self, chain: Chain, name: &'static str) -> Self {
        self.kinds.push(own_message::<M>(chain.into(), name));
        self
    }

    /// Adds a message of the virtual machine `vm`, which is none of the three chains and needs no
    /// UTXOs. Answers and options call it by that name, and its messages are tried by default. With
    /// the hint [`HASHED`](hint::HASHED), a message's ID is the hash of its bytes.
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
    pub fn vms(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.homes().into_iter().filter(|home| home.chain().is_none()).map(Home::key)
    }

    /// Only the virtual machine `vm`, with the same networks, if it has been added.
    pub fn of_vm(&self, vm: &str) -> Option<Self> {
        let home = Home::Vm(self.vms().find(|name| name.eq_ignore_ascii_case(vm))?);
        let kinds = self.kinds.iter().filter(|kind| kind.home == home).copied().collect();
        Some(Chains { kinds, networks: self.networks.clone() })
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

impl fmt::Debug for Chains {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<_> = self.kinds.iter().map(|kind| (kind.home, kind.name)).collect();
        f.debug_struct("Chains").field("kinds", &kinds).field("networks", &self.networks).finish()
    }
}

/// An output as `getStake` returns it.
#[derive(Codec)]
#[codec(version = CODEC_VERSION, bound())]
struct StakedOutput<T: ChainTypes> {
    #[codec(flatten)]
    output: TransferableOutput<T>,
}

fn x_kinds<T: ChainTypes>() -> Vec<Kind> {
    use avm_types::generic::{Block, Genesis};
    let own = [
        holder::<T, Block<T>>(kind_name::BLOCK).hashed(),
        Kind::new::<Genesis<T>>(Chain::X, "genesis"),
    ];
    [&common::<T, Block<T>>()[..], &own].concat()
}

fn p_kinds<T: ChainTypes>() -> Vec<Kind> {
    use pvm_types::generic::{Block, Genesis};
    let own = [
        holder::<T, Block<T>>(kind_name::BLOCK).hashed(),
        holder::<T, Genesis<T>>("genesis"),
        Kind::new::<StakedOutput<T>>(Chain::P, kind_name::STAKED_OUTPUT),
        // An alias has no name in the schema.
        Kind::new::<pvm_types::generic::Stake<T>>(Chain::P, "Stake"),
    ];
    [&common::<T, Block<T>>()[..], &own].concat()
}

fn c_kinds<T: ChainTypes>() -> Vec<Kind> {
    let batch = holder::<T, evm_types::generic::TxBatch<T>>(kind_name::TX_BATCH);
    [&common::<T, evm_types::RlpBlock>()[..], &[batch]].concat()
}

fn common<T: ChainTypes, Block: CodecOwned>() -> [Kind; 4] {
    let chain = T::CHAIN;
    let mut utxo = Kind::new::<Utxo<T>>(chain, kind_name::UTXO)
        .with_id(|bytes| Ok(Utxo::<T>::from_bytes(bytes)?.id()));
    utxo.is_shared = chain == Chain::C;
    [
        Kind::new::<Tx<T>>(chain, kind_name::TX)
            .hashed()
            .with_role(Role::Tx(typed::open_signed::<T>)),
        Kind::new::<T::UnsignedTx>(chain, kind_name::UNSIGNED_TX)
            .with_role(Role::Tx(typed::open_unsigned::<T>)),
        utxo,
        wrapper::<Block>(chain),
    ]
}

fn wrapper<Block: CodecOwned>(chain: Chain) -> Kind {
    let mut wrapper = Kind::new::<ProposerBlock<Block>>(chain, kind_name::PROPOSER_BLOCK)
        .with_id(|bytes| ProposerBlock::<Block>::from_bytes(bytes)?.outer_id())
        .with_role(Role::Wrapper(|bytes| {
            Ok(ProposerBlock::<Block>::from_bytes(bytes)?.inner().as_bytes().to_vec())
        }));
    wrapper.is_shared = chain != Chain::P;
    wrapper
}

fn own_message<M: CodecOwned>(home: Home, name: &'static str) -> Kind {
    let kind = Kind::new::<M>(home, name);
    if M::HINT == Some(hint::HASHED) { kind.hashed() } else { kind }
}

fn holder<T: ChainTypes, H: CodecOwned + Transactions<T>>(name: &'static str) -> Kind {
    Kind::new::<H>(T::CHAIN, name).with_role(Role::Holder(|bytes| {
        let holder = H::from_bytes(bytes)?;
        holder.txs().map(|tx| tx.to_bytes_with(UNLIMITED).map_err(Failure::from)).collect()
    }))
}

fn warp_kinds(chain: Chain) -> [Kind; 6] {
    let kinds = [
        Kind::new::<warp::Message>(chain, kind_name::WARP_MESSAGE)
            .with_id(|bytes| warp::Message::from_bytes(bytes)?.id()),
        Kind::new::<warp::UnsignedMessage>(chain, kind_name::WARP_UNSIGNED).hashed(),
        Kind::new::<warp::Payload>(chain, "warp-payload"),
        Kind::new::<warp::L1Message>(chain, "l1-message"),
        Kind::new::<warp::ValidatorUptime>(chain, "validator-uptime"),
        Kind::new::<warp::ConversionData>(chain, "conversion-data").hashed(),
    ];
    kinds.map(|mut kind| {
        kind.is_shared = chain != Chain::P;
        kind
    })
}
