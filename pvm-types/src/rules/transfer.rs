use avax_types::rules::Checker;
use avax_types::{
    ChainTypes, Complexity, FeeError, Parts, TransferableInput, TransferableOutput, TxType,
};

use super::common::{costs, no_memo};
use crate::generic::{BaseTx, ExportTx, ImportTx};

impl<T: ChainTypes> TxType<T> for BaseTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base)
    }

    fn sort(&mut self) {
        self.base.sort();
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(0, 0, 0)
    }
}

impl<T: ChainTypes> TxType<T> for ImportTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_import(self.source_chain, &self.imported_inputs)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableInput::sort_all(&mut self.imported_inputs);
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(0, 0, 0)
    }
}

impl<T: ChainTypes> TxType<T> for ExportTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_export(self.destination_chain, &self.exported_outputs)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.exported_outputs);
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        no_memo(&self.base, checker);
    }

    fn own_complexity(&self) -> Result<Complexity, FeeError> {
        costs(0, 0, 0)
    }
}
