//! The chains and networks that a tool knows, and the kinds that each chain has.

use std::fmt;

use avax_types::proposer::ProposerBlock;
use avax_types::{
    CODEC_VERSION, Chain, ChainTypes, Network, NetworkId, ParseError, Transactions,
    TransferableOutput, Tx, Utxo,
};
use codec_core::{Codec, CodecOwned, Limits};
use pvm_types::warp;

use crate::answer;
use crate::error::{Failure, Result};
use crate::kind::{self, Kind, Role};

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
        self.kinds.retain(|kind| kind.chain != T::CHAIN);
        // Decided at compile time, so that no other chain's containers are built over `T`.
        self.kinds.extend(if const { matches!(T::CHAIN, Chain::X) } {
            x_kinds::<T>()
        } else if const { matches!(T::CHAIN, Chain::P) } {
            p_kinds::<T>()
        } else {
            c_kinds::<T>()
        });
        self.kinds.extend(warp_kinds(T::CHAIN));
        self.kinds.sort_by_key(|kind| Chain::ALL.iter().position(|chain| *chain == kind.chain));
        self
    }

    /// Adds a message of your own to `chain`, which is read when it is asked for as `name`.
    pub fn with_message<M: CodecOwned>(mut self, chain: Chain, name: &'static str) -> Self {
        self.kinds.push(Kind::new::<M>(chain, name));
        self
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
        let id = self.network_id(name).ok().filter(|id| !name.ends_with(&id.to_string()))?;
        let namesakes: Vec<_> = self.networks().into_iter().filter(|each| each.id == id).collect();
        let has_prefix = |each: &&Network| each.hrp.to_string().eq_ignore_ascii_case(name);
        namesakes.iter().find(has_prefix).or(namesakes.first()).cloned()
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
        let kinds: Vec<_> = self.kinds.iter().map(|kind| (kind.chain, kind.name)).collect();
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
    let own =
        [holder::<T, Block<T>>(kind::BLOCK).hashed(), Kind::new::<Genesis<T>>(Chain::X, "genesis")];
    [&common::<T, Block<T>>()[..], &own].concat()
}

fn p_kinds<T: ChainTypes>() -> Vec<Kind> {
    use pvm_types::generic::{Block, Genesis};
    let own = [
        holder::<T, Block<T>>(kind::BLOCK).hashed(),
        holder::<T, Genesis<T>>("genesis"),
        Kind::new::<StakedOutput<T>>(Chain::P, kind::STAKED_OUTPUT),
        // An alias has no name in the schema.
        Kind::new::<pvm_types::generic::Stake<T>>(Chain::P, "Stake"),
    ];
    [&common::<T, Block<T>>()[..], &own].concat()
}

fn c_kinds<T: ChainTypes>() -> Vec<Kind> {
    let batch = holder::<T, evm_types::generic::TxBatch<T>>(kind::TX_BATCH);
    [&common::<T, evm_types::RlpBlock>()[..], &[batch]].concat()
}

fn common<T: ChainTypes, Block: CodecOwned>() -> [Kind; 4] {
    let (chain, tx) = (T::CHAIN, Role::Tx(answer::for_chain::<T>()));
    let mut utxo = Kind::new::<Utxo<T>>(chain, kind::UTXO)
        .with_id(|bytes| Ok(Utxo::<T>::from_bytes(bytes)?.id()));
    let mut wrapper = Kind::new::<ProposerBlock<Block>>(chain, kind::PROPOSER_BLOCK)
        .with_id(|bytes| ProposerBlock::<Block>::from_bytes(bytes)?.outer_id())
        .with_role(Role::Wrapper(|bytes| {
            Ok(ProposerBlock::<Block>::from_bytes(bytes)?.inner().as_bytes().to_vec())
        }));
    (utxo.is_shared, wrapper.is_shared) = (chain == Chain::C, chain != Chain::P);
    [
        Kind::new::<Tx<T>>(chain, kind::TX).hashed().with_role(tx),
        Kind::new::<T::UnsignedTx>(chain, kind::UNSIGNED_TX).with_role(tx),
        utxo,
        wrapper,
    ]
}

fn holder<T: ChainTypes, H: CodecOwned + Transactions<T>>(name: &'static str) -> Kind {
    Kind::new::<H>(T::CHAIN, name).with_role(Role::Holder(|bytes| {
        let (holder, unlimited) = (H::from_bytes(bytes)?, Limits::new().with_max_size(usize::MAX));
        holder.txs().map(|tx| tx.to_bytes_with(unlimited).map_err(Failure::from)).collect()
    }))
}

fn warp_kinds(chain: Chain) -> [Kind; 6] {
    let kinds = [
        Kind::new::<warp::Message>(chain, kind::WARP_MESSAGE)
            .with_id(|bytes| warp::Message::from_bytes(bytes)?.id()),
        Kind::new::<warp::UnsignedMessage>(chain, kind::WARP_UNSIGNED).hashed(),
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
