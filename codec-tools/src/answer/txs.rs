//! From an input to each transaction in it, for the questions that take one.

use avax_types::NetworkId;

use super::TxAnswers;
use super::heading::Heading;
use super::reader::{Around, Asking, BytesQuestion, Reader};
use crate::bundle::{Bundle, Given, Tolerance};
use crate::detect::Typed;
use crate::error::{Failure, Result};
use crate::input::{self, Chosen, Content, Found, Item};
use crate::kind::{self, Kind, Role};
use crate::network::{Evidence, Networks, Setting};
use crate::output::{Answer, Output};
use crate::{Error, Options, Verdict};

pub(super) trait TxQuestion: Send + Sync {
    const TAKES_BLOCKS: bool = true;
    /// Whether the transaction is yet to be funded, so that its UTXOs speak for it.
    const TAKES_DRAFTS: bool = false;

    fn tolerance(&self) -> Tolerance {
        Tolerance::Certain
    }

    fn takes_warp_messages(&self) -> bool {
        false
    }

    /// The network to answer for, given the one that the caller names and the transaction's own.
    fn network(&self, asked: Option<NetworkId>, own: Option<NetworkId>) -> Option<NetworkId> {
        asked.or(own)
    }

    /// The transaction, if the question makes it. `text` is the input, unless that has no transaction.
    fn draft(&self, _text: Option<&str>, _: &Bundle, _: &Reader) -> Result<Option<Item>> {
        Ok(None)
    }

    fn answer(&self, tx: Subject<'_>, output: &mut Output<'_>) -> Answer;

    /// The answer for bytes that neither are a transaction nor hold any.
    fn answer_other(
        &self,
        typed: &Typed<'_>,
        _: &Reader,
        _: Around<'_>,
        _: &mut Output<'_>,
    ) -> Answer {
        Err(not_a_transaction(typed))
    }
}

pub(super) fn not_a_transaction(typed: &Typed<'_>) -> Error {
    let kind = typed.kind;
    let what = match kind.home.chain() {
        Some(_) => "not a transaction",
        None => "and only a transaction of the X-, P- or C-Chain has rules here",
    };
    Failure::new(format_args!("these bytes are {kind}, {what}: `decode` reads them")).into()
}

/// One transaction, and all that is known about it.
pub(crate) struct Subject<'a> {
    pub(super) typed: &'a Typed<'a>,
    pub(super) answers: &'static dyn TxAnswers,
    /// The input that it is, or is in.
    pub(super) item: &'a Item,
    pub(super) bundle: &'a Bundle,
    pub(super) networks: &'a Networks,
    pub(super) setting: Setting,
    pub(super) heading: Heading,
    clock: Option<fn() -> u64>,
}

impl Subject<'_> {
    pub(super) fn now(&self) -> Result<u64> {
        let now = self.bundle.time.or_else(|| self.clock.map(|clock| clock()));
        now.ok_or_else(|| Failure::at("time", "the key is missing, and there is no clock"))
    }
}

pub(super) struct OfTxs<Q> {
    question: Q,
    /// What the caller adds to each bundle.
    given: Bundle,
    clock: Option<fn() -> u64>,
}

impl<Q: TxQuestion> OfTxs<Q> {
    pub(super) fn asked_by(
        reader: Reader,
        question: Q,
        options: &Options,
    ) -> Result<Asking<Self>, Error> {
        let is_taken = |kind: &Kind| {
            kind.bears_txs() || (kind.name == kind::WARP_MESSAGE && question.takes_warp_messages())
        };
        if !reader.detector.kinds.iter().any(is_taken) {
            let advice = match reader.detector.kinds[0].home.chain() {
                Some(_) => ": use --as tx or --as unsigned-tx",
                None => " of the X-, P- or C-Chain",
            };
            return Err(Error::Usage(format!("this takes a transaction{advice}")));
        }
        let given = Bundle::of(&options.bundle, reader.networks.letters())?;
        Ok(reader.asking(OfTxs { question, given, clock: options.clock }))
    }

    /// `holder` is the network of the block around it, for a transaction that names none.
    fn search(
        &self,
        typed: &Typed<'_>,
        holder: Option<&Setting>,
        reader: &Reader,
        around: Around<'_>,
        output: &mut Output<'_>,
    ) -> Answer {
        let (Typed { kind, bytes, .. }, Reader { detector, networks }) = (typed, reader);
        if let Some(inner) = detector.inner_block(typed).filter(|_| Q::TAKES_BLOCKS) {
            return self.search(&inner?, holder, reader, around, output);
        }
        let (Around { item, notes, bundle }, asked) = (around, networks.options.id);
        let named = kind.inspector().network_id(bytes);
        let utxos: Vec<_> = bundle.utxo_bytes().collect();
        let mut evidence = Evidence::new(&item.clues, bytes);
        (evidence.beside, evidence.carried) = (&utxos, bundle.network.as_ref());
        evidence.beside_hrp = bundle.prefix();
        if let (None, Some(own), Some(carried)) = (asked, named, evidence.carried)
            && carried.id != own
        {
            let problem = format_args!("it is {}, but the transaction's is {own}", carried.id);
            return Err(Failure::at("network.id", problem).into());
        }
        let settle = || networks.settle(self.question.network(asked, named), evidence);
        match (kind.role, detector.chains.message(kind.home, kind::TX)) {
            (Role::Tx(answers), _) => {
                let mut setting =
                    holder.filter(|_| named.is_none()).cloned().unwrap_or_else(settle);
                if named == Some(setting.network.id) {
                    // Anyone can put a UTXO in a bundle.
                    let mut evidence = evidence;
                    evidence.beside = if Q::TAKES_DRAFTS { &utxos } else { &[] };
                    setting.notes.extend(networks.borrowed_rules(&setting.network, evidence));
                }
                if let Some(asked) = asked.filter(|asked| *asked != setting.network.id) {
                    setting
                        .notes
                        .push(format!("it is not of network {asked}, which --network names"));
                }
                let mut heading = Heading::new(typed, &setting, networks, notes);
                heading.id = kind.id(bytes)?;
                let clock = self.clock;
                let subject =
                    Subject { typed, answers, item, bundle, networks, setting, heading, clock };
                self.question.answer(subject, output)
            }
            (Role::Holder(txs), Some(tx)) if Q::TAKES_BLOCKS => {
                let (txs, holder) = (txs(bytes)?, settle());
                if txs.is_empty() {
                    output.remark(format_args!("this is {kind} that holds no transaction"));
                    return Ok(Verdict::Fine);
                }
                output.each(txs, |bytes, output| {
                    self.search(&Typed::new(tx, bytes), Some(&holder), reader, around, output)
                })
            }
            _ => self.question.answer_other(typed, reader, around, output),
        }
    }
}

impl<Q: TxQuestion> BytesQuestion for OfTxs<Q> {
    const IS_A_VERDICT: bool = true;

    fn read(&self, content: Content<'_>, reader: &Reader) -> Result<(Chosen, Bundle)> {
        let text = content.text().ok();
        let text = text.as_deref().map(input::unframe);
        let read = |text| {
            Bundle::read(
                text,
                self.question.tolerance(),
                &reader.detector.chains,
                reader.networks.letters(),
            )
        };
        let (mut bundle, own_tx) = match text.map(read).transpose()?.flatten() {
            Some((bundle, tx)) => (bundle, Some(tx)),
            None => (Bundle::default(), None),
        };
        let has_tx = own_tx.as_ref().map_or(text != Some(""), Option::is_some);
        let text = has_tx.then(|| text.unwrap_or_default());
        let found = match (self.question.draft(text, &bundle, reader)?, own_tx) {
            (Some(tx), _) | (None, Some(Some(tx))) => Found::one(tx),
            (None, Some(None)) => return Err(Failure::at("tx", "the key is missing")),
            (None, None) => input::parse(content)?,
        };
        let chosen = found.choose(reader.detector.named)?;
        let utxos = chosen.others.iter().filter(|(_, other)| other.clues.kind == Some(kind::UTXO));
        bundle.unsorted_utxos = utxos
            .map(|(path, utxo)| Given { path: path.clone(), bytes: utxo.bytes.clone() })
            .collect();
        bundle.add(&self.given);
        Ok((chosen, bundle))
    }

    fn answer(&self, reader: &Reader, around: Around<'_>, output: &mut Output<'_>) -> Answer {
        self.search(&reader.detector.identify(around.item)?, None, reader, around, output)
    }
}
