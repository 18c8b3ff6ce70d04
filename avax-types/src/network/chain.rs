use core::fmt;
use core::str::FromStr;

use codec_core::schema::Hint;

use crate::{ParseError, hint};

/// One of the three chains of the primary network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Chain {
    /// The exchange chain, run by the AVM.
    X,
    /// The platform chain.
    P,
    /// The contract chain.
    C,
}

impl Chain {
    /// All three.
    pub const ALL: [Chain; 3] = [Chain::X, Chain::P, Chain::C];

    /// The hint that marks a type as this chain's.
    pub const fn hint(self) -> Hint {
        match self {
            Chain::X => hint::X_CHAIN,
            Chain::P => hint::P_CHAIN,
            Chain::C => hint::C_CHAIN,
        }
    }

    const fn letter(self) -> &'static str {
        match self {
            Chain::X => "X",
            Chain::P => "P",
            Chain::C => "C",
        }
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.letter())
    }
}

impl FromStr for Chain {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match text {
            "X" | "x" => Ok(Chain::X),
            "P" | "p" => Ok(Chain::P),
            "C" | "c" => Ok(Chain::C),
            _ => Err(ParseError::Invalid("a chain is X, P or C")),
        }
    }
}
