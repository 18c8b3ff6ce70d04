//! From a message to its network, and to each transaction in it.

use avax_types::signing::Signatory;
use avax_types::sorting::Map;
use avax_types::{Address, Network, NetworkId};
use codec_inspect::Inspector;

use super::bundle::Bundle;
use super::reader::{Purpose, Reader};
use crate::error::{Code, Note, Result};
use crate::input::kind_name;
use crate::input::notation::finer_unit;
use crate::kinds::network::{Evidence, Setting};
use crate::kinds::{Kind, Message, Role, Transaction};

/// One transaction, and all that is known about it.
pub(crate) struct Subject<'a> {
    pub(crate) message: Message,
    /// It holds the bundle's UTXOs, unless only its form is to be checked.
    pub(crate) tx: Box<dyn Transaction>,
    pub(crate) bundle: &'a Bundle,
    pub(crate) setting: Setting,
    /// The network as it is known without the bundle, if that differs. Its ceiling holds too.
    pub(crate) trusted: Option<Box<Network>>,
    /// The bundle's time, or else the clock's.
    pub(crate) time: Option<u64>,
}

/// What a message has to do with transactions.
pub(crate) enum Found<'a> {
    One(Box<Subject<'a>>),
    /// It is of this kind, such as a block, and holds these. Each is decoded when its turn comes.
    Many(Kind, Box<dyn ExactSizeIterator<Item = Result<Subject<'a>>> + 'a>),
    Other(Box<Message>),
}

impl Subject<'_> {
    pub(crate) fn now(&self) -> Result<u64> {
        self.time
            .ok_or_else(|| Code::MissingKey.at("time", "the key is missing, and there is no clock"))
    }

    /// Each key whose signature is still blank somewhere, once.
    pub(crate) fn missing_signers(&self) -> Vec<String> {
        let mut seen = Map::default();
        let is_new = |each: &_| seen.insert(*each, ()).is_none();
        let missing = self.tx.missing_signatories().into_iter().filter(is_new);
        let names = missing.map(|each| match each {
            Some(Signatory::Address(address)) => self.address(address),
            Some(Signatory::Account(account)) => account.to_string(),
            None => "owners whose UTXOs or authority were not given".into(),
        });
        names.collect()
    }

    /// `address` as it is written on the transaction's chain and network.
    pub(crate) fn address(&self, address: Address) -> String {
        self.setting.network.address(self.tx.chain(), address).to_string()
    }
}

impl Reader {
    /// The network of `message`, and what to show its bytes with.
    pub(crate) fn open(&self, message: &Message, bundle: &Bundle) -> (Setting, Inspector) {
        message.open(|named| self.settle(message, named, bundle))
    }

    pub(crate) fn find<'a>(&'a self, message: Message, bundle: &'a Bundle) -> Result<Found<'a>> {
        let takes_blocks = !matches!(self.purpose, Purpose::Fund | Purpose::Sign);
        let inner = self.detector.inner_block(&message).filter(|_| takes_blocks);
        let message = inner.transpose()?.unwrap_or(message);
        let tx_kind = self.detector.chains.message(message.kind.home, kind_name::TX);
        Ok(match (message.kind.role, tx_kind) {
            (Role::Tx(_), _) => Found::One(Box::new(self.subject(message, bundle, None)?)),
            (Role::Holder(txs), Some(tx_kind)) if takes_blocks => {
                let around = self.settle(&message, self.named_network(&message, bundle)?, bundle);
                let (kind, txs) = (message.kind, txs(&message.bytes)?.into_iter());
                let each = move |tx| self.subject(message.part(tx_kind, tx), bundle, Some(&around));
                Found::Many(kind, Box::new(txs.map(each)))
            }
            _ => Found::Other(Box::new(message)),
        })
    }

    /// `around` is the network of the block that holds it, for a transaction that names none.
    fn subject<'a>(
        &self,
        message: Message,
        bundle: &'a Bundle,
        around: Option<&Setting>,
    ) -> Result<Subject<'a>> {
        let named = self.named_network(&message, bundle)?;
        let around = around.filter(|_| named.is_none()).cloned();
        let mut setting = around.unwrap_or_else(|| self.settle(&message, named, bundle));
        let utxos: Vec<_> = bundle.utxo_bytes().collect();
        let trusted =
            self.networks.without_the_bundle(&setting.network, bundle.evidence(&message, &utxos));
        if let Some(trusted) = &trusted {
            self.networks.unmask(&mut setting, trusted, &message.bytes);
        }
        if named == Some(setting.network.id) {
            // Anyone can put a UTXO in a bundle, so only a draft's UTXOs speak for it.
            let utxos: Vec<_> =
                bundle.utxo_bytes().filter(|_| self.purpose == Purpose::Fund).collect();
            let evidence = bundle.evidence(&message, &utxos);
            setting.notes.extend(self.networks.borrowed_rules(&setting.network, evidence));
        }
        if let Some(asked) = self.networks.options.id.filter(|asked| *asked != setting.network.id) {
            setting.notes.push(format!("it is not of network {asked}, which was asked for").into());
        }
        let mut tx = message.kind.open(&message.bytes)?;
        for unit in &self.given.units {
            unit.check(tx.chain(), &setting.network).map_err(|it| Code::WrongUnit.because(it))?;
        }
        if self.purpose != Purpose::Check {
            tx.hold(&bundle.holdings)?;
        }
        if let Some(unit) = bundle.time.and_then(finer_unit) {
            setting
                .notes
                .push(format!("the bundle's time seems to be in {unit}, so no lock holds").into());
        }
        let time = bundle.time.or_else(|| self.clock.map(|clock| clock()));
        Ok(Subject { message, tx, bundle, setting, trusted: trusted.map(Box::new), time })
    }

    /// The network that `message` names, which must be the one that its bundle describes.
    fn named_network(&self, message: &Message, bundle: &Bundle) -> Result<Option<NetworkId>> {
        let named = message.kind.inspector().network_id(&message.bytes);
        match (self.networks.options.id, named, &bundle.network) {
            (None, Some(own), Some(carried)) if carried.id != own => {
                let cause = format!("it is {}, but the transaction's is {own}", carried.id);
                Err(Code::WrongNetwork.at("network.id", cause))
            }
            _ => Ok(named),
        }
    }

    /// A summary is for the network that the bytes name. Any other answer is for the caller's.
    fn settle(&self, message: &Message, named: Option<NetworkId>, bundle: &Bundle) -> Setting {
        let asked = self.networks.options.id;
        let id = if self.purpose == Purpose::Describe { named.or(asked) } else { asked.or(named) };
        let utxos: Vec<_> = bundle.utxo_bytes().collect();
        let evidence = bundle.evidence(message, &utxos);
        let mut setting = self.networks.settle(id, evidence);
        setting
            .notes
            .extend(self.networks.note_on_carried(setting.network.id, evidence).map(Note::from));
        setting
    }
}

impl Bundle {
    fn evidence<'a>(&'a self, message: &'a Message, utxos: &'a [&'a [u8]]) -> Evidence<'a> {
        let mut evidence = Evidence::new(&message.clues, &message.bytes);
        (evidence.beside, evidence.beside_hrp) = (utxos, self.prefix());
        evidence.carried = self.network.as_deref();
        evidence
    }
}
