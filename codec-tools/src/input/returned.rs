//! Signatures and public keys, in the text that custody services and devices return.

use avax_types::signing::{LooseSignature, PublicKey};
use avax_types::text;
use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};
use serde_json::Value;

use super::json;
use super::text::without_hex_prefix;

/// The signatures in `text`: hex or base64, one on each line, or anywhere in JSON. Services name
/// their keys as they like, so every string is tried.
pub(crate) fn signatures(text: &str) -> Vec<LooseSignature> {
    let mut found = Vec::new();
    match json::parse(text) {
        Ok(json) if !json.is_number() => search(&json, &mut found),
        _ => match signature(text) {
            Some(whole) => found.push(whole),
            None => found.extend(text.lines().filter_map(signature)),
        },
    }
    found
}

fn search(json: &Value, found: &mut Vec<LooseSignature>) {
    match json {
        Value::String(text) => found.extend(signature(text)),
        Value::Array(list) => {
            let bytes: Option<Vec<u8>> =
                list.iter().map(|it| it.as_u64()?.try_into().ok()).collect();
            found.extend(bytes.and_then(|bytes| LooseSignature::from_bytes(&bytes).ok()));
            list.iter().for_each(|each| search(each, found));
        }
        Value::Object(members) => {
            let member = |keys: [&str; 2]| keys.iter().find_map(|key| scalar(members.get(*key)?));
            match member(["r", "R"]).zip(member(["s", "S"])) {
                Some((r, s)) => found.extend(LooseSignature::from_bytes(&[r, s].concat()).ok()),
                None => members.values().for_each(|each| search(each, found)),
            }
        }
        _ => {}
    }
}

/// `r` or `s`. In hex it may lack its leading zeros, or have one too many.
fn scalar(json: &Value) -> Option<[u8; 32]> {
    let text = json.as_str()?;
    let digits = without_hex_prefix(text).unwrap_or(text).trim_start_matches('0');
    let bytes = text::from_hex(&format!("{digits:0>64}")).ok().or_else(|| decoded(text))?;
    bytes.try_into().ok()
}

fn signature(text: &str) -> Option<LooseSignature> {
    // Vault puts its name and the key's version in front, each with a colon.
    LooseSignature::from_bytes(&decoded(text.rsplit(':').next()?)?).ok()
}

/// The key that `text` is: SEC1, compressed or not, its two coordinates alone, or in DER or PEM.
pub(crate) fn public_key(text: &str) -> Option<PublicKey> {
    /// What a `SubjectPublicKeyInfo` has just before its point: secp256k1's OID, and a bit string.
    const CURVE: [u8; 8] = [0x06, 0x05, 0x2b, 0x81, 0x04, 0x00, 0x0a, 0x03];
    let body =
        text.trim().trim_matches(['"', '\'']).trim_start_matches("-----BEGIN PUBLIC KEY-----");
    let body = body.trim_end_matches("-----END PUBLIC KEY-----");
    let cb58 = Some(body).filter(|it| it.len() < 100).and_then(|it| text::from_cb58(it).ok());
    let bytes = cb58.or_else(|| decoded(body))?;
    let point = match bytes.len() {
        64 => [&[4], &bytes[..]].concat(),
        56 | 88 if bytes[13..21] == CURVE => bytes[23..].to_vec(),
        _ => bytes,
    };
    // The decoder would also take a bare x under the tag 5, which is no form of SEC1.
    PublicKey::from_sec1(&point).ok().filter(|_| matches!(point[0], 2..=4))
}

/// Hex, or either alphabet of base64. A long one may be wrapped over lines.
fn decoded(text: &str) -> Option<Vec<u8>> {
    let text: String = Some(text).filter(|it| it.len() < 500)?.split_whitespace().collect();
    let base64 = text.trim_end_matches('=');
    let either = || STANDARD_NO_PAD.decode(base64).or_else(|_| URL_SAFE_NO_PAD.decode(base64)).ok();
    text::from_hex(&text).ok().or_else(either)
}
