//! Signatures and public keys, as custody services and devices return them.

use avax_types::text::{self, to_hex};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use k256::ecdsa;
use serde_json::{Value, json};

use crate::bundles::{FRIEND, address, key, secret, wallet};
use crate::{file, run};

/// A payment that keys 0 and 1 must sign.
fn unsigned(test: &str, amount: &str) -> String {
    run(&format!("fund --pay {FRIEND}={amount} {}", wallet(test)), "").text().into()
}

fn signed_by(number: u8, test: &str, bundle: &str) -> String {
    let key = file(&format!("{test}.key"), to_hex(&secret(number)));
    run(&format!("sign --key-file {key}"), bundle).text().into()
}

fn signature(number: u8, bundle: &str) -> [u8; 65] {
    let summary = run("summary --json", bundle).json();
    key(number).sign_hash(summary["hashToSign"].as_str().unwrap().parse().unwrap()).into()
}

#[test]
fn every_form_of_a_signature_gives_the_same_transaction() {
    let bundle = unsigned("loose", "0.5");
    let (own, expected) = (signature(0, &bundle), signed_by(0, "loose", &bundle));
    let low = ecdsa::Signature::from_slice(&own[..64]).unwrap();
    let high = ecdsa::Signature::from_scalars(low.r(), -low.s()).unwrap();
    for each in [low, high] {
        let (rs, der) = (each.to_bytes().to_vec(), each.to_der().as_bytes().to_vec());
        let mut forms = vec![
            der.clone(),
            json!({"type": "Buffer", "data": rs}).to_string().into(),
            STANDARD.encode(&der).into(),
            json!({"KeyId": "a", "Signature": STANDARD.encode(&der)}).to_string().into(),
            json!({"r": to_hex(&rs[..32]), "s": to_hex(&rs[32..]), "v": 27}).to_string().into(),
        ];
        let with_v = [0, 28, 31].map(|v| [[&rs, &[v][..]].concat(), [&[v][..], &rs].concat()]);
        forms.extend(with_v.concat().iter().chain([&rs, &der]).map(|it| to_hex(it).into()));
        for form in forms {
            let signed = run(&format!("sign --signature {}", file("loose.sig", &form)), &bundle);
            assert_eq!(signed.text(), expected, "{}", signed.stderr);
        }
    }
}

#[test]
fn only_a_signature_that_verifies_is_placed() {
    let bundle = unsigned("unverified", "0.5");
    let sign =
        |bytes: &[u8], bundle: &str| run(&format!("sign --signature {}", to_hex(bytes)), bundle);
    let mut damaged = signature(0, &bundle);
    damaged[40] ^= 1;
    for other in [damaged, signature(2, &bundle), signature(0, &unsigned("unverified", "0.6"))] {
        sign(&other[..64], &bundle).assert_fails(1, "not by a key that it names");
    }
    sign(&damaged[..63], &bundle).assert_fails(2, "no signature");

    let bare = serde_json::from_str::<Value>(&bundle).unwrap()["tx"].take();
    sign(&signature(0, &bundle)[..64], bare.as_str().unwrap()).assert_fails(1, "give --utxos");
}

#[test]
fn owners_sign_side_by_side() {
    let (test, bundle) = ("side-by-side", unsigned("side-by-side", "1.5"));
    let [ann, bob] = [0, 1].map(|number| signed_by(number, test, &bundle));
    let merge = |copy: &str| run(&format!("sign --signature {}", file("copy.json", copy)), &ann);
    assert_eq!(merge(&bob).text(), signed_by(1, test, &ann));
    assert!(merge(&ann).stderr.contains("no signature that was missing"));
    merge(&signed_by(1, test, &unsigned(test, "1.6"))).assert_fails(1, "another transaction");
}

#[test]
fn a_key_gives_its_addresses_and_its_account() {
    // The local network's funded key, whose addresses are widely published.
    let private = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN";
    let keys = file("addresses.key", format!("{private}\n{}", to_hex(&secret(0))));
    let answer = run(&format!("convert --key-file {keys} --network fuji --json"), "");
    let [known, own] = &answer.json_lines()[..] else { panic!("{}", answer.text()) };
    assert_eq!(known["p"], FRIEND);
    assert_eq!(known["account"], "0x8db97c7cece249c2b98bdc0226cc4c2a57bf52fc");
    assert!(own["p"] == address(0) && !answer.text().contains(&to_hex(&secret(0))[2..]));

    let point =
        ecdsa::SigningKey::from_slice(&secret(0)).unwrap().verifying_key().to_sec1_point(false);
    let header = text::from_hex("3056301006072a8648ce3d020106052b8104000a034200").unwrap();
    let der = STANDARD.encode([&header, point.as_bytes()].concat());
    for form in [
        own["hex"].as_str().unwrap().into(),
        own["cb58"].as_str().unwrap().into(),
        to_hex(point.as_bytes()),
        to_hex(&point.as_bytes()[1..]),
        format!(
            "-----BEGIN PUBLIC KEY-----\n{}\n{}\n-----END PUBLIC KEY-----\n",
            &der[..64],
            &der[64..]
        ),
    ] {
        assert_eq!(&run("convert --network fuji --json", form).json(), own);
    }
}
