use avax_types::rules::Checker;
use avax_types::{
    ChainTypes, InitialState, Parts, TransferableInput, TransferableOp, TransferableOutput, TxType,
};

use super::{
    ASSET_NAME, ASSET_SYMBOL, DENOMINATION_TOO_LARGE, NO_INITIAL_STATES, NO_OPERATIONS, UNKNOWN_FX,
};
use crate::generic::{BaseTx, CreateAssetTx, ExportTx, ImportTx, OperationTx};

impl<T: ChainTypes> TxType<T> for BaseTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base)
    }

    fn sort(&mut self) {
        self.base.sort();
    }
}

impl<T: ChainTypes> TxType<T> for CreateAssetTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_initial_states(&self.initial_states)
    }

    fn sort(&mut self) {
        self.base.sort();
        InitialState::sort_all(&mut self.initial_states);
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        let Self { name, symbol, .. } = self;
        checker.require(
            (1..=128).contains(&name.len())
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
                && name.trim() == name,
            ASSET_NAME,
            "name",
            format_args!("{name:?} is not 1 to 128 ASCII letters, digits and inner spaces"),
        );
        checker.require(
            (1..=4).contains(&symbol.len()) && symbol.bytes().all(|byte| byte.is_ascii_uppercase()),
            ASSET_SYMBOL,
            "symbol",
            format_args!("{symbol:?} is not 1 to 4 ASCII capitals"),
        );
        checker.at_most(DENOMINATION_TOO_LARGE, "denomination", self.denomination, 32);
        checker.non_empty(NO_INITIAL_STATES, "initialStates", &self.initial_states);
        checker.each("initialStates", &self.initial_states, |state, checker| {
            checker.at_most(UNKNOWN_FX, "fxIndex", state.fx_index, T::MAX_FX_INDEX.into());
        });
    }
}

impl<T: ChainTypes> TxType<T> for OperationTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_operations(&self.operations)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOp::sort_all(&mut self.operations);
    }

    fn check_rules(&self, checker: &mut Checker<'_>) {
        checker.non_empty(NO_OPERATIONS, "operations", &self.operations);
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
}

impl<T: ChainTypes> TxType<T> for ExportTx<T> {
    fn parts(&self) -> Parts<'_, T> {
        Parts::new(&self.base).with_export(self.destination_chain, &self.exported_outputs)
    }

    fn sort(&mut self) {
        self.base.sort();
        TransferableOutput::sort_all(&mut self.exported_outputs);
    }
}
