use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use codec_core::Codec;

use crate::{ParseError, hint};

/// A number of AVAX's smallest units, which prints and parses in whole AVAX, exactly.
///
/// ```
/// assert_eq!(avax_types::Avax(1_500_000_000).to_string(), "1.5 AVAX");
/// assert_eq!("0.000000001".parse(), Ok(avax_types::Avax(1)));
/// ```
#[derive(Codec, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[codec(hint = hint::AVAX_AMOUNT)]
pub struct Avax(pub u64);

impl Avax {
    /// One AVAX.
    pub const ONE: Avax = Avax(1_000_000_000);

    /// The amount under another coin's name, such as a [`Network::coin`](crate::Network::coin).
    ///
    /// ```
    /// use avax_types::{Avax, Network};
    ///
    /// assert_eq!(Avax(1_500_000_000).in_coin(Network::FLARE.coin).to_string(), "1.5 FLR");
    /// ```
    pub fn in_coin(self, coin: Symbol) -> impl fmt::Display {
        InCoin(self, coin)
    }

    /// The number alone, for where the coin's name is not known.
    pub(crate) fn in_whole_coins(self) -> String {
        let mut text = String::new();
        self.push_number(&mut text);
        text
    }

    /// Adds to `text` what [`in_coin`](Self::in_coin) displays, several times faster than a formatter.
    #[inline]
    pub(crate) fn push_in_coin(self, coin: Symbol, text: &mut String) {
        self.push_number(text);
        text.push(' ');
        coin.letters().for_each(|letter| push_ascii(letter, text));
    }

    fn push_number(self, text: &mut String) {
        push_digits(self.0 / Self::ONE.0, text);
        let mut fraction = self.0 % Self::ONE.0;
        if fraction > 0 {
            text.push('.');
        }
        // Three digits at a time, since each step waits for the division before it.
        for unit in [1_000_000, 1_000, 1] {
            if fraction == 0 {
                break;
            }
            let group = fraction / unit;
            fraction %= unit;
            push_digit(group / 100, text);
            if fraction > 0 || group % 100 > 0 {
                push_digit(group / 10, text);
            }
            if fraction > 0 || group % 10 > 0 {
                push_digit(group, text);
            }
        }
    }
}

fn push_digits(number: u64, text: &mut String) {
    if number >= 10 {
        push_digits(number / 10, text);
    }
    push_digit(number, text);
}

/// Adds the last digit of `number`.
#[inline]
fn push_digit(number: u64, text: &mut String) {
    push_ascii(b'0' + (number % 10) as u8, text);
}

/// The mask tells the optimizer that the character takes one byte.
#[inline]
fn push_ascii(byte: u8, text: &mut String) {
    text.push(char::from(byte & 0x7f));
}

struct InCoin(Avax, Symbol);

impl fmt::Display for InCoin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.0.push_in_coin(self.1, &mut text);
        f.write_str(&text)
    }
}

impl fmt::Display for Avax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        InCoin(*self, Symbol::AVAX).fmt(f)
    }
}

impl FromStr for Avax {
    type Err = ParseError;

    /// Reads digits with at most one point, and perhaps `AVAX` after them.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let number = text.strip_suffix("AVAX").map_or(text, str::trim_end);
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
        if digits.peek().is_none() || !digits.all(|byte| byte.is_ascii_digit()) {
            return Err(ParseError::Invalid(
                "an amount is digits with at most one point, such as 1.5",
            ));
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > 9 {
            return Err(ParseError::Invalid("an amount has at most 9 digits after the point"));
        }
        let units = alloc::format!("{whole}{fraction:0<9}").parse();
        units.map(Avax).map_err(|_| ParseError::Invalid("it is more than 64 bits hold"))
    }
}

/// The name of a network's coin: an ASCII letter, and up to 11 more letters and digits.
// Padded with zeros.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol([u8; 12]);

impl Symbol {
    /// Avalanche's coin.
    pub const AVAX: Symbol = Symbol::known("AVAX");

    pub(crate) const fn known(text: &str) -> Self {
        let (mut bytes, mut at) = ([0; size_of::<Self>()], 0);
        while at < text.len() {
            bytes[at] = text.as_bytes()[at];
            at += 1;
        }
        Symbol(bytes)
    }

    fn letters(self) -> impl Iterator<Item = u8> {
        self.0.into_iter().take_while(|byte| *byte != 0)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letters().try_for_each(|letter| fmt::Write::write_char(f, letter.into()))
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Symbol({self})")
    }
}

impl FromStr for Symbol {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // A leading digit would read as part of the amount before it.
        let is_valid = text.starts_with(|first: char| first.is_ascii_alphabetic())
            && text.len() <= size_of::<Self>()
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_valid.then(|| Self::known(text)).ok_or(ParseError::Invalid(
            "a coin's name is an ASCII letter, and up to 11 more letters and digits",
        ))
    }
}
