//! A summary for people.

use std::io::{self, Write};

use avax_types::signing::SignatureError;
use avax_types::{Avax, Chain, ChainAddress, Complexity, Id, text};

use super::text::notes;
use crate::answers::{AccountMove, NewUtxo, Summary};
use crate::error::{Advice, OptionName, Wording};

pub(super) fn write(facts: &Summary, wording: Wording, writer: &mut dyn Write) -> io::Result<()> {
    let network = &facts.network;
    writeln!(writer, "{}", facts.heading)?;
    notes(&facts.heading.notes, writer)?;
    let coins = |units| Avax(units).in_coin(network.coin).to_string();
    let asset = |id: Option<Id>| match id {
        Some(id) => format!("asset {id}"),
        None => "the new asset".to_owned(),
    };
    let amount = |units, id: Option<Id>| match id {
        Some(id) if Some(id) == network.avax_asset_id => coins(units),
        _ => format!("{units} of {}", asset(id)),
    };
    let known = |id| Chain::ALL.into_iter().find(|chain| network.chain_id(*chain) == id);
    let chain = |id: Option<Id>| match known(id) {
        Some(chain) => format!("the {chain}-Chain"),
        None => id.map(|id| format!("chain {id}")).unwrap_or_default(),
    };
    let made_on = |utxo: &NewUtxo, chain: Option<Chain>| {
        let owners = utxo.owners.clone().unwrap_or_default();
        let written = |&address| {
            network.letters.write(ChainAddress { chain, hrp: network.hrp, address }).to_string()
        };
        let addresses: Vec<_> = owners.addresses.iter().map(written).collect();
        let mut line = match utxo.amount {
            0 => {
                format!("#{}: {} of {}", utxo.output_index, utxo.type_name, asset(utxo.asset_id))
            }
            units => format!("#{}: {}", utxo.output_index, amount(units, utxo.asset_id)),
        };
        line += &match &addresses[..] {
            [] => " to anyone".to_owned(),
            [only] if owners.threshold == 1 => format!(" to {only}"),
            all => format!(" to {} of:\n    {}", owners.threshold, all.join("\n    ")),
        };
        line.extend(
            utxo.stake_locktime
                .map(|time| format!("\n    only for staking until Unix time {time}")),
        );
        line.extend(
            (owners.locktime > 0)
                .then(|| format!("\n    locked until Unix time {}", owners.locktime)),
        );
        line
    };
    let made = |utxo: &NewUtxo| made_on(utxo, facts.heading.chain.chain());
    let account = |entry: &AccountMove| {
        format!("{}: {}", entry.address, amount(entry.amount, Some(entry.asset_id)))
    };
    let mut section = |title: &str, lines: &mut dyn Iterator<Item = String>| {
        let mut title = Some(title);
        for line in lines {
            title.take().map_or(Ok(()), |title| writeln!(writer, "{title}"))?;
            writeln!(writer, "  {line}")?;
        }
        io::Result::Ok(())
    };

    section("type", &mut [facts.type_name.to_owned()].into_iter())?;
    section("hash to sign", &mut facts.hash_to_sign.iter().map(|hash| hash.to_string()))?;
    section("fields", &mut facts.fields.iter().map(ToString::to_string))?;
    let id = |id: &Id| format!("{id} ({})", text::to_hex(id.as_bytes()));
    section("conversion ID", &mut facts.conversion_id.iter().map(id))?;
    section("validation IDs", &mut facts.validation_ids.iter().map(id))?;
    let signers = facts.signers.iter().enumerate().map(|(index, addresses)| {
        let names: Vec<_> =
            addresses.iter().map(|each| each.as_deref().unwrap_or("(none)")).collect();
        format!("credential {index}: {}", names.join("\n    and "))
    });
    section("signers", &mut signers.into_iter())?;
    section("still to sign", &mut facts.missing_signers.iter().cloned())?;
    for (imported, title) in [
        (false, "consumed".to_owned()),
        (true, format!("imported from {}", chain(facts.source_chain))),
    ] {
        let lines = facts.consumed.iter().filter(|each| each.imported == imported).map(|each| {
            let value = each.amount.map_or_else(
                || asset(Some(each.asset_id)),
                |units| amount(units, Some(each.asset_id)),
            );
            format!("{}:{}: {value}", each.tx_id, each.output_index)
        });
        section(&title, &mut lines.into_iter())?;
    }
    section("taken from accounts", &mut facts.debited.iter().map(account))?;
    section("produced", &mut facts.produced.iter().map(made))?;
    section("paid to accounts", &mut facts.credited.iter().map(account))?;
    section(
        &format!("exported to {}", chain(facts.destination_chain)),
        &mut facts.exported.iter().map(|utxo| made_on(utxo, known(facts.destination_chain))),
    )?;
    section("staked", &mut facts.staked.iter().map(made))?;
    let deposit =
        |units: u128| units.try_into().map_or(format!("{units} n{}", network.coin), coins);
    section("paid into validators' balances", &mut facts.deposited.map(deposit).into_iter())?;
    let burned = facts.burned.iter().map(|each| match each.amount {
        Some(units) => amount(units, Some(each.asset_id)),
        None => format!("unknown for {}", asset(Some(each.asset_id))),
    });
    section("burned", &mut burned.into_iter())?;
    let complexity =
        facts.complexity.iter().map(|Complexity { bandwidth, db_read, db_write, compute }| {
            format!("bandwidth {bandwidth}, reads {db_read}, writes {db_write}, compute {compute}")
        });
    let gas = facts.gas.map(|gas| format!("gas {gas}"));
    let least = facts.least_fee.map(|fee| {
        format!(
            "fee {} at the least price: {}",
            coins(fee),
            wording(&Advice::Give(OptionName::GasPrice))
        )
    });
    let fee = facts.fee.map(|fee| format!("fee {}", coins(fee))).or(least);
    section("cost", &mut complexity.chain(gas).chain(fee))?;
    // Who has yet to sign is said above.
    let missing = SignatureError::Missing.to_string();
    section(
        "problems",
        &mut facts
            .problems
            .iter()
            .filter(|each| each.message != missing)
            .map(|each| format!("{}: {}", each.path, each.message)),
    )
}
