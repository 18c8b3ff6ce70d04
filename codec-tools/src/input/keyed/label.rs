//! What a key says about the value under it.

use crate::input::kind_name;
use crate::input::text::simplified;

/// Of the values in one object, those of the first rank are the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// A transaction or a block, by its name.
    Named,
    Warp,
    /// Some bytes: `result`, `data`, `hex`.
    General,
    /// What a wallet sends along with a transaction, unless it is all that there is.
    Utxos,
    /// Under a key for bytes, but a number, an ID or the like. It gives the error if nothing is better.
    Weak,
    /// Never the input, but worth a word if it looks like one.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) rank: Rank,
    pub(super) kind: Option<&'static str>,
}

impl Label {
    pub(super) const GENERAL: Label = Label { rank: Rank::General, kind: None };
    pub(super) const UNKNOWN: Label = Label { rank: Rank::Unknown, kind: None };

    /// `txBytes`, `raw_tx` and `transactionHex` all say the same.
    pub(super) fn of(key: &str) -> Label {
        let key = simplified(&format!("{key:.64}"));
        let stem = key.strip_prefix("raw").unwrap_or(&key);
        let forms = ["bytes", "hex", "buffer", "base64"];
        let stem = forms.iter().find_map(|form| stem.strip_suffix(form)).unwrap_or(stem);
        let (rank, kind) = match stem {
            "tx" | "txs" | "transaction" | "signedtx" | "signedtransaction" => {
                (Rank::Named, Some(kind_name::TX))
            }
            "unsignedtx" | "unsignedtransaction" => (Rank::Named, Some(kind_name::UNSIGNED_TX)),
            "block" => (Rank::Named, Some(kind_name::BLOCK)),
            "blockextradata" => (Rank::Named, Some(kind_name::TX_BATCH)),
            "signedmessage" | "signedwarpmessage" => (Rank::Warp, Some(kind_name::WARP_MESSAGE)),
            "unsignedmessage" | "unsignedwarpmessage" => {
                (Rank::Warp, Some(kind_name::WARP_UNSIGNED))
            }
            "warpmessage" => (Rank::Warp, None),
            "utxo" | "utxos" => (Rank::Utxos, Some(kind_name::UTXO)),
            "stakedoutputs" => (Rank::Utxos, Some(kind_name::STAKED_OUTPUT)),
            // Mostly words or a hash, but an aggregator is asked with one.
            "message" => (Rank::Weak, Some(kind_name::WARP_UNSIGNED)),
            "" if key.is_empty() => (Rank::Unknown, None),
            "" | "result" | "params" | "containers" | "$binary" | "data" => (Rank::General, None),
            _ => (Rank::Unknown, None),
        };
        Label { rank, kind }
    }

    pub(super) fn is_known(self) -> bool {
        self.rank < Rank::Weak
    }
}
