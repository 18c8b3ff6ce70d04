//! The way on from an error or a guess. It is data, so that a command can word it as a flag and a
//! page can offer a button.

use std::fmt;

use serde::Serialize;

/// What the caller could do next. `Display` words it without naming any flag.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "action", content = "with", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Advice {
    /// Give this option.
    Give(OptionName),
    /// Name one of these as the chain and the kind.
    ReadAs(Vec<Reading>),
    /// Take each line as an input of its own.
    Lines,
    /// Ask to decode the input.
    Decode,
    /// Ask to encode it.
    Encode,
    /// Ask to convert it.
    Convert,
}

/// Something that a caller can give beside the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum OptionName {
    /// The chain.
    Chain,
    /// The kind or the type.
    Kind,
    /// The network's name or ID.
    Network,
    /// The network's whole description.
    NetworkFile,
    /// The validators of a warp message's source.
    Validators,
    /// The wallet's addresses.
    From,
    /// The price of gas.
    GasPrice,
    /// The owners behind each authorization.
    Authorities,
    /// The most that may be burned.
    MaxFee,
    /// Who gets the change.
    Change,
    /// The chain's own UTXOs.
    Utxos,
    /// The UTXOs from an import's source chain.
    #[serde(rename = "importedUTXOs")]
    ImportedUtxos,
}

/// A kind on a chain, as the options name them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// `x`, `p`, `c` or a virtual machine's name.
    pub chain: &'static str,
    /// Such as `utxo`.
    pub kind: &'static str,
}

/// Puts advice in the words of a user interface.
pub type Wording = fn(&Advice) -> String;

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Advice::Give(OptionName::Chain) => "name the chain",
            Advice::Give(OptionName::Kind) => "name the kind",
            Advice::Give(OptionName::Network) => "name the network",
            Advice::Give(OptionName::NetworkFile) => "describe the network",
            Advice::Give(OptionName::Validators) => "give the validators",
            Advice::Give(OptionName::From) => "give the wallet's addresses",
            Advice::Give(OptionName::GasPrice) => "give the gas price",
            Advice::Give(OptionName::Authorities) => "give the authorities",
            Advice::Give(OptionName::MaxFee) => "if that is meant, allow it as the most to burn",
            Advice::Give(OptionName::Change) => {
                "if that is meant, name them for the change yourself"
            }
            Advice::Give(OptionName::Utxos) => "give the chain's own UTXOs",
            Advice::Give(OptionName::ImportedUtxos) => "give them as imported UTXOs",
            Advice::ReadAs(_) => "name the chain and the kind",
            Advice::Lines => "if it holds several inputs, give them one at a time",
            Advice::Decode => "`decode` reads it",
            Advice::Encode => "`encode` turns it into bytes",
            Advice::Convert => "`convert` reads such names",
        })
    }
}

/// A remark on an answer: what was guessed or left unread, and what would settle it.
#[derive(Clone, Debug)]
pub(crate) struct Note(pub(crate) String, pub(crate) Option<Advice>);

impl Note {
    pub(crate) fn worded(&self, wording: Wording) -> String {
        let Note(text, advice) = self;
        advice.as_ref().map_or_else(|| text.clone(), |it| format!("{text}: {}", wording(it)))
    }
}

impl From<String> for Note {
    fn from(text: String) -> Self {
        Note(text, None)
    }
}
