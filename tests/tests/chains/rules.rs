//! Each rule, by its name and path. Those of `verify` are in `signing.rs`, and those of a node
//! in `preflight.rs`.

use std::path::Path;

use avax_codec_tests::vectors::{Vector, load};
use avax_types::prelude::*;
use avax_types::rules::{Finding, Report};
use avax_types::{Avax, Chain, ChainTypes, Id, Network, NetworkId, Pricing, Tx};
use codec_core::Limits;
use serde_json::{Value, json};

use crate::{on_each_chain, signed};

fn check<T: ChainTypes>(vector: &Vector, value: &Value) -> Option<Report> {
    let limits = Limits::new().with_max_size(usize::MAX);
    let inspector = vector.inspector::<Tx<T>>().with_limits(limits).with_hrp(vector.network().hrp);
    let bytes =
        (vector.chain() == T::CHAIN).then(|| inspector.from_json(&value.to_string()).unwrap())?;
    Some(Tx::<T>::from_bytes_with(&bytes, limits).unwrap().check(&vector.network()))
}

/// Sets `path` in the first valid transaction of type `name` that has it, and checks that.
fn with(name: &str, path: &str, new: impl Fn(&Value) -> Value) -> Report {
    let (chain, name) = name.split_once(' ').unwrap();
    let root = if path.starts_with("credentials") { "/" } else { "/unsignedTx/" };
    let pointer = root.to_owned() + &path.replace(['.', '['], "/").replace(']', "");
    let is_wanted = |vector: &&Vector| {
        vector.row["chain"] == chain
            && vector.row["name"] == name
            && vector.row["value"].pointer(&pointer).is_some()
    };
    static SIGNED: std::sync::LazyLock<Vec<Vector>> = std::sync::LazyLock::new(|| load("signed"));
    let vector = SIGNED.iter().find(is_wanted).unwrap_or_else(|| panic!("no {name} has {path}"));
    let mut value = vector.row["value"].clone();
    let place = value.pointer_mut(&pointer).unwrap();
    *place = new(place);
    on_each_chain!(check, vector, &value).into_iter().flatten().next().unwrap()
}

#[track_caller]
fn assert_found(findings: &[Finding], rule: &str, path: &str) {
    let path = match path {
        "top" => String::new(),
        "" => "unsignedTx".to_owned(),
        _ if path.starts_with("credentials") => path.to_owned(),
        _ => format!("unsignedTx.{path}"),
    };
    assert!(
        findings.iter().any(|each| each.rule.name() == rule && each.path == path),
        "no {rule} at {path} in {findings:#?}"
    );
}

fn bytes(length: usize) -> Value {
    format!("0x{}", "01".repeat(length)).into()
}

fn zero() -> Value {
    Id::ZERO.to_string().into()
}

fn other() -> Value {
    Id::new([9; 32]).to_string().into()
}

#[test]
fn a_bad_value_is_reported_where_it_stands() {
    let zero_node = || avax_types::NodeId::ZERO.to_string().into();
    for (rule, tx, path, value) in [
        ("wrong-network", "x BaseTx", "networkID", json!(7)),
        ("wrong-chain", "c ImportTx", "blockchainID", other()),
        ("memo-too-long", "x BaseTx", "memo", bytes(257)),
        ("asset-id-zero", "x BaseTx", "inputs[0].assetID", zero()),
        ("amount-zero", "x BaseTx", "outputs[0].output.amount", json!(0)),
        ("amount-zero", "c ExportTx", "inputs[0].amount", json!(0)),
        ("threshold-too-high", "p CreateSubnetTx", "owner.threshold", json!(99)),
        ("threshold-zero", "x BaseTx", "outputs[0].output.threshold", json!(0)),
        ("no-imported-inputs", "p ImportTx", "importedInputs", json!([])),
        ("no-exported-outputs", "x ExportTx", "exportedOutputs", json!([])),
        ("credential-count", "p BaseTx", "credentials", json!([])),
        ("signature-count", "x BaseTx", "credentials[0].signatures", json!([])),
        ("asset-name", "x CreateAssetTx", "name", json!("Coin ")),
        ("asset-symbol", "x CreateAssetTx", "symbol", json!("abc")),
        ("denomination-too-large", "x CreateAssetTx", "denomination", json!(33)),
        ("no-initial-states", "x CreateAssetTx", "initialStates", json!([])),
        ("unknown-fx", "x CreateAssetTx", "initialStates[0].fxIndex", json!(3)),
        ("no-operations", "x OperationTx", "operations", json!([])),
        ("weight-zero", "p AddSubnetValidatorTx", "validator.weight", json!(0)),
        ("weight-mismatch", "p AddDelegatorTx", "validator.weight", json!(1)),
        ("no-stake", "p AddAutoRenewedValidatorTx", "stake", json!([])),
        ("staked-asset", "p AddValidatorTx", "stake[0].assetID", other()),
        ("shares-too-high", "p AddValidatorTx", "shares", json!(1_000_001)),
        ("node-id", "p AddPermissionlessValidatorTx", "validator.nodeID", zero_node()),
        ("node-id", "p ConvertSubnetToL1Tx", "validators[0].nodeID", bytes(19)),
        ("node-id", "p AddAutoRenewedValidatorTx", "nodeID", json!(format!("0x{:040}", 0))),
        ("bls-key", "p AddAutoRenewedValidatorTx", "signer", json!({"typeID": 27})),
        ("proof-of-possession", "p AddAutoRenewedValidatorTx", "signer.publicKey", bytes(48)),
        (
            "proof-of-possession",
            "p ConvertSubnetToL1Tx",
            "validators[0].signer.proofOfPossession",
            bytes(96),
        ),
        ("period-zero", "p AddAutoRenewedValidatorTx", "period", json!(0)),
        ("tx-id-zero", "p SetAutoRenewedValidatorConfigTx", "txID", zero()),
        ("timestamp-zero", "p RewardAutoRenewedValidatorTx", "timestamp", json!(0)),
        ("primary-network", "p RemoveSubnetValidatorTx", "subnetID", zero()),
        ("chain-name", "p CreateChainTx", "chainName", json!("a-b")),
        ("vm-id-zero", "p CreateChainTx", "vmID", zero()),
        ("genesis-too-long", "p CreateChainTx", "genesisData", bytes((1 << 20) + 1)),
        ("subnet-parameter", "p TransformSubnetTx", "uptimeRequirement", json!(1_000_001)),
        ("manager-address-too-long", "p ConvertSubnetToL1Tx", "address", bytes(4097)),
        ("no-validators", "p ConvertSubnetToL1Tx", "validators", json!([])),
        ("balance-zero", "p IncreaseL1ValidatorBalanceTx", "balance", json!(0)),
        ("wrong-peer-chain", "c ExportTx", "destinationChain", other()),
        ("no-accounts", "c ImportTx", "outputs", json!([])),
    ] {
        assert_found(&with(tx, path, |_| value.clone()).violations, rule, path);
    }
}

#[test]
fn a_repeated_element_is_reported_at_the_repeat() {
    for (rule, tx, path) in [
        ("addresses-unsorted", "x BaseTx", "outputs[0].output.addresses"),
        ("signature-indices-unsorted", "p CreateChainTx", "subnetAuthorization.signatureIndices"),
        ("inputs-unsorted", "c ImportTx", "importedInputs"),
        ("operations-unsorted", "x OperationTx", "operations"),
        ("initial-states-unsorted", "x CreateAssetTx", "initialStates"),
        ("validators-unsorted", "p ConvertSubnetToL1Tx", "validators"),
    ] {
        let report = with(tx, path, |list| json!([list[0], list[0]]));
        assert_found(&report.violations, rule, &format!("{path}[1]"));
    }
    assert_found(
        &with("p CreateChainTx", "fxIDs", |_| json!([other(), zero()])).violations,
        "fx-ids-unsorted",
        "fxIDs[1]",
    );
}

fn amounts(outputs: &Value, amounts: &[u64]) -> Value {
    let with_amount = |amount: &u64| {
        let mut output = outputs[0].clone();
        output["output"]["amount"] = json!(amount);
        output
    };
    amounts.iter().map(with_amount).collect()
}

#[test]
fn rules_that_span_several_values() {
    let outputs = |list: &'static [u64]| {
        with("x BaseTx", "outputs", |outputs| amounts(outputs, list)).violations
    };
    assert_eq!(outputs(&[1, 1]), []);
    assert_found(&outputs(&[2, 1]), "outputs-unsorted", "outputs[1]");
    assert_found(&outputs(&[u64::MAX]), "insufficient-funds", "");
    assert_found(&outputs(&[1, u64::MAX]), "amount-overflow", "");

    let twice = with("x OperationTx", "operations", |list| json!([list[0], list[0]]));
    assert_found(&twice.violations, "double-spend", "operations[1].inputIDs[0]");
    let nft = json!({"typeID": 11, "groupID": 0, "payload": bytes(1025), "locktime": 0, "threshold": 0, "addresses": []});
    let path = "initialStates[0].outputs[0]";
    assert_found(
        &with("x CreateAssetTx", path, |_| nft.clone()).violations,
        "payload-too-long",
        &format!("{path}.payload"),
    );

    let path = "exportedOutputs[0].output";
    let locked =
        with("p ExportTx", path, |output| json!({"typeID": 22, "locktime": 0, "output": output}));
    assert_found(&locked.violations, "locked-export", path);
    assert_found(&locked.violations, "locktime-zero", &format!("{path}.locktime"));
    assert_found(
        &with("p CreateChainTx", "genesisData", |_| bytes(2 << 20)).violations,
        "unencodable",
        "top",
    );

    let avax = [Network::MAINNET, Network::FUJI]
        .map(|network| json!(network.avax_asset_id.unwrap().to_string()));
    let violations = avax
        .map(|avax| with("p TransformSubnetTx", "assetID", |_| avax.clone()).violations)
        .concat();
    assert_found(&violations, "subnet-asset", "assetID");
}

#[test]
fn what_is_refused_only_today_or_only_later_is_a_warning() {
    let same: fn(&Value) -> Value = Value::clone;
    for (rule, tx, changed, new, path) in [
        ("type-retired", "p AddValidatorTx", "shares", same, ""),
        ("memo-retired", "p BaseTx", "memo", |_| bytes(1), "memo"),
        ("l1-message", "p SetL1ValidatorWeightTx", "message", |_| bytes(1), "message"),
        ("balance-unfunded", "p RegisterL1ValidatorTx", "balance", |_| json!(u64::MAX), ""),
        (
            "malformed-signature",
            "p BaseTx",
            "credentials[0].signatures[0]",
            |_| json!(format!("0x{}", "ff".repeat(65))),
            "credentials[0].signatures[0]",
        ),
    ] {
        let report = with(tx, changed, new);
        assert!(report.is_valid(), "{report}");
        assert_found(&report.warnings, rule, path);
    }
    assert_found(
        &with("c ImportTx", "outputs[0].assetID", |_| other()).warnings,
        "not-avax",
        "outputs[0].assetID",
    );
    assert_found(
        &with("c ImportTx", "outputs", |list| json!([list[0], list[0]])).warnings,
        "accounts-unsorted",
        "outputs[1]",
    );
}

#[test]
fn a_message_has_the_values() {
    let report = with(
        "p CreateSubnetTx",
        "owner",
        |_| json!({"typeID": 11, "locktime": 0, "threshold": 2, "addresses": []}),
    );
    let message = "unsignedTx.owner.threshold: 2 signatures are needed, but there are 0 addresses [threshold-too-high]";
    assert_eq!(report.violations[0].to_string(), message);
}

#[test]
fn another_network_can_be_described_and_what_it_leaves_out_is_unchecked() {
    let (tx, vector) = signed::<avm_types::XChain>().remove(0);
    let avm_types::UnsignedTx::Base(mut unsigned) = tx.unsigned_tx else { unreachable!() };
    unsigned.base.network_id = NetworkId(1337);
    let mut network = Network::new(NetworkId(1337));
    let report = unsigned.check(&network);
    let unchecked = report.unchecked.iter().map(|each| each.rule.name());
    let unknown = ["wrong-chain", "tx-too-large", "fee-too-low", "overpaid", "asset-burned"];
    assert!(report.is_valid() && unchecked.eq(unknown));
    network.fee_ceiling = Some(Avax(10 * Avax::ONE.0));
    network.x_chain_id = vector.network().x_chain_id;
    network.avax_asset_id = vector.network().avax_asset_id;
    network.x_terms.limits = Some(Default::default());
    network.x_terms.pricing = Some(Pricing::Fixed { fee: Avax(0), create_asset_fee: Avax(0) });
    assert_eq!(unsigned.check(&network), Report::default());
    network.x_chain_id = Some(Id::ZERO);
    assert!(!unsigned.check(&network).is_valid());
}

#[test]
fn each_vector_gets_the_references_verdict() {
    let vectors = [load("signed"), load("rule-breaks")].concat();
    for vector in vectors.iter().filter(|vector| vector.row["valid"].is_boolean()) {
        let report = match vector.chain() {
            Chain::X => avm_types::Tx::from_bytes(&vector.bytes).unwrap().check(&vector.network()),
            _ => pvm_types::Tx::from_bytes(&vector.bytes).unwrap().check(&vector.network()),
        };
        assert_eq!(vector.row["valid"], report.is_valid(), "{}: {report}", vector.place);
        assert_eq!(report.unchecked, []);
    }
}

#[test]
fn each_rule_has_a_test_and_a_line_in_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |path: &str| std::fs::read_to_string(root.join(path)).unwrap();
    let sources = [
        "avax-types/src/rules/names.rs",
        "avm-types/src/rules.rs",
        "pvm-types/src/rules/mod.rs",
        "evm-types/src/rules.rs",
    ]
    .map(read)
    .concat();
    let (tests, manual) = (
        ["rules", "signing", "preflight", "warp", "overlooked"]
            .map(|name| read(&format!("tests/tests/chains/{name}.rs")))
            .concat()
            + &read("tests/tests/review/warnings.rs"),
        read("docs/rules.md"),
    );
    let names: Vec<_> =
        sources.split("Rule::new(\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert!(names.len() > 60);
    for name in names {
        // The review's tests write a rule and its path as one string.
        let is_tested = ['"', ' '].iter().any(|end| tests.contains(&format!("\"{name}{end}")));
        assert!(is_tested, "{name} has no test");
        assert!(manual.contains(&format!("`{name}`")), "{name} is not in docs/rules.md");
    }
}
