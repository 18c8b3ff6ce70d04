use avax_types::rules::{Finding, Report};
use avax_types::{ChainTypes, Network, NetworkId, TxType};
use serde_json::{Value, json};

use super::{AnyTx, Reader, TxWork, header, title, with_tx};
use crate::failure::Verdict;
use crate::input::Item;
use crate::run::{Answer, BytesJob, Output};

pub(super) struct Check {
    pub(super) reader: Reader,
    pub(super) strict: bool,
    pub(super) json: bool,
}

impl TxWork for &Check {
    type Output = (Report, NetworkId);

    fn on<T: ChainTypes>(self, tx: AnyTx<T>, network: Network) -> Self::Output {
        let report = match tx {
            AnyTx::Signed(tx) => tx.check(&network),
            AnyTx::Unsigned(unsigned) => unsigned.check(&network),
        };
        (report, network.id)
    }
}

impl BytesJob for Check {
    fn answer_item(&self, item: &Item, output: &mut Output<'_>) -> Answer {
        let (typed, flags) = (self.reader.candidates.identify(item)?, &self.reader.network);
        let (report, network) = with_tx(typed, |named| flags.describe(flags.id.or(named)), self)?;
        let id = typed.kind.id(typed.bytes)?;
        if output.wants_json(self.json) {
            let mut answer = header(typed.kind, id, network);
            answer["valid"] = report.is_valid().into();
            answer["violations"] = findings(&report.violations);
            answer["warnings"] = findings(&report.warnings);
            answer["unchecked"] = findings(&report.unchecked);
            output.json(&answer)?;
        } else {
            let verdict = match (report.is_valid(), report.warnings.is_empty()) {
                (false, _) => "invalid",
                (true, false) => "valid, with warnings",
                (true, true) => "valid",
            };
            write!(output.writer, "{verdict}: {}\n{report}", title(typed.kind, id, network))?;
        }
        Ok(Verdict::fine_if(report.is_valid() && (!self.strict || report.warnings.is_empty())))
    }
}

fn findings(list: &[Finding]) -> Value {
    list.iter()
        .map(|each| json!({"rule": each.rule.name(), "path": each.path, "message": each.message}))
        .collect()
}
