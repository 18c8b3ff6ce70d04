use avax_codec_tests::hex;
use avax_types::prelude::*;
use avax_types::rules::Report;
use avax_types::secp256k1::{Owners, Signature, TransferInput, TransferOutput};
use avax_types::signing::{
    PrivateKey, SignError, SignatureError, SignaturePlace, Signer, SignerError, SigningRequest,
    Spent,
};
use avax_types::{Address, Base, ChainTypes, Id, Network, SpendError, Tx, Utxo, UtxoId};
use {avm_types as x, evm_types as c, pvm_types as p};

use crate::{on_each_chain, signed, test_key};

const NETWORK: Network = Network::FUJI;
const ASSET: Id = NETWORK.avax_asset_id.unwrap();
const FIRST: SignaturePlace = SignaturePlace { credential: 0, signature: 0 };

#[test]
fn every_signed_vector_is_signed_again_to_the_same_bytes() {
    fn sign_again<T: ChainTypes>() -> usize {
        let vectors = signed::<T>();
        for (original, vector) in &vectors {
            let mut tx = Tx::<T>::new(original.unsigned_tx.clone()).unwrap();
            for place in tx.missing_signatures() {
                let key = test_key(
                    vector.row["keys"][place.credential][place.signature].as_u64().unwrap(),
                );
                tx.sign_at(&key, &[place]).unwrap();
            }
            assert_eq!(tx.to_bytes().unwrap(), vector.bytes, "{}", vector.place);
        }
        vectors.len()
    }
    assert_eq!(on_each_chain!(sign_again), [15, 69, 6]);
}

/// Three keys, in the order of their addresses.
fn keys() -> [PrivateKey; 3] {
    let mut keys = [0, 1, 2].map(test_key);
    keys.sort_by_key(Signer::address);
    keys
}

fn two_of_three() -> Owners {
    Owners { locktime: 100, threshold: 2, addresses: keys().iter().map(Signer::address).collect() }
}

fn utxo<T: ChainTypes>(output: impl Into<T::UtxoOutput>) -> Utxo<T> {
    Utxo {
        utxo_id: UtxoId { tx_id: Id::new([1; 32]), output_index: 0 },
        asset_id: ASSET,
        output: output.into(),
    }
}

fn funds() -> p::Utxo {
    utxo(TransferOutput { amount: 50, owners: two_of_three() })
}

fn base<T: ChainTypes>(inputs: Vec<avax_types::TransferableInput<T>>) -> Base<T> {
    Base {
        network_id: NETWORK.id,
        blockchain_id: NETWORK.chain_id(T::CHAIN).unwrap(),
        outputs: [].into(),
        inputs: inputs.into(),
        memo: vec![],
    }
}

/// Spends `utxo` with the first and last keys, and has no signatures yet.
fn spending(utxo: &p::Utxo, now: u64) -> p::Tx {
    let [first, _, last] = keys().map(|key| key.address());
    p::Tx::new(p::BaseTx { base: base(vec![utxo.spend(&[last, first], now).unwrap()]) }).unwrap()
}

fn signed_by(mut tx: p::Tx, signers: [usize; 2]) -> p::Tx {
    for (signature, key) in signers.into_iter().enumerate() {
        tx.sign_at(&keys()[key], &[SignaturePlace { credential: 0, signature }]).unwrap();
    }
    tx
}

fn found(report: Report) -> Vec<(&'static str, String)> {
    report.violations.into_iter().map(|each| (each.rule.name(), each.path)).collect()
}

#[test]
fn indices_count_against_the_sorted_owners() {
    let [first, second, last] = keys().map(|key| key.address());
    let mut owners = two_of_three();
    owners.addresses.reverse();
    assert_eq!(owners.sig_indices(&[last, second], 100), Ok([1, 2].into()));
    assert_eq!(owners.sig_indices(&[last, second, first], 100), Ok([0, 1].into()));
    assert_eq!(
        owners.sig_indices(&[last, last, Address::ZERO], 100),
        Err(SpendError::TooFewKeys { threshold: 2, owned: 1 })
    );
    assert_eq!(
        owners.sig_indices(&[first, last], 99),
        Err(SpendError::Locked { locktime: 100, now: 99 })
    );
    assert_eq!(
        utxo::<x::XChain>(x::MintOutput { owners }).spend(&[first, last], 100),
        Err(SpendError::NotTransferable)
    );
}

#[test]
fn a_multisig_passes_from_signer_to_signer_as_bytes() {
    let ([first, second, last], utxo) = (keys(), funds());
    let spent = Spent::new([&utxo]);
    let mut tx = spending(&utxo, 100);
    assert_eq!(tx.sign(&last, &spent).unwrap(), 1);
    assert!(matches!(tx.sign(&second, &spent), Err(SignError::NotASigner)));

    let mut elsewhere = p::Tx::from_bytes(&tx.to_bytes().unwrap()).unwrap();
    assert_eq!(elsewhere.missing_signatures(), [FIRST]);
    assert_eq!(
        found(elsewhere.verify(&NETWORK, &spent, 100)),
        [("malformed-signature", "credentials[0].signatures[0]".into())]
    );
    elsewhere.sign(&first, &spent).unwrap();
    assert_eq!(elsewhere.verify(&NETWORK, &spent, 100), Report::default());
    let keys = [&first, &last].map(|key| Ok(vec![key.public_key()]));
    assert_eq!(elsewhere.signers_on(&NETWORK, &spent).unwrap(), [keys]);
}

#[test]
fn copies_are_merged_whole_or_not_at_all() {
    let ([first, _, last], utxo) = (keys(), funds());
    let spent = Spent::new([&utxo]);
    let [mut own, mut copy] = [&first, &last].map(|key| {
        let mut tx = spending(&utxo, 100);
        tx.sign(key, &spent).unwrap();
        tx
    });
    let (before, good) = (own.clone(), copy.clone());
    copy.credentials[0].signatures_mut()[0] = first.sign_hash([7; 32].into());
    assert!(matches!(own.merge_signatures(&copy, &NETWORK, &spent), Err(SignError::NotASigner)));
    assert_eq!(own, before);
    assert_eq!(own.merge_signatures(&good, &NETWORK, &spent).unwrap(), 1);
    assert_eq!(own.verify(&NETWORK, &spent, 100), Report::default());
}

#[test]
fn credentials_are_checked_against_the_utxos() {
    let tx = signed_by(spending(&funds(), 100), [0, 2]);
    let against = |utxo: p::Utxo, now| found(tx.verify(&NETWORK, &Spent::new([&utxo]), now));
    let holding = |amount, owners| utxo(TransferOutput { amount, owners });
    let input = || "unsignedTx.inputs[0]".to_owned();

    assert_eq!(found(tx.verify(&NETWORK, &Spent::new([]), 100)), [("utxo-missing", input())]);
    assert_eq!(against(funds(), 99), [("still-locked", input())]);
    assert_eq!(against(holding(51, two_of_three()), 100), [("utxo-mismatch", input() + ".input")]);
    assert_eq!(
        against(p::Utxo { asset_id: Id::ZERO, ..funds() }, 100),
        [("utxo-mismatch", input() + ".assetID")]
    );
    assert_eq!(
        against(holding(50, Owners { threshold: 3, ..two_of_three() }), 100),
        [("threshold-mismatch", input())]
    );
    let wrong_signer = [("wrong-signer", "credentials[0].signatures[1]".to_owned())];
    let two_owners = Owners { addresses: two_of_three().addresses[..2].into(), ..two_of_three() };
    assert_eq!(against(holding(50, two_owners), 100), wrong_signer);
    assert_eq!(
        found(signed_by(tx.clone(), [0, 1]).verify(&NETWORK, &Spent::new([&funds()]), 100)),
        wrong_signer
    );
}

#[test]
fn a_stakeable_lock_is_repeated_by_its_input_while_it_lasts() {
    let locked = utxo(p::StakeableLockOut {
        locktime: 200,
        output: TransferOutput { amount: 50, owners: two_of_three() },
    });
    assert_eq!((locked.amount(), locked.owners()), (50, Some(&two_of_three())));
    let (during, after) =
        (signed_by(spending(&locked, 199), [0, 2]), signed_by(spending(&locked, 200), [0, 2]));
    let input = TransferInput { amount: 50, sig_indices: [0, 2].into() };
    assert_eq!(
        during.inputs()[0].input,
        p::StakeableLockIn { locktime: 200, input: input.clone() }.into()
    );
    assert_eq!(after.inputs()[0].input, input.into());

    let is_valid = |tx: &p::Tx, utxo, now| tx.verify(&NETWORK, &Spent::new([utxo]), now).is_valid();
    let plain = funds();
    assert!(is_valid(&during, &locked, 199) && is_valid(&after, &locked, 200));
    assert!(!is_valid(&after, &locked, 199) && !is_valid(&during, &plain, 199));
}

#[test]
fn an_operation_takes_its_own_kind_of_credential_and_utxo() {
    let key = test_key(0);
    let nft = |group_id| x::NftTransferOutput {
        group_id,
        payload: vec![1],
        owners: Owners::single(key.address()),
    };
    let (held, other) = (utxo::<x::XChain>(nft(1)), utxo(nft(2)));
    let operation = x::NftTransferOp { input: [0].into(), output: nft(1) }.into();
    let operations =
        vec![x::TransferableOp { asset_id: ASSET, input_ids: vec![held.utxo_id], operation }];
    let mut tx = x::Tx::new(x::OperationTx { base: base(vec![]), operations }).unwrap();
    tx.sign(&key, &Spent::new([&held])).unwrap();
    assert!(matches!(tx.credentials[..], [x::Credential::Nft(_)]));
    assert_eq!(found(tx.verify(&NETWORK, &Spent::new([&held]), 0)), []);
    assert_eq!(
        found(tx.verify(&NETWORK, &Spent::new([&other]), 0)),
        [("utxo-mismatch", "unsignedTx.operations[0].operation".into())]
    );

    tx.credentials[0] =
        x::PropertyCredential { signatures: tx.credentials[0].signatures().into() }.into();
    assert_eq!(tx.check(&NETWORK).warnings.last().unwrap().rule.name(), "credential-type");
    assert_eq!(
        found(tx.verify(&NETWORK, &Spent::new([&held]), 0)),
        [("credential-type", "credentials[0]".into())]
    );
}

#[test]
fn an_authorization_is_unchecked_without_its_owners() {
    let owners = Owners::single(test_key(0).address());
    let disable_authorization = p::SubnetAuth { sig_indices: [0].into() }.into();
    let mut tx = p::Tx::new(p::DisableL1ValidatorTx {
        base: base(vec![]),
        validation_id: Id::ZERO,
        disable_authorization,
    })
    .unwrap();
    tx.sign(&test_key(0), &Spent::new([]).with_authority(&owners)).unwrap();
    assert_eq!(
        tx.verify(&NETWORK, &Spent::new([]), 0).unchecked[0].path,
        "unsignedTx.disableAuthorization"
    );
    assert_eq!(tx.verify(&NETWORK, &Spent::new([]).with_authority(&owners), 0), Report::default());
}

#[test]
fn an_export_from_the_c_chain_is_signed_by_its_account() {
    let key: PrivateKey =
        "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN".parse().unwrap();
    let address = "0x8db97C7cEcE249c2b98bDC0226Cc4C2A57BF52FC".parse().unwrap();
    let mut tx = c::Tx::new(c::ExportTx {
        network_id: NETWORK.id,
        blockchain_id: Id::ZERO,
        destination_chain: Id::ZERO,
        inputs: [c::EvmInput { address, amount: 1, asset_id: ASSET, nonce: 0 }].into(),
        exported_outputs: [].into(),
    })
    .unwrap();
    tx.sign(&key, &Spent::new([])).unwrap();
    assert!(tx.verify(&NETWORK, &Spent::new([]), 0).is_valid());
    tx.sign_at(&test_key(0), &[FIRST]).unwrap();
    assert!(!tx.verify(&NETWORK, &Spent::new([]), 0).is_valid());
}

/// A device that changes what the key signed.
struct Faulty(fn(Vec<u8>) -> Vec<u8>);

impl Signer for Faulty {
    fn address(&self) -> Address {
        test_key(0).address()
    }

    fn sign(&self, request: &SigningRequest) -> Result<Signature, SignerError> {
        assert_eq!(request.hash().as_bytes(), Id::digest(request.bytes()).as_bytes());
        Ok(Signature::from_slice(&self.0(test_key(0).sign(request)?.as_bytes().into()))?)
    }
}

#[test]
fn a_signers_mistakes_are_named_and_change_nothing() {
    let mistake = |change| {
        let mut tx = spending(&funds(), 100);
        let error = tx.sign_at(&Faulty(change), &[FIRST]).unwrap_err().to_string();
        assert_eq!(tx, spending(&funds(), 100));
        error
    };
    assert!(
        mistake(|bytes| [&[0x30, 68, 2, 32], &bytes[..32], &[2, 32], &bytes[32..64]].concat())
            .contains("in DER form")
    );
    assert!(mistake(|bytes| [&[0x30, 68, 2, 32], &bytes[..32], &[2, 32], &bytes[32..58], &[9]].concat()).contains("in DER form"));
    assert!(mistake(|bytes| [&bytes[..32], &[0x80], &bytes[33..]].concat()).contains("high s"));
    assert!(mistake(|bytes| [&bytes[..64], &[27]].concat()).contains("recovery byte is 27"));
    assert!(mistake(|bytes| bytes[..64].into()).contains("is 64 bytes"));
    assert!(
        mistake(|bytes| [&bytes[..64], &[bytes[64] ^ 1]].concat())
            .contains("not by the signer's own address")
    );
}

#[test]
fn s_may_be_half_the_order_and_no_more() {
    let with_s = |last| {
        Signature::from_slice(&hex(&format!(
            "{} 7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20{last} 00",
            "01".repeat(32)
        )))
    };
    assert_eq!((with_s("a0").err(), with_s("a1").err()), (None, Some(SignatureError::HighS)));
}

#[test]
fn an_r_that_is_on_no_point_of_the_curve_has_no_signer() {
    // 5^3 + 7 has no square root in the field.
    let signature = Signature::from_slice(&hex(&format!("{:064x}{:064x}00", 5, 1))).unwrap();
    assert_eq!(signature.recover([1; 32].into()), Err(SignatureError::Unrecoverable));
}

#[test]
fn a_placeholder_is_called_one() {
    let address = test_key(0).address();
    let counting = |first: u8| (first..first + 65).collect();
    let placeholders: [Vec<u8>; 6] = [
        [&[0; 45], &address.as_bytes()[..]].concat(),
        [&address.as_bytes()[..], &[0; 45]].concat(),
        vec![0xff; 65],
        vec![1; 65],
        counting(0),
        counting(0x80),
    ];
    for bytes in placeholders {
        let signature = Signature::new(bytes.try_into().unwrap());
        let mut tx = spending(&funds(), 100);
        tx.credentials[0].signatures_mut().fill(signature);
        let signers = tx.signers_on(&NETWORK, &Spent::new([])).unwrap();
        assert_eq!(signers, [vec![Err(SignatureError::Placeholder); 2]]);
        assert!(tx.check(&NETWORK).to_string().contains("a placeholder stands in its place"));
        assert_eq!(tx.missing_signatures().len(), 2);
    }
    assert!(Signature::from_slice(&[1; 65]).is_ok());
    let padded_der = [&[0x30, 6, 2, 1, 1, 2, 1, 1], &[0; 57][..]].concat().try_into().unwrap();
    assert_eq!(Signature::new(padded_der).recover([1; 32].into()), Err(SignatureError::Der));
}

#[test]
fn a_key_is_never_printed() {
    let text = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN";
    let key: PrivateKey = text.parse().unwrap();
    assert_eq!(format!("{key:?}"), format!("PrivateKey {{ address: {:?}, .. }}", key.address()));
    assert!(
        !format!("{:?}", text.replace("NN", "NM").parse::<PrivateKey>().unwrap_err())
            .contains("ewoq")
    );
    assert!(
        PrivateKey::from_bytes(&[0; 32]).is_err() && PrivateKey::from_bytes(&[0xff; 32]).is_err()
    );
}
