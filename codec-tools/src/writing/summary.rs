//! A summary for people: one sentence, the warnings, who gains and loses, and then the details.

use std::fmt::{self, Display, Formatter};

use avax_types::review::{self, Asset, Peer};
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::SignatureError;
use avax_types::{Avax, Chain, ChainAddress, Complexity, Id, text};
use codec_core::Layout;
use jiff::Timestamp;

use crate::answers::{AccountMove, NewUtxo, SpentUtxo, Summary};

impl Display for Summary {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_review(f)?;
        writeln!(f, "\n{}", self.heading)?;
        self.write_movements(f)?;
        self.write_terms(f)
    }
}

impl Summary {
    fn write_review(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.headline)?;
        self.warnings.iter().try_for_each(|warning| writeln!(f, "warning: {warning}"))?;
        self.unchecked.iter().try_for_each(|finding| writeln!(f, "unchecked: {finding}"))?;
        self.heading.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        let gains = self.net.iter().zip(&self.review.net);
        section(
            f,
            "who gains and loses",
            gains.map(|(shown, net)| format!("{}: {}", shown.who, self.gain(net))),
        )?;
        let at_stake = self.at_stake.iter().filter(|each| each.amount > 0);
        let title = "at stake, in all its inputs";
        section(f, title, at_stake.map(|each| self.amount(each.amount, Some(each.asset_id))))
    }

    /// `loses 1.501 AVAX (puts in 5 AVAX, gets 3.499 AVAX back as change)`.
    fn gain(&self, net: &review::Net) -> String {
        let amount = |units| net.asset.display(units, &self.network).to_string();
        let (source, destination) = (peer(self.review.source), peer(self.review.destination));
        let parts = [
            ("puts in", net.spent, String::new()),
            ("puts in", net.imported, format!(" from {source}")),
            ("gets", net.change(), " back as change".into()),
            ("gets", net.received - net.change(), String::new()),
            ("gets", net.staked, " when staking ends".into()),
            ("gets", net.exported, format!(" on {destination}")),
            ("gets", net.minted, " newly minted".into()),
        ];
        let parts: Vec<_> = parts.into_iter().filter(|(_, units, _)| *units > 0).collect();
        let total = match net.amount() {
            0 => "gains nothing and loses nothing".into(),
            gain @ 1.. => format!("gains {}", amount(gain.unsigned_abs())),
            loss => format!("loses {}", amount(loss.unsigned_abs())),
        };
        if parts.len() <= 1 {
            return total + parts.first().map_or("", |(.., how)| how);
        }
        let parts: Vec<_> = parts
            .iter()
            .map(|(verb, units, how)| format!("{verb} {}{how}", amount(*units)))
            .collect();
        format!("{total} ({})", parts.join(", "))
    }

    fn write_movements(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let spent = |imported| {
            self.consumed
                .iter()
                .filter(move |each| each.imported == imported)
                .map(|it| self.spent(it))
        };
        let made = |utxos: &'_ [NewUtxo], chain| {
            utxos.iter().map(|it| self.made(it, chain)).collect::<Vec<_>>()
        };
        let account = |it: &AccountMove| {
            format!("{}: {}", it.address, self.amount(it.amount.into(), Some(it.asset_id)))
        };
        let (own, destination) = (Some(self.review.chain), self.review.destination);
        section(f, "consumed", spent(false))?;
        section(f, &format!("imported from {}", peer(self.review.source)), spent(true))?;
        section(f, "taken from accounts", self.debited.iter().map(account))?;
        section(f, "produced", made(&self.produced, own))?;
        section(f, "paid to accounts", self.credited.iter().map(account))?;
        let exported = made(&self.exported, destination.and_then(|peer| peer.chain));
        section(f, &format!("exported to {}", peer(destination)), exported)?;
        section(f, "staked", made(&self.staked, own))?;
        let deposit = |units: u128| {
            units.try_into().map_or(format!("{units} n{}", self.coin), |it| self.coins(it))
        };
        section(f, "paid into validators' balances", self.deposited.map(deposit))?;
        let burned = self.burned.iter().map(|each| match each.amount {
            Some(units) => self.amount(units.into(), Some(each.asset_id)),
            None => format!("unknown for asset {}", each.asset_id),
        });
        section(f, "burned", burned)
    }

    fn write_terms(&self, f: &mut Formatter<'_>) -> fmt::Result {
        section(f, "fields", &self.details)?;
        let id = |id: &Id| format!("{id} ({})", text::to_hex(id.as_bytes()));
        section(f, "conversion ID", self.conversion_id.iter().map(id))?;
        section(f, "validation IDs", self.validation_ids.iter().map(id))?;
        let complexity =
            self.complexity.map(|Complexity { bandwidth, db_read, db_write, compute }| {
                format!(
                    "bandwidth {bandwidth}, reads {db_read}, writes {db_write}, compute {compute}"
                )
            });
        let least =
            self.least_fee.map(|fee| format!("fee {} at the least gas price", self.coins(fee)));
        let price = self.gas_price.as_ref().map(|price| format!(" at {price}")).unwrap_or_default();
        let fee = self.fee.map(|fee| format!("fee {}{price}", self.coins(fee))).or(least);
        section(
            f,
            "cost",
            [complexity, self.gas.map(|gas| format!("gas {gas}")), fee].into_iter().flatten(),
        )?;
        section(f, "hash to sign", self.hash_to_sign)?;
        let signers = self.signers.iter().enumerate().map(|(index, addresses)| {
            let names: Vec<_> =
                addresses.iter().map(|each| each.as_deref().unwrap_or("(none)")).collect();
            format!("credential {index}: {}", names.join(" and "))
        });
        section(f, "signers", signers)?;
        section(f, "still to sign", &self.missing_signers)?;
        // Who has yet to sign is said above.
        let missing = SignatureError::Missing.to_string();
        let problems = self.problems.iter().filter(|each| each.message != missing);
        section(f, "problems", problems.map(|each| format!("{}: {}", each.path, each.message)))
    }

    /// The line for one input. The details leave out what the lines for inputs and outputs show, so
    /// those lines must give each value exactly.
    fn spent(&self, utxo: &SpentUtxo) -> String {
        let value = utxo.amount.map_or_else(
            || format!("asset {}", utxo.asset_id),
            |units| self.amount(units.into(), Some(utxo.asset_id)),
        );
        let mut line = format!("{}:{}: {value}", utxo.tx_id, utxo.output_index);
        line.extend(
            utxo.stake_locktime.map(|end| format!(", only for staking until {}", time(end))),
        );
        line.extend(
            utxo.signature_indices
                .as_ref()
                .map(|indices| format!(", signature indices {indices:?}")),
        );
        line
    }

    fn made(&self, utxo: &NewUtxo, chain: Option<Chain>) -> String {
        let is_standard = utxo.type_name == TransferOutput::NAME || utxo.stake_locktime.is_some();
        let mut line = format!("#{}: ", utxo.output_index);
        line += &match (utxo.amount, utxo.asset_id) {
            (0, Some(asset)) => format!("{} of asset {asset}", utxo.type_name),
            (0, None) => format!("{} of the new asset", utxo.type_name),
            (units, asset) if is_standard => self.amount(units.into(), asset),
            (units, asset) => {
                format!("{} in a {}", self.amount(units.into(), asset), utxo.type_name)
            }
        };
        line.extend(
            utxo.owners.as_ref().map(|owners| format!(" to {}", self.owners(owners, chain))),
        );
        line.extend(
            utxo.stake_locktime.map(|end| format!(", only for staking until {}", time(end))),
        );
        line
    }

    fn owners(&self, owners: &Owners, chain: Option<Chain>) -> String {
        let (letters, hrp) = (self.network.letters, self.network.hrp);
        let written = |&address| letters.write(ChainAddress { chain, hrp, address }).to_string();
        let addresses: Vec<_> = owners.addresses.iter().map(written).collect();
        let who = match (owners.threshold, &addresses[..]) {
            (0, []) => "anyone".into(),
            (1, [only]) => only.clone(),
            (threshold, []) => format!("{threshold}-of-nobody"),
            (threshold, all) => format!("{threshold}-of-{}", all.join(",")),
        };
        if owners.locktime == 0 {
            who
        } else {
            format!("{who}, locked until {}", time(owners.locktime))
        }
    }

    fn amount(&self, units: u128, asset_id: Option<Id>) -> String {
        asset_id.map_or(Asset::Created, Asset::Id).display(units, &self.network).to_string()
    }

    fn coins(&self, units: u64) -> String {
        Avax(units).in_coin(self.coin).to_string()
    }
}

/// Writes `title` and the `lines` under it, unless there are none.
fn section(
    f: &mut Formatter<'_>,
    title: &str,
    lines: impl IntoIterator<Item: Display>,
) -> fmt::Result {
    let mut title = Some(title);
    lines.into_iter().try_for_each(|line| {
        title.take().map_or(Ok(()), |title| writeln!(f, "{title}"))?;
        writeln!(f, "  {line}")
    })
}

fn peer(peer: Option<Peer>) -> String {
    match peer {
        Some(Peer { chain: Some(chain), .. }) => format!("the {chain}-Chain"),
        Some(Peer { id, .. }) => format!("chain {id}"),
        None => "another chain".into(),
    }
}

fn time(seconds: u64) -> String {
    match seconds.try_into().ok().and_then(|seconds| Timestamp::from_second(seconds).ok()) {
        Some(time) => format!("{time} ({seconds})"),
        None => format!("Unix time {seconds}"),
    }
}
