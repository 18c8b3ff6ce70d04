use avax_types::BlsSignature;
use avax_types::rules::Checker;

use super::PROOF_OF_POSSESSION;
use crate::ProofOfPossession;

impl ProofOfPossession {
    /// Reports the proof if it is wrong, or without the `bls` feature as unchecked.
    pub fn check_rules(&self, checker: &mut Checker<'_>) {
        if let Some((key, problem)) = self.problem(checker) {
            checker.violation(PROOF_OF_POSSESSION, key, problem);
        }
    }

    /// The field at fault, and what is wrong with it.
    #[cfg(feature = "bls")]
    pub(super) fn problem(
        &self,
        _: &mut Checker<'_>,
    ) -> Option<(&'static str, alloc::string::String)> {
        use alloc::format;
        use blst::BLST_ERROR::BLST_SUCCESS;
        use blst::min_pk::{PublicKey, Signature};
        const CIPHERSUITE: &[u8] = b"BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

        let Self { public_key, proof_of_possession: proof } = self;
        let message = public_key.as_bytes();
        let Some(key) = PublicKey::uncompress(message).ok().filter(|key| key.validate().is_ok())
        else {
            return Some(("publicKey", format!("{public_key} is not a valid BLS key")));
        };
        let holds = Signature::uncompress(proof.as_bytes()).is_ok_and(|signature| {
            signature.verify(true, message, CIPHERSUITE, &[], &key, false) == BLST_SUCCESS
        });
        (!holds).then(|| ("proofOfPossession", format!("it is no proof for the key {public_key}")))
    }

    #[cfg(not(feature = "bls"))]
    pub(super) fn problem(
        &self,
        checker: &mut Checker<'_>,
    ) -> Option<(&'static str, &'static str)> {
        let reason = "it was not verified: that takes the `bls` feature of pvm-types";
        checker.unchecked(PROOF_OF_POSSESSION, "proofOfPossession", reason);
        None
    }
}

/// Whether it is a point of the curve's group other than infinity.
#[cfg(feature = "bls")]
pub(super) fn is_signature(signature: &BlsSignature) -> bool {
    blst::min_pk::Signature::uncompress(signature.as_bytes())
        .is_ok_and(|point| point.validate(true).is_ok())
}

/// Whether its flags say that it is a compressed point other than infinity.
#[cfg(not(feature = "bls"))]
pub(super) fn is_signature(signature: &BlsSignature) -> bool {
    signature.as_bytes()[0] >> 6 == 0b10
}

#[test]
fn a_wrong_proof_is_a_violation_or_else_unchecked() {
    use avax_types::{BlsPublicKey, Chain, Network};

    let proof = ProofOfPossession {
        public_key: BlsPublicKey::ZERO,
        proof_of_possession: BlsSignature::ZERO,
    };
    let mut checker = Checker::new(Chain::P, &Network::MAINNET);
    proof.check_rules(&mut checker);
    let report = checker.finish();
    let expected = if cfg!(feature = "bls") { (1, 0) } else { (0, 1) };
    assert_eq!((report.violations.len(), report.unchecked.len()), expected);
}
