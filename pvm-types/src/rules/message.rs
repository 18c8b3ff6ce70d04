//! The warp messages in types 36 and 37. A node looks into one only once it runs the transaction, so
//! these are warnings.

use avax_types::rules::{Checker, Finding, WRONG_NETWORK};
use avax_types::secp256k1::Owners;
use avax_types::{BlsSignature, Chain, Encoded};

use super::bls::is_signature;
use super::common::{MAX_MANAGER_ADDRESS_SIZE, node_id, not_primary_network};
use super::{
    AMOUNT_OVERFLOW, L1_MESSAGE, MANAGER_ADDRESS_TOO_LONG, MESSAGE_EXPIRY, PROOF_OF_POSSESSION,
    WARP_SIGNATURE, WEIGHT_ZERO,
};
use crate::ProofOfPossession;
use crate::warp::{Message, Payload, RegisterL1Validator, Signature};

const KEY: &str = "message";
/// How far ahead a registration can expire, in seconds.
const EXPIRY_WINDOW: u64 = 24 * 60 * 60;

/// Its network, its sender and its signature. One that does not decode is reported with its contents.
pub(super) fn envelope(message: &Encoded<Message>, checker: &mut Checker<'_>) {
    let Ok(Message { unsigned, signature: Signature::BitSet(signature) }) = message.decode() else {
        return;
    };
    let (named, own) = (unsigned.network_id, checker.network().id);
    checker.warn_unless(
        named == own,
        WRONG_NETWORK,
        KEY,
        format_args!("it is for network {named}, not {own}"),
    );
    if let Ok(Payload::AddressedCall(call)) = unsigned.payload.decode() {
        let length = call.source_address.len();
        checker.warn_unless(
            length <= MAX_MANAGER_ADDRESS_SIZE,
            MANAGER_ADDRESS_TOO_LONG,
            KEY,
            format_args!(
                "its source address is {length} bytes, and no L1's manager has one over \
                 {MAX_MANAGER_ADDRESS_SIZE}"
            ),
        );
    }
    match signature.signers.first() {
        None => checker.warning(WARP_SIGNATURE, KEY, "it has no signers"),
        Some(0) => {
            checker.warning(WARP_SIGNATURE, KEY, "its set of signers starts with a zero byte")
        }
        Some(_) => {}
    }
    let holds = is_signature(&signature.signature);
    checker.warn_unless(holds, WARP_SIGNATURE, KEY, "its signature is not a BLS signature");
    if checker.time().is_some() {
        let reason = "whether enough weight signed it takes the validators of its source chain";
        checker.unchecked(WARP_SIGNATURE, KEY, reason);
    }
}

pub(super) fn registration(
    message: &RegisterL1Validator,
    proof: BlsSignature,
    checker: &mut Checker<'_>,
) {
    // The contents are held to the rules for a conversion's validators.
    let mut inner = Checker::new(Chain::P, checker.network());
    not_primary_network(message.subnet_id, &mut inner);
    node_id(&message.node_id, &mut inner);
    inner.above_zero(WEIGHT_ZERO, "weight", message.weight);
    // It is added to the L1's total weight, which is at least 1.
    inner.at_most(AMOUNT_OVERFLOW, "weight", message.weight, u64::MAX - 1);
    for (key, owner) in [
        ("remainingBalanceOwner", &message.remaining_balance_owner),
        ("disableOwner", &message.disable_owner),
    ] {
        inner.field(key, |inner| Owners::from(owner.clone()).check_form(inner));
    }
    for Finding { path, message, .. } in inner.finish().violations {
        checker.warning(L1_MESSAGE, KEY, format_args!("in its L1 message, {path}: {message}"));
    }

    let proof =
        ProofOfPossession { public_key: message.bls_public_key, proof_of_possession: proof };
    if let Some((_, problem)) = proof.problem(checker) {
        checker.warning(PROOF_OF_POSSESSION, "proofOfPossession", problem);
    }
    if let Some(now) = checker.time() {
        let (expiry, latest) = (message.expiry, now.saturating_add(EXPIRY_WINDOW));
        checker.warn_unless(
            now < expiry && expiry <= latest,
            MESSAGE_EXPIRY,
            KEY,
            format_args!(
                "it expires at {expiry}, and must expire after now, {now}, and by {latest}"
            ),
        );
    }
}
