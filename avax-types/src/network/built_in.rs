//! The facts of each network that is built in.

use core::time::Duration;

use crate::signing::HashForm;
use crate::{
    Activation, Avax, EarlierStaking, EarlierTerms, Gas, GasPrice, GasWeights, Hrp, Id, Network,
    NetworkId, Pricing, Staking, Symbol, Terms, TxLimits,
};

impl Network {
    /// Every network whose IDs and rules are built in. Of two with one ID, the first is meant when
    /// nothing else tells.
    pub const BUILT_IN: &[Network] = &[
        Self::MAINNET,
        Self::FUJI,
        Self::LOCAL,
        Self::FLARE,
        Self::SONGBIRD,
        Self::COSTON,
        Self::COSTON2,
    ];

    /// The main network.
    pub const MAINNET: Network = Network {
        avax_asset_id: id("FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z"),
        x_chain_id: id("2oYMBNV4eNHyqk2fjjV5nVQLDbtmNJzq5s3qs3Lo6ftnC6FByM"),
        c_chain_id: id("2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5"),
        x_terms: x_terms(Avax(10_000_000)),
        p_terms: p_terms(GasPrice(1)),
        c_terms: c_terms(None),
        fee_ceiling: Some(Avax(100_000_000)),
        staking: Some(Staking::MAINNET),
        helicon: Some(Activation::At(1_790_089_200)),
        ..Self::unknown(NetworkId::MAINNET, Hrp::known("avax"))
    };

    /// The public test network.
    pub const FUJI: Network = Network {
        id: NetworkId::FUJI,
        hrp: Hrp::known("fuji"),
        avax_asset_id: id("U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK"),
        x_chain_id: id("2JVSBoinj9C2J33VntvzYtVJNZdN2NKiwwKjcumHUWEb5DbBrm"),
        c_chain_id: id("yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp"),
        staking: Some(Staking {
            min_validator_stake: coins(1),
            min_delegator_stake: coins(1),
            min_duration: days(1),
            helicon_min_duration: hours(12),
            ..Staking::MAINNET
        }),
        helicon: Some(Activation::At(1_785_250_800)),
        ..Self::MAINNET
    };

    /// A network on a developer's machine, with AvalancheGo's own genesis.
    pub const LOCAL: Network = Network {
        id: NetworkId::LOCAL,
        hrp: Hrp::known("local"),
        avax_asset_id: id("2fombhL7aGPwj3KH4bfrmJwW6PVnMobf9Y2fn9GwxiAAJyFDbe"),
        x_chain_id: id("2eNy1mUFdmaxXNj1eQHUe7Np4gju9sJsEtWQ4MX3ToiNKuADed"),
        c_chain_id: id("2owdGqyG6FFzTHy5qhenDXQcEghvr571KZE3gSfRJERSJinuwC"),
        x_terms: x_terms(Avax(1_000_000)),
        staking: Some(Staking {
            min_duration: days(1),
            helicon_min_duration: hours(1),
            ..Staking::MAINNET
        }),
        helicon: Some(Activation::At(1_607_144_400)),
        ..Self::MAINNET
    };

    /// Flare's main network.
    pub const FLARE: Network = Network {
        id: NetworkId::FLARE,
        hrp: Hrp::known("flare"),
        coin: Symbol::known("FLR"),
        avax_asset_id: id("2MxKSeEWXViLdYyDhW1SQ46AECZEbE2bnVRZptv42JrxqyUX5k"),
        x_chain_id: id("fK5e6T3EniMqagBkxXjAug9EbhFDZbEzPPr4f22uwMoP5i2cJ"),
        c_chain_id: id("umkbhSrjVw5nUvy1eo25AdrjRkPBdtzAMewuxA2rqEx4YMo4c"),
        x_terms: x_terms(Avax(1_000_000)),
        staking: Some(Staking {
            max_validator_stake: coins(300_000_000),
            min_delegation_shares: 200_000,
            ..SONGBIRD_STAKING
        }),
        // Granite raised two bounds on 2026-07-14. The hour is not known, so this is midnight UTC.
        earlier_staking: Some(EarlierStaking { until: 1_783_987_200, bounds: SONGBIRD_STAKING }),
        helicon: Some(Activation::At(1_794_405_600)),
        ..Self::SONGBIRD
    };

    /// Flare's canary network. It has Fuji's ID.
    pub const SONGBIRD: Network = Network {
        coin: Symbol::known("SGB"),
        avax_asset_id: id("1S3PSi4VsVpD8iK2vdykuajxVeuCV2xhjPSkQ4K88mqWGozMP"),
        x_chain_id: id("7xKYhEvYuUekwDxozgEiMPufzJ3jJPypKbGE8ny6KL84z4RKB"),
        c_chain_id: id("erCt5pSo5d4bM8fMrsB2dRM54PGssDAVqRg1jHedQzr6ayLiq"),
        x_terms: x_terms(Avax(10_000_000)),
        p_terms: p_terms(GasPrice(250)),
        c_terms: c_terms(Some(GasPrice(500_000_000_000))),
        // The least gas price on its P-Chain is 250 times Avalanche's, and so is this.
        fee_ceiling: Some(coins(25)),
        staking: Some(SONGBIRD_STAKING),
        helicon: Some(Activation::At(1_794_384_000)),
        hash_forms: &[HashForm::Plain, HashForm::EthereumMessage],
        ..Self::unknown(NetworkId::FUJI, Hrp::known("songbird"))
    };

    /// Songbird's test network.
    pub const COSTON: Network = Network {
        id: NetworkId::COSTON,
        hrp: Hrp::known("coston"),
        coin: Symbol::known("CFLR"),
        avax_asset_id: id("sMWvCcweHFoG4SE1SSVtiwosqezUW8tAA77t7BhAS7RUh6ms4"),
        x_chain_id: id("8S5vg8ycMqULMMq2CzrRh3qqbFWjs6a35H8UwNAaS83v9Ynxa"),
        c_chain_id: id("2wcJd3HZL4EAoQDfGhyeHGJU55wizganSzD9EvdDLJX3B5u5Be"),
        staking: Some(Staking {
            min_validator_stake: coins(100_000),
            max_validator_stake: coins(1_000_000_000),
            min_delegator_stake: coins(10_000),
            min_duration: days(1),
            helicon_min_duration: days(1),
            min_delegator_duration: Some(hours(1)),
            ..SONGBIRD_STAKING
        }),
        helicon: Some(Activation::At(1_794_380_400)),
        ..Self::SONGBIRD
    };

    /// Flare's test network.
    pub const COSTON2: Network = Network {
        id: NetworkId::COSTON2,
        hrp: Hrp::known("costwo"),
        coin: Symbol::known("C2FLR"),
        avax_asset_id: id("fxMAKpBQQpFedrUhWMsDYfCUJxdUw4mneTczKBzNg3rc2JUub"),
        x_chain_id: id("FJuSwZuP85eyBpuBrKECnpPedGyXoDy2hP9q4JD8qBTZGxYbJ"),
        c_chain_id: id("vE8M98mEQH6wk56sStD1ML8HApTgSqfJZLk9gQ3Fsd4i6m3Bi"),
        staking: Some(Staking {
            min_delegation_shares: 200_000,
            helicon_min_duration: days(7),
            helicon_min_delegator_duration: Some(days(1)),
            ..SONGBIRD_STAKING
        }),
        // Granite raised the least cut on 2026-06-16. The hour is not known, so this is midnight UTC.
        earlier_staking: Some(EarlierStaking { until: 1_781_568_000, bounds: SONGBIRD_STAKING }),
        helicon: Some(Activation::At(1_793_707_200)),
        ..Self::FLARE
    };
}

impl Staking {
    /// Mainnet's bounds, from which to start on another network's.
    pub const MAINNET: Self = Staking {
        min_validator_stake: coins(2_000),
        max_validator_stake: coins(3_000_000),
        max_weight_factor: 5,
        min_delegator_stake: coins(25),
        min_delegation_shares: 20_000,
        min_duration: days(14),
        helicon_min_duration: hours(48),
        min_delegator_duration: None,
        helicon_min_delegator_duration: None,
        min_subnet_duration: None,
        max_duration: days(365),
    };
}

const SONGBIRD_STAKING: Staking = Staking {
    min_validator_stake: coins(1_000_000),
    max_validator_stake: coins(200_000_000),
    max_weight_factor: 15,
    min_delegator_stake: coins(50_000),
    min_delegation_shares: 0,
    min_duration: days(60),
    helicon_min_duration: days(60),
    min_delegator_duration: Some(days(14)),
    helicon_min_delegator_duration: None,
    min_subnet_duration: Some(days(1)),
    max_duration: days(365),
};

const MAX_GAS: Option<Gas> = Some(Gas(1_000_000));

const fn x_terms(create_asset_fee: Avax) -> Terms {
    Terms {
        pricing: Some(Pricing::Fixed { fee: Avax(1_000_000), create_asset_fee }),
        limits: Some(TxLimits { max_size: Some(64 * 1024), max_gas: None }),
        ..Terms::UNKNOWN
    }
}

const fn p_terms(min_price: GasPrice) -> Terms {
    Terms {
        pricing: Some(Pricing::Complexity { weights: GasWeights::MAINNET, min_price }),
        limits: Some(TxLimits { max_size: None, max_gas: MAX_GAS }),
        before_helicon: EarlierTerms { max_size: Some(256 * 1024), max_gas: None, min_price: None },
        ..Terms::UNKNOWN
    }
}

/// From Helicon on, validators vote the least base fee, so only 1 wei is sure.
const fn c_terms(min_price_before_helicon: Option<GasPrice>) -> Terms {
    Terms {
        pricing: Some(Pricing::Atomic {
            per_tx: Gas(10_000),
            per_signature: Gas(1_000),
            min_price: GasPrice(1),
        }),
        limits: Some(TxLimits { max_size: None, max_gas: MAX_GAS }),
        before_helicon: EarlierTerms {
            max_size: Some(40 * 1024),
            max_gas: Some(Gas(100_000)),
            min_price: min_price_before_helicon,
        },
        ..Terms::UNKNOWN
    }
}

const fn id(cb58: &str) -> Option<Id> {
    let bytes: [u8; 36] = bs58::decode(cb58.as_bytes()).into_array_const_unwrap();
    match bytes.first_chunk() {
        Some(payload) => Some(Id::new(*payload)),
        None => None,
    }
}

const fn coins(whole: u64) -> Avax {
    Avax(whole * Avax::ONE.0)
}

const fn hours(count: u64) -> Duration {
    Duration::from_secs(count * 3600)
}

const fn days(count: u64) -> Duration {
    hours(count * 24)
}
