//! How much in some bytes bears out a reading of them.
//!
//! Any layout reads some way into any bytes, so how far it got says little. What counts is each
//! place where it could have been wrong and was not.

use avax_types::{Chain, Id, MAX_NETWORK_MESSAGE_SIZE, NetworkId};
use codec_core::{Error, ErrorKind, Layout, Limits};
use codec_inspect::Span;

use super::Detector;
use crate::kinds::Kind;

/// Small numbers are everywhere, so a type ID or a network's can be right by chance.
const SMALL_NUMBER: i64 = 1;
/// A chain's or an asset's ID cannot.
const KNOWN_ID: i64 = 3;
/// Nor can a whole message inside another.
const NESTED_MESSAGE: i64 = 6;

impl Detector {
    pub(super) fn weigh(&self, kind: &Kind, bytes: &[u8]) -> i64 {
        self.read(kind, bytes).0
    }

    /// The weight of a reading that fails.
    ///
    /// A type from a later upgrade or a fork stops every reading, but it starts as the known ones
    /// do. So each of those is tried in its place, to see what follows.
    pub(super) fn weigh_attempt(&self, kind: &Kind, bytes: &[u8]) -> i64 {
        // The type ID, a network, a chain and the start of an output.
        const LOOK_AHEAD: usize = 80;
        let (weight, error) = self.read(kind, bytes);
        let Some(error) = error else { return weight };
        let at = error.offset();
        let (ErrorKind::UnknownTypeId { expected, .. }, true) = (error.kind(), kind.bears_txs())
        else {
            return weight;
        };
        let mut start = bytes[..bytes.len().min(at + LOOK_AHEAD)].to_vec();
        let weights = expected.iter().map(|id| {
            start[at..at + 4].copy_from_slice(&id.to_be_bytes());
            self.read(kind, &start).0 - SMALL_NUMBER
        });
        weights.fold(weight, i64::max)
    }

    fn read(&self, kind: &Kind, bytes: &[u8]) -> (i64, Option<Error>) {
        let bytes = &bytes[..bytes.len().min(MAX_NETWORK_MESSAGE_SIZE)];
        let own_limit = Limits::new().max_size_for(kind.schema.message());
        let limits = Limits::new().with_max_size(own_limit.max(bytes.len()));
        let (mut weight, mut network) = (0, None);
        let inspector = kind.inspector().with_limits(limits);
        let read = inspector.for_each_span(bytes, |span| {
            weight += self.span(&span, kind.home.chain(), &mut network)
        });
        (weight, read.err())
    }

    /// `network` is the last network ID that was read, if that is a known one.
    fn span(&self, span: &Span<'_>, chain: Option<Chain>, network: &mut Option<NetworkId>) -> i64 {
        let key = span.path.rsplit('.').next().unwrap_or_default();
        if let (NetworkId::NAME, Ok(bytes)) = (span.type_name, span.bytes.try_into()) {
            let id = NetworkId(u32::from_be_bytes(bytes));
            *network = self.networks.iter().any(|each| each.id == id).then_some(id);
            return network.map_or(0, |_| SMALL_NUMBER);
        }
        match (key, span.bytes.try_into().map(Id::new)) {
            ("typeID", _) => SMALL_NUMBER,
            ("codecVersion", _) if span.offset > 0 => NESTED_MESSAGE,
            ("blockchainID", Ok(id)) => {
                let mut namesakes = self.networks.iter().filter(|each| Some(each.id) == *network);
                match chain {
                    Some(Chain::P) if id == Id::ZERO => KNOWN_ID,
                    Some(chain) if namesakes.any(|each| each.chain_id(chain) == Some(id)) => {
                        KNOWN_ID
                    }
                    _ if id == Id::ZERO || self.is_a_chain(id) => -KNOWN_ID,
                    _ => 0,
                }
            }
            // The P-Chain's ID is zeros, which are as common as small numbers.
            (_, Ok(Id::ZERO)) if key.contains("Chain") && network.is_some() => SMALL_NUMBER,
            (_, Ok(id)) if key.contains("Chain") && self.is_a_chain(id) => KNOWN_ID,
            ("assetID", Ok(id)) if self.is_avax(id) => KNOWN_ID,
            _ => 0,
        }
    }

    fn is_a_chain(&self, id: Id) -> bool {
        self.networks.iter().any(|each| [each.x_chain_id, each.c_chain_id].contains(&Some(id)))
    }

    fn is_avax(&self, id: Id) -> bool {
        self.networks.iter().any(|each| each.avax_asset_id == Some(id))
    }
}
