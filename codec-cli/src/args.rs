//! The command line.

use std::ffi::OsString;

use avax_types::{Chain, Hrp, Id};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use codec_tools::{Chains, Error, NetworkOptions, Options};

const OWN_NAME: &str = "avax-codec";
const EXAMPLES: &str = "\
Examples:
  avax-codec decode tx.hex
  avax-codec decode tx.hex | jq '.value.unsignedTx.memo = \"0x\"' | avax-codec encode
  avax-codec explain 0x00000000001300000000655e6555 --as unsigned-tx
  avax-codec check --strict signed.hex
  avax-codec decode --lines blocks.txt > blocks.jsonl
  avax-codec spec SECP256K1TransferOutput

Exit status: 0 fine, 1 bad or invalid data, 2 wrong usage.";

/// Decode, encode, explain, check and summarize the bytes of Avalanche's X-, P- and C-Chains.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
}

impl Args {
    /// The command line of a program called `name`, which its examples then use.
    pub(crate) fn command_named(name: &'static str) -> clap::Command {
        let renamed = |command: clap::Command| match command.get_after_help() {
            Some(help) => {
                let help = help.to_string().replace(OWN_NAME, name);
                command.after_help(help)
            }
            None => command,
        };
        renamed(Self::command().name(name)).mut_subcommands(renamed)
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
  avax-codec check --strict --network fuji --json tx.hex")]
    Check {
        #[command(flatten)]
        data: Data,
        /// Fail on warnings too
        #[arg(long)]
        strict: bool,
        /// Write JSON
        #[arg(long)]
        json: bool,
    },
    /// Show who signed a transaction, and what it consumes, produces and burns
    #[command(after_help = "Examples:
  avax-codec summary tx.hex
  avax-codec summary --gas-price 2 --json tx.hex | jq .fee")]
    Summary {
        #[command(flatten)]
        data: Data,
        /// The P-Chain's price of one gas in nAVAX, to work out the fee
        #[arg(long, value_name = "PRICE")]
        gas_price: Option<u64>,
        /// Write JSON
        #[arg(long)]
        json: bool,
    },
    /// Give an ID, a node ID or an address in its other forms: CB58, bech32 and hex
    #[command(after_help = "Examples:
  avax-codec convert 2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5
  avax-codec convert X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze --network fuji
  avax-codec convert --lines node-ids.txt | jq -r .hex")]
    Convert {
        #[command(flatten)]
        source: Source,
        /// The network to give an address for [default: its own, or else mainnet]
        #[arg(long, value_name = "NAME|ID")]
        network: Option<String>,
        /// The prefix to give an address with, for a fork
        #[arg(long)]
        hrp: Option<Hrp>,
        /// Write JSON
        #[arg(long)]
        json: bool,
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
        #[arg(long, value_parser = chain(), ignore_case = true)]
        chain: Option<Chain>,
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

/// Where the data is.
#[derive(clap::Args)]
pub(crate) struct Source {
    /// A file, the data itself, or - for standard input, which is the default
    ///
    /// Bytes can be hex with or without the checksum, CB58, base64, raw, an array from source code
    /// or a debugger, a table, a wallet's file, or a node's whole reply.
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) input: Option<OsString>,
    /// One input a line, and one answer a line in the same order
    #[arg(long)]
    pub(crate) lines: bool,
}

/// Where the data is and what it is.
#[derive(clap::Args)]
pub(crate) struct Data {
    #[command(flatten)]
    pub(crate) source: Source,
    /// The chain, if it cannot be told from the bytes
    #[arg(long, value_parser = chain(), ignore_case = true)]
    chain: Option<Chain>,
    /// What the bytes are, if it cannot be told from them
    ///
    /// Tried by default: tx, unsigned-tx, utxo, block, proposer-block, tx-batch, warp-message,
    /// warp-unsigned. Others: genesis, vertex, staked-output, warp-payload, l1-message,
    /// validator-uptime, conversion-data, or a type's name from `spec`.
    #[arg(long = "as", value_name = "KIND")]
    kind: Option<String>,
    #[command(flatten)]
    network: NetworkArgs,
}

#[derive(clap::Args, Default)]
pub(crate) struct NetworkArgs {
    /// The network of data that tells none [default: mainnet]; for `check`, the one it must name
    #[arg(long = "network", value_name = "NAME|ID", help_heading = "Network")]
    name: Option<String>,
    /// The prefix of addresses, for a fork
    #[arg(long, help_heading = "Network")]
    hrp: Option<Hrp>,
    /// The ID of AVAX, on a network other than mainnet and Fuji
    #[arg(long, value_name = "ID", help_heading = "Network")]
    avax_asset_id: Option<Id>,
    /// The ID of the X-Chain there
    #[arg(long, value_name = "ID", help_heading = "Network")]
    x_chain_id: Option<Id>,
    /// The ID of the C-Chain there
    #[arg(long, value_name = "ID", help_heading = "Network")]
    c_chain_id: Option<Id>,
}

impl Data {
    pub(crate) fn options(&self, chains: &Chains) -> Result<Options, Error> {
        let mut options = Options::default();
        options.chain = self.chain;
        options.kind = self.kind.clone();
        options.network = self.network.options(chains)?;
        Ok(options)
    }
}

impl NetworkArgs {
    pub(crate) fn named(name: Option<String>, hrp: Option<Hrp>) -> Self {
        NetworkArgs { name, hrp, ..Self::default() }
    }

    pub(crate) fn options(&self, chains: &Chains) -> Result<NetworkOptions, Error> {
        let id = self.name.as_deref().map(|name| chains.network_id(name)).transpose();
        let mut options = NetworkOptions::default();
        options.id = id.map_err(|problem| Error::Usage(format!("--network: {problem}")))?;
        options.hrp = self.hrp;
        options.avax_asset_id = self.avax_asset_id;
        options.x_chain_id = self.x_chain_id;
        options.c_chain_id = self.c_chain_id;
        Ok(options)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Form {
    /// 0x hex with the checksum, as issueTx takes it
    Hex,
    /// 0x hex with no checksum
    Hexnc,
    /// Base58 with the checksum
    Cb58,
    /// Base64 with no checksum
    Base64,
    /// The bytes themselves
    Raw,
}

impl From<Form> for codec_tools::Form {
    fn from(form: Form) -> Self {
        match form {
            Form::Hex => Self::Hex,
            Form::Hexnc => Self::HexNoChecksum,
            Form::Cb58 => Self::Cb58,
            Form::Base64 => Self::Base64,
            Form::Raw => Self::Raw,
        }
    }
}

fn chain() -> impl TypedValueParser<Value = Chain> {
    PossibleValuesParser::new(["x", "p", "c"]).try_map(|letter| letter.parse())
}
