//! From a draft, the transaction that is wanted but not yet paid for, to one that a node will take.
//!
//! One algorithm serves every type of transaction, yours too, through its [`Parts`](crate::Parts).
//!
//! | in the draft | [`Wallet::fund`] makes it |
//! |---|---|
//! | Inputs | Kept. More are added only if they fall short: the cheapest, and at an equal fee coins of one key before shared ones |
//! | Outputs and exported outputs | Kept. Change is added to the outputs, for whom [`ChangeTo`] says |
//! | A stake of one output | Paid from funds under a stakeable lock first, which keep their lock and owners |
//! | An authorization with no indices | Filled from the authority and the wallet's addresses |
//! | An import | Takes all that the wallet can import, unless its own inputs are enough, and pays it out as change. If that fails, it leaves out the coins that cost more than they bring |
//! | A C-Chain account's amount of 0 | The amount that balances, after the fee |
//! | Operations | Kept |

mod change;
mod draft;
mod error;
mod funded;
mod own_inputs;
mod plan;
mod pool;
mod purse;
mod refund;
mod scale;
mod stake;
mod sweep;
mod wallet;

pub use change::{Change, ChangeTo};
pub use error::{FundError, Shortfall};
pub use funded::Funded;
pub use wallet::Wallet;
