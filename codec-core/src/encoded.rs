use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
use crate::impls::{blank, packs_through_cursor};
use crate::schema::{SchemaRef, Shape};
use crate::{Codec, Error, Layout, Pack, Size, Unpack, Unpacker};

/// A field of bytes that should hold a whole `T`, which is decoded only on request.
///
/// The outer value decodes whatever these bytes are, as it does in AvalancheGo.
///
/// ```
/// use codec_core::{Codec, Encoded};
///
/// let field = Encoded::new(&7u16)?;
/// assert_eq!(field.to_bytes()?, [0, 0, 0, 2, 0, 7]);
/// assert_eq!(field.decode()?, 7);
/// assert!(Encoded::<u16>::from(vec![1]).decode().is_err());
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Encoded<T> {
    bytes: Vec<u8>,
    content: PhantomData<fn() -> T>,
}

impl<T> Encoded<T> {
    /// Holds the bytes of `value`.
    pub fn new(value: &T) -> Result<Self, Error>
    where
        T: Pack,
    {
        value.to_bytes().map(Self::from)
    }

    /// Reads the value. An error's offset counts from the start of the held bytes.
    pub fn decode<'a>(&'a self) -> Result<T, Error>
    where
        T: Pack + Unpack<'a>,
    {
        T::from_bytes(&self.bytes)
    }

    /// The held bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The held bytes.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl<T> From<Vec<u8>> for Encoded<T> {
    fn from(bytes: Vec<u8>) -> Self {
        Encoded { bytes, content: PhantomData }
    }
}

impl<T: Layout> Layout for Encoded<T> {
    const NAME: &'static str = <[u8]>::NAME;
    const SHAPE: Shape = Shape::Encoded(SchemaRef::to::<T>());
    const BODY_SIZE: Size = <[u8]>::BODY_SIZE;
}

impl<T: Layout> Pack for Encoded<T> {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        self.bytes.body_size()
    }

    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        self.bytes.write_body(cursor, depth)
    }
}

impl<T: Layout> Unpack<'_> for Encoded<T> {
    blank!(Vec::new().into());

    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        unpacker.unpack::<Vec<u8>>().map(Self::from)
    }

    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'_>) -> Result<(), Error> {
        unpacker.refill(&mut self.bytes)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'_>) -> Result<(), Error> {
        unpacker.skip::<&[u8]>()
    }
}
