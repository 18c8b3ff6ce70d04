//! The command line.

mod groups;

use std::ffi::OsString;
use std::path::PathBuf;

use avax_types::{AVALANCHEGO_RELEASE, Avax, Hrp};
use clap::builder::PossibleValuesParser;
use clap::{CommandFactory, Parser, Subcommand, ValueHint};
use codec_tools::Chains;
use codec_tools::notation::{self, Measured};
pub(crate) use groups::{BundleArgs, Data, Form, NetworkArgs, NetworkChanges, ReportArgs, Source};

use crate::values;

const OWN_NAME: &str = "avax-codec";
const EXAMPLES: &str = "\
Examples:
  avax-codec decode tx.hex
  avax-codec decode tx.hex | jq '.value.unsignedTx.memo = \"0x\"' | avax-codec encode
  avax-codec explain 0x00000000001300000000655e6555 --as unsigned-tx
  avax-codec check --strict signed.hex
  avax-codec preflight signed.hex --utxos utxos.json
  avax-codec decode --lines blocks.txt > blocks.jsonl
  avax-codec spec SECP256K1TransferOutput

Exit status: 0 fine, 1 bad or invalid data, 2 wrong usage.";

/// Decode, explain, check, draft, fund and sign the bytes of Avalanche's X-, P- and C-Chains.
#[derive(Parser)]
#[command(version = version(), after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
}

impl Args {
    /// The command line of a program called `name`, which its examples then use. Its `--chain` takes
    /// the virtual machines of `chains` too.
    pub(crate) fn command_for(name: &'static str, chains: &Chains) -> clap::Command {
        let choices = PossibleValuesParser::new(["x", "p", "c"].into_iter().chain(chains.vms()));
        let with_choices = |arg: clap::Arg| match arg.get_id() == "chain" {
            true => arg.value_parser(choices.clone()),
            false => arg,
        };
        let renamed = |command: clap::Command| match command.get_after_help() {
            Some(help) => {
                let help = help.to_string().replace(OWN_NAME, name);
                command.after_help(help)
            }
            None => command,
        };
        renamed(Self::command().name(name))
            .mut_subcommands(|each| renamed(each).mut_args(with_choices))
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Turn bytes into JSON
    #[command(after_help = "Examples:
  avax-codec decode tx.hex
  avax-codec decode --chain x --as utxo --network fuji reply.json
  avax-codec decode --lines txs.txt | jq -r .id")]
    Decode(Data),
    /// Turn that JSON back into bytes
    #[command(after_help = "Examples:
  avax-codec encode tx.json
  avax-codec encode --to raw tx.json > tx.bin
  avax-codec encode --chain p --as unsigned-tx '{\"typeID\": 19, \"time\": \"1700685141\"}'")]
    Encode {
        #[command(flatten)]
        data: Data,
        /// The form of the bytes
        #[arg(long, value_name = "FORM", value_enum, ignore_case = true, default_value_t = Form::Hex)]
        to: Form,
    },
    /// Show every byte with its offset, field and meaning
    #[command(after_help = "Examples:
  avax-codec explain tx.hex
  avax-codec explain --json --chain p --as block block.bin")]
    Explain {
        #[command(flatten)]
        data: Data,
        /// Write the spans as JSON
        #[arg(long)]
        json: bool,
    },
    /// Report every rule that a transaction breaks, or each one in a block
    #[command(after_help = "Examples:
  avax-codec check tx.hex
  avax-codec check --strict --network fuji --json tx.hex
  avax-codec check warp-message.hex --validators validators.json")]
    Check {
        #[command(flatten)]
        data: Data,
        #[command(flatten)]
        report: ReportArgs,
    },
    /// Say whether a node will take a transaction, given what it spends
    #[command(after_help = "Examples:
  avax-codec preflight signed.json
  avax-codec preflight tx.hex --utxos utxos.json --gas-price 2")]
    Preflight {
        #[command(flatten)]
        data: Data,
        #[command(flatten)]
        report: ReportArgs,
        #[command(flatten)]
        bundle: BundleArgs,
    },
    /// Show what a transaction does to whom, any warnings, and every field that is signed
    #[command(after_help = "Examples:
  avax-codec summary tx.hex
  avax-codec summary --gas-price 2 --json tx.hex | jq .fee")]
    Summary {
        #[command(flatten)]
        data: Data,
        /// Write JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        bundle: BundleArgs,
    },
    /// Write a new transaction of any type, as a bundle for `fund`
    #[command(after_help = "Examples:
  avax-codec draft
  avax-codec draft delegate
  avax-codec draft delegate nodeID=NodeID-… stake=25 end=2027-03-01 --from P-avax1…
  avax-codec draft export destinationChain=P exportedOutputs=P-avax1…=10 --from X-avax1…")]
    Draft {
        /// transfer, export, import, delegate, validate, top-up, or any transaction's name
        ///
        /// Alone, it lists the type's keys. Without it, the types are listed.
        #[arg(value_name = "TYPE")]
        type_name: Option<String>,
        /// A field's JSON path or its last step, and its value. A list's key repeats
        #[arg(value_name = "KEY=VALUE")]
        values: Vec<String>,
        /// The addresses that will sign, which tell the chain and the network. On the C-Chain, also
        /// the account, 0x…
        #[arg(long, value_name = "ADDRESS")]
        from: Vec<String>,
        /// The chain, if --from does not tell it
        #[arg(long, ignore_case = true)]
        chain: Option<String>,
        /// The time from which a stake starts and a duration counts [default: now]
        #[arg(long, value_parser = values::time)]
        time: Option<u64>,
        #[command(flatten)]
        network: NetworkArgs,
    },
    /// Choose the coins that pay for a draft, and write its bundle
    #[command(after_help = "Examples:
  avax-codec fund --pay X-avax1…=1.5 --from X-avax1… --utxos utxos.json > unsigned.json
  avax-codec fund draft.json --from P-avax1… --utxos utxos.json --gas-price 2 --max-fee 0.01")]
    Fund {
        #[command(flatten)]
        data: Data,
        /// Make a transfer, in the place of a draft: whole coins, or `all` for the balance less the
        /// fee. Repeat it to pay several
        #[arg(long, value_name = "ADDRESS=AMOUNT")]
        pay: Vec<String>,
        /// The addresses that will sign, repeated or with commas
        #[arg(long, value_name = "ADDRESS")]
        from: Vec<String>,
        /// Who gets change and imports: an address, 2-of-A,B,C, or `same` for the coins' own owners
        /// [default: the first of --from]
        #[arg(long, value_name = "OWNERS")]
        change: Option<String>,
        /// Refuse a fee above this many whole coins [default: 1 AVAX on Avalanche]
        #[arg(long, value_name = "AMOUNT", value_parser = notation::amount)]
        max_fee: Option<Measured<Avax>>,
        #[command(flatten)]
        bundle: BundleArgs,
    },
    /// Review a bundle's transaction, and add signatures to it
    #[command(after_help = "Examples:
  avax-codec sign unsigned.json --key-file my.key > signed.json
  avax-codec sign half-signed.json --signature 0x… --to hex")]
    Sign {
        #[command(flatten)]
        data: Data,
        /// A file with one key a line, as PrivateKey-… or hex
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        key_file: Vec<PathBuf>,
        /// A signature that was made elsewhere, or another signed copy of the transaction
        ///
        /// It can be DER, or r and s with or without v, in hex, base64 or JSON.
        #[arg(long, value_name = "FILE|DATA", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
        signature: Vec<OsString>,
        /// Write the bytes in the place of the bundle, if no signature is missing
        #[arg(long, value_name = "FORM", value_enum, ignore_case = true)]
        to: Option<Form>,
        /// Refuse to sign what burns more whole coins than this [default: 1 AVAX on Avalanche]
        #[arg(long, value_name = "AMOUNT", value_parser = notation::amount)]
        max_fee: Option<Measured<Avax>>,
        /// On a terminal, sign a transaction that has warnings without asking
        #[arg(long, short)]
        yes: bool,
        #[command(flatten)]
        bundle: BundleArgs,
    },
    /// Give an ID or an address in its other forms, or the addresses of a key
    #[command(after_help = "Examples:
  avax-codec convert 2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5
  avax-codec convert X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze --network fuji
  avax-codec convert --key-file my.key --network fuji
  avax-codec convert --lines node-ids.txt | jq -r .hex")]
    Convert {
        #[command(flatten)]
        source: Source,
        /// Give the addresses of each private key in this file, in the place of an input
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["input", "lines"])]
        key_file: Vec<PathBuf>,
        /// The network to give an address for [default: its own, or else mainnet]
        #[arg(long, value_name = "NAME|ID|FILE")]
        network: Option<OsString>,
        /// The prefix to give an address with, for a fork
        #[arg(long)]
        hrp: Option<Hrp>,
        /// Write JSON
        #[arg(long)]
        json: bool,
    },
    /// Print all that is known of a network, as the JSON that --network takes in a file
    #[command(after_help = "Examples:
  avax-codec network fuji
  avax-codec network '{\"like\": \"local\", \"id\": 1337, \"hrp\": \"custom\"}' > mine.json
  avax-codec network mine.json")]
    Network {
        /// mainnet (the default), fuji, local, flare, songbird, coston, coston2, a number or a file
        #[arg(value_name = "NAME|ID|FILE", value_hint = ValueHint::FilePath)]
        name: Option<OsString>,
        #[command(flatten)]
        changes: NetworkChanges,
    },
    /// Print a type's layout, size formula and Proto form, or the tables of type IDs
    #[command(after_help = "Examples:
  avax-codec spec
  avax-codec spec --chain p BaseTx
  avax-codec spec --all > wire-format.md")]
    Spec {
        /// A type's name in any letter case, or a kind
        #[arg(value_name = "TYPE")]
        name: Option<String>,
        /// Only this chain's
        #[arg(long, ignore_case = true)]
        chain: Option<String>,
        /// Print the tables and every type, as a Markdown page
        #[arg(long, conflicts_with = "name")]
        all: bool,
    },
    /// Print the completions for a shell
    #[command(after_help = "Example:
  avax-codec completions bash > ~/.local/share/bash-completion/completions/avax-codec")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// What its `--chain` says.
    pub(crate) fn chain(&self) -> Option<&str> {
        match self {
            Command::Decode(data)
            | Command::Encode { data, .. }
            | Command::Explain { data, .. }
            | Command::Check { data, .. }
            | Command::Preflight { data, .. }
            | Command::Summary { data, .. }
            | Command::Fund { data, .. }
            | Command::Sign { data, .. } => data.chain.as_deref(),
            Command::Spec { chain, .. } | Command::Draft { chain, .. } => chain.as_deref(),
            Command::Convert { .. } | Command::Network { .. } | Command::Completions { .. } => None,
        }
    }
}

fn version() -> String {
    format!("{} (the rules of AvalancheGo {AVALANCHEGO_RELEASE})", env!("CARGO_PKG_VERSION"))
}
