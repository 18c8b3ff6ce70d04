//! Adds an output type to the X-Chain, and carries it through a signed transaction.

use avax_types::prelude::*;
use avax_types::rules::{Checker, Rule};
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::{PrivateKey, Signer, Spent};
use avax_types::{Base, Chain, ChainTypes, Id, Network, TransferableOutput, UtxoId, hint};
use avm_types::generic;

/// An amount that can be spent only at one shop.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
struct Voucher {
    #[codec(hint = hint::AMOUNT)]
    amount: u64,
    shop: String,
    #[codec(flatten)]
    owners: Owners,
}

const NO_SHOP: Rule = Rule::new("no-shop");

impl OutputType for Voucher {
    fn amount(&self) -> u64 {
        self.amount
    }

    fn owners(&self) -> Option<&Owners> {
        Some(&self.owners)
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.require(!self.shop.is_empty(), NO_SHOP, "shop", "a voucher must name its shop");
        self.owners.check_rules(checker);
    }

    fn sort(&mut self) {
        self.owners.sort();
    }
}

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType)]
enum Output {
    #[codec(flatten)]
    Standard(avm_types::Output),
    Voucher(Voucher),
}

#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(from, delegate = dyn OutputType)]
enum UtxoOutput {
    #[codec(flatten)]
    Standard(avm_types::UtxoOutput),
    Voucher(Voucher),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct ShopChain;

impl ChainTypes for ShopChain {
    const CHAIN: Chain = Chain::X;
    type Output = Output;
    type UtxoOutput = UtxoOutput;
    type Input = avm_types::Input;
    type Operation = avm_types::Operation;
    type Credential = avm_types::Credential;
    type UnsignedTx = generic::UnsignedTx<Self>;
}

type Tx = avax_types::Tx<ShopChain>;
type Utxo = avax_types::Utxo<ShopChain>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (network, asset_id) = (Network::FUJI, Id::new([1; 32]));
    let key = PrivateKey::from_bytes(&[7; 32])?;
    let owners = Owners::single(key.address());
    let funds = avm_types::UtxoOutput::from(TransferOutput { amount: 100, owners: owners.clone() });
    let utxo_id = UtxoId { tx_id: Id::new([2; 32]), output_index: 0 };
    let utxo = Utxo { utxo_id, asset_id, output: funds.into() };

    let voucher = Voucher { amount: 90, shop: "bakery".into(), owners };
    let base = Base {
        network_id: network.id,
        blockchain_id: network.x_chain_id.ok_or("its X-Chain is not known")?,
        outputs: [TransferableOutput { asset_id, output: voucher.clone().into() }].into(),
        inputs: [utxo.spend(&[key.address()], 0)?].into(),
        memo: vec![],
    };
    let mut tx = Tx::new(generic::BaseTx { base })?;
    tx.sign(&key, &Spent::new([&utxo]))?;

    let wire = tx.to_bytes()?;
    let received = Tx::from_bytes(&wire)?;
    assert!(received.check(&network).is_valid());
    assert!(received.verify(&network, &Spent::new([&utxo]), 0).is_valid());
    assert_eq!(received.created()?.produced[0].output, voucher.into());
    println!("transaction {}\n{}\n", received.id()?, codec_inspect::to_json(&received)?);

    println!("The standard chain refuses it: {}", avm_types::Tx::from_bytes(&wire).unwrap_err());
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
