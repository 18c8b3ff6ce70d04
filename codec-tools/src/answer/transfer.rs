//! The draft that makes some payments, on the chain and the network of their addresses.

use avax_types::{Base, Chain, ChainTypes, Codec, Network, TransferableOutput};

use super::reader::Reader;
use crate::Payment;
use crate::error::{Result, fail};
use crate::network::Evidence;

/// There is at least one payment.
pub(super) fn transfer(
    payments: &[Payment],
    carried: Option<&Network>,
    reader: &Reader,
) -> Result<(Chain, Vec<u8>)> {
    let (first, networks) = (payments[0].to, &reader.networks);
    let Some(chain) = reader.detector.chain.or(first.chain) else {
        return fail("the address names no chain: put X- or P- before it, or give --chain");
    };
    let mut evidence = Evidence::of_prefix(Some(first.hrp), &[]);
    evidence.carried = carried;
    let setting = networks.settle(networks.options.id, evidence);
    let (network, Some(_)) = (&setting.network, setting.id) else {
        return fail(format_args!(
            "the prefix {} is of no known network: describe it with --network FILE",
            first.hrp
        ));
    };
    let mut addresses = payments.iter().map(|each| each.to);
    if let Some(to) =
        addresses.find(|to| to.hrp != network.hrp || to.chain.is_some_and(|own| own != chain))
    {
        let to = network.letters.write(to);
        return fail(format_args!(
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
            return fail(
                "a transfer on the C-Chain is an Ethereum transaction: use an Ethereum wallet",
            );
        }
    };
    Ok((chain, bytes?))
}

fn base<T: ChainTypes>(payments: &[Payment], network: &Network) -> Result<Base<T>> {
    let outputs =
        payments.iter().map(|each| TransferableOutput::avax(network, each.to.address, each.amount));
    Ok(Base { outputs: outputs.collect::<Result<_, _>>()?, ..Base::draft(network)? })
}
