//! The library's advice, worded as flags and subcommands.

use codec_tools::{Advice, OptionName, Reading};

pub(crate) fn as_flags(advice: &Advice) -> String {
    let flags = |Reading { chain, kind, .. }: &Reading| format!("--chain {chain} --as {kind}");
    let words = match advice {
        Advice::Give(OptionName::Chain) => "give --chain",
        Advice::Give(OptionName::Kind) => "give --as",
        Advice::Give(OptionName::Network) => "give --network",
        Advice::Give(OptionName::NetworkFile) => "describe the network with --network FILE",
        Advice::Give(OptionName::Validators) => "give --validators",
        Advice::Give(OptionName::From) => "give the wallet's addresses with --from",
        Advice::Give(OptionName::GasPrice) => "give --gas-price",
        Advice::Give(OptionName::Authorities) => "give --authority",
        Advice::Give(OptionName::MaxFee) => "if that is meant, allow it with --max-fee",
        Advice::Give(OptionName::Change) => "say where change goes with --change",
        Advice::Give(OptionName::Utxos) => "give --utxos",
        Advice::Give(OptionName::ImportedUtxos) => "give them with --imported-utxos",
        Advice::Lines => "for an input on each line, add --lines",
        Advice::ReadAs(readings) => {
            return match &readings[..] {
                [only] => format!("`decode {}` reads that", flags(only)),
                _ => {
                    format!("give {}", readings.iter().map(flags).collect::<Vec<_>>().join(" or "))
                }
            };
        }
        _ => return advice.to_string(),
    };
    words.into()
}
