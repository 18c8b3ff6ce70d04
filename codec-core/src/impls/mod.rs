//! The wire format of the standard library's types.

mod array;
mod map;
mod pointer;
mod scalar;
mod sequence;
mod string;
mod tuple;

pub(crate) use sequence::{in_list, read_element, refill_vec, skip_list};

/// The width of the count before a list or map.
pub(crate) const COUNT_SIZE: usize = 4;
/// AvalancheGo holds a count in an `int32`.
pub(crate) const MAX_COUNT: u32 = i32::MAX as u32;

/// Implements `Layout` and `Pack` for a type that derefs to one with the same bytes.
macro_rules! pack_as {
    ([$($generics:tt)*] $type:ty => $target:ty) => {
        impl<$($generics)*> $crate::Layout for $type where $target: $crate::Layout {
            const NAME: &'static str = <$target as $crate::Layout>::NAME;
            const SHAPE: $crate::schema::Shape = <$target as $crate::Layout>::SHAPE;
            const BODY_SIZE: $crate::Size = <$target as $crate::Layout>::BODY_SIZE;
            const TAG: $crate::Tag = <$target as $crate::Layout>::TAG;
            const MESSAGE: Option<$crate::Message> = <$target as $crate::Layout>::MESSAGE;
            const HINT: Option<$crate::schema::Hint> = <$target as $crate::Layout>::HINT;
        }

        impl<$($generics)*> $crate::Pack for $type where $target: $crate::Pack {
            $crate::impls::packs_through_cursor!();

            #[inline(always)]
            fn body_size(&self) -> usize {
                <$target as $crate::Pack>::body_size(self)
            }

            #[inline(always)]
            fn write_body<C: $crate::cursor::Cursor>(&self, cursor: C, depth: &$crate::depth::Depth) -> $crate::cursor::Written<C> {
                <$target as $crate::Pack>::write_body(self, cursor, depth)
            }
        }
    };
}

/// Implements `Unpack` for a type that is read as another and then converted.
macro_rules! unpack_as {
    ([$($generics:tt)*] $type:ty => $source:ty, $convert:expr) => {
        impl<'a, $($generics)*> $crate::Unpack<'a> for $type {
            #[inline]
            fn unpack_body(unpacker: &mut $crate::Unpacker<'a>) -> Result<Self, $crate::Error> {
                unpacker.unpack_body::<$source>().map($convert)
            }

            #[inline]
            fn skip_body(unpacker: &mut $crate::Unpacker<'a>) -> Result<(), $crate::Error> {
                unpacker.skip_body::<$source>()
            }
        }
    };
}

/// Implements `pack_body` by way of the type's own `write_body`.
macro_rules! packs_through_cursor {
    () => {
        #[inline]
        fn pack_body(&self, packer: &mut $crate::Packer<'_>) -> Result<(), $crate::Error> {
            $crate::pack::pack_body(self, packer)
        }
    };
}

/// Implements `BLANK_STACK` and `blank` of `Unpack`, for a blank that is made without copies.
macro_rules! blank {
    ($value:expr) => {
        const BLANK_STACK: Option<usize> = Some(size_of::<Self>());

        #[inline(always)]
        fn blank() -> Self {
            $value
        }
    };
}

pub(crate) use {blank, pack_as, packs_through_cursor, unpack_as};
