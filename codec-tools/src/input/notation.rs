//! The forms in which people type values, for flags and for drafts alike.
//!
//! ```
//! use codec_tools::notation;
//!
//! assert_eq!(notation::time("2027-03-01", None), Ok(1_803_859_200));
//! assert_eq!(notation::duration("14d"), Ok(14 * 86_400));
//! assert_eq!(notation::gas_price("2.5gwei")?.value.0, 2_500_000_000);
//! # Ok::<(), avax_types::ParseError>(())
//! ```

use avax_types::ParseError::{self, Invalid};
use avax_types::{Avax, Chain, GasPrice, Id, Network, Symbol, text};
use time::OffsetDateTime;
use time::format_description::well_known::Iso8601;

use super::name::Name;
use super::text::{is_hex, without_hex_prefix};

/// A value, and the unit that was typed after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measured<T> {
    /// The value.
    pub value: T,
    /// Its unit, which must be [checked](Unit::check) once the chain and the network are known.
    pub unit: Option<Unit>,
}

/// A unit that only some chains or networks have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A network's coin.
    Coin(Symbol),
    /// The C-Chain's wei, or gwei.
    Wei,
}

impl Unit {
    /// Says what is wrong, unless `chain` of `network` has this unit.
    pub fn check(self, chain: Chain, network: &Network) -> Result<(), String> {
        let coin = network.coin;
        match self {
            Unit::Coin(typed) if !typed.to_string().eq_ignore_ascii_case(&coin.to_string()) => {
                Err(format!("an amount is in {typed}, but this network's coin is {coin}"))
            }
            Unit::Wei if chain != Chain::C => Err(format!(
                "the gas price is in the C-Chain's unit, but the transaction is on the {chain}-Chain"
            )),
            _ => Ok(()),
        }
    }
}

/// Reads a whole number, in decimal or as `0x` hex.
pub(crate) fn number(text: &str) -> Result<u64, ParseError> {
    let number = match without_hex_prefix(text.trim()) {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => text.trim().parse(),
    };
    number.or(Err(Invalid("it must be a whole number of at most 64 bits")))
}

/// Reads whole coins, such as `1.5` or `1.5 FLR`.
pub fn amount(text: &str) -> Result<Measured<Avax>, ParseError> {
    let (number, name) = split_unit(text);
    // In `1e9` and `0x10`, the letter belongs to the number.
    let is_a_name =
        name.len() > 1 && !text.contains("0x") && name[1..].contains(char::is_alphabetic);
    match is_a_name {
        true => Ok(Measured { value: number.parse()?, unit: Some(Unit::Coin(name.parse()?)) }),
        false => Ok(Measured { value: text.trim().parse()?, unit: None }),
    }
}

/// Reads a price in the chain's own unit, as a number or hex, or one such as `25gwei`.
pub fn gas_price(text: &str) -> Result<Measured<GasPrice>, ParseError> {
    let (digits, name) = split_unit(text);
    let (price, unit) = match name.to_ascii_lowercase().as_str() {
        "gwei" => (decimal(digits, 9), Some(Unit::Wei)),
        "wei" => (decimal(digits, 0), Some(Unit::Wei)),
        _ => (number(text).ok(), None),
    };
    let price = price.ok_or(Invalid("a price is a whole number, hex, or such as 25gwei"))?;
    Ok(Measured { value: GasPrice(price), unit })
}

/// Reads Unix seconds, a date in UTC, RFC 3339, or a [`duration`] after `now`.
pub fn time(text: &str, now: Option<u64>) -> Result<u64, ParseError> {
    let text = text.trim();
    let stamp = timestamp(text).or_else(|| timestamp(&format!("{text}T00:00:00Z")));
    let ahead = || now?.checked_add(duration(text).ok()?);
    let time = number(text).ok().or_else(|| stamp?.try_into().ok()).or_else(ahead);
    time.ok_or(Invalid(
        "a time is such as 2027-03-01, 2027-03-01T12:00:00Z, 14d from now, or Unix seconds",
    ))
}

/// The Unix time of an RFC 3339 date and time, whose seconds may be left out.
///
/// `jiff` writes our dates, but its parser brings its 130 KB of error messages into the WebAssembly.
pub(crate) fn timestamp(text: &str) -> Option<i64> {
    // ISO 8601 also counts a year's days and weeks, and a slip must not be read as one of those.
    let is_calendar_date = text.as_bytes().get(7) == Some(&b'-');
    let text = text.to_ascii_uppercase().replacen(' ', "T", 1);
    let time = OffsetDateTime::parse(&text, &Iso8601::PARSING).ok();
    time.filter(|_| is_calendar_date).map(OffsetDateTime::unix_timestamp)
}

/// Reads seconds, or counts of `w`, `d`, `h`, `min` and `s`, such as `14d` or `1d12h`.
pub fn duration(text: &str) -> Result<u64, ParseError> {
    let sum = || {
        let (mut rest, mut seconds) = (text.trim(), None::<u64>);
        while !rest.is_empty() {
            let (count, after) = split_unit(rest);
            let (name, after) =
                after.split_at(after.find(|it: char| it.is_ascii_digit()).unwrap_or(after.len()));
            let unit = match name.trim() {
                "w" | "week" | "weeks" => 7 * 86_400,
                "d" | "day" | "days" => 86_400,
                "h" | "hour" | "hours" => 3_600,
                "min" => 60,
                // Go writes `336h0m0s`. Alone, `6m` could as well be months.
                "m" if seconds.is_some() => 60,
                "s" => 1,
                _ => return None,
            };
            let part = count.parse::<u64>().ok()?.checked_mul(unit)?;
            (rest, seconds) = (after, Some(seconds.unwrap_or(0).checked_add(part)?));
        }
        seconds
    };
    let seconds = number(text).ok().or_else(sum);
    seconds.ok_or(Invalid("a duration is such as 14d, 2w, 36h or 90min, or seconds"))
}

/// Reads a percentage, such as `2.5%`, and gives parts in a million.
pub(crate) fn share(text: &str) -> Result<u64, ParseError> {
    let parts = text.trim().strip_suffix('%').and_then(|percent| decimal(percent.trim(), 4));
    parts.ok_or(Invalid("a share is such as 2%, with at most 4 digits after the point"))
}

/// Reads an ID in CB58 or in hex.
pub fn id(text: &str) -> Result<Id, ParseError> {
    let text = text.trim();
    if without_hex_prefix(text).is_none() && !(is_hex(text) && text.len() >= 64) {
        return text.parse();
    }
    let bytes = text::from_hex(text)?;
    match Name::of(&bytes) {
        Some(Name::Id(id)) => Ok(id),
        _ => Err(ParseError::WrongLength { found: bytes.len(), expected: size_of::<Id>() }),
    }
}

/// Reads `0x` hex, or else takes the text itself.
pub(crate) fn bytes(text: &str) -> Result<Vec<u8>, ParseError> {
    without_hex_prefix(text).map_or_else(|| Ok(text.into()), |_| text::from_hex(text))
}

/// The items between commas, without the spaces around them.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// The text before the first letter, and the rest.
fn split_unit(text: &str) -> (&str, &str) {
    let start = text.find(|letter: char| letter.is_ascii_alphabetic()).unwrap_or(text.len());
    (text[..start].trim(), text[start..].trim())
}

/// `text` times ten to the power of `places`, if that is a whole number.
fn decimal(text: &str, places: u32) -> Option<u64> {
    let (billionths, divisor) = (text.parse::<Avax>().ok().map(|it| it.0), 10u64.pow(9 - places));
    let exact = billionths.filter(|it| it % divisor == 0).map(|it| it / divisor);
    exact.or_else(|| text.parse::<u64>().ok()?.checked_mul(10u64.pow(places)))
}

/// The unit of `time`, if it would lie between the years 2001 and 2100 in one finer than seconds. In
/// seconds it would then be over 30,000 years ahead.
pub(crate) fn finer_unit(time: u64) -> Option<&'static str> {
    let units =
        [("milliseconds", 1_000), ("microseconds", 1_000_000), ("nanoseconds", 1_000_000_000)];
    let fits =
        |(_, per_second): &(_, u64)| (1_000_000_000..4_133_980_800).contains(&(time / per_second));
    units.into_iter().find(fits).map(|(unit, _)| unit)
}
