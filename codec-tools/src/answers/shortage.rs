//! The likely causes, outside the wallet, of funds that fall short.

use avax_types::Network;
use avax_types::funding::FundError;

use crate::error::{Advice, Code, Failure, OptionName, Result};
use crate::kinds::network::Networks;
use crate::subject::Subject;

/// Refuses an import whose UTXOs were given as the chain's own.
pub(super) fn check_imports(subject: &Subject<'_>) -> Result<()> {
    let (outline, holdings) = (subject.tx.outline(), &subject.bundle.holdings);
    let has_imports = outline.consumed.iter().any(|each| each.source_chain.is_some());
    if outline.source_chain.is_none() || has_imports || !holdings.imported_utxos.is_empty() {
        return Ok(());
    }
    let failure = Code::InsufficientFunds.because(match holdings.utxos.len() {
        0 => "there is nothing to import: there are no UTXOs from the source chain".into(),
        count => format!(
            "there is nothing to import: the {count} UTXOs were given as the chain's own, and an import takes those from its source chain"
        ),
    });
    Err(failure.advising(Advice::Give(OptionName::ImportedUtxos)))
}

/// A caution, if the UTXOs that were given fill their last page.
pub(super) fn full_page(subject: &Subject<'_>) -> Option<&'static str> {
    subject.bundle.ends_with_full_page.then_some(
        "the UTXOs end with a full page of 1,024, so the node may have another, from that page's endIndex",
    )
}

/// `error`, with whatever about the UTXOs would explain it.
pub(super) fn explained(error: FundError, subject: &Subject<'_>, networks: &Networks) -> Failure {
    let (holdings, network) = (&subject.bundle.holdings, &subject.setting.network);
    let lacks_the_coin = matches!(&error, FundError::Short(short) if short.asset_id.is_none());
    let mut failure = Failure::from(error);
    if failure.code() != Code::InsufficientFunds {
        return failure;
    }
    let other_asset = lacks_the_coin.then(|| other_asset(subject, network, networks)).flatten();
    for cause in other_asset.as_deref().into_iter().chain(full_page(subject)) {
        failure = failure.and(cause);
    }
    let is_import = subject.tx.outline().source_chain.is_some();
    if !is_import && holdings.utxos.is_empty() && !holdings.imported_utxos.is_empty() {
        failure = failure.and("only an import spends UTXOs from another chain");
        return failure.advising(Advice::Give(OptionName::Utxos));
    }
    failure
}

/// Says what the UTXOs hold, if none of them holds the network's coin.
fn other_asset(subject: &Subject<'_>, network: &Network, networks: &Networks) -> Option<String> {
    let (held, coin) = (subject.tx.assets_held(), network.avax_asset_id?);
    let known = networks.all().find(|each| each.avax_asset_id.is_some_and(|id| held.contains(&id)));
    let asset = match known {
        _ if held.contains(&coin) => return None,
        Some(known) => format!("the {} of {}", known.coin, networks.name_of(known)),
        None => format!("the asset {}", held.first()?),
    };
    Some(format!(
        "the UTXOs hold {asset}, and none holds this network's {}, which is {coin}",
        network.coin
    ))
}
