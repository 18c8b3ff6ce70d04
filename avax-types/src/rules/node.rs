//! What a node asks of every transaction beyond its form, as far as the bytes tell.

use alloc::format;
use alloc::string::String;

use codec_core::Pack;

use super::names::*;
use super::report::Grouped;
use super::{Checker, hazards, spending};
use crate::signing::Slots;
use crate::value::fee::Measures;
use crate::value::flows::Flows;
use crate::{Chain, ChainTypes, Cost, FeeError, GasPrice, Id, Parts, TxLimits, TxType, sorting};

/// The rules on where value comes from and goes to.
pub(super) fn movements<T: ChainTypes>(parts: &Parts<'_, T>, checker: &mut Checker<'_>) {
    for (key, peer) in
        [("sourceChain", parts.source_chain), ("destinationChain", parts.destination_chain)]
    {
        peer.into_iter().for_each(|peer| peer_chain(T::CHAIN, key, peer, checker));
    }
    if !parts.imported_inputs.is_empty() {
        let local = sorting::set_of(parts.inputs().iter().map(|input| input.utxo_id));
        checker.each("importedInputs", parts.imported_inputs, |input, checker| {
            let id = input.utxo_id;
            checker.warn_unless(
                !local.contains(&id),
                DOUBLE_SPEND,
                "",
                format_args!("{id} is an input too, and cannot be on both chains"),
            );
        });
    }
    // With the UTXOs at hand, this is reported where they are looked for.
    if checker.time().is_none() {
        checker.each("operations", parts.operations, |op, checker| {
            _ = spending::sole_utxo(op, checker)
        });
    }

    let network = checker.network();
    let goes_to_c = parts.destination_chain.is_some_and(|id| network.c_chain_id == Some(id));
    if let Some(avax) =
        goes_to_c.then(|| checker.avax_asset_id(STRANDED_ASSET, "exportedOutputs")).flatten()
    {
        checker.each("exportedOutputs", parts.exported_outputs, |output, checker| {
            if output.asset_id != avax {
                let (id, coin) = (output.asset_id, network.coin);
                checker.caution(
                    STRANDED_ASSET,
                    "assetID",
                    format_args!(
                        "it is {id}, and the C-Chain imports only {coin}: it would be stuck there \
                         for good"
                    ),
                );
            }
        });
    }
}

fn peer_chain(own: Chain, key: &'static str, peer: Id, checker: &mut Checker<'_>) {
    let network = checker.network();
    let named = network.chain_with_id(peer);
    let unknown =
        Chain::ALL.into_iter().find(|chain| *chain != own && network.chain_id(*chain).is_none());
    let problem = match (named, unknown) {
        (Some(chain), _) if chain != own => return,
        (Some(_), _) => format!("it is {peer}, the {own}-Chain itself"),
        (None, None) => {
            format!("it is {peer}, which is not the X-, P- or C-Chain of network {}", network.id)
        }
        (None, Some(chain)) => {
            let reason = format!("the ID of the {chain}-Chain on this network is not known");
            return checker.unchecked(WRONG_PEER_CHAIN, key, reason);
        }
    };
    // Only the C-Chain counts this among its rules of form.
    match own {
        Chain::C => checker.violation(WRONG_PEER_CHAIN, key, problem),
        Chain::X | Chain::P => checker.warning(WRONG_PEER_CHAIN, key, problem),
    }
}

/// The rules on its fee, size and gas. It gives the least fee that is sure to be due.
pub(super) fn cost<T: ChainTypes>(
    tx: &(impl TxType<T> + Pack),
    parts: &Parts<'_, T>,
    slots: &Slots<'_, T>,
    flows: &Flows,
    signed_size: Option<usize>,
    gas_price: Option<GasPrice>,
    checker: &mut Checker<'_>,
) -> u64 {
    if !parts.pays_fee {
        hazards::burns(flows, None, checker);
        return 0;
    }
    let measures = Measures::of(tx, slots);
    let cost = measures.cost(tx, parts, checker.network());
    let size = measures.signed_size.max(signed_size.unwrap_or(0));
    limits(T::CHAIN, size, cost.as_ref().ok(), checker);

    let price_of = |given| checker.network().gas_price_at(T::CHAIN, checker.time(), given);
    let (gas_price, least_price) = (gas_price.map(price_of), price_of(GasPrice(0)));
    let fee = cost.clone().and_then(|cost| cost.fee(gas_price.or(Some(least_price))));
    let has_funds =
        parts.all_inputs().next().is_some() || !parts.debits.is_empty() || parts.withdrawal > 0;
    checker.warn_unless(
        has_funds || fee == Ok(0),
        NO_INPUTS,
        "",
        "it has no inputs, so nothing pays its fee",
    );
    match (&cost, &fee) {
        (Ok(cost), Ok(fee)) => burned(flows, cost, *fee, gas_price, checker),
        (_, Err(error @ FeeError::Overflow)) => {
            checker.warning(FEE_TOO_LOW, "", format_args!("no amount pays its fee: {error}"));
        }
        // To a plain check, a type with no price or a broken message is left to the type's own rules.
        (_, Err(error)) if *error == FeeError::UnknownFees || checker.time().is_some() => {
            checker.unchecked(FEE_TOO_LOW, "", error);
        }
        _ => {}
    }
    hazards::burns(flows, cost.as_ref().ok(), checker);
    fee.unwrap_or(0)
}

fn limits(chain: Chain, size: usize, cost: Option<&Cost>, checker: &mut Checker<'_>) {
    let Some(limits) = checker.network().limits_at(chain, checker.time()) else {
        let reason = "the size and gas limits of this chain on this network are not known";
        return checker.unchecked(TX_TOO_LARGE, "", reason);
    };
    let bounds = |TxLimits { max_size, max_gas }| {
        [max_size.map(|size| size as u64), max_gas.map(|gas| gas.0)]
    };
    let measures = [
        (TX_TOO_LARGE, "signed, it is", Some(size as u64), "bytes"),
        (TOO_MUCH_GAS, "it takes", cost.and_then(|cost| Some(cost.gas?.0)), "gas"),
    ];
    let bounds = bounds(limits.loosest).into_iter().zip(bounds(limits.tightest));
    for ((rule, verb, value, unit), (loosest, tightest)) in measures.into_iter().zip(bounds) {
        let passed = |limit: Option<u64>| value.zip(limit).filter(|(value, limit)| value > limit);
        if let Some((value, limit)) = passed(loosest) {
            let (value, limit) = (Grouped(value), Grouped(limit));
            checker.warning(
                rule,
                "",
                format_args!("{verb} {value} {unit}, over the limit of {limit}"),
            );
        } else if passed(tightest).is_some() {
            checker.unchecked(rule, "", "the limit depends on Helicon, whose time is not known");
        }
    }
}

fn burned(
    flows: &Flows,
    cost: &Cost,
    fee: u64,
    gas_price: Option<GasPrice>,
    checker: &mut Checker<'_>,
) {
    if checker.avax_asset_id(FEE_TOO_LOW, "").is_none() {
        return;
    }
    // More out than in has been reported already.
    let Ok(burned) = flows.coin_burned() else { return };
    if burned < fee {
        let basis = match (cost.gas.map(Grouped), gas_price) {
            (None, _) => String::new(),
            (Some(gas), None) => format!(", for {gas} gas at the least price"),
            (Some(gas), Some(price)) => {
                let price = cost.price_charged(price);
                match checker.chain {
                    Chain::C => format!(
                        ", for {gas} gas at {}",
                        price.with_unit(Chain::C, checker.network().coin)
                    ),
                    _ => format!(", for {gas} gas at a price of {}", Grouped(price.0)),
                }
            }
        };
        let (burned, fee, coin) = (Grouped(burned), Grouped(fee), checker.network().coin);
        checker.warning(
            FEE_TOO_LOW,
            "",
            format_args!("it burns {burned}, needs {fee} n{coin}{basis}"),
        );
    } else if cost.gas.is_some() && gas_price.is_none() && checker.time().is_some() {
        checker.unchecked(
            FEE_TOO_LOW,
            "",
            "no gas price was given: the fee is enough at the least price",
        );
    }
}
