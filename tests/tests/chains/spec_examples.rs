//! The worked examples of Avalanche's specification, built from Rust values.

use std::array::from_fn;

use avax_codec_tests::vectors::load;
use avax_types::secp256k1::{Credential, Owners, Signature, TransferInput, TransferOutput};
use avax_types::{
    Address, Base, ChainTypes, Codec, Id, NetworkId, TransferableInput, TransferableOutput, UtxoId,
};
use {avm_types as x, pvm_types as p};

macro_rules! bytes_of {
    ($($value:expr,)*) => { vec![$($value.to_bytes().unwrap()),*] };
}

fn id(text: &str) -> Id {
    text.parse().unwrap()
}

fn address(text: &str) -> Address {
    text.parse().unwrap()
}

fn counting<const N: usize>(first: u8) -> [u8; N] {
    from_fn(|index| first + u8::try_from(index).unwrap())
}

fn asset() -> Id {
    Id::new(counting(0))
}

fn utxo_id() -> UtxoId {
    UtxoId { tx_id: id("2qXZ7vAAFo2oL4jEi1acVe9zQ4hbZz4VCgShcSAgxCZNGq1YYm"), output_index: 5 }
}

fn owners() -> Owners {
    let addresses = [
        "X-avax12yp9cc0melq83a5nxnurf0nd6fk4t224splvze",
        "X-avax1cv6yz28qvqfgah34yw3y53su39p6kzzemus77w",
    ];
    Owners { locktime: 54321, threshold: 1, addresses: addresses.map(address).into() }
}

fn transfer_output() -> TransferOutput {
    TransferOutput { amount: 12345, owners: owners() }
}

fn transfer_input<const N: usize>(amount: u64, indices: [u32; N]) -> TransferInput {
    TransferInput { amount, sig_indices: indices.into() }
}

fn output<T: ChainTypes<Output: From<TransferOutput>>>(
    asset_id: Id,
    output: TransferOutput,
) -> TransferableOutput<T> {
    TransferableOutput { asset_id, output: output.into() }
}

fn input<T: ChainTypes<Input: From<TransferInput>>>(indices: [u32; 2]) -> TransferableInput<T> {
    TransferableInput {
        utxo_id: utxo_id(),
        asset_id: asset(),
        input: transfer_input(123_456_789, indices).into(),
    }
}

fn base<T>(network_id: u32, indices: [u32; 2]) -> Base<T>
where
    T: ChainTypes<Output: From<TransferOutput>, Input: From<TransferInput>>,
{
    Base {
        network_id: NetworkId(network_id),
        blockchain_id: id("2wkBET1hoeo1jE9q5Mh3tivX7WF4haVKFNtJh6hYpwsSuwBPDm"),
        outputs: [output(asset(), transfer_output())].into(),
        inputs: [input(indices)].into(),
        memo: vec![0, 1, 2, 3],
    }
}

fn credential() -> Credential {
    // The specification's bytes count up, with a few neighbours swapped.
    let signature = |first, swaps: [usize; 2]| {
        let mut bytes = counting(first);
        swaps.into_iter().for_each(|at| bytes.swap(at, at + 1));
        bytes[64] = 0;
        Signature::new(bytes)
    };
    Credential { signatures: [signature(0, [29, 45]), signature(0x40, [29, 45])].into() }
}

fn utxo<T: ChainTypes<UtxoOutput: From<TransferOutput>>>() -> avax_types::Utxo<T> {
    let owners =
        Owners { addresses: [0, 20].map(|first| Address::new(counting(first))).into(), ..owners() };
    avax_types::Utxo {
        utxo_id: UtxoId {
            tx_id: id("2tqbTAL9cqQ45rUbDvEMw8hbbG2RfssezVmDHvepKpE369WWNc"),
            output_index: 0,
        },
        asset_id: asset(),
        output: TransferOutput { amount: 12345, owners }.into(),
    }
}

fn x_chain() -> Vec<Vec<u8>> {
    let (group_id, payload) = (12345, || vec![0x43, 0x11, 0x00]);
    let nft = || x::NftTransferOutput { group_id, payload: payload(), owners: owners() };
    let nft_transfer =
        |indices: [u32; 2]| x::NftTransferOp { input: indices.into(), output: nft() };
    let operation = || x::TransferableOp {
        asset_id: asset(),
        input_ids: vec![utxo_id()],
        operation: nft_transfer([3, 7]).into(),
    };
    let mint = |indices: [u32; 2]| x::MintOperation {
        mint_input: indices.into(),
        mint_output: x::MintOutput { owners: owners() },
        transfer_output: transfer_output(),
    };
    let second_owner = || Owners { addresses: owners().addresses[1..].into(), ..owners() };
    let nft_mint = |indices: [u32; 2]| x::NftMintOp {
        mint_input: indices.into(),
        group_id,
        payload: payload(),
        outputs: vec![second_owner()],
    };
    let state = || x::InitialState { fx_index: 0, outputs: vec![transfer_output().into()] };
    let create = |base, name: &str, symbol: &str, denomination| x::CreateAssetTx {
        base,
        name: name.into(),
        symbol: symbol.into(),
        denomination,
        initial_states: vec![state()],
    };
    let base = || base(4, [7, 3]);
    let genesis_base = x::Base {
        network_id: NetworkId::LOCAL,
        blockchain_id: Id::ZERO,
        outputs: [].into(),
        inputs: [].into(),
        memo: b"from snowflake to avalanche".into(),
    };
    bytes_of![
        output::<x::XChain>(asset(), transfer_output()),
        input::<x::XChain>([7, 3]),
        operation(),
        transfer_output(),
        x::MintOutput { owners: owners() },
        nft(),
        x::NftMintOutput { group_id, owners: owners() },
        transfer_input(123_456_789, [7, 3]),
        mint([7, 3]),
        nft_mint([7, 3]),
        nft_transfer([7, 3]),
        state(),
        credential(),
        x::BaseTx { base: base() },
        create(base(), "Volatility Index", "VIX", 2),
        x::OperationTx { base: base(), operations: vec![operation()] },
        x::ImportTx {
            base: base(),
            source_chain: Id::ZERO,
            imported_inputs: [input([3, 7])].into()
        },
        x::ExportTx { base: base(), destination_chain: Id::ZERO, exported_outputs: base().outputs },
        x::Tx {
            unsigned_tx: x::BaseTx { base: base() }.into(),
            credentials: [credential().into()].into()
        },
        utxo::<x::XChain>(),
        input::<x::XChain>([3, 7]),
        transfer_input(123_456_789, [3, 7]),
        mint([3, 7]),
        nft_mint([3, 7]),
        x::GenesisAsset {
            alias: "asset1".into(),
            tx: create(genesis_base, "myFixedCapAsset", "MFCA", 7)
        },
    ]
}

fn p_chain() -> Vec<Vec<u8>> {
    let (fee_asset, staked_asset) = (
        id("nznftJBicce1PfWQeNEVBmDyweZZ6zcM3p78z9Hy9Hhdhfaxm"),
        id("SSUAMrVdqYuvybAMGNitTYSAnE4T5fVdVDB82ped1qQ9f8DDM"),
    );
    let owner = || Owners::single(address("P-avax1mg47uqd7stkvqrp57ds7m28txra45u2um9kmym"));
    let change = || TransferOutput { amount: 3_999_000_000, owners: owner() };
    let spend = || transfer_input(4_000_000_000, [0]);
    let funds = || p::TransferableInput {
        utxo_id: UtxoId {
            tx_id: id("2hWmjQetqhVwM6siTrWoqu4agV8uAKuggApEnCeJuNY1bfaR3q"),
            output_index: 1,
        },
        asset_id: fee_asset,
        input: spend().into(),
    };
    let paid = || p::Base {
        network_id: NetworkId::LOCAL,
        blockchain_id: Id::ZERO,
        outputs: [output(fee_asset, change())].into(),
        inputs: [funds()].into(),
        memo: vec![],
    };
    let held = |amount| {
        let owners = Owners::single(address("P-local18jma8ppw3nhx5r4ap8clazz0dps7rv5u00z96u"));
        p::Stake::from([output(staked_asset, TransferOutput { amount, owners })])
    };
    let unpaid = || p::Base { outputs: held(19_999_999_000_000), inputs: [].into(), ..paid() };
    let validator = p::Validator {
        node_id: "NodeID-NFBbbJ4qCmNaCzeW7sxErhvWqvEQMnYcN".parse().unwrap(),
        start: 1_596_060_445,
        end: 1_598_651_846,
        weight: 54321,
    };
    let subnet_id = id("g4WNtLL98APX666NZGfjoDDsr6fsS27NsjhuCSTAeX5Dtx1Nb");
    let (stake, locktime) = (|| held(2_000_000_000_000), 54321);
    bytes_of![
        output::<p::PChain>(fee_asset, change()),
        funds(),
        change(),
        p::OutputOwners { owners: owner() },
        spend(),
        p::BaseTx { base: paid() },
        p::AddValidatorTx {
            base: paid(),
            validator,
            stake: stake(),
            rewards_owner: owner().into(),
            shares: 100
        },
        p::AddSubnetValidatorTx {
            base: paid(),
            validator: p::SubnetValidator { validator, subnet_id },
            subnet_authorization: spend().sig_indices.into(),
        },
        p::AddDelegatorTx {
            base: paid(),
            validator,
            stake: stake(),
            rewards_owner: owner().into()
        },
        p::CreateSubnetTx { base: unpaid(), owner: owner().into() },
        p::ImportTx {
            base: unpaid(),
            source_chain: id("v4hFSZTNNVdyomeMoXa77dAz4CdxU3cziSb45TB7mfXUmy7C7"),
            imported_inputs: [p::TransferableInput { input: spend().into(), ..input([0, 0]) }]
                .into(),
        },
        p::ExportTx {
            base: base(4, [7, 3]),
            destination_chain: Id::ZERO,
            exported_outputs: [output(asset(), transfer_output())].into()
        },
        credential(),
        p::Tx {
            unsigned_tx: p::BaseTx { base: base(3, [3, 7]) }.into(),
            credentials: [credential().into()].into()
        },
        utxo::<p::PChain>(),
        p::StakeableLockIn { locktime, input: transfer_input(123_456_789, [0]) },
        p::StakeableLockOut { locktime, output: transfer_output() },
    ]
}

#[test]
fn each_example_that_decodes_is_built_to_the_same_bytes() {
    let examples: Vec<_> =
        load("spec").into_iter().filter(|vector| vector.row["refused"] != true).collect();
    let built = [x_chain(), p_chain()].concat();
    assert_eq!(built.len(), examples.len());
    for (bytes, example) in built.iter().zip(&examples) {
        assert_eq!(*bytes, example.bytes, "{}", example.place);
    }
}
