//! From an item to each transaction in it, for the questions that take one.

use avax_types::NetworkId;

use super::TxAnswers;
use super::heading::Heading;
use super::reader::{Asking, BytesQuestion, Reader};
use crate::detect::Typed;
use crate::error::Failure;
use crate::input::Item;
use crate::kind::{self, Kind, Role};
use crate::network::Setting;
use crate::output::{Answer, Output};
use crate::{Error, Verdict};

pub(super) trait TxQuestion: Send + Sync {
    /// The network to answer for, given the one that the caller names and the transaction's own.
    fn network(&self, asked: Option<NetworkId>, own: Option<NetworkId>) -> Option<NetworkId>;

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer;
}

/// One transaction, and all that is known about it.
pub(super) struct Subject<'a> {
    pub(super) typed: &'a Typed<'a>,
    pub(super) answers: &'static dyn TxAnswers,
    /// The input that it is, or is in.
    pub(super) item: &'a Item,
    pub(super) setting: Setting,
    pub(super) heading: Heading,
}

pub(super) struct OfTxs<Q>(Q);

impl<Q: TxQuestion> OfTxs<Q> {
    pub(super) fn asked_by(reader: Reader, question: Q) -> Result<Asking<Self>, Error> {
        if !reader.detector.kinds.iter().any(Kind::bears_txs) {
            let advice = "use --as tx, unsigned-tx, block, proposer-block or tx-batch";
            return Err(Error::Usage(format!(
                "this takes a transaction, or what holds some: {advice}"
            )));
        }
        Ok(reader.asking(OfTxs(question)))
    }
}

impl<Q: TxQuestion> BytesQuestion for OfTxs<Q> {
    const IS_A_VERDICT: bool = true;

    fn answer(
        &self,
        reader: &Reader,
        item: &Item,
        notes: &[String],
        output: &mut Output<'_>,
    ) -> Answer {
        let typed = reader.detector.identify(item)?;
        let search = Search { question: &self.0, reader, item, notes, around: None };
        search.answer(&typed, output)
    }
}

/// The way down from an item to its transactions.
struct Search<'a, Q> {
    question: &'a Q,
    reader: &'a Reader,
    item: &'a Item,
    notes: &'a [String],
    /// The network that the block names, for a transaction in it that names none.
    around: Option<NetworkId>,
}

impl<Q: TxQuestion> Search<'_, Q> {
    fn answer(&self, typed: &Typed<'_>, output: &mut Output<'_>) -> Answer {
        let (Typed { kind, bytes, .. }, Reader { detector, networks }) = (typed, self.reader);
        if let Some(inner) = detector.inner_block(typed) {
            return self.answer(&inner?, output);
        }
        match (kind.role, detector.chains.message(kind.chain, kind::TX)) {
            (Role::Tx(answers), _) => {
                let own = kind.inspector().network_id(bytes);
                let network = self.question.network(networks.options.id, own);
                let setting = networks.settle(network.or(self.around), &self.item.clues, bytes);
                let mut heading = Heading::new(typed, &setting, networks, self.notes);
                heading.id = kind.id(bytes)?;
                self.question
                    .answer(Subject { typed, answers, item: self.item, setting, heading }, output)
            }
            (Role::Holder(txs), Some(tx)) => {
                let txs = txs(bytes)?;
                if txs.is_empty() {
                    output.remark(format_args!("this is {kind} that holds no transaction"));
                    return Ok(Verdict::Fine);
                }
                let inside = Search { around: kind.inspector().network_id(bytes), ..*self };
                output.each(txs, |bytes, output| inside.answer(&Typed::new(tx, bytes), output))
            }
            _ => Err(Failure::new(format_args!(
                "these bytes are {kind}, not a transaction: `decode` reads them"
            ))
            .into()),
        }
    }
}
