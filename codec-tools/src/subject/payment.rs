//! A payment, as people write it.

use std::str::FromStr;

use avax_types::{Avax, ChainAddress, ChainLetters, ParseError};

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
        let (to, amount) =
            text.split_once('=').ok_or(ParseError::Invalid("a payment is ADDRESS=AMOUNT"))?;
        Ok(Payment { to: ChainLetters::AVALANCHE.read(to)?, amount: amount.parse()? })
    }
}
