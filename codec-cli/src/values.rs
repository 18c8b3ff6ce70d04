//! The values of flags that are more than one word of the library's notation, or that depend on the
//! network or the clock.

use std::time::UNIX_EPOCH;

use avax_types::{ChainAddress, ChainLetters, EthAddress, ParseError};
use codec_tools::notation::{self, Measured};
use codec_tools::{BundleOptions, Error};

pub(crate) fn now() -> u64 {
    UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs())
}

pub(crate) fn time(text: &str) -> Result<u64, ParseError> {
    notation::time(text, Some(now()))
}

/// The value alone. The transaction of `bundle` must have its unit.
pub(crate) fn unmeasured<T>(measured: Measured<T>, bundle: &mut BundleOptions) -> T {
    bundle.require_unit(measured.unit);
    measured.value
}

/// Reads one value of `flag`.
pub(crate) fn parsed<T>(
    flag: &str,
    text: &str,
    read: impl FnOnce(&str) -> Result<T, ParseError>,
) -> Result<T, Error> {
    read(text.trim()).map_err(|problem| {
        Error::Usage(format!("invalid value '{text:.200}' for {flag}: {problem}"))
    })
}

pub(crate) fn addresses(
    texts: &[String],
    letters: ChainLetters,
) -> Result<Vec<ChainAddress>, Error> {
    let items = texts.iter().flat_map(|text| notation::items(text));
    items.map(|text| parsed("--from", text, |text| letters.read(text))).collect()
}

/// Like [`addresses`], but one may be a C-Chain account.
pub(crate) fn payers(
    texts: &[String],
    letters: ChainLetters,
) -> Result<(Vec<ChainAddress>, Option<EthAddress>), Error> {
    let items = texts.iter().flat_map(|text| notation::items(text)).map(String::from);
    let (accounts, others): (Vec<_>, Vec<_>) = items.partition(|text| text.starts_with("0x"));
    let account = match &accounts[..] {
        [] => None,
        [only] => Some(parsed("--from", only, str::parse)?),
        _ => {
            return Err(Error::Usage("--from takes one account: give several by their key".into()));
        }
    };
    Ok((addresses(&others, letters)?, account))
}

/// A draft's `KEY=VALUE`.
pub(crate) fn key_and_value(text: &str) -> Result<(String, String), Error> {
    let pair = text.split_once('=').map(|(key, value)| (key.into(), value.into()));
    pair.ok_or_else(|| Error::Usage(format!("'{text:.200}' is not KEY=VALUE")))
}
