//! A transaction of any chain, with its chain's types hidden. The later stages work through this, so
//! they are compiled once and not for each chain.

use std::collections::BTreeSet;

use avax_types::funding::{Change, ChangeTo, FundError};
use avax_types::review::Review;
use avax_types::rules::{Finding, Report};
use avax_types::secp256k1::{Owners, Signature};
use avax_types::signing::{
    LooseSignature, PrivateKey, PublicKey, SignError, Signatory, SignatureError,
};
use avax_types::{
    AccountEntry, Address, Avax, BalanceError, Chain, Complexity, Consumed, Cost, FeeError,
    GasPrice, Id, MAX_NETWORK_MESSAGE_SIZE, Network, NetworkId, UtxoId,
};
use codec_core::{Error, Limits};
use codec_inspect::Inspector;
use pvm_types::warp::{ConversionData, Message, RegisterL1Validator};

use crate::error::Result;

/// The limit for the X-Chain's first asset, which its genesis holds and `getTx` returns like any other
/// transaction. No other chain's own limit is lower.
pub(crate) const GENESIS_TX_LIMITS: Limits = Limits::new().with_max_size(MAX_NETWORK_MESSAGE_SIZE);

/// A transaction beside what it spends. One that was read without credentials has blank ones. Methods
/// with no comment are those of `Tx` and `TxType`.
pub(crate) trait Transaction {
    /// Decodes the UTXOs that it may spend, and takes the authorities.
    fn hold(&mut self, holdings: &Holdings) -> Result<()>;
    fn chain(&self) -> Chain;
    fn outline(&self) -> Outline;
    fn l1_terms(&self) -> L1Terms;
    fn to_bytes(&self) -> Result<Vec<u8>, Error>;
    /// The bytes that are signed.
    fn unsigned_bytes(&self) -> Result<Vec<u8>, Error>;
    /// What shows those bytes.
    fn inspector(&self) -> Inspector;
    /// The UTXOs held that it spends: the chain's own, and the imported.
    fn spent(&self) -> Result<[Vec<Coin>; 2], Error>;
    /// The assets of all the UTXOs held.
    fn assets_held(&self) -> BTreeSet<Id>;
    /// The UTXOs that it produces, exports and stakes.
    fn created(&self) -> Result<[Vec<Coin>; 3], Error>;

    fn check(&self, network: &Network) -> Report;
    /// The rules of form that it breaks, its credentials aside.
    fn check_unsigned(&self, network: &Network) -> Report;
    fn review(&self, network: &Network) -> Review;
    fn verify(&self, network: &Network, now: u64) -> Report;
    fn preflight(&self, network: &Network, now: u64, gas_price: Option<GasPrice>) -> Report;
    fn burned(&self, network: &Network) -> Vec<(Id, Result<u64, BalanceError>)>;
    fn complexity(&self) -> Result<Complexity, FeeError>;
    fn cost(&self, network: &Network) -> Result<Cost, FeeError>;
    fn sort(&mut self);
    /// Pays for it from the UTXOs held.
    fn fund(&mut self, network: &Network, payer: Payer<'_>) -> Result<Paid, FundError>;

    /// The signatures of each credential.
    fn signatures_mut(&mut self) -> Vec<&mut [Signature]>;
    /// Gives it blank credentials if it has none, as some wallets write what is yet to be signed.
    fn prepare_to_sign(&mut self) -> Result<(), Error>;
    /// Who is to make each signature that is still blank, where the UTXOs held tell.
    fn missing_signatories(&self) -> Vec<Option<Signatory>>;
    fn signers_on(&self, network: &Network) -> Result<Vec<Vec<Recovered>>, Error>;
    fn sign(&mut self, key: &PrivateKey) -> Result<usize, SignError>;
    fn add_signature(
        &mut self,
        signature: Signature,
        network: &Network,
    ) -> Result<usize, SignError>;
    fn add_loose_signature(
        &mut self,
        signature: &LooseSignature,
        network: &Network,
    ) -> Result<usize, SignError>;
    /// Takes the signatures of the signed transaction whose bytes are `copy`.
    fn merge_signatures(&mut self, copy: &[u8], network: &Network) -> Result<usize, SignError>;
}

/// The keys that may be behind a signature.
pub(crate) type Recovered = Result<Vec<PublicKey>, SignatureError>;

/// What the chain knows of the things that a transaction spends.
#[derive(Clone, Default)]
pub(crate) struct Holdings {
    pub(crate) utxos: Vec<Given>,
    pub(crate) imported_utxos: Vec<Given>,
    /// From a wallet's file, which does not say which of them are imported.
    pub(crate) unsorted_utxos: Vec<Given>,
    pub(crate) authorities: Vec<Owners>,
}

/// The bytes of a UTXO, and where they were given.
#[derive(Clone)]
pub(crate) struct Given {
    pub(crate) path: String,
    pub(crate) bytes: Vec<u8>,
}

/// What a transaction's `Parts` say, apart from its outputs.
pub(crate) struct Outline {
    pub(crate) type_name: &'static str,
    pub(crate) network_id: Option<NetworkId>,
    pub(crate) consumed: Vec<Consumed>,
    /// The signature indices and the stakeable lock of each input. These come first in `consumed`.
    pub(crate) inputs: Vec<(Vec<u32>, Option<u64>)>,
    pub(crate) source_chain: Option<Id>,
    pub(crate) destination_chain: Option<Id>,
    pub(crate) debits: Vec<AccountEntry>,
    pub(crate) credits: Vec<AccountEntry>,
    pub(crate) deposit: u128,
    pub(crate) stake: u128,
    /// Whether only a genesis can hold it: it creates an asset, and nobody paid for it or signed.
    pub(crate) is_of_a_genesis: bool,
}

/// What one of the P-Chain's standard transactions says about an L1.
#[derive(Default)]
pub(crate) struct L1Terms {
    pub(crate) conversion: Option<ConversionData>,
    pub(crate) registration: Option<Result<RegisterL1Validator, String>>,
    /// The warp message that it delivers, if that decodes.
    pub(crate) message: Option<Message>,
}

/// A UTXO.
pub(crate) struct Coin {
    pub(crate) bytes: Vec<u8>,
    pub(crate) id: Id,
    pub(crate) utxo_id: UtxoId,
    pub(crate) asset_id: Id,
    pub(crate) type_name: &'static str,
    pub(crate) amount: u64,
    pub(crate) stake_locktime: Option<u64>,
    pub(crate) owners: Option<Owners>,
}

/// A `Wallet`, less its UTXOs.
pub(crate) struct Payer<'a> {
    pub(crate) addresses: &'a [Address],
    pub(crate) change: ChangeTo,
    /// Who gets the whole balance that is left, if the wallet is to be swept.
    pub(crate) rest_to: Option<Address>,
    /// The UTXOs to leave alone.
    pub(crate) taken: &'a BTreeSet<UtxoId>,
    pub(crate) now: u64,
    pub(crate) gas_price: Option<GasPrice>,
    pub(crate) max_fee: Option<Avax>,
}

/// A `Funded`, less its transaction.
pub(crate) struct Paid {
    pub(crate) fee: Avax,
    pub(crate) change: Vec<Change>,
    pub(crate) left_to_import: usize,
    pub(crate) dust_left: usize,
    pub(crate) left_behind: u128,
    pub(crate) unchecked: Vec<Finding>,
}
