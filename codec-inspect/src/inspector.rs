use avax_types::{Chain, Hrp, Network, NetworkId};
use codec_core::schema::Schema;
use codec_core::{Error, Layout, Limits};

use crate::scope::Scope;
use crate::walk::{Leaf, Nested, Visitor, walk};

/// Reads and writes the bytes of one type, by its schema alone.
///
/// It checks all that the schema describes. A hand-written type may refuse more, which only its own
/// `from_bytes` can tell.
///
/// ```
/// use avax_types::{Address, Chain, Network};
/// use codec_inspect::{Inspector, JsonStyle};
///
/// let inspector = Inspector::of::<Address>().with_chain(Chain::P).with_network(Network::FUJI);
/// let json = inspector.to_json(&[0; 20], JsonStyle::Compact)?;
/// assert!(json.starts_with("\"P-fuji1qqqq"));
/// assert_eq!(inspector.from_json(&json)?, [0; 20]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Inspector {
    pub(crate) schema: &'static Schema,
    pub(crate) chain: Option<Chain>,
    pub(crate) network: Network,
    pub(crate) hrp: Option<Hrp>,
    pub(crate) limits: Limits,
    /// The name of a nested message's declared type, and what else its bytes may be.
    pub(crate) alternatives: Vec<(&'static str, &'static Schema)>,
}

impl Inspector {
    /// For the type `T`, on mainnet.
    pub fn of<T: Layout + ?Sized>() -> Self {
        Self::new(Schema::of::<T>())
    }

    /// For the type that has `schema`, on mainnet.
    pub fn new(schema: &'static Schema) -> Self {
        Inspector {
            schema,
            chain: None,
            network: Network::MAINNET,
            hrp: None,
            limits: Limits::new(),
            alternatives: Vec::new(),
        }
    }

    /// Sets the letter of addresses whose type does not say which chain it is of.
    pub fn with_chain(self, chain: Chain) -> Self {
        Inspector { chain: Some(chain), ..self }
    }

    /// Sets the network of whatever has no `networkID` around it, and describes that network for
    /// whatever names it.
    pub fn with_network(self, network: Network) -> Self {
        Inspector { network, ..self }
    }

    /// Gives every address this prefix, whatever the network ID: for forks that reuse an ID.
    pub fn with_hrp(self, hrp: Hrp) -> Self {
        Inspector { hrp: Some(hrp), ..self }
    }

    /// Sets the limits on size and depth.
    pub fn with_limits(self, limits: Limits) -> Self {
        Inspector { limits, ..self }
    }

    /// Where an `Encoded<Declared>` holds no `Declared`, shows it as an `Other` if it is one.
    pub fn with_alternative<Declared: Layout, Other: Layout>(mut self) -> Self {
        self.alternatives.push((Declared::NAME, Schema::of::<Other>()));
        self
    }

    /// Whether `bytes` are one whole value.
    pub fn check(&self, bytes: &[u8]) -> Result<(), Error> {
        struct Nothing;
        impl Visitor<'_> for Nothing {}
        walk(self, bytes, &mut Nothing)
    }

    /// The first network that `bytes` name, at any depth, as far as they can be read.
    pub fn network_id(&self, bytes: &[u8]) -> Option<NetworkId> {
        struct First(Option<NetworkId>);
        impl Visitor<'_> for First {
            fn nested(&self) -> Nested {
                Nested::InPlace
            }

            fn leaf(&mut self, _: &Leaf<'_>, scope: &Scope<'_>) {
                self.0 = self.0.or(scope.named_network);
            }

            fn is_done(&self) -> bool {
                self.0.is_some()
            }
        }
        let mut first = First(None);
        _ = walk(self, bytes, &mut first);
        first.0
    }
}
