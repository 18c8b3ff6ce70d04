//! Random small wallets, against every way of spending them.

use std::collections::BTreeMap;

use avax_codec_tests::seeded;
use avax_types::funding::FundError;
use avax_types::prelude::*;
use avax_types::signing::Spent;
use proptest::prelude::*;
use pvm_types::{PChain, TransferableOutput, UnsignedTx, Utxo};

use crate::*;

/// About the fee of one input, so that fees decide.
const UNIT: u64 = 1500;

fn coin() -> impl Strategy<Value = (Id, Packed)> {
    (0..10, 1..12u64, 1..=3usize, 0..3u64).prop_map(|(kind, units, threshold, extra)| {
        let (amount, owners) = (units * UNIT + extra, ours(threshold));
        match kind {
            0 => plain(avax(), amount, Owners { locktime: NOW + extra, ..owners }),
            1 => plain(avax(), amount, STRANGER.into()),
            2 | 3 => plain(TOKEN, units, owners),
            4 | 5 => stakeable(amount, NOW + extra, owners),
            _ => plain(avax(), 2 * amount, owners),
        }
    })
}

/// A transfer, or with a stake a delegation.
fn draft(network: &Network, paid: u64, tokens: u64, staked: u64) -> UnsignedTx {
    let mut base = pvm_types::Base::draft(network).unwrap();
    let payments =
        [(avax(), paid * UNIT), (TOKEN, tokens)].into_iter().filter(|(_, amount)| *amount > 0);
    base.outputs = payments
        .map(|(id, amount)| TransferableOutput::transfer(id, amount, STRANGER.into()).unwrap())
        .collect();
    match staked {
        0 => pvm_types::BaseTx { base }.into(),
        _ => pvm_types::AddPermissionlessDelegatorTx { base, ..delegation(Avax(staked * UNIT)) }
            .into(),
    }
}

/// The lock on an output that is in force, with the owners under it.
fn lock(output: &pvm_types::Output) -> Option<(u64, Vec<u8>)> {
    let locktime = output.stake_locktime().filter(|end| *end > NOW)?;
    Some((locktime, output.owners()?.to_bytes().ok()?))
}

/// The least that `draft` burns if it spends just `chosen`, built with none of funding's code.
fn burned_by(draft: &UnsignedTx, chosen: &[&Utxo], network: &Network) -> Option<u64> {
    let mut tx = draft.clone();
    let parts = tx.parts_mut();
    let (inputs, outputs) = (parts.inputs?, parts.outputs?);
    *inputs =
        chosen.iter().map(|utxo| utxo.spend(&addresses(), NOW).ok()).collect::<Option<_>>()?;
    let mut locked = BTreeMap::<_, (&Utxo, u64)>::new();
    for utxo in chosen {
        lock(&utxo.output)
            .into_iter()
            .for_each(|lock| locked.entry(lock).or_insert((utxo, 0)).1 += utxo.amount());
    }
    let (mut none, mut unpaid) = (Vec::new(), 0);
    let stake = parts.stake.unwrap_or(&mut none);
    let wanted = stake.pop().inspect(|wanted| unpaid = wanted.amount());
    for (utxo, amount) in locked.into_values() {
        let staked = amount.min(unpaid);
        unpaid -= staked;
        stake.extend(utxo.with_amount(staked).filter(|_| staked > 0));
        outputs.extend(utxo.with_amount(amount - staked).filter(|_| amount > staked));
    }
    if let (Some(mut rest), 1..) = (wanted, unpaid) {
        *rest.output.amount_mut()? = unpaid;
        stake.push(rest);
    }

    let change =
        |id, amount| TransferableOutput::transfer(id, amount, addresses()[0].into()).unwrap();
    let left = tx.burned(network);
    if let Some(tokens @ 1..) = left.get(&TOKEN).cloned().transpose().ok()? {
        tx.parts_mut().outputs?.push(change(TOKEN, tokens));
    }
    tx.sort();
    tx.preflight(network, &Spent::new(chosen.iter().copied()), NOW, Some(PRICE))
        .is_valid()
        .then_some(())?;
    tx.parts_mut().outputs?.push(change(avax(), 1));
    Some(left[&avax()].ok()?.min(tx.fee(network, Some(PRICE)).ok()?))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn funding_keeps_every_promise(
        outputs in prop::collection::vec(coin(), 1..9),
        paid in 0..25u64,
        tokens in prop_oneof![Just(0), 0..12u64],
        staked in prop_oneof![Just(0), 1..20u64],
    ) {
        let mut network = Network::FUJI;
        network.staking.as_mut().unwrap().min_delegator_stake = Avax(1);
        let (utxos, draft) = (utxos::<PChain>(outputs), draft(&network, paid, tokens, staked));
        let wallet = Wallet::new(&network, addresses(), &utxos, NOW).with_gas_price(PRICE);
        let subsets = (0..1 << utxos.len()).map(|mask| {
            utxos.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1).map(|(_, utxo)| utxo).collect::<Vec<_>>()
        });
        let least = subsets.filter_map(|chosen| burned_by(&draft, &chosen, &network)).min();

        let funded = match wallet.fund(draft.clone()) {
            Ok(funded) => funded,
            Err(error) => {
                prop_assert!(least.is_none() && matches!(error, FundError::Short(_)), "{least:?}: {error}");
                return Ok(());
            }
        };
        let (tx, parts) = (&funded.tx.unsigned_tx, funded.tx.unsigned_tx.parts());
        prop_assert_eq!(&wallet.fund(draft.clone()).unwrap().tx, &funded.tx);
        prop_assert!(tx.preflight(&network, &Spent::new(&utxos), NOW, Some(PRICE)).is_valid());
        // A stake takes locked funds although they may cost more.
        prop_assert!(staked > 0 || least == Some(funded.fee.0), "{least:?}, {}", funded.fee);

        // Value is conserved under each lock, and outside them but for the fee.
        let mut left = BTreeMap::<_, i128>::new();
        for utxo in utxos.iter().filter(|utxo| tx.inputs().iter().any(|input| input.utxo_id == utxo.utxo_id)) {
            *left.entry((utxo.asset_id, lock(&utxo.output))).or_default() += i128::from(utxo.amount());
        }
        for output in tx.outputs().iter().chain(parts.stake) {
            *left.entry((output.asset_id, lock(&output.output))).or_default() -= i128::from(output.amount());
        }
        left.retain(|_, amount| *amount != 0);
        prop_assert_eq!(left, [((avax(), None), funded.fee.0.into())].into());

        // All that was asked is paid, and all else is the wallet's.
        let mut unasked: Vec<_> = tx.outputs().iter().chain(parts.stake).collect();
        for asked in draft.outputs() {
            let position = unasked.iter().position(|output| *output == asked);
            unasked.remove(position.unwrap());
        }
        let change = addresses()[0].into();
        prop_assert!(unasked.iter().all(|each| lock(&each.output).is_some() || each.owners() == Some(&change)));
        prop_assert_eq!(parts.stake.iter().map(|each| each.amount()).sum::<u64>(), staked * UNIT);
    }
}
