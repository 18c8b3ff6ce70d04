use alloc::string::String;
use alloc::vec::Vec;

use avax_types::{CODEC_VERSION, ChainTypes, MAX_GENESIS_SIZE, Transactions, Tx, Utxo, hint};
use codec_core::Codec;

/// The state that the network starts with.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = MAX_GENESIS_SIZE, bound())]
pub struct Genesis<T: ChainTypes> {
    /// The first allocations.
    pub utxos: Vec<GenesisUtxo<T>>,
    /// The transactions that add the first validators.
    pub validators: Vec<Tx<T>>,
    /// The transactions that create the X- and C-Chains.
    pub chains: Vec<Tx<T>>,
    /// The Unix time.
    #[codec(hint = hint::TIME)]
    pub timestamp: u64,
    /// All the AVAX that there is at first.
    #[codec(hint = hint::AVAX_AMOUNT)]
    pub initial_supply: u64,
    /// Any text.
    pub message: String,
}

/// One UTXO of the genesis.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(rename = "GenesisUTXO", bound())]
pub struct GenesisUtxo<T: ChainTypes> {
    /// The UTXO.
    #[codec(flatten)]
    pub utxo: Utxo<T>,
    /// Any bytes.
    pub message: Vec<u8>,
}

impl<T: ChainTypes> Transactions<T> for Genesis<T> {
    fn txs(&self) -> impl Iterator<Item = &Tx<T>> {
        self.validators.iter().chain(&self.chains)
    }
}
