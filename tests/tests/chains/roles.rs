//! The derives of roles and `extend!`. `examples/camino` tries them on a whole fork.

use avax_codec_tests::agreement::assert_agreement;
use avax_types::prelude::*;
use avax_types::secp256k1::{Owners, SigIndices, Signature, TransferInput, TransferOutput};
use avax_types::signing::{Signer, Spent};
use avax_types::{Address, ChainTypes, GasPrice, Id, List, Network, Parts, SpendError, UtxoId};
use codec_core::Layout;
use {avm_types as x, evm_types as c, pvm_types as p};

use crate::{on_each_chain, signed, test_key};

#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
struct Voucher {
    amount: u64,
    owners: Owners,
    refund_to: Vec<Owners>,
}

/// Named like one of the module's own enums, which must not matter.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
#[role(spent_by = |output, input: &Reveal| Id::digest(&input.secret) == output.hash)]
struct Output {
    hash: Id,
    #[role(output)]
    inner: TransferOutput,
}

#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
#[role(credential = Seal)]
struct Reveal {
    secret: Vec<u8>,
    input: TransferInput,
}

#[derive(Codec, CredentialType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2004)]
struct Seal {
    signatures: Vec<Signature>,
}

#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2005)]
struct PledgeTx {
    base: shop::Base,
    #[role(stake)]
    pledged: Vec<shop::TransferableOutput>,
    buyer: SigIndices,
    seller: SigIndices,
}

x::extend! {
    mod shop {
        outputs: Voucher, HashLocked(Output);
        inputs: Reveal;
        credentials: Seal;
        transactions: PledgeTx;
        without: NftMintOp, CreateAssetTx
    }
}

const NETWORK: Network = Network::FUJI;
const ASSET: Id = NETWORK.avax_asset_id.unwrap();

fn base(inputs: List<shop::TransferableInput>) -> shop::Base {
    let blockchain_id = NETWORK.x_chain_id.unwrap();
    shop::Base { network_id: NETWORK.id, blockchain_id, outputs: [].into(), inputs, memo: vec![] }
}

fn found(report: avax_types::rules::Report) -> Vec<String> {
    report.violations.iter().map(|each| format!("{} {}", each.rule, each.path)).collect()
}

#[test]
fn with_nothing_added_a_chain_has_its_standard_types() {
    fn ids<T: ChainTypes>() -> [Vec<u32>; 6] {
        let tags = [
            T::Output::TAG,
            T::UtxoOutput::TAG,
            T::Input::TAG,
            T::Operation::TAG,
            T::Credential::TAG,
            T::UnsignedTx::TAG,
        ];
        tags.map(|tag| tag.ids())
    }
    x::extend! { mod same_x {} }
    p::extend! { mod same_p {} }
    c::extend! { mod same_c {} }
    assert_eq!(
        [ids::<same_x::Types>(), ids::<same_p::Types>(), ids::<same_c::Types>()],
        on_each_chain!(ids)
    );

    // Each `extend!` states its chain's last type ID.
    let last = [x::Block::TAG, p::UnsignedTx::TAG].map(|tag| tag.ids().pop());
    assert_eq!(last, [Some(20), Some(42)]);
    assert_eq!(ids::<shop::Types>()[5], [0, 2, 3, 4, 0x2005]);
}

#[test]
fn derived_rules_and_sorting_reach_every_field_under_its_own_path() {
    let addresses = [2, 1].map(|byte| Address::new([byte; 20])).into();
    let unsorted = Owners { locktime: 0, threshold: 1, addresses };
    let owners = Owners { threshold: 1, ..Owners::default() };
    let voucher = Voucher { amount: 0, owners, refund_to: vec![unsorted] };
    let output = shop::TransferableOutput { asset_id: ASSET, output: voucher.into() };
    let mut tx = PledgeTx {
        base: base([].into()),
        pledged: vec![output],
        buyer: [0].into(),
        seller: [1, 0].into(),
    };
    tx.base.memo = vec![0; 257];
    let lasting = [
        "memo-too-long base.memo",
        "amount-zero pledged[0].output.amount",
        "threshold-too-high pledged[0].output.owners.threshold",
    ];
    let mended = [
        "addresses-unsorted pledged[0].output.refundTo[0].addresses[1]",
        "signature-indices-unsorted seller.signatureIndices[1]",
    ];
    assert_eq!(found(tx.check(&NETWORK)), [&lasting[..], &mended].concat());
    tx.sort();
    assert_eq!(found(tx.check(&NETWORK)), lasting);
    let tx = shop::Tx::new(tx).unwrap();
    assert_eq!(assert_agreement(&tx.to_bytes().unwrap()), Some(tx));
}

#[test]
fn an_output_chooses_its_input_and_that_its_credential() {
    let (key, utxo_id) = (test_key(0), UtxoId { tx_id: Id::ZERO, output_index: 0 });
    let inner = TransferOutput { amount: 5, owners: Owners::single(key.address()) };
    let output = Output { hash: Id::digest(b"open"), inner }.into();
    let utxo = shop::Utxo { utxo_id, asset_id: ASSET, output };
    let spent = Spent::new([&utxo]);
    let plain = TransferInput { amount: 5, sig_indices: [0].into() };
    let reveal = |secret: &[u8]| Reveal { secret: secret.into(), input: plain.clone() }.into();
    let signed = |input| {
        let inputs = [shop::TransferableInput { utxo_id, asset_id: ASSET, input }].into();
        let mut tx = shop::Tx::new(shop::BaseTx { base: base(inputs) }).unwrap();
        tx.sign(&key, &spent).unwrap();
        tx
    };
    for input in [reveal(b"guess"), plain.clone().into()] {
        let mismatch = ["utxo-mismatch unsignedTx.inputs[0].input"];
        assert_eq!(found(signed(input).verify(&NETWORK, &spent, 0)), mismatch);
    }
    assert_eq!(utxo.spend(&[key.address()], 0), Err(SpendError::NeedsOwnInput));
    let mut tx = signed(reveal(b"open"));
    assert!(tx.verify(&NETWORK, &spent, 0).is_valid());
    let signatures: List<_> = tx.credentials[0].signatures().into();
    tx.credentials[0] = x::secp256k1::Credential { signatures }.into();
    assert_eq!(found(tx.verify(&NETWORK, &spent, 0)), ["credential-type credentials[0]"]);
}

/// Written by a macro, where the names that derived code might use are taken.
#[allow(dead_code)]
mod hostile {
    struct Result;
    struct Option;
    struct Vec;
    mod core {}
    mod avax_types {}

    macro_rules! declare {
        ($name:ident, $field:ident) => {
            #[derive(
                ::avax_types::Codec, ::avax_types::OutputType, Clone, Debug, PartialEq, Eq, Hash,
            )]
            #[type_id(0x2000)]
            #[role(no_owners)]
            pub(super) struct $name {
                #[role(amount)]
                pub(super) $field: u64,
            }

            #[derive(
                ::avax_types::Codec, ::avax_types::TxType, Clone, Debug, PartialEq, Eq, Hash,
            )]
            #[type_id(0x2001)]
            pub(super) struct TipTx {
                #[codec(flatten)]
                pub(super) base: tips::Base,
                #[role(deposit)]
                pub(super) $field: u64,
            }

            pvm_types::extend! { pub(super) mod tips { outputs: $name, transactions: TipTx } }
        };
    }
    declare!(Bearer, r#type);
}

#[test]
fn preflight_prices_a_users_transaction_and_does_not_vouch_for_an_output_with_no_owners() {
    use hostile::{Bearer, TipTx, tips};
    let utxo_id = UtxoId { tx_id: Id::ZERO, output_index: 0 };
    let utxo = tips::Utxo { utxo_id, asset_id: ASSET, output: Bearer { r#type: 10_000 }.into() };
    let input = TransferInput { amount: 10_000, sig_indices: [0].into() }.into();
    let inputs = [tips::TransferableInput { utxo_id, asset_id: ASSET, input }].into();
    let base = tips::Base {
        network_id: NETWORK.id,
        blockchain_id: Id::ZERO,
        outputs: [].into(),
        inputs,
        memo: vec![],
    };
    let report = |tip| {
        TipTx { base: base.clone(), r#type: tip }.preflight(
            &NETWORK,
            &Spent::new([&utxo]),
            0,
            Some(GasPrice(2)),
        )
    };

    // 227 signed bytes, 800 for the signature and 2,000 for the input.
    let unchecked = "unchecked: inputs[0]: its UTXO does not say who owns it [wrong-signer]\n";
    assert_eq!(report(10_000 - 6054).to_string(), unchecked);
    let short = "it burns 6,053, needs 6,054 nAVAX, for 3,027 gas at a price of 2";
    assert_eq!(report(10_000 - 6053).violations[0].message, short);
}

#[test]
fn a_second_authorization_is_added_to_the_first() {
    let (first, second) = ([0].into(), [1].into());
    let parts = Parts::<p::PChain>::default()
        .with_authorization("a", &first)
        .with_authorization("b", &second);
    assert_eq!(parts.authorization, Some(("a", &first)));
    assert!(parts.authorizations().eq([("a".into(), &first), ("b".into(), &second)]));
}

#[test]
fn the_mutable_parts_are_the_parts() {
    fn compare<T: ChainTypes>() {
        for (tx, vector) in signed::<T>() {
            let (parts, mut copy) = (tx.unsigned_tx.parts(), tx.unsigned_tx.clone());
            for (position, (_, indices)) in parts.authorizations().enumerate() {
                assert_eq!(copy.authorization_mut(position).as_deref(), Some(indices));
            }
            let own = copy.parts_mut();
            let inputs =
                [own.inputs, own.imported_inputs].map(|list| list.cloned().unwrap_or_default());
            let outputs = [own.outputs, own.exported_outputs, own.stake]
                .map(|list| list.cloned().unwrap_or_default());
            assert_eq!(inputs, [parts.inputs(), parts.imported_inputs], "{}", vector.place);
            assert_eq!(outputs, [parts.outputs(), parts.exported_outputs, parts.stake]);
            for (amounts, entries) in [(own.debits, &parts.debits), (own.credits, &parts.credits)] {
                assert!(
                    amounts
                        .into_iter()
                        .map(|each| *each)
                        .eq(entries.iter().map(|each| each.amount))
                );
            }
        }
    }
    on_each_chain!(compare);
}

#[test]
fn what_is_left_of_a_utxo_keeps_its_lock_and_owners() {
    let owners = Owners::single(Address::ZERO);
    let locked = |amount| p::StakeableLockOut {
        locktime: 9,
        output: TransferOutput { amount, owners: owners.clone() },
    };
    let utxo_id = UtxoId { tx_id: Id::ZERO, output_index: 0 };
    let utxo = p::Utxo { utxo_id, asset_id: ASSET, output: locked(5).into() };
    assert_eq!(utxo.with_amount(2).unwrap().output, locked(2).into());
    let right = x::Utxo { utxo_id, asset_id: ASSET, output: x::MintOutput { owners }.into() };
    assert_eq!(right.with_amount(2), None);
}
