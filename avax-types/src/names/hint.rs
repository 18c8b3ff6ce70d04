//! The hints that `codec-inspect` acts on. Put them on your own types and fields with
//! `#[codec(hint = …)]`.

use codec_core::schema::Hint;

/// On a type of 32 bytes: an ID, shown in CB58.
pub const ID: Hint = Hint::new("avax.id");
/// On a type of 20 bytes: a node's ID, shown as `NodeID-…`. On a field of bytes: explained as one.
pub const NODE_ID: Hint = Hint::new("avax.node-id");
/// On a type of 20 bytes: an address, shown in bech32.
pub const ADDRESS: Hint = Hint::new("avax.address");
/// On a type of 20 bytes: an Ethereum address, whose EIP-55 checksum is checked when JSON has one.
pub const ETH_ADDRESS: Hint = Hint::new("avax.eth-address");
/// On a message whose ID is the hash of its bytes: inside another value, its JSON shows `"id"`.
pub const HASHED: Hint = Hint::new("avax.hashed");

/// On a type: the addresses in it start with `X-`.
pub const X_CHAIN: Hint = Hint::new("avax.x-chain");
/// On a type: the addresses in it start with `P-`.
pub const P_CHAIN: Hint = Hint::new("avax.p-chain");
/// On a type: the addresses in it start with `C-`.
pub const C_CHAIN: Hint = Hint::new("avax.c-chain");

/// On an integer field: units of the asset that the nearest `assetID` names.
pub const AMOUNT: Hint = Hint::new("avax.amount");
/// On an integer field: units of AVAX.
pub const AVAX_AMOUNT: Hint = Hint::new("avax.avax-amount");
/// On an integer field: seconds since 1970 began, in UTC.
pub const TIME: Hint = Hint::new("avax.time");
/// On an integer field: a number of seconds.
pub const DURATION: Hint = Hint::new("avax.duration");
/// On an integer field: parts in a million.
pub const MILLIONTHS: Hint = Hint::new("avax.millionths");
/// On a field of bytes: often text.
pub const TEXT: Hint = Hint::new("avax.text");

/// On the threshold of a set of owners, which their addresses follow. The rules then check them,
/// wherever a transaction holds them.
#[doc(hidden)]
pub const OF_OWNERS: Hint = Hint::new("avax.of-owners");

/// On a type that is a C-Chain account with an amount that leaves or enters it.
#[doc(hidden)]
pub const OF_ACCOUNT: Hint = Hint::new("avax.of-account");

/// On a field of a standard output whose only conditions are its owners and any stakeable lock. A
/// review takes no other output for change.
#[doc(hidden)]
pub const OF_PLAIN_OUTPUT: Hint = Hint::new("avax.of-plain-output");

// Each marks a field of one type, by which a survey or a draft knows that type in a schema.
#[doc(hidden)]
pub const OF_BASE: Hint = Hint::new("avax.of-base");
#[doc(hidden)]
pub const OF_INPUT: Hint = Hint::new("avax.of-input");
#[doc(hidden)]
pub const OF_OUTPUT: Hint = Hint::new("avax.of-output");
#[doc(hidden)]
pub const OF_OPERATION: Hint = Hint::new("avax.of-operation");
pub(crate) const OF_INITIAL_STATE: Hint = Hint::new("avax.of-initial-state");
#[doc(hidden)]
pub const OF_AUTHORIZATION: Hint = Hint::new("avax.of-authorization");
