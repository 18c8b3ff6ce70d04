//! `preflight`, fees and Flare, against the verdicts of the nodes' own code.

use avax_codec_tests::hex;
use avax_types::prelude::*;
use avax_types::rules::{Finding, Report};
use avax_types::secp256k1::Owners;
use avax_types::signing::{HashForm, SignError, Spent};
use avax_types::{
    Activation, Avax, Chain, ChainTypes, FeeError, GasPrice, Network, NetworkId, Pricing, Staking,
    Tx, Utxo,
};
use pvm_types::PChain;
use serde_json::Value;

use crate::{on_each_chain, test_key};

/// A transaction with all that travels with it, and the row that it is from.
struct Bundle<T: ChainTypes> {
    tx: Tx<T>,
    utxos: Vec<Utxo<T>>,
    imported: Vec<Utxo<T>>,
    authorities: Vec<Owners>,
    network: Network,
    time: u64,
    gas_price: Option<GasPrice>,
    row: Value,
}

/// The rows of one chain.
fn bundles<T: ChainTypes>(file: &str) -> Vec<Bundle<T>> {
    let path = format!("{}/vectors/{file}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let rows = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    rows.filter(|row| row["chain"].as_str().unwrap().parse() == Ok(T::CHAIN))
        .map(Bundle::new)
        .collect()
}

fn named<T: ChainTypes>(name: &str) -> Bundle<T> {
    let mut all = bundles("preflight").into_iter();
    all.find(|bundle| bundle.row["name"] == name).unwrap_or_else(|| panic!("no row is {name}"))
}

impl<T: ChainTypes> Bundle<T> {
    fn new(row: Value) -> Self {
        let bytes = |value: &Value| hex(value.as_str().unwrap());
        let number = |value: &Value| value.as_str().map(|text| text.parse().unwrap());
        let list = |key| row["bundle"][key].as_array().into_iter().flatten();
        let utxos = |key| list(key).map(|each| Utxo::from_bytes(&bytes(each)).unwrap()).collect();
        let owners = |each: &Value| codec_inspect::from_json(&each.to_string()).unwrap();
        let tx = Tx::<T>::from_bytes(&bytes(&row["bundle"]["tx"])).unwrap();
        let mut network = Network::new(tx.unsigned_tx.network_id().unwrap_or(NetworkId::MAINNET));
        network.helicon = number(&row["flags"][1]).map(Activation::At).or(network.helicon);
        Bundle {
            tx,
            utxos: utxos("utxos"),
            imported: utxos("importedUTXOs"),
            authorities: list("authorities").map(owners).collect(),
            network,
            time: number(&row["bundle"]["time"]).unwrap(),
            gas_price: number(&row["bundle"]["gasPrice"]).map(GasPrice),
            row,
        }
    }

    fn spent(&self) -> Spent<'_, T> {
        Spent::new(&self.utxos).with_imported(&self.imported).with_authorities(&self.authorities)
    }

    fn preflight(&self) -> Report {
        self.tx.preflight(&self.network, &self.spent(), self.time, self.gas_price)
    }
}

fn names(findings: &[Finding]) -> Vec<&'static str> {
    findings.iter().map(|each| each.rule.name()).collect()
}

#[test]
fn each_vector_gets_the_nodes_verdict_and_check_never_refuses_more() {
    fn compare<T: ChainTypes>() -> usize {
        let bundles = bundles::<T>("preflight");
        for bundle in &bundles {
            let (report, name) = (bundle.preflight(), &bundle.row["name"]);
            assert_eq!(bundle.row["accepted"], report.is_valid(), "{name}: {report}");

            let checked = bundle.tx.check(&bundle.network);
            let all = names(&[&report.violations[..], &report.warnings].concat());
            let early = names(&[checked.violations, checked.warnings].concat());
            assert!(early.iter().all(|rule| all.contains(rule)), "{name}: {early:?} {report}");

            let Bundle { tx, network, time, gas_price, .. } = bundle;
            let unsigned = tx.unsigned_tx.preflight(network, &bundle.spent(), *time, *gas_price);
            let is_of_form = |each: &Finding| each.path.starts_with("unsignedTx");
            let expected = report.violations.iter().any(is_of_form)
                || report.to_string().contains("its index is");
            assert_eq!(!unsigned.is_valid(), expected, "{name}: {unsigned}");
        }
        bundles.len()
    }
    assert!(on_each_chain!(compare).iter().all(|count| *count > 40));
}

#[test]
fn an_exact_fee_is_the_fee_on_every_chain() {
    fn compare<T: ChainTypes>() -> usize {
        let mut exact = bundles::<T>("preflight");
        exact.retain(|bundle| bundle.row["name"].as_str().unwrap().ends_with("fee exact"));
        for Bundle { tx, network, gas_price, row, .. } in &exact {
            let burned = tx.unsigned_tx.burned(network)[&network.avax_asset_id.unwrap()].unwrap();
            assert_eq!(tx.unsigned_tx.fee(network, *gas_price), Ok(burned), "{}", row["name"]);
            assert_eq!(tx.unsigned_tx.cost(network).unwrap().size, tx.packed_size());
            let unpriced = tx.unsigned_tx.fee(network, None).err();
            assert_eq!(unpriced, (T::CHAIN != Chain::X).then_some(FeeError::NoGasPrice));
        }
        exact.len()
    }
    assert!(on_each_chain!(compare).iter().all(|count| *count >= 2));
}

/// Whether `check` finds it too, as a warning.
const WARNED: bool = true;

#[test]
fn each_refusal_has_its_rule_and_place() {
    fn assert_only<T: ChainTypes>(cases: &[(&str, &str, &str, bool)]) {
        let all = bundles::<T>("preflight");
        for &(name, rule, path, is_warned) in cases {
            let bundle = all
                .iter()
                .find(|each| each.row["name"] == name)
                .unwrap_or_else(|| panic!("{name}"));
            let found = |list: Vec<Finding>| -> Vec<_> {
                list.into_iter().map(|each| (each.rule.name(), each.path)).collect()
            };
            let expected = vec![(rule, format!("unsignedTx{path}"))];
            assert_eq!(found(bundle.preflight().violations), expected, "{name}");
            let checked = bundle.tx.check(&bundle.network);
            assert!(checked.is_valid(), "{name}");
            assert_eq!(
                found(checked.warnings),
                if is_warned { expected } else { vec![] },
                "{name}"
            );
        }
    }
    assert_only::<avm_types::XChain>(&[
        ("BaseTx: fee one short", "fee-too-low", "", WARNED),
        ("BaseTx: its UTXO has an address twice", "addresses-unsorted", ".inputs[0]", !WARNED),
        ("CreateAssetTx: pays only the plain fee", "fee-too-low", "", WARNED),
        ("BaseTx: 65,537 bytes", "tx-too-large", "", WARNED),
        ("ExportTx: peer is this chain", "wrong-peer-chain", ".destinationChain", WARNED),
        ("ImportTx: peer is off the primary network", "wrong-peer-chain", ".sourceChain", WARNED),
        (
            "ImportTx: imported UTXO is among this chain's",
            "utxo-missing",
            ".importedInputs[0]",
            !WARNED,
        ),
        (
            "OperationTx: operation names two UTXOs",
            "utxo-mismatch",
            ".operations[0].inputIDs",
            WARNED,
        ),
    ]);
    assert_only::<evm_types::CChain>(&[
        ("ImportTx: no fee", "fee-too-low", "", WARNED),
        ("ImportTx: 100,002 gas, a second before Helicon on mainnet", "too-much-gas", "", !WARNED),
        ("ExportTx: 40,961 bytes, a second before Helicon on Fuji", "tx-too-large", "", !WARNED),
    ]);
    let (weight, end) = (".validator.weight", ".validator.end");
    assert_only::<PChain>(&[
        ("BaseTx: locked to another owner", "locked-funds", "", !WARNED),
        ("BaseTx: fee from locked", "locked-funds", "", !WARNED),
        ("ConvertSubnetToL1Tx: 1,000,001 gas", "too-much-gas", "", WARNED),
        ("ConvertSubnetToL1Tx: weights overflow", "amount-overflow", ".validators", WARNED),
        ("AddSubnetValidatorTx: node ID zero", "node-id", ".validator.nodeID", WARNED),
        ("RemoveSubnetValidatorTx: node ID zero", "node-id", ".nodeID", WARNED),
        ("AddPermissionlessDelegatorTx: node ID zero", "node-id", ".validator.nodeID", WARNED),
        (
            "SetL1ValidatorWeightTx: source address of 4,097 bytes",
            "manager-address-too-long",
            ".message",
            WARNED,
        ),
        ("RegisterL1ValidatorTx: largest weight", "l1-message", ".message", WARNED),
        (
            "RemoveSubnetValidatorTx: its authority has threshold 0 and addresses",
            "threshold-zero",
            ".subnetAuthorization",
            !WARNED,
        ),
        ("AdvanceTimeTx: only a node makes it", "node-only", "", WARNED),
        ("AddPermissionlessValidatorTx: stake one too high", "stake-amount", weight, WARNED),
        (
            "AddPermissionlessDelegatorTx: one more than any validator can take",
            "stake-amount",
            weight,
            WARNED,
        ),
        (
            "AddPermissionlessDelegatorTx: stake is not AVAX",
            "staked-asset",
            ".stake[0].assetID",
            WARNED,
        ),
        (
            "AddPermissionlessValidatorTx: delegation fee one too low",
            "shares-too-low",
            ".shares",
            WARNED,
        ),
        ("AddSubnetValidatorTx: long enough only from its start", "stake-duration", end, !WARNED),
        (
            "SetAutoRenewedValidatorConfigTx: period a second too short",
            "stake-duration",
            ".period",
            WARNED,
        ),
        ("RegisterL1ValidatorTx: expires now", "message-expiry", ".message", !WARNED),
        ("RegisterL1ValidatorTx: owner 2 of 1", "l1-message", ".message", WARNED),
        (
            "RegisterL1ValidatorTx: warp message of another network",
            "wrong-network",
            ".message",
            WARNED,
        ),
        ("SetL1ValidatorWeightTx: warp signature all zeros", "warp-signature", ".message", WARNED),
        ("SetL1ValidatorWeightTx: largest nonce with a weight", "l1-message", ".message", WARNED),
    ]);
}

#[test]
fn check_warns_of_no_inputs_and_of_one_utxo_on_two_chains() {
    let twice = named::<PChain>("ImportTx: same UTXO as input and import, held locally");
    assert_eq!(names(&twice.tx.check(&twice.network).warnings), ["double-spend"]);

    let Bundle { mut tx, network, .. } =
        named::<avm_types::XChain>("BaseTx: no outputs, all burned");
    tx.unsigned_tx.parts_mut().inputs.unwrap().clear();
    let warnings = tx.unsigned_tx.check(&network).warnings;
    assert_eq!(names(&warnings), ["no-inputs", "fee-too-low"]);
    assert_eq!(warnings[1].message, "it burns 0, needs 1,000,000 nAVAX");
}

#[test]
fn a_node_takes_an_export_that_strands_an_asset() {
    let report = named::<PChain>("ExportTx: another asset to the C-Chain").preflight();
    // The vector also pays shared coins to one of their owners.
    let warnings = vec!["stranded-asset", "custody-weakened"];
    assert_eq!((report.is_valid(), names(&report.warnings)), (true, warnings));
}

#[test]
fn helicon_brings_its_types_and_a_shorter_stake_for_validators_only() {
    let mut bundle = named::<PChain>("AddAutoRenewedValidatorTx: fee exact");
    for helicon in [Activation::Never, Activation::At(bundle.time + 1)] {
        bundle.network.helicon = Some(helicon);
        assert_eq!(names(&bundle.preflight().violations), ["upgrade-inactive"]);
    }
    let with_helicon = |name, is_known: bool| {
        let mut bundle = named::<PChain>(name);
        bundle.network.helicon = is_known.then_some(Activation::At(bundle.time));
        bundle.preflight()
    };
    let validator =
        "AddPermissionlessValidatorTx: Helicon's shortest time, a second before Helicon on mainnet";
    assert_eq!(with_helicon(validator, true), Report::default());
    assert_eq!(names(&with_helicon(validator, false).unchecked), ["stake-duration"]);
    assert!(
        !with_helicon("AddPermissionlessDelegatorTx: a second too short on mainnet", true)
            .is_valid()
    );
}

#[test]
fn a_limit_that_depends_on_an_unknown_upgrade_is_unchecked() {
    let mut bundle = named::<evm_types::CChain>("ImportTx: 100,002 gas");
    assert_eq!(bundle.preflight(), Report::default());
    bundle.network.helicon = Some(Activation::Never);
    assert_eq!(names(&bundle.tx.check(&bundle.network).warnings), ["too-much-gas"]);
    bundle.network.helicon = None;
    let report = bundle.preflight();
    assert_eq!((report.is_valid(), names(&report.unchecked)), (true, vec!["too-much-gas"]));
}

#[test]
fn funds_under_each_lock_are_summed_apart_but_avax_whole() {
    let mut bundle = named::<PChain>("BaseTx: two locks exceed a u64 together");
    let burned = bundle.tx.unsigned_tx.burned(&bundle.network);
    assert!(bundle.tx.check(&bundle.network).is_valid() && burned.values().all(Result::is_ok));
    let largest = bundle.utxos.iter().max_by_key(|utxo| utxo.amount()).unwrap();
    bundle.network.avax_asset_id = Some(largest.asset_id);
    assert_eq!(names(&bundle.tx.check(&bundle.network).violations), ["amount-overflow"]);

    let overflowing = named::<PChain>("BaseTx: one lock's funds exceed a u64").preflight();
    assert_eq!(names(&overflowing.violations), ["amount-overflow"]);
}

#[test]
fn what_is_not_known_is_unchecked_and_what_is_set_is_applied() {
    let mut bundle = named::<PChain>("AddSubnetValidatorTx: fee exact");
    assert_eq!(bundle.preflight(), Report::default());
    (bundle.gas_price, bundle.authorities) = (None, vec![]);
    assert_eq!(names(&bundle.preflight().unchecked), ["fee-too-low", "wrong-signer"]);

    (bundle.network.p_terms, bundle.network.staking) =
        (Network::new(NetworkId(1337)).p_terms, None);
    let report = bundle.preflight();
    assert_eq!(
        names(&report.unchecked),
        ["stake-duration", "tx-too-large", "fee-too-low", "wrong-signer"]
    );
    assert!(report.is_valid());

    let fee = Avax(u64::MAX);
    bundle.network.p_terms.pricing = Some(Pricing::Fixed { fee, create_asset_fee: fee });
    assert_eq!(names(&bundle.preflight().violations), ["fee-too-low"]);
    (bundle.network, bundle.gas_price) =
        (Network::new(bundle.network.id), Some(GasPrice(u64::MAX)));
    assert_eq!(names(&bundle.preflight().violations), ["fee-too-low"]);
}

#[test]
fn the_most_that_can_be_delegated_follows_from_the_bounds() {
    let mut staking = Staking::MAINNET;
    assert_eq!(staking.max_delegation().to_string(), "2400000 AVAX");
    staking.min_validator_stake = Avax(2_000_000 * Avax::ONE.0);
    assert_eq!(staking.max_delegation().to_string(), "1000000 AVAX");
}

#[test]
fn an_import_is_not_found_among_the_chains_own_utxos_except_by_verify() {
    let Bundle { tx, imported, network, time, gas_price, .. } =
        named::<evm_types::CChain>("ImportTx: fee exact");
    let mixed = Spent::new(&imported);
    assert!(tx.verify(&network, &mixed, time).is_valid());
    let report = tx.preflight(&network, &mixed, time, gas_price);
    assert!(
        report.violations[0].message.ends_with("among the imported ones, but among this chain's")
    );
}

#[test]
fn on_flare_a_signature_is_over_either_hash_and_the_utxos_tell_which() {
    let bundles = bundles::<PChain>("flare");
    assert_eq!(bundles.len(), 12);
    for bundle in &bundles {
        let (Bundle { tx, network, row, .. }, report) = (bundle, bundle.preflight());
        let is_right = row["signersRight"] == true;
        assert_eq!(
            names(&report.violations),
            ["wrong-signer"][..usize::from(!is_right)],
            "{}",
            row["name"]
        );
        assert_eq!(tx.verify(network, &bundle.spent(), bundle.time).is_valid(), is_right);

        let shown = |spent| -> Vec<Vec<String>> {
            let signers = tx.signers_on(network, spent).unwrap().into_iter().flatten();
            let shown = |key: &avax_types::signing::PublicKey| {
                key.address().on(Chain::P, network.hrp).to_string()
            };
            signers.map(|keys| keys.unwrap().iter().map(shown).collect()).collect()
        };
        let (all, none) = (bundle.spent(), Spent::new([]));
        let expected =
            row["signers"].as_array().unwrap().iter().flat_map(|each| each.as_array().unwrap());
        for ((decided, open), expected) in shown(&all).iter().zip(shown(&none)).zip(expected) {
            assert!(open.len() == 2 && open.iter().any(|each| expected == each));
            assert!(!is_right || *decided == [expected.as_str().unwrap()]);
        }
    }
}

#[test]
fn flares_hash_is_signed_to_the_same_bytes_and_refused_elsewhere() {
    let bundle = bundles::<PChain>("flare").remove(2);
    let (spent, blank) =
        (bundle.spent(), Tx::<PChain>::new(bundle.tx.unsigned_tx.clone()).unwrap());
    let mut tx = blank.clone();
    (0..8).for_each(|key| _ = tx.sign_as(&test_key(key), &spent, HashForm::EthereumMessage));
    assert_eq!(tx, bundle.tx);
    assert!(!tx.verify(&Network::MAINNET, &spent, bundle.time).is_valid());

    let (signature, mut tx) = (tx.credentials[0].signatures()[0], blank);
    assert!(matches!(
        tx.add_signature(signature, &Network::MAINNET, &spent),
        Err(SignError::NotASigner)
    ));
    assert_eq!(tx.add_signature(signature, &bundle.network, &spent).unwrap(), 1);
    assert_eq!(tx, bundle.tx);
}

#[test]
fn flares_json_with_the_prefix_custom_still_encodes() {
    let tx = bundles::<PChain>("flare").remove(0).tx;
    let json = codec_inspect::to_json(&tx).unwrap();
    let address = *tx.outputs()[0].owners().unwrap().addresses.first().unwrap();
    let with_prefix = |id| {
        let shown = |id: NetworkId| address.on(Chain::P, id.hrp()).to_string();
        assert!(json.contains(&shown(NetworkId::FLARE)));
        codec_inspect::from_json::<Tx<PChain>>(&json.replace(&shown(NetworkId::FLARE), &shown(id)))
            .ok()
    };
    assert_eq!([NetworkId(1337), NetworkId::FUJI].map(with_prefix), [Some(tx.clone()), None]);
}
