//! One thing that bytes can be.

use std::fmt;

use avax_types::{Chain, Id};
use codec_core::schema::{Schema, Shape};
use codec_core::{CodecOwned, Error, ErrorKind, Limits, Tag};
use codec_inspect::Inspector;
use pvm_types::warp::{L1Message, ValidatorUptime};

use super::home::Home;
use super::transaction::{GENESIS_TX_LIMITS, Transaction};
use crate::error::{Advice, Code, Failure, Reading, Result};
use crate::input::kind_name::*;

/// What is tried when nothing names the kind.
const EVERYDAY: [&str; 8] =
    [TX, UNSIGNED_TX, UTXO, BLOCK, PROPOSER_BLOCK, TX_BATCH, WARP_MESSAGE, WARP_UNSIGNED];

type FromBytes<T, E = Error> = fn(&[u8]) -> Result<T, E>;

/// One type on one chain or virtual machine.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub(crate) home: Home,
    pub(crate) name: &'static str,
    pub(crate) schema: &'static Schema,
    pub(crate) role: Role,
    /// Several chains have it, and when none is named it counts as another's.
    pub(crate) is_shared: bool,
    /// The derived check. A type that is known only by its schema has none.
    check: Option<FromBytes<()>>,
    id: Option<FromBytes<Id>>,
    /// Where its first type ID stands, if that is always the same place, and what it can be.
    first_type_id: Option<(usize, Tag)>,
}

/// What a kind has to do with transactions.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Other,
    /// It is one, signed or not, and this decodes it.
    Tx(FromBytes<Box<dyn Transaction>>),
    /// It holds some, and this gives the bytes of each.
    Holder(FromBytes<Vec<Vec<u8>>, Failure>),
    /// It holds a block as bytes, and this gives them.
    Wrapper(FromBytes<Vec<u8>>),
    /// It is a transaction or holds some, but `Chains::small` links no code that opens them.
    Unlinked,
}

impl Kind {
    pub(crate) fn new<T: CodecOwned>(home: impl Into<Home>, name: &'static str) -> Self {
        Kind {
            check: Some(|bytes| T::check_bytes(bytes)),
            ..Self::by_schema(home.into(), name, Schema::of::<T>())
        }
    }

    pub(crate) fn by_schema(home: Home, name: &'static str, schema: &'static Schema) -> Self {
        let version = schema.message().and_then(|message| message.version());
        let first_type_id =
            version.and_then(|version| first_type_id(schema, size_of_val(&version)));
        let (role, is_shared) = (Role::Other, false);
        Kind { home, name, schema, role, is_shared, first_type_id, check: None, id: None }
    }

    pub(crate) fn with_id(self, id: FromBytes<Id>) -> Self {
        Kind { id: Some(id), ..self }
    }

    pub(crate) fn hashed(self) -> Self {
        self.with_id(|bytes| Ok(Id::digest(bytes)))
    }

    pub(crate) fn with_role(self, role: Role) -> Self {
        Kind { role, ..self }
    }

    pub(crate) fn check(&self, bytes: &[u8]) -> Result<(), Error> {
        let checked = match self.check {
            Some(check) => check(bytes),
            None => Inspector::new(self.schema).check(bytes),
        };
        checked.or_else(|error| match (self.role, error.kind()) {
            (Role::Tx(open), ErrorKind::TooLarge { .. })
                if (self.home, self.name) == (Chain::X.into(), TX)
                    && open(bytes).is_ok_and(|tx| tx.outline().is_of_a_genesis) =>
            {
                Ok(())
            }
            _ => Err(error),
        })
    }

    /// Like `check`, but most kinds are ruled out by their first type ID, with no error built.
    pub(crate) fn fits(&self, bytes: &[u8]) -> bool {
        !self.is_ruled_out(bytes) && self.check(bytes).is_ok()
    }

    pub(crate) fn is_ruled_out(&self, bytes: &[u8]) -> bool {
        self.first_type_id.is_some_and(|(offset, tag)| {
            let found = bytes.get(offset..).and_then(|rest| rest.first_chunk());
            !found.is_some_and(|found| tag.contains(u32::from_be_bytes(*found)))
        })
    }

    /// Decodes `bytes` as a transaction, if this kind is one.
    pub(crate) fn open(&self, bytes: &[u8]) -> Result<Box<dyn Transaction>> {
        match self.role {
            Role::Tx(open) => Ok(open(bytes)?),
            _ => Code::NotATransaction.fail(format_args!("{self} has no rules here")),
        }
    }

    /// The ID of `bytes`, which have passed the check.
    pub(crate) fn id(&self, bytes: &[u8]) -> Result<Option<Id>, Error> {
        self.id.map(|id| id(bytes)).transpose()
    }

    /// It leaves the size of a transaction to [`check`](Self::check).
    pub(crate) fn inspector(&self) -> Inspector {
        let limits =
            if self.name == TX && self.bears_txs() { GENESIS_TX_LIMITS } else { Limits::new() };
        let inspector = Inspector::new(self.schema).with_limits(limits);
        let inspector = self.home.chain().into_iter().fold(inspector, Inspector::with_chain);
        inspector.with_alternative::<L1Message, ValidatorUptime>()
    }

    pub(crate) fn is_everyday(&self) -> bool {
        EVERYDAY.contains(&self.name) || self.home.chain().is_none()
    }

    pub(crate) fn bears_txs(&self) -> bool {
        !matches!(self.role, Role::Other)
    }

    /// The advice to name one of `kinds`.
    pub(crate) fn read_as(kinds: &[Kind]) -> Advice {
        Advice::ReadAs(kinds.iter().map(Kind::reading).collect())
    }

    pub(crate) fn reading(&self) -> Reading {
        Reading { chain: self.home.key(), kind: self.name }
    }
}

fn first_type_id(schema: &Schema, mut offset: usize) -> Option<(usize, Tag)> {
    let (Tag::None, Shape::Struct(fields)) = (schema.tag(), schema.shape()) else {
        return (schema.tag() != Tag::None).then_some((offset, schema.tag()));
    };
    for field in fields {
        match field.schema() {
            own if own.tag() != Tag::None && !field.is_untagged() => {
                return Some((offset, own.tag()));
            }
            own => offset += own.body_size().fixed()?,
        }
    }
    None
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Kind { home, name, .. } = self;
        match home {
            Home::Primary(Chain::X) => write!(f, "an {home} {name}"),
            Home::Primary(_) => write!(f, "a {home} {name}"),
            Home::Vm(_) => write!(f, "{home}'s {name}"),
        }
    }
}
