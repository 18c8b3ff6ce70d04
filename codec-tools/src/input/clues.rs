//! What the text around some bytes says about them.

use avax_types::{Chain, ChainAddress, Hrp, NetworkId};

use super::text::{is_hex, simplified};
use crate::error::conceal::excerpt;

#[derive(Clone, Debug, Default)]
pub(crate) struct Clues {
    pub(crate) kind: Option<&'static str>,
    pub(crate) chain: Option<Chain>,
    pub(crate) network: Option<NetworkId>,
    /// The prefix of an address beside them.
    pub(crate) hrp: Option<Hrp>,
    /// The method of the request that they are in, and the encoding that it names.
    pub(crate) method: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) spelling: Spelling,
    pub(crate) has_several_lines: bool,
}

/// How bytes under a key were written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Spelling {
    /// `0x`, then digits and nothing else.
    Hex,
    /// Digits with another prefix, or none.
    HexDigits,
    #[default]
    Other,
}

impl Spelling {
    pub(super) fn of(text: &str) -> Self {
        match text.strip_prefix("0x") {
            Some(digits) if is_hex(digits) => Spelling::Hex,
            _ if is_hex(text.strip_prefix("0X").unwrap_or(text)) => Spelling::HexDigits,
            _ => Spelling::Other,
        }
    }
}

impl Clues {
    /// What `text` says, which stands at `path`.
    pub(super) fn of(path: &str, text: &str) -> Clues {
        let mut clues = Clues::default();
        if text.len() > 100 {
            return clues;
        }
        match simplified(path.rsplit('.').next().unwrap_or(path)).as_str() {
            "method" => {
                clues.chain = text.split_once('.').and_then(|(service, _)| chain(service));
                clues.method = Some(excerpt(text, 100));
            }
            "encoding" => clues.encoding = Some(excerpt(text, 100)),
            "vm" | "chainalias" => clues.chain = chain(text),
            "networkid" => clues.network = text.parse().ok(),
            _ if text.len() < 40 || !text.contains('1') => {}
            _ => {
                // A fork may have other letters before the dash.
                let unlettered =
                    || text.split_once('-').filter(|(letter, _)| letter.len() == 1)?.1.parse().ok();
                let address: Option<ChainAddress> = text.parse().ok().or_else(unlettered);
                clues.hrp = address.map(|address| address.hrp);
                // Elsewhere an address may be on the chain that the funds go to.
                let is_asked = path.ends_with("endIndex.address") || path == "address";
                clues.chain = address.and_then(|address| address.chain).filter(|_| is_asked);
            }
        }
        clues
    }

    /// Takes from `others` whatever this does not say yet.
    pub(super) fn add(&mut self, others: &Clues) {
        self.kind = self.kind.or(others.kind);
        self.chain = self.chain.or(others.chain);
        self.network = self.network.or(others.network);
        self.hrp = self.hrp.or(others.hrp);
        self.method = self.method.take().or_else(|| others.method.clone());
        self.encoding = self.encoding.take().or_else(|| others.encoding.clone());
    }
}

/// By its letter, its virtual machine, or the service that a node has for it.
fn chain(name: &str) -> Option<Chain> {
    match name.to_ascii_lowercase().as_str() {
        "x" | "avm" | "wallet" => Some(Chain::X),
        "p" | "pvm" | "platform" => Some(Chain::P),
        "c" | "evm" | "avax" => Some(Chain::C),
        _ => None,
    }
}
