//! Avalanche's wire format for Rust types: declare a struct, add one derive, get AvalancheGo's
//! bytes.
//!
//! ```
//! use codec_core::Codec;
//!
//! #[derive(Codec, Debug, PartialEq)]
//! #[type_id(0x07)]
//! struct TransferOutput {
//!     amount: u64,
//!     addresses: Vec<[u8; 20]>,
//! }
//!
//! let output = TransferOutput { amount: 1, addresses: vec![] };
//! let bytes = output.to_bytes()?;
//! assert_eq!(bytes, [0, 0, 0, 7, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
//! assert_eq!(TransferOutput::from_bytes(&bytes)?, output);
//!
//! let error = TransferOutput::from_bytes(&bytes[..9]).unwrap_err();
//! assert_eq!(error.to_string(), "amount at byte 4: the input ends early: needs 8 bytes, has 5");
//! # Ok::<(), codec_core::Error>(())
//! ```
//!
//! - The [derive](macro@Codec) lists its attributes, and the [trait](trait@Codec) of the same name
//!   has `to_bytes`, `from_bytes` and their relatives.
//! - [`Layout`], [`Pack`] and [`Unpack`] are what the derive implements, and what you can implement
//!   by hand over a [`Packer`] and an [`Unpacker`].
//! - [`List`], [`Encoded`], [`Raw`] and [`RawList`] are field types for short lists, for messages
//!   carried as bytes, and for reading without allocating.
//! - [`schema`] describes any type at run time.
//!
//! The crate is `no_std` with `alloc`. The `std` feature adds `HashMap` and `HashSet`.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod codec;
mod cursor;
mod delegate;
#[doc(hidden)]
pub mod depth;
mod encoded;
mod error;
mod field;
mod impls;
mod layout;
mod limits;
mod list;
mod pack;
mod packer;
mod raw;
pub mod schema;
mod size;
mod tag;
mod unpack;
mod unpacker;
mod version_word;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use codec::{Codec, CodecOwned};
#[doc = include_str!("derive.md")]
pub use codec_derive::Codec;
pub use delegate::Delegate;
pub use encoded::Encoded;
pub use error::{Error, ErrorKind};
pub use layout::Layout;
pub use limits::{Limits, Message};
pub use list::List;
pub use pack::Pack;
pub use packer::Packer;
pub use raw::{Raw, RawIter, RawList};
pub use size::Size;
pub use tag::Tag;
pub use unpack::Unpack;
pub use unpacker::Unpacker;
