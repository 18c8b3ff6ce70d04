//! From a draft to a bundle.

use avax_types::funding::{FundError, Wallet};
use avax_types::{Avax, ChainTypes, FeeError, TxType, Utxo, sorting};
use serde_json::Value;

use super::encode::Encode;
use super::reader::Reader;
use super::transfer::transfer;
use super::txs::{Subject, TxQuestion};
use crate::bundle::{Bundle, Holdings, Tolerance};
use crate::error::{Failure, Result, fail};
use crate::input::{self, Clues, Item};
use crate::output::{Answer, Output};
use crate::{Funding, Verdict};

pub(super) struct Fund {
    pub(super) funding: Funding,
    pub(super) encode: Encode,
}

/// A bundle, and what to tell the person who asked for it.
pub(crate) struct Made {
    pub(super) bundle: Value,
    pub(super) remarks: Vec<String>,
}

impl TxQuestion for Fund {
    const TAKES_BLOCKS: bool = false;
    const TAKES_DRAFTS: bool = true;

    fn tolerance(&self) -> Tolerance {
        Tolerance::Likely
    }

    fn draft(&self, text: Option<&str>, bundle: &Bundle, reader: &Reader) -> Result<Option<Item>> {
        // A serialized buffer has a `type` too, beside its `data`.
        let is_json = |keys: Vec<String>| {
            let has = |wanted: &str| keys.iter().any(|key| key == wanted);
            ["value", "typeID", "type", "credentials"].into_iter().any(has) && !has("data")
        };
        let (chain, bytes) = match (text, &self.funding.payments[..]) {
            (Some(json), []) if input::keys_of(json).is_some_and(is_json) => {
                self.encode.draft(json)?
            }
            (_, []) => return Ok(None),
            (None, payments) => {
                let (chain, bytes) = transfer(payments, bundle.network.as_ref(), reader)?;
                (Some(chain), bytes)
            }
            (Some(_), _) => {
                return fail("there are both a draft and payments to make one of: give only one");
            }
        };
        Ok(Some(Item { bytes, clues: Clues { chain, ..Clues::default() } }))
    }

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let Made { bundle, remarks } = tx.answers.fund(&tx, self.funding.max_fee)?;
        output.json(&bundle)?;
        tx.heading.notes.iter().chain(&remarks).for_each(|remark| output.remark(remark));
        Ok(Verdict::Fine)
    }
}

pub(super) fn fund<T: ChainTypes>(
    draft: T::UnsignedTx,
    subject: &Subject<'_>,
    max_fee: Option<Avax>,
) -> Result<Made> {
    let (bundle, network) = (subject.bundle, &subject.setting.network);
    bundle.check_prefixes(network, &subject.networks.options)?;
    if bundle.from.is_empty() && draft.parts().debits.is_empty() {
        return Err(Failure::at(
            "from",
            "the key is missing: give the wallet's addresses there, or with --from",
        ));
    }
    let holdings = Holdings::<T>::new(bundle, &draft)?;
    let wallet = Wallet::new(network, bundle.from.iter().copied(), &holdings.utxos, subject.now()?)
        .with_imported(&holdings.imported)
        .with_authorities(&bundle.authorities);
    let wallet = bundle.change.into_iter().fold(wallet, Wallet::with_change);
    let wallet = bundle.gas_price.into_iter().fold(wallet, Wallet::with_gas_price);
    let funded = max_fee.into_iter().fold(wallet, Wallet::with_max_fee).fund(draft);
    let funded = funded.map_err(|error| match error {
        FundError::OverTheCap { fee, cap } => {
            let (fee, cap) = (fee.in_coin(network.coin), cap.in_coin(network.coin));
            Failure::new(format_args!("the fee would be {fee}, over the cap of {cap}"))
        }
        _ => error.into(),
    })?;

    let mut remarks = vec![format!("the fee is {}", funded.fee.in_coin(network.coin))];
    let spent = sorting::set_of(funded.tx.unsigned_tx.consumed().iter().map(|each| each.utxo_id));
    let mut owners = holdings
        .utxos
        .iter()
        .chain(&holdings.imported)
        .filter(|utxo| spent.contains(&utxo.utxo_id))
        .filter_map(Utxo::owners);
    if let (Some(to), true) = (
        bundle.change.or(bundle.from.first().copied()),
        owners.any(|owners| owners.addresses.len() > 1),
    ) {
        let to = network.address(T::CHAIN, to);
        remarks.push(format!(
            "it spends funds of several owners, and any unlocked change goes to {to} alone"
        ));
    }
    if funded.left_to_import > 0 {
        remarks.push(format!(
            "{} more UTXOs did not fit: another import takes them",
            funded.left_to_import
        ));
    }
    remarks.extend(funded.unchecked.iter().map(|finding| format!("unchecked: {finding}")));
    Ok(Made { bundle: holdings.to_json(&funded.tx, network, subject.networks)?, remarks })
}

impl From<FundError> for Failure {
    fn from(error: FundError) -> Self {
        match error {
            FundError::Fee(FeeError::NoGasPrice) => Failure::at(
                "gasPrice",
                "the key is missing: give the price there, or with --gas-price",
            ),
            FundError::NoAuthority { .. } => Failure::at(
                "authorities",
                format_args!("{error}: give them there, or with --authority"),
            ),
            FundError::UnknownAvaxAsset
            | FundError::UnknownChain(_)
            | FundError::Fee(FeeError::UnknownFees) => {
                Failure::new(format_args!("{error}: describe the network with --network FILE"))
            }
            _ => Failure::new(error),
        }
    }
}
