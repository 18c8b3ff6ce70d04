//! What every answer about bytes starts with.

use std::fmt;

use avax_types::{Hrp, Id, NetworkId};
use serde::{Serialize, Serializer};

use super::as_text::optional;
use crate::error::conceal::printable;
use crate::error::{Advice, Note, Result, Wording};
use crate::kinds::network::{Networks, Setting};
use crate::kinds::{Home, Message};

/// What some bytes are. It prints as `X-Chain tx 2Qm… on mainnet`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Heading {
    /// Their chain.
    pub chain: Home,
    /// Their kind, such as `tx`, or their type's name.
    pub kind: &'static str,
    /// Their network, unless only a prefix is known of it.
    #[serde(serialize_with = "number")]
    pub network: Option<NetworkId>,
    /// The prefix of their addresses, if that does not follow from the network.
    #[serde(serialize_with = "optional", skip_serializing_if = "Option::is_none")]
    pub hrp: Option<Hrp>,
    /// What was guessed, and what was left unread.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Their ID, if their kind has one.
    #[serde(serialize_with = "optional")]
    pub id: Option<Id>,
    #[serde(skip)]
    pub(super) network_name: String,
    /// The advice in the notes.
    #[serde(skip)]
    pub(super) advice: Vec<Advice>,
}

impl Heading {
    /// `notes` are about the whole input that `message` is from.
    pub(super) fn new(
        message: &Message,
        setting: &Setting,
        networks: &Networks,
        notes: &[Note],
        wording: Wording,
    ) -> Self {
        let network = &setting.network;
        // Bytes may name another network than the one that was asked for.
        let hrp =
            setting.id.filter(|id| *id != network.id).map_or(network.hrp, |id| networks.hrp_of(id));
        let is_usual = setting.id.is_some_and(|id| networks.hrp_of(id) == hrp);
        let notes = message.notes.iter().chain(&setting.notes).chain(notes);
        Heading {
            chain: message.kind.home,
            kind: message.kind.name,
            network: setting.id,
            hrp: setting.own_hrp.or((!is_usual).then_some(hrp)),
            advice: notes.clone().filter_map(|Note(_, advice)| advice.clone()).collect(),
            notes: notes.map(|note| printable(&note.worded(wording)).into()).collect(),
            id: None,
            network_name: match setting.id == Some(network.id) {
                true => networks.name_of(network),
                false => networks.name(setting.id, hrp),
            },
        }
    }

    pub(super) fn with_id_of(self, message: &Message) -> Result<Self> {
        Ok(Heading { id: message.kind.id(&message.bytes)?, ..self })
    }
}

fn number<S: Serializer>(network: &Option<NetworkId>, json: S) -> Result<S::Ok, S::Error> {
    network.map(|id| id.0).serialize(json)
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.chain, self.kind)?;
        self.id.iter().try_for_each(|id| write!(f, " {id}"))?;
        write!(f, " on {}", self.network_name)
    }
}
