//! A warp message's signature, against AvalancheGo's verdicts.

use avax_codec_tests::hex;
use avax_types::{Codec, Network, NetworkId};
use pvm_types::warp::{Message, Validator, ValidatorSet};
use serde_json::Value;

#[test]
fn a_signature_is_held_to_the_validators_as_a_node_does() {
    let mut broken = std::collections::BTreeMap::new();
    for line in include_str!("../../vectors/warp.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let validators =
            row["validators"].as_object().unwrap().iter().map(|(node, each)| Validator {
                node_id: node.parse().unwrap(),
                public_key: each["publicKey"].as_str().map(|key| key.parse().unwrap()),
                weight: each["weight"].as_str().unwrap().parse().unwrap(),
            });
        let network = Network::new(NetworkId(row["network"].as_u64().unwrap().try_into().unwrap()));
        let message = Message::from_bytes(&hex(row["message"].as_str().unwrap())).unwrap();
        let found = message.verify(&network, &ValidatorSet::new(validators).unwrap()).unwrap();

        let (name, weight) = (row["name"].as_str().unwrap(), row["signedWeight"].as_str());
        assert_eq!(found.report.is_valid(), row["accepted"], "{name}");
        assert_eq!(found.signed_weight, weight.map(|weight| weight.parse().unwrap()), "{name}");
        let rules: Vec<_> = found.report.violations.iter().map(|each| each.rule.name()).collect();
        broken.insert(name.to_owned(), rules);
    }
    for (name, rule) in [
        ("a bit just past the set", "warp-signers"),
        ("bit set padded with a zero byte", "warp-signers"),
        ("one under the quorum of the largest total", "warp-quorum"),
        ("no signers and no validators", "warp-quorum"),
        ("bits in the order of compressed keys", "warp-signature"),
        ("message of the local network", "wrong-network"),
    ] {
        assert_eq!(broken[name], [rule], "{name}");
    }
}
