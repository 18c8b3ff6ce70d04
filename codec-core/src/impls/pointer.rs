use alloc::borrow::Cow;
use alloc::boxed::Box;

use super::{pack_as, packs_through_cursor};
use crate::cursor::Cursor;
use crate::schema::{SchemaRef, Shape};
use crate::{Error, ErrorKind, Layout, Message, Pack, Tag, Unpack, Unpacker};

pack_as!([T: ?Sized] &T => T);

impl<'a: 'b, 'b> Unpack<'a> for &'b [u8] {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        let count = unpacker.read_count(u8::BODY_SIZE)?;
        unpacker.read(count)
    }
}

impl<'a: 'b, 'b, const N: usize> Unpack<'a> for &'b [u8; N] {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        unpacker.read_array()
    }
}

pack_as!([] Cow<'_, [u8]> => [u8]);

impl<'a: 'b, 'b> Unpack<'a> for Cow<'b, [u8]> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        unpacker.unpack().map(Cow::Borrowed)
    }
}

// `BODY_SIZE` keeps its default: taking `T`'s would be a cycle in a recursive type.
impl<T: Layout> Layout for Box<T> {
    const NAME: &'static str = T::NAME;
    const SHAPE: Shape = Shape::Boxed(SchemaRef::to::<T>());
    const TAG: Tag = T::TAG;
    const MESSAGE: Option<Message> = T::MESSAGE;
}

impl<T: Pack> Pack for Box<T> {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        T::body_size(self)
    }

    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: u32) -> Result<C, C::Failure> {
        match depth.checked_sub(1) {
            Some(depth) => T::write_body(self, cursor, depth),
            None => Err(cursor.fail(|| ErrorKind::TooDeep)),
        }
    }
}

impl<'a, T: Unpack<'a>> Unpack<'a> for Box<T> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        unpacker.nested(T::unpack_body).map(Box::new)
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        unpacker.nested(T::skip_body)
    }
}
