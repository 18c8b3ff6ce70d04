//! The JavaScript package and the page, over Camino's types and networks.

use camino_codec::{UtxoWithAliases, camino, networks};
use codec_web::{Chain, Chains};

codec_web::export!(|chains| {
    let chains = chains
        .with_chain::<camino::Types>()
        .with_message::<UtxoWithAliases>(Chain::P, "alias-utxo");
    networks().into_iter().fold(chains, Chains::with_network)
});
