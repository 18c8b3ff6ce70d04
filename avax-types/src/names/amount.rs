use core::fmt;

/// A number of AVAX's smallest units, which prints in whole AVAX.
///
/// ```
/// assert_eq!(avax_types::Avax(1_500_000_000).to_string(), "1.5 AVAX");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Avax(pub u64);

impl Avax {
    /// One AVAX.
    pub const ONE: Avax = Avax(1_000_000_000);
}

impl fmt::Display for Avax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = alloc::format!("{}.{:09}", self.0 / Self::ONE.0, self.0 % Self::ONE.0);
        write!(f, "{} AVAX", exact.trim_end_matches('0').trim_end_matches('.'))
    }
}
