use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::rules::Finding;
use crate::{Avax, Chain, FeeError, Id, SpendError, Symbol, UtxoId};

/// Why a draft was not made or not funded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FundError {
    /// No choice of coins pays for it.
    #[error(transparent)]
    Short(Box<Shortfall>),
    /// The funds are there, but in more coins than one transaction can take.
    #[error(
        "it would be over the limit of size or gas: first merge coins by paying yourself, or send less"
    )]
    TooLarge,
    /// The least fee is over the wallet's cap.
    #[error("the fee would be {}, over the cap of {}", fee.in_whole_coins(), cap.in_whole_coins())]
    OverTheCap {
        /// The least that it can pay.
        fee: Avax,
        /// The cap.
        cap: Avax,
    },
    /// The wallet's keys can spend none of the UTXOs given for an import.
    #[error(
        "there is nothing to import: the wallet can spend none of the {given} UTXOs given from the source chain"
    )]
    NothingToImport {
        /// How many were given.
        given: usize,
    },
    /// A sweep would pay nothing.
    #[error("nothing is left to send after the fee and the other payments")]
    NothingLeft,
    /// More goes in than is asked for, and the draft has nowhere to put the rest.
    #[error(
        "more of asset {0} goes in than is needed, and the draft has no place for change: give an account the amount 0"
    )]
    NoPlaceForChange(Id),
    /// There is change to pay, and nobody to pay it to.
    #[error("the wallet has no address for change")]
    NoChangeAddress,
    /// The owners that an authorization is for were not given.
    #[error("{path}: the owners that it is for were not given")]
    NoAuthority {
        /// The authorization, in JSON keys.
        path: String,
    },
    /// The wallet cannot sign for those owners.
    #[error("{path}: the wallet cannot sign for the authority: {cause}")]
    Unauthorized {
        /// The authorization, in JSON keys.
        path: String,
        /// Why not.
        #[source]
        cause: SpendError,
    },
    /// Never given, since funding keeps a draft's inputs. It stays for programs that name it.
    #[error("the draft has inputs already: leave them out, and they are chosen")]
    HasInputs,
    /// The draft's own inputs bring more of this asset than it pays, from owners who are not the
    /// wallet's, and nobody has said where the rest goes.
    #[error(
        "the draft's inputs bring more of asset {0} than it pays, from other owners than the wallet's: add an output for the rest, or say where change goes"
    )]
    OthersChange(Id),
    /// Two different UTXOs were given under one ID.
    #[error("the UTXO {0} is given twice, with different contents")]
    ConflictingUtxos(UtxoId),
    /// Funded, it would still be refused for these reasons.
    #[error("a node would refuse it: {}", Findings(.0))]
    Refused(Vec<Finding>),
    /// The network does not say which asset is AVAX.
    #[error("the asset ID of this network's coin is not known")]
    UnknownAvaxAsset,
    /// The network does not give the ID of a chain.
    #[error("the ID of the {0}-Chain on this network is not known")]
    UnknownChain(Chain),
    /// Its fee cannot be worked out.
    #[error("the fee cannot be worked out: {0}")]
    Fee(#[from] FeeError),
    /// It cannot be packed, or the chain lacks a type that it needs.
    #[error("the transaction cannot be built: {0}")]
    Codec(#[from] codec_core::Error),
}

/// What a wallet lacks of one asset, and what else it has of it. Amounts are in its smallest unit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The asset, or none for AVAX.
    pub asset_id: Option<Id>,
    /// What the network calls AVAX.
    pub coin: Symbol,
    /// What the draft takes, with the fee of spending all that is available.
    pub needed: u128,
    /// What the wallet can put toward that.
    pub available: u128,
    /// What it cannot spend yet.
    pub locked: u128,
    /// The Unix time at which the last of that is free.
    pub locked_until: u64,
    /// What is in coins that cost more to spend than they hold.
    pub dust: u128,
    /// What takes keys that the wallet has not.
    pub of_others: u128,
    /// What only an input that the draft brings can spend, such as one with a secret.
    pub needs_own_input: u128,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let amount = |units: u128| match (self.asset_id, u64::try_from(units)) {
            (None, Ok(units)) => alloc::format!("{}", Avax(units).in_coin(self.coin)),
            (None, Err(_)) => alloc::format!("{units} n{}", self.coin),
            (Some(_), _) => alloc::format!("{units}"),
        };
        write!(f, "it needs {}", amount(self.needed))?;
        match self.asset_id {
            Some(id) => write!(f, " of asset {id}")?,
            None => f.write_str(" with the fee")?,
        }
        write!(f, "; the wallet has {}", amount(self.available))?;
        if self.locked > 0 {
            write!(
                f,
                ", and {} more locked until Unix time {}",
                amount(self.locked),
                self.locked_until
            )?;
        }
        if self.dust > 0 {
            write!(f, ", and {} more in coins too small to pay their own fee", amount(self.dust))?;
        }
        if self.of_others > 0 {
            write!(f, "; {} more takes other keys", amount(self.of_others))?;
        }
        if self.needs_own_input > 0 {
            write!(
                f,
                "; {} more takes an input that the draft must bring",
                amount(self.needs_own_input)
            )?;
        }
        Ok(())
    }
}

impl core::error::Error for Shortfall {}

struct Findings<'a>(&'a [Finding]);

impl fmt::Display for Findings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        self.0
            .iter()
            .try_for_each(|each| write!(f, "{}{each}", core::mem::replace(&mut separator, "; ")))
    }
}
