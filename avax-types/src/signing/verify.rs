//! Checking credentials against the UTXOs that they spend.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use codec_core::Error;

use super::slot::{Slot, Subject};
use super::{PublicKey, Signatory, SignatureError, SigningRequest, Spent};
use crate::rules::{self, Checker, Report};
use crate::secp256k1::{Owners, SigIndices};
use crate::{
    ChainTypes, CredentialType, Id, InputType, Network, OperationType, OutputType, Packed,
    TransferableInput, TransferableOp, Tx, TxType, Utxo, UtxoId,
};

type Recovered = Result<PublicKey, SignatureError>;

impl<T: ChainTypes> Tx<T> {
    /// For each credential, the key behind each signature, or why there is none. It fails only if
    /// the transaction cannot be packed.
    pub fn signers(&self) -> Result<Vec<Vec<Result<PublicKey, SignatureError>>>, Error> {
        let (own_hash, slots) = (self.unsigned_tx.signing_request()?.hash(), self.slots());
        let mut messages = slots.signed().map(|slot| slot.message.clone());
        // One key usually signs many inputs, each time with the same signature.
        let mut known = BTreeMap::new();
        let credentials = self.credentials.iter().map(|credential| {
            let message = messages.next().flatten();
            let hash = message.map_or(own_hash, |bytes| SigningRequest::of_bytes(bytes).hash());
            let signatures = credential.signatures().iter();
            signatures
                .map(|each| *known.entry((each, hash)).or_insert_with(|| each.recover(hash)))
                .collect()
        });
        Ok(credentials.collect())
    }

    /// Checks that each input matches the UTXO that it spends, and that the right owners signed, at
    /// the Unix time `now`. It does not repeat [`check`](Self::check).
    pub fn verify(&self, network: &Network, spent: &Spent<'_, T>, now: u64) -> Report {
        let mut checker = Checker::of::<T>(network);
        let signers = self.signers().unwrap_or_else(|error| {
            checker.violation(rules::UNENCODABLE, "", error);
            Vec::new()
        });
        let (parts, slots) = (self.unsigned_tx.parts(), self.slots());
        self.check_credential_counts(&slots, &mut checker);
        checker.transaction("unsignedTx", &parts, |checker| {
            let mut credentials = self.credentials.iter();
            for slot in &slots.all {
                let credential = slot.is_signed.then(|| credentials.next()).flatten();
                checker.within(slot.path.clone(), |checker| {
                    let check =
                        |checker: &mut Checker<'_>| subject(slot, credential, spent, now, checker);
                    match slot.index {
                        Some(index) => checker.element("", index, check),
                        None => check(checker),
                    }
                });
            }
        });
        for ((index, slot, found), signers) in
            slots.read(&self.credentials).filter_map(|each| Some((each, signers.get(each.0)?)))
        {
            checker.element("credentials", index, |checker| {
                credential(slot, found, signers, spent, checker)
            });
        }
        checker.finish()
    }
}

fn subject<T: ChainTypes>(
    slot: &Slot<'_, T>,
    credential: Option<&T::Credential>,
    spent: &Spent<'_, T>,
    now: u64,
    checker: &mut Checker<'_>,
) {
    let owners = spent.owners(slot).filter(|_| slot.is_signed);
    match slot.subject {
        Subject::Input(each) => input(each, spent, now, checker),
        Subject::Operation(each) => operation(each, spent, checker),
        Subject::Authorization { .. } if slot.is_signed && owners.is_none() => {
            checker.unchecked(rules::WRONG_SIGNER, "", "the owners that it is for were not given");
        }
        _ => {}
    }
    if let Some(&Owners { locktime, threshold, .. }) = owners {
        let count = slot.signature_indices(credential).len();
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
    checker.violation(rules::UTXO_MISMATCH, "input", problem);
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
    spent: &Spent<'_, T>,
    checker: &mut Checker<'_>,
) {
    if let Some(problem) = slot.wrong_credential_type(found) {
        checker.violation(rules::CREDENTIAL_TYPE, "", problem);
    }
    let (owners, address_form) = (spent.signatories(slot), checker.address_form());
    let shown = |signatory| match signatory {
        Signatory::Address(address) => address_form(address).to_string(),
        Signatory::Account(account) => account.to_string(),
    };
    let indices = slot.signature_indices(Some(found));
    for (position, (signer, &index)) in signers.iter().zip(indices).enumerate() {
        checker.element("signatures", position, |checker| {
            let (key, owners) = match (signer, &owners) {
                (Err(error), _) => return checker.violation(rules::MALFORMED_SIGNATURE, "", error),
                (Ok(key), Some(owners)) => (key, owners),
                (Ok(_), None) => return,
            };
            let problem = match owners.get(index as usize) {
                None => format!("its index is {index}, but there are {} owners", owners.len()),
                Some(&owner) if owner.of_key(key) == owner => return,
                Some(&owner) => {
                    format!("it is by {}, not by {}", shown(owner.of_key(key)), shown(owner))
                }
            };
            checker.violation(rules::WRONG_SIGNER, "", problem);
        });
    }
}

impl Signatory {
    /// The name of the same kind that `key` has.
    fn of_key(self, key: &PublicKey) -> Self {
        match self {
            Signatory::Address(_) => Signatory::Address(key.address()),
            Signatory::Account(_) => Signatory::Account(key.eth_address()),
        }
    }
}
