//! The chain's types, as `extend!` takes them.

/// Declares a module with this chain's types and yours: its enums, `Types`, and aliases such as
/// `Tx` and `Utxo`. [`avax_types::extending`] has its lists, and the derives that go with it.
#[macro_export]
macro_rules! extend {
    ($($module:tt)*) => {
        $crate::prelude::avax_types::__private::extend! {
            $crate XChain 20
            {
                outputs: Transfer(secp256k1::TransferOutput),
                utxo_outputs:
                    Mint(MintOutput), NftMint(NftMintOutput), NftTransfer(NftTransferOutput),
                    PropertyMint(PropertyMintOutput), PropertyOwned(PropertyOwnedOutput),
                inputs: Transfer(secp256k1::TransferInput),
                operations:
                    Mint(MintOperation), NftMint(NftMintOp), NftTransfer(NftTransferOp),
                    PropertyMint(PropertyMintOperation), PropertyBurn(PropertyBurnOperation),
                credentials:
                    Secp256k1(secp256k1::Credential), Nft(NftCredential),
                    Property(PropertyCredential),
                transactions:
                    Base(generic::BaseTx<Types>),
                    CreateAsset(generic::CreateAssetTx<Types>),
                    Operation(generic::OperationTx<Types>),
                    Import(generic::ImportTx<Types>),
                    Export(generic::ExportTx<Types>),
            }
            type Block = $crate::generic::Block<Types>;
            type RawBlock<'a> = $crate::generic::RawBlock<'a, Types>;
            type ProposerBlock = __avax::proposer::ProposerBlock<Block>;
            type Genesis = $crate::generic::Genesis<Types>;
            $($module)*
        }
    };
}
