//! The letters that name the three chains in addresses.

use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use crate::{Chain, ChainAddress, ParseError};

/// What a network calls its X-, P- and C-Chain before the dash of an address. Its text form is the
/// three letters in that order.
///
/// ```
/// use avax_types::{Address, Chain, ChainLetters};
///
/// let letters: ChainLetters = "AOD".parse()?;
/// let address = Address::ZERO.on(Chain::P, "dione".parse()?);
/// let text = letters.write(address).to_string();
/// assert!(text.starts_with("O-dione1"));
/// assert_eq!(letters.read(&text)?, address);
/// # Ok::<(), avax_types::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChainLetters([u8; 3]);

impl ChainLetters {
    /// X, P and C.
    pub const AVALANCHE: Self = ChainLetters(*b"XPC");

    /// `address`, with its chain's letter.
    pub fn write(self, address: ChainAddress) -> impl fmt::Display {
        Lettered(self, address)
    }

    /// Reads an address. One that has none of these letters is read with Avalanche's.
    pub fn read(self, text: &str) -> Result<ChainAddress, ParseError> {
        let is_its = |chain: &Chain| match text.as_bytes() {
            [letter, b'-', ..] => letter.eq_ignore_ascii_case(&self.of(*chain)),
            _ => false,
        };
        match Chain::ALL.into_iter().find(is_its) {
            Some(chain) => ChainAddress::from_bech32(Some(chain), &text[2..]),
            None => text.parse(),
        }
    }

    const fn of(self, chain: Chain) -> u8 {
        let [x, p, c] = self.0;
        match chain {
            Chain::X => x,
            Chain::P => p,
            Chain::C => c,
        }
    }
}

struct Lettered(ChainLetters, ChainAddress);

impl fmt::Display for Lettered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Lettered(letters, address) = self;
        // The encoder writes a letter at a time, which is slow through a formatter.
        let mut text = String::with_capacity(64);
        text.extend(address.chain.iter().flat_map(|chain| [letters.of(*chain).into(), '-']));
        address.write_bech32(&mut text)?;
        f.pad(&text)
    }
}

impl Default for ChainLetters {
    fn default() -> Self {
        Self::AVALANCHE
    }
}

impl fmt::Display for ChainLetters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|letter| fmt::Write::write_char(f, char::from(*letter)))
    }
}

impl FromStr for ChainLetters {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match *text.as_bytes() {
            [x, p, c]
                if text.bytes().all(|it| it.is_ascii_uppercase()) && x != p && p != c && c != x =>
            {
                Ok(ChainLetters([x, p, c]))
            }
            _ => Err(ParseError::Invalid(
                "the chains' letters are three different capitals, for the X-, P- and C-Chain",
            )),
        }
    }
}
