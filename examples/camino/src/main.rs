//! `camino-codec`: the whole command, over Camino's types and networks.

use camino_codec::{UtxoWithAliases, camino, networks};
use codec_cli::Chains;
use pvm_types::Chain;

fn main() -> std::process::ExitCode {
    let chains = Chains::new()
        .with_chain::<camino::Types>()
        .with_message::<UtxoWithAliases>(Chain::P, "alias-utxo");
    codec_cli::run("camino-codec", networks().into_iter().fold(chains, Chains::with_network))
}
