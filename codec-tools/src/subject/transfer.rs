//! The draft that makes some payments, on the chain and the network of their addresses.

use std::str::FromStr;

use avax_types::funding::FundError;
use avax_types::{
    Avax, Base, Chain, ChainAddress, ChainLetters, ChainTypes, Codec, FeeError, Network,
    ParseError, TransferableOutput,
};

use super::reader::Reader;
use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::input::{Clues, Item};
use crate::kinds::network::Evidence;

/// AVAX for an address. Its text form is `X-avax1…=1.5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Payment {
    /// Who is paid, on which chain and network.
    pub to: ChainAddress,
    /// How much.
    pub amount: Avax,
}

impl FromStr for Payment {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::read(text, ChainLetters::AVALANCHE)
    }
}

impl Payment {
    /// Reads the text form, on a network whose chains have these `letters`.
    pub fn read(text: &str, letters: ChainLetters) -> Result<Self, ParseError> {
        let (to, amount) =
            text.split_once('=').ok_or(ParseError::Invalid("a payment is ADDRESS=AMOUNT"))?;
        Ok(Payment { to: letters.read(to)?, amount: amount.parse()? })
    }
}

impl Reader {
    /// The draft that makes its payments, of which it has at least one.
    pub(super) fn transfer(&self, carried: Option<&Network>) -> Result<Item> {
        let (payments, networks) = (&self.payments[..], &self.networks);
        let first = payments[0].to;
        let Some(chain) = self.detector.chain.or(first.chain) else {
            let failure = Code::Ambiguous.because("the address has no X- or P- before it");
            return Err(failure.advising(Advice::Give(OptionName::Chain)));
        };
        let mut evidence = Evidence::of_prefix(Some(first.hrp), &[]);
        evidence.carried = carried;
        let setting = networks.settle(networks.options.id, evidence);
        let (network, Some(_)) = (&setting.network, setting.id) else {
            let cause = format!("the prefix {} is of no known network", first.hrp);
            return Err(Code::UnknownNetwork
                .because(cause)
                .advising(Advice::Give(OptionName::NetworkFile)));
        };
        let mut addresses = payments.iter().map(|each| each.to);
        if let Some(to) =
            addresses.find(|to| to.hrp != network.hrp || to.chain.is_some_and(|own| own != chain))
        {
            let code = if to.hrp == network.hrp { Code::WrongChain } else { Code::WrongNetwork };
            let to = network.letters.write(to);
            return code.fail(format_args!(
            "{to} is on another chain or network than the transfer: another chain takes an export"
        ));
        }
        let bytes = match chain {
            Chain::X => {
                avm_types::UnsignedTx::from(avm_types::BaseTx { base: base(payments, network)? })
                    .to_bytes()
            }
            Chain::P => {
                pvm_types::UnsignedTx::from(pvm_types::BaseTx { base: base(payments, network)? })
                    .to_bytes()
            }
            Chain::C => {
                return Code::WrongChain.fail(
                    "a transfer on the C-Chain is an Ethereum transaction: use an Ethereum wallet",
                );
            }
        };
        Ok(Item::new(bytes?, Clues { chain: Some(chain), ..Clues::default() }))
    }
}

fn base<T: ChainTypes>(payments: &[Payment], network: &Network) -> Result<Base<T>> {
    let outputs =
        payments.iter().map(|each| TransferableOutput::avax(network, each.to.address, each.amount));
    Ok(Base { outputs: outputs.collect::<Result<_, _>>()?, ..Base::draft(network)? })
}

impl From<FundError> for Failure {
    fn from(error: FundError) -> Self {
        let (failure, lacking) = match error {
            FundError::Fee(FeeError::NoGasPrice) => {
                (Failure::missing_key("gasPrice"), Some(OptionName::GasPrice))
            }
            FundError::NoAuthority { .. } => {
                (Code::MissingKey.at("authorities", error), Some(OptionName::Authorities))
            }
            FundError::UnknownAvaxAsset
            | FundError::UnknownChain(_)
            | FundError::Fee(FeeError::UnknownFees) => {
                (Code::UnknownNetwork.because(error), Some(OptionName::NetworkFile))
            }
            FundError::Short(_) | FundError::NothingToImport { .. } => {
                (Code::InsufficientFunds.because(error), None)
            }
            FundError::OverTheCap { .. } => (Code::FeeTooHigh.because(error), None),
            _ => (Code::Unfundable.because(error), None),
        };
        failure.advising(lacking.map(Advice::Give))
    }
}
