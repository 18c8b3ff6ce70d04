//! Who is to get the change, as people write it.

use std::str::FromStr;

use avax_types::{ChainAddress, ChainLetters, ParseError};

use crate::input::notation;

/// Who gets change. Its text form is `same`, an address, or `2-of-A,B,C`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeOwners {
    /// The owners of the coins that it comes from.
    Same,
    /// Any `threshold` of the `addresses` together.
    Set {
        /// How many must sign: at least one, and at most all.
        threshold: u32,
        /// No two are the same.
        addresses: Vec<ChainAddress>,
    },
}

impl FromStr for ChangeOwners {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(text, ChainLetters::AVALANCHE)
    }
}

impl From<ChainAddress> for ChangeOwners {
    fn from(address: ChainAddress) -> Self {
        ChangeOwners::Set { threshold: 1, addresses: vec![address] }
    }
}

impl ChangeOwners {
    /// Reads the text form, on a network whose chains have these `letters`.
    pub fn read(text: &str, letters: ChainLetters) -> Result<Self, ParseError> {
        let threshold = |(count, list): (&str, _)| Some((count.parse().ok()?, list));
        let owners = match text.split_once("-of-").and_then(threshold) {
            _ if text.eq_ignore_ascii_case("same") => ChangeOwners::Same,
            Some((threshold, list)) => {
                let addresses = notation::items(list).map(|each| letters.read(each));
                ChangeOwners::Set { threshold, addresses: addresses.collect::<Result<_, _>>()? }
            }
            None if text.contains(',') => {
                return Err(ParseError::Invalid(
                    "several owners need a threshold, as in 2-of-A,B,C",
                ));
            }
            None => letters.read(text)?.into(),
        };
        owners.check().map(|()| owners)
    }

    pub(super) fn check(&self) -> Result<(), ParseError> {
        let ChangeOwners::Set { threshold, addresses } = self else { return Ok(()) };
        let distinct = avax_types::sorting::set_of(addresses.iter().map(|each| each.address));
        let problem = match *threshold as usize {
            0 => "with a threshold of 0, anyone could spend it",
            threshold if threshold > addresses.len() => {
                "the threshold is more than there are addresses"
            }
            _ if distinct.len() < addresses.len() => "an address is there twice",
            _ => return Ok(()),
        };
        Err(ParseError::Invalid(problem))
    }
}
