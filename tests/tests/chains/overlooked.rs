//! Whatever a user declares has a role, or is reported.

use std::collections::BTreeMap;

use avax_codec_tests::vectors::{self, Vector};
use avax_types::funding::{FundError, Wallet};
use avax_types::prelude::*;
use avax_types::rules::Finding;
use avax_types::secp256k1::{Owners, SigIndices, TransferInput, TransferOutput};
use avax_types::signing::{SignError, Signer, Spent};
use avax_types::{Address, ChainTypes, Consent, Consenter, Id, Network, Packed, Tx, UtxoId};

use crate::{on_each_chain, test_key};

const NETWORK: &Network = &Network::FUJI;
const AVAX: Id = NETWORK.avax_asset_id.unwrap();
const COIN: UtxoId = UtxoId { tx_id: Id::ZERO, output_index: 0 };

macro_rules! declare {
    ($($(#[$attribute:meta])* $kind:ident $name:ident $(<$generic:ident>)? { $($body:tt)* })*) => {$(
        #[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
        $(#[$attribute])*
        $kind $name $(<$generic>)? { $($body)* }
    )*};
}

macro_rules! transactions {
    ($($(#[$attribute:meta])* $id:literal $name:ident { $($field:tt)* })*) => {
        declare! {$(
            #[derive(TxType)] #[type_id($id)] $(#[$attribute])*
            struct $name { #[codec(flatten)] base: x::Base, $($field)* }
        )*}
    };
}

type Outputs = Vec<x::TransferableOutput>;

declare! {
    struct Bond { name: String, outputs: Outputs }
    struct Admin { auth: SigIndices }
    // Only its name is like a standard type's.
    struct Stake { memo: Vec<u16> }
    #[derive(Nested)] struct Wrapper<P> { inner: P }
    #[derive(Nested)] enum Action { #[type_id(0)] Wait, #[type_id(1)] Pay { gifts: Box<Outputs> } }
    enum Plain { #[type_id(7)] Keep(Stake), #[type_id(8)] Give(TransferOutput), #[type_id(9)] Own(Owners) }

    #[derive(OutputType)] #[type_id(0x3000)]
    struct Sale { amount: u64, owners: Owners, royalties: Vec<TransferOutput> }
    #[derive(OutputType)] #[type_id(0x3001)] #[role(spent_by = |_, _: &Unlisted| true)]
    struct Sealed { amount: u64, owners: Box<Owners> }
    #[derive(InputType)] #[type_id(0x3002)]
    struct Unlisted { input: TransferInput }
    #[derive(InputType)] #[type_id(0x3003)]
    struct Cosigned { input: TransferInput, sig_indices: SigIndices, witness: SigIndices }
    #[derive(OperationType)] #[type_id(0x3004)] #[role(consumes = |_, _: &TransferOutput| true)]
    struct Split { sig_indices: SigIndices, output: TransferOutput, rest: TransferOutput }
    #[derive(OperationType)] #[type_id(0x3005)] #[role(consumes = |_, _: &TransferOutput| true)]
    #[role(outputs = |op| Ok(op.shares.iter().take(2).map(Packed::new).collect()))]
    struct Share { sig_indices: SigIndices, shares: Vec<TransferOutput> }

    #[derive(OutputType)] #[type_id(0x3006)]
    #[role(no_owners, signers = |it, _: &TransferInput| Some(it.holder.into()))]
    struct Fixed { amount: u64, holder: Address }
    #[derive(OutputType)] #[type_id(0x3007)]
    struct Tagged { owners: Owners, output: Fixed }
    #[derive(OperationType)] #[type_id(0x3008)] #[role(consumes = |_, _: &TransferOutput| true)]
    #[role(outputs = |op| Ok(vec![Packed::new(&Sale { amount: 1, owners: owner(), royalties: vec![op.output.clone()] })]))]
    struct MintInside { sig_indices: SigIndices, output: TransferOutput }
    #[derive(OperationType)] #[type_id(0x3009)] #[role(consumes = |_, _: &TransferOutput| true)]
    #[role(outputs = |_| Ok(vec![Packed::new(&Unlisted { input: plain_input() })]))]
    struct MintUnlisted { sig_indices: SigIndices }

    #[derive(TxType)] #[type_id(0x2100)]
    struct Wrapping { #[codec(flatten)] inner: x::BaseTx }
    #[derive(TxType)] #[type_id(0x2101)]
    struct Restake { #[codec(flatten)] #[role(tx)] inner: Staking, #[role(stake)] more: Outputs }
    #[derive(TxType)] #[type_id(0x2102)]
    struct Upgraded {
        #[codec(version_marker = [0xff; 6])] version: Option<u16>,
        #[codec(flatten)] base: x::Base,
        #[codec(since = 1)] admin: Option<Admin>,
    }
}

transactions! {
    0x2000 Give { gifts: Outputs }
    0x2001 Bind { bond: Bond }
    0x2002 Vote { voters: Vec<(Id, SigIndices)> }
    0x2003 Swap { legs: BTreeMap<String, x::TransferableInput> }
    0x2004 Act { actions: Vec<Action> }
    0x2005 Wrap { wrapper: Wrapper<Admin> }
    0x2006 Choose { choices: [Plain; 1] }
    0x2007 Quote { stake_name: Stake, #[role(skip)] quoted: Outputs }
    0x200a Tip { tips: [(Id, Fixed); 1] }
    0x200b Credit { credits: Vec<evm_types::EvmOutput> }
    0x200c Foreign { #[codec(with = cell, layout = Outputs)] gifts: cell::Foreign }
    #[role(parts = |tx, parts| parts.with_stake(&tx.bond.outputs))]
    0x200d Hide { stake: Outputs, bond: Bond }
    0x2008 Staking { stake: Outputs }
    #[role(parts = |tx, parts| parts.with_stake(&tx.bond.outputs))]
    #[role(consents = |tx, list| list.push(Consent::new("admins[0].auth", Consenter::Owners(&tx.admins[0].auth))))]
    0x2009 ByHand { voter: SigIndices, bond: Bond, admins: Vec<Admin> }
}

avm_types::extend! {
    mod x {
        outputs: Sale, Sealed, Fixed, Tagged,
        inputs: Cosigned,
        operations: Split, Share, MintInside, MintUnlisted,
        transactions:
            Give, Bind, Vote, Swap, Act, Wrap, Choose, Quote, Staking, ByHand, Wrapping, Restake,
            Upgraded, Tip, Credit, Foreign, Hide,
        waive: avax_types::rules::OVERLOOKED,
    }
}

/// Packs a type that has no wire format of its own.
mod cell {
    use codec_core::{Error, Packer, Unpacker};

    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    pub(super) struct Foreign(pub(super) super::Outputs);

    pub(super) fn size(value: &Foreign) -> usize {
        Packer::size_of(&value.0)
    }

    pub(super) fn pack(value: &Foreign, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.pack(&value.0)
    }

    pub(super) fn unpack(unpacker: &mut Unpacker<'_>) -> Result<Foreign, Error> {
        unpacker.unpack().map(Foreign)
    }
}

fn fixed() -> Fixed {
    Fixed { amount: 1, holder: Address::ZERO }
}

fn owner() -> Owners {
    test_key(0).address().into()
}

fn funds(amount: u64) -> TransferOutput {
    TransferOutput { amount, owners: owner() }
}

fn paying(output: impl Into<x::Output>) -> Outputs {
    vec![x::TransferableOutput { asset_id: AVAX, output: output.into() }]
}

fn plain_input() -> TransferInput {
    TransferInput { amount: 9_000_000, sig_indices: [0].into() }
}

fn base() -> x::Base {
    let input = x::TransferableInput { utxo_id: COIN, asset_id: AVAX, input: plain_input().into() };
    x::Base { inputs: [input].into(), ..x::Base::draft(NETWORK).unwrap() }
}

fn admin() -> Admin {
    Admin { auth: [0].into() }
}

#[track_caller]
fn assert_found(tx: impl Into<x::UnsignedTx>, expected: &[(&str, &str, &str)]) {
    let report = tx.into().check(NETWORK);
    assert_eq!(report.violations.len(), expected.len(), "{report}");
    for (found, (rule, path, words)) in report.violations.iter().zip(expected) {
        assert_eq!((found.rule.name(), &*found.path), (*rule, *path));
        assert!(found.message.contains(words), "{found}");
    }
}

#[track_caller]
fn assert_overlooked(tx: impl Into<x::UnsignedTx>, path: &str, words: &str) {
    assert_found(tx, &[("overlooked", path, words)]);
}

#[test]
fn value_and_authority_are_found_wherever_they_lie() {
    let gifts = paying(funds(1));
    assert_overlooked(
        Give { base: base(), gifts: gifts.clone() },
        "gifts[0]",
        "`Give.gifts` holds an output",
    );
    let bond = Bond { name: "a".into(), outputs: gifts.clone() };
    assert_overlooked(Bind { base: base(), bond }, "bond.outputs[0]", "`#[role(stake)]`");
    let voters = vec![(Id::ZERO, [0].into())];
    assert_overlooked(Vote { base: base(), voters }, "voters[0].1", "derive `Nested`");
    let legs = [("leg".into(), base().inputs[0].clone())].into();
    assert_overlooked(Swap { base: base(), legs }, "legs[0].value", "holds an input");
    let actions = vec![Action::Wait, Action::Pay { gifts: gifts.into() }];
    assert_overlooked(Act { base: base(), actions }, "actions[1].gifts[0]", "`Action::Pay.gifts`");
    let wrapper = Wrapper { inner: admin() };
    assert_overlooked(Wrap { base: base(), wrapper }, "wrapper.inner.auth", "an authorization");
    let choices = [Plain::Give(funds(1))];
    assert_overlooked(Choose { base: base(), choices }, "choices[0]", "holds an output");
    assert_overlooked(
        Wrapping { inner: x::BaseTx { base: base() } },
        "",
        "`Wrapping.inner` holds a base",
    );
    let upgraded = Upgraded { version: Some(1), base: base(), admin: Some(admin()) };
    assert_overlooked(upgraded, "admin.auth", "`Upgraded.admin`");
    let inner = Staking { base: base(), stake: paying(funds(5)) };
    assert_overlooked(Restake { inner, more: paying(funds(1)) }, "more", "two lists");
    let bond = Bond { name: "a".into(), outputs: paying(funds(1)) };
    assert_overlooked(Hide { base: base(), stake: paying(funds(5)), bond }, "stake", "two lists");
    assert_overlooked(
        Tip { base: base(), tips: [(Id::ZERO, fixed())] },
        "tips[0].1",
        "holds an output",
    );
    let credits = vec![evm_types::EvmOutput { address: [1; 20].into(), amount: 1, asset_id: AVAX }];
    assert_overlooked(Credit { base: base(), credits }, "credits[0]", "`#[role(credits)]`");
    let gifts = cell::Foreign(paying(funds(1)));
    assert_overlooked(Foreign { base: base(), gifts }, "gifts[0]", "`Foreign.gifts`");
}

#[test]
fn nothing_is_reported_that_is_only_data_or_has_a_role() {
    let stake_name = Stake { memo: vec![1] };
    assert_found(Choose { base: base(), choices: [Plain::Keep(stake_name.clone())] }, &[]);
    assert_found(Quote { base: base(), stake_name, quoted: paying(funds(1)) }, &[]);
    assert_found(Upgraded { version: None, base: base(), admin: None }, &[]);

    // All three authorizations have the same bytes, and the function takes one.
    let bond = Bond { name: "a".into(), outputs: paying(funds(1)) };
    let by_hand = |admins| ByHand { base: base(), voter: [0].into(), bond: bond.clone(), admins };
    assert_found(by_hand(vec![admin()]), &[]);
    assert_overlooked(by_hand(vec![admin(); 2]), "admins[1].auth", "`ByHand.admins`");
}

/// On a standard chain only an unsigned transaction is surveyed, so this shows that nothing is lost.
#[test]
fn the_standard_chains_need_no_survey() {
    fn compare<T: ChainTypes>(vector: &Vector) -> bool {
        let Ok(tx) = Tx::<T>::from_bytes(&vector.bytes) else { return false };
        let signed = tx.check(&vector.network());
        for finding in tx.unsigned_tx.check(&vector.network()).violations {
            let is_same =
                |other: &Finding| other.rule == finding.rule && other.path.ends_with(&finding.path);
            assert!(signed.violations.iter().any(is_same), "{}: {finding}", vector.place);
        }
        true
    }
    let all = vectors::all();
    let compared = all.iter().filter(|vector| on_each_chain!(compare, vector).contains(&true));
    assert!(compared.count() > 100);
}

#[test]
fn owners_are_checked_wherever_they_lie() {
    assert_found(Choose { base: base(), choices: [Plain::Own(owner())] }, &[]);
    let choices = [Plain::Own(Owners { threshold: 2, ..owner() })];
    let expected = ("threshold-too-high", "choices[0].threshold", "2 signatures");
    assert_found(Choose { base: base(), choices }, &[expected]);
}

#[test]
fn outputs_inputs_and_operations_are_surveyed_too() {
    let sale = Sale { amount: 1, owners: owner(), royalties: vec![funds(1)] };
    let with = |outputs: Outputs| x::BaseTx { base: x::Base { outputs: outputs.into(), ..base() } };
    assert_overlooked(with(paying(sale)), "outputs[0].output.royalties[0]", "`Sale.royalties`");
    let tagged = paying(Tagged { owners: owner(), output: fixed() });
    assert_overlooked(with(tagged), "outputs[0].output.output", "its wrapper's own");
    let sealed = paying(Sealed { amount: 1, owners: owner().into() });
    assert_found(with(sealed), &[("unlisted-type", "outputs[0].output", "`Unlisted`")]);

    let mut tx = with(vec![]);
    let (sig_indices, witness) = ([0].into(), [0].into());
    tx.base.inputs[0].input = Cosigned { input: plain_input(), sig_indices, witness }.into();
    let paths = ["inputs[0].input.witness", "inputs[0].input.sigIndices"];
    assert_found(tx, &paths.map(|path| ("overlooked", path, "signature indices")));

    let operating = |operation: x::Operation| {
        let input_ids = vec![UtxoId { output_index: 1, ..COIN }];
        let operations = vec![x::TransferableOp { asset_id: AVAX, input_ids, operation }];
        x::OperationTx { base: base(), operations }
    };
    let split = Split { sig_indices: [0].into(), output: funds(1), rest: funds(2) };
    assert_overlooked(operating(split.into()), "operations[0].operation.rest", "`#[role(output)]`");
    let share =
        |count| operating(Share { sig_indices: [0].into(), shares: vec![funds(1); count] }.into());
    assert_found(share(2), &[]);
    assert_found(operating(MintInside { sig_indices: [0].into(), output: funds(1) }.into()), &[]);
    let unlisted = operating(MintUnlisted { sig_indices: [0].into() }.into());
    assert_found(unlisted, &[("unlisted-type", "operations[0].operation", "the type 12290")]);
    assert_overlooked(share(3), "operations[0].operation.shares[2]", "`Share.shares`");
}

#[test]
fn fund_sign_and_verify_refuse_what_is_overlooked() {
    let (key, utxos) =
        (test_key(0), [x::Utxo { utxo_id: COIN, asset_id: AVAX, output: funds(9_000_000).into() }]);
    let give = |base| Give { base, gifts: paying(funds(1_000_000_000_000)) };
    let refusal = Wallet::new(NETWORK, [key.address()], &utxos, 0)
        .fund(give(x::Base::draft(NETWORK).unwrap()));
    assert!(matches!(refusal, Err(FundError::Refused(all)) if all[0].path == "gifts[0]"));

    let (mut tx, spent) = (x::Tx::new(give(base())).unwrap(), Spent::new(&utxos));
    let signature = key.sign_hash(tx.unsigned_tx.signing_request().unwrap().hash());
    let place = tx.missing_signatures()[0];
    for refusal in [
        tx.sign(&key, &spent).map(drop),
        tx.sign(&test_key(1), &spent).map(drop),
        tx.add_signature(signature, NETWORK, &spent).map(drop),
        tx.set_signature(place, signature),
    ] {
        assert!(matches!(refusal, Err(SignError::Overlooked(_))));
    }
    tx.credentials[0].signatures_mut()[0] = signature;
    assert_eq!(tx.verify(NETWORK, &spent, 0).violations[0].path, "unsignedTx.gifts[0]");
}
