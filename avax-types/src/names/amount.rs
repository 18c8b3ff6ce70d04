use core::fmt;
use core::str::FromStr;

use crate::ParseError;

/// A number of AVAX's smallest units, which prints and parses in whole AVAX, exactly.
///
/// ```
/// assert_eq!(avax_types::Avax(1_500_000_000).to_string(), "1.5 AVAX");
/// assert_eq!("0.000000001".parse(), Ok(avax_types::Avax(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Avax(pub u64);

impl Avax {
    /// One AVAX.
    pub const ONE: Avax = Avax(1_000_000_000);
}

impl fmt::Display for Avax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = alloc::format!("{}.{:09}", self.0 / Self::ONE.0, self.0 % Self::ONE.0);
        write!(f, "{} AVAX", exact.trim_end_matches('0').trim_end_matches('.'))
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
                "an amount of AVAX is digits with at most one point, such as 1.5",
            ));
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > 9 {
            return Err(ParseError::Invalid("AVAX has only 9 digits after the point"));
        }
        let units = alloc::format!("{whole}{fraction:0<9}").parse();
        units.map(Avax).map_err(|_| ParseError::Invalid("it is more AVAX than 64 bits hold"))
    }
}
