//! The files of `tests/vectors`: inputs with the answers that AvalancheGo gives for them.

use avax_types::{Chain, Network, NetworkId};
use codec_core::CodecOwned;
use codec_inspect::Inspector;
use pvm_types::warp;
use serde_json::Value;

/// One row.
#[derive(Clone, Debug)]
pub struct Vector {
    /// Its file and line.
    pub place: String,
    /// Its bytes.
    pub bytes: Vec<u8>,
    /// All its keys.
    pub row: Value,
}

/// The rows of `tests/vectors/{name}.jsonl`.
pub fn load(name: &str) -> Vec<Vector> {
    let path = format!("{}/vectors/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let vector = |(line, number)| {
        let row: Value = serde_json::from_str(line).unwrap();
        Vector {
            place: format!("{name}:{number}"),
            bytes: crate::hex(row["hex"].as_str().unwrap()),
            row,
        }
    };
    std::fs::read_to_string(path).unwrap().lines().zip(1..).map(vector).collect()
}

/// The rows of every file.
pub fn all() -> Vec<Vector> {
    ["spec", "shapes", "signed", "rule-breaks", "damaged"].into_iter().flat_map(load).collect()
}

/// A test that takes any type.
pub trait ForType {
    /// Runs on a vector whose type is `T`. `id` gives a value's ID, if the type has one.
    fn run<T: CodecOwned + PartialEq + 'static>(
        &mut self,
        vector: &Vector,
        id: fn(&T) -> Option<avax_types::Id>,
    );
}

impl Vector {
    /// Its chain.
    pub fn chain(&self) -> Chain {
        self.row["chain"].as_str().unwrap().parse().unwrap()
    }

    /// Its kind, or its type's name.
    pub fn kind(&self) -> &str {
        self.row["kind"].as_str().unwrap()
    }

    /// Its network.
    pub fn network(&self) -> Network {
        Network::new(NetworkId(self.row["network"].as_u64().unwrap().try_into().unwrap()))
    }

    /// An inspector of `T` on its chain and network.
    pub fn inspector<T: CodecOwned>(&self) -> Inspector {
        Inspector::of::<T>().with_chain(self.chain()).with_network(self.network())
    }

    /// Runs `test` with the vector's own type.
    pub fn with_type(&self, test: &mut impl ForType) {
        use avax_types::secp256k1 as secp;
        use {avm_types as x, evm_types as c, pvm_types as p};
        macro_rules! kinds {
            ($($pattern:pat => $type:ty $([$id:expr])?,)*) => {
                match (self.chain(), self.kind()) {
                    $($pattern => test.run::<$type>(self, |_value| None $(.or(Some(($id)(_value).unwrap())))?),)*
                    other => panic!("{}: no type for {other:?}", self.place),
                }
            };
        }
        use Chain::{C, P, X};
        kinds! {
            (X, "tx") => x::Tx[x::Tx::id],
            (P, "tx") => p::Tx[p::Tx::id],
            (C, "tx") => c::Tx[c::Tx::id],
            (X, "unsigned-tx") => x::UnsignedTx,
            (P, "unsigned-tx") => p::UnsignedTx,
            (C, "unsigned-tx") => c::UnsignedTx,
            (X, "utxo") => x::Utxo[|utxo| Some(x::Utxo::id(utxo))],
            (P, "utxo") => p::Utxo[|utxo| Some(p::Utxo::id(utxo))],
            (X, "block") => x::Block[x::Block::id],
            (P, "block") => p::Block[p::Block::id],
            (X, "genesis") => x::Genesis,
            (P, "genesis") => p::Genesis,
            (_, "vertex") => x::Vertex[x::Vertex::id],
            (_, "tx-batch") => c::TxBatch,
            (_, "proposer-block") => p::ProposerBlock[p::ProposerBlock::outer_id],
            (_, "warp-message") => warp::Message[warp::Message::id],
            (_, "warp-unsigned") => warp::UnsignedMessage[warp::UnsignedMessage::id],
            (_, "warp-payload") => warp::Payload,
            (_, "l1-message") => warp::L1Message,
            (_, "SECP256K1TransferOutput") => secp::TransferOutput,
            (_, "SECP256K1TransferInput") => secp::TransferInput,
            (_, "SECP256K1Credential") => secp::Credential,
            (X, "TransferableOutput") => x::TransferableOutput,
            (X, "TransferableInput") => x::TransferableInput,
            (X, "TransferableOp") => x::TransferableOp,
            (X, "SECP256K1MintOutput") => x::MintOutput,
            (X, "SECP256K1MintOperation") => x::MintOperation,
            (X, "NFTTransferOutput") => x::NftTransferOutput,
            (X, "NFTMintOutput") => x::NftMintOutput,
            (X, "NFTMintOp") => x::NftMintOp,
            (X, "NFTTransferOp") => x::NftTransferOp,
            (X, "InitialState") => x::InitialState,
            (X, "BaseTx") => x::BaseTx,
            (X, "CreateAssetTx") => x::CreateAssetTx,
            (X, "OperationTx") => x::OperationTx,
            (X, "ImportTx") => x::ImportTx,
            (X, "ExportTx") => x::ExportTx,
            (X, "GenesisAsset") => x::GenesisAsset,
            (P, "TransferableOutput") => p::TransferableOutput,
            (P, "TransferableInput") => p::TransferableInput,
            (P, "SECP256K1OutputOwners") => p::OutputOwners,
            (P, "BaseTx") => p::BaseTx,
            (P, "AddValidatorTx") => p::AddValidatorTx,
            (P, "AddSubnetValidatorTx") => p::AddSubnetValidatorTx,
            (P, "AddDelegatorTx") => p::AddDelegatorTx,
            (P, "CreateSubnetTx") => p::CreateSubnetTx,
            (P, "ImportTx") => p::ImportTx,
            (P, "ExportTx") => p::ExportTx,
            (P, "StakeableLockIn") => p::StakeableLockIn,
            (P, "StakeableLockOut") => p::StakeableLockOut,
        }
    }
}

/// Panics unless `actual` has all that `expected` has. It may have more keys.
pub fn assert_contains(actual: &Value, expected: &Value, place: &str) {
    match (actual, expected) {
        (_, Value::Object(entries)) => {
            entries.iter().for_each(|(key, value)| {
                assert_contains(&actual[key], value, &format!("{place}.{key}"))
            });
        }
        (Value::Array(actual), Value::Array(expected)) if actual.len() == expected.len() => {
            actual
                .iter()
                .zip(expected)
                .for_each(|(a, b)| assert_contains(a, b, &format!("{place}[]")));
        }
        _ => assert_eq!(actual, expected, "{place}"),
    }
}
