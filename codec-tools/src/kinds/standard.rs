//! The kinds that the X-, P- and C-Chain have, over any chain's types.

use avax_types::proposer::ProposerBlock;
use avax_types::{
    CODEC_VERSION, Chain, ChainTypes, Id, Transactions, TransferableOutput, Tx, Utxo, UtxoId, hint,
};
use codec_core::{Codec, CodecOwned, Error, Unpacker};
use pvm_types::warp;

use super::edition::Edition;
use super::home::Home;
use super::kind::{Kind, Role};
use super::typed::{self, UNLIMITED};
use crate::error::Failure;
use crate::input::kind_name;

/// An output as `getStake` returns it.
#[derive(Codec)]
#[codec(version = CODEC_VERSION, bound())]
struct StakedOutput<T: ChainTypes> {
    #[codec(flatten)]
    output: TransferableOutput<T>,
}

pub(super) fn x_kinds<E: Edition, T: ChainTypes>() -> Vec<Kind> {
    use avm_types::generic::{Block, Genesis};
    let own = [
        holder::<E, T, Block<T>>(kind_name::BLOCK).hashed(),
        Kind::new::<Genesis<T>>(Chain::X, "genesis"),
    ];
    [&common::<E, T, Block<T>>()[..], &own].concat()
}

pub(super) fn p_kinds<E: Edition, T: ChainTypes>() -> Vec<Kind> {
    use pvm_types::generic::{Block, Genesis};
    let own = [
        holder::<E, T, Block<T>>(kind_name::BLOCK).hashed(),
        holder::<E, T, Genesis<T>>("genesis"),
        Kind::new::<StakedOutput<T>>(Chain::P, kind_name::STAKED_OUTPUT),
        // An alias has no name in the schema.
        Kind::new::<pvm_types::generic::Stake<T>>(Chain::P, "Stake"),
    ];
    [&common::<E, T, Block<T>>()[..], &own].concat()
}

pub(super) fn c_kinds<E: Edition, T: ChainTypes>() -> Vec<Kind> {
    let batch = holder::<E, T, evm_types::generic::TxBatch<T>>(kind_name::TX_BATCH);
    [&common::<E, T, evm_types::RlpBlock>()[..], &[batch]].concat()
}

fn common<E: Edition, T: ChainTypes, Block: CodecOwned>() -> [Kind; 4] {
    let chain = T::CHAIN;
    let mut utxo = Kind::new::<Utxo<T>>(chain, kind_name::UTXO).with_id(utxo_id);
    utxo.is_shared = chain == Chain::C;
    let signed = Kind::new::<Tx<T>>(chain, kind_name::TX).hashed();
    let unsigned = Kind::new::<T::UnsignedTx>(chain, kind_name::UNSIGNED_TX);
    [
        with_transactions::<E>(signed, || Role::Tx(typed::open_signed::<T>)),
        with_transactions::<E>(unsigned, || Role::Tx(typed::open_unsigned::<T>)),
        utxo,
        wrapper::<Block>(chain),
    ]
}

/// Reads only what a UTXO starts with, so that no chain's outputs need a decoder here.
fn utxo_id(bytes: &[u8]) -> Result<Id, Error> {
    let (_version, utxo_id): (u16, UtxoId) = Unpacker::new(bytes, UNLIMITED).unpack()?;
    Ok(utxo_id.id())
}

pub(super) fn wrapper<Block: CodecOwned>(chain: Chain) -> Kind {
    /// A wrapper holds its block as bytes, so one decoder serves for every chain.
    type AnyWrapper = ProposerBlock<evm_types::RlpBlock>;
    let mut wrapper = Kind::new::<ProposerBlock<Block>>(chain, kind_name::PROPOSER_BLOCK)
        .with_id(|bytes| AnyWrapper::from_bytes(bytes)?.outer_id())
        .with_role(Role::Wrapper(|bytes| {
            Ok(AnyWrapper::from_bytes(bytes)?.inner().as_bytes().to_vec())
        }));
    wrapper.is_shared = chain != Chain::P;
    wrapper
}

pub(super) fn own_message<M: CodecOwned>(home: Home, name: &'static str) -> Kind {
    let kind = Kind::new::<M>(home, name);
    if M::HINT == Some(hint::HASHED) { kind.hashed() } else { kind }
}

pub(super) fn holder<E: Edition, T: ChainTypes, H: CodecOwned + Transactions<T>>(
    name: &'static str,
) -> Kind {
    with_transactions::<E>(Kind::new::<H>(T::CHAIN, name), || {
        Role::Holder(|bytes| {
            let holder = H::from_bytes(bytes)?;
            holder.txs().map(|tx| tx.to_bytes_with(UNLIMITED).map_err(Failure::from)).collect()
        })
    })
}

pub(super) fn warp_kinds(chain: Chain) -> [Kind; 6] {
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

pub(super) fn vertex<E: Edition>() -> Kind {
    let kind = Kind::new::<avm_types::Vertex>(Chain::X, "vertex").hashed();
    with_transactions::<E>(kind, || {
        Role::Holder(|bytes| {
            Ok(match avm_types::Vertex::from_bytes(bytes)? {
                avm_types::Vertex::Standard(vertex) => {
                    vertex.txs.into_iter().map(|tx| tx.into_bytes()).collect()
                }
                _ => Vec::new(),
            })
        })
    })
}

/// Gives `kind` the role that opens its transactions, in an edition that has them.
fn with_transactions<E: Edition>(kind: Kind, role: impl FnOnce() -> Role) -> Kind {
    kind.with_role(if const { E::IS_FULL } { role() } else { Role::Unlinked })
}
