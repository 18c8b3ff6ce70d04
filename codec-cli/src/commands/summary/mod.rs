mod facts;
mod text;

use avax_types::{ChainTypes, GasPrice, Network};
use facts::Facts;

use super::{AnyTx, Reader, TxWork, header, title, with_tx};
use crate::failure::Verdict;
use crate::input::Item;
use crate::run::{Answer, BytesJob, Output};

pub(super) struct Summary {
    pub(super) reader: Reader,
    pub(super) gas_price: Option<GasPrice>,
    pub(super) json: bool,
}

impl TxWork for &Summary {
    type Output = (Facts, Network);

    fn on<T: ChainTypes>(self, tx: AnyTx<T>, network: Network) -> Self::Output {
        (Facts::gather(&tx, &network, self.gas_price), network)
    }
}

impl BytesJob for Summary {
    fn answer_item(&self, item: &Item, output: &mut Output<'_>) -> Answer {
        let (typed, flags) = (self.reader.candidates.identify(item)?, &self.reader.network);
        let (facts, network) = with_tx(typed, |named| flags.describe(named.or(flags.id)), self)?;
        let id = typed.kind.id(typed.bytes)?;
        if output.wants_json(self.json) {
            #[derive(serde::Serialize)]
            struct Document<'a> {
                #[serde(flatten)]
                header: serde_json::Value,
                #[serde(flatten)]
                facts: &'a Facts,
            }
            output.json(&Document { header: header(typed.kind, id, network.id), facts: &facts })?;
        } else {
            writeln!(output.writer, "{}", title(typed.kind, id, network.id))?;
            text::write(&facts, &network, output.writer)?;
        }
        Ok(Verdict::fine_if(facts.problems.iter().all(|problem| !problem.is_fault)))
    }
}
