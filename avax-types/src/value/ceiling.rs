//! How much a transaction can burn before that looks like a mistake.

use crate::{Avax, Cost, Network};

/// How many times the ceiling a burn can be before no sender can have meant it.
const LIMIT_IN_CEILINGS: u64 = 10;

/// The most that passes for a fee, if the network says. `cost` is the transaction's, if it has one.
pub(crate) fn ordinary(network: &Network, cost: Option<&Cost>) -> Option<Avax> {
    Some(network.fee_ceiling?.max(fixed_fee(cost)))
}

/// See [`TxType::fee_limit`](crate::TxType::fee_limit).
pub(crate) fn limit(network: &Network, cost: Option<&Cost>) -> Option<Avax> {
    Some(Avax(network.fee_ceiling?.0.saturating_mul(LIMIT_IN_CEILINGS)).max(fixed_fee(cost)))
}

/// The fee that is due whatever the price of gas. It is 0 for a transaction that pays by gas.
pub(crate) fn fixed_fee(cost: Option<&Cost>) -> Avax {
    Avax(cost.and_then(|cost| cost.fee(None).ok()).unwrap_or(0))
}
