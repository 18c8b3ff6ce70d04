//! What each type costs a node beyond its bytes, inputs, outputs and signatures.

use avax_types::{Complexity, Encoded, FeeError};

use crate::{L1Validator, ValidatorSigner, warp};

type Cost = Result<Complexity, FeeError>;

/// The compute of checking a key and its signature.
const PROOF_COMPUTE: u64 = 1050;
/// The reads of finding a warp message's validators.
const WARP_READS: u64 = 23;

fn cost(db_read: u64, db_write: u64, compute: u64) -> Cost {
    Ok(Complexity { bandwidth: 0, db_read, db_write, compute })
}

pub(crate) fn reads_writes<const READS: u64, const WRITES: u64>(_: &impl Sized) -> Cost {
    cost(READS, WRITES, 0)
}

pub(crate) fn unpriced(_: &impl Sized) -> Cost {
    Err(FeeError::NotPricedByGas)
}

pub(crate) fn staker(reads: u64, signer: &ValidatorSigner) -> Cost {
    cost(reads, 3, if matches!(signer, ValidatorSigner::Empty(_)) { 0 } else { PROOF_COMPUTE })
}

pub(crate) fn conversion(validators: &[L1Validator]) -> Cost {
    let count = validators.len() as u64;
    cost(3, 2 + 4 * count, PROOF_COMPUTE * count)
}

pub(crate) fn registration(message: &Encoded<warp::Message>) -> Cost {
    cost(5 + WARP_READS, 6, PROOF_COMPUTE + warp_compute(message)?)
}

pub(crate) fn weight_change(message: &Encoded<warp::Message>) -> Cost {
    cost(3 + WARP_READS, 5, warp_compute(message)?)
}

/// Verifying the aggregate signature, and adding up the key of each signer.
fn warp_compute(message: &Encoded<warp::Message>) -> Result<u64, FeeError> {
    let warp::Signature::BitSet(signature) =
        message.decode().map_err(FeeError::WarpMessage)?.signature;
    if signature.signers.first() == Some(&0) {
        return Err(FeeError::PaddedSigners);
    }
    let signers: u64 = signature.signers.iter().map(|byte| u64::from(byte.count_ones())).sum();
    Ok(1000 + 5 * signers)
}
