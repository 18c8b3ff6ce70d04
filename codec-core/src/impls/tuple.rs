use core::marker::PhantomData;

use super::{blank, packs_through_cursor};
use crate::cursor::{Cursor, Written};
use crate::depth::{Depth, in_own_frame};
use crate::field::{Checked, WriteField};
use crate::layout::tagged_size;
use crate::schema::{Field, SchemaRef, Shape};
use crate::unpack::blank_stack;
use crate::{Error, Layout, Pack, Packer, Size, Unpack, Unpacker};

macro_rules! tuple {
    ($($index:tt $type:ident),*) => {
        impl<$($type: Layout),*> Layout for ($($type,)*) {
            const NAME: &'static str = "tuple";
            const SHAPE: Shape =
                Shape::Struct(&[$(Field::new(stringify!($index), SchemaRef::to::<$type>())),*]);
            const BODY_SIZE: Size = Size::exactly(0)$(.then(tagged_size::<$type>()))*;
        }

        impl<$($type: Pack),*> Pack for ($($type,)*) {
            #[inline]
            fn body_size(&self) -> usize {
                0 $(+ Packer::size_of(&self.$index))*
            }

            packs_through_cursor!();

            #[inline]
            fn write_body<W: Cursor>(&self, cursor: W, _depth: &Depth) -> Written<W> {
                $(let cursor = WriteField::<Checked<true>>::write(&self.$index, cursor, _depth, stringify!($index))?;)*
                Ok(cursor)
            }
        }

        impl<'a, $($type: Unpack<'a>),*> Unpack<'a> for ($($type,)*) {
            const BLANK_STACK: Option<usize> = blank_stack::<Self>(false, &[$($type::BLANK_STACK),*]);

            #[inline]
            #[allow(clippy::unused_unit, reason = "the empty tuple is one of them")]
            fn blank() -> Self {
                ($(in_own_frame::<$type, _>($type::blank),)*)
            }

            #[inline]
            fn unpack_body(_unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                // `map_err` and `?` would each put another copy of a part on the stack.
                Ok(($(match _unpacker.unpack::<$type>() {
                    Ok(part) => part,
                    Err(error) => return Err(error.in_field(stringify!($index))),
                },)*))
            }

            #[inline]
            fn refill_body(&mut self, _unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                $(_unpacker.refill(&mut self.$index).map_err(|e| e.in_field(stringify!($index)))?;)*
                Ok(())
            }

            #[inline]
            fn skip_body(_unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
                $(_unpacker.skip::<$type>().map_err(|e| e.in_field(stringify!($index)))?;)*
                Ok(())
            }
        }
    };
}

tuple!();
tuple!(0 A);
tuple!(0 A, 1 B);
tuple!(0 A, 1 B, 2 C);
tuple!(0 A, 1 B, 2 C, 3 D);

impl<T: ?Sized> Layout for PhantomData<T> {
    const NAME: &'static str = "nothing";
    const SHAPE: Shape = <()>::SHAPE;
    const BODY_SIZE: Size = <()>::BODY_SIZE;
}

impl<T: ?Sized> Pack for PhantomData<T> {
    fn body_size(&self) -> usize {
        0
    }

    fn pack_body(&self, _: &mut Packer<'_>) -> Result<(), Error> {
        Ok(())
    }
}

impl<T: ?Sized> Unpack<'_> for PhantomData<T> {
    blank!(PhantomData);

    fn unpack_body(_: &mut Unpacker<'_>) -> Result<Self, Error> {
        Ok(PhantomData)
    }
}
