//! Answers as plain values, which [`Tool::ask`](crate::Tool::ask) gives. Each serializes as the JSON
//! that [`Tool::answer`](crate::Tool::answer) writes.

mod answer;
mod as_text;
pub(crate) mod asking;
mod bundle;
mod check;
mod convert;
mod decode;
mod encode;
mod explain;
mod findings;
mod fund;
mod guards;
mod heading;
pub(crate) mod named;
pub(crate) mod question;
mod request;
mod shortage;
mod sign;
pub(crate) mod sink;
pub(crate) mod spec;
mod summary;
mod validators;

pub use answer::{Answer, Verdict};
pub use bundle::Bundle;
pub use convert::{Addresses, Converted, NameKind};
pub use decode::Decoded;
pub use encode::Encoded;
pub use explain::Explained;
pub use findings::{Finding, Findings, Tally};
pub use fund::Funded;
pub use heading::Heading;
pub use sign::Signed;
pub use summary::{
    AccountMove, AtStake, Burned, Field, Net, NewUtxo, Problem, SignerCandidates, SpentUtxo,
    Summary,
};
