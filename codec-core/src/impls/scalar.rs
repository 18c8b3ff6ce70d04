use alloc::vec::Vec;
use core::num::NonZero;

use super::{blank, packs_through_cursor};
use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
use crate::schema::{SchemaRef, Shape};
use crate::{Error, ErrorKind, Layout, Pack, Size, Unpack, Unpacker};

/// Implements the traits for an integer and its `NonZero`. The three blocks add items to the impls.
macro_rules! integer {
    ($type:ident, $shape:ident $(, { $($layout:tt)* }, { $($pack:tt)* }, { $($unpack:tt)* })?) => {
        impl Layout for $type {
            const NAME: &str = stringify!($type);
            const SHAPE: Shape = Shape::$shape(size_of::<Self>());
            const BODY_SIZE: Size = Size::exactly(size_of::<Self>());
            const IS_PLAIN: bool = true;
            $($($layout)*)?
        }

        impl Pack for $type {
            packs_through_cursor!();

            #[inline]
            fn body_size(&self) -> usize {
                size_of::<Self>()
            }

            #[inline(always)]
            fn write_body<C: Cursor>(&self, cursor: C, _: &Depth) -> Written<C> {
                cursor.put(&self.to_be_bytes())
            }

            $($($pack)*)?
        }

        impl<'a> Unpack<'a> for $type {
            blank!(0);

            #[inline(always)]
            fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
                Ok(Self::from_be_bytes(*unpacker.read_array()?))
            }

            #[inline(always)]
            fn from_plain(bytes: &'a [u8]) -> Self {
                Self::from_be_bytes(u8::array_from_plain(bytes))
            }

            $($($unpack)*)?
        }

        impl Layout for NonZero<$type> {
            const NAME: &str = concat!("non-zero ", stringify!($type));
            const SHAPE: Shape = Shape::NonZero(SchemaRef::to::<$type>());
            const BODY_SIZE: Size = $type::BODY_SIZE;
        }

        impl Pack for NonZero<$type> {
            packs_through_cursor!();

            #[inline]
            fn body_size(&self) -> usize {
                size_of::<Self>()
            }

            #[inline]
            fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
                self.get().write_body(cursor, depth)
            }
        }

        impl Unpack<'_> for NonZero<$type> {
            #[inline]
            fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
                let offset = unpacker.offset();
                Self::new(unpacker.unpack()?).ok_or_else(|| Error::new(ErrorKind::Zero, offset))
            }
        }
    };
}

integer!(u16, Unsigned);
integer!(u32, Unsigned);
integer!(u64, Unsigned);
integer!(i8, Signed);
integer!(i16, Signed);
integer!(i32, Signed);
integer!(i64, Signed);
integer!(
    u8,
    Unsigned,
    {
        const IS_BYTE: bool = true;
    },
    {
        #[inline(always)]
        fn write_slice<C: Cursor>(items: &[u8], cursor: C, _: &Depth) -> Written<C> {
            // The branch spares an empty list the call of `memcpy`, but the build needs it too.
            // Without it the optimizer traces the cursor's length back through every earlier list,
            // in time that grows exponentially with their number.
            if items.is_empty() { Ok(cursor) } else { cursor.put(items) }
        }
    },
    {
        #[inline]
        fn extend_from_plain(items: &mut Vec<u8>, bytes: &'a [u8]) {
            items.extend_from_slice(bytes);
        }

        #[inline(always)]
        fn borrow_slice<'b>(unpacker: &mut Unpacker<'a>) -> Option<Result<&'b [u8], Error>>
        where
            'a: 'b,
        {
            Some(unpacker.unpack())
        }

        #[inline(always)]
        fn array_from_plain<const N: usize>(bytes: &'a [u8]) -> [u8; N] {
            *bytes.first_chunk().expect("the caller checked the length")
        }
    }
);

impl Layout for bool {
    const NAME: &str = "bool";
    const SHAPE: Shape = Shape::Bool;
    const BODY_SIZE: Size = Size::exactly(1);
}

impl Pack for bool {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        1
    }

    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, _: &Depth) -> Written<C> {
        cursor.put(&[u8::from(*self)])
    }
}

impl Unpack<'_> for bool {
    blank!(false);

    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        match unpacker.unpack::<u8>()? {
            0 => Ok(false),
            1 => Ok(true),
            found => Err(Error::new(ErrorKind::InvalidBool { found }, unpacker.offset() - 1)),
        }
    }
}
