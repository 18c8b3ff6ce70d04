//! secp256k1 keys.

use alloc::boxed::Box;
use core::fmt;
use core::str::FromStr;

use k256::ecdsa::{SigningKey, VerifyingKey};
use ripemd::Ripemd160;
use sha3::{Digest, Keccak256};
use zeroize::Zeroizing;

use super::{SignatureError, Signer, SignerError, SigningHash, SigningRequest, curve};
use crate::secp256k1::Signature;
use crate::text::{SHORT_BUFFER, from_cb58_through};
use crate::{Address, EthAddress, Id, ParseError};

/// A secp256k1 key. It is wiped when dropped, and nothing prints it or gives its bytes back.
///
/// ```
/// use avax_types::signing::{PrivateKey, Signer};
/// use avax_types::{Chain, NetworkId};
///
/// // The well-known key that local test networks fund.
/// let key: PrivateKey = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN".parse()?;
/// let address = key.address().on(Chain::X, NetworkId::LOCAL.hrp());
/// assert_eq!(address.to_string(), "X-local18jma8ppw3nhx5r4ap8clazz0dps7rv5u00z96u");
/// # Ok::<(), avax_types::ParseError>(())
/// ```
// Boxed, so that moving it, as a list does when it grows, leaves no copy of the key behind.
#[derive(Clone)]
pub struct PrivateKey(Box<SigningKey>);

impl PrivateKey {
    /// Takes the big-endian scalar, which must be above zero and below the curve's order.
    pub fn from_bytes(bytes: &[u8; 32]) -> Result<Self, ParseError> {
        let key = SigningKey::from_slice(bytes).map(Box::new).map(PrivateKey);
        key.map_err(|_| ParseError::Invalid("it is not in the range of secp256k1 keys"))
    }

    /// Its public half.
    pub fn public_key(&self) -> PublicKey {
        PublicKey(*self.0.verifying_key())
    }

    /// Signs as AvalancheGo does: by RFC 6979, with a low `s`.
    pub fn sign_hash(&self, hash: SigningHash) -> Signature {
        let (signature, recovery_id) = self.0.sign_prehash_recoverable(hash.as_bytes());
        let mut bytes = [recovery_id.to_byte(); 65];
        bytes[..64].copy_from_slice(&signature.to_bytes());
        Signature::new(bytes)
    }
}

impl FromStr for PrivateKey {
    type Err = ParseError;

    /// Reads `PrivateKey-` and CB58. An error holds nothing of the text.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        const PREFIX: &str = "PrivateKey-";
        let cb58 = text.strip_prefix(PREFIX).ok_or(ParseError::MissingPrefix(PREFIX))?;
        Self::from_bytes(&Zeroizing::new(from_cb58_through(
            cb58,
            &mut Zeroizing::new(SHORT_BUFFER),
        )?))
    }
}

impl fmt::Debug for PrivateKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrivateKey").field("address", &self.address()).finish_non_exhaustive()
    }
}

impl Signer for PrivateKey {
    fn address(&self) -> Address {
        self.public_key().address()
    }

    fn eth_address(&self) -> Option<EthAddress> {
        Some(self.public_key().eth_address())
    }

    fn sign(&self, request: &SigningRequest) -> Result<Signature, SignerError> {
        Ok(self.sign_hash(request.hash()))
    }
}

// The wiping is the inner key's, so the build must fail if it ever stops.
const _: () = {
    const fn wipes_itself<T: zeroize::ZeroizeOnDrop>() {}
    wipes_itself::<SigningKey>();
};

/// A secp256k1 public key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PublicKey(VerifyingKey);

impl PublicKey {
    /// Reads SEC1, compressed or not, as a hardware wallet returns it.
    pub fn from_sec1(bytes: &[u8]) -> Result<Self, ParseError> {
        let key = VerifyingKey::from_sec1_bytes(bytes).map(PublicKey);
        key.map_err(|_| ParseError::Invalid("it is not a point of secp256k1"))
    }

    /// Its compressed SEC1 form.
    pub fn to_sec1(&self) -> [u8; 33] {
        let point = self.0.to_sec1_point(true);
        core::array::from_fn(|index| point.as_bytes()[index])
    }

    /// Its address on the X- and P-Chains, and for the C-Chain's imports.
    pub fn address(&self) -> Address {
        let hash = Id::digest(&self.to_sec1());
        Address::new(Ripemd160::digest(hash).into())
    }

    /// Its account on the C-Chain.
    pub fn eth_address(&self) -> EthAddress {
        let hash = Keccak256::digest(&self.0.to_sec1_point(false).as_bytes()[1..]);
        EthAddress::new(core::array::from_fn(|index| hash[12 + index]))
    }
}

impl Signature {
    /// The key that made this signature of `hash`. Most bytes of the right form recover to some
    /// key, so compare it with the one expected.
    pub fn recover(&self, hash: SigningHash) -> Result<PublicKey, SignatureError> {
        self.check_form()?;
        let bytes = self.as_bytes();
        let key = curve::recover(bytes, hash.into());
        key.map(PublicKey).ok_or(SignatureError::Unrecoverable.or_der(bytes))
    }
}
