//! From a draft to a bundle.

use avax_types::Avax;
use avax_types::funding::FundError;
use serde::Serialize;

use super::bundle::Bundle;
use super::question::Funding;
use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::kinds::Payer;
use crate::kinds::network::Networks;
use crate::subject::Subject;

/// A draft that is paid for. It serializes as its bundle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Funded {
    /// What its signers need.
    #[serde(flatten)]
    pub bundle: Bundle,
    /// What it burns.
    #[serde(skip)]
    pub fee: Avax,
}

/// Funds the subject's transaction. With it comes what to tell the person who asked.
pub(super) fn fund(
    subject: &mut Subject<'_>,
    funding: &Funding,
    networks: &Networks,
) -> Result<(Funded, Vec<String>)> {
    let (bundle, network, now) = (subject.bundle, &subject.setting.network, subject.now());
    bundle.check_prefixes(network, &networks.options)?;
    if bundle.from.is_empty() && subject.tx.outline().debits.is_empty() {
        return Err(Failure::missing_key("from").advising(Advice::Give(OptionName::From)));
    }
    let (change, gas_price, max_fee) = (bundle.change, bundle.gas_price, funding.max_fee);
    let payer = Payer { addresses: &bundle.from, change, now: now?, gas_price, max_fee };
    let paid = subject.tx.fund(network, payer).map_err(|error| match error {
        FundError::OverTheCap { fee, cap } => {
            let (fee, cap) = (fee.in_coin(network.coin), cap.in_coin(network.coin));
            Code::FeeTooHigh.because(format_args!("the fee would be {fee}, over the cap of {cap}"))
        }
        _ => error.into(),
    })?;

    let mut remarks = vec![format!("the fee is {}", paid.fee.in_coin(network.coin))];
    let mut owners = subject.tx.spent()?.into_iter().flatten().filter_map(|coin| coin.owners);
    if let (Some(to), true) =
        (change.or(bundle.from.first().copied()), owners.any(|owners| owners.addresses.len() > 1))
    {
        let to = network.address(subject.tx.chain(), to);
        remarks.push(format!(
            "it spends funds of several owners, and any unlocked change goes to {to} alone"
        ));
    }
    if paid.left_to_import > 0 {
        let count = paid.left_to_import;
        remarks.push(format!("{count} more UTXOs did not fit: another import takes them"));
    }
    remarks.extend(paid.unchecked.iter().map(|finding| format!("unchecked: {finding}")));
    Ok((Funded { bundle: Bundle::of(subject, networks)?, fee: paid.fee }, remarks))
}
