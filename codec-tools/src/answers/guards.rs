//! The review of a transaction, and the refusals of what nobody can have meant.

use avax_types::funding::ChangeTo;
use avax_types::review::{Asset, Review};
use avax_types::rules::{self, Finding};
use avax_types::secp256k1::Owners;
use avax_types::{Avax, Network};

use crate::error::{Advice, Code, OptionName, Result};
use crate::kinds::network::Networks;
use crate::subject::{Reader, Subject};

/// The review that every answer shows. It warns of a burn whatever the bundle says of its network.
pub(super) fn review(subject: &Subject<'_>) -> Review {
    let mut review = subject.tx.review(&subject.setting.network);
    if let Some((headline, warning)) = hidden_burn(subject, &review.warnings) {
        review.headline = headline;
        review.warnings.insert(0, warning);
        review.unchecked.retain(|finding| finding.rule != rules::OVERPAID);
    }
    review
}

/// The headline and the warning of a burn that the bundle's network kept out of `warnings`.
pub(super) fn hidden_burn(
    subject: &Subject<'_>,
    warnings: &[Finding],
) -> Option<(String, Finding)> {
    let is_overpaid = |finding: &Finding| finding.rule == rules::OVERPAID;
    let trusted = subject.trusted.as_deref().filter(|_| !warnings.iter().any(is_overpaid))?;
    let Review { headline, warnings, .. } = subject.tx.review(trusted);
    Some((headline, warnings.into_iter().find(is_overpaid)?))
}

/// Refuses to burn more than `max_fee`, or with none given, more than the network's limit.
pub(super) fn check_burn(subject: &Subject<'_>, max_fee: Option<Avax>) -> Result<()> {
    let check = |network: &Network| {
        let review = subject.tx.review(network);
        let Some(limit) = max_fee.or(review.fee_limit) else { return Ok(()) };
        let Some(coin) = network.avax_asset_id else {
            let failure = Code::UnknownNetwork
                .because("the fee cannot be capped, since the network's coin is not known");
            return max_fee
                .map_or(Ok(()), |_| Err(failure.advising(Advice::Give(OptionName::NetworkFile))));
        };
        let Some(burned) = review.coin_burned(network).filter(|it| *it > limit.0.into()) else {
            return Ok(());
        };
        let (burned, limit) =
            (Asset::Id(coin).display(burned, network), limit.in_coin(network.coin));
        let failure = Code::FeeTooHigh.because(match max_fee {
            Some(_) => format!("it would burn {burned}, over the cap of {limit}"),
            None => format!("it would burn {burned}, over the limit of {limit}, so its gas price may be in another chain's unit or its change may be missing"),
        });
        Err(failure.advising(max_fee.is_none().then_some(Advice::Give(OptionName::MaxFee))))
    };
    subject.trusted.as_deref().into_iter().chain([&subject.setting.network]).try_for_each(check)
}

/// Refuses to fund from a wallet that is not the transaction's, or to send its change to a stranger.
pub(super) fn check_wallet(subject: &Subject<'_>, reader: &Reader) -> Result<()> {
    let (bundle, network, own) = (subject.bundle, &subject.setting.network, subject.tx.chain());
    bundle.check_prefixes(network, &reader.networks.options)?;
    let way_on = "funds reach another chain by an export and an import";
    if let Some((name, chain)) = bundle.utxo_chains.iter().find(|(_, chain)| *chain != own) {
        let cause = format!(
            "these are the {chain}-Chain's UTXOs, but the transaction is on the {own}-Chain: {way_on}"
        );
        return Err(Code::WrongChain.at(name, cause));
    }
    // One key has the same address on every chain, so a letter alone is no slip. An import's wallet
    // may well be named by the chain that the funds come from.
    let source = subject.tx.outline().source_chain.and_then(|id| network.chain_with_id(id));
    let other = bundle.from_chains.iter().find(|chain| **chain != own && Some(**chain) != source);
    if let Some(chain) =
        other.filter(|_| reader.payees().next().is_some() || !bundle.utxo_chains.is_empty())
    {
        let cause = format!(
            "it is on the {chain}-Chain, but the transaction is on the {own}-Chain: {way_on}"
        );
        return Err(Code::WrongChain.at("from", cause));
    }
    match &bundle.change {
        ChangeTo::Owners(owners) => check_change([owners], subject, reader),
        _ => Ok(()),
    }
}

/// Refuses change for `owners` outside the caller's wallet, unless the caller said where it goes.
pub(super) fn check_change<'a>(
    owners: impl IntoIterator<Item = &'a Owners>,
    subject: &Subject<'_>,
    reader: &Reader,
) -> Result<()> {
    let given = &reader.given;
    if given.from.is_empty() || given.change != ChangeTo::FirstAddress {
        return Ok(());
    }
    let mut addresses = owners.into_iter().flat_map(|each| each.addresses.iter());
    let Some(stranger) = addresses.find(|it| !given.from.contains(it)) else { return Ok(()) };
    let cause = format!(
        "the input sends it to {}, who is not among the wallet's addresses",
        subject.address(*stranger)
    );
    Err(Code::ForeignChange.at("change", cause).advising(Advice::Give(OptionName::Change)))
}

/// Refuses a transaction or a bundle of another network than the caller names.
pub(super) fn check_network(subject: &Subject<'_>, networks: &Networks) -> Result<()> {
    let network = &subject.setting.network;
    let own = match subject.tx.outline().network_id {
        Some(own) if own != network.id => Some(networks.name(Some(own), networks.hrp_of(own))),
        _ if networks.options.description.is_some() => {
            networks.rival_of(network, &subject.message.bytes)
        }
        _ => None,
    };
    match own {
        Some(own) => Code::WrongNetwork.fail(format_args!(
            "it is for {own}, but {} was asked for: name its own network, or none",
            networks.name_of(network)
        )),
        None => subject.bundle.check_prefixes(network, &networks.options),
    }
}

/// Refuses to sign what no node would take, or what its own UTXOs contradict.
pub(super) fn check_form(subject: &Subject<'_>) -> Result<()> {
    let Subject { tx, setting, time, .. } = subject;
    let refuse = |code: Code, finding: Finding, way_on| {
        let failure = code.because(format_args!("{finding}: {way_on}"));
        Err(failure.with_path(finding.path))
    };
    if let Some(finding) = tx.check_unsigned(&setting.network).violations.into_iter().next() {
        return refuse(
            Code::Malformed,
            finding,
            "no node would take it, so mend it or fund its draft again",
        );
    }
    let mut findings = tx.verify(&setting.network, time.unwrap_or(u64::MAX)).violations.into_iter();
    let mismatches = [rules::UTXO_MISMATCH, rules::THRESHOLD_MISMATCH];
    findings.find(|finding| mismatches.contains(&finding.rule)).map_or(Ok(()), |finding| {
        refuse(
            Code::UtxoMismatch,
            finding,
            "get the UTXOs and authorities from a node again, and fund with those",
        )
    })
}
