//! What the tests and the fuzz targets share.

pub mod agreement;
pub mod vectors;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, so that a failure is never a matter of luck.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0xa7a),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Reads hex that may be spaced.
pub fn hex(text: &str) -> Vec<u8> {
    avax_types::text::from_hex(&text.split_whitespace().collect::<String>()).unwrap()
}

/// Runs the Rust code in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/derive.md")]
    struct Derive;
    #[doc = include_str!("../../docs/extending.md")]
    struct Extending;
    #[doc = include_str!("../../docs/transactions.md")]
    struct Transactions;
}
