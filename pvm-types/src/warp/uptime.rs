use avax_types::{CODEC_VERSION, Id, hint};
use codec_core::Codec;

/// An L1's validators attest how long one of them has been online.
///
/// It is Subnet-EVM's own message. It stands in an [`AddressedCall`](super::AddressedCall) where an
/// L1 message would, so read it with `ValidatorUptime::from_bytes(call.payload.as_bytes())`.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[type_id(0)]
#[codec(version = CODEC_VERSION)]
pub struct ValidatorUptime {
    /// The validator.
    pub validation_id: Id,
    /// In seconds.
    #[codec(hint = hint::DURATION)]
    pub total_uptime: u64,
}
