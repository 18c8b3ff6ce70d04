//! The draft that makes some payments, on the chain and the network of their addresses.

use avax_types::{Avax, Chain, ChainAddress, Network};

use super::draft::{Drafting, TRANSFER};
use super::reader::Reader;
use crate::error::{Advice, Code, OptionName, Result};
use crate::input::Item;

impl Reader {
    /// Those whom the caller asks to pay, in the place of giving a draft.
    pub(crate) fn payees(&self) -> impl Iterator<Item = ChainAddress> {
        self.payments.iter().map(|each| each.to).chain(self.rest_to)
    }

    pub(super) fn transfer(&self, first: ChainAddress, carried: Option<&Network>) -> Result<Item> {
        let Some(chain) = self.detector.chain.or(first.chain) else {
            let failure = Code::Ambiguous.because("the address has no X- or P- before it");
            return Err(failure.advising(Advice::Give(OptionName::Chain)));
        };
        let network = &self.network_of(Some(first.hrp), carried)?;
        let is_elsewhere =
            |to: &ChainAddress| to.hrp != network.hrp || to.chain.is_some_and(|own| own != chain);
        if let Some(to) = self.payees().find(is_elsewhere) {
            let code = if to.hrp == network.hrp { Code::WrongChain } else { Code::WrongNetwork };
            let to = network.letters.write(to);
            let cause =
                "is on another chain or network than the transfer: another chain takes an export";
            return code.fail(format_args!("{to} {cause}"));
        }
        if chain == Chain::C {
            return Code::WrongChain.fail(
                "a transfer on the C-Chain is an Ethereum transaction: use an Ethereum wallet",
            );
        }
        let outputs = self.payments.iter().map(|each| {
            let (coins, rest) = (each.amount.0 / Avax::ONE.0, each.amount.0 % Avax::ONE.0);
            format!("{}={coins}.{rest:09}", network.letters.write(each.to))
        });
        // Funding adds the output that takes the rest, so the list may be empty.
        let outputs = outputs.chain(self.payments.is_empty().then(|| "[]".into()));
        let mut drafting = Drafting::new(TRANSFER);
        drafting.values = outputs.map(|output| ("outputs".into(), output)).collect();
        self.draft_on(&drafting, chain, network)
    }
}
