//! Everything that `--as` can name.

use std::fmt;
use std::sync::LazyLock;

use avax_types::proposer::ProposerBlock;
use avax_types::{Chain, ChainTypes, Id, Tx, Utxo};
use codec_core::schema::{Schema, Shape};
use codec_core::{Codec, CodecOwned, Error, Layout, Tag};
use codec_inspect::{Inspector, reachable_types};
use pvm_types::warp;

pub(crate) const TX: &str = "tx";
pub(crate) const UNSIGNED_TX: &str = "unsigned-tx";
pub(crate) const UTXO: &str = "utxo";
pub(crate) const BLOCK: &str = "block";
pub(crate) const PROPOSER_BLOCK: &str = "proposer-block";
const EVERYDAY: [&str; 7] =
    [TX, UNSIGNED_TX, UTXO, BLOCK, PROPOSER_BLOCK, "tx-batch", "warp-message"];

type FromBytes<T> = fn(&[u8]) -> Result<T, Error>;

/// One type on one chain.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub(crate) chain: Chain,
    pub(crate) name: &'static str,
    pub(crate) schema: &'static Schema,
    /// The derived check. A type that is known only by its schema has none.
    check: Option<FromBytes<()>>,
    id: Option<FromBytes<Id>>,
    /// What can follow the codec version, if it is a type ID.
    first_type_id: Tag,
    /// Several chains have it, and without `--chain` it counts as another's.
    is_shared: bool,
}

impl Kind {
    fn new<T: CodecOwned>(chain: Chain, name: &'static str) -> Self {
        Kind {
            check: Some(|bytes| T::check_bytes(bytes)),
            ..Self::by_schema(chain, name, Schema::of::<T>())
        }
    }

    fn by_schema(chain: Chain, name: &'static str, schema: &'static Schema) -> Self {
        let first_type_id = match schema.shape() {
            _ if schema.message().and_then(|message| message.version()).is_none() => Tag::None,
            Shape::Struct([first, ..]) => first.schema().tag(),
            _ => schema.tag(),
        };
        Kind { chain, name, schema, first_type_id, check: None, id: None, is_shared: false }
    }

    fn with_id(self, id: FromBytes<Id>) -> Self {
        Kind { id: Some(id), ..self }
    }

    fn hashed(self) -> Self {
        self.with_id(|bytes| Ok(Id::digest(bytes)))
    }

    pub(crate) fn check(&self, bytes: &[u8]) -> Result<(), Error> {
        self.check.map_or_else(|| Inspector::new(self.schema).check(bytes), |check| check(bytes))
    }

    /// Like `check`, but most kinds are ruled out by their first type ID, with no error built.
    pub(crate) fn fits(&self, bytes: &[u8]) -> bool {
        let is_ruled_out = match (self.first_type_id, bytes) {
            (tag @ Tag::OneOf(_), [_, _, a, b, c, d, ..]) => {
                !tag.contains(u32::from_be_bytes([*a, *b, *c, *d]))
            }
            _ => false,
        };
        !is_ruled_out && self.check(bytes).is_ok()
    }

    /// The ID of `bytes`, which have passed the check.
    pub(crate) fn id(&self, bytes: &[u8]) -> Result<Option<Id>, Error> {
        self.id.map(|id| id(bytes)).transpose()
    }

    pub(crate) fn is_tx(&self) -> bool {
        [TX, UNSIGNED_TX].contains(&self.name)
    }

    pub(crate) fn flags(&self) -> String {
        format!("--chain {} --as {}", letter(self.chain), self.name)
    }

    fn is_on(&self, chain: Option<Chain>) -> bool {
        chain.map_or(!self.is_shared, |chain| chain == self.chain)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let article = if self.chain == Chain::X { "an" } else { "a" };
        write!(f, "{article} {}-Chain {}", self.chain, self.name)
    }
}

/// A chain as `--chain` and JSON spell it.
pub(crate) fn letter(chain: Chain) -> &'static str {
    match chain {
        Chain::X => "x",
        Chain::P => "p",
        Chain::C => "c",
    }
}

fn common<T: ChainTypes, Block: CodecOwned>() -> [Kind; 4] {
    let chain = T::CHAIN;
    let utxo =
        Kind::new::<Utxo<T>>(chain, UTXO).with_id(|bytes| Ok(Utxo::<T>::from_bytes(bytes)?.id()));
    let wrapper = Kind::new::<ProposerBlock<Block>>(chain, PROPOSER_BLOCK)
        .with_id(|bytes| ProposerBlock::<Block>::from_bytes(bytes)?.outer_id());
    [
        Kind::new::<Tx<T>>(chain, TX).hashed(),
        Kind::new::<T::UnsignedTx>(chain, UNSIGNED_TX),
        Kind { is_shared: chain == Chain::C, ..utxo },
        Kind { is_shared: chain != Chain::P, ..wrapper },
    ]
}

fn warp_kinds(chain: Chain) -> [Kind; 5] {
    let kinds = [
        Kind::new::<warp::Message>(chain, "warp-message")
            .with_id(|bytes| warp::Message::from_bytes(bytes)?.id()),
        Kind::new::<warp::UnsignedMessage>(chain, "warp-unsigned").hashed(),
        Kind::new::<warp::Payload>(chain, "warp-payload"),
        Kind::new::<warp::L1Message>(chain, "l1-message"),
        Kind::new::<warp::ConversionData>(chain, "conversion-data").hashed(),
    ];
    kinds.map(|kind| Kind { is_shared: chain != Chain::P, ..kind })
}

/// The whole messages.
static MESSAGES: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let mut kinds = Vec::from(common::<avm_types::XChain, avm_types::Block>());
    kinds.extend([
        Kind::new::<avm_types::Block>(Chain::X, BLOCK).hashed(),
        Kind::new::<avm_types::Genesis>(Chain::X, "genesis"),
        Kind::new::<avm_types::Vertex>(Chain::X, "vertex").hashed(),
    ]);
    kinds.extend(common::<pvm_types::PChain, pvm_types::Block>());
    kinds.extend([
        Kind::new::<pvm_types::Block>(Chain::P, BLOCK).hashed(),
        Kind::new::<pvm_types::Genesis>(Chain::P, "genesis"),
    ]);
    kinds.extend(common::<evm_types::CChain, evm_types::RlpBlock>());
    kinds.push(Kind::new::<evm_types::TxBatch>(Chain::C, "tx-batch"));
    kinds.extend(Chain::ALL.into_iter().flat_map(warp_kinds));
    kinds
});

/// The messages of `chain`, or of every chain.
pub(crate) fn messages(chain: Option<Chain>) -> impl Iterator<Item = Kind> {
    MESSAGES.iter().copied().filter(move |kind| kind.is_on(chain))
}

/// The types that the messages of `chain`, or of every chain, are made of.
pub(crate) fn parts(chain: Option<Chain>) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for each in Chain::ALL {
        let roots: Vec<_> =
            messages(chain).filter(|kind| kind.chain == each).map(|kind| kind.schema).collect();
        let types = reachable_types(&roots)
            .into_iter()
            .filter(|schema| !roots.iter().any(|root| root.name() == schema.name()));
        kinds.extend(types.map(|schema| Kind::by_schema(each, schema.name(), schema)));
    }
    // An alias has no name in the schema.
    let stake = Kind::new::<pvm_types::Stake>(Chain::P, "Stake");
    kinds.extend(stake.is_on(chain).then_some(stake));
    kinds
}

/// The kinds to try: those called `name`, or else the everyday ones.
pub(crate) fn select(chain: Option<Chain>, name: Option<&str>) -> Result<Vec<Kind>, String> {
    let Some(name) = name else {
        return Ok(messages(chain).filter(|kind| EVERYDAY.contains(&kind.name)).collect());
    };
    let found = named(chain, name);
    if !found.is_empty() {
        return Ok(found);
    }
    if let (Some(chain), Some(other)) = (chain, named(None, name).first()) {
        return Err(format!("the {chain}-Chain has no {}: use {}", other.name, other.flags()));
    }
    Err(match suggestions(chain, name).join(" or ") {
        names if names.is_empty() => {
            format!("unknown kind or type {name:.100}: `avax-codec spec` lists the types")
        }
        names => format!("unknown kind or type {name:.100}: did you mean {names}?"),
    })
}

/// The names most like `name`, which may lack a prefix such as `SECP256K1`.
fn suggestions(chain: Option<Chain>, name: &str) -> Vec<&'static str> {
    // Comparing takes the product of the lengths, and no name is this long.
    let wanted = simplified(&format!("{name:.100}"));
    let likeness = |known: &str| {
        let known = simplified(known);
        let bare = ["secp256k1", "nft"].iter().find_map(|prefix| known.strip_prefix(prefix));
        let each = bare.into_iter().chain([known.as_str()]);
        each.map(|known| strsim::normalized_damerau_levenshtein(known, &wanted)).fold(0.0, f64::max)
    };
    let scored: Vec<_> =
        messages(chain).chain(parts(chain)).map(|kind| (likeness(kind.name), kind.name)).collect();
    let best = scored.iter().map(|(score, _)| *score).fold(0.5, f64::max);
    let mut names: Vec<_> =
        scored.into_iter().filter(|(score, _)| *score >= best).map(|(_, name)| name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn named(chain: Option<Chain>, name: &str) -> Vec<Kind> {
    let wanted = match simplified(name) {
        name if name == "addr" => simplified(avax_types::Address::NAME),
        name => name,
    };
    let is_wanted = |kind: &Kind| {
        [kind.name, kind.schema.name()].into_iter().any(|name| simplified(name) == wanted)
    };
    match messages(chain).filter(is_wanted).collect::<Vec<_>>() {
        found if found.is_empty() => parts(chain).into_iter().filter(is_wanted).collect(),
        found => found,
    }
}

fn simplified(name: &str) -> String {
    name.chars()
        .filter(|letter| !matches!(letter, '-' | '_' | ' '))
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}
