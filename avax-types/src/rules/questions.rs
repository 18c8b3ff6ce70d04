//! `check`, `preflight` and `review`: which rules each applies.

use alloc::vec::Vec;

use codec_core::{Codec, Error, Pack, Packer};

use super::names::*;
use super::{Checker, Finding, Report, custody, locks, node, shared, spending};
use crate::roles::survey::Survey;
use crate::signing::{Slots, Spent};
use crate::value::flows::Flows;
use crate::{ChainTypes, GasPrice, Network, Tx, TxType};

/// What `preflight` is given, beside the time.
struct Given<'a, T: ChainTypes> {
    spent: &'a Spent<'a, T>,
    gas_price: Option<GasPrice>,
}

impl<T: ChainTypes> Tx<T> {
    /// Applies every rule that needs only its bytes, and reports all that it finds. The warnings
    /// are what any node would refuse today, and what it takes but the sender will regret.
    ///
    /// It recovers no key. Who signed is for `verify`, and what needs the UTXOs, the time or the
    /// gas price for [`preflight`](Self::preflight).
    pub fn check(&self, network: &Network) -> Report {
        let mut checker = Checker::of::<T>(network);
        transaction::<T, true, false>(&self.unsigned_tx, Some(self), None, &mut checker);
        checker.finish()
    }

    /// Says whether a node will take it at the Unix time `now`. It applies the rules of
    /// [`check`](Self::check) and of `verify`, and those on fees, locks and times. All that a node
    /// refuses is a violation.
    ///
    /// Imported inputs are looked for only among [`Spent::with_imported`]. A rule that needs what
    /// `network` or `spent` leaves out, a `gas_price`, or the `secp256k1` feature, is reported as
    /// unchecked. What only the chain knows is not judged, such as whether a UTXO is still unspent.
    pub fn preflight(
        &self,
        network: &Network,
        spent: &Spent<'_, T>,
        now: u64,
        gas_price: Option<GasPrice>,
    ) -> Report {
        let (mut checker, spent) = (Checker::at::<T>(network, now), &*spent.kept_apart());
        transaction::<T, true, true>(
            &self.unsigned_tx,
            Some(self),
            Some(Given { spent, gas_price }),
            &mut checker,
        );
        #[cfg(feature = "secp256k1")]
        self.check_signers(spent, &mut checker);
        #[cfg(not(feature = "secp256k1"))]
        checker.unchecked(
            WRONG_SIGNER,
            "credentials",
            "recovering a signer takes the `secp256k1` feature",
        );
        checker.finish()
    }
}

pub(crate) fn check_unsigned<T: ChainTypes>(
    tx: &(impl TxType<T> + Pack),
    network: &Network,
) -> Report {
    unsigned::<T, false>(tx, None, Checker::of::<T>(network))
}

pub(crate) fn preflight_unsigned<T: ChainTypes>(
    tx: &(impl TxType<T> + Pack),
    network: &Network,
    spent: &Spent<'_, T>,
    now: u64,
    gas_price: Option<GasPrice>,
) -> Report {
    unsigned::<T, true>(
        tx,
        Some(Given { spent: &spent.kept_apart(), gas_price }),
        Checker::at::<T>(network, now),
    )
}

/// The warnings that `preflight` gives, and those of them that could not be looked for.
pub(crate) fn regrets<T: ChainTypes>(
    tx: &(impl TxType<T> + Pack),
    network: &Network,
    spent: &Spent<'_, T>,
) -> (Vec<Finding>, Vec<Finding>) {
    let (mut checker, parts) = (Checker::for_review::<T>(network), &tx.parts());
    transaction::<T, false, false>(tx, None, None, &mut checker);
    checker.transaction("", parts, |checker| custody::check(parts, spent, checker));
    let Report { warnings, mut unchecked, .. } = checker.finish();
    let regrets = [
        OVERPAID,
        ASSET_BURNED,
        ANYONE_CAN_SPEND,
        CUSTODY_WEAKENED,
        NOT_AN_ACCOUNT,
        STRANDED_ASSET,
    ];
    unchecked.retain(|finding| regrets.contains(&finding.rule));
    (warnings, unchecked)
}

fn unsigned<T: ChainTypes, const PREFLIGHT: bool>(
    tx: &(impl TxType<T> + Pack),
    given: Option<Given<'_, T>>,
    mut checker: Checker<'_>,
) -> Report {
    transaction::<T, false, PREFLIGHT>(tx, None, given, &mut checker);
    checker.finish()
}

/// Checks an unsigned transaction, which stands alone, or within `signed` and beside its credentials.
/// `SIGNED` and `PREFLIGHT` say whether `signed` and `given` are there. As constants, they let a
/// program that only checks link no survey and no rule on UTXOs.
fn transaction<T: ChainTypes, const SIGNED: bool, const PREFLIGHT: bool>(
    tx: &(impl TxType<T> + Pack),
    signed: Option<&Tx<T>>,
    given: Option<Given<'_, T>>,
    checker: &mut Checker<'_>,
) {
    let packed = match signed {
        Some(signed) => measure_signed(signed),
        None => tx.signing_request().map(|request| measure(request.bytes())),
    };
    let packed = packed.inspect_err(|error| checker.violation(UNENCODABLE, "", error)).ok();
    let signed_size = signed.map(|tx| packed.map_or_else(|| tx.packed_size(), |(size, _)| size));
    let type_id = packed.and_then(|(_, type_id)| type_id);
    let (parts, credentials) = (&tx.parts(), signed.map(|tx| &*tx.credentials));
    let slots = &Slots::new(parts, credentials.map(<[_]>::len));
    let flows = &Flows::new(parts, checker.network());
    checker.transaction(if signed.is_some() { "unsignedTx" } else { "" }, parts, |checker| {
        // An unsigned transaction may be a user's own struct over a standard chain.
        if !(SIGNED && T::__NEEDS_NO_SURVEY) {
            let survey = Survey::of(tx, parts);
            survey.report(checker);
            survey.warn(checker);
        }
        shared::check(parts, flows, checker);
        tx.check_rules(checker);
        if let Some(type_id) = type_id {
            T::check_rules(type_id, parts, checker);
        }
        node::movements(parts, checker);
        let gas_price = given.as_ref().and_then(|given| given.gas_price);
        let fee = node::cost(tx, parts, slots, flows, signed_size, gas_price, checker);
        let spent =
            if PREFLIGHT { given.map(|given| given.spent).zip(checker.time()) } else { None };
        if flows.has_sums_apart() {
            locks::check_sums(parts, flows, spent, checker);
        }
        if let Some((spent, now)) = spent {
            spending::check(slots, credentials.unwrap_or_default(), spent, now, checker);
            spending::chain_rules(tx, spent, checker);
            locks::check(parts, spent, fee, now, checker);
            custody::check(parts, spent, checker);
        }
    });
    if let Some(signed) = signed {
        signed.check_credentials(slots, checker);
    }
}

/// The size of a packed transaction, and its type ID, which follows the codec version.
#[inline]
fn measure(bytes: &[u8]) -> (usize, Option<u32>) {
    (bytes.len(), bytes.get(2..).and_then(<[u8]>::first_chunk).copied().map(u32::from_be_bytes))
}

/// Likewise for `tx`, unless it cannot be packed.
fn measure_signed<T: ChainTypes>(tx: &Tx<T>) -> Result<(usize, Option<u32>), Error> {
    // A standard type fails to pack only for its size, or for text that is too long for its 16-bit
    // length. A small one can do neither, and packing it would be a tenth of the check.
    if T::__NEEDS_NO_SURVEY {
        let size = tx.packed_size();
        if size <= T::MAX_TX_SIZE.min(u16::MAX.into()) {
            return Ok((size, Some(Packer::first_word(&tx.unsigned_tx))));
        }
    }
    tx.to_bytes().map(|bytes| measure(&bytes))
}
