//! The stable name of each way to fail. `docs/errors.md` lists them.

use std::fmt;

use serde::Serialize;

macro_rules! codes {
    ($($name:ident: $meaning:literal,)*) => {
        /// The kind of an error, for programs to go by. It prints as in JSON: `wrong-checksum`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $meaning] $name,)*
        }

        impl Code {
            /// Every code of this release.
            pub const ALL: &[Code] = &[$(Code::$name),*];
        }
    };
}

codes! {
    Usage: "The options are at fault, whatever the input.",
    Io: "The input could not be read, or the answer written.",
    Empty: "There is nothing to answer for.",
    TooLarge: "The input is over a limit.",
    Unreadable: "The text is in no known form, or is a damaged one.",
    WrongChecksum: "The data has changed since its checksum was made.",
    BadJson: "The JSON does not parse.",
    ForeignData: "The input is compressed, a web page or Ethereum's RLP.",
    PrivateKey: "The input is a private key, or holds one.",
    BadKeyFile: "A line of a key file is no private key, or it has none.",
    OnlyAName: "The input is an ID or an address, where bytes are wanted.",
    BadName: "The input is no ID, node ID or address.",
    NodeError: "The input is a node's reply that reports an error.",
    NoBytes: "The JSON or the table has no bytes under a known key.",
    AlreadyDecoded: "The input is JSON that `decode` wrote, where bytes are wanted.",
    Undecodable: "The bytes are not of the kind asked for, or of any.",
    Ambiguous: "The input fits several kinds or chains.",
    LeftUnread: "A transaction in the input would have gone unjudged.",
    NotATransaction: "The bytes decode, but the question takes a transaction.",
    MissingKey: "The key at `path` is missing.",
    BadValue: "The key at `path` is unknown or repeated, or its value is wrong.",
    UnknownNetwork: "Too little is known of the network.",
    WrongNetwork: "Parts of the input, or the input and the options, name different networks.",
    WrongChain: "Parts of the input, or the input and the options, name different chains.",
    WrongUnit: "An amount or a price is in the unit of another network or chain.",
    InsufficientFunds: "The wallet cannot pay for the draft.",
    FeeTooHigh: "The transaction burns more than is allowed.",
    ForeignChange: "The input sends the change to others than the wallet that the caller names.",
    Unfundable: "The draft cannot be funded for another reason.",
    Malformed: "The transaction to sign breaks a rule of form.",
    UtxoMismatch: "A UTXO differs from the input that spends it.",
    Declined: "The signer was asked, and did not agree.",
    NotASigner: "The key or the signature is of nobody whom the transaction names.",
    Unsignable: "The transaction cannot be signed, or cannot take this signature.",
    Incomplete: "Bytes were asked for, but a signature is missing or wrong.",
    Other: "A program made the error with `Failure::new`.",
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
