//! What Avalanche's chains share: IDs and addresses with their text forms, the secp256k1 types, the
//! containers [`Tx`], [`Utxo`] and [`Base`], and the code that checks, sorts, signs and reviews.
//!
//! To read and build transactions, start from `avm-types`, `pvm-types` or `evm-types`, which name
//! these containers for their chain. To add types of your own, start from [`extending`].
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
//! signers and the check of credentials against UTXOs. `libsecp256k1` is the same with signers
//! recovered in C, which takes half the time.

#![no_std]

extern crate alloc;
// The name by which the derives of roles reach this crate.
extern crate self as avax_types;

mod containers;
#[doc = include_str!("roles/extending.md")]
pub mod extending {}
pub mod funding;
mod names;
mod network;
pub mod review;
mod roles;
pub mod rules;
pub mod signing;
#[doc(hidden)]
pub mod sorting;
mod value;

pub use codec_core::{Codec, Encoded, Error, List};
pub use codec_derive::{CredentialType, InputType, Nested, OperationType, OutputType, TxType};
pub use containers::transferable::{
    Base, InitialState, TransferableInput, TransferableOp, TransferableOutput, Utxo, UtxoId,
};
pub use containers::tx::{RawTx, Transactions, Tx};
pub use containers::{proposer, secp256k1};
pub use names::address::{Address, ChainAddress, EthAddress, Hrp};
pub use names::amount::{Avax, Symbol};
pub use names::bls::{BlsPublicKey, BlsSignature};
pub use names::id::{Id, NodeId};
pub use names::letters::ChainLetters;
pub use names::text::{self, ParseError};
pub use names::{hint, preset};
pub use network::chain::Chain;
pub use network::id::NetworkId;
pub use network::staking::{EarlierStaking, Staking};
pub use network::terms::{EarlierTerms, Pricing, Terms, TooManyTypeFees, TxLimits, TypeFees};
pub use network::{Activation, Network};
pub use roles::chain_types::{
    ChainTypes, CredentialType, InputType, NoOperation, OperationType, OutputType, Signers,
    UtxoRule,
};
pub use roles::consent::{Consent, Consenter, InputCredentials};
pub use roles::packed::Packed;
pub use roles::parts::{AccountEntry, Parts};
pub use roles::parts_mut::PartsMut;
#[doc(hidden)]
pub use roles::private as __private;
pub use roles::tx_type::TxType;
pub use value::fee::{Complexity, Cost, FeeError, Gas, GasPrice, GasWeights};
pub use value::flows::BalanceError;
pub use value::spend::SpendError;
pub use value::summary::{Consumed, Created};

/// The traits whose methods a program calls, and their derives: `use avax_types::prelude::*`.
///
/// It also names the two crates that derived code calls, so that a chain's crate is enough as a
/// dependency.
pub mod prelude {
    #[doc(hidden)]
    pub use {crate as avax_types, codec_core};

    pub use crate::{
        Codec, CredentialType, InputType, Nested, OperationType, OutputType, Transactions, TxType,
    };
}

/// The codec version of every transaction and block.
pub const CODEC_VERSION: u16 = 0;

/// The release of AvalancheGo whose rules and networks are built in.
pub const AVALANCHEGO_RELEASE: &str = "v1.15";

/// The most that nodes send each other at once, 2 MiB. It is the size limit on the P-Chain, and of
/// the messages that have none in AvalancheGo's codec.
pub const MAX_NETWORK_MESSAGE_SIZE: usize = 2 << 20;

/// The size limit of a genesis.
pub const MAX_GENESIS_SIZE: usize = i32::MAX as usize;
