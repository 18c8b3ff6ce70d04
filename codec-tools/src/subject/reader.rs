//! From an input to the items in it and the bundle around them.

use avax_types::{ChainAddress, sorting};

use super::bundle::{Bundle, File, Likeness};
use super::payment::Payment;
use crate::error::{Code, Failure, Note, Result};
use crate::input::{self, Chosen, Clues, Content, Item, Members, Signatures, json, kind_name};
use crate::kinds::network::Networks;
use crate::kinds::{Detector, Given, Message, Mismatch, Role};

/// All that the caller says about the input.
pub(crate) struct Reader {
    pub(crate) purpose: Purpose,
    pub(crate) detector: Detector,
    pub(crate) networks: Networks,
    /// What the caller adds to each bundle.
    pub(crate) given: Bundle,
    /// What the draft is to pay, if the input has none.
    pub(crate) payments: Vec<Payment>,
    /// Who is to get all that those payments leave.
    pub(crate) rest_to: Option<ChainAddress>,
    pub(crate) clock: Option<fn() -> u64>,
}

/// What an input is read for. This decides which flaws in it are errors, and never what it holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Show,
    Describe,
    Check,
    Preflight,
    Draft,
    Fund,
    Sign,
}

/// One input, read.
pub(crate) struct Input {
    /// A bad one does not spoil the rest.
    pub(crate) items: Vec<Result<Item>>,
    pub(crate) is_list: bool,
    pub(crate) bundle: Bundle,
    /// What was left unread.
    pub(crate) notes: Vec<Note>,
    /// What was skipped that is about no one item.
    pub(crate) remark: Option<String>,
}

impl Purpose {
    /// Whether the answer rests on all of a bundle, so that a misspelt key must not be passed over.
    fn needs_the_bundle(self) -> bool {
        matches!(self, Purpose::Preflight | Purpose::Fund | Purpose::Sign)
    }
}

/// The inputs in `text`, if it has several that are each read alone: JSON objects one after another,
/// or a list of bundles.
pub(crate) fn documents(text: &str) -> Option<Vec<Result<&str>>> {
    let is_a_bundle = |text| Members::of_object(text).is_some_and(|it| File::may_be_a_bundle(&it));
    json::documents(text).or_else(|| {
        let list = Members::of(text.starts_with('[').then(|| serde_json::from_str(text).ok())??);
        let texts: Vec<_> = list.ok()?.0.into_iter().map(|(_, json)| json.get()).collect();
        texts.iter().copied().any(is_a_bundle).then(|| texts.into_iter().map(Ok).collect())
    })
}

impl Reader {
    pub(crate) fn read(&self, content: Content<'_>) -> Result<Input> {
        let mut notes = Vec::new();
        let (mut bundle, tx) = match content.starts_as_hex() && self.payees().next().is_none() {
            true => Default::default(),
            false => self.read_bundle(&content, &mut notes)?,
        };
        let Chosen { items, is_list, others, remark } = match tx {
            Some(tx) => Chosen { items: vec![Ok(tx)], ..Chosen::default() },
            None => input::parse(content)?.choose(self.detector.named)?,
        };
        let (utxos, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|(_, other)| other.clues.kind == Some(kind_name::UTXO));
        self.note_unread(&items, &others, &mut notes)?;
        let utxos = utxos.into_iter().map(|(path, utxo)| Given { path, bytes: utxo.bytes });
        bundle.holdings.unsorted_utxos = utxos.collect();
        bundle.add(&self.given);
        Ok(Input { items, is_list, bundle, notes, remark })
    }

    /// The bundle that `content` is, or an empty one. With it comes the transaction, unless that must
    /// be looked for as in any other input.
    fn read_bundle(
        &self,
        content: &Content<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<(Bundle, Option<Item>)> {
        let text = content.text().ok();
        let text = text.as_deref().map(input::unframe);
        let object = text.and_then(Members::of_object);
        let read = |object| File::read(object, &self.detector.chains, self.networks.letters());
        let file = object.as_ref().map(read).transpose()?.unwrap_or(File::Other);
        let is_draft = self.purpose == Purpose::Fund && object.as_ref().is_some_and(is_a_value);
        let (bundle, tx, has_tx) = match file {
            File::Bundle(bundle, None) => (*bundle, None, false),
            File::Bundle(bundle, tx) => (*bundle, tx, true),
            File::Flawed(flaw, likeness) => {
                let is_broken = likeness == Likeness::Certain && self.purpose != Purpose::Show;
                if is_broken || self.purpose.needs_the_bundle() {
                    return Err(flaw);
                }
                let note = || format!("it was not read as a bundle: {}", flaw.cause()).into();
                notes.extend((likeness != Likeness::Slight).then(note));
                (Bundle::default(), None, true)
            }
            File::Other => (Bundle::default(), None, text != Some("")),
        };
        let wants_a_tx = |object: &Members<'_>| {
            self.purpose.needs_the_bundle()
                || (self.purpose != Purpose::Show && object.get("tx").is_some())
        };
        // A prefix that no known network has is left to the bundle's own check of prefixes.
        let hrp = bundle.prefix().filter(|hrp| self.networks.all().any(|each| each.hrp == *hrp));
        let payee = self.payees().next();
        let tx = match (tx, text, payee) {
            (.., Some(_)) if has_tx => {
                let cause = "there are both a draft and payments to make one of: give only one";
                return Code::Ambiguous.fail(cause);
            }
            (.., Some(first)) => Some(self.transfer(first, bundle.network.as_deref())?),
            (None, Some(json), _) if is_draft => Some(self.draft(json)?),
            (None, ..) if !has_tx && object.as_ref().is_some_and(wants_a_tx) => {
                return Err(Failure::missing_key("tx"));
            }
            (tx, ..) => tx.filter(|_| self.detector.named != Some(kind_name::UTXO)).map(|bytes| {
                Item::new(bytes, Clues { kind: Some(kind_name::TX), hrp, ..Clues::default() })
            }),
        };
        Ok((bundle, tx))
    }

    /// Adds a note on each message among `others` that is not part of `items`. A verdict vouches for
    /// the whole input, so there a transaction that is left unread is an error.
    fn note_unread(
        &self,
        items: &[Result<Item>],
        others: &[(String, Item)],
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        const MOST_NAMED: usize = 8;
        let kind_of = |other: &Item| self.detector.any_kind_of(other.payload());
        let mut unread: Vec<_> = others
            .iter()
            .filter_map(|(path, other)| Some((path, other.payload(), kind_of(other)?)))
            .collect();
        unread.retain(|(.., kind)| kind.name != kind_name::UTXO);
        if unread.is_empty() {
            return Ok(());
        }
        // A message counts as read if an item starts with it, as a signed transaction does with its
        // unsigned bytes. In a sorted list, a binary search finds such an item.
        let mut read: Vec<_> = items.iter().flatten().map(|item| &item.bytes[..]).collect();
        sorting::sort(&mut read);
        unread.retain(|(_, bytes, _)| {
            let next = read.get(read.partition_point(|each| each < bytes));
            !next.is_some_and(|each| each.starts_with(bytes))
        });
        sorting::sort_by_key(&mut unread, |(.., kind)| !kind.bears_txs());
        for (path, _, kind) in unread.into_iter().take(MOST_NAMED) {
            let note = format!("{kind} under {path:?} was not read: give that value alone");
            if kind.bears_txs() && self.purpose != Purpose::Show {
                return Code::LeftUnread.fail(note);
            }
            notes.push(note.into());
        }
        Ok(())
    }

    /// The message that `item` is. A transaction gains the signatures that were kept beside it.
    pub(crate) fn identify(&self, mut item: Item) -> Result<Message, Box<Mismatch>> {
        let signatures = item.signatures.take();
        let mut message = self.detector.identify(item)?;
        let joined = signatures.map_or(Ok(()), |signatures| match *signatures {
            Ok(signatures) if signatures.are_blank() => Ok(()),
            Ok(signatures) => self.join(&mut message, &signatures),
            Err(flaw) => Err(flaw),
        });
        match joined {
            Err(flaw) if self.purpose == Purpose::Sign => return Err(flaw.into()),
            Err(flaw) => message
                .notes
                .push(format!("the signatures beside it were not read: {}", flaw.cause()).into()),
            Ok(()) => {}
        }
        Ok(message)
    }

    fn join(
        &self,
        message: &mut Message,
        Signatures { key, list, counts }: &Signatures,
    ) -> Result<()> {
        let signed = self.detector.chains.message(message.kind.home, kind_name::TX);
        let (Role::Tx(open), Some(signed)) = (message.kind.role, signed) else { return Ok(()) };
        if self.detector.named == Some(kind_name::UNSIGNED_TX) && self.purpose != Purpose::Sign {
            return Err(Code::BadValue.at(key, "an unsigned transaction was asked for"));
        }
        let mut tx = open(&message.bytes)?;
        tx.prepare_to_sign()?;
        let places = tx.signatures_mut();
        let taken: Vec<_> = places.iter().map(|each| each.len()).collect();
        if list.len() != taken.iter().sum::<usize>()
            || counts.as_ref().is_some_and(|own| *own != taken)
        {
            let cause =
                format!("they do not fit the transaction, whose credentials take {taken:?}");
            return Err(Code::BadValue.at(key, cause));
        }
        for (place, signature) in places.into_iter().flatten().zip(list) {
            if place.is_placeholder() {
                *place = *signature;
            } else if place != signature && !signature.is_placeholder() {
                return Err(Code::BadValue.at(key, "they differ from the transaction's own"));
            }
        }
        (message.kind, message.bytes) = (signed, tx.to_bytes()?);
        Ok(())
    }
}

/// Whether `object` is what `decode` writes, or the bare value in that.
fn is_a_value(object: &Members<'_>) -> bool {
    let has = |key| object.get(key).is_some();
    // A serialized buffer has a `type` too, beside its `data`.
    (["value", "typeID", "type"].into_iter().any(has) && !has("data"))
        || (has("credentials")
            && object.get("unsignedTx").is_some_and(|it| it.get().starts_with('{')))
}
