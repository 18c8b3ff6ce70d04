use alloc::vec::Vec;

use crate::schema::Shape;
use crate::{Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};

macro_rules! integer {
    ($type:ident, $shape:ident $(, { $($layout:tt)* }, { $($pack:tt)* }, { $($unpack:tt)* })?) => {
        impl Layout for $type {
            const NAME: &str = stringify!($type);
            const SHAPE: Shape = Shape::$shape(size_of::<Self>());
            const BODY_SIZE: Size = Size::any_bytes(size_of::<Self>());
            $($($layout)*)?
        }

        impl Pack for $type {
            #[inline]
            fn body_size(&self) -> usize {
                size_of::<Self>()
            }

            #[inline]
            fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
                packer.write_array(self.to_be_bytes());
                Ok(())
            }

            $($($pack)*)?
        }

        impl Unpack<'_> for $type {
            #[inline]
            fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
                unpacker.read_array().map(|bytes| Self::from_be_bytes(*bytes))
            }

            $($($unpack)*)?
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
        #[inline]
        fn pack_slice(items: &[u8], packer: &mut Packer<'_>) -> Result<(), Error> {
            packer.write(items);
            Ok(())
        }
    },
    {
        #[inline]
        fn unpack_vec(unpacker: &mut Unpacker<'_>, count: usize) -> Result<Vec<u8>, Error> {
            unpacker.read(count).map(<[u8]>::to_vec)
        }

        #[inline]
        fn unpack_array<const N: usize>(unpacker: &mut Unpacker<'_>) -> Result<[u8; N], Error> {
            unpacker.read_array().copied()
        }
    }
);

impl Layout for bool {
    const NAME: &str = "bool";
    const SHAPE: Shape = Shape::Bool;
    const BODY_SIZE: Size = Size::exactly(1);
}

impl Pack for bool {
    #[inline]
    fn body_size(&self) -> usize {
        1
    }

    #[inline]
    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
        packer.pack(&u8::from(*self))
    }
}

impl Unpack<'_> for bool {
    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
        match unpacker.unpack::<u8>()? {
            0 => Ok(false),
            1 => Ok(true),
            found => Err(Error::new(ErrorKind::InvalidBool { found }, unpacker.offset() - 1)),
        }
    }
}
