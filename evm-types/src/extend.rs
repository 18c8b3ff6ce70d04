//! The chain's types, as `extend!` takes them.

/// Declares a module with this chain's types and yours: its enums, `Types`, and aliases such as
/// `Tx` and `Utxo`. [`avax_types::extending`] has its lists, and the derives that go with it.
#[macro_export]
macro_rules! extend {
    ($($module:tt)*) => {
        $crate::prelude::avax_types::__private::extend! {
            $crate CChain 11
            {
                outputs: Transfer(secp256k1::TransferOutput),
                inputs: Transfer(secp256k1::TransferInput),
                credentials: Secp256k1(secp256k1::Credential),
                transactions:
                    Import(generic::ImportTx<Types>),
                    Export(generic::ExportTx<Types>),
            }
            type TxBatch = $crate::generic::TxBatch<Types>;
            type ExtraData = $crate::generic::ExtraData<Types>;
            $($module)*
        }
    };
}
