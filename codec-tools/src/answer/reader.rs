//! From an input to each of the items in it, for the questions that take bytes.

use avax_types::sorting;
use codec_inspect::Inspector;

use super::Job;
use super::heading::Heading;
use crate::bundle::Bundle;
use crate::detect::{Detector, Typed};
use crate::error::Failure;
use crate::input::{self, Chosen, Content, Item};
use crate::kind;
use crate::network::{Evidence, Networks};
use crate::output::{Answer, Output};
use crate::{Chains, Error, Options, Verdict};

/// What the caller says about the bytes.
pub(super) struct Reader {
    pub(super) detector: Detector,
    pub(super) networks: Networks,
}

pub(super) trait BytesQuestion: Send + Sync {
    /// Whether its verdict vouches for the input, so that nothing in it may go unread.
    const IS_A_VERDICT: bool = false;

    /// What `content` is about, and what travels with that.
    fn read(&self, content: Content<'_>, reader: &Reader) -> Result<(Chosen, Bundle), Failure> {
        let bundle = match content.text() {
            Ok(text) => Bundle::read_if_described(
                input::unframe(&text),
                &reader.detector.chains,
                reader.networks.letters(),
            )?,
            Err(_) => None,
        };
        Ok((input::parse(content)?.choose(reader.detector.named)?, bundle.unwrap_or_default()))
    }

    fn answer(&self, reader: &Reader, around: Around<'_>, output: &mut Output<'_>) -> Answer;
}

/// An item, and what the input that it is from says besides.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub(super) item: &'a Item,
    pub(super) notes: &'a [String],
    pub(super) bundle: &'a Bundle,
}

pub(super) struct Asking<Q> {
    reader: Reader,
    question: Q,
}

impl Reader {
    pub(super) fn new(chains: &Chains, options: &Options) -> Result<Self, Error> {
        let networks = Networks::new(chains, options.network.clone());
        Ok(Reader { detector: Detector::new(chains.clone(), options)?, networks })
    }

    pub(super) fn asking<Q>(self, question: Q) -> Asking<Q> {
        Asking { reader: self, question }
    }

    /// What to show `typed` with, and what to say above it.
    pub(super) fn open(
        &self,
        typed: &Typed<'_>,
        Around { item, notes, bundle }: Around<'_>,
    ) -> (Inspector, Heading) {
        let Typed { kind, bytes, .. } = typed;
        let inspector = kind.inspector();
        let named = inspector.network_id(bytes);
        let mut evidence = Evidence::new(&item.clues, bytes);
        evidence.carried = bundle.network.as_ref();
        let mut setting = self.networks.settle(self.networks.options.id.or(named), evidence);
        let inspector = inspector.with_network(setting.network.clone());
        let inspector = setting.own_hrp.into_iter().fold(inspector, Inspector::with_hrp);
        setting.id = named.or(setting.id);
        (inspector, Heading::new(typed, &setting, &self.networks, notes))
    }

    /// A word on each message that stands beside `items` and is not part of one, UTXOs aside.
    fn unread(&self, items: &[Result<Item, Failure>], others: &[(String, Item)]) -> Vec<Unread> {
        const MOST_NAMED: usize = 8;
        let others = others.iter().filter(|(_, other)| other.clues.kind != Some(kind::UTXO));
        let mut messages = others
            .filter_map(|(path, other)| {
                Some((path, other.payload(), self.detector.any_kind_of(other.payload())?))
            })
            .filter(|(.., kind)| kind.name != kind::UTXO)
            .peekable();
        if messages.peek().is_none() {
            return Vec::new();
        }
        // In order, whatever starts with some bytes comes right after them.
        let mut read: Vec<_> = items.iter().flatten().map(|item| &item.bytes[..]).collect();
        sorting::sort(&mut read);
        let is_read = |bytes: &[u8]| {
            read.get(read.partition_point(|each| *each < bytes))
                .is_some_and(|each| each.starts_with(bytes))
        };
        let mut unread: Vec<_> = messages.filter(|(_, bytes, _)| !is_read(bytes)).collect();
        sorting::sort_by_key(&mut unread, |(.., kind)| !kind.bears_txs());
        let unread = unread.into_iter().take(MOST_NAMED).map(|(path, _, kind)| Unread {
            note: format!("{kind} under {path:?} was not read: give that value alone"),
            bears_txs: kind.bears_txs(),
        });
        unread.collect()
    }
}

struct Unread {
    note: String,
    bears_txs: bool,
}

impl<Q: BytesQuestion> Job for Asking<Q> {
    fn answer(&self, content: Content<'_>, output: &mut Output<'_>) -> Answer {
        let Asking { reader, question } = self;
        let (mut chosen, bundle) = question.read(content, reader)?;
        let unread = reader.unread(&chosen.items, &chosen.others);
        if let Some(missed) = unread.iter().find(|each| Q::IS_A_VERDICT && each.bears_txs) {
            return Err(Failure::new(&missed.note).into());
        }
        let notes: Vec<_> = unread.into_iter().map(|each| each.note).collect();
        let answer = |item: Result<Item, Failure>, output: &mut Output<'_>| match item? {
            item if item.bytes.is_empty() => {
                output.remark("the block has no atomic transaction");
                notes.iter().for_each(|note| output.remark(note));
                Ok(Verdict::Fine)
            }
            item => question.answer(
                reader,
                Around { item: &item, notes: &notes, bundle: &bundle },
                output,
            ),
        };
        match chosen.items.pop() {
            None => self.answer_nothing(
                "the input's list has no transaction, UTXO or warp message",
                output,
            ),
            Some(only) if !chosen.is_list => answer(only, output),
            last => output.each(chosen.items.into_iter().chain(last), answer),
        }
    }

    fn answer_nothing(&self, why: &str, output: &mut Output<'_>) -> Answer {
        if Q::IS_A_VERDICT {
            return Err(Failure::new(format_args!("there is nothing to answer for: {why}")).into());
        }
        output.remark(why);
        Ok(Verdict::Fine)
    }

    fn reads_tables(&self) -> bool {
        true
    }
}
