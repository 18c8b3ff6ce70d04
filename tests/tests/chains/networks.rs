//! What differs between networks, and between times on one network.

use avax_types::prelude::*;
use avax_types::rules::Report;
use avax_types::secp256k1::{Owners, TransferInput, TransferOutput};
use avax_types::signing::Spent;
use avax_types::{
    Address, Avax, Chain, GasPrice, Id, Network, NetworkId, Pricing, Symbol, TypeFees, UtxoId,
};
use pvm_types as p;

const DAY: u64 = 86_400;
/// After every built-in upgrade, and before Granite on Flare's networks.
const TODAY: u64 = 1_800_000_000;
const EARLIER: u64 = 1_780_000_000;
const OWNER: Address = Address::new([1; 20]);

fn preflight(tx: impl Into<p::UnsignedTx>, network: &Network, now: u64) -> Report {
    tx.into().preflight(network, &Spent::new([]), now, None)
}

fn breaks(report: &Report, rule: &str) -> bool {
    report.violations.iter().any(|each| each.rule.name() == rule)
}

fn validator(coins: u64, seconds: u64, now: u64) -> p::Validator {
    let (node_id, weight) = ([9; 20].into(), coins * Avax::ONE.0);
    p::Validator { node_id, start: now, end: now + seconds, weight }
}

fn delegation(network: &Network, coins: u64, seconds: u64, now: u64) -> Report {
    let draft =
        p::AddPermissionlessDelegatorTx::draft(network, validator(coins, seconds, now), OWNER);
    preflight(draft.unwrap(), network, now)
}

#[test]
fn a_delegation_is_held_to_its_own_networks_bounds_at_the_time() {
    for (network, now, least, shortest) in [
        (Network::MAINNET, TODAY, 25, 14 * DAY),
        (Network::FUJI, TODAY, 1, DAY),
        (Network::FLARE, TODAY, 50_000, 14 * DAY),
        (Network::SONGBIRD, TODAY, 50_000, 14 * DAY),
        (Network::COSTON, TODAY, 10_000, 3600),
        (Network::COSTON2, TODAY, 50_000, DAY),
        (Network::COSTON2, EARLIER, 50_000, 14 * DAY),
    ] {
        let broken = |coins, seconds| {
            let report = delegation(&network, coins, seconds, now);
            ["stake-amount", "stake-duration"].map(|rule| breaks(&report, rule))
        };
        assert_eq!(broken(least, shortest), [false, false], "{:?}", network.name());
        assert_eq!(broken(least - 1, shortest - 1), [true, true], "{:?}", network.name());
    }
    let report = delegation(&Network::FLARE, 1, 14 * DAY, TODAY).to_string();
    assert!(report.contains("it stakes 1 FLR, and must stake 50000 FLR to 280000000 FLR"));
    assert!(!report.contains("AVAX"), "{report}");
}

#[test]
fn flares_most_stake_rose_with_granite() {
    let is_refused =
        |now| breaks(&delegation(&Network::FLARE, 250_000_000, 14 * DAY, now), "stake-amount");
    assert_eq!([EARLIER, TODAY].map(is_refused), [true, false]);
}

#[test]
fn a_subnets_validator_on_flare_needs_only_a_day() {
    let is_refused = |seconds| {
        let (validator, subnet_id) = (validator(1, seconds, TODAY), Id::new([2; 32]));
        let tx = p::AddSubnetValidatorTx {
            base: p::Base::draft(&Network::FLARE).unwrap(),
            validator: p::SubnetValidator { validator, subnet_id },
            subnet_authorization: p::Authorization::from(p::SubnetAuth { sig_indices: [0].into() }),
        };
        breaks(&preflight(tx, &Network::FLARE, TODAY), "stake-duration")
    };
    assert_eq!([DAY - 1, DAY].map(is_refused), [true, false]);
}

#[test]
fn flares_least_base_fee_is_sure_only_before_helicon() {
    let network = Network::FLARE;
    let utxos = [evm_types::Utxo {
        utxo_id: UtxoId { tx_id: Id::new([3; 32]), output_index: 0 },
        asset_id: network.avax_asset_id.unwrap(),
        output: TransferOutput { amount: Avax::ONE.0, owners: OWNER.into() }.into(),
    }];
    let fee = |now| {
        let wallet = avax_types::funding::Wallet::new(&network, [OWNER], [], now)
            .with_imported(&utxos)
            .with_gas_price(GasPrice(100_000_000_000));
        let draft = evm_types::ImportTx::draft(&network, Chain::P, [4; 20].into()).unwrap();
        wallet.fund(draft).unwrap().fee.0
    };
    assert_eq!([EARLIER, TODAY].map(fee), [11_230 * 500, 11_230 * 100]);
}

#[test]
fn a_type_can_have_a_fixed_fee_of_its_own() {
    let (mut fork, fee) = (Network::LOCAL, Avax(1_000_000));
    fork.p_terms.pricing = Some(Pricing::Fixed { fee, create_asset_fee: fee });
    fork.p_terms.type_fees.insert(16, Avax::ONE).unwrap();
    let mut base = p::Base::draft(&fork).unwrap();
    base.inputs.push(p::TransferableInput {
        utxo_id: UtxoId { tx_id: Id::new([3; 32]), output_index: 0 },
        asset_id: fork.avax_asset_id.unwrap(),
        input: TransferInput { amount: fee.0, sig_indices: [0].into() }.into(),
    });
    let subnet = p::CreateSubnetTx { base: base.clone(), owner: Owners::single(OWNER).into() };
    let transfer = p::BaseTx { base };
    assert_eq!([subnet.fee(&fork, None), transfer.fee(&fork, None)], [Ok(Avax::ONE.0), Ok(fee.0)]);
    assert_eq!(transfer.check(&fork), Report::default());
    assert_eq!(
        subnet.check(&fork).warnings[0].message,
        "it burns 1,000,000, needs 1,000,000,000 nAVAX"
    );
}

#[test]
fn fees_by_type_stay_in_order_and_refuse_one_too_many() {
    let mut fees = TypeFees::NONE;
    (0..16).rev().for_each(|type_id| fees.insert(type_id, Avax(0)).unwrap());
    (0..16).for_each(|type_id| fees.insert(type_id, Avax(type_id.into())).unwrap());
    assert!(fees.insert(16, Avax(0)).is_err());
    assert!(fees.iter().eq((0..16).map(|type_id| (type_id, Avax(type_id.into())))));
}

#[test]
fn a_network_is_recognized_by_its_ids_and_not_by_its_number_alone() {
    for network in Network::BUILT_IN {
        let tx = p::UnsignedTx::from(p::BaseTx::draft(network, OWNER, Avax::ONE).unwrap());
        assert_eq!(Network::recognize(network.id, &tx.to_bytes().unwrap()).as_ref(), Some(network));
        assert_eq!(Network::named(network.name().unwrap()).as_ref(), Some(network));
    }
    let both =
        [Network::FUJI, Network::SONGBIRD].map(|each| *each.avax_asset_id.unwrap().as_bytes());
    assert_eq!(Network::recognize(NetworkId(5), both.as_flattened()), None);
    assert_eq!(Network::recognize(NetworkId(5), &[7; 100]), None);
    assert!("songbird".parse::<NetworkId>().is_err());
}

#[test]
fn a_limit_that_is_set_holds_before_helicon_too() {
    let mut network = Network::LOCAL;
    network.p_terms.limits.as_mut().unwrap().max_gas = Some(avax_types::Gas(100));
    for helicon in [None, Some(avax_types::Activation::Never)] {
        network.helicon = helicon;
        let draft = p::BaseTx::draft(&network, OWNER, Avax::ONE).unwrap();
        assert!(breaks(&preflight(draft, &network, TODAY), "too-much-gas"));
    }
}

#[test]
fn a_coins_name_cannot_pass_for_digits_or_move_the_cursor() {
    assert_eq!("C2FLR".parse(), Ok(Network::COSTON2.coin));
    assert_eq!("Abcdefghijkl".parse::<Symbol>().unwrap().to_string(), "Abcdefghijkl");
    for bad in ["", "000", "A B", "A\u{1b}", "É", "Abcdefghijklm"] {
        assert!(bad.parse::<Symbol>().is_err(), "{bad}");
    }
}

/// Users hold references to networks that their own `const fn`s make.
#[test]
fn a_constant_network_can_be_borrowed_for_good() {
    const fn renumbered(mut network: Network) -> Network {
        network.id = NetworkId(1337);
        network
    }
    const MINE: Network = renumbered(Network::LOCAL);
    let mine: &'static Network = &MINE;
    assert_eq!(mine.name(), None);
}
