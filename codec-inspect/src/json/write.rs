//! From bytes to JSON.

use std::cell::RefCell;
use std::fmt::Write as _;
use std::io::{self, Write};

use avax_types::{Address, Id, NodeId, hint};
use codec_core::Error;
use codec_core::schema::Schema;

use super::keys;
use crate::Inspector;
use crate::scope::Scope;
use crate::walk::{Head, Leaf, Nested, Scalar, Step, VALUE_KEY, Visitor, walk_inlined};

/// How JSON is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JsonStyle {
    /// On one line, with no spaces.
    Compact,
    /// A line for each value, indented by two spaces.
    Pretty,
}

impl Inspector {
    /// The JSON of the value in `bytes`.
    pub fn to_json(&self, bytes: &[u8], style: JsonStyle) -> Result<String, Error> {
        let mut writer = Writer::new(style, None, bytes.len());
        walk_inlined(self, bytes, &mut writer)?;
        Ok(String::from_utf8(writer.text).expect("JSON is made of strings"))
    }

    /// Writes the JSON of the value in `bytes` as it goes, in little memory.
    ///
    /// Bad bytes give [`io::ErrorKind::InvalidData`] around a [`codec_core::Error`], after part of
    /// the JSON has been written. [`check`](Self::check) first to rule that out.
    pub fn write_json(
        &self,
        bytes: &[u8],
        style: JsonStyle,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let mut writer = Writer::new(style, Some(output), bytes.len());
        let walked = walk_inlined(self, bytes, &mut writer);
        writer.flush();
        writer.result.and(walked.map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error)))
    }
}

const FLUSH_SIZE: usize = 64 * 1024;

/// Every key is looked up here, letter by letter.
const NEEDS_NO_ESCAPE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b' ');
    while byte <= b'~' {
        table[byte as usize] = byte != b'"' && byte != b'\\';
        byte += 1;
    }
    table
};

thread_local! {
    /// The text of recent IDs, by their first bits. Base58 is the largest cost of writing JSON, and
    /// the same few assets and chains come up all the time.
    static RECENT_IDS: RefCell<[(Option<Id>, String); 64]> =
        const { RefCell::new([const { (None, String::new()) }; 64]) };
}

struct Writer<'w> {
    text: Vec<u8>,
    output: Option<&'w mut dyn Write>,
    result: io::Result<()>,
    style: JsonStyle,
    depth: usize,
    /// Nothing has been written yet in the innermost object or list.
    is_empty: bool,
}

impl<'w> Writer<'w> {
    fn new(style: JsonStyle, output: Option<&'w mut dyn Write>, input_size: usize) -> Self {
        let text = Vec::with_capacity((input_size * 4).min(FLUSH_SIZE));
        Writer { text, output, result: Ok(()), style, depth: 0, is_empty: true }
    }

    fn flush(&mut self) {
        if let (Some(output), Ok(())) = (&mut self.output, &self.result) {
            self.result = output.write_all(&self.text);
            self.text.clear();
        }
    }

    fn put(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    fn new_line(&mut self) {
        if self.style == JsonStyle::Pretty {
            self.put("\n");
            self.text.resize(self.text.len() + 2 * self.depth, b' ');
        }
    }

    fn open(&mut self, bracket: u8) {
        self.text.push(bracket);
        self.depth += 1;
        self.is_empty = true;
    }

    fn close(&mut self, bracket: u8) {
        self.depth -= 1;
        if !std::mem::take(&mut self.is_empty) {
            self.new_line();
        }
        self.text.push(bracket);
    }

    fn next_item(&mut self) {
        if self.text.len() >= FLUSH_SIZE {
            self.flush();
        }
        if !std::mem::take(&mut self.is_empty) {
            self.text.push(b',');
        }
        self.new_line();
    }

    fn key(&mut self, key: &str) {
        self.next_item();
        self.string(key);
        self.text.push(b':');
        if self.style == JsonStyle::Pretty {
            self.text.push(b' ');
        }
    }

    fn number(&mut self, number: impl itoa::Integer) {
        self.put(itoa::Buffer::new().format(number));
    }

    /// Dividing 128 bits is slow, and only a negative number needs them.
    fn integer(&mut self, number: i128) {
        match u64::try_from(number) {
            Ok(number) => self.number(number),
            Err(_) => self.number(number),
        }
    }

    fn quoted(&mut self, write: impl FnOnce(&mut Self)) {
        self.text.push(b'"');
        write(self);
        self.text.push(b'"');
    }

    fn shown(&mut self, value: impl std::fmt::Display) {
        self.escaped(|text| write!(text, "{value}").expect("a Vec takes any bytes"));
    }

    fn string(&mut self, string: &str) {
        self.escaped(|text| text.extend_from_slice(string.as_bytes()));
    }

    /// Makes a JSON string of the text that `write` appends. Every string but hex and CB58 passes
    /// through here, since even an address's prefix can hold a quote.
    fn escaped(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.text.push(b'"');
        let start = self.text.len();
        write(&mut self.text);
        match self.text[start..].iter().all(|byte| NEEDS_NO_ESCAPE[usize::from(*byte)]) {
            true => self.text.push(b'"'),
            false => self.escape_from(start),
        }
    }

    #[cold]
    fn escape_from(&mut self, start: usize) {
        let text = String::from_utf8(self.text.split_off(start)).expect("it was written as text");
        self.text.pop();
        // JSON lets through some characters that a terminal would act on.
        for letter in serde_json::to_string(&text).expect("any text has JSON").chars() {
            match letter {
                '\u{7f}'..='\u{9f}'
                | '\u{61c}'
                | '\u{200e}'
                | '\u{200f}'
                | '\u{2028}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' => {
                    self.put(&format!("\\u{:04x}", u32::from(letter)));
                }
                _ => self.put(letter.encode_utf8(&mut [0; 4])),
            }
        }
    }

    fn id(&mut self, id: Id) {
        RECENT_IDS.with_borrow_mut(|recent| {
            let (known, text) = &mut recent[usize::from(id.as_bytes()[0]) % recent.len()];
            if known.replace(id) != Some(id) {
                text.clear();
                write!(text, "\"{id}\"").expect("a String takes any text");
            }
            self.put(text);
        });
    }

    fn hex(&mut self, bytes: &[u8]) {
        self.put("0x");
        let start = self.text.len();
        self.text.resize(start + 2 * bytes.len(), 0);
        // With `hex`, a message that is mostly bytes, such as a warp message, takes an eighth longer.
        const_hex::encode_to_slice(bytes, &mut self.text[start..]).expect("the room is exact");
    }

    fn bytes(&mut self, leaf: &Leaf<'_>, scope: &Scope<'_>) {
        match (leaf.labels.type_hint, leaf.bytes.try_into(), leaf.bytes.try_into()) {
            (Some(hint::ID), Ok(bytes), _) => self.id(Id::new(bytes)),
            (Some(hint::NODE_ID), _, Ok(bytes)) => self.shown(NodeId::new(bytes)),
            (Some(hint::ADDRESS), _, Ok(bytes)) => self.shown(scope.address(Address::new(bytes))),
            _ => self.quoted(|writer| writer.hex(leaf.bytes)),
        }
    }
}

impl Visitor<'_> for Writer<'_> {
    fn nested(&self) -> Nested {
        Nested::Beside
    }

    fn enter(&mut self, step: Step) {
        match step {
            Step::Field(key) => self.key(key),
            Step::Value => self.key(VALUE_KEY),
            Step::Index(_) => self.next_item(),
            Step::Decoded(key) => self.key(&[key, keys::DECODED].concat()),
        }
    }

    fn open_object(&mut self, head: Option<Head<'_>>, members: &Schema) {
        self.open(b'{');
        let Some(head) = head else { return };
        let (key, number) = keys::of_selector(head.selector);
        self.key(key.beside(members));
        self.number(number);
        self.key(keys::TYPE.beside(members));
        self.string(head.name);
    }

    fn close_object(&mut self, id: Option<&dyn Fn() -> Id>, members: &Schema) {
        if let Some(id) = id {
            self.key(keys::ID.beside(members));
            self.shown(id());
        }
        self.close(b'}');
    }

    fn open_list(&mut self) {
        self.open(b'[');
    }

    fn close_list(&mut self) {
        self.close(b']');
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, scope: &Scope<'_>) {
        match leaf.value {
            Scalar::Bool(value) => self.put(if value { "true" } else { "false" }),
            // JavaScript and jq round numbers this large.
            Scalar::Integer(number) if leaf.bytes.len() > 4 => {
                self.quoted(|writer| writer.integer(number))
            }
            Scalar::Integer(number) => self.integer(number),
            Scalar::Text(text) => self.string(text),
            Scalar::Bytes => self.bytes(leaf, scope),
        }
    }

    fn nothing(&mut self) {
        self.put("null");
    }

    fn is_done(&self) -> bool {
        self.result.is_err()
    }
}
