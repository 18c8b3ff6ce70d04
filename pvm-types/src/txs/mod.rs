mod l1;
mod staking;
mod subnet;
mod transfer;

use avax_types::{CODEC_VERSION, ChainTypes, TxType};
use codec_core::Codec;
pub use l1::*;
pub use staking::*;
pub use subnet::*;
pub use transfer::*;

/// Any transaction, without its credentials.
#[derive(Codec, Clone, Debug, PartialEq, Eq, Hash)]
#[codec(version = CODEC_VERSION, max_size = T::MAX_TX_SIZE, from, delegate = dyn TxType<T>, bound())]
#[non_exhaustive]
pub enum UnsignedTx<T: ChainTypes> {
    /// Type 12.
    AddValidator(AddValidatorTx<T>),
    /// Type 13.
    AddSubnetValidator(AddSubnetValidatorTx<T>),
    /// Type 14.
    AddDelegator(AddDelegatorTx<T>),
    /// Type 15.
    CreateChain(CreateChainTx<T>),
    /// Type 16.
    CreateSubnet(CreateSubnetTx<T>),
    /// Type 17.
    Import(ImportTx<T>),
    /// Type 18.
    Export(ExportTx<T>),
    /// Type 19.
    AdvanceTime(AdvanceTimeTx),
    /// Type 20.
    RewardValidator(RewardValidatorTx),
    /// Type 23.
    RemoveSubnetValidator(RemoveSubnetValidatorTx<T>),
    /// Type 24.
    TransformSubnet(TransformSubnetTx<T>),
    /// Type 25.
    AddPermissionlessValidator(AddPermissionlessValidatorTx<T>),
    /// Type 26.
    AddPermissionlessDelegator(AddPermissionlessDelegatorTx<T>),
    /// Type 33.
    TransferSubnetOwnership(TransferSubnetOwnershipTx<T>),
    /// Type 34.
    Base(BaseTx<T>),
    /// Type 35.
    ConvertSubnetToL1(ConvertSubnetToL1Tx<T>),
    /// Type 36.
    RegisterL1Validator(RegisterL1ValidatorTx<T>),
    /// Type 37.
    SetL1ValidatorWeight(SetL1ValidatorWeightTx<T>),
    /// Type 38.
    IncreaseL1ValidatorBalance(IncreaseL1ValidatorBalanceTx<T>),
    /// Type 39.
    DisableL1Validator(DisableL1ValidatorTx<T>),
    /// Type 40.
    AddAutoRenewedValidator(AddAutoRenewedValidatorTx<T>),
    /// Type 41.
    SetAutoRenewedValidatorConfig(SetAutoRenewedValidatorConfigTx<T>),
    /// Type 42.
    RewardAutoRenewedValidator(RewardAutoRenewedValidatorTx),
}
