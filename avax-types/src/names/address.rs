use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use bech32::Bech32;
use bech32::primitives::decode::UncheckedHrpstring;

use crate::names::byte_array::byte_array;
use crate::text::{self, SHORT_BUFFER, short_from_cb58, short_to_cb58, to_array};
use crate::{Chain, ChainLetters, ParseError, hint};

byte_array! {
    /// The RIPEMD-160 of the SHA-256 of a compressed public key.
    ///
    /// The bytes name no chain or network, so [`on`](Self::on) gives the form `X-avax1…`, and
    /// `Display` alone is CB58. `FromStr` reads both, and passes over the chain and network: parse
    /// a [`ChainAddress`] to see them.
    #[codec(hint = hint::ADDRESS)]
    Address, 20
}

impl Address {
    /// The address as people write it for a chain and a network.
    pub const fn on(self, chain: Chain, hrp: Hrp) -> ChainAddress {
        ChainAddress { chain: Some(chain), hrp, address: self }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(short_to_cb58(&self.0, &mut { SHORT_BUFFER }))
    }
}

impl FromStr for Address {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // CB58 of 20 bytes has at most 33 characters, and bech32 at least 40.
        if text.len() < 40 && !text.contains('-') {
            return short_from_cb58(text).map(Address);
        }
        text.parse().map(|full: ChainAddress| full.address)
    }
}

/// An address with its prefixes, such as `X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChainAddress {
    /// The letter before the dash, which is sometimes left off.
    pub chain: Option<Chain>,
    /// The network's prefix.
    pub hrp: Hrp,
    /// The bytes.
    pub address: Address,
}

impl fmt::Display for ChainAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ChainLetters::AVALANCHE.write(*self).fmt(f)
    }
}

impl FromStr for ChainAddress {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (chain, rest) = match text.split_once('-') {
            Some((letter, rest)) if letter.len() == 1 => (Some(letter.parse()?), rest),
            _ => (None, text),
        };
        Self::from_bech32(chain, rest)
    }
}

impl ChainAddress {
    /// Writes the prefix and the address in bech32, without the chain's letter and its dash.
    pub(super) fn write_bech32(&self, text: &mut String) -> fmt::Result {
        bech32::encode_lower_to_fmt::<Bech32, _>(text, self.hrp.0, &self.address.0)
            .map_err(|_| fmt::Error)
    }

    /// Reads `rest`, the bech32 text that follows the letter of `chain` and its dash.
    pub(super) fn from_bech32(chain: Option<Chain>, rest: &str) -> Result<Self, ParseError> {
        let not_bech32 = ParseError::Invalid("it is not bech32, such as X-avax1…");
        let checked = UncheckedHrpstring::new(rest).map_err(|_| not_bech32).and_then(|unchecked| {
            unchecked
                .validate_and_remove_checksum::<Bech32>()
                .map_err(|_| ParseError::WrongChecksum)
        });
        // Hex can pass for bech32 as far as the checksum, which is then not what is wrong.
        let checked = checked.map_err(|error| match text::from_hex(rest).map(|bytes| bytes.len()) {
            Ok(20) => ParseError::Invalid(
                "it is a C-Chain account, which is another hash of its key than an address such as \
                 X-avax1… is",
            ),
            Ok(1..) => ParseError::Invalid("it is hex, not bech32 such as X-avax1…"),
            _ => error,
        })?;
        let address = Address(to_array(&checked.byte_iter().collect::<Vec<_>>())?);
        // One digit more would still round down to 20 bytes.
        if checked.data_part_ascii_no_checksum().len() != 32 {
            return Err(ParseError::Invalid("it has a digit too many"));
        }
        Ok(ChainAddress { chain, hrp: Hrp::lower_case(checked.hrp()), address })
    }
}

/// The part of an address that names its network, such as `avax` or `fuji`.
// Always in small letters: the inner type compares without regard to case, but does not hash so.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hrp(bech32::Hrp);

impl Hrp {
    pub(crate) const fn known(text: &str) -> Self {
        Hrp(bech32::Hrp::parse_unchecked(text))
    }

    fn lower_case(hrp: bech32::Hrp) -> Self {
        match hrp.byte_iter().any(|byte| byte.is_ascii_uppercase()) {
            true => Self::known(&hrp.lowercase_char_iter().collect::<String>()),
            false => Hrp(hrp),
        }
    }
}

impl fmt::Display for Hrp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Hrp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Hrp({self})")
    }
}

impl FromStr for Hrp {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let plain = text.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
        // Bech32 allows 90 characters, of which an address takes 39.
        let hrp = bech32::Hrp::parse(text).ok().filter(|_| plain && text.len() <= 51);
        hrp.map(Hrp).ok_or(ParseError::Invalid("a prefix is 1 to 51 small letters and digits"))
    }
}

byte_array! {
    /// An account on the C-Chain. Its text form is `0x` hex.
    ///
    /// Mixed case is an EIP-55 checksum. With the `secp256k1` feature, which brings Keccak, parsing
    /// refuses a wrong one. Without it, case is not looked at.
    #[codec(hint = hint::ETH_ADDRESS)]
    EthAddress, 20
}

impl fmt::Display for EthAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&text::to_hex(&self.0))
    }
}

impl FromStr for EthAddress {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let bytes = to_array(&text::from_hex(text)?)?;
        #[cfg(feature = "secp256k1")]
        check_eip55(&text.as_bytes()[text.len() - 2 * size_of::<Self>()..])?;
        Ok(EthAddress(bytes))
    }
}

/// Among digits of mixed case, a letter is a capital just where its half-byte of the hash of the
/// small digits is 8 or more.
#[cfg(feature = "secp256k1")]
fn check_eip55(digits: &[u8]) -> Result<(), ParseError> {
    use sha3::{Digest, Keccak256};

    if !(digits.iter().any(u8::is_ascii_lowercase) && digits.iter().any(u8::is_ascii_uppercase)) {
        return Ok(());
    }
    let hash = Keccak256::digest(digits.to_ascii_lowercase());
    let capitals = hash.iter().flat_map(|byte| [byte & 0x80 != 0, byte & 0x08 != 0]);
    let fits = |(digit, capital): (&u8, bool)| {
        digit.is_ascii_digit() || digit.is_ascii_uppercase() == capital
    };
    if digits.iter().zip(capitals).all(fits) { Ok(()) } else { Err(ParseError::WrongChecksum) }
}
