//! The command line.

use std::ffi::OsString;

use avax_types::{Chain, Hrp, Id, Network, NetworkId};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand, ValueEnum, ValueHint};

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
#[command(name = "avax-codec", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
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
    /// Report every rule that a transaction breaks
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

/// Where the data is and what it is.
#[derive(clap::Args)]
pub(crate) struct Data {
    /// A file, the data itself, or - for standard input, which is the default
    ///
    /// Bytes can be hex with or without the checksum, CB58, base64, raw, an array from source code
    /// or a debugger, a database's value, or a node's whole reply.
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) input: Option<OsString>,
    /// The chain, if it cannot be told from the bytes
    #[arg(long, value_parser = chain(), ignore_case = true)]
    pub(crate) chain: Option<Chain>,
    /// What the bytes are, if it cannot be told from them
    ///
    /// Tried by default: tx, unsigned-tx, utxo, block, proposer-block, tx-batch, warp-message.
    /// Others: genesis, vertex, warp-unsigned, warp-payload, l1-message, conversion-data, or a
    /// type's name from `avax-codec spec`.
    #[arg(long = "as", value_name = "KIND")]
    pub(crate) kind: Option<String>,
    /// One input a line, and one answer a line in the same order
    #[arg(long)]
    pub(crate) lines: bool,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
}

#[derive(clap::Args, Clone)]
pub(crate) struct NetworkArgs {
    /// The network of data that names none [default: mainnet]; for `check`, the one it must name
    #[arg(long = "network", value_name = "NAME|ID", help_heading = "Network")]
    pub(crate) id: Option<NetworkId>,
    /// The prefix of addresses, for a fork
    #[arg(long, help_heading = "Network")]
    pub(crate) hrp: Option<Hrp>,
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

impl NetworkArgs {
    /// The network `id`, with all that the flags say about it.
    pub(crate) fn describe(&self, id: Option<NetworkId>) -> Network {
        let mut network = Network::new(id.unwrap_or(NetworkId::MAINNET));
        network.hrp = self.hrp.unwrap_or(network.hrp);
        network.avax_asset_id = self.avax_asset_id.or(network.avax_asset_id);
        network.x_chain_id = self.x_chain_id.or(network.x_chain_id);
        network.c_chain_id = self.c_chain_id.or(network.c_chain_id);
        network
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

fn chain() -> impl TypedValueParser<Value = Chain> {
    PossibleValuesParser::new(["x", "p", "c"]).try_map(|letter| letter.parse())
}
