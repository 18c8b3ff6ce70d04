//! What can be told about a signature without the curve.

use crate::secp256k1::Signature;

/// Half the order of secp256k1, the largest `s` that the network takes.
const HALF_ORDER: [u8; 32] = [
    0x7f, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
    0x5d, 0x57, 0x6e, 0x73, 0x57, 0xa4, 0x50, 0x1d, 0xdf, 0xe9, 0x2f, 0x46, 0x68, 0x1b, 0x20, 0xa0,
];

/// Why bytes are not a signature that the network takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SignatureError {
    /// All zeros: the place has not been signed.
    #[error("the signature is missing: its bytes are all zero")]
    Missing,
    /// Bytes that only hold a signature's place: a zero-padded address, one byte repeated, or
    /// counting bytes.
    #[error("the signature is missing: a placeholder stands in its place")]
    Placeholder,
    /// DER, as most signing services return it.
    #[error("the signature is in DER form: it must be 65 bytes of r, s and a recovery byte")]
    Der,
    /// Neither 65 bytes nor DER.
    #[error("the signature is {0} bytes: it must be 65 bytes of r, s and a recovery byte")]
    WrongLength(usize),
    /// No form of a signature has this many bytes.
    #[error(
        "these {0} bytes are no signature: one is DER, or 64 bytes of r and s with or without v"
    )]
    UnknownForm(usize),
    /// The upper of the two values that `s` can take.
    #[error(
        "the signature has a high s, which the network refuses: negate s and flip the recovery bit"
    )]
    HighS,
    /// A recovery byte over 3.
    #[error("the signature's recovery byte is {0}: it must be 0 to 3, with no 27 added")]
    RecoveryByte(u8),
    /// No public key gives this signature.
    #[error("no public key can be recovered from the signature")]
    Unrecoverable,
}

impl Signature {
    /// Takes what a signer returned, and says what is wrong if the network would refuse its form.
    ///
    /// ```
    /// use avax_types::secp256k1::Signature;
    /// use avax_types::signing::SignatureError;
    ///
    /// let der = [0x30, 6, 2, 1, 1, 2, 1, 1];
    /// assert_eq!(Signature::from_slice(&der), Err(SignatureError::Der));
    /// ```
    pub fn from_slice(bytes: &[u8]) -> Result<Self, SignatureError> {
        match bytes.try_into().map(Signature::new) {
            Ok(signature) => signature.check_encoding().map(|()| signature),
            Err(_) => Err(SignatureError::WrongLength(bytes.len()).or_der(bytes)),
        }
    }

    /// Refuses what no key can have signed: a wrong encoding, and a placeholder of any encoding.
    pub(crate) fn check_form(&self) -> Result<(), SignatureError> {
        self.check_encoding()?;
        match self.is_placeholder() {
            true => Err(SignatureError::Placeholder.or_der(self.as_bytes())),
            false => Ok(()),
        }
    }

    /// Lets a well encoded placeholder through, since callers put one in to measure or to test.
    pub(super) fn check_encoding(&self) -> Result<(), SignatureError> {
        let bytes = self.as_bytes();
        let error = match bytes[64] {
            _ if bytes.iter().all(|byte| *byte == 0) => return Err(SignatureError::Missing),
            // The first byte nearly always settles it.
            _ if bytes[32] >= HALF_ORDER[0] && bytes[32..64].iter().gt(&HALF_ORDER) => {
                SignatureError::HighS
            }
            byte @ 4.. => SignatureError::RecoveryByte(byte),
            _ => return Ok(()),
        };
        Err(if self.is_placeholder() { SignatureError::Placeholder } else { error }.or_der(bytes))
    }

    /// Whether it only holds a signature's place: `r` and `s` are zeros, an address among zeros, one
    /// byte repeated, or bytes that mostly count up. No real signature is.
    pub fn is_placeholder(&self) -> bool {
        let bytes = &self.as_bytes()[..64];
        let is_zero = |byte: &&u8| **byte == 0;
        let padding =
            bytes.iter().take_while(is_zero).chain(bytes.iter().rev().take_while(is_zero));
        // All 64 steps are taken in four vector instructions, where 63 would need a loop.
        let all = self.as_bytes();
        let rises = |at: usize| u8::from(all[at + 1].wrapping_sub(all[at]) == 1);
        let rising = (0..64).map(rises).sum::<u8>() - rises(63);
        padding.count() >= 44 || bytes.iter().all(|byte| *byte == bytes[0]) || rising >= 40
    }
}

impl SignatureError {
    /// The likelier cause, if `bytes` start as a DER sequence of two integers, whole or cut short.
    pub(crate) fn or_der(self, bytes: &[u8]) -> Self {
        let [0x30, total, 0x02, r_length, rest @ ..] = bytes else { return self };
        match rest.get(usize::from(*r_length)..) {
            Some([0x02, s_length, ..])
                if u32::from(*total) == u32::from(*r_length) + u32::from(*s_length) + 4 =>
            {
                SignatureError::Der
            }
            _ => self,
        }
    }
}
