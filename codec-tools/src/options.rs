//! What a caller says about the input, and how it wants the answers.

use avax_types::Chain;

use crate::error::Wording;
use crate::input::Attachment;
use crate::kinds::network::{NetworkOptions, Networks};
use crate::kinds::{Chains, Detector, Kind};
use crate::subject::{BundleOptions, Purpose, Reader};
use crate::writing::Style;

/// What the caller knows and wants. Start from `Options::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The chain, if it is not to be told from the input.
    pub chain: Option<Chain>,
    /// The name of a kind, such as `utxo`, or of any type, if it is not to be told from the input.
    pub kind: Option<String>,
    /// The network.
    pub network: NetworkOptions,
    /// What travels with each transaction, beside what its input has.
    pub bundle: BundleOptions,
    /// A reply of `platform.getValidatorsAt`, to which a check holds each warp message.
    pub validators: Option<Attachment>,
    /// Gives the Unix time, for a bundle that has none.
    pub clock: Option<fn() -> u64>,
    /// How answers are written.
    pub style: Style,
    /// Words the advice that ends an error or a note. By default it names no flag.
    pub wording: Option<Wording>,
}

impl Options {
    /// The stages that read, set to try `kinds`. They add nothing to an input's bundle yet.
    pub(crate) fn reader(&self, chains: Chains, kinds: Vec<Kind>, purpose: Purpose) -> Reader {
        let networks = Networks::new(&chains, self.network.clone());
        let detector = Detector {
            named: kinds.first().filter(|_| self.kind.is_some()).map(|kind| kind.name),
            networks: self.network.description.iter().cloned().chain(chains.networks()).collect(),
            chain: self.chain,
            chains,
            kinds,
        };
        let (given, payments, rest_to) = Default::default();
        Reader { purpose, detector, networks, given, payments, rest_to, clock: self.clock }
    }
}
