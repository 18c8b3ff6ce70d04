use crate::depth::Depth;
use crate::{Error, ErrorKind};

/// Bounds on what packing and unpacking accept. `Limits::new()` is what the plain functions use.
///
/// ```
/// use codec_core::{Codec, Limits};
///
/// let big = vec![0u8; 1 << 20];
/// assert!(big.to_bytes().is_err());
/// assert!(big.to_bytes_with(Limits::new().with_max_size(2 << 20)).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    max_size: Option<usize>,
    max_depth: u32,
    max_stack: Option<usize>,
}

impl Limits {
    /// The size limit of a type that states none: 256 KiB, as in AvalancheGo.
    pub const DEFAULT_MAX_SIZE: usize = 256 * 1024;
    /// How deep lists, maps and boxes may nest unless a caller says otherwise.
    pub const DEFAULT_MAX_DEPTH: u32 = 128;
    /// How much stack they may take: enough is left of a thread's usual 2 MiB for the caller.
    pub const DEFAULT_MAX_STACK: usize = 1536 * 1024;

    /// The type's own size limit, and the default depth and stack.
    pub const fn new() -> Self {
        Limits { max_size: None, max_depth: Self::DEFAULT_MAX_DEPTH, max_stack: None }
    }

    /// Replaces the type's own size limit.
    pub const fn with_max_size(self, bytes: usize) -> Self {
        Limits { max_size: Some(bytes), ..self }
    }

    /// Sets how deep lists, maps and boxes may nest. A list of fixed-size elements cannot recurse,
    /// and does not count.
    ///
    /// More than the default leaves the stack to the caller: it is then bounded only by
    /// [`with_max_stack`](Self::with_max_stack).
    pub const fn with_max_depth(self, levels: u32) -> Self {
        Limits { max_depth: levels, ..self }
    }

    /// Sets how many bytes of stack a value's lists, maps and boxes may take. The stack in use is
    /// measured, so a type that is large in memory nests deeper in an optimized build.
    pub const fn with_max_stack(self, bytes: usize) -> Self {
        Limits { max_stack: Some(bytes), ..self }
    }

    /// The depth of an outermost value under these limits.
    #[doc(hidden)]
    #[inline]
    pub const fn depth(self) -> Depth {
        let max_stack = match self.max_stack {
            Some(bytes) => bytes,
            None if self.max_depth > Self::DEFAULT_MAX_DEPTH => usize::MAX,
            None => Self::DEFAULT_MAX_STACK,
        };
        Depth::new(self.max_depth, max_stack)
    }

    /// The size limit for a type with this [`Layout::MESSAGE`](crate::Layout::MESSAGE).
    #[inline]
    pub const fn max_size_for(self, message: Option<Message>) -> usize {
        match (self.max_size, message) {
            (Some(limit), _) => limit,
            (None, Some(message)) => message.max_size,
            (None, None) => Self::DEFAULT_MAX_SIZE,
        }
    }

    #[inline]
    pub(crate) fn check_size(self, message: Option<Message>, size: usize) -> Result<(), Error> {
        let limit = self.max_size_for(message);
        if size > limit { Err(too_large(size, limit)) } else { Ok(()) }
    }
}

#[cold]
fn too_large(size: usize, limit: usize) -> Error {
    Error::new(ErrorKind::TooLarge { size, limit }, 0)
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// How a type is framed when it stands alone. Nested in another value, it has no frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Message {
    version: Option<u16>,
    max_size: usize,
}

impl Message {
    /// A message that starts with `version` and is at most `max_size` bytes long, version included.
    pub const fn new(version: Option<u16>, max_size: usize) -> Self {
        Message { version, max_size }
    }

    /// The codec version before the value. An enum with a layout per version writes its own.
    pub const fn version(self) -> Option<u16> {
        self.version
    }

    /// The size limit in bytes.
    pub const fn max_size(self) -> usize {
        self.max_size
    }
}

pub(crate) const fn version_of(message: Option<Message>) -> Option<u16> {
    match message {
        Some(message) => message.version,
        None => None,
    }
}
