//! Every signed byte shows in a summary's text, over standard types and a user's own.

use std::sync::LazyLock;

use avax_codec_tests::vectors::load;
use avax_types::secp256k1::{Owners, SigIndices, TransferOutput};
use avax_types::{Address, Chain, ChainTypes, Id, Network, UtxoId};
use codec_tools::answers::Answer;
use codec_tools::{Chains, Options, Question, Tool};
use proptest::prelude::*;
use proptest::sample::Index;
use pvm_types::prelude::*;

/// Its keys are those of a standard output, in other meanings.
#[derive(Codec, OutputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2001)]
pub(crate) struct Sale {
    locktime: u64,
    amount: u64,
    refund: Owners,
    owners: Owners,
    #[role(skip)]
    royalty: TransferOutput,
    asset_id: Id,
    tags: Vec<String>,
}

#[derive(Codec, InputType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2002)]
pub(crate) struct Claim {
    amount: u64,
    locktime: u64,
    tx_id: Id,
    #[codec(flatten)]
    sig_indices: SigIndices,
}

/// Its `stake` and `sourceChain` are not those parts.
#[derive(Codec, TxType, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0x2003)]
pub(crate) struct PledgeTx {
    #[codec(flatten)]
    base: own::Base,
    #[role(skip)]
    stake: Vec<TransferOutput>,
    #[role(skip)]
    source_chain: Id,
}

pvm_types::extend! { pub(crate) mod own { outputs: Sale, inputs: Claim, transactions: PledgeTx } }

fn tool(chain: Chain) -> Tool {
    let mut options = Options::default();
    (options.chain, options.kind) = (Some(chain), Some("unsigned-tx".into()));
    let chains = Chains::avalanche().with_chain::<own::Types>();
    Tool::new(chains, Question::Summary, options).unwrap()
}

/// The text for `bytes`, if they decode, less all that is a hash of them or only retells a part.
fn text(tool: &Tool, bytes: &[u8]) -> Option<String> {
    let answer = tool.ask(avax_types::text::to_hex(bytes).as_bytes()).ok()?.each.pop();
    let Some(Ok(Answer::Summary(mut summary))) = answer else { panic!("{answer:?}") };
    (summary.hash_to_sign, summary.conversion_id, summary.validation_ids) = Default::default();
    (summary.headline, summary.warnings, summary.net, summary.problems) = Default::default();
    Some(summary.to_string())
}

fn assert_shows(tool: &Tool, bytes: &[u8], before: &str, offset: usize, flipped: u8) {
    let mut changed = bytes.to_vec();
    changed[offset] ^= flipped;
    assert_ne!(text(tool, &changed).as_deref(), Some(before), "byte {offset} ^ {flipped}");
}

fn unsigned<T: ChainTypes>(bytes: &[u8]) -> Vec<u8> {
    avax_types::Tx::<T>::from_bytes(bytes).unwrap().unsigned_tx.to_bytes().unwrap()
}

static TOOLS: LazyLock<[Tool; 3]> = LazyLock::new(|| Chain::ALL.map(tool));

/// Every standard type, with random values and well formed.
static STANDARD: LazyLock<Vec<(&Tool, Vec<u8>)>> = LazyLock::new(|| {
    let txs = load("shapes").into_iter().chain(load("signed")).filter(|each| each.kind() == "tx");
    let txs = txs.map(|each| match each.row["chain"].as_str().unwrap() {
        "x" => (&TOOLS[0], unsigned::<avm_types::XChain>(&each.bytes)),
        "p" => (&TOOLS[1], unsigned::<pvm_types::PChain>(&each.bytes)),
        _ => (&TOOLS[2], unsigned::<evm_types::CChain>(&each.bytes)),
    });
    txs.collect()
});

/// A transaction of the user's types. With few `values`, many of its fields are equal.
fn pledge(values: [u8; 6]) -> Vec<u8> {
    let [a, b, c, d, e, f] = values;
    let owners = |n: u8| Owners {
        locktime: n.into(),
        threshold: 1,
        addresses: [Address::new([n; 20])].into(),
    };
    let (plain, id) =
        (|n: u8| TransferOutput { amount: n.into(), owners: owners(n) }, |n| Id::new([n; 32]));
    let sale = Sale {
        locktime: a.into(),
        amount: b.into(),
        refund: owners(c),
        owners: owners(d),
        royalty: plain(e),
        asset_id: id(f),
        tags: vec![String::new(), "a".repeat(a.into())],
    };
    let claim = Claim {
        amount: c.into(),
        locktime: d.into(),
        tx_id: id(e),
        sig_indices: [f.into()].into(),
    };
    let mut base = own::Base::draft(&Network::FUJI).unwrap();
    base.outputs.push(own::TransferableOutput { asset_id: id(a), output: sale.into() });
    let utxo_id = UtxoId { tx_id: id(b), output_index: 0 };
    base.inputs.push(own::TransferableInput { utxo_id, asset_id: id(a), input: claim.into() });
    own::UnsignedTx::from(PledgeTx { base, stake: vec![plain(b)], source_chain: id(c) })
        .to_bytes()
        .unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn any_byte_of_a_standard_transaction(tx: Index, offset: Index, flipped in 1..=u8::MAX) {
        let (tool, bytes) = tx.get(&STANDARD);
        assert_shows(tool, bytes, &text(tool, bytes).unwrap(), offset.index(bytes.len()), flipped);
    }

    #[test]
    fn any_byte_of_a_users_transaction(values in [0..3_u8, 0..3, 0..3, 0..3, 0..3, 0..3], offset: Index, flipped in 1..4_u8) {
        let (tool, bytes) = (&TOOLS[1], pledge(values));
        assert_shows(tool, &bytes, &text(tool, &bytes).unwrap(), offset.index(bytes.len()), flipped);
    }
}

#[test]
fn each_byte_in_turn() {
    let export = STANDARD.iter().filter(|(_, bytes)| bytes[2..6] == [0, 0, 0, 18]);
    let longest = export.max_by_key(|(_, bytes)| bytes.len()).unwrap();
    for (tool, bytes) in [longest.clone(), (&TOOLS[1], pledge([1; 6]))] {
        let before = text(tool, &bytes).unwrap();
        (0..bytes.len()).for_each(|offset| assert_shows(tool, &bytes, &before, offset, 1));
    }
}
