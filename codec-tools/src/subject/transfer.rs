//! The draft that makes some payments, on the chain and the network of their addresses.

use avax_types::{Base, Chain, ChainTypes, Codec, Network, TransferableOutput};

use super::payment::Payment;
use super::reader::Reader;
use crate::error::{Advice, Code, OptionName, Result};
use crate::input::{Clues, Item};
use crate::kinds::network::Evidence;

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
            let cause =
                "is on another chain or network than the transfer: another chain takes an export";
            return code.fail(format_args!("{to} {cause}"));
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
