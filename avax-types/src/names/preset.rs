//! What `avax-codec draft` puts in a field that it is given no value for. Put one on a field of your
//! own with `#[codec(draft = …)]`.
//!
//! Without one, a list and bytes are empty, a set of owners has no lock, and any other field must be
//! given.

use codec_core::schema::Hint;

/// On a list or on bytes: it may not be left out. On a flattened `Base`: nor may its outputs.
pub const REQUIRED: Hint = Hint::new("avax.preset.required");
/// On an integer or an ID: zero.
pub const ZERO: Hint = Hint::new("avax.preset.zero");
/// On a time: the present.
pub const NOW: Hint = Hint::new("avax.preset.now");
/// On an address, an account or a set of owners: the first of those who pay.
pub const FROM: Hint = Hint::new("avax.preset.from");
/// On a list of outputs: it may not be left out, and its owner is the first of those who pay.
pub const STAKE: Hint = Hint::new("avax.preset.stake");
/// On an integer: the sum of the [`STAKE`], if the transaction has one.
pub const STAKE_TOTAL: Hint = Hint::new("avax.preset.stake-total");
/// On a `NetworkId`: the network's.
pub const NETWORK: Hint = Hint::new("avax.preset.network");
/// On an ID: that of the transaction's own chain.
pub const CHAIN: Hint = Hint::new("avax.preset.chain");
/// On an ID: that of the network's coin. Amounts beside it are then typed in whole coins.
pub const COIN: Hint = Hint::new("avax.preset.coin");
