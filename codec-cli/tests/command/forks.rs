//! The answers over a fork's own blocks and letters, and over a virtual machine's messages.

use avax_types::{Address, Chain, Id, Network, Transactions, hint};
use codec_tools::{Chains, Form, Options, Question, Strictness, Style, Tool};
use pvm_types::prelude::*;
use pvm_types::{Header, PChain, Tx};
use serde_json::{Value, json};

use crate::{run, vector};

#[derive(Codec, Clone)]
#[codec(version = 0, hint = hint::HASHED)]
enum Block {
    #[type_id(32)]
    Standard { time: u64, header: Header, txs: Vec<Tx>, fees: u64 },
}

impl Transactions<PChain> for Block {
    fn txs(&self) -> impl Iterator<Item = &Tx> {
        let Block::Standard { txs, .. } = self;
        txs.iter()
    }
}

#[derive(Codec)]
#[codec(version = 0, hint = hint::HASHED)]
struct Transfer {
    nonce: u64,
    to: Address,
}

fn ask(chains: &Chains, question: Question, input: &[u8]) -> Vec<u8> {
    let (mut options, mut answer) = (Options::default(), Vec::new());
    options.style = Style::JsonLines;
    Tool::new(chains.clone(), question, options).unwrap().answer(input, &mut answer).unwrap();
    answer
}

/// The JSON of `bytes`, which must encode back to them.
fn decode(chains: &Chains, bytes: &[u8]) -> Value {
    let json = ask(chains, Question::Decode, bytes);
    assert_eq!(ask(chains, Question::Encode(Form::Raw), &json), bytes);
    serde_json::from_slice(&json).unwrap()
}

#[test]
fn a_forks_blocks_take_the_place_of_the_standard_ones() {
    let tx = Tx::from_bytes(&vector("signed", "p", "tx", "BaseTx").bytes).unwrap();
    let header = Header { parent_id: Id::new([7; 32]), height: 9 };
    let block = Block::Standard { time: 1, header, txs: vec![tx.clone()], fees: 5 };
    let wrapper = avax_types::proposer::ProposerBlock::Option(avax_types::proposer::OptionBlock {
        parent_id: Id::new([8; 32]),
        block: avax_types::Encoded::new(&block).unwrap(),
    });
    let chains = Chains::avalanche().with_blocks::<PChain, Block>();
    assert_eq!(decode(&chains, &block.to_bytes().unwrap())["value"]["fees"], "5");
    for bytes in [block.to_bytes().unwrap(), wrapper.to_bytes().unwrap()] {
        let report = ask(&chains, Question::Check(Strictness::Violations), &bytes);
        assert_eq!(
            serde_json::from_slice::<Value>(&report).unwrap()["id"],
            tx.id().unwrap().to_string()
        );
    }
}

#[test]
fn a_virtual_machine_has_its_own_name_and_its_messages_an_id() {
    let bytes = Transfer { nonce: 7, to: Address::new([1; 20]) }.to_bytes().unwrap();
    let chains = Chains::avalanche().with_vm_message::<Transfer>("xsvm", "tx");
    let decoded = decode(&chains, &bytes);
    assert_eq!((&decoded["chain"], &decoded["kind"]), (&json!("xsvm"), &json!("tx")));
    assert_eq!(decoded["id"], Id::digest(&bytes).to_string());
    assert!(chains.spec(codec_tools::Spec::Type("Transfer"), None).unwrap().contains("(xsvm)"));
    assert_eq!(decode(&chains, &crate::transfer())["chain"], "x");

    let tool = Tool::new(chains, Question::Summary, Options::default()).unwrap();
    let refusal = tool.answer(&bytes[..], &mut Vec::new()).unwrap_err();
    assert!(refusal.to_string().starts_with("these bytes are xsvm's tx"));
}

#[test]
fn a_networks_own_letters_are_written_and_read() {
    let flag =
        format!("--network {}", json!({"like": "mainnet", "hrp": "dione", "letters": "AOD"}));
    let address = Address::new([1; 20]).on(Chain::P, "dione".parse().unwrap()).to_string();
    let own = address.replacen('P', "O", 1);
    let forms = run(&format!("convert --json {flag} {own}"), "").json();
    assert_eq!((&forms["p"], &forms["x"]), (&json!(own), &json!(own.replacen('O', "A", 1))));
    run("convert", &own).assert_fails(1, "a chain is X, P or C");

    let utxo = pvm_types::Utxo {
        utxo_id: avax_types::UtxoId { tx_id: Id::new([3; 32]), output_index: 0 },
        asset_id: Network::MAINNET.avax_asset_id.unwrap(),
        output: avax_types::secp256k1::TransferOutput {
            amount: 2_000_000_000,
            owners: Address::new([1; 20]).into(),
        }
        .into(),
    };
    let utxo = avax_types::text::to_hex(&utxo.to_bytes().unwrap());
    let funded =
        run(&format!("fund --pay {own}=1 --from {own} --utxos {utxo} --gas-price 1 {flag}"), "");
    assert_eq!(funded.json()["from"], json!([own]));
    for command in ["summary", "decode", "preflight"] {
        let answer = run(command, &funded.stdout);
        assert!(!answer.text().contains(&address) && answer.stderr.is_empty(), "{}", answer.stderr);
        assert!(answer.text().contains(&own) || command == "preflight");
    }
    let decoded = run("decode", &funded.stdout).stdout;
    assert_eq!(run(&format!("encode {flag}"), decoded).text().trim(), funded.json()["tx"]);
}
