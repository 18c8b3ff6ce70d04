//! What a caller asks, and what it says about the input.

use std::str::FromStr;

use avax_types::secp256k1::Signature;
use avax_types::signing::PrivateKey;
use avax_types::{Avax, Chain, ChainAddress, ChainLetters, ParseError};

use crate::{Attachment, BundleOptions, NetworkOptions};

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
    /// Whether a node will take each transaction in it, given the rest of its bundle.
    Preflight(Strictness),
    /// The bundle in which its draft is paid for.
    Fund(Funding),
    /// Its bundle with more signatures.
    Sign(Signing),
    /// The other forms of an ID, a node ID or an address.
    Convert,
}

/// How to fund. Start from `Funding::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Funding {
    /// The draft is a transfer that makes these payments, and the input must have none.
    pub payments: Vec<Payment>,
    /// The most that a transaction may burn.
    pub max_fee: Option<Avax>,
}

/// AVAX for an address. Its text form is `X-avax1…=1.5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Payment {
    /// Who is paid, on which chain and network.
    pub to: ChainAddress,
    /// How much.
    pub amount: Avax,
}

impl FromStr for Payment {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(text, ChainLetters::AVALANCHE)
    }
}

impl Payment {
    /// Reads the text form, on a network whose chains have these `letters`.
    pub fn read(text: &str, letters: ChainLetters) -> Result<Self, ParseError> {
        let (to, amount) =
            text.split_once('=').ok_or(ParseError::Invalid("a payment is ADDRESS=AMOUNT"))?;
        Ok(Payment { to: letters.read(to)?, amount: amount.parse()? })
    }
}

/// How to sign. Start from `Signing::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Signing {
    /// Each signs wherever it is named. One must be.
    pub keys: Vec<PrivateKey>,
    /// Signatures that were made elsewhere. Each finds its own places, and must have one.
    pub signatures: Vec<Signature>,
    /// Writes the bytes in the place of the bundle, and refuses a transaction that is not complete.
    pub form: Option<Form>,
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
    /// JSON. An answer that stands alone is indented.
    Json,
    /// JSON, with each answer on one line.
    JsonLines,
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
    /// What travels with each transaction, beside what its input has.
    pub bundle: BundleOptions,
    /// A reply of `platform.getValidatorsAt`, to which a check holds each warp message.
    pub validators: Option<Attachment>,
    /// Gives the Unix time, for a bundle that has none.
    pub clock: Option<fn() -> u64>,
    /// How answers are written.
    pub style: Style,
}
