//! What a node takes and its sender will regret.

use avax_types::{GasPrice, NetworkId, Pricing};

use crate::*;

#[test]
fn preflight_has_the_reviews_warnings_and_check_those_that_need_no_utxo() {
    let held = utxos(&[coins(9 * COIN, two_of_three()), tokens(5, ANN)]);
    let locked = Owners { locktime: DISTANT, ..STRANGER.into() };
    let made = [coins(COIN, Owners::default()), coins(2 * COIN, locked), coins(3 * COIN, ANN)];
    let (tx, spent) = (avm_types::BaseTx { base: base(&held, &made) }, Spent::new(&held));
    let (report, review) = (tx.preflight(NETWORK, &spent, NOW, None), review(&tx, &held));
    assert!(report.is_valid(), "{report}");
    assert_eq!(report.warnings, review.warnings);
    assert_eq!(tx.check(NETWORK).warnings, review.warnings[..4]);
    let lines: Vec<_> = review.warnings.iter().map(Finding::to_string).collect();
    assert_eq!(
        lines,
        [
            "outputs[0].output.threshold: a threshold of 0 lets anyone act as its owner, and it \
             holds 1 AVAX [anyone-can-spend]",
            "outputs[1].output.locktime: it is locked until Unix time 1800000000000 s, after the \
             year 2100, and it holds 2 AVAX [distant-lock]",
            "it burns 3 AVAX, and a fee over 0.1 AVAX is unusual [overpaid]",
            &format!("it burns 5 units of asset {TOKEN}, and only AVAX pays a fee [asset-burned]"),
            "outputs[2]: 3 AVAX took 2 signatures to spend, and will take only 1 from among the \
             same owners [custody-weakened]",
        ]
    );

    let signed = avm_types::Tx::new(tx).unwrap();
    let report = signed.preflight(NETWORK, &spent, NOW, None);
    assert_eq!(report.warnings, signed.review(NETWORK, &spent).warnings);
    assert_eq!(signed.verify(NETWORK, &spent, NOW).warnings, []);
}

#[test]
fn the_ceiling_and_the_year_2100_are_themselves_ordinary() {
    let burning = |amount| places(&transfer(&[coins(amount, ANN)], &[]).warnings);
    assert_eq!((burning(COIN / 10), burning(COIN / 10 + 1)), (vec![], vec!["overpaid".into()]));
    let until = |end| places(&transfer(&[coins(1, ANN)], &[stakeable(1, end, ANN)]).warnings);
    assert_eq!(until(4_133_980_799), [""; 0]);
    assert_eq!(until(4_133_980_800), ["distant-lock outputs[0].output"]);
}

#[test]
fn a_fixed_fee_above_the_ceiling_is_neither_overpaid_nor_over_the_limit() {
    let mut network = Network::MAINNET;
    let fee = Avax(5 * COIN);
    network.x_terms.pricing = Some(Pricing::Fixed { fee, create_asset_fee: fee });
    let burning = |amount| avm_types::BaseTx { base: base(&utxos(&[coins(amount, ANN)]), &[]) };
    let review = burning(fee.0).review(&network, &Spent::new([]));
    assert_eq!(
        (&*review.headline, review.fee_limit),
        ("Sends nothing, for a fee of 5 AVAX.", Some(fee))
    );
    assert_eq!(review.warnings, []);
    assert_eq!(places(&burning(fee.0 + 1).check(&network).warnings), ["overpaid"]);
    assert_eq!(burning(1).fee_limit(NETWORK), Some(Avax::ONE));
}

#[test]
fn the_largest_transaction_at_the_least_price_is_far_below_each_ceiling() {
    for network in Network::BUILT_IN {
        let mut cost =
            pvm_types::BaseTx { base: Base::draft(network).unwrap() }.cost(network).unwrap();
        cost.gas = network.p_terms.limits.unwrap().max_gas;
        assert_eq!(Some(Avax(100 * cost.least_fee().unwrap())), network.fee_ceiling);
    }
}

#[test]
fn what_is_not_known_is_said_to_be_unchecked() {
    let tx = pvm_types::BaseTx { base: base(&utxos(&[coins(COIN, two_of_three())]), &[]) };
    let mut network = Network::new(NetworkId(1337));
    let review = tx.review(&network, &Spent::new([]));
    assert_eq!(places(&review.unchecked), ["overpaid", "asset-burned", "custody-weakened"]);
    assert_eq!((review.fee_limit, review.coin_burned(&network)), (None, None));

    network.avax_asset_id = Some(avax());
    let review = tx.review(&network, &Spent::new([]));
    assert_eq!(places(&review.unchecked), ["overpaid", "custody-weakened"]);
    assert_eq!((&*review.headline, review.warnings), ("Sends nothing, and burns 1 AVAX.", vec![]));
}

#[test]
fn stakes_rewards_subnets_initial_states_and_operations_are_reached() {
    let locked = || Owners { locktime: DISTANT, ..ANN.into() };
    let (tx, _) = delegation(locked(), Owners::default());
    assert_eq!(
        places(&review(&tx, &[]).warnings),
        ["distant-lock stake[0].output.locktime", "anyone-can-spend rewardsOwner.threshold"]
    );
    let subnet =
        pvm_types::CreateSubnetTx { base: base(&[], &[]), owner: Owners::default().into() };
    assert_eq!(places(&review(&subnet, &[]).warnings), ["anyone-can-spend owner.threshold"]);

    let outputs = vec![avm_types::MintOutput { owners: Owners::default() }.into()];
    let asset = avm_types::CreateAssetTx {
        base: base(&[], &[]),
        name: "A".into(),
        symbol: "A".into(),
        denomination: 0,
        initial_states: vec![avm_types::InitialState { fx_index: 0, outputs }],
    };
    assert_eq!(
        places(&review(&asset, &[]).warnings),
        ["anyone-can-spend initialStates[0].outputs[0].threshold"]
    );

    let outputs = vec![ANN.into(), locked()];
    let mint =
        avm_types::NftMintOp { mint_input: [0].into(), group_id: 0, payload: vec![], outputs };
    let op =
        avm_types::TransferableOp { asset_id: TOKEN, input_ids: vec![], operation: mint.into() };
    let tx = avm_types::OperationTx { base: base(&[], &[]), operations: vec![op] };
    assert_eq!(
        places(&review(&tx, &[]).warnings),
        ["distant-lock operations[0].operation.outputs[1].locktime"]
    );
}

#[test]
fn an_l1_validators_empty_owners_show_in_the_headline_and_earn_no_warning() {
    let (public_key, proof_of_possession) = ([0; 48].into(), [0; 96].into());
    let validator = pvm_types::L1Validator {
        node_id: vec![1; 20],
        weight: 1,
        balance: COIN,
        signer: pvm_types::ProofOfPossession { public_key, proof_of_possession },
        remaining_balance_owner: Default::default(),
        deactivation_owner: Default::default(),
    };
    let mut tx = pvm_types::ConvertSubnetToL1Tx {
        base: base(&utxos(&[coins(COIN + FEE, ANN)]), &[]),
        subnet_id: TOKEN,
        chain_id: TOKEN,
        address: vec![],
        validators: vec![validator],
        subnet_authorization: avax_types::secp256k1::SigIndices::from([0]).into(),
    };
    let review = review(&tx, &[]);
    assert!(review.headline.contains("1 AVAX in balances (anyone can spend a refund)"));
    assert_eq!(review.warnings, []);

    tx.validators[0].remaining_balance_owner =
        pvm_types::PChainOwner { threshold: 1, addresses: [BOB].into() };
    let refunds = format!("with refunds to {}", shown(Chain::P, BOB));
    assert!(crate::review(&tx, &[]).headline.contains(&refunds));
}

#[test]
fn custody_is_weakened_only_by_a_gain_of_co_owners_who_need_fewer_signatures() {
    let is_weakened = |held: &[Holding], made: &[Holding]| {
        places(&transfer(held, made).warnings).iter().any(|it| it.starts_with("custody-weakened"))
    };
    let shared = || coins(10, two_of_three());
    for (to, expected) in [
        (owners(1, &[CAT]), true),
        (owners(1, &[ANN, BOB, CAT]), true),
        (owners(1, &[ANN, STRANGER]), true),
        (owners(2, &[ANN, BOB]), false),
        (owners(3, &[ANN, BOB, CAT]), false),
        (owners(1, &[STRANGER]), false),
    ] {
        assert_eq!(is_weakened(&[shared()], &[coins(10, to.clone())]), expected, "{to:?}");
    }
    // Ann's change from her own coin, and her gain in another asset.
    assert!(!is_weakened(&[shared(), coins(5, ANN)], &[coins(11, STRANGER), coins(4, ANN)]));
    assert!(!is_weakened(&[shared(), tokens(5, BOB)], &[coins(10, STRANGER), tokens(5, ANN)]));

    let (mut tx, _) = delegation(ANN, ANN);
    let held = utxos(&[coins(30 * COIN, two_of_three())]);
    tx.base = base(&held, &[coins(5 * COIN - FEE, two_of_three())]);
    assert_eq!(places(&review(&tx, &held).warnings), ["custody-weakened stake[0]"]);
}

#[test]
fn an_alias_has_the_custody_of_its_members() {
    let (alias, members) = (ANN, owners(2, &[BOB, CAT]));
    let held = utxos(&[coins(10, alias)]);
    let spent = Spent::new(&held).with_aliases([(alias, &members)]);
    let paying =
        |to| pvm_types::BaseTx { base: base(&held, &[coins(10, to)]) }.review(NETWORK, &spent);
    assert_eq!(places(&paying(BOB).warnings), ["custody-weakened outputs[0]"]);
    assert_eq!(paying(alias).warnings, []);
}

#[test]
fn an_import_to_the_bytes_of_an_owners_address_is_warned_of() {
    let held = utxos(&[coins(COIN, owners(1, &[ANN, STRANGER]))]);
    let spent = Spent::new([]).with_imported(&held);
    let tx = c_import(&held, STRANGER.into());
    let report = tx.preflight(NETWORK, &spent, NOW, Some(GasPrice(1)));
    assert!(report.is_valid(), "{report}");
    assert_eq!(places(&report.warnings), ["not-an-account outputs[0].address"]);
    assert!(report.warnings[0].message.contains("0.999 AVAX"));
    assert_eq!(c_import(&held, BOB.into()).review(NETWORK, &spent).warnings, []);
    assert_eq!(places(&review(&tx, &[]).unchecked), ["not-an-account outputs"]);
}
