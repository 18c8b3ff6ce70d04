//! What a caller can ask.

use avax_types::secp256k1::Signature;
use avax_types::signing::{PrivateKey, PublicKey};
use avax_types::{Avax, ChainAddress, ChainLetters, ParseError};

use super::summary::Summary;
use crate::input::Attachment;
use crate::input::notation::{self, Measured, Unit};
use crate::subject::{Drafting, Payment};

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
    /// The other forms of an ID, a node ID, an address or a public key.
    Convert,
    /// What `Convert` gives for each of these keys. The input must be empty.
    Addresses(Vec<PublicKey>),
    /// The bundle of a new draft, for `Fund`. The input must be empty.
    Draft(Drafting),
}

/// How to fund. Start from `Funding::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Funding {
    /// The draft is a transfer that makes these payments, and the input must have none.
    pub payments: Vec<Payment>,
    /// The transfer also pays this address the rest of the balance, less the fee.
    pub rest_to: Option<ChainAddress>,
    /// The most that a transaction may burn. By default, ten times the network's fee ceiling.
    pub max_fee: Option<Avax>,
}

impl Funding {
    /// Adds a payment as people type it, `ADDRESS=1.5` or `ADDRESS=all`, on a network whose chains have
    /// these `letters`. It gives the unit that was typed after the amount.
    pub fn add_payment(
        &mut self,
        text: &str,
        letters: ChainLetters,
    ) -> Result<Option<Unit>, ParseError> {
        let (to, amount) =
            text.split_once('=').ok_or(ParseError::Invalid("a payment is ADDRESS=AMOUNT"))?;
        let to = letters.read(to.trim())?;
        if amount.trim().eq_ignore_ascii_case("all") {
            return match self.rest_to.replace(to) {
                Some(_) => Err(ParseError::Invalid("only one payment can be all")),
                None => Ok(None),
            };
        }
        let Measured { value: amount, unit } = notation::amount(amount)?;
        self.payments.push(Payment { to, amount });
        Ok(unit)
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
    /// The same in any form that a service or a device returns, or in a signed copy of the transaction.
    pub signature_files: Vec<Attachment>,
    /// Writes the bytes in the place of the bundle, and refuses a transaction that is not complete.
    pub form: Option<Form>,
    /// The most that a transaction may burn and be signed. By default, ten times the network's fee
    /// ceiling.
    pub max_fee: Option<Avax>,
    /// Is shown the summary of each transaction just before it is signed, and decides whether it is.
    pub confirm: Option<fn(&Summary) -> Decision>,
}

/// A signer's answer to a summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Sign it.
    Sign,
    /// Sign nothing. The input's answer is then an error.
    Decline,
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
