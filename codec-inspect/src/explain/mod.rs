//! Every byte, with its field and meaning.

mod meaning;
mod table;

use std::fmt::{self, Write};

use avax_types::{Chain, Id};
use codec_core::Error;
use codec_core::schema::Schema;
pub use table::{Palette, Table};

use crate::Inspector;
use crate::scope::Scope;
use crate::walk::{Head, Leaf, Nested, Prefix, Selector, Step, Visitor, walk};

/// A run of bytes that mean one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span<'a> {
    /// Where it starts in the input.
    pub offset: usize,
    /// Its bytes. There is at least one.
    pub bytes: &'a [u8],
    /// Its field in JSON keys. A count or length has the path of what it stands before.
    pub path: String,
    /// The name of its type, or `count`, `length` or `marker`. What follows a fault is `unread`.
    pub type_name: &'static str,
    /// Its value for people. Text from the data is quoted, with control characters escaped.
    pub meaning: String,
}

/// All the spans of an input, and the fault if it has one. `Display` gives the [`Table`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation<'a> {
    /// In order. Together they cover each byte of the input once, even of damaged input.
    pub spans: Vec<Span<'a>>,
    /// Why reading stopped.
    pub error: Option<Error>,
}

const UNREAD: &str = "unread";

impl Inspector {
    /// Explains `bytes` as far as they can be read. A nested message is explained in its place.
    pub fn explain<'a>(&self, bytes: &'a [u8]) -> Explanation<'a> {
        let mut spans = Vec::new();
        let error = self.for_each_span(bytes, |span| spans.push(span)).err();
        Explanation { spans, error }
    }

    /// Like [`explain`](Self::explain), but hands over each span as it is found.
    pub fn for_each_span<'a>(
        &self,
        bytes: &'a [u8],
        mut each: impl FnMut(Span<'a>),
    ) -> Result<(), Error> {
        let mut spans = Spans {
            each: &mut each,
            offset: 0,
            path: String::new(),
            parents: Vec::new(),
            destination: None,
        };
        let result = walk(self, bytes, &mut spans);
        spans.add(&bytes[spans.offset..], UNREAD, String::new());
        result
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(Palette::Plain);
        self.spans.iter().try_for_each(|span| f.write_str(&table.rows(span)))?;
        self.error.iter().try_for_each(|error| f.write_str(&table.fault(error)))
    }
}

struct Spans<'e, 'a> {
    each: &'e mut dyn FnMut(Span<'a>),
    offset: usize,
    path: String,
    /// The length of the path at each level above.
    parents: Vec<usize>,
    /// The chain that the last export is for, if the network knows it.
    destination: Option<Chain>,
}

impl<'a> Spans<'_, 'a> {
    fn add(&mut self, bytes: &'a [u8], type_name: &'static str, meaning: String) {
        if !bytes.is_empty() {
            (self.each)(Span {
                offset: self.offset,
                bytes,
                path: self.path.clone(),
                type_name,
                meaning,
            });
            self.offset += bytes.len();
        }
    }

    fn add_in(
        &mut self,
        key: &'static str,
        bytes: &'a [u8],
        type_name: &'static str,
        meaning: String,
    ) {
        self.enter(Step::Field(key));
        self.add(bytes, type_name, meaning);
        self.leave();
    }
}

impl<'a> Visitor<'a> for Spans<'_, 'a> {
    fn nested(&self) -> Nested {
        Nested::InPlace
    }

    fn reads_cut_lists(&self) -> bool {
        true
    }

    fn enter(&mut self, step: Step) {
        self.parents.push(self.path.len());
        match step {
            Step::Field(key) if self.path.is_empty() => self.path += key,
            Step::Field(key) => self.path.extend([".", key]),
            Step::Index(index) => write!(self.path, "[{index}]").expect("a String takes any text"),
            Step::Value | Step::Decoded(_) => {}
        }
    }

    fn leave(&mut self) {
        self.path.truncate(self.parents.pop().unwrap_or(0));
    }

    fn open_object(&mut self, head: Option<Head<'a>>, _: &Schema) {
        let Some(Head { selector, name, bytes }) = head else { return };
        match selector {
            Selector::TypeId(id) => self.add_in("typeID", bytes, "u32", format!("{id} {name}")),
            Selector::Version(version) => {
                self.add_in("codecVersion", bytes, "u16", format!("{version} {name}"))
            }
        }
    }

    fn prefix(&mut self, prefix: Prefix, bytes: &'a [u8]) {
        match prefix {
            Prefix::Version(version) => {
                self.add_in("codecVersion", bytes, "u16", version.to_string())
            }
            Prefix::Marker => self.add(bytes, "marker", "a version follows".into()),
            Prefix::Count(count) => self.add(bytes, "count", count.to_string()),
            Prefix::Length(length) => self.add(bytes, "length", length.to_string()),
        }
    }

    fn leaf(&mut self, leaf: &Leaf<'a>, scope: &Scope<'_>) {
        if leaf.labels.key == "destinationChain" {
            let id = leaf.bytes.try_into().ok().map(Id::new);
            self.destination =
                Chain::ALL.into_iter().find(|chain| scope.network().chain_id(*chain) == id);
        }
        // The owners of an exported output will use it on the other chain, under that one's letter.
        let exported_to = self.destination.filter(|_| self.path.contains("exportedOutputs["));
        let scope = Scope { chain: exported_to.or(scope.chain), ..*scope };
        self.add(leaf.bytes, leaf.labels.type_name.unwrap_or_default(), meaning::of(leaf, &scope));
    }
}
