//! What a transaction does to whom, for the person who is about to sign it.
//!
//! [`TxType::review`] works over any chain's types, and needs no cargo feature.
//!
//! ```
//! use avax_types::review::Party;
//! use pvm_types::funding::Wallet;
//! use pvm_types::prelude::*;
//! use pvm_types::secp256k1::TransferOutput;
//! use pvm_types::{Address, BaseTx, GasPrice, Id, Network, Utxo, UtxoId};
//!
//! let (network, ann, bob) = (&Network::FUJI, Address::new([1; 20]), Address::new([2; 20]));
//! let utxos = [Utxo {
//!     utxo_id: UtxoId { tx_id: Id::new([9; 32]), output_index: 0 },
//!     asset_id: network.required_avax_asset_id()?,
//!     output: TransferOutput { amount: 600_000_000_000, owners: ann.into() }.into(),
//! }];
//! let draft = BaseTx::draft(network, bob, "1.5".parse()?)?;
//! let wallet = Wallet::new(network, [ann], &utxos, 1_800_000_000);
//!
//! let funded = wallet.clone().with_gas_price(GasPrice(2)).fund(draft.clone())?;
//! let review = funded.tx.unsigned_tx.review(network, &funded.spent);
//! let payee = network.address(pvm_types::Chain::P, bob);
//! assert_eq!(review.headline, format!("Sends 1.5 AVAX to {payee}, for a fee of 0.000010358 AVAX."));
//! assert_eq!(review.net[0].party, Party::Owners { owners: ann.into(), stake_locktime: None });
//! assert_eq!((review.net[0].amount(), review.net[1].amount()), (-1_500_010_358, 1_500_000_000));
//! assert!(review.warnings.is_empty());
//!
//! // A node takes a gas price in the C-Chain's unit, too.
//! let funded = wallet.with_gas_price(GasPrice(100_000_000)).fund(draft)?;
//! let review = funded.tx.unsigned_tx.review(network, &funded.spent);
//! assert!(review.headline.ends_with("and burns 517.9 AVAX, more than any ordinary fee."));
//! assert_eq!(review.warnings[0].rule, avax_types::rules::OVERPAID);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A transaction type of yours is reviewed with no code from you: its headline gives its name and
//! all that it moves. To say more, give it an [`Action`].

mod headline;
mod net;
mod party;
mod type_name;
mod wording;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use codec_core::Pack;
pub use net::Net;
pub use party::{CustomOutput, Party};
pub use wording::{Action, Wording};

use crate::rules::{self, Finding};
use crate::signing::Spent;
pub use crate::value::asset::Asset;
use crate::value::ceiling;
use crate::value::flows::Flows;
use crate::{Avax, Chain, ChainTypes, Id, Network, Tx, TxType};

/// What a transaction does to whom. Amounts are in each asset's smallest unit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "a review is for showing to the signer"]
pub struct Review {
    /// One sentence, on one line. The wording may change.
    pub headline: String,
    /// What each party gains or loses of each asset: first those that pay, and then the others, in
    /// the transaction's order. What has no amount, such as an NFT, is only in the headline.
    pub net: Vec<Net>,
    /// For each asset that is spent or paid out, ascending by ID, what the signatures give up.
    pub at_stake: Vec<AtStake>,
    /// What a node takes but its sender will regret: the warnings of `preflight`.
    pub warnings: Vec<Finding>,
    /// The warnings that could not be looked for, for want of a UTXO or a fact of the network.
    pub unchecked: Vec<Finding>,
    /// The chain that the transaction is of.
    pub chain: Chain,
    /// The chain that [`Net::imported`] comes from.
    pub source: Option<Peer>,
    /// The chain that [`Net::exported`] goes to.
    pub destination: Option<Peer>,
    /// AVAX that goes into chain state, such as validators' balances. No party gains it.
    pub deposit: u128,
    /// AVAX that comes from chain state, such as a reward. No party loses it.
    pub withdrawal: u128,
    /// See [`TxType::fee_limit`].
    pub fee_limit: Option<Avax>,
}

/// All that a transaction takes of one asset, by its own bytes.
///
/// The UTXOs given may lie about who owns an input, and a signature is good for every input that
/// its key really owns. So this, and not a party's [`Net`], bounds what a signer can lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AtStake {
    /// The asset.
    pub asset_id: Id,
    /// The sum of all inputs, imported inputs and debits.
    pub total: u128,
    /// What goes in and does not come out. There is none if more comes out than goes in, or if
    /// there is a deposit or a withdrawal and the network does not say which asset is its coin.
    pub burned: Option<u128>,
}

/// The other chain of an import or an export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Peer {
    /// Its ID.
    pub id: Id,
    /// Which of the network's three it is, if that is known.
    pub chain: Option<Chain>,
}

impl Review {
    pub(crate) fn of<T: ChainTypes>(
        tx: &(impl TxType<T> + Pack),
        network: &Network,
        spent: &Spent<'_, T>,
    ) -> Self {
        let (parts, cost) = (tx.parts(), tx.cost(network).ok());
        let flows = Flows::new(&parts, network);
        let is_coin_unknown =
            network.avax_asset_id.is_none() && (parts.deposit > 0 || parts.withdrawal > 0);
        let at_stake = flows.totals().map(|totals| AtStake {
            asset_id: totals.asset_id,
            total: totals.inputs,
            burned: totals.consumed.checked_sub(totals.produced).filter(|_| !is_coin_unknown),
        });
        let peer = |id| Peer { id, chain: network.chain_with_id(id) };
        let (warnings, unchecked) = rules::regrets(tx, network, spent);
        let minted = net::minted(&parts);
        let mut review = Review {
            headline: String::new(),
            net: net::of(&parts, &minted, spent),
            at_stake: at_stake.collect(),
            warnings,
            unchecked,
            chain: T::CHAIN,
            source: parts.source_chain.map(peer),
            destination: parts.destination_chain.map(peer),
            deposit: parts.deposit,
            withdrawal: parts.withdrawal,
            fee_limit: ceiling::limit(network, cost.as_ref()),
        };
        let ordinary_fee = ceiling::ordinary(network, cost.as_ref())
            .unwrap_or_else(|| ceiling::fixed_fee(cost.as_ref()));
        review.headline = headline::of(tx, &parts, &minted, &review, ordinary_fee, network);
        review
    }

    /// What is burned of the coin of `network`, to compare with [`fee_limit`](Self::fee_limit). There
    /// is none if the coin's ID is not known, or if more of it comes out than goes in.
    pub fn coin_burned(&self, network: &Network) -> Option<u128> {
        let coin = network.avax_asset_id?;
        self.at_stake.iter().find(|each| each.asset_id == coin).map_or(Some(0), |each| each.burned)
    }
}

impl<T: ChainTypes> Tx<T> {
    /// [`TxType::review`] of what is signed, with paths that start at `unsignedTx`, as those of
    /// [`preflight`](Self::preflight) do.
    pub fn review(&self, network: &Network, spent: &Spent<'_, T>) -> Review {
        let mut review = self.unsigned_tx.review(network, spent);
        for Finding { path, .. } in review.warnings.iter_mut().chain(&mut review.unchecked) {
            *path = format!("unsignedTx{}{path}", if path.is_empty() { "" } else { "." });
        }
        review
    }
}
