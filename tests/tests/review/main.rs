//! What a transaction does to whom, and the warnings that it earns.

mod headline;
mod net;
mod own_types;
mod vectors;
mod warnings;

use avax_types::review::Review;
use avax_types::rules::Finding;
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::Spent;
use avax_types::{
    Address, Avax, Base, Chain, ChainTypes, Id, Network, Packed, TransferableOutput, TxType, Utxo,
    UtxoId,
};
use codec_core::Pack;

const NETWORK: &Network = &Network::MAINNET;
const NOW: u64 = 1_800_000_000;
/// A time in milliseconds.
const DISTANT: u64 = NOW * 1000;
const COIN: u64 = Avax::ONE.0;
const FEE: u64 = COIN / 1000;
const TOKEN: Id = Id::new([0x77; 32]);
const ANN: Address = Address::new([1; 20]);
const BOB: Address = Address::new([2; 20]);
const CAT: Address = Address::new([3; 20]);
const STRANGER: Address = Address::new([9; 20]);

fn avax() -> Id {
    NETWORK.avax_asset_id.unwrap()
}

fn shown(chain: Chain, address: Address) -> String {
    NETWORK.address(chain, address).to_string()
}

fn owners(threshold: u32, addresses: &[Address]) -> Owners {
    Owners { locktime: 0, threshold, addresses: addresses.into() }
}

fn two_of_three() -> Owners {
    owners(2, &[ANN, BOB, CAT])
}

/// An asset and an output of any type.
type Holding = (Id, Packed);

fn coins(amount: u64, owners: impl Into<Owners>) -> Holding {
    (avax(), Packed::new(&TransferOutput { amount, owners: owners.into() }))
}

fn tokens(amount: u64, owners: impl Into<Owners>) -> Holding {
    (TOKEN, coins(amount, owners).1)
}

fn stakeable(amount: u64, locktime: u64, owners: impl Into<Owners>) -> Holding {
    let output = TransferOutput { amount, owners: owners.into() };
    (avax(), Packed::new(&pvm_types::StakeableLockOut { locktime, output }))
}

fn utxos<T: ChainTypes>(held: &[Holding]) -> Vec<Utxo<T>> {
    let utxo = |(output_index, (asset_id, output)): (u32, &Holding)| Utxo {
        utxo_id: UtxoId { tx_id: Id::new([5; 32]), output_index },
        asset_id: *asset_id,
        output: output.decode().unwrap(),
    };
    (0..).zip(held).map(utxo).collect()
}

fn outputs<T: ChainTypes>(made: &[Holding]) -> avax_types::List<TransferableOutput<T>> {
    let output = |(asset_id, output): &Holding| TransferableOutput {
        asset_id: *asset_id,
        output: output.decode().unwrap(),
    };
    made.iter().map(output).collect()
}

/// A base that spends all of `utxos` and makes `made`, in the order given.
fn base<T: ChainTypes>(utxos: &[Utxo<T>], made: &[Holding]) -> Base<T> {
    let inputs = utxos.iter().map(|utxo| utxo.spend(&[ANN, BOB, CAT], NOW).unwrap()).collect();
    Base { inputs, outputs: outputs(made), ..Base::draft(NETWORK).unwrap() }
}

fn review<T: ChainTypes>(tx: &(impl TxType<T> + Pack), utxos: &[Utxo<T>]) -> Review {
    tx.review(NETWORK, &Spent::new(utxos))
}

/// The review of a P-Chain transfer.
fn transfer(held: &[Holding], made: &[Holding]) -> Review {
    let utxos = utxos(held);
    review(&pvm_types::BaseTx { base: base(&utxos, made) }, &utxos)
}

/// A delegation of 25 of Ann's 30 AVAX, and the UTXO that it spends.
fn delegation(
    stake_owners: impl Into<Owners>,
    rewards: impl Into<Owners>,
) -> (pvm_types::AddPermissionlessDelegatorTx, Vec<pvm_types::Utxo>) {
    let utxos = utxos(&[coins(30 * COIN, ANN)]);
    let (node_id, end) = ([7; 20].into(), 1_803_859_200);
    let tx = pvm_types::AddPermissionlessDelegatorTx {
        base: base(&utxos, &[coins(5 * COIN - FEE, ANN)]),
        validator: pvm_types::Validator { node_id, start: NOW, end, weight: 25 * COIN },
        subnet_id: Id::ZERO,
        stake: outputs(&[coins(25 * COIN, stake_owners)]),
        rewards_owner: rewards.into().into(),
    };
    (tx, utxos)
}

/// An import of all of `utxos` from the X-Chain into one account.
fn c_import(utxos: &[evm_types::Utxo], account: [u8; 20]) -> evm_types::ImportTx {
    let mut tx = evm_types::ImportTx::draft(NETWORK, Chain::X, account.into()).unwrap();
    tx.imported_inputs = base(utxos, &[]).inputs;
    tx.outputs[0].amount = utxos.iter().map(Utxo::amount).sum::<u64>() - FEE;
    tx
}

/// Each finding as `rule path`.
fn places(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(|each| format!("{} {}", each.rule, each.path).trim().into()).collect()
}
