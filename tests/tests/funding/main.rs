//! From UTXOs and a draft to a transaction that a node takes.

mod change;
mod drafts;
mod limits;
mod own_inputs;
mod own_types;
mod properties;
mod refusals;

use avax_types::funding::{Funded, Wallet};
use avax_types::secp256k1::{Owners, TransferOutput};
use avax_types::signing::{PrivateKey, Signer};
use avax_types::{Address, Avax, ChainTypes, GasPrice, Id, Network, Packed, Utxo, UtxoId};

const NOW: u64 = 1_800_000_000;
const PRICE: GasPrice = GasPrice(2);
const FUJI: &Network = &Network::FUJI;
const STRANGER: Address = Address::new([0x55; 20]);
const TOKEN: Id = Id::new([0x77; 32]);

fn avax() -> Id {
    FUJI.avax_asset_id.unwrap()
}

/// The wallet's keys.
fn keys() -> [PrivateKey; 3] {
    [1, 2, 3].map(|byte| PrivateKey::from_bytes(&[byte; 32]).unwrap())
}

fn addresses() -> [Address; 3] {
    static ADDRESSES: std::sync::LazyLock<[Address; 3]> =
        std::sync::LazyLock::new(|| keys().map(|key| key.address()));
    *ADDRESSES
}

/// Owners of whom `threshold` of the wallet's keys must sign.
fn ours(threshold: usize) -> Owners {
    let mut owners = Owners {
        locktime: 0,
        threshold: threshold.try_into().unwrap(),
        addresses: addresses()[..threshold].iter().copied().chain([STRANGER]).collect(),
    };
    owners.sort();
    owners
}

/// A UTXO for each output, with IDs that do not ascend.
fn utxos<T: ChainTypes>(outputs: impl IntoIterator<Item = (Id, Packed)>) -> Vec<Utxo<T>> {
    let utxo = |(index, (asset_id, output)): (u32, (Id, Packed))| Utxo {
        utxo_id: UtxoId { tx_id: Id::digest(&index.to_be_bytes()), output_index: index },
        asset_id,
        output: output.decode().unwrap(),
    };
    (0..).zip(outputs).map(utxo).collect()
}

fn plain(asset_id: Id, amount: u64, owners: Owners) -> (Id, Packed) {
    (asset_id, Packed::new(&TransferOutput { amount, owners }))
}

fn stakeable(amount: u64, locktime: u64, owners: Owners) -> (Id, Packed) {
    let output = TransferOutput { amount, owners };
    (avax(), Packed::new(&pvm_types::StakeableLockOut { locktime, output }))
}

fn coins<T: ChainTypes>(amounts: impl IntoIterator<Item = u64>) -> Vec<Utxo<T>> {
    utxos(amounts.into_iter().map(|amount| plain(avax(), amount, ours(1))))
}

fn wallet<T: ChainTypes>(utxos: &[Utxo<T>]) -> Wallet<'_, T> {
    Wallet::new(FUJI, addresses(), utxos, NOW).with_gas_price(PRICE)
}

/// Signs it, and holds it to all that a node asks.
#[track_caller]
fn assert_accepted<T: ChainTypes>(funded: &mut Funded<'_, T>) {
    assert!(funded.signed_bytes().is_err());
    keys().iter().for_each(|key| _ = funded.sign(key));
    let report = funded.tx.preflight(FUJI, &funded.spent, NOW, Some(PRICE));
    assert!(report.is_valid() && funded.signed_bytes().is_ok(), "{report}");
}

fn delegation(amount: Avax) -> pvm_types::AddPermissionlessDelegatorTx {
    let (node_id, end) = ([9; 20].into(), NOW + 30 * 86_400);
    let validator = pvm_types::Validator { node_id, start: NOW, end, weight: amount.0 };
    pvm_types::AddPermissionlessDelegatorTx::draft(FUJI, validator, addresses()[0]).unwrap()
}
