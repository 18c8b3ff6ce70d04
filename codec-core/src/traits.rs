use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::cursor::Cursor;
use crate::depth::{self, Depth};
use crate::schema::{Hint, Shape};
use crate::{Error, Message, Packer, Size, Tag, Unpacker, impls};

/// What is known about a type's bytes before there is a value.
///
/// A value is its type ID, if [`TAG`](Self::TAG) is [`Tag::Id`], followed by its *body*. [`Pack`]
/// and [`Unpack`] deal with the body alone, so that a field or a variant can leave out or replace
/// the type ID.
///
/// # Implementing the traits by hand
///
/// ```
/// use codec_core::schema::Shape;
/// use codec_core::{Codec, Error, ErrorKind, Layout, Pack, Packer, Size, Unpack, Unpacker};
///
/// #[derive(Debug, PartialEq)]
/// struct Percent(u8);
///
/// impl Layout for Percent {
///     const NAME: &str = "Percent";
///     const SHAPE: Shape = u8::SHAPE;
///     const BODY_SIZE: Size = Size::exactly(1);
/// }
///
/// impl Pack for Percent {
///     fn body_size(&self) -> usize {
///         1
///     }
///     fn pack_body(&self, packer: &mut Packer<'_>) -> Result<(), Error> {
///         packer.pack(&self.0)
///     }
/// }
///
/// impl Unpack<'_> for Percent {
///     fn unpack_body(unpacker: &mut Unpacker<'_>) -> Result<Self, Error> {
///         let start = unpacker.offset();
///         match unpacker.unpack()? {
///             value @ 0..=100 => Ok(Percent(value)),
///             _ => Err(Error::new(ErrorKind::Custom("over 100".into()), start)),
///         }
///     }
/// }
///
/// assert_eq!(Percent::from_bytes(&[42])?, Percent(42));
/// assert_eq!(Percent::from_bytes(&[101]).unwrap_err().to_string(), "at byte 0: over 100");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire format",
    note = "derive `Codec` for it, or mark the field `#[codec(skip)]` or `#[codec(with = module)]`"
)]
pub trait Layout {
    /// The name that JSON, annotated dumps and specifications show.
    const NAME: &'static str;
    /// How the body is built. [`Shape::opaque`] fits anything.
    const SHAPE: Shape;
    /// The size of the body.
    const BODY_SIZE: Size = Size::at_least(0);
    /// The type ID that stands before the body, or for an enum those that its body can start with.
    const TAG: Tag = Tag::None;
    /// The codec version and size limit, if the type is a whole message.
    const MESSAGE: Option<Message> = None;
    /// What the value means, for tools that show it.
    const HINT: Option<Hint> = None;

    #[doc(hidden)]
    const IS_BYTE: bool = false;
    /// The body has a fixed size and any bytes of that size are one, so `from_plain` builds it.
    #[doc(hidden)]
    const IS_PLAIN: bool = false;
    /// The bytes of stack that a value needs, up to its lists, maps and pointers. See `depth.rs`.
    #[doc(hidden)]
    const STACK: usize = 0;
    /// That of an array's element, which is all that it needs behind a pointer.
    #[doc(hidden)]
    const ELEMENT_STACK: Option<usize> = None;
}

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

    /// What the derive implements. See `cursor.rs`.
    #[doc(hidden)]
    #[inline]
    fn write_body<C: Cursor>(&self, cursor: C, depth: Depth) -> Result<C, C::Failure> {
        cursor.by_hand(depth, |packer| self.pack_body(packer))
    }

    // Stable Rust has no specialization: `u8` overrides this and its like to copy in bulk.
    #[doc(hidden)]
    #[inline(always)]
    fn write_slice<C: Cursor>(items: &[Self], cursor: C, depth: Depth) -> Result<C, C::Failure>
    where
        Self: Sized,
    {
        impls::write_each(items, cursor, depth)
    }
}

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
    /// Derived implementations build no value and allocate nothing.
    #[inline]
    fn skip_body(unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        Self::unpack_body(unpacker).map(drop)
    }

    /// Whether a value is best read by making a `blank` where it belongs and refilling that. One that
    /// is built and then moved is copied at every layer, and each copy waits for the one before.
    #[doc(hidden)]
    const HAS_BLANK: bool = false;

    /// Any value that takes no allocation.
    #[doc(hidden)]
    fn blank() -> Self {
        unreachable!("only called where `HAS_BLANK` is set")
    }

    /// The blank of an enum's variant, by its type ID or codec version.
    #[doc(hidden)]
    fn blank_variant(_selector: u32) -> Option<Self> {
        None
    }

    /// Reads as `unpack_body` does, into a value whose allocations it may reuse.
    #[doc(hidden)]
    #[inline]
    fn refill_body(&mut self, unpacker: &mut Unpacker<'a>) -> Result<(), Error> {
        depth::apart::<Self, _, _>(unpacker, |unpacker| {
            *self = Self::unpack_body(unpacker)?;
            Ok(())
        })
    }

    #[doc(hidden)]
    #[inline(always)]
    fn refill_vec(
        items: &mut Vec<Self>,
        unpacker: &mut Unpacker<'a>,
        count: usize,
    ) -> Result<(), Error> {
        impls::refill_each(items, unpacker, count)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn unpack_vec(unpacker: &mut Unpacker<'a>, count: usize) -> Result<Vec<Self>, Error> {
        impls::unpack_each(unpacker, count)
    }

    /// Reads a list of these as a slice of the input, if that can be done.
    #[doc(hidden)]
    #[inline(always)]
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
        Self::unpack_body(unpacker).map(P::from)
    }

    /// Builds a plain value from bytes of its length. A byte array that passes through a `Result`
    /// is copied in pieces of odd sizes, which stalls the processor; this way it never does.
    #[doc(hidden)]
    fn from_plain(_: &'a [u8]) -> Self {
        unreachable!("only called where `IS_PLAIN` is set")
    }

    #[doc(hidden)]
    #[inline]
    fn array_from_plain<const N: usize>(bytes: &'a [u8]) -> [Self; N] {
        let size = Self::BODY_SIZE.min();
        core::array::from_fn(|index| Self::from_plain(&bytes[index * size..][..size]))
    }
}

/// An enum that shows the payload of whichever variant it holds as a `D`, usually a `dyn Trait`.
///
/// `#[codec(delegate = dyn Trait)]` implements it. One blanket implementation of the trait over
/// `Delegate<dyn Trait>` then serves every such enum, in any crate.
pub trait Delegate<D: ?Sized> {
    /// The payload.
    fn payload(&self) -> &D;
    /// The payload, for changing.
    fn payload_mut(&mut self) -> &mut D;

    /// Gives the payload to `call`. The derive repeats the call in each variant's arm, where the
    /// optimizer knows the payload's type. With `call` marked `#[inline(always)]` no table of
    /// methods remains, so a program links only the methods that it calls.
    #[inline]
    fn with_payload<'s, R>(&'s self, call: impl FnOnce(&'s D) -> R) -> R
    where
        Self: Sized,
        D: 's,
    {
        call(self.payload())
    }

    /// [`with_payload`](Self::with_payload), for changing.
    #[inline]
    fn with_payload_mut<'s, R>(&'s mut self, call: impl FnOnce(&'s mut D) -> R) -> R
    where
        Self: Sized,
        D: 's,
    {
        call(self.payload_mut())
    }
}

/// The size of a `T` with its type ID.
pub(crate) const fn tagged_size<T: Layout + ?Sized>() -> Size {
    T::TAG.size().then(T::BODY_SIZE)
}

/// Whether a `T` is plain and has no type ID to check.
pub(crate) const fn is_plain<T: Layout + ?Sized>() -> bool {
    T::IS_PLAIN && matches!(T::TAG, Tag::None)
}
