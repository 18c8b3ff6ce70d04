//! A fork that adds an input, an operation, a credential and a transaction. The example
//! `custom_output` adds an output.

use avax_codec_tests::agreement::assert_agreement;
use avax_types::prelude::*;
use avax_types::rules::{Checker, Rule};
use avax_types::secp256k1::{Owners, SigIndices, Signature, TransferOutput};
use avax_types::signing::{Signer, Spent};
use avax_types::{
    Base, Chain, ChainTypes, Id, List, Network, Packed, Parts, TransferableInput, TransferableOp,
    Tx, Utxo, UtxoId,
};
use pvm_types::generic;

use crate::test_key;

macro_rules! extend {
    ($name:ident: $standard:ty, $own:ident, $role:ty) => {
        #[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
        #[codec(from, delegate = $role)]
        #[allow(clippy::large_enum_variant)]
        enum $name {
            #[codec(flatten)]
            Standard($standard),
            Own($own),
        }
    };
}

extend!(Input: pvm_types::Input, SealedInput, dyn InputType);
extend!(Operation: avax_types::NoOperation, Reissue, dyn OperationType);
extend!(Credential: pvm_types::Credential, Seal, dyn CredentialType);
extend!(UnsignedTx: generic::UnsignedTx<Fork>, VoteTx, dyn TxType<Fork>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Fork;

impl ChainTypes for Fork {
    const CHAIN: Chain = Chain::P;
    type Output = pvm_types::Output;
    type UtxoOutput = pvm_types::Output;
    type Input = Input;
    type Operation = Operation;
    type Credential = Credential;
    type UnsignedTx = UnsignedTx;
}

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2000)]
struct SealedInput(u64);

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
struct Reissue(TransferOutput);

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
struct Seal([Signature; 1]);

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
struct VoteTx {
    #[codec(flatten)]
    base: Base<Fork>,
    operations: Vec<TransferableOp<Fork>>,
    choice: u8,
    voter: SigIndices,
}

impl InputType for SealedInput {
    fn amount(&self) -> u64 {
        self.0
    }
    fn signature_indices(&self) -> &[u32] {
        &[0]
    }
    fn credential(&self, signatures: List<Signature>) -> Packed {
        Packed::new(&Seal([signatures[0]]))
    }
    fn check_rules(&self, _: &mut Checker<'_>) {}
    fn sort(&mut self) {}
}

impl OperationType for Reissue {
    fn signature_indices(&self) -> &[u32] {
        &[0]
    }
    fn outputs(&self) -> Result<Vec<Packed>, codec_core::Error> {
        Ok(vec![Packed::new(&self.0)])
    }
    fn can_consume(&self, output: &Packed) -> bool {
        output.decode().as_ref() == Ok(&self.0)
    }
    fn check_rules(&self, _: &mut Checker<'_>) {}
    fn sort(&mut self) {}
}

impl CredentialType for Seal {
    fn signatures(&self) -> &[Signature] {
        &self.0
    }
    fn signatures_mut(&mut self) -> &mut [Signature] {
        &mut self.0
    }
}

impl TxType<Fork> for VoteTx {
    fn parts(&self) -> Parts<'_, Fork> {
        Parts::new(&self.base)
            .with_operations(&self.operations)
            .with_authorization("voter", &self.voter)
    }
    fn sort(&mut self) {
        self.base.sort();
    }
    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.at_most(Rule::new("no-such-choice"), "choice", self.choice, 2);
    }
}

#[test]
fn a_forks_own_types_get_signing_rules_json_blocks_and_genesis() {
    let (network, key, asset_id) = (Network::FUJI, test_key(0), Id::new([1; 32]));
    let owners = Owners::single(key.address());
    let output = TransferOutput { amount: 5, owners: owners.clone() };
    let utxos = [0, 1].map(|output_index| Utxo::<Fork> {
        utxo_id: UtxoId { tx_id: Id::ZERO, output_index },
        asset_id,
        output: output.clone().into(),
    });
    let inputs =
        [TransferableInput { utxo_id: utxos[0].utxo_id, asset_id, input: SealedInput(5).into() }]
            .into();
    let base = Base {
        network_id: network.id,
        blockchain_id: Id::ZERO,
        outputs: [].into(),
        inputs,
        memo: vec![],
    };
    let operations = vec![TransferableOp {
        asset_id,
        input_ids: vec![utxos[1].utxo_id],
        operation: Reissue(output).into(),
    }];
    let mut tx =
        Tx::<Fork>::new(VoteTx { base, operations, choice: 3, voter: [0].into() }).unwrap();

    let spent = Spent::new(&utxos).with_authority(&owners);
    assert_eq!(tx.sign(&key, &spent).unwrap(), 3);
    assert!(matches!(
        tx.credentials[..],
        [Credential::Own(_), Credential::Standard(_), Credential::Standard(_)]
    ));
    assert_eq!(tx.verify(&network, &spent, 0).to_string(), "");
    let report = "violation: unsignedTx.choice: it is 3, over the limit of 2 [no-such-choice]\n";
    let burn = format!("it burns 5 units of asset {asset_id}, and only AVAX pays a fee");
    assert_eq!(
        tx.check(&network).to_string(),
        format!("{report}warning: unsignedTx: {burn} [asset-burned]\n")
    );
    assert_eq!(tx.created().unwrap().produced[0].amount(), 5);
    // Its enum is not declared as a message, and the signed bytes have the version all the same.
    assert!(tx.to_bytes().unwrap().starts_with(tx.unsigned_tx.signing_request().unwrap().bytes()));

    let standard =
        Tx::new(generic::UnsignedTx::from(pvm_types::AdvanceTimeTx { time: 1 })).unwrap();
    let (txs, id) = (vec![tx.clone(), standard], tx.id().unwrap());
    let header = pvm_types::Header { parent_id: Id::ZERO, height: 1 };
    let bytes =
        generic::Block::from(generic::BanffStandardBlock { time: 1, header, txs: txs.clone() })
            .to_bytes()
            .unwrap();
    let block = assert_agreement::<generic::Block<Fork>>(&bytes).unwrap();
    assert!(block.txs().eq(&txs) && pvm_types::Block::from_bytes(&bytes).is_err());
    assert!(codec_inspect::to_json(&block).unwrap().contains(&format!(r#""id":"{id}""#)));
    let raw = generic::RawBlock::<Fork>::from_bytes(&bytes).unwrap();
    assert!(raw.raw_txs().map(|tx| tx.tx_type_id()).eq([Some(0x2003), Some(19)]));

    let utxos = utxos.map(|utxo| generic::GenesisUtxo { utxo, message: vec![] }).into();
    let genesis = generic::Genesis {
        utxos,
        validators: txs,
        chains: vec![],
        timestamp: 0,
        initial_supply: 10,
        message: String::new(),
    };
    assert_eq!(genesis.txs_with_ids().next(), Some(Ok((id, &tx))));
    assert_eq!(assert_agreement(&genesis.to_bytes().unwrap()), Some(genesis));
}
