use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use codec_core::{Error, Pack};

use super::nested::Path;
use super::survey::Survey;
use crate::review::{Action, Review, Wording};
use crate::rules::{self, Checker, Report};
use crate::secp256k1::SigIndices;
use crate::signing::{SigningRequest, Slots, Spent};
use crate::value::fee::Measures;
use crate::value::flows::Flows;
use crate::value::{ceiling, summary};
use crate::{
    Avax, BalanceError, Base, ChainTypes, Complexity, Consumed, Cost, FeeError, GasPrice, Id,
    Network, NetworkId, Parts, PartsMut, TransferableInput, TransferableOutput,
};

/// An unsigned transaction of the chain `T`.
///
/// A transaction type derives or implements the first six methods and gets the rest. An enum of
/// transactions gets them all from `#[codec(delegate = dyn TxType<T>)]`.
pub trait TxType<T: ChainTypes> {
    /// The pieces that move value or need a signature.
    fn parts(&self) -> Parts<'_, T>;

    /// The pieces that funding fills in. A type that leaves this out cannot be funded.
    fn parts_mut(&mut self) -> PartsMut<'_, T> {
        PartsMut::default()
    }

    /// Puts it in canonical order. This changes the bytes to sign, so it comes before signing.
    fn sort(&mut self);

    /// Reports the rules that it breaks beyond those that its [`parts`](Self::parts) imply.
    fn check_rules(&self, _checker: &mut Checker<'_>) {}

    /// The reads, writes and compute that it costs beyond those of its bytes, inputs, outputs and
    /// signatures.
    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        Err(FeeError::NotPricedByGas)
    }

    /// What it does besides moving value, for the headline of its [`review`](Self::review).
    fn action(&self, _words: &Wording<'_>) -> Action {
        Action::Undeclared
    }

    /// Notes what it declares and no role takes. Only a derive implements this.
    #[doc(hidden)]
    #[inline]
    fn __survey(&self, _: Path<'_>, _: &mut Survey) {}

    /// The indices of the authorization at `position` in [`Parts::authorizations`].
    fn authorization_mut(&mut self, position: usize) -> Option<&mut SigIndices> {
        let wanted: *const SigIndices = self.parts().authorizations().nth(position)?.1;
        self.parts_mut().authorizations.into_iter().find(|each| core::ptr::eq(*each, wanted))
    }

    /// The network that it names.
    fn network_id(&self) -> Option<NetworkId> {
        self.parts().target.map(|(network_id, _)| network_id)
    }

    /// Its base, if it has one.
    fn base(&self) -> Option<&Base<T>> {
        self.parts().base
    }

    /// What it spends on its own chain. Imported inputs are in [`parts`](Self::parts).
    fn inputs(&self) -> &[TransferableInput<T>] {
        self.parts().inputs()
    }

    /// What it makes on its own chain. Exported and staked outputs are in [`parts`](Self::parts).
    fn outputs(&self) -> &[TransferableOutput<T>] {
        self.parts().outputs()
    }

    /// Every UTXO that it consumes: by inputs, by imports and by operations.
    fn consumed(&self) -> Vec<Consumed> {
        summary::consumed(&self.parts())
    }

    /// For each asset that it moves, what goes in and does not come out: the fee.
    fn burned(&self, network: &Network) -> BTreeMap<Id, Result<u64, BalanceError>> {
        crate::sorting::map_of(Flows::new(&self.parts(), network).burned())
    }

    /// Applies every rule that needs neither credentials nor chain state.
    fn check(&self, network: &Network) -> Report
    where
        Self: Pack + Sized,
    {
        rules::check_unsigned(self, network)
    }

    /// What [`Tx::preflight`](crate::Tx::preflight) will say of it once the right owners have
    /// signed.
    fn preflight(
        &self,
        network: &Network,
        spent: &Spent<'_, T>,
        now: u64,
        gas_price: Option<GasPrice>,
    ) -> Report
    where
        Self: Pack + Sized,
    {
        rules::preflight_unsigned(self, network, spent, now, gas_price)
    }

    /// What it does to whom: a headline, each party's gain or loss, all that is at stake, and the
    /// warnings. The [module](crate::review) has an example.
    ///
    /// `spent` tells who owns the inputs, and may be empty. A review does not say whether a node takes
    /// the transaction: [`check`](Self::check) and [`preflight`](Self::preflight) do.
    fn review(&self, network: &Network, spent: &Spent<'_, T>) -> Review
    where
        Self: Pack + Sized,
    {
        Review::of(self, network, spent)
    }

    /// The burn of AVAX above which a wallet should refuse it unless told otherwise: ten times the
    /// network's [ceiling](Network::fee_ceiling), or its fixed fee if that is more. There is none if
    /// the ceiling is not known. A draft has the same limit as what is funded from it.
    fn fee_limit(&self, network: &Network) -> Option<Avax>
    where
        Self: Pack + Sized,
    {
        ceiling::limit(network, self.cost(network).ok().as_ref())
    }

    /// Its size and gas once it is signed, on any chain.
    fn cost(&self, network: &Network) -> Result<Cost, FeeError>
    where
        Self: Pack + Sized,
    {
        let parts = self.parts();
        Measures::of(self, &Slots::new(&parts, None)).cost(self, &parts, network)
    }

    /// The nAVAX that it must burn. The X-Chain needs no `gas_price`.
    fn fee(&self, network: &Network, gas_price: Option<GasPrice>) -> Result<u64, FeeError>
    where
        Self: Pack + Sized,
    {
        self.cost(network)?.fee(gas_price)
    }

    /// What it will cost the P-Chain once it is signed.
    fn complexity(&self) -> Result<Complexity, FeeError>
    where
        Self: Pack + Sized,
    {
        let (own, parts) = (self.own_complexity()?, self.parts());
        Measures::of(self, &Slots::new(&parts, None)).complexity(own, &parts)
    }

    /// The bytes and the hash that its signers sign.
    fn signing_request(&self) -> Result<SigningRequest, Error>
    where
        Self: Pack + Sized,
    {
        SigningRequest::new(self, T::MAX_TX_SIZE)
    }
}
