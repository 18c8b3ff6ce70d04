//! How far a value may nest, in levels and in stack.
//!
//! The stack is reckoned from the types, not measured, so that every build and every way of reading
//! or writing gives one verdict. The figures are those of an unoptimized build, whose frames are
//! the largest. Not public API: `codec-inspect` shares it.

use crate::schema::{Schema, Shape};
use crate::traits::tagged_size;
use crate::{Layout, Size};

/// The frames that lead from a list, map or pointer to what it holds.
const PER_LEVEL: usize = 2560;
/// The frames that lead from a struct, enum or array to its parts.
const PER_LAYER: usize = 3072;
/// The temporaries of one field or variant.
const PER_PART: usize = 128;
/// How often a value stands on the stack while it is built and handed on.
const COPIES: usize = 4;
/// The same for an array, a tuple or a `List`, which are built in more steps.
const MANY_COPIES: usize = 12;
/// The same for an entry, on its way into a `BTreeMap`.
const COPIES_OF_ENTRY: usize = 36;
/// An element that needs more than this is checked even where its list cannot recurse.
pub(crate) const LARGE: usize = 64 * 1024;

/// What is left to nest in: levels in the upper half, and KiB of stack in the lower. As one number
/// it takes one register and one subtraction, and a half that runs out shows in its top bit.
#[derive(Clone, Copy, Debug)]
pub struct Depth(u64);

/// What it costs to go into a list, map or pointer.
#[derive(Clone, Copy, Debug)]
pub struct Level(Depth);

impl Depth {
    const MOST: u64 = i32::MAX as u64;

    #[inline(always)]
    pub(crate) const fn new(levels: u32, stack: usize) -> Self {
        let (levels, kib) = (levels as u64, stack as u64 / 1024);
        let levels = if levels < Self::MOST { levels } else { Self::MOST };
        Depth(levels << 32 | if kib < Self::MOST { kib } else { Self::MOST })
    }

    /// What is left inside `level`, if there is room for it.
    #[inline(always)]
    pub fn inside(self, Level(cost): Level) -> Option<Self> {
        let left = self.0.wrapping_sub(cost.0);
        let is_free = cost.0 == 0;
        (is_free || left & (1 << 63 | 1 << 31) == 0).then_some(Depth(left))
    }

    /// The bytes of stack that are left.
    pub fn stack(self) -> usize {
        usize::try_from((self.0 & Self::MOST) * 1024).unwrap_or(usize::MAX)
    }
}

impl Level {
    /// Around contents that need `stack` bytes.
    const fn around(stack: usize) -> Self {
        Self::costing(1, stack)
    }

    const fn costing(levels: u32, stack: usize) -> Self {
        Level(Depth::new(levels, stack.saturating_add(PER_LEVEL + 1023)))
    }

    /// Around hand-written code that gives a `T`, perhaps by way of a derived one.
    pub(crate) const fn by_hand<T>() -> Self {
        Self::around(stack::<T>(0, &[copies::<T>()]))
    }

    pub(crate) const fn pointer<T: Layout>() -> Self {
        Self::around(match T::ELEMENT_STACK {
            Some(element) => element.saturating_add(PER_LAYER),
            None => stack_of::<T>(),
        })
    }

    #[inline(always)]
    pub(crate) const fn list<T: Layout>(count: usize) -> Self {
        let [empty, filled] = const { Self::of_list(tagged_size::<T>(), stack_of::<T>()) };
        if count == 0 { empty } else { filled }
    }

    pub(crate) const fn map<K: Layout, V: Layout>(count: usize) -> Self {
        Self::of_map(stack_of::<K>(), stack_of::<V>(), count)
    }

    /// The same for the list, set, map or pointer of this shape, with `count` elements.
    pub fn of(shape: Shape, count: usize) -> Self {
        match shape {
            Shape::List(element) => {
                Self::of_list(element.get().size(), element.get().stack())[usize::from(count > 0)]
            }
            Shape::Set(element) => Self::of_map(element.get().stack(), <()>::STACK, count),
            Shape::Map { key, value } => {
                Self::of_map(key.get().stack(), value.get().stack(), count)
            }
            Shape::Boxed(inner) => Self::around(match inner.get().shape() {
                Shape::ByteArray(_) => PER_LAYER,
                Shape::Array(element, _) => element.get().stack().saturating_add(PER_LAYER),
                _ => inner.get().stack(),
            }),
            _ => Self::around(0),
        }
    }

    /// Around a nested message, which counts its own levels afresh.
    pub fn message(schema: &Schema) -> Self {
        Self::costing(0, schema.stack())
    }

    /// For an empty list, and for any other. Only elements of varying size can hold the list's own
    /// type again.
    const fn of_list(element: Size, stack: usize) -> [Self; 2] {
        let levels = element.fixed().is_none() as u32;
        let free = Level(Depth::new(levels, 0));
        let charged = Self::costing(levels, stack);
        match (stack > LARGE, levels) {
            (true, _) => [free, charged],
            (false, 0) => [free, free],
            // Ordinary lists are spared a look at their count.
            (false, _) => [charged, charged],
        }
    }

    const fn of_map(key: usize, value: usize, count: usize) -> Self {
        let entry = if count == 0 { 0 } else { key.saturating_add(value) };
        // Only the copies are more, but a schema does not tell them from the frames.
        let extra =
            entry.saturating_sub(4 * PER_LAYER).saturating_mul(COPIES_OF_ENTRY / COPIES - 1);
        Self::around(entry.saturating_add(extra))
    }
}

const fn copies<T>() -> usize {
    size_of::<T>().saturating_mul(COPIES)
}

/// The stack that a `T` needs, though it is hand-written and does not say.
pub(crate) const fn stack_of<T: Layout>() -> usize {
    if T::STACK == 0 && is_large::<T>() { copies::<T>() } else { T::STACK }
}

/// The `Layout::STACK` of a `T` with so many variants, and with fields that need `fields`.
pub const fn stack<T>(variants: usize, fields: &[usize]) -> usize {
    let (mut index, mut largest) = (0, 0);
    while index < fields.len() {
        if fields[index] > largest {
            largest = fields[index];
        }
        index += 1;
    }
    let frames = PER_LAYER + PER_PART * (variants + fields.len());
    frames.saturating_add(copies::<T>()).saturating_add(largest)
}

/// What an array, a tuple or a `List` needs for itself.
pub(crate) const fn many_copies<T>() -> usize {
    size_of::<T>().saturating_mul(MANY_COPIES)
}

/// The `Layout::STACK` of `[T; N]`.
pub(crate) const fn array<T: Layout, const N: usize>() -> usize {
    match T::IS_BYTE {
        true => copies::<[T; N]>(),
        false => many_copies::<[T; N]>().saturating_add(PER_LAYER).saturating_add(stack_of::<T>()),
    }
}

/// What a `T` needs as a field. Bytes are copied straight into their struct.
pub(crate) const fn as_field<T: Layout + ?Sized>() -> usize {
    if let Shape::ByteArray(_) = T::SHAPE { T::STACK / COPIES } else { T::STACK }
}

/// The most bytes of a value that may be built in the frame of whatever holds it.
const SMALL: usize = 1024;

pub(crate) const fn is_large<T>() -> bool {
    size_of::<T>() > SMALL
}

/// The `Unpack::HAS_BLANK` of a `T` with so many variants, given that of its `fields`. It must be
/// small, and an unoptimized function has room for the blanks of all variants at once.
pub const fn may_be_blank<T>(variants: usize, mut fields: &[bool]) -> bool {
    while let [true, rest @ ..] = fields {
        fields = rest;
    }
    fields.is_empty() && !is_large::<T>() && size_of::<T>() * variants <= LARGE
}

/// Runs `build`, which has a `T` on its stack. For a large one that is a frame of its own, so that
/// it is entered only once the level has been paid for, and is no part of a caller that recurses.
#[inline(always)]
pub(crate) fn apart<T, A, R>(argument: A, build: impl FnOnce(A) -> R) -> R {
    #[inline(never)]
    fn out_of_line<A, R>(argument: A, build: impl FnOnce(A) -> R) -> R {
        build(argument)
    }
    if const { is_large::<T>() } { out_of_line(argument, build) } else { build(argument) }
}
