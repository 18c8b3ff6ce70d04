//! An ID, a node ID or an address, in its other forms.

use avax_types::{Address, Chain, NodeId, text};
use serde::Serialize;

use super::as_text::optional;
use crate::error::{Code, Result, Wording};
use crate::input::Name;
use crate::kinds::network::{Evidence, Networks};

const NOT_AN_ACCOUNT: &str = "a C-Chain account, 0x…, is another hash of its key than an address is: \
    neither converts to the other, and funds sent to such a conversion are lost";

/// The forms of a name. JSON leaves out those that it does not have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Converted {
    /// What it names.
    pub kind: NameKind,
    /// Its bytes in hex, with no checksum.
    pub hex: String,
    /// Its bytes in CB58.
    pub cb58: String,
    /// As a node's ID.
    #[serde(
        rename = "nodeID",
        serialize_with = "optional",
        skip_serializing_if = "Option::is_none"
    )]
    pub node_id: Option<NodeId>,
    /// As an address.
    #[serde(flatten)]
    pub addresses: Option<Addresses>,
    /// What was guessed, and what not to do with it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// One address, as its network writes it on each chain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Addresses {
    /// On the X-Chain.
    pub x: String,
    /// On the P-Chain.
    pub p: String,
    /// On the C-Chain, for imports and exports. It is not an account.
    pub c: String,
}

/// What a name is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NameKind {
    /// A transaction, a block, an asset, a chain or a subnet.
    Id,
    /// A node.
    NodeId,
    /// A key.
    Address,
    /// Twenty bytes that do not say which of those two they name.
    AddressOrNodeId,
}

pub(super) fn convert(text: &str, networks: &Networks, wording: Wording) -> Result<Converted> {
    let name = networks.letters().read(text).map(Name::Address).or_else(|_| Name::parse(text))?;
    let (kind, bytes, node_id, address): (_, &[u8], _, _) = match &name {
        Name::Id(id) => (NameKind::Id, id.as_ref(), None, None),
        Name::Node(id) => (NameKind::NodeId, id.as_ref(), Some(*id), None),
        Name::Address(it) => {
            (NameKind::Address, it.address.as_ref(), None, Some((it.address, Some(it.hrp))))
        }
        Name::Short(it) => {
            (NameKind::AddressOrNodeId, it, Some(NodeId::new(*it)), Some((Address::new(*it), None)))
        }
    };
    let mut notes = Vec::new();
    let addresses = address.map(|(address, own_hrp)| {
        // Here the caller's network is where the address is wanted, not a claim about it.
        let asked = networks.options.id;
        let setting =
            networks.settle(asked, Evidence::of_prefix(own_hrp.filter(|_| asked.is_none()), &[]));
        let guesses = setting.notes.iter().filter(|_| networks.options.hrp.is_none());
        notes.extend(guesses.map(|note| note.worded(wording)).chain([NOT_AN_ACCOUNT.into()]));
        let [x, p, c] = Chain::ALL.map(|chain| setting.network.address(chain, address).to_string());
        Addresses { x, p, c }
    });
    let cb58 = text::to_cb58(bytes).map_err(|problem| Code::TooLarge.because(problem))?;
    Ok(Converted { kind, hex: text::to_hex(bytes), cb58, node_id, addresses, notes })
}
