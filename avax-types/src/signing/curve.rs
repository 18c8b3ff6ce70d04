//! The library that recovers a key from a signature.

use k256::ecdsa::VerifyingKey;

pub(super) fn recover(signature: &[u8; 65], hash: [u8; 32]) -> Option<VerifyingKey> {
    #[cfg(feature = "libsecp256k1")]
    return in_c(signature, hash);
    #[cfg(not(feature = "libsecp256k1"))]
    in_rust(signature, hash)
}

#[cfg(any(test, not(feature = "libsecp256k1")))]
fn in_rust([signature @ .., recovery_id]: &[u8; 65], hash: [u8; 32]) -> Option<VerifyingKey> {
    use k256::ecdsa::{RecoveryId, Signature};

    let signature = Signature::from_slice(signature).ok()?;
    VerifyingKey::recover_from_prehash(&hash, &signature, RecoveryId::from_byte(*recovery_id)?).ok()
}

#[cfg(feature = "libsecp256k1")]
fn in_c([signature @ .., recovery_id]: &[u8; 65], hash: [u8; 32]) -> Option<VerifyingKey> {
    use secp256k1_c::Message;
    use secp256k1_c::ecdsa::RecoverableSignature;

    let recovery_id = i32::from(*recovery_id).try_into().ok()?;
    let signature = RecoverableSignature::from_compact(signature, recovery_id).ok()?;
    let key = signature.recover_ecdsa(Message::from_digest(hash)).ok()?;
    VerifyingKey::from_sec1_bytes(&key.serialize_uncompressed()).ok()
}

#[cfg(all(test, feature = "libsecp256k1"))]
mod tests {
    use super::{in_c, in_rust};
    use crate::Id;

    #[test]
    fn both_libraries_give_one_answer() {
        let small = |last| core::array::from_fn(|index| if index == 31 { last } else { 0 });
        let arbitrary = |seed| <[u8; 32]>::from(Id::digest(&[seed]));
        // Only a small `r` has a key under the recovery bytes 2 and 3.
        let numbers =
            [small(0), small(1), small(2), [0xff; 32], arbitrary(0), arbitrary(1), arbitrary(2)];
        let mut keys = [0; 5];
        for (r, s) in numbers.iter().flat_map(|r| numbers.iter().map(move |s| (r, s))) {
            for recovery_id in 0..5 {
                let signature = [&r[..], s, &[recovery_id]].concat().try_into().unwrap();
                for hash in [[0; 32], [0xff; 32], arbitrary(3)] {
                    let key = in_c(&signature, hash);
                    assert_eq!(key, in_rust(&signature, hash), "{signature:?} {hash:?}");
                    keys[usize::from(recovery_id)] += usize::from(key.is_some());
                }
            }
        }
        assert_eq!(keys.map(|count| count > 0), [true, true, true, true, false]);
    }
}
