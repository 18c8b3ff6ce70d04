//! What a caller asks, and what it says about the input.

use avax_types::{Chain, GasPrice};

use crate::NetworkOptions;

/// What to find out about each input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Question {
    /// Its JSON.
    Decode,
    /// The bytes of that JSON.
    Encode(Form),
    /// Every byte, with its offset, field and meaning.
    Explain,
    /// The rules that each transaction in it breaks.
    Check(Strictness),
    /// What each transaction in it does, and who signed.
    Summary,
    /// The other forms of an ID, a node ID or an address.
    Convert,
}

/// How bytes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// `0x` hex with the checksum, as `issueTx` takes it.
    Hex,
    /// `0x` hex with no checksum.
    HexNoChecksum,
    /// Base58 with the checksum.
    Cb58,
    /// Base64 with no checksum.
    Base64,
    /// The bytes themselves.
    Raw,
}

/// Which findings make the verdict bad.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// Only violations.
    Violations,
    /// Warnings too.
    Warnings,
}

/// How an answer is written, where there is a choice. The answers to lines are always JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Text for people.
    #[default]
    Text,
    /// The same, in a terminal's colours.
    Color,
    /// JSON.
    Json,
}

/// What the caller knows and wants. Start from `Options::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The chain, if it is not to be told from the input.
    pub chain: Option<Chain>,
    /// The name of a kind, such as `utxo`, or of any type, if it is not to be told from the input.
    pub kind: Option<String>,
    /// The network.
    pub network: NetworkOptions,
    /// The price of one gas, to work out a fee.
    pub gas_price: Option<GasPrice>,
    /// How answers are written.
    pub style: Style,
}
