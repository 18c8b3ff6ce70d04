//! The subcommands.

mod check;
mod decode;
mod encode;
mod explain;
mod spec;
mod summary;

use std::io::Write;

use avax_types::{Chain, ChainTypes, Network, NetworkId, Tx, TxType};
use clap::CommandFactory;
use codec_core::Codec;
use codec_inspect::Inspector;

use crate::args::{Args, Command, Data, NetworkArgs};
use crate::detect::{Candidates, Typed};
use crate::failure::{Stop, Verdict};
use crate::input::Item;
use crate::kinds::{self, Kind};
use crate::run::{self, Answer};

pub(crate) fn run(command: Command, writer: &mut dyn Write) -> Answer {
    match command {
        Command::Decode(data) => run::run(&data, decode::Decode(Reader::new(&data)?), writer),
        Command::Encode { data, to } => run::run(&data, encode::Encode::new(&data, to)?, writer),
        Command::Explain { data, json } => {
            run::run(&data, explain::Explain::new(Reader::new(&data)?, json), writer)
        }
        Command::Check { data, strict, json } => {
            run::run(&data, check::Check { reader: Reader::of_txs(&data)?, strict, json }, writer)
        }
        Command::Summary { data, gas_price, json } => {
            let gas_price = gas_price.map(avax_types::GasPrice);
            run::run(
                &data,
                summary::Summary { reader: Reader::of_txs(&data)?, gas_price, json },
                writer,
            )
        }
        Command::Spec { name, chain, all } => spec::run(name.as_deref(), chain, all, writer),
        Command::Completions { shell } => {
            // The library panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "avax-codec", &mut script);
            writer.write_all(&script)?;
            Ok(Verdict::Fine)
        }
    }
}

/// What the flags say about the bytes.
struct Reader {
    candidates: Candidates,
    network: NetworkArgs,
}

/// A transaction of any chain.
enum AnyTx<T: ChainTypes> {
    Signed(Tx<T>),
    Unsigned(T::UnsignedTx),
}

/// Work on a transaction, whichever chain's it turns out to be.
trait TxWork {
    type Output;

    fn on<T: ChainTypes>(self, tx: AnyTx<T>, network: Network) -> Self::Output;
}

impl<T: ChainTypes> AnyTx<T> {
    fn unsigned(&self) -> &T::UnsignedTx {
        match self {
            AnyTx::Signed(tx) => &tx.unsigned_tx,
            AnyTx::Unsigned(unsigned) => unsigned,
        }
    }
}

impl Reader {
    fn new(data: &Data) -> Result<Self, Stop> {
        let kinds = kinds::select(data.chain, data.kind.as_deref()).map_err(Stop::Usage)?;
        Ok(Reader {
            candidates: Candidates { kinds, chain: data.chain },
            network: data.network.clone(),
        })
    }

    fn of_txs(data: &Data) -> Result<Self, Stop> {
        let mut reader = Self::new(data)?;
        reader.candidates.kinds.retain(Kind::is_tx);
        match reader.candidates.kinds.is_empty() {
            true => {
                Err(Stop::Usage("this takes a transaction: use --as tx or --as unsigned-tx".into()))
            }
            false => Ok(reader),
        }
    }

    /// The inspector for `typed`, and the network to state: its own, or else the one assumed.
    fn inspector(&self, typed: Typed<'_>, item: &Item) -> (Inspector, NetworkId) {
        let inspector = Inspector::new(typed.kind.schema).with_chain(typed.kind.chain);
        let named = inspector.network_id(typed.bytes);
        let network = self.network.describe(self.network.id.or(named).or(item.context.network));
        let stated = named.unwrap_or(network.id);
        let inspector = inspector.with_network(network);
        (self.network.hrp.into_iter().fold(inspector, Inspector::with_hrp), stated)
    }
}

/// Decodes `typed`, which is a transaction, and hands it to `work` with the network that
/// `network` chooses from the one that it names.
fn with_tx<W: TxWork>(
    typed: Typed<'_>,
    network: impl FnOnce(Option<NetworkId>) -> Network,
    work: W,
) -> Result<W::Output, codec_core::Error> {
    fn on<T: ChainTypes, W: TxWork>(
        typed: Typed<'_>,
        network: impl FnOnce(Option<NetworkId>) -> Network,
        work: W,
    ) -> Result<W::Output, codec_core::Error> {
        let tx = match typed.kind.name {
            kinds::TX => AnyTx::<T>::Signed(Tx::from_bytes(typed.bytes)?),
            _ => AnyTx::Unsigned(T::UnsignedTx::from_bytes(typed.bytes)?),
        };
        let network = network(tx.unsigned().network_id());
        Ok(work.on(tx, network))
    }
    match typed.kind.chain {
        Chain::X => on::<avm_types::XChain, W>(typed, network, work),
        Chain::P => on::<pvm_types::PChain, W>(typed, network, work),
        Chain::C => on::<evm_types::CChain, W>(typed, network, work),
    }
}

/// A line that says what the bytes are, such as `X-Chain tx 2Qm… on mainnet`.
fn title(kind: Kind, id: Option<avax_types::Id>, network: NetworkId) -> String {
    let id = id.map(|id| format!(" {id}")).unwrap_or_default();
    let network = network.name().map_or_else(|| format!("network {network}"), str::to_owned);
    format!("{}-Chain {}{id} on {network}", kind.chain, kind.name)
}

/// The keys that every JSON answer starts with.
fn header(kind: Kind, id: Option<avax_types::Id>, network: NetworkId) -> serde_json::Value {
    serde_json::json!({"chain": kinds::letter(kind.chain), "kind": kind.name, "network": network.0, "id": id.map(|id| id.to_string())})
}
