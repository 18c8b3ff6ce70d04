//! What every answer about bytes starts with.

use std::fmt;

use avax_types::{Hrp, Id, NetworkId};
use serde_json::{Value, json};

use crate::detect::Typed;
use crate::kind::Kind;
use crate::network::{Networks, Setting};

/// It prints as `X-Chain tx 2Qm… on mainnet`.
pub(super) struct Heading {
    pub(super) kind: Kind,
    pub(super) id: Option<Id>,
    pub(super) network: Option<NetworkId>,
    network_name: String,
    /// The prefix of its addresses, if that does not follow from the network.
    pub(super) hrp: Option<Hrp>,
    /// What was guessed, and what was left unread.
    pub(super) notes: Vec<String>,
}

impl Heading {
    pub(super) fn new(
        typed: &Typed<'_>,
        setting: &Setting,
        networks: &Networks,
        notes: &[String],
    ) -> Self {
        let network = &setting.network;
        // Bytes may name another network than the one that was asked for.
        let hrp =
            setting.id.filter(|id| *id != network.id).map_or(network.hrp, |id| networks.hrp_of(id));
        let is_usual = setting.id.is_some_and(|id| networks.hrp_of(id) == hrp);
        Heading {
            kind: typed.kind,
            id: None,
            network: setting.id,
            network_name: match setting.id == Some(network.id) {
                true => networks.name_of(network),
                false => networks.name(setting.id, hrp),
            },
            hrp: setting.own_hrp.or((!is_usual).then_some(hrp)),
            notes: typed.notes.iter().chain(&setting.notes).chain(notes).cloned().collect(),
        }
    }

    pub(super) fn to_json(&self) -> Value {
        let mut json = json!({
            "chain": self.kind.home.key(),
            "kind": self.kind.name,
            "network": self.network.map(|network| network.0),
            "id": self.id.map(|id| id.to_string()),
        });
        if let Some(hrp) = self.hrp {
            json["hrp"] = hrp.to_string().into();
        }
        if !self.notes.is_empty() {
            json["notes"] = self.printable_notes();
        }
        json
    }

    pub(super) fn printable_notes(&self) -> Value {
        self.notes.iter().map(|note| crate::conceal::printable(note)).collect()
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind.home, self.kind.name)?;
        self.id.iter().try_for_each(|id| write!(f, " {id}"))?;
        write!(f, " on {}", self.network_name)
    }
}
