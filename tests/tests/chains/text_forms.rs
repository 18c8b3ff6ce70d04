use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

use avax_codec_tests::{hex, seeded};
use avax_types::signing::PublicKey;
use avax_types::{
    Address, Chain, ChainAddress, EthAddress, Id, Network, NetworkId, NodeId, ParseError, text,
};
use codec_core::List;
use proptest::prelude::*;

const AVAX: &str = "FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z";
const ADDRESS: &str = "X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze";

#[test]
fn a_network_is_read_by_any_name_that_a_node_takes() {
    let names = ["Fuji", "testnet", "5", "network-5", "NETWORK-5"];
    assert_eq!(names.map(str::parse), [const { Ok(NetworkId::FUJI) }; 5]);
    assert!(["network-", "network-fuji", "-5"].iter().all(|bad| bad.parse::<NetworkId>().is_err()));
}

#[test]
fn the_built_in_networks_have_their_published_ids() {
    let shown = |network: Network| {
        [network.avax_asset_id, network.x_chain_id, network.c_chain_id]
            .map(|id| id.unwrap().to_string())
    };
    assert_eq!(
        shown(Network::MAINNET),
        [
            AVAX,
            "2oYMBNV4eNHyqk2fjjV5nVQLDbtmNJzq5s3qs3Lo6ftnC6FByM",
            "2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5"
        ]
    );
    assert_eq!(shown(Network::FUJI)[2], "yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp");
    assert_eq!(
        [2, 10, 12345, 8].map(|id| NetworkId(id).hrp().to_string()),
        ["cascade", "testing", "local", "custom"]
    );
}

#[test]
fn damaged_text_is_refused_with_its_cause() {
    assert_eq!(AVAX.replace('F', "G").parse::<Id>(), Err(ParseError::WrongChecksum));
    assert_eq!(
        AVAX.replace('w', "0").parse::<Id>().unwrap_err().to_string(),
        "character 3 is not base58"
    );
    assert_eq!(
        Address::ZERO.to_string().parse::<Id>(),
        Err(ParseError::WrongLength { found: 20, expected: 32 })
    );
    assert_eq!(
        Address::ZERO.to_string().parse::<NodeId>(),
        Err(ParseError::MissingPrefix("NodeID-"))
    );
    assert_eq!(ADDRESS.replace("yp9", "yq9").parse::<Address>(), Err(ParseError::WrongChecksum));
    assert!(ADDRESS.replace('X', "Z").parse::<Address>().is_err());
    assert_eq!("0x0".parse::<EthAddress>(), Err(ParseError::OddLength));
    assert!(text::from_hex("0x0x00").is_err() && "2".repeat(100_000).parse::<Id>().is_err());
}

#[test]
fn equal_values_hash_alike_however_they_were_written() {
    let state = RandomState::new();
    let [lower, upper] =
        [ADDRESS, &ADDRESS.to_uppercase()].map(|text| text.parse::<ChainAddress>().unwrap());
    let built = lower.address.on(Chain::X, NetworkId::MAINNET.hrp());
    for other in [upper, built, lower.address.on(Chain::X, "avax".parse().unwrap())] {
        assert_eq!((other, state.hash_one(other)), (lower, state.hash_one(lower)));
        assert_eq!(other.hrp.to_string(), "avax");
    }
    let (one, spilled) = (List::from([1]), List::from(vec![1]));
    assert_eq!(
        (one.cmp(&spilled), state.hash_one(&one)),
        (Ordering::Equal, state.hash_one(&spilled))
    );

    // The curve's generator, compressed and not.
    let x = "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
    let y = "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8";
    let key = |text: String| PublicKey::from_sec1(&hex(&text)).unwrap();
    assert_eq!(key(format!("02{x}")), key(format!("04{x}{y}")));
    assert_ne!(key(format!("02{x}")), key(format!("03{x}")));
}

#[test]
fn mixed_case_in_an_ethereum_address_is_a_checksum() {
    // From EIP-55.
    for right in
        ["5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed", "fB6916095ca1df60bB79Ce92cE3Ea74c37c5d359"]
    {
        let address = Ok(EthAddress::new(hex(right).try_into().unwrap()));
        for text in [
            right.into(),
            format!("0x{right}"),
            format!("0x{}", right.to_uppercase()),
            format!("0X{}", right.to_lowercase()),
        ] {
            assert_eq!(text.parse(), address);
        }
        for wrong in
            [right.replacen('B', "b", 1), right.replacen('e', "E", 1), right.replacen('6', "7", 1)]
        {
            assert_eq!(wrong.parse::<EthAddress>(), Err(ParseError::WrongChecksum));
            let error =
                codec_inspect::from_json::<EthAddress>(&format!("\"0x{wrong}\"")).unwrap_err();
            assert!(error.message().contains("the checksum is wrong"), "{error}");
        }
    }
}

#[test]
fn bech32m_is_not_an_address() {
    // From BIP 350: 20 bytes under the other checksum.
    assert_eq!(
        "abcdef1l7aum6echk45nj3s0wdvt2fg8x9yrzpqzd3ryx".parse::<ChainAddress>(),
        Err(ParseError::WrongChecksum)
    );
    assert!("abcdef1qpzry9x8gf2tvdw0s3jn54khce6mua7lmqqqxw".parse::<ChainAddress>().is_ok());
}

#[test]
fn cb58_has_a_limit_both_ways() {
    assert_eq!(text::to_cb58(&vec![1; text::MAX_CB58_SIZE + 1]), Err(ParseError::TooLong));
    assert_eq!(text::from_cb58(&"2".repeat(text::MAX_CB58_SIZE * 3 / 2)), Err(ParseError::TooLong));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_fast_base58_is_the_general_one(mut bytes: [u8; 32], zeros in 0..=32usize) {
        bytes[..zeros].fill(0);
        let shown = Id::new(bytes).to_string();
        prop_assert_eq!(&shown, &text::to_cb58(&bytes).unwrap());
        prop_assert_eq!(shown.parse(), Ok(Id::new(bytes)));
    }

    #[test]
    fn an_id_is_read_as_any_cb58_is(
        mut bytes in prop::collection::vec(any::<u8>(), 30..35),
        zeros in 0..=30usize,
        edit in "[1zé0]?",
        at: prop::sample::Index,
        cut in 0..2usize,
    ) {
        bytes[..zeros].fill(0);
        let mut shown = text::to_cb58(&bytes).unwrap();
        let at = at.index(shown.len());
        shown.replace_range(at..at + cut, &edit);
        let general = text::from_cb58(&shown).and_then(|bytes| {
            let found = bytes.len();
            bytes.try_into().map(Id::new).map_err(|_| ParseError::WrongLength { found, expected: 32 })
        });
        match (shown.parse::<Id>(), general) {
            // Only the reader of an ID knows the length, and so can tell other text from a slip.
            // A slip among leading zeros changes the length as much.
            (Err(ParseError::Invalid(_)), Err(ParseError::WrongChecksum)) => prop_assert!(bytes.len() != 32 || bytes[0] == 0),
            (own, general) => prop_assert_eq!(own, general),
        }
    }

    #[test]
    fn addresses_and_node_ids_come_back(bytes: [u8; 20], network in 0..12u32) {
        let full = Address::new(bytes).on(Chain::P, NetworkId(network).hrp());
        prop_assert_eq!(full.to_string().parse(), Ok(full));
        prop_assert_eq!(full.address.to_string().parse(), Ok(full.address));
        prop_assert_eq!(NodeId::new(bytes).to_string().parse(), Ok(NodeId::new(bytes)));
    }
}
