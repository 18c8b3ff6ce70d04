//! An ID, a node ID, an address or a public key, in its other forms.

use avax_types::signing::PublicKey;
use avax_types::{Address, Chain, EthAddress, Hrp, NodeId, text};
use serde::Serialize;

use super::as_text::optional;
use crate::error::{Code, Result, Wording};
use crate::input::{Name, returned};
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
    /// A public key's account on the C-Chain.
    #[serde(serialize_with = "optional", skip_serializing_if = "Option::is_none")]
    pub account: Option<EthAddress>,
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
    /// A secp256k1 key, whose bytes are given compressed.
    PublicKey,
}

pub(super) fn convert(text: &str, networks: &Networks, wording: Wording) -> Result<Converted> {
    if let Some(key) = returned::public_key(text) {
        return of_key(&key, networks, wording);
    }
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
    let mut converted = Converted { node_id, ..Converted::new(kind, bytes)? };
    if let Some((address, own_hrp)) = address {
        converted.add_addresses(address, own_hrp, networks, wording);
        converted.notes.push(NOT_AN_ACCOUNT.into());
    }
    Ok(converted)
}

pub(super) fn of_key(key: &PublicKey, networks: &Networks, wording: Wording) -> Result<Converted> {
    let mut converted = Converted::new(NameKind::PublicKey, &key.to_sec1())?;
    converted.add_addresses(key.address(), None, networks, wording);
    Ok(Converted { account: Some(key.eth_address()), ..converted })
}

impl Converted {
    fn new(kind: NameKind, bytes: &[u8]) -> Result<Self> {
        let cb58 = text::to_cb58(bytes).map_err(|problem| Code::TooLarge.because(problem))?;
        let (hex, notes) = (text::to_hex(bytes), Vec::new());
        Ok(Converted { kind, hex, cb58, node_id: None, addresses: None, account: None, notes })
    }

    fn add_addresses(
        &mut self,
        address: Address,
        own_hrp: Option<Hrp>,
        networks: &Networks,
        wording: Wording,
    ) {
        // Here the caller's network is where the address is wanted, not a claim about it.
        let asked = networks.options.id;
        let setting =
            networks.settle(asked, Evidence::of_prefix(own_hrp.filter(|_| asked.is_none()), &[]));
        let guesses = setting.notes.iter().filter(|_| networks.options.hrp.is_none());
        self.notes.extend(guesses.map(|note| note.worded(wording)));
        let [x, p, c] = Chain::ALL.map(|chain| setting.network.address(chain, address).to_string());
        self.addresses = Some(Addresses { x, p, c });
    }
}
