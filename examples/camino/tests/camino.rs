//! The fork's types against bytes from Camino's own code, and signed and verified.

use avax_types::{InputCredentials, Pricing, UtxoId};
use camino_codec::camino::{Base, Block, Input, Output, TransferableInput, Tx, Utxo};
use camino_codec::*;
use pvm_types::funding::{FundError, Wallet};
use pvm_types::prelude::*;
use pvm_types::rules::Report;
use pvm_types::secp256k1::{Owners, SigIndices, TransferInput, TransferOutput};
use pvm_types::signing::{PrivateKey, Signer, Spent};
use pvm_types::{Address, Authorization, Avax, Id, Network, NodeId, Validator, text};
use serde_json::Value;

const ASSET: Id = Id::new([1; 32]);
const LOCKS: LockIds = LockIds { deposit_tx_id: Id::new([2; 32]), bond_tx_id: Id::ZERO };

fn network() -> Network {
    let [mut network, ..] = networks();
    network.avax_asset_id = Some(ASSET);
    network
}

fn key(number: u8) -> PrivateKey {
    PrivateKey::from_bytes(&[number; 32]).unwrap()
}

fn owners(number: u8) -> Owners {
    Owners::single(key(number).address())
}

fn funds() -> TransferOutput {
    TransferOutput { amount: 50, owners: owners(1) }
}

fn utxo(output: impl Into<Output>) -> Utxo {
    Utxo {
        utxo_id: UtxoId { tx_id: ASSET, output_index: 0 },
        asset_id: ASSET,
        output: output.into(),
    }
}

fn base(input: impl Into<Input>) -> Base {
    let input =
        TransferableInput { utxo_id: utxo(funds()).utxo_id, asset_id: ASSET, input: input.into() };
    let (network_id, memo) = (network().id, b"memos live on".into());
    Base { network_id, blockchain_id: Id::ZERO, outputs: [].into(), inputs: [input].into(), memo }
}

fn plain() -> TransferInput {
    TransferInput { amount: 50, sig_indices: [0].into() }
}

fn first_owner() -> Authorization {
    SigIndices::from([0]).into()
}

fn found(report: Report) -> Vec<String> {
    report.violations.iter().map(|each| format!("{} {}", each.rule, each.path)).collect()
}

#[test]
fn each_vector_decodes_or_is_refused_and_is_valid_unless_it_is_only_for_the_codec() {
    fn round_trip<T: codec_core::CodecOwned>(bytes: &[u8]) -> Option<T> {
        T::from_bytes(bytes).ok().inspect(|value| assert_eq!(value.to_bytes().unwrap(), bytes))
    }
    for line in include_str!("../../../tests/vectors/camino.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let (name, bytes) = (row["name"].as_str().unwrap(), row["hex"].as_str().unwrap());
        let bytes = text::from_hex(bytes).unwrap();
        let decodes = match row["kind"].as_str().unwrap() {
            "utxo" => round_trip::<Utxo>(&bytes).is_some(),
            "block" => round_trip::<Block>(&bytes).is_some(),
            _ => round_trip::<Tx>(&bytes).is_some_and(|tx| {
                assert_eq!(row["id"], tx.id().unwrap().to_string());
                let network = networks().into_iter().find(|each| row["network"] == each.id.0);
                let report = tx.check(&network.unwrap());
                assert_eq!(report.is_valid(), !name.ends_with("codec-only"), "{name}: {report}");
                assert_eq!(report.warnings, [], "{name}");
                let made = Tx::new(tx.unsigned_tx).unwrap().credentials.len();
                assert!(row["credentials"].is_null() || row["credentials"] == made, "{name}");
                true
            }),
        };
        assert_eq!(decodes, row["refused"].is_null(), "{name}");
    }
}

#[test]
fn a_claim_is_signed_by_the_owners_of_each_reward_and_may_pay_them_out() {
    let claimable = |amount| Claimable { id: ASSET, r#type: 0, amount, owner_auth: first_owner() };
    let mut claim = ClaimTx { base: base(plain()), claimables: vec![claimable(7), claimable(3)] };
    let payout = |amount| camino::TransferableOutput::transfer(ASSET, amount, owners(1)).unwrap();
    claim.base.outputs.push(payout(61));
    assert_eq!(found(claim.check(&network())), ["insufficient-funds "]);
    claim.base.outputs = [payout(59)].into();
    assert_eq!(claim.burned(&network())[&ASSET], Ok(1));

    let (held, authorities) = (utxo(funds()), [owners(2), owners(3)]);
    let spent = Spent::new([&held]).with_authorities(&authorities);
    let mut tx = Tx::new(claim).unwrap();
    assert_eq!([1, 2, 3].map(|number| tx.sign(&key(number), &spent).unwrap()), [1; 3]);
    assert_eq!(tx.verify(&network(), &spent, 0), Report::default());

    let swapped =
        Spent::new([&held]).with_authority(&authorities[1]).with_authority(&authorities[0]);
    assert_eq!(
        found(tx.verify(&network(), &swapped, 0)),
        [1, 2].map(|index| format!("wrong-signer credentials[{index}].signatures[0]"))
    );
    let one_given = tx.verify(&network(), &Spent::new([&held]).with_authority(&authorities[0]), 0);
    assert_eq!(one_given.unchecked[0].path, "unsignedTx.claimables[1].ownerAuth");

    *tx.unsigned_tx.authorization_mut(1).unwrap() = [2, 1].into();
    let unsorted = "signature-indices-unsorted claimables[1].ownerAuth.signatureIndices[1]";
    assert_eq!(found(tx.unsigned_tx.check(&network())), [unsorted]);
}

#[test]
fn a_lock_is_spent_only_by_an_input_with_the_same_ids() {
    let verdict = |held: Utxo, input: Input| {
        let mut tx = Tx::new(UnlockDepositTx { base: base(input) }).unwrap();
        tx.sign(&key(1), &Spent::new([&held])).unwrap();
        found(tx.verify(&network(), &Spent::new([&held]), 0))
    };
    let locked = || utxo(LockedOut { lock_ids: LOCKS, output: funds() });
    let input = |lock_ids| Input::from(LockedIn { lock_ids, input: plain() });
    let refused = ["utxo-mismatch unsignedTx.inputs[0].input"];

    assert_eq!(locked().spend(&[key(1).address()], 0).unwrap().input, input(LOCKS));
    assert_eq!(verdict(locked(), input(LOCKS)), [""; 0]);
    assert_eq!(verdict(locked(), plain().into()), refused);
    assert_eq!(verdict(locked(), input(LockIds { bond_tx_id: ASSET, ..LOCKS })), refused);
    assert_eq!(verdict(utxo(funds()), input(LOCKS)), refused);
}

#[test]
fn a_new_lock_is_stored_under_its_transactions_id() {
    let mut base = base(plain());
    let output = LockedOut { lock_ids: LockIds { bond_tx_id: THIS_TX, ..LOCKS }, output: funds() };
    base.outputs.push(camino::TransferableOutput { asset_id: ASSET, output: output.into() });
    let tx = Tx::new(BaseTx { base }).unwrap();
    let lock_ids = LockIds { bond_tx_id: tx.id().unwrap(), ..LOCKS };
    assert_eq!(
        tx.created().unwrap().produced[0].output,
        LockedOut { lock_ids, output: funds() }.into()
    );
    assert_eq!(found(tx.check(&network())), ["misplaced-lock unsignedTx.outputs[0].output"]);
}

#[test]
fn a_node_signs_with_its_own_key() {
    let (held, owner) = (utxo(funds()), owners(3));
    let spent = Spent::new([&held]).with_authority(&owner);
    let register = |new_node_id| RegisterNodeTx {
        base: base(plain()),
        old_node_id: NodeId::ZERO,
        new_node_id,
        node_owner_auth: first_owner(),
        node_owner_address: key(3).address(),
    };
    let mut tx = Tx::new(register(NodeId::new(key(2).address().into()))).unwrap();
    assert_eq!([1, 2, 3].map(|number| tx.sign(&key(number), &spent).unwrap()), [1; 3]);
    assert_eq!(tx.verify(&network(), &spent, 0), Report::default());
    tx.credentials[1] = tx.credentials[2].clone();
    assert_eq!(
        found(tx.verify(&network(), &spent, 0)),
        ["wrong-signer credentials[1].signatures[0]"]
    );

    let mut tx = Tx::new(register(NodeId::ZERO)).unwrap();
    assert_eq!([1, 3].map(|number| tx.sign(&key(number), &spent).unwrap()), [1; 2]);
    assert_eq!((tx.credentials.len(), tx.verify(&network(), &spent, 0)), (3, Report::default()));
}

#[test]
fn an_offers_owner_signs_a_permit_if_the_offer_has_one() {
    let (held, authorities) = (utxo(funds()), [owners(1), owners(2)]);
    let spent = Spent::new([&held]).with_authorities(&authorities);
    let mut tx = Tx::new(DepositTx {
        upgrade_version: Some(1),
        base: base(plain()),
        deposit_offer_id: ASSET,
        duration: 1,
        rewards_owner: owners(1).into(),
        deposit_creator: Some(key(1).address()),
        deposit_creator_auth: Some(first_owner()),
        owner_auth: Some(first_owner()),
    })
    .unwrap();
    assert_eq!([1, 2].map(|number| tx.sign(&key(number), &spent).unwrap()), [2, 1]);
    let permit = Id::digest_parts(&[ASSET.as_ref(), key(1).address().as_ref()]);
    assert_eq!(tx.credentials[2].signatures(), [key(2).sign_hash((*permit.as_bytes()).into())]);

    for (count, violations) in [(3, 0), (2, 1), (1, 0)] {
        tx.credentials = tx.credentials[..count].into();
        let report = tx.verify(&network(), &spent, 0);
        assert_eq!((report.violations.len(), report.unchecked.len()), (violations, 1), "{report}");
    }
}

#[test]
fn a_multisig_credentials_indices_replace_its_inputs() {
    let mut keys = [key(1), key(2)];
    keys.sort_by_key(Signer::address);
    let addresses = keys.iter().map(Signer::address).collect();
    let held = utxo(TransferOutput { amount: 50, owners: Owners { addresses, ..owners(1) } });
    let mut tx = Tx::new(BaseTx { base: base(plain()) }).unwrap();
    let signatures = tx.credentials[0].signatures().into();
    tx.credentials[0] = MultisigCredential { signatures, sig_idxs: vec![1] }.into();
    assert!(tx.sign(&keys[0], &Spent::new([&held])).is_err());
    tx.sign(&keys[1], &Spent::new([&held])).unwrap();
    assert_eq!(tx.verify(&network(), &Spent::new([&held]), 0), Report::default());
}

#[test]
fn inputs_with_no_credential_are_still_held_against_their_utxos() {
    let inputs = base(LockedIn { lock_ids: LOCKS, input: plain() }).inputs.into();
    let mut tx =
        Tx::new(CaminoRewardValidatorTx { inputs, outputs: vec![], tx_id: ASSET }).unwrap();
    assert_eq!((tx.inputs().len(), tx.credentials.len()), (1, 0));
    let (held, other) = (utxo(LockedOut { lock_ids: LOCKS, output: funds() }), utxo(funds()));
    assert_eq!(tx.verify(&network(), &Spent::new([&held]), 0), Report::default());
    assert!(!tx.verify(&network(), &Spent::new([&other]), 0).is_valid());

    let surplus = Tx::new(BaseTx { base: base(plain()) }).unwrap().credentials;
    tx.credentials = surplus.clone();
    assert_eq!(found(tx.check(&network())), ["credential-count credentials"]);
    let import =
        Tx { unsigned_tx: RewardsImportTx { base: base(plain()) }.into(), credentials: surplus };
    assert_eq!(import.unsigned_tx.parts().input_credentials, InputCredentials::Ignored);
    assert_eq!(found(import.check(&network())), [""; 0]);
}

/// The network with a fixed fee of 1.
fn priced() -> Network {
    let (mut network, fee) = (network(), Avax(1));
    network.p_terms.pricing = Some(Pricing::Fixed { fee, create_asset_fee: fee });
    network
}

fn any_of(threshold: u32, addresses: impl IntoIterator<Item = Address>) -> Owners {
    let mut owners = Owners { locktime: 0, threshold, addresses: addresses.into_iter().collect() };
    owners.sort();
    owners
}

#[test]
fn the_members_of_an_alias_fund_sign_and_verify() {
    // The board is two of: key 1, key 2, and a desk that is keys 3 and 4 together.
    let (board, desk) = (Address::new([0xb0; 20]), Address::new([0xd0; 20]));
    let of_board = any_of(2, [key(1).address(), key(2).address(), desk]);
    let of_desk = any_of(2, [key(3).address(), key(4).address()]);
    let aliases = [(board, &of_board), (desk, &of_desk)];
    let (network, held) = (priced(), [utxo(TransferOutput { amount: 50, owners: board.into() })]);
    let fund = |members: &[u8]| {
        let mut base = Base::draft(&network).unwrap();
        base.outputs.push(camino::TransferableOutput::transfer(ASSET, 9, owners(9)).unwrap());
        let wallet = Wallet::new(&network, members.iter().map(|n| key(*n).address()), &held, 0);
        wallet.with_aliases(aliases).with_change(board).fund(BaseTx { base })
    };
    assert!(matches!(fund(&[1, 3]), Err(FundError::Short(short)) if short.of_others == 50));
    assert_eq!(fund(&[1, 2, 3]).unwrap().tx.missing_signatures().len(), 2);

    let mut funded = fund(&[1, 3, 4]).unwrap();
    assert!(funded.sign(&key(2)).is_err());
    assert_eq!([1, 3, 4].map(|number| funded.sign(&key(number)).unwrap()), [1; 3]);
    assert_eq!(funded.tx.verify(&network, &funded.spent, 0), Report::default());
    assert!(!funded.tx.verify(&network, &Spent::new(&held), 0).is_valid());

    // Every member signs, which is too many; then one of the desk, which is too few.
    let spent = Spent::new(&held).with_aliases(aliases);
    let mismatch = "threshold-mismatch unsignedTx.inputs[0]".to_owned();
    let desk_member = funded.tx.inputs()[0].input.signature_indices()[2];
    for indices in [vec![0, 1, 2, 3], vec![desk_member]] {
        let input = TransferInput { amount: 50, sig_indices: indices.into() };
        let mut tx = Tx::new(BaseTx { base: base(input) }).unwrap();
        (1..=4).for_each(|number| _ = tx.sign(&key(number), &spent));
        assert_eq!(found(tx.verify(&network, &spent, 0)), [&*mismatch]);
    }
    let circular = Spent::new(&held).with_aliases([(board, &of_board), (desk, &of_board)]);
    assert!(found(funded.tx.verify(&network, &circular, 0)).contains(&mismatch));
}

#[test]
fn a_bond_keeps_a_deposit_with_its_owners() {
    let (held, node_owner) = (utxo(LockedOut { lock_ids: LOCKS, output: funds() }), owners(1));
    let spent = Spent::new([&held]).with_authority(&node_owner);
    let verdict = |deposit_tx_id, owners: Owners| {
        let mut base = base(LockedIn { lock_ids: LOCKS, input: plain() });
        let lock_ids = LockIds { deposit_tx_id, bond_tx_id: THIS_TX };
        let output = LockedOut { lock_ids, output: TransferOutput { amount: 50, owners } }.into();
        base.outputs.push(camino::TransferableOutput { asset_id: ASSET, output });
        let mut tx = Tx::new(CaminoAddValidatorTx {
            base,
            validator: Validator { node_id: [9; 20].into(), start: 0, end: 1, weight: 50 },
            stake: vec![],
            rewards_owner: node_owner.clone().into(),
            shares: 0,
            node_owner_auth: first_owner(),
        })
        .unwrap();
        tx.sign(&key(1), &spent).unwrap();
        assert!(tx.check(&network()).is_valid());
        let verified = found(tx.verify(&network(), &spent, 0));
        assert_eq!(found(tx.preflight(&network(), &spent, 0, None)), verified);
        verified
    };
    let unbalanced = ["unbalanced-lock unsignedTx.outputs[0]"];
    assert_eq!(verdict(LOCKS.deposit_tx_id, owners(1)), [""; 0]);
    assert_eq!(verdict(LOCKS.deposit_tx_id, owners(2)), unbalanced);
    assert_eq!(verdict(Id::ZERO, owners(1)), unbalanced);
}

#[test]
fn a_second_fork_builds_on_caminos_types_and_rules() {
    #[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
    #[type_id(0x3000)]
    struct Voucher {
        amount: u64,
        owners: Owners,
    }
    camino_codec::extend! { mod second { outputs: Voucher } }
    pvm_types::extend! { mod only_claims { transactions: ClaimTx<_> } }

    let claim = Tx::new(ClaimTx { base: base(plain()), claimables: vec![] }).unwrap();
    assert!(only_claims::Tx::from_bytes(&claim.to_bytes().unwrap()).is_ok());
    let mut tx = second::Tx::from_bytes(&claim.to_bytes().unwrap()).unwrap();
    let outputs = [
        Voucher { amount: 1, owners: owners(1) }.into(),
        LockedOut { lock_ids: LOCKS, output: TransferOutput { amount: 1, ..funds() } }.into(),
    ];
    let outputs = outputs.map(|output| second::TransferableOutput { asset_id: ASSET, output });
    tx.unsigned_tx.parts_mut().outputs.unwrap().extend(outputs);
    tx.unsigned_tx.sort();
    assert_eq!(found(tx.check(&network())), ["misplaced-lock unsignedTx.outputs[0].output"]);
    assert!(Tx::from_bytes(&tx.to_bytes().unwrap()).is_err());
}
