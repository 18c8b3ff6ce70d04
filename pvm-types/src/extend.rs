//! The chain's types, as `extend!` takes them.

/// Declares a module with this chain's types and yours: its enums, `Types`, and aliases such as
/// `Tx` and `Utxo`. [`avax_types::extending`] has its lists, and the derives that go with it.
#[macro_export]
macro_rules! extend {
    ($($module:tt)*) => {
        $crate::prelude::avax_types::__private::extend! {
            $crate PChain 42
            {
                outputs: Transfer(secp256k1::TransferOutput), StakeableLock(StakeableLockOut),
                inputs: Transfer(secp256k1::TransferInput), StakeableLock(StakeableLockIn),
                credentials: Secp256k1(secp256k1::Credential),
                transactions:
                    AddValidator(generic::AddValidatorTx<Types>),
                    AddSubnetValidator(generic::AddSubnetValidatorTx<Types>),
                    AddDelegator(generic::AddDelegatorTx<Types>),
                    CreateChain(generic::CreateChainTx<Types>),
                    CreateSubnet(generic::CreateSubnetTx<Types>),
                    Import(generic::ImportTx<Types>),
                    Export(generic::ExportTx<Types>),
                    AdvanceTime(AdvanceTimeTx),
                    RewardValidator(RewardValidatorTx),
                    RemoveSubnetValidator(generic::RemoveSubnetValidatorTx<Types>),
                    TransformSubnet(generic::TransformSubnetTx<Types>),
                    AddPermissionlessValidator(generic::AddPermissionlessValidatorTx<Types>),
                    AddPermissionlessDelegator(generic::AddPermissionlessDelegatorTx<Types>),
                    TransferSubnetOwnership(generic::TransferSubnetOwnershipTx<Types>),
                    Base(generic::BaseTx<Types>),
                    ConvertSubnetToL1(generic::ConvertSubnetToL1Tx<Types>),
                    RegisterL1Validator(generic::RegisterL1ValidatorTx<Types>),
                    SetL1ValidatorWeight(generic::SetL1ValidatorWeightTx<Types>),
                    IncreaseL1ValidatorBalance(generic::IncreaseL1ValidatorBalanceTx<Types>),
                    DisableL1Validator(generic::DisableL1ValidatorTx<Types>),
                    AddAutoRenewedValidator(generic::AddAutoRenewedValidatorTx<Types>),
                    SetAutoRenewedValidatorConfig(generic::SetAutoRenewedValidatorConfigTx<Types>),
                    RewardAutoRenewedValidator(RewardAutoRenewedValidatorTx),
            }
            type Block = $crate::generic::Block<Types>;
            type RawBlock<'a> = $crate::generic::RawBlock<'a, Types>;
            type ProposerBlock = __avax::proposer::ProposerBlock<Block>;
            type Genesis = $crate::generic::Genesis<Types>;
            $($module)*
        }
    };
}
