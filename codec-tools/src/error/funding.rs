//! The code and the advice for each way in which funding fails.

use avax_types::FeeError;
use avax_types::funding::FundError;

use super::{Advice, Code, Failure, OptionName};

impl From<FundError> for Failure {
    fn from(error: FundError) -> Self {
        let (failure, lacking) = match error {
            FundError::Fee(FeeError::NoGasPrice) => {
                (Failure::missing_key("gasPrice"), Some(OptionName::GasPrice))
            }
            FundError::NoAuthority { .. } => {
                (Code::MissingKey.at("authorities", error), Some(OptionName::Authorities))
            }
            FundError::UnknownAvaxAsset
            | FundError::UnknownChain(_)
            | FundError::Fee(FeeError::UnknownFees) => {
                (Code::UnknownNetwork.because(error), Some(OptionName::NetworkFile))
            }
            FundError::Short(_) | FundError::NothingToImport { .. } | FundError::NothingLeft => {
                (Code::InsufficientFunds.because(error), None)
            }
            FundError::OverTheCap { .. } => (Code::FeeTooHigh.because(error), None),
            _ => (Code::Unfundable.because(error), None),
        };
        failure.advising(lacking.map(Advice::Give))
    }
}
