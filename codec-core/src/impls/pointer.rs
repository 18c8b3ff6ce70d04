//! References, `Cow`, `Box`, `Rc` and `Arc`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::{pack_as, packs_through_cursor, unpack_as};
use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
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

pack_as!([T: ToOwned + ?Sized] Cow<'_, T> => T);
unpack_as!([T: Unpack<'a> + Clone] Cow<'_, T> => T, Cow::Owned);

impl<'a: 'b, 'b> Unpack<'a> for Cow<'b, str> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        unpacker.unpack().map(Cow::Borrowed)
    }
}

impl<'a: 'b, 'b, T: Unpack<'a> + Clone> Unpack<'a> for Cow<'b, [T]> {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        match T::borrow_slice(unpacker) {
            Some(slice) => slice.map(Cow::Borrowed),
            None => unpacker.unpack().map(Cow::Owned),
        }
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        unpacker.skip::<Vec<T>>()
    }
}

/// Passes over the `T` behind a pointer, one level deeper. An array there is never on the stack as
/// a whole, so it needs no room.
#[inline]
fn skip_behind<'a, T: Unpack<'a>>(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
    unpacker.inside(true, |unpacker| {
        if const { matches!(T::SHAPE, Shape::Array(..) | Shape::ByteArray(_)) } {
            return T::skip_body(unpacker);
        }
        unpacker.with_room_for::<T, _>(T::skip_body)
    })
}

/// Implements the traits for a pointer to a value, to a slice and to a `str`.
macro_rules! pointer {
    ($pointer:ident $(, $refill:item)?) => {
        // `BODY_SIZE` keeps its default. In a type that holds itself through this pointer, `T`'s
        // size would depend on itself.
        impl<T: Layout> Layout for $pointer<T> {
            const NAME: &'static str = T::NAME;
            const SHAPE: Shape = Shape::Boxed(SchemaRef::to::<T>());
            const TAG: Tag = T::TAG;
            const MESSAGE: Option<Message> = T::MESSAGE;
        }

        impl<T: Pack> Pack for $pointer<T> {
            packs_through_cursor!();

            #[inline]
            fn body_size(&self) -> usize {
                T::body_size(self)
            }

            #[inline]
            fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
                match depth.inside(true) {
                    Some(depth) => T::write_body(self, cursor, &depth),
                    None => Err(cursor.fail(|| ErrorKind::TooDeep)),
                }
            }
        }

        impl<'a, T: Unpack<'a>> Unpack<'a> for $pointer<T> {
            #[inline]
            fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                unpacker.inside(true, T::unpack_behind)
            }

            #[inline]
            fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                skip_behind::<T>(unpacker)
            }

            $($refill)?
        }

        pack_as!([T] $pointer<[T]> => [T]);
        unpack_as!([T: Unpack<'a>] $pointer<[T]> => Vec<T>, Self::from);
        pack_as!([] $pointer<str> => str);
        unpack_as!([] $pointer<str> => String, Self::from);
    };
}

pointer!(
    Box,
    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        unpacker.inside(true, |unpacker| T::refill_body(self, unpacker))
    }
);
pointer!(Rc);
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
#[cfg(target_has_atomic = "ptr")]
pointer!(Arc);
