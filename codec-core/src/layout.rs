use crate::schema::{Hint, Shape};
use crate::{Message, Size, Tag};

/// What is known about a type's bytes before there is a value.
///
/// A value is its type ID, if [`TAG`](Self::TAG) is [`Tag::Id`], followed by its *body*.
/// [`Pack`](crate::Pack) and [`Unpack`](crate::Unpack) deal with the body alone, so that a field or
/// a variant can leave out or replace the type ID.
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

    /// Whether this is `u8`, whose lists and arrays are copied and shown as bytes.
    #[doc(hidden)]
    const IS_BYTE: bool = false;
    /// Whether the body is *plain*: it has a fixed size, and any bytes of that size are valid. It
    /// can then be checked by its length alone, and built by `Unpack::from_plain`.
    #[doc(hidden)]
    const IS_PLAIN: bool = false;
}

/// The size of a `T` with its type ID.
pub(crate) const fn tagged_size<T: Layout + ?Sized>() -> Size {
    T::TAG.size().then(T::BODY_SIZE)
}

/// Whether a list or array of `T` can be checked by its length alone, and cut into elements.
pub(crate) const fn is_plain_element<T: Layout>() -> bool {
    T::IS_PLAIN && matches!(T::TAG, Tag::None) && T::BODY_SIZE.min() > 0
}
