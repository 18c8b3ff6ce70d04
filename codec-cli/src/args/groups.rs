//! The flags that several subcommands share.

use std::ffi::{OsStr, OsString};

use avax_types::{GasPrice, Hrp, Id};
use clap::{ValueEnum, ValueHint};
use codec_tools::notation::{self, Measured};
use codec_tools::{BundleOptions, Chains, Error, NetworkOptions, Options};

use crate::source::{attach, network};
use crate::values;

/// Where the data is.
#[derive(clap::Args, Default)]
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
    #[arg(long, ignore_case = true)]
    pub(crate) chain: Option<String>,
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

#[derive(clap::Args)]
pub(crate) struct NetworkArgs {
    /// The network of data that tells none [default: mainnet]; for `check`, the one it must name
    ///
    /// A file describes any network, in the JSON that the `network` command writes.
    #[arg(long = "network", value_name = "NAME|ID|FILE", help_heading = "Network")]
    name: Option<OsString>,
    #[command(flatten)]
    changes: NetworkChanges,
}

/// The flags that each change one fact of the network.
#[derive(clap::Args, Default)]
pub(crate) struct NetworkChanges {
    /// The prefix of addresses, for a fork
    #[arg(long, help_heading = "Network")]
    hrp: Option<Hrp>,
    /// The ID of AVAX, on a network that is not built in
    #[arg(long, value_name = "ID", value_parser = notation::id, help_heading = "Network")]
    avax_asset_id: Option<Id>,
    /// The ID of the X-Chain there
    #[arg(long, value_name = "ID", value_parser = notation::id, help_heading = "Network")]
    x_chain_id: Option<Id>,
    /// The ID of the C-Chain there
    #[arg(long, value_name = "ID", value_parser = notation::id, help_heading = "Network")]
    c_chain_id: Option<Id>,
    /// When the Helicon upgrade begins there
    #[arg(long, value_name = "TIME", value_parser = values::time, help_heading = "Network")]
    helicon: Option<u64>,
}

#[derive(clap::Args)]
pub(crate) struct ReportArgs {
    /// Fail on warnings too
    #[arg(long)]
    pub(crate) strict: bool,
    /// Write JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// A reply of platform.getValidatorsAt, to check a warp message's signature against
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) validators: Option<OsString>,
}

/// What a bundle holds, for input that is none or lacks it.
#[derive(clap::Args)]
pub(crate) struct BundleArgs {
    /// A getUTXOs reply with the chain's own UTXOs. Repeat it for each page
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Bundle")]
    utxos: Vec<OsString>,
    /// One with the UTXOs from an import's source chain
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Bundle")]
    imported_utxos: Vec<OsString>,
    /// The owners behind an authorization: {"locktime", "threshold", "addresses"}, or a reply of
    /// getSubnet or getL1Validator
    #[arg(long, value_name = "FILE|JSON", value_hint = ValueHint::FilePath, help_heading = "Bundle")]
    authority: Vec<OsString>,
    /// The time: a date, RFC 3339 or Unix seconds [default: now]
    #[arg(long, value_parser = values::time, help_heading = "Bundle")]
    time: Option<u64>,
    /// The price of one gas: nAVAX on the P-Chain, the base fee in wei or such as 25gwei on the C-Chain
    #[arg(long, value_name = "PRICE", value_parser = notation::gas_price, help_heading = "Bundle")]
    gas_price: Option<Measured<GasPrice>>,
}

impl BundleArgs {
    pub(crate) fn options(&self) -> Result<BundleOptions, Error> {
        let all = |flag, arguments: &[OsString]| {
            arguments.iter().map(|each| attach(flag, each)).collect::<Result<Vec<_>, _>>()
        };
        let mut options = BundleOptions::default();
        options.utxos = all("--utxos", &self.utxos)?;
        options.imported_utxos = all("--imported-utxos", &self.imported_utxos)?;
        options.authorities = all("--authority", &self.authority)?;
        options.time = self.time;
        options.gas_price = self.gas_price.map(|price| values::unmeasured(price, &mut options));
        Ok(options)
    }
}

impl Data {
    pub(crate) fn options(&self, chains: &Chains) -> Result<Options, Error> {
        let mut options = self.network.options(self.chain.as_deref(), chains)?;
        options.kind = self.kind.clone();
        Ok(options)
    }
}

impl NetworkArgs {
    pub(crate) fn options(&self, chain: Option<&str>, chains: &Chains) -> Result<Options, Error> {
        let mut options = Options::default();
        options.chain = chain.and_then(|name| name.parse().ok());
        options.network = self.changes.options(self.name.as_deref(), chains)?;
        Ok(options)
    }
}

impl NetworkChanges {
    pub(crate) fn of_prefix(hrp: Option<Hrp>) -> Self {
        NetworkChanges { hrp, ..Self::default() }
    }

    /// The options for the network `name`, with these changes.
    pub(crate) fn options(
        &self,
        name: Option<&OsStr>,
        chains: &Chains,
    ) -> Result<NetworkOptions, Error> {
        let mut options = name.map(|name| network(name, chains)).transpose()?.unwrap_or_default();
        options.hrp = self.hrp;
        options.avax_asset_id = self.avax_asset_id;
        options.x_chain_id = self.x_chain_id;
        options.c_chain_id = self.c_chain_id;
        options.helicon = self.helicon;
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
