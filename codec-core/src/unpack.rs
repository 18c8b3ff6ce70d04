//! A value is read in one of three ways, which make the same checks. It is *built* and returned,
//! *refilled* where it stands, or *skipped*.
//!
//! A built value is copied at each layer that returns it. So where a type has a *blank*, a value
//! with nothing in it, a reader puts that in the value's final place and refills it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::depth::is_large;
use crate::{Error, Layout, Limits, Unpacker};

/// A type that can be read from input that lives for `'a`. See [`Layout`] for an implementation
/// by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire format",
    note = "derive `Codec` for it, or mark the field `#[codec(skip)]` or `#[codec(with = module)]`"
)]
pub trait Unpack<'a>: Layout + Sized {
    /// Reads a value whose own type ID has been read already.
    fn unpack_body(unpacker: &mut Unpacker<'a>) -> Result<Self, Error>;

    /// Makes every check of [`unpack_body`](Self::unpack_body) and moves as far, keeping nothing.
    /// By default it builds the value and drops it. Derived implementations build only `with` fields.
    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        discard(unpacker, Self::unpack_body)
    }

    /// Reads as `unpack_body` does, into a value whose allocations it may reuse. The stack is not
    /// measured before this, so an implementation that holds a large value must measure it.
    #[doc(hidden)]
    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        rebuild(self, unpacker)
    }

    /// The most stack that `blank` takes, or `None` if there is no blank. A type with its own `Drop`
    /// has none, since that must meet only real values.
    #[doc(hidden)]
    const BLANK_STACK: Option<usize> = None;

    /// A value of zeros and empty lists.
    #[doc(hidden)]
    fn blank() -> Self {
        unreachable!("only called where `BLANK_STACK` is set")
    }

    /// Builds a value from exactly its bytes, where `Layout::IS_PLAIN` is set. Their length is a
    /// constant, so the optimizer removes the bounds checks from a loop over such values.
    #[doc(hidden)]
    #[inline(always)]
    fn from_plain(bytes: &'a [u8]) -> Self {
        let mut value = Self::blank();
        let refilled = value.refill_body(&mut Unpacker::new(bytes, Limits::new()));
        assert!(refilled.is_ok(), "any bytes of its size make a plain value");
        value
    }

    // Stable Rust has no specialization, so a container leaves the next four jobs to the type that
    // it holds. `u8` overrides the first three to take bytes in bulk, and arrays override the last.

    /// Builds an array of plain elements from exactly its bytes.
    #[doc(hidden)]
    #[inline]
    fn array_from_plain<const N: usize>(bytes: &'a [u8]) -> [Self; N] {
        let size = Self::BODY_SIZE.min();
        core::array::from_fn(|index| Self::from_plain(&bytes[index * size..][..size]))
    }

    /// Appends the plain elements that `bytes` consist of.
    #[doc(hidden)]
    #[inline]
    fn extend_from_plain(items: &mut Vec<Self>, bytes: &'a [u8]) {
        items.extend(bytes.chunks_exact(Self::BODY_SIZE.min()).map(Self::from_plain));
    }

    /// Reads a list as a slice of the input, or gives `None` if the elements are not bytes.
    #[doc(hidden)]
    #[inline]
    fn borrow_slice<'b>(_: &mut Unpacker<'a>) -> Option<Result<&'b [Self], Error>>
    where
        'a: 'b,
    {
        None
    }

    /// Reads a body into a `Box`, `Rc` or `Arc`.
    #[doc(hidden)]
    #[inline]
    fn unpack_behind<P: From<Self> + From<Box<Self>>>(
        unpacker: &mut Unpacker<'a>,
    ) -> Result<P, Error> {
        unpacker.with_room_for::<Self, _>(|unpacker| unpacker.unpack_body::<Self>().map(P::from))
    }
}

/// Whether `T` has a blank that can be made without measuring the stack.
pub(crate) const fn has_small_blank<'a, T: Unpack<'a>>() -> bool {
    T::BLANK_STACK.is_some() && !is_large::<T>()
}

/// The `BLANK_STACK` of a derived `T`, from that of each field.
pub const fn blank_stack<T>(has_drop: bool, fields: &[Option<usize>]) -> Option<usize> {
    let (mut sum, mut index) = (size_of::<T>(), 0);
    while index < fields.len() {
        let Some(field) = fields[index] else { return None };
        sum = sum.saturating_add(field);
        index += 1;
    }
    if has_drop { None } else { Some(sum) }
}

/// Replaces `value` with one that is built anew. After an error `value` is untouched.
#[inline]
pub fn rebuild<'a, T: Unpack<'a>>(value: &mut T, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
    replace(value, unpacker, T::unpack_body)
}

/// Replaces `value` with what `build` gives, with the stack measured if that is large.
#[inline]
pub fn replace<'a, T>(
    value: &mut T,
    unpacker: &mut Unpacker<'a>,
    build: impl FnOnce(&mut Unpacker<'a>) -> Result<T, Error>,
) -> Result<(), Error> {
    unpacker.with_room_for::<T, _>(|unpacker| build(unpacker).map(|new| *value = new))
}

/// Drops what `build` gives, with the stack measured if that is large.
#[inline]
pub fn discard<'a, T>(
    unpacker: &mut Unpacker<'a>,
    build: impl FnOnce(&mut Unpacker<'a>) -> Result<T, Error>,
) -> Result<(), Error> {
    unpacker.with_room_for::<T, _>(|unpacker| build(unpacker).map(drop))
}

/// Reads a body by refilling `blank`.
#[inline]
pub(crate) fn fill<'a, T: Unpack<'a>>(
    mut blank: T,
    unpacker: &mut Unpacker<'a>,
) -> Result<T, Error> {
    blank.refill_body(unpacker)?;
    Ok(blank)
}
