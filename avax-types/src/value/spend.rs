//! Making the input that spends a UTXO, and the outputs that take what is left.

use alloc::vec::Vec;

use crate::secp256k1::{Owners, SigIndices, TransferOutput};
use crate::signing::Aliases;
use crate::{
    Address, ChainTypes, Error, Id, OutputType, Packed, Signers, TransferableInput,
    TransferableOutput, Utxo, sorting,
};

/// Why some keys cannot spend an output.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SpendError {
    /// Its locktime has not come.
    #[error("it is locked until {locktime}, and the time is {now}")]
    Locked {
        /// The Unix time from which it can be spent.
        locktime: u64,
        /// The time given.
        now: u64,
    },
    /// Too few of the keys are among its owners.
    #[error("it needs {threshold} of its owners, but the keys given are those of {owned}")]
    TooFewKeys {
        /// How many must sign.
        threshold: u32,
        /// How many can.
        owned: usize,
    },
    /// It holds no amount, such as an NFT or a right to mint.
    #[error("no input can spend it: it takes an operation")]
    NotTransferable,
    /// Its input holds more than the UTXO tells, such as a secret.
    #[error("its input takes more than keys, and must be built by hand")]
    NeedsOwnInput,
    /// Its owners reach this alias twice, or through more than 256 others.
    #[error("its owners reach the alias {0} twice, or through too many others")]
    CircularAlias(Address),
    /// The input that it asks for is not in the chain's enum of inputs.
    #[error("the chain has no input type that spends it: {0}")]
    NoSuchInput(#[source] codec_core::Error),
}

impl Owners {
    /// The indices with which the holders of `keys` sign for these owners at the Unix time `now`.
    ///
    /// They count against the owners' addresses in ascending order, as the chain holds them,
    /// whatever the order of `keys`.
    pub fn sig_indices(&self, keys: &[Address], now: u64) -> Result<SigIndices, SpendError> {
        Aliases::default().sig_indices(self, keys, now)
    }

    pub(crate) fn sorted_addresses(&self) -> Vec<Address> {
        let mut addresses = self.addresses.to_vec();
        sorting::sort(&mut addresses);
        addresses
    }
}

impl<T: ChainTypes> Utxo<T> {
    /// The input with which the holders of `keys` spend this at the Unix time `now`.
    pub fn spend(&self, keys: &[Address], now: u64) -> Result<TransferableInput<T>, SpendError> {
        self.spend_through(&Aliases::default(), keys, now)
    }

    /// Who must sign for the input that it asks for at the Unix time `now`, unless it asks for none.
    pub(crate) fn usual_signers(&self, now: u64) -> Option<Signers<'_>> {
        Some(self.output.signers(&self.output.spending_input(SigIndices::default(), now)?))
    }

    pub(crate) fn spend_through(
        &self,
        aliases: &Aliases<'_>,
        keys: &[Address],
        now: u64,
    ) -> Result<TransferableInput<T>, SpendError> {
        let indices = match (self.usual_signers(now), self.owners()) {
            (Some(Signers::Owners(owners)), _) => aliases.sig_indices(&owners, keys, now)?,
            (Some(Signers::Refused), _) => return Err(SpendError::NeedsOwnInput),
            (None, Some(owners)) => aliases.sig_indices(owners, keys, now)?,
            _ => SigIndices::default(),
        };
        let input = self.output.spending_input(indices, now).ok_or(SpendError::NotTransferable)?;
        if !self.output.can_be_spent_by(&input, now) {
            return Err(SpendError::NeedsOwnInput);
        }
        Ok(TransferableInput {
            utxo_id: self.utxo_id,
            asset_id: self.asset_id,
            input: input.decode().map_err(SpendError::NoSuchInput)?,
        })
    }

    /// An output like this UTXO's, with the same owners and any lock, but of `amount`. There is none
    /// if the UTXO holds no amount, or what a transaction's outputs cannot.
    pub fn with_amount(&self, amount: u64) -> Option<TransferableOutput<T>> {
        let mut output: T::Output = Packed::new(&self.output).decode().ok()?;
        *output.amount_mut()? = amount;
        Some(TransferableOutput { asset_id: self.asset_id, output })
    }
}

impl<T: ChainTypes> TransferableOutput<T> {
    /// A plain output of `amount` for `owners`. It fails only if the chain has left that type out.
    pub fn transfer(asset_id: Id, amount: u64, owners: Owners) -> Result<Self, Error> {
        let output = Packed::new(&TransferOutput { amount, owners }).decode()?;
        Ok(TransferableOutput { asset_id, output })
    }
}
