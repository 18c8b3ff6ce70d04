use crate::cursor::{Cursor, Written};
use crate::depth::Depth;
use crate::{Error, Layout, Packer, Tag};

/// A type that can be written. See [`Layout`] for an implementation by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire format",
    note = "derive `Codec` for it, or mark the field `#[codec(skip)]` or `#[codec(with = module)]`"
)]
pub trait Pack: Layout {
    /// Exactly how many bytes [`pack_body`](Self::pack_body) writes.
    fn body_size(&self) -> usize;

    /// Writes the value without its own type ID.
    fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error>;

    /// `pack_body` for either cursor. Derived and standard types implement this one, and their
    /// `pack_body` calls it.
    #[doc(hidden)]
    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: &Depth) -> Written<C> {
        cursor.by_hand(depth, |packer| self.pack_body(packer))
    }

    /// Writes the elements of a list or array. `u8` overrides it to copy them at once.
    #[doc(hidden)]
    #[inline(always)]
    fn write_slice<C: Cursor>(items: &[Self], cursor: C, depth: &Depth) -> Written<C>
    where
        Self: Sized,
    {
        write_each(items, cursor, depth)
    }
}

/// The `pack_body` of a type that implements `write_body`.
#[inline]
pub fn pack_body<T: Pack + ?Sized>(value: &T, packer: &mut Packer<'_>) -> Result<(), Error> {
    let depth = packer.depth();
    value.write_body(packer, &depth).map(drop)
}

/// Writes `value` with its type ID.
#[inline(always)]
pub(crate) fn write_value<T: Pack + ?Sized, C: Cursor>(
    value: &T,
    mut cursor: C,
    depth: &Depth,
) -> Written<C> {
    if let Tag::Id(id) = T::TAG {
        cursor = cursor.put(&id.to_be_bytes())?;
    }
    value.write_body(cursor, depth)
}

/// Writes each of `items` with its type ID, and no count.
#[inline]
pub(crate) fn write_each<'i, T: Pack + 'i, C: Cursor>(
    items: impl IntoIterator<Item = &'i T>,
    mut cursor: C,
    depth: &Depth,
) -> Written<C> {
    for (index, item) in items.into_iter().enumerate() {
        cursor = write_value(item, cursor, depth)
            .map_err(|failure| C::locate(failure, |error| error.in_element(index)))?;
    }
    Ok(cursor)
}
