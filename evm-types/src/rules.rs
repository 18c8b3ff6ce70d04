//! The C-Chain's own rules, beside those of [`avax_types::rules`].

pub use avax_types::rules::*;
use avax_types::{AccountEntry, ChainTypes, Id, TxType};

use crate::generic::{ExportTx, ImportTx};

/// An import pays an account, and an export takes from one.
pub const NO_ACCOUNTS: Rule = Rule::new("no-accounts");
/// Warning: only AVAX can be imported or exported today.
pub const NOT_AVAX: Rule = Rule::new("not-avax");
/// Warning: today accounts must be ascending and unique by address and asset.
pub const ACCOUNTS_UNSORTED: Rule = Rule::new("accounts-unsorted");

pub(crate) fn import<T: ChainTypes>(tx: &ImportTx<T>, checker: &mut Checker<'_>) {
    only_avax("importedInputs", &tx.imported_inputs, |input| input.asset_id, checker);
    accounts("outputs", &tx.parts().credits, checker);
}

pub(crate) fn export<T: ChainTypes>(tx: &ExportTx<T>, checker: &mut Checker<'_>) {
    accounts("inputs", &tx.parts().debits, checker);
    only_avax("exportedOutputs", &tx.exported_outputs, |output| output.asset_id, checker);
}

fn only_avax<I>(key: &'static str, items: &[I], asset_id: fn(&I) -> Id, checker: &mut Checker<'_>) {
    let Some(avax) = checker.avax_asset_id(NOT_AVAX, key) else { return };
    checker.each(key, items, |item, checker| {
        let (asset_id, coin) = (asset_id(item), checker.network().coin);
        if asset_id != avax {
            checker.warning(
                NOT_AVAX,
                "assetID",
                format_args!("it is {asset_id}, and today only {coin} can move"),
            );
        }
    });
}

fn accounts(key: &'static str, entries: &[AccountEntry], checker: &mut Checker<'_>) {
    checker.non_empty(NO_ACCOUNTS, key, entries);
    only_avax(key, entries, |entry| entry.asset_id, checker);
    for (index, (before, entry)) in entries.iter().zip(entries.iter().skip(1)).enumerate() {
        if (entry.address, entry.asset_id) <= (before.address, before.asset_id) {
            checker.element(key, index + 1, |checker| {
                checker.warning(
                    ACCOUNTS_UNSORTED,
                    "",
                    format_args!(
                        "{} does not come after {} by address and asset",
                        entry.address, before.address
                    ),
                );
            });
        }
    }
}
