use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::impls::COUNT_SIZE;

/// Why packing or unpacking failed, and where.
///
/// It prints as `unsignedTx.outputs[1].output at byte 158: unknown type ID 99 (expected 7 or 22)`.
/// It is one pointer wide, and its path is built only on failure.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    offset: usize,
    /// Innermost first, the order in which the error passes through them.
    steps: Vec<Step>,
}

#[derive(Clone, PartialEq, Eq)]
enum Step {
    Field(&'static str),
    Index(usize),
}

impl Error {
    /// An error at byte `offset`, with an empty path.
    #[cold]
    pub fn new(kind: ErrorKind, offset: usize) -> Self {
        Error(Box::new(Details { kind, offset, steps: Vec::new() }))
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// Where the item at fault starts, counted from the first byte of the input or output.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The way to the item at fault in JSON keys, such as `outputs[1].output`. Empty at the top.
    pub fn path(&self) -> String {
        let mut path = String::new();
        for step in self.0.steps.iter().rev() {
            match step {
                Step::Field(key) if path.is_empty() => path += key,
                Step::Field(key) => path.extend([".", key]),
                Step::Index(index) => path.extend(["[", &index.to_string(), "]"]),
            }
        }
        path
    }

    /// If the input ended too soon, how long it would have to be at least.
    pub(crate) fn least_size(&self) -> Option<usize> {
        let needed = match *self.kind() {
            ErrorKind::UnexpectedEnd { needed, .. } => needed,
            ErrorKind::CountTooLarge { count, remaining } => {
                (count as usize).max(remaining + 1).saturating_add(COUNT_SIZE)
            }
            _ => return None,
        };
        Some(self.offset().saturating_add(needed))
    }

    /// Records that the error arose inside the field `key`.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_field(mut self, key: &'static str) -> Self {
        self.0.steps.push(Step::Field(key));
        self
    }

    /// [`in_field`](Self::in_field), unless `key` is empty. Generated code gives an empty key to a
    /// field that adds nothing to a path.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_key(self, key: &'static str) -> Self {
        if key.is_empty() { self } else { self.in_field(key) }
    }

    /// Records that the error arose inside a list's element `index`.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_element(mut self, index: usize) -> Self {
        self.0.steps.push(Step::Index(index));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.steps.is_empty() {
            write!(f, "{} ", self.path())?;
        }
        write!(f, "at byte {}: {}", self.0.offset, self.0.kind)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", self.kind())
            .field("offset", &self.offset())
            .field("path", &self.path())
            .finish()
    }
}

impl core::error::Error for Error {}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ends inside an item.
    #[error("the input ends early: needs {}, has {remaining}", Bytes(*needed))]
    UnexpectedEnd {
        /// The length of the item.
        needed: usize,
        /// What was left of the input.
        remaining: usize,
    },
    /// The input goes on after the value.
    #[error("{} left over after the value", Bytes(*count))]
    TrailingBytes {
        /// How many bytes are left.
        count: usize,
    },
    /// A type ID that does not belong in this place.
    #[error("unknown type ID {found} (expected {})", OneOf(expected))]
    UnknownTypeId {
        /// The type ID in the input.
        found: u32,
        /// Those that can stand here.
        expected: Vec<u32>,
    },
    /// A codec version that the message has no layout for.
    #[error("unknown codec version {found} (expected {})", OneOf(expected))]
    UnknownVersion {
        /// The version in the input.
        found: u16,
        /// Those that the message has.
        expected: Vec<u16>,
    },
    /// A version word past the last version that its struct has.
    #[error("version {found} is over the highest, {highest}")]
    VersionTooHigh {
        /// The version in the word.
        found: u16,
        /// The last that the struct has.
        highest: u16,
    },
    /// A value with no version word, whose first bytes would be read as one.
    #[error("the fields start like the version's marker, so the version must be written out")]
    VersionNeeded,
    /// A later field that is given though the version lacks it, or the other way round.
    #[error("the field {} in version {version}: it comes with version {since}",
        if version < since { "must be left out" } else { "is needed" })]
    WrongVersionForField {
        /// The version of the value.
        version: u16,
        /// The first version that has the field.
        since: u16,
    },
    /// A count of more elements than the rest of the input can hold.
    #[error("a count of {count} does not fit in the {} left", Bytes(*remaining))]
    CountTooLarge {
        /// The count in the input.
        count: u32,
        /// What was left of the input after it.
        remaining: usize,
    },
    /// A string or list too long for its length prefix.
    #[error("a length of {length} is over the most that its prefix holds, {max}")]
    TooLong {
        /// The length.
        length: usize,
        /// The longest that can be written.
        max: usize,
    },
    /// The whole value is over its size limit.
    #[error("{size} bytes are over the size limit of {limit}")]
    TooLarge {
        /// The size of the value or input. From `from_prefix`, the least that the value can have.
        size: usize,
        /// The limit in force.
        limit: usize,
    },
    /// Lists, maps and boxes nest past the limit on depth, or on the stack that they take.
    #[error("nested deeper than the depth limit or the stack limit allows")]
    TooDeep,
    /// A bool that is neither 0 nor 1.
    #[error("{found} is not a bool (expected 0 or 1)")]
    InvalidBool {
        /// The byte in the input.
        found: u8,
    },
    /// A string that is not UTF-8.
    #[error("the string is not UTF-8")]
    InvalidUtf8,
    /// A map key that repeats, or does not come after the one before it.
    #[error("map keys must be unique and ascend by their bytes")]
    UnorderedKey,
    /// A set's element that repeats, or does not come after the one before it.
    #[error("a set's elements must be unique and ascend by their bytes")]
    UnorderedElement,
    /// A zero where the type is a `NonZero`.
    #[error("the number must not be zero")]
    Zero,
    /// A list element of no bytes, which would let a short input describe an endless list.
    #[error("a list element must take at least one byte")]
    ZeroWidthElement,
    /// An empty list in a field marked `non_empty`.
    #[error("the list must not be empty")]
    EmptyList,
    /// The caller's buffer is shorter than the value.
    #[error("the value takes {}, but the buffer holds {available}", Bytes(*needed))]
    BufferTooSmall {
        /// The size of the value.
        needed: usize,
        /// The size of the buffer.
        available: usize,
    },
    /// A hand-written [`Pack`](crate::Pack) wrote another number of bytes than it announced.
    #[error("a hand-written `body_size` disagrees with its `pack_body`")]
    WrongSize,
    /// A hand-written implementation's own reason.
    #[error("{0}")]
    Custom(String),
}

struct Bytes(usize);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} byte{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

struct OneOf<'a, T>(&'a [T]);

impl<T: fmt::Display> fmt::Display for OneOf<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [] => f.write_str("none"),
            [only] => write!(f, "{only}"),
            [first, middle @ .., last] => {
                write!(f, "{first}")?;
                middle.iter().try_for_each(|item| write!(f, ", {item}"))?;
                write!(f, " or {last}")
            }
        }
    }
}
