//! The rules that hold what a transaction spends against the UTXOs and owners themselves.

use alloc::format;

use codec_core::Pack;

use super::names::*;
use super::{Checker, Finding};
use crate::secp256k1::{Owners, SigIndices};
use crate::signing::{Aliases, Slot, Slots, Spent, Subject};
use crate::{
    ChainTypes, Id, InputType, OperationType, OutputType, Packed, Signers, TransferableInput,
    TransferableOp, Utxo, UtxoId, sorting,
};

pub(crate) fn check<T: ChainTypes>(
    slots: &Slots<'_, T>,
    credentials: &[T::Credential],
    spent: &Spent<'_, T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let mut credentials = credentials.iter();
    for slot in &slots.all {
        let credential = slot.is_signed.then(|| credentials.next()).flatten();
        let check = |checker: &mut Checker<'_>| subject(slot, credential, spent, now, checker);
        checker.within(slot.path.clone(), |checker| match slot.index {
            Some(index) => checker.element("", index, check),
            None => check(checker),
        });
    }
}

fn subject<T: ChainTypes>(
    slot: &Slot<'_, T>,
    credential: Option<&T::Credential>,
    spent: &Spent<'_, T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    match slot.subject {
        Subject::Input { input: each, is_imported } => {
            if let Some(utxo) = find(&each.utxo_id, is_imported, each.asset_id, spent, checker) {
                input(each, utxo, now, checker);
            }
        }
        Subject::Operation(each) => operation(each, spent, checker),
        _ => {}
    }
    if !slot.is_signed {
        return;
    }
    let (indices, has_utxo) = (slot.signature_indices(credential), spent.utxo_of(slot).is_some());
    match (spent.signers(slot), &slot.subject) {
        (Signers::Owners(owners), _) => {
            well_formed(&owners, has_utxo, checker);
            let locktime = owners.locktime;
            checker.require(
                locktime <= now,
                STILL_LOCKED,
                "",
                format_args!("it is locked until {locktime}, and the time is {now}"),
            );
            // Where signers are recovered, an index past the owners is reported at its signature.
            let is_recovered = credential.is_some() && cfg!(feature = "secp256k1");
            threshold(&owners, indices, &spent.aliases, is_recovered, checker);
        }
        (Signers::Unknown, Subject::Authorization { .. }) => {
            checker.unchecked(WRONG_SIGNER, "", "the owners that it is for were not given");
        }
        (Signers::Unknown, _) if has_utxo && !indices.is_empty() => {
            checker.unchecked(WRONG_SIGNER, "", "its UTXO does not say who owns it");
        }
        _ => {}
    }
}

/// Requires that `indices` name just enough of `owners`, or of their aliases' members.
fn threshold(
    owners: &Owners,
    indices: &[u32],
    aliases: &Aliases<'_>,
    is_recovered: bool,
    checker: &mut Checker<'_>,
) {
    let named = sorting::distinct(indices.iter().copied());
    let quorum = match aliases.quorum(owners, &|index, _| named.binary_search(&index).is_ok()) {
        Ok(quorum) => quorum,
        Err(error) => return checker.violation(THRESHOLD_MISMATCH, "", error),
    };
    let (count, threshold) = (indices.len(), owners.threshold);
    match quorum.aliases.is_empty() {
        true => checker.require(
            count == threshold as usize,
            THRESHOLD_MISMATCH,
            "",
            format_args!("it names {count} signers, but the threshold is {threshold}"),
        ),
        false => checker.require(
            quorum.met == threshold && quorum.indices == indices,
            THRESHOLD_MISMATCH,
            "",
            format_args!(
                "counted through the aliases' members, its indices {indices:?} must make exactly \
                 {threshold} of the owners, with no signer to spare"
            ),
        ),
    }
    let count = quorum.members.len();
    if let Some(index) = indices.iter().find(|index| !is_recovered && **index as usize >= count) {
        checker.violation(
            WRONG_SIGNER,
            "",
            format_args!("it names index {index}, but there are {count} owners"),
        );
    }
}

/// Applies the chain's own [`UTXO_RULES`](ChainTypes::UTXO_RULES).
pub(crate) fn chain_rules<T: ChainTypes>(
    tx: &impl Pack,
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    if T::UTXO_RULES.is_empty() {
        return;
    }
    // `tx` may be one variant's struct, and the rules take the chain's enum.
    match Packed::new(tx).decode() {
        Ok(tx) => T::UTXO_RULES.iter().for_each(|rule| rule(&tx, spent, checker)),
        Err(error) => checker.violation(UNENCODABLE, "", error),
    }
}

/// A node refuses to spend a UTXO, or to heed an authority, whose owners break a rule of form.
fn well_formed(owners: &Owners, is_of_a_utxo: bool, checker: &mut Checker<'_>) {
    let (mut owners, whose) = (owners.clone(), if is_of_a_utxo { "UTXO" } else { "authority" });
    // The chain holds an authority's addresses sorted, whatever the order in which they were given.
    if !is_of_a_utxo {
        owners.sort();
    }
    for Finding { rule, path, message } in checker.violations_of(|own| owners.check_rules(own)) {
        checker.violation(rule, "", format_args!("in its {whose}'s owners, {path}: {message}"));
    }
}

fn find<'a, T: ChainTypes>(
    id: &UtxoId,
    is_imported: bool,
    asset_id: Id,
    spent: &Spent<'a, T>,
    checker: &mut Checker<'_>,
) -> Option<&'a Utxo<T>> {
    let utxo = spent.utxo(id, is_imported);
    match utxo {
        None => {
            let place = match (spent.utxo(id, !is_imported), is_imported) {
                (None, _) => "",
                (Some(_), true) => " among the imported ones, but among this chain's",
                (Some(_), false) => " among this chain's, but among the imported ones",
            };
            checker.violation(UTXO_MISSING, "", format_args!("UTXO {id} was not given{place}"));
        }
        Some(utxo) => checker.require(
            utxo.asset_id == asset_id,
            UTXO_MISMATCH,
            "assetID",
            format_args!("it is {asset_id}, but the UTXO holds {}", utxo.asset_id),
        ),
    }
    utxo
}

fn input<T: ChainTypes>(
    input: &TransferableInput<T>,
    utxo: &Utxo<T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let (amount, held) = (input.amount(), utxo.amount());
    let (claimed, lock) = (input.input.stake_locktime(), utxo.output.stake_locktime().unwrap_or(0));
    let (packed_input, packed_output) = (Packed::new(&input.input), Packed::new(&utxo.output));
    let problem = match claimed {
        _ if utxo.output.spending_input(SigIndices::default(), now).is_none() => {
            "only an operation can spend this UTXO".into()
        }
        _ if amount != held => format!("its amount is {amount}, but the UTXO holds {held}"),
        Some(claimed) if claimed != lock => {
            format!("its stakeable lock ends at {claimed}, but the UTXO's at {lock}")
        }
        None if lock > now => {
            format!("the UTXO has a stakeable lock until {lock}, which the input must repeat")
        }
        _ if utxo.output.signers(&packed_input) == Signers::Refused => {
            "the UTXO's own conditions refuse this input".into()
        }
        _ if utxo.output.can_be_spent_by(&packed_input, now)
            && input.input.can_spend(&packed_output) =>
        {
            return;
        }
        _ => {
            let [input, output] =
                [packed_input, packed_output].map(|each| each.type_id().unwrap_or(0));
            format!(
                "it is of type {input}, and does not fit the UTXO's type, {output}, or its locks"
            )
        }
    };
    checker.violation(UTXO_MISMATCH, "input", problem);
}

fn operation<T: ChainTypes>(
    op: &TransferableOp<T>,
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    let Some(id) = sole_utxo(op, checker) else { return };
    if let Some(utxo) = find(id, false, op.asset_id, spent, checker) {
        checker.require(
            op.operation.can_consume(&Packed::new(&utxo.output)),
            UTXO_MISMATCH,
            "operation",
            format_args!("it does not fit the type, group, payload or owners of UTXO {id}"),
        );
    }
}

pub(super) fn sole_utxo<'a, T: ChainTypes>(
    op: &'a TransferableOp<T>,
    checker: &mut Checker<'_>,
) -> Option<&'a UtxoId> {
    let count = op.input_ids.len();
    checker.warn_unless(
        count == 1,
        UTXO_MISMATCH,
        "inputIDs",
        format_args!("an operation consumes exactly one UTXO, not {count}"),
    );
    op.input_ids.first().filter(|_| count == 1)
}
