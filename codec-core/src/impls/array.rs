use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array;

use super::packs_through_cursor;
use super::sequence::{elements_size, push_next};
use crate::cursor::{Cursor, Written};
use crate::depth::{Depth, by_profile, is_large};
use crate::layout::{is_plain_element, tagged_size};
use crate::schema::{SchemaRef, Shape};
use crate::{Error, Layout, Limits, Pack, Size, Unpack, Unpacker};

/// How many copies of an array `array::from_fn` puts on an unoptimized stack.
const FROM_FN_COPIES: usize = 4;

impl<T: Layout, const N: usize> Layout for [T; N] {
    const NAME: &'static str = "array";
    const SHAPE: Shape =
        if T::IS_BYTE { Shape::ByteArray(N) } else { Shape::Array(SchemaRef::to::<T>(), N) };
    const BODY_SIZE: Size = tagged_size::<T>().times(N);
    const IS_PLAIN: bool = is_plain_element::<T>() && !is_large::<T>();
}

impl<T: Pack, const N: usize> Pack for [T; N] {
    packs_through_cursor!();

    #[inline]
    fn body_size(&self) -> usize {
        elements_size(self)
    }

    #[inline(always)]
    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        T::write_slice(self, cursor, depth)
    }
}

impl<'a, T: Unpack<'a>, const N: usize> Unpack<'a> for [T; N] {
    const BLANK_STACK: Option<usize> = match T::BLANK_STACK {
        // A blank is copied from constant zeros, which an unoptimized program must hold.
        _ if size_of::<Self>() > Limits::DEFAULT_MAX_STACK => None,
        _ if T::IS_BYTE => Some(size_of::<Self>()),
        Some(element) if !is_large::<T>() => Some(element + FROM_FN_COPIES * size_of::<Self>()),
        _ => None,
    };

    #[inline(always)]
    fn blank() -> Self {
        if const { T::IS_BYTE } {
            T::array_from_plain(&[0; N])
        } else {
            array::from_fn(|_| T::blank())
        }
    }

    #[inline]
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error> {
        // Besides being faster, the two shortcuts keep fewer copies of the array on the stack.
        // Large arrays could not be read without them.
        if const { T::IS_BYTE } {
            return Ok(Self::from_plain(unpacker.read_fixed(N)?));
        } else if const { Self::IS_PLAIN } {
            return unpacker.with_room_for::<Self, _>(|unpacker| {
                Ok(Self::from_plain(read_plain::<T, N>(unpacker)?))
            });
        } else if const { is_large::<T>() } {
            // Filling an array on the stack would make dozens of copies of a large element.
            return Self::unpack_behind::<Box<Self>>(unpacker).map(|array| *array);
        }
        // `array::try_from_fn` is not stable, and the way around it makes many copies.
        unpacker.with_room_for_copies::<[Option<T>; N], _>(by_profile(10, 3), |unpacker| {
            let mut slots: [Option<T>; N] = array::from_fn(|_| None);
            for (index, slot) in slots.iter_mut().enumerate() {
                *slot = Some(unpacker.unpack().map_err(|error| error.in_element(index))?);
            }
            Ok(slots.map(|slot| slot.expect("the loop filled every slot")))
        })
    }

    /// Never copies a large array as a whole, since a boxed one may fit on no stack.
    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        if const { Self::IS_PLAIN && !is_large::<Self>() } {
            *self = Self::from_plain(read_plain::<T, N>(unpacker)?);
        } else if const { Self::IS_PLAIN } {
            let bytes = read_plain::<T, N>(unpacker)?.chunks_exact(T::BODY_SIZE.min());
            self.iter_mut().zip(bytes).for_each(|(item, bytes)| *item = T::from_plain(bytes));
        } else {
            for (index, item) in self.iter_mut().enumerate() {
                unpacker.refill(item).map_err(|error| error.in_element(index))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        if const { T::IS_BYTE } {
            return unpacker.read_fixed(N).map(drop);
        }
        (0..N).try_for_each(|index| unpacker.skip::<T>().map_err(|error| error.in_element(index)))
    }

    /// Builds the array on the heap, since it is often boxed because no stack would hold it.
    fn unpack_behind<P: From<Box<Self>>>(unpacker: &mut Unpacker<'a>) -> Result<P, Error> {
        let mut items = Vec::new();
        if const { Self::IS_PLAIN } {
            T::extend_from_plain(&mut items, read_plain::<T, N>(unpacker)?);
        } else {
            for index in 0..N {
                push_next(&mut items, unpacker).map_err(|error| error.in_element(index))?;
            }
        }
        Ok(Box::<Self>::try_from(items).ok().expect("there are N elements").into())
    }

    #[inline(always)]
    fn from_plain(bytes: &'a [u8]) -> Self {
        T::array_from_plain(bytes)
    }
}

/// The bytes of an array of plain elements.
#[inline(always)]
fn read_plain<'a, T: Unpack<'a>, const N: usize>(
    unpacker: &mut Unpacker<'a>,
) -> Result<&'a [u8], Error> {
    let size = const { <[T; N]>::BODY_SIZE.min() };
    if const { !T::IS_BYTE } && unpacker.remaining().len() < size {
        // This fails, and names the element in which the input ends.
        <[T; N]>::skip_body(unpacker)?;
    }
    unpacker.read_fixed(size)
}
