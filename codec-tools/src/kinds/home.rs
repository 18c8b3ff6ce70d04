//! Which chain a kind of message belongs to.

use std::fmt;

use avax_types::Chain;
use serde::{Serialize, Serializer};

/// A chain of the primary network, or a virtual machine that has only messages of its own. It prints
/// as `X-Chain`, or as the machine's name, and serializes as `x` or that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Home {
    /// The X-, P- or C-Chain.
    Primary(Chain),
    /// The virtual machine of this name.
    Vm(&'static str),
}

impl Home {
    pub(crate) fn chain(self) -> Option<Chain> {
        match self {
            Home::Primary(chain) => Some(chain),
            Home::Vm(_) => None,
        }
    }

    /// As options and JSON spell it.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Home::Primary(Chain::X) => "x",
            Home::Primary(Chain::P) => "p",
            Home::Primary(Chain::C) => "c",
            Home::Vm(name) => name,
        }
    }
}

impl From<Chain> for Home {
    fn from(chain: Chain) -> Self {
        Home::Primary(chain)
    }
}

impl fmt::Display for Home {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Home::Primary(chain) => write!(f, "{chain}-Chain"),
            Home::Vm(name) => f.write_str(name),
        }
    }
}

impl Serialize for Home {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key())
    }
}
