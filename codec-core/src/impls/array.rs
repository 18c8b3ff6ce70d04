use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array;

use super::sequence::{collect_plain, elements_size, is_plain_element};
use super::{blank, packs_through_cursor};
use crate::cursor::Cursor;
use crate::depth::{self, Depth};
use crate::schema::{SchemaRef, Shape};
use crate::traits::{is_plain, tagged_size};
use crate::{Error, Layout, Pack, Size, Unpack, Unpacker};

impl<T: Layout, const N: usize> Layout for [T; N] {
    const NAME: &'static str = "array";
    const SHAPE: Shape =
        if T::IS_BYTE { Shape::ByteArray(N) } else { Shape::Array(SchemaRef::to::<T>(), N) };
    const BODY_SIZE: Size = tagged_size::<T>().times(N);
    const IS_PLAIN: bool = is_plain::<T>();
    const STACK: usize = depth::array::<T, N>();
    const ELEMENT_STACK: Option<usize> = Some(depth::stack_of::<T>());
}

impl<T: Pack, const N: usize> Pack for [T; N] {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        elements_size(self)
    }

    #[inline(always)]
    fn write_body<C: Cursor>(&self, cursor: C, depth: Depth) -> Result<C, C::Failure> {
        T::write_slice(self, cursor, depth)
    }
}

impl<'a, T: Unpack<'a>, const N: usize> Unpack<'a> for [T; N] {
    blank!(array::from_fn(|_| T::blank()), if T::HAS_BLANK && !depth::is_large::<Self>());

    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        if const { Self::IS_PLAIN } {
            return unpacker.read_plain::<Self>().map(Self::from_plain);
        }
        // `array::try_from_fn` is not stable.
        let mut slots: [Option<T>; N] = array::from_fn(|_| None);
        for (index, slot) in slots.iter_mut().enumerate() {
            *slot = Some(unpacker.unpack().map_err(|error| error.in_element(index))?);
        }
        Ok(slots.map(|slot| slot.expect("the loop filled every slot")))
    }

    /// An element at a time, since a boxed array may fit on no stack.
    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        if const { is_plain_element::<T>() } {
            let bytes = unpacker.read_plain::<Self>()?.chunks_exact(const { T::BODY_SIZE.min() });
            self.iter_mut().zip(bytes).for_each(|(item, bytes)| *item = T::from_plain(bytes));
            return Ok(());
        }
        let mut items = self.iter_mut().enumerate();
        items.try_for_each(|(index, item)| {
            unpacker.refill(item).map_err(|error| error.in_element(index))
        })
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        if T::IS_BYTE {
            return unpacker.read(N).map(drop);
        }
        (0..N).try_for_each(|index| unpacker.skip::<T>().map_err(|error| error.in_element(index)))
    }

    /// Built on the heap, since an array is often boxed because no stack would hold it.
    fn unpack_behind<P: From<Box<Self>>>(unpacker: &mut Unpacker<'a>) -> Result<P, Error> {
        let items: Vec<T> = if const { is_plain_element::<T>() } {
            collect_plain(unpacker.read_plain::<Self>()?)
        } else {
            let mut items = Vec::new();
            for index in 0..N {
                unpacker
                    .unpack()
                    .map(|item| items.push(item))
                    .map_err(|error| error.in_element(index))?;
            }
            items
        };
        Ok(Box::<Self>::try_from(items).ok().expect("there are N elements").into())
    }

    #[inline(always)]
    fn from_plain(bytes: &'a [u8]) -> Self {
        T::array_from_plain(bytes)
    }
}
