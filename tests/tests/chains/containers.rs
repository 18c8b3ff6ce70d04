use avax_codec_tests::hex;
use avax_codec_tests::vectors::load;
use avax_types::prelude::*;
use avax_types::proposer::OptionBlock;
use avax_types::{BlsPublicKey, BlsSignature, Encoded, Id, NetworkId};
use codec_core::ErrorKind;
use codec_inspect::Inspector;
use pvm_types::warp::{self, L1Message, L1MessageError};
use {avm_types as x, evm_types as c, pvm_types as p};

use crate::signed;

#[test]
fn any_block_gives_its_transactions_with_their_ids_built_or_raw() {
    let blocks: Vec<_> =
        load("shapes").into_iter().filter(|vector| vector.kind() == "block").collect();
    assert_eq!(blocks.len(), 30);
    for vector in blocks {
        let value = &vector.row["value"];
        let listed = value["txs"].as_array().into_iter().flatten().chain(value.get("tx"));
        let listed: Vec<_> = listed.map(|tx| tx.to_string()).collect();
        macro_rules! compare {
            ($chain:ident) => {{
                let bytes = |tx: &String| Inspector::of::<$chain::Tx>().from_json(tx).unwrap();
                let expected: Vec<_> = listed.iter().map(|tx| Id::digest(&bytes(tx))).collect();
                let block = $chain::Block::from_bytes(&vector.bytes).unwrap();
                let raw = $chain::RawBlock::from_bytes(&vector.bytes).unwrap();
                assert!(block.txs_with_ids().map(|entry| entry.unwrap().0).eq(expected.clone()));
                assert!(raw.raw_txs().map(|tx| tx.id()).eq(expected));
                assert!(raw.raw_txs().map(|tx| tx.decode().unwrap()).eq(block.txs().cloned()));
                assert_eq!((raw.id(), raw.parent_id()), (block.id(), block.parent_id()));
                assert_eq!(value["height"], block.height().to_string());
                assert_eq!(value["parentID"], block.parent_id().to_string());
            }};
        }
        if vector.row["chain"] == "x" { compare!(x) } else { compare!(p) }
    }
}

#[test]
fn a_wrappers_id_is_not_its_blocks() {
    let header = p::Header { parent_id: Id::new([1; 32]), height: 2 };
    let block = p::Block::from(p::BanffCommitBlock { time: 3, header });
    let wrap = |block| p::ProposerBlock::from(OptionBlock { parent_id: Id::new([4; 32]), block });
    let wrapper = wrap(Encoded::new(&block).unwrap());
    assert_eq!((wrapper.inner().decode(), wrapper.inner_id()), (Ok(block.clone()), block.id()));
    assert_ne!(wrapper.outer_id(), block.id());
    assert_eq!((wrapper.outer_parent_id(), block.time()), (Id::new([4; 32]), Some(3)));
    assert!(wrap(hex("f902d2").into()).inner_id().is_err());
    assert!(p::Block::from_bytes(&wrapper.to_bytes().unwrap()).is_err());
}

#[test]
fn extra_data_is_nothing_one_transaction_or_a_batch() {
    let txs: Vec<_> = signed::<c::CChain>().into_iter().map(|(tx, _)| tx).collect();
    let batch = c::ExtraData::Batch(c::TxBatch { txs: txs.clone() });
    let singles = txs.iter().cloned().map(|tx| (c::ExtraData::Single(tx), 1));
    for (data, count) in singles.chain([(c::ExtraData::Empty, 0), (batch, txs.len())]) {
        assert_eq!(data.txs().count(), count);
        assert_eq!(c::ExtraData::from_bytes(&data.to_bytes().unwrap()), Ok(data));
    }
    assert_eq!(
        *c::TxBatch::from_bytes(&hex("0000 00000000")).unwrap_err().kind(),
        ErrorKind::EmptyList
    );
}

#[test]
fn a_genesis_assets_id_is_that_of_its_transaction() {
    let (tx, _) = signed::<x::XChain>()
        .into_iter()
        .find(|(_, vector)| vector.row["name"] == "CreateAssetTx")
        .unwrap();
    let x::UnsignedTx::CreateAsset(create) = tx.unsigned_tx.clone() else { unreachable!() };
    let asset = x::GenesisAsset { alias: "coin".into(), tx: create };
    assert_eq!(asset.asset_id(), x::Tx { credentials: [].into(), ..tx }.id());
}

fn carrying(payload: warp::Payload) -> Encoded<warp::Message> {
    let unsigned = warp::UnsignedMessage {
        network_id: NetworkId::FUJI,
        source_chain_id: Id::ZERO,
        payload: Encoded::new(&payload).unwrap(),
    };
    let signature =
        warp::BitSetSignature { signers: vec![1], signature: BlsSignature::ZERO }.into();
    Encoded::new(&warp::Message { unsigned, signature }).unwrap()
}

#[test]
fn a_transaction_opens_down_to_its_l1_message() {
    let call = |message: L1Message| {
        carrying(
            warp::AddressedCall {
                source_address: vec![],
                payload: Encoded::new(&message).unwrap(),
            }
            .into(),
        )
    };
    let base = signed::<p::PChain>()[0].0.base().unwrap().clone();
    let set_weight =
        |message| p::SetL1ValidatorWeightTx { base: base.clone(), message }.l1_message();
    let weight = warp::L1ValidatorWeight { validation_id: Id::new([1; 32]), nonce: 2, weight: 3 };
    let register = warp::RegisterL1Validator {
        subnet_id: Id::new([1; 32]),
        node_id: vec![2; 20],
        bls_public_key: BlsPublicKey::ZERO,
        expiry: 3,
        remaining_balance_owner: Default::default(),
        disable_owner: Default::default(),
        weight: 4,
    };

    assert_eq!(set_weight(call(weight.clone().into())), Ok(weight));
    let (message, proof_of_possession) = (call(register.clone().into()), BlsSignature::ZERO);
    let tx =
        p::RegisterL1ValidatorTx { base: base.clone(), balance: 1, proof_of_possession, message };
    assert_eq!(tx.l1_message().as_ref(), Ok(&register));
    assert_eq!(
        register.validation_id(),
        Ok(Id::digest(&L1Message::from(register).to_bytes().unwrap()))
    );

    assert_eq!(
        set_weight(tx.message),
        Err(L1MessageError::WrongType { expected: "L1ValidatorWeight" })
    );
    assert_eq!(
        set_weight(carrying(warp::Hash { hash: Id::ZERO }.into())),
        Err(L1MessageError::NotAddressedCall)
    );
    assert!(matches!(set_weight(vec![0].into()), Err(L1MessageError::Message(_))));
}

#[test]
fn a_conversion_gives_its_own_id_and_its_validators() {
    let conversion = signed::<p::PChain>().into_iter().find_map(|(tx, _)| match tx.unsigned_tx {
        p::UnsignedTx::ConvertSubnetToL1(tx) if tx.validators.len() > 1 => Some(tx),
        _ => None,
    });
    let tx = conversion.unwrap();
    let counted =
        |bytes: &[u8]| [&u32::try_from(bytes.len()).unwrap().to_be_bytes(), bytes].concat();
    let mut bytes =
        [&[0, 0], &tx.subnet_id.as_bytes()[..], tx.chain_id.as_bytes(), &counted(&tx.address)]
            .concat();
    bytes.extend(u32::try_from(tx.validators.len()).unwrap().to_be_bytes());
    for each in &tx.validators {
        bytes.extend(
            [
                &counted(&each.node_id)[..],
                each.signer.public_key.as_bytes(),
                &each.weight.to_be_bytes(),
            ]
            .concat(),
        );
    }
    let data = tx.conversion_data();
    assert_eq!(data.id(), Ok(Id::digest(&bytes)));
    let ids: Vec<_> = data.validation_ids().collect();
    assert_eq!(
        (ids.len(), ids[1]),
        (tx.validators.len(), Id::digest(&[&tx.subnet_id.as_bytes()[..], &[0, 0, 0, 1]].concat()))
    );
}

#[test]
fn each_message_has_its_stated_size_limit() {
    fn limit<T: codec_core::Layout>() -> usize {
        T::MESSAGE.unwrap().max_size() >> 10
    }
    assert_eq!(
        [
            limit::<x::Tx>(),
            limit::<p::UnsignedTx>(),
            limit::<p::Utxo>(),
            limit::<x::Block>(),
            limit::<p::Block>()
        ],
        [256, 2048, 2048, 256, 2048]
    );
    assert_eq!(
        [
            limit::<c::Tx>(),
            limit::<c::TxBatch>(),
            limit::<p::ProposerBlock>(),
            limit::<warp::Message>(),
            limit::<L1Message>()
        ],
        [2048; 5]
    );
    assert_eq!(
        [limit::<warp::Payload>(), limit::<x::Vertex>(), limit::<p::Genesis>()],
        [24, 1024, (2 << 20) - 1]
    );
}
