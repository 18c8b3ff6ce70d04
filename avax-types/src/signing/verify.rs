//! Checking credentials against the UTXOs that they spend.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use codec_core::Error;

use super::slot::{Slot, Subject};
use super::{PublicKey, SignatureError, Spent, slots};
use crate::rules::{self, Checker, Report};
use crate::secp256k1::{Owners, SigIndices, Signature};
use crate::{
    ChainTypes, CredentialType, Id, InputType, Network, OperationType, OutputType, Packed,
    TransferableInput, TransferableOp, Tx, TxType, Utxo, UtxoId,
};

type Recovered = Result<PublicKey, SignatureError>;

impl<T: ChainTypes> Tx<T> {
    /// For each credential, the key behind each signature, or why there is none. It fails only if
    /// the transaction cannot be packed.
    pub fn signers(&self) -> Result<Vec<Vec<Result<PublicKey, SignatureError>>>, Error> {
        let hash = self.unsigned_tx.signing_request()?.hash();
        // One key usually signs many inputs, each time with the same signature.
        let mut known = BTreeMap::<Signature, Recovered>::new();
        let mut recover =
            |each: &Signature| *known.entry(*each).or_insert_with(|| each.recover(hash));
        let credentials = self.credentials.iter();
        Ok(credentials.map(|each| each.signatures().iter().map(&mut recover).collect()).collect())
    }

    /// Checks that each input matches the UTXO that it spends, and that the right owners signed, at
    /// the Unix time `now`. It does not repeat [`check`](Self::check).
    pub fn verify(&self, network: &Network, spent: &Spent<'_, T>, now: u64) -> Report {
        let mut checker = Checker::new(T::CHAIN, network);
        let signers = self.signers().unwrap_or_else(|error| {
            checker.violation(rules::UNENCODABLE, "", error);
            Vec::new()
        });
        let slots = slots(&self.unsigned_tx.parts());
        self.check_credential_counts(&slots, &mut checker);
        for (index, slot) in slots.iter().enumerate() {
            checker.field("unsignedTx", |checker| {
                let check = |checker: &mut Checker<'_>| subject(slot, spent, now, checker);
                match slot.index {
                    Some(index) => checker.element(slot.key, index, check),
                    None => checker.field(slot.key, check),
                }
            });
            if let Some((found, signers)) = self.credentials.get(index).zip(signers.get(index)) {
                checker.element("credentials", index, |checker| {
                    credential(slot, found, signers, spent.owners(slot), checker);
                });
            }
        }
        checker.finish()
    }
}

fn subject<T: ChainTypes>(
    slot: &Slot<'_, T>,
    spent: &Spent<'_, T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    match slot.subject {
        Subject::Input(each) => input(each, spent, now, checker),
        Subject::Operation(each) => operation(each, spent, checker),
        Subject::Authorization(_) if spent.owners(slot).is_none() => {
            checker.unchecked(rules::WRONG_SIGNER, "", "the owners that it is for were not given");
        }
        Subject::Authorization(_) | Subject::Debit(_) => {}
    }
    if let Some(&Owners { locktime, threshold, .. }) = spent.owners(slot) {
        let count = slot.signature_indices().len();
        checker.require(
            locktime <= now,
            rules::STILL_LOCKED,
            "",
            format_args!("it is locked until {locktime}, and the time is {now}"),
        );
        checker.require(
            count == threshold as usize,
            rules::THRESHOLD_MISMATCH,
            "",
            format_args!("it names {count} signers, but the threshold is {threshold}"),
        );
    }
}

fn find<'a, T: ChainTypes>(
    id: &UtxoId,
    asset_id: Id,
    spent: &Spent<'a, T>,
    checker: &mut Checker<'_>,
) -> Option<&'a Utxo<T>> {
    let utxo = spent.utxo(id);
    match utxo {
        None => checker.violation(rules::UTXO_MISSING, "", format_args!("UTXO {id} was not given")),
        Some(utxo) => checker.require(
            utxo.asset_id == asset_id,
            rules::UTXO_MISMATCH,
            "assetID",
            format_args!("it is {asset_id}, but the UTXO holds {}", utxo.asset_id),
        ),
    }
    utxo
}

fn input<T: ChainTypes>(
    input: &TransferableInput<T>,
    spent: &Spent<'_, T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let Some(utxo) = find(&input.utxo_id, input.asset_id, spent, checker) else { return };
    if utxo.output.spending_input(SigIndices::default(), now).is_none() {
        return checker.violation(
            rules::UTXO_MISMATCH,
            "input",
            "only an operation can spend this UTXO",
        );
    }
    checker.require(
        input.amount() == utxo.amount(),
        rules::UTXO_MISMATCH,
        "input",
        format_args!("its amount is {}, but the UTXO holds {}", input.amount(), utxo.amount()),
    );
    let held = utxo.output.stake_locktime().unwrap_or(0);
    match input.input.stake_locktime() {
        Some(claimed) => checker.require(
            claimed == held,
            rules::UTXO_MISMATCH,
            "input",
            format_args!("its stakeable lock ends at {claimed}, but the UTXO's at {held}"),
        ),
        None => checker.require(
            held <= now,
            rules::UTXO_MISMATCH,
            "input",
            format_args!("the UTXO has a stakeable lock until {held}, which the input must repeat"),
        ),
    }
}

fn operation<T: ChainTypes>(
    op: &TransferableOp<T>,
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    let [id] = op.input_ids.as_slice() else {
        let count = op.input_ids.len();
        return checker.violation(
            rules::UTXO_MISMATCH,
            "inputIDs",
            format_args!("an operation consumes exactly one UTXO, not {count}"),
        );
    };
    if let Some(utxo) = find(id, op.asset_id, spent, checker) {
        checker.require(
            op.operation.can_consume(&Packed::new(&utxo.output)),
            rules::UTXO_MISMATCH,
            "operation",
            format_args!("it does not fit the type, group, payload or owners of UTXO {id}"),
        );
    }
}

fn credential<T: ChainTypes>(
    slot: &Slot<'_, T>,
    found: &T::Credential,
    signers: &[Recovered],
    owners: Option<&Owners>,
    checker: &mut Checker<'_>,
) {
    if let Some(problem) = slot.wrong_credential_type(found) {
        checker.violation(rules::CREDENTIAL_TYPE, "", problem);
    }
    let addresses = owners.map(Owners::sorted_addresses);
    let shown = checker.address_form();
    for (position, (signer, &index)) in signers.iter().zip(slot.signature_indices()).enumerate() {
        checker.element("signatures", position, |checker| {
            match (signer, &slot.subject, &addresses) {
                (Err(error), ..) => checker.violation(rules::MALFORMED_SIGNATURE, "", error),
                (Ok(key), Subject::Debit(entry), _) => checker.require(
                    key.eth_address() == entry.address,
                    rules::WRONG_SIGNER,
                    "",
                    format_args!("it is by {}, not by {}", key.eth_address(), entry.address),
                ),
                (Ok(key), _, Some(addresses)) => match addresses.get(index as usize) {
                    Some(&owner) => checker.require(
                        key.address() == owner,
                        rules::WRONG_SIGNER,
                        "",
                        format_args!("it is by {}, not by {}", shown(key.address()), shown(owner)),
                    ),
                    None => checker.violation(
                        rules::WRONG_SIGNER,
                        "",
                        format_args!(
                            "its index is {index}, but there are {} owners",
                            addresses.len()
                        ),
                    ),
                },
                (Ok(_), _, None) => {}
            }
        });
    }
}
