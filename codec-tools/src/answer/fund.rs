//! From a draft to a bundle.

use avax_types::funding::{FundError, Wallet};
use avax_types::{
    Avax, Base, Chain, ChainAddress, ChainTypes, Codec, FeeError, TransferableOutput, TxType,
};
use serde_json::Value;

use super::encode::Encode;
use super::reader::Reader;
use super::txs::{Subject, TxQuestion};
use crate::bundle::{Holdings, Tolerance};
use crate::error::{Failure, Result, fail};
use crate::input::{self, Clues, Item};
use crate::output::{Answer, Output};
use crate::{Funding, Payment, Verdict};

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

    fn tolerance(&self) -> Tolerance {
        Tolerance::Likely
    }

    fn draft(&self, text: Option<&str>, reader: &Reader) -> Result<Option<Item>> {
        let is_json = |keys: Vec<String>| {
            keys.iter().any(|key| {
                ["value", "typeID", "type", "credentials"].contains(&key.as_str())
                    && !keys.contains(&"data".into())
            })
        };
        let (chain, bytes) = match (text, &self.funding.payments[..]) {
            (Some(json), []) if input::keys_of(json).is_some_and(is_json) => {
                self.encode.draft(json)?
            }
            (_, []) => return Ok(None),
            (None, payments) => transfer(payments, reader)?,
            (Some(_), _) => {
                return fail("there are both a draft and payments to make one of: give only one");
            }
        };
        Ok(Some(Item { bytes, clues: Clues { chain: Some(chain), ..Clues::default() } }))
    }

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer {
        let Made { bundle, remarks } = tx.answers.fund(&tx, self.funding.max_fee)?;
        output.json(&bundle)?;
        tx.heading.notes.iter().chain(&remarks).for_each(|remark| output.remark(remark));
        Ok(Verdict::Fine)
    }
}

/// The draft that makes `payments`, on the chain and the network of their addresses.
fn transfer(payments: &[Payment], reader: &Reader) -> Result<(Chain, Vec<u8>)> {
    let ChainAddress { chain, hrp, .. } = payments[0].to;
    let chain = reader.detector.chain.or(chain);
    let setting = reader.networks.settle(
        reader.networks.options.id,
        &Clues { hrp: Some(hrp), ..Clues::default() },
        &[],
    );
    let (network, Some(_)) = (&setting.network, setting.id) else {
        return fail(format_args!("the prefix {hrp} is of no known network: give --network"));
    };
    if let Some(Payment { to, .. }) = payments.iter().find(|each| {
        each.to.hrp != network.hrp || each.to.chain.is_some_and(|own| Some(own) != chain)
    }) {
        return fail(format_args!(
            "{to} is on another chain or network than the transfer: another chain takes an export"
        ));
    }
    fn base<T: ChainTypes>(payments: &[Payment], network: &avax_types::Network) -> Result<Base<T>> {
        let outputs = payments
            .iter()
            .map(|each| TransferableOutput::avax(network, each.to.address, each.amount));
        Ok(Base { outputs: outputs.collect::<Result<_, _>>()?, ..Base::draft(network)? })
    }
    let bytes = match chain {
        Some(Chain::X) => {
            avm_types::UnsignedTx::from(avm_types::BaseTx { base: base(payments, network)? })
                .to_bytes()?
        }
        Some(Chain::P) => {
            pvm_types::UnsignedTx::from(pvm_types::BaseTx { base: base(payments, network)? })
                .to_bytes()?
        }
        Some(Chain::C) => {
            return fail(
                "a transfer on the C-Chain is an Ethereum transaction: use an Ethereum wallet",
            );
        }
        None => return fail("the address names no chain: put X- or P- before it, or give --chain"),
    };
    Ok((chain.unwrap_or(Chain::X), bytes))
}

pub(super) fn fund<T: ChainTypes>(
    draft: T::UnsignedTx,
    subject: &Subject<'_>,
    max_fee: Option<Avax>,
) -> Result<Made> {
    let (bundle, network) = (subject.bundle, &subject.setting.network);
    bundle.check_prefixes(network)?;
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
    let funded = max_fee.into_iter().fold(wallet, Wallet::with_max_fee).fund(draft)?;

    let mut remarks = vec![format!("the fee is {}", funded.fee)];
    if funded.left_to_import > 0 {
        remarks.push(format!(
            "{} more UTXOs did not fit: another import takes them",
            funded.left_to_import
        ));
    }
    remarks.extend(funded.unchecked.iter().map(|finding| format!("unchecked: {finding}")));
    Ok(Made { bundle: holdings.to_json(&funded.tx, network)?, remarks })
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
            _ => Failure::new(error),
        }
    }
}
