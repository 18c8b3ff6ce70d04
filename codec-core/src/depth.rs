//! The limits on nesting: how many levels deep a value is, and how much stack that has taken.
//! Not public API: `codec-inspect` shares it.
//!
//! A *level* is the inside of a list, map or pointer. Only through levels can the input make a
//! reader recurse. The stack is measured at each level but the first few, and before a *large*
//! value is put on it. The frames between two measurements are small, and fit in what the limit
//! leaves of a thread's stack.

use crate::Size;

/// How many levels are entered without measuring. Ordinary messages stay within them, and so pay
/// nothing. Their frames are small, like those between any two measurements.
const UNMEASURED_LEVELS: u32 = 3;

/// Whether a `T` takes so much memory that the stack must be measured before one is put on it.
pub const fn is_large<T>() -> bool {
    size_of::<T>() > 1024
}

/// Runs `work`, in a frame of its own if `T` is large. A function claims its whole frame on entry,
/// so inlined, the copies of a `T` would take their room before it is measured or needed.
#[inline(always)]
pub fn in_own_frame<T, R>(work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn call<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if const { is_large::<T>() } { call(work) } else { work() }
}

/// A number of copies on the stack, for the build at hand. `tests/tests/stack.rs` holds each such
/// pair to Cargo's `dev` and `release` profiles.
pub(crate) const fn by_profile(unoptimized: usize, optimized: usize) -> usize {
    // Debug assertions count too: a `dev` profile may optimize this crate, but not the one in which
    // its generic functions are compiled.
    if cfg!(any(unoptimized, debug_assertions)) { unoptimized } else { optimized }
}

/// Whether a list counts toward the limit on levels. Elements of a fixed size cannot hold the
/// list's own type again, so their list does not.
pub const fn list_counts(element: Size) -> bool {
    element.fixed().is_none()
}

/// Where a reader or writer stands with respect to the limits on levels and stack.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    levels_left: u32,
    /// How many levels have been entered, counted or not.
    entered: u32,
    max_stack: usize,
    /// The lowest address that the stack may grow down to, or 0 before the first measurement. It is
    /// not set sooner because an `Unpacker` can be made on one thread and used on another.
    floor: usize,
}

impl Depth {
    #[inline]
    pub(crate) const fn new(max_levels: u32, max_stack: usize) -> Self {
        Depth { levels_left: max_levels, entered: 0, max_stack, floor: 0 }
    }

    /// The depth one level further in, or `None` if that is past a limit.
    #[inline(always)]
    pub fn inside(&self, counts: bool) -> Option<Self> {
        let levels_left = self.levels_left.checked_sub(counts as u32)?;
        let mut inner = Depth { levels_left, entered: self.entered.wrapping_add(1), ..*self };
        if inner.entered > UNMEASURED_LEVELS {
            inner.floor = floor_if_room(self.floor, self.max_stack, 0)?;
        }
        Some(inner)
    }

    /// The depth for frames that will take `need` bytes, or `None` if the stack lacks the room.
    pub(crate) fn with_room(&self, need: usize) -> Option<Self> {
        let floor = match self.entered {
            0 => self.floor_of_outermost(need),
            _ => floor_if_room(self.floor, self.max_stack, need)?,
        };
        Some(Depth { floor, ..*self })
    }

    /// The floor for the outermost value, which is never refused: the caller chose its type, and
    /// the input did not. The caller's frames hold copies of it too, so `need` is taken off the
    /// limit. If that leaves too little, its lists still get a sixteenth of the limit.
    fn floor_of_outermost(&self, need: usize) -> usize {
        let here = stack_position();
        let usual = floor_from(here, self.floor, self.max_stack.saturating_sub(need));
        usual.min(here.saturating_sub(need).saturating_sub(self.max_stack / 16))
    }

    /// How many more levels may be entered.
    pub fn levels_left(&self) -> u32 {
        self.levels_left
    }

    /// How many more bytes of stack may be taken.
    #[inline]
    pub fn stack_left(&self) -> usize {
        if self.floor == 0 { self.max_stack } else { stack_position().saturating_sub(self.floor) }
    }
}

/// Measures the stack, and gives its floor if `need` more bytes stay above that.
#[cold]
fn floor_if_room(floor: usize, max_stack: usize, need: usize) -> Option<usize> {
    let here = stack_position();
    let floor = floor_from(here, floor, max_stack);
    (here.saturating_sub(need) > floor).then_some(floor)
}

/// `floor`, or at the first measurement the address `max_stack` below `here`.
fn floor_from(here: usize, floor: usize, max_stack: usize) -> usize {
    if floor == 0 { here.saturating_sub(max_stack) } else { floor }
}

/// An address just below the caller's frame. Inlined, it could lie anywhere within that frame.
#[inline(never)]
fn stack_position() -> usize {
    let marker = 0u8;
    core::hint::black_box(&raw const marker).addr()
}
