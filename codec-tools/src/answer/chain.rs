//! The work that needs a chain's own types, behind one object for each chain.

use std::marker::PhantomData;

use avax_types::rules::Report;
use avax_types::{Avax, ChainTypes, Tx, TxType};
use codec_core::{Codec, CodecOwned, Limits};
use pvm_types::generic::{RegisterL1ValidatorTx, SetL1ValidatorWeightTx};
use pvm_types::warp::Message;

use super::fund::{self, Made};
use super::sign::{self, Signed};
use super::summary::{Facts, type_name};
use super::txs::Subject;
use crate::Signing;
use crate::bundle::Holdings;
use crate::error::Result;
use crate::kind::{self, GENESIS_TX_LIMITS};

pub(crate) trait TxAnswers: Send + Sync {
    /// Whether these are the bytes of an X-Chain transaction that only a genesis can hold: one
    /// that creates an asset, and that nobody paid for or signed.
    fn is_of_a_genesis(&self, bytes: &[u8]) -> bool;

    fn check(&self, tx: &Subject<'_>) -> Result<Report>;

    fn preflight(&self, tx: &Subject<'_>) -> Result<Report>;

    /// The warp message that the transaction delivers, if it has one that decodes.
    fn warp_message(&self, tx: &Subject<'_>) -> Result<Option<Message>>;

    fn facts(&self, tx: &Subject<'_>) -> Result<Facts>;

    fn fund(&self, draft: &Subject<'_>, max_fee: Option<Avax>) -> Result<Made>;

    fn sign(&self, tx: &Subject<'_>, signing: &Signing) -> Result<Signed>;
}

pub(crate) fn for_chain<T: ChainTypes>() -> &'static dyn TxAnswers {
    &On::<T>(PhantomData)
}

struct On<T>(PhantomData<fn() -> T>);

pub(super) enum AnyTx<T: ChainTypes> {
    Signed(Tx<T>),
    Unsigned(T::UnsignedTx),
}

impl<T: ChainTypes> AnyTx<T> {
    fn read(Subject { typed, .. }: &Subject<'_>) -> Result<Self> {
        Ok(match typed.kind.name {
            kind::TX => AnyTx::Signed(Tx::from_bytes_with(&typed.bytes, GENESIS_TX_LIMITS)?),
            _ => AnyTx::Unsigned(T::UnsignedTx::from_bytes(&typed.bytes)?),
        })
    }

    pub(super) fn unsigned(&self) -> &T::UnsignedTx {
        match self {
            AnyTx::Signed(tx) => &tx.unsigned_tx,
            AnyTx::Unsigned(unsigned) => unsigned,
        }
    }

    /// With credentials, whose signatures are blank if it had none.
    pub(super) fn with_credentials(&self) -> Result<Tx<T>> {
        match self {
            AnyTx::Signed(tx) => Ok(tx.clone()),
            AnyTx::Unsigned(unsigned) => Ok(Tx::new(unsigned.clone())?),
        }
    }

    /// The transaction as the standard type `S`, if it is one. Its bytes tell, in any chain's enum.
    pub(super) fn standard<S: CodecOwned>(&self) -> Option<S> {
        let (unsigned, limits) = ((self.unsigned(),), Limits::new().with_max_size(usize::MAX));
        let bytes =
            (type_name(unsigned.0) == S::NAME).then(|| unsigned.to_bytes_with(limits).ok())??;
        S::from_bytes_with(&bytes, limits).ok()
    }
}

impl<T: ChainTypes> TxAnswers for On<T> {
    fn is_of_a_genesis(&self, bytes: &[u8]) -> bool {
        Tx::<T>::from_bytes_with(bytes, GENESIS_TX_LIMITS).is_ok_and(|tx| {
            let creates_an_asset = !tx.unsigned_tx.parts().initial_states.is_empty();
            creates_an_asset && tx.inputs().is_empty() && tx.credentials.is_empty()
        })
    }

    fn check(&self, subject: &Subject<'_>) -> Result<Report> {
        Ok(match AnyTx::<T>::read(subject)? {
            AnyTx::Signed(tx) => tx.check(&subject.setting.network),
            AnyTx::Unsigned(unsigned) => unsigned.check(&subject.setting.network),
        })
    }

    fn preflight(&self, subject: &Subject<'_>) -> Result<Report> {
        let tx = AnyTx::<T>::read(subject)?.with_credentials()?;
        let holdings = Holdings::new(subject.bundle, &tx.unsigned_tx)?;
        Ok(tx.preflight(
            &subject.setting.network,
            &holdings.spent(),
            subject.now()?,
            subject.bundle.gas_price,
        ))
    }

    fn warp_message(&self, subject: &Subject<'_>) -> Result<Option<Message>> {
        let tx = AnyTx::<T>::read(subject)?;
        let registered = tx.standard::<RegisterL1ValidatorTx<T>>().map(|tx| tx.message);
        let message =
            registered.or_else(|| Some(tx.standard::<SetL1ValidatorWeightTx<T>>()?.message));
        Ok(message.and_then(|message| message.decode().ok()))
    }

    fn facts(&self, subject: &Subject<'_>) -> Result<Facts> {
        let tx = AnyTx::<T>::read(subject)?;
        Ok(Facts::gather(
            &tx,
            &subject.setting.network,
            &Holdings::new(subject.bundle, tx.unsigned())?,
            subject.now().ok(),
        ))
    }

    fn fund(&self, subject: &Subject<'_>, max_fee: Option<Avax>) -> Result<Made> {
        fund::fund::<T>(AnyTx::<T>::read(subject)?.unsigned().clone(), subject, max_fee)
    }

    fn sign(&self, subject: &Subject<'_>, signing: &Signing) -> Result<Signed> {
        let tx = match AnyTx::<T>::read(subject)? {
            // Some wallets write a transaction that is yet to be signed with an empty list.
            AnyTx::Signed(tx) if tx.credentials.is_empty() => Tx::new(tx.unsigned_tx)?,
            tx => tx.with_credentials()?,
        };
        sign::sign(tx, subject, signing)
    }
}
