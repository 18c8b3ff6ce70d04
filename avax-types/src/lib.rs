//! What Avalanche's chains share: IDs and addresses with their text forms, the secp256k1 types, the
//! containers [`Tx`], [`Utxo`] and [`Base`], and the code that checks, sorts, signs and summarizes.
//!
//! To read and build transactions, start from `avm-types`, `pvm-types` or `evm-types`, which name
//! these containers for their chain. To add types of your own, start from [`ChainTypes`].
//!
//! ```
//! use avax_types::{Address, Chain, Id, NetworkId};
//!
//! let avax: Id = "FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z".parse()?;
//! assert_eq!(avax.as_bytes()[..2], [0x21, 0xe6]);
//!
//! let address: Address = "X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze".parse()?;
//! let on_fuji = address.on(Chain::P, NetworkId::FUJI.hrp());
//! assert!(on_fuji.to_string().starts_with("P-fuji12yp9cc0"));
//! # Ok::<(), avax_types::ParseError>(())
//! ```
//!
//! The crate is `no_std` with `alloc`. The `secp256k1` feature adds private keys, recovery of
//! signers and the check of credentials against UTXOs.

#![no_std]

extern crate alloc;

mod address;
mod amount;
mod bls;
mod byte_array;
mod chain_types;
mod fee;
pub mod hint;
mod id;
mod network;
mod packed;
mod parts;
pub mod proposer;
pub mod rules;
pub mod secp256k1;
pub mod signing;
mod spend;
mod summary;
pub mod text;
mod transferable;
mod tx;
mod tx_type;

pub use address::{Address, ChainAddress, EthAddress, Hrp};
pub use amount::Avax;
pub use bls::{BlsPublicKey, BlsSignature};
pub use chain_types::{
    ChainTypes, CredentialType, InputType, NoOperation, OperationType, OutputType,
};
pub use codec_core::{Codec, Encoded, Error, List};
pub use fee::{Complexity, FeeError, Gas, GasPrice, GasWeights};
pub use id::{Id, NodeId};
pub use network::{Chain, Network, NetworkId};
pub use packed::Packed;
pub use parts::{AccountEntry, Parts};
pub use spend::SpendError;
pub use summary::{BalanceError, Consumed, Created};
pub use text::ParseError;
pub use transferable::{
    Base, InitialState, TransferableInput, TransferableOp, TransferableOutput, Utxo, UtxoId,
};
pub use tx::{RawTx, Transactions, Tx};
pub use tx_type::TxType;

/// The traits whose methods a program calls: `use avax_types::prelude::*`.
pub mod prelude {
    pub use crate::{
        Codec, CredentialType, InputType, OperationType, OutputType, Transactions, TxType,
    };
}

/// The codec version of every transaction and block.
pub const CODEC_VERSION: u16 = 0;

/// The size limit of the messages that have none in AvalancheGo's codec: 2 MiB, the most that its
/// nodes send each other at once.
pub const MAX_NETWORK_MESSAGE_SIZE: usize = 2 << 20;

/// The size limit of a genesis.
pub const MAX_GENESIS_SIZE: usize = i32::MAX as usize;
