/// What is known at compile time about the length of a type's bytes.
///
/// A list's count is checked against it before anything is allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    min: usize,
    fixed: bool,
}

impl Size {
    /// No value is shorter than `bytes`.
    pub const fn at_least(bytes: usize) -> Self {
        Size { min: bytes, fixed: false }
    }

    /// Every value is `bytes` long.
    pub const fn exactly(bytes: usize) -> Self {
        Size { min: bytes, fixed: true }
    }

    /// A lower bound on the length.
    pub const fn min(self) -> usize {
        self.min
    }

    /// The length, if all values have the same.
    pub const fn fixed(self) -> Option<usize> {
        if self.fixed { Some(self.min) } else { None }
    }

    /// The size of this followed by `next`.
    pub const fn then(self, next: Size) -> Self {
        Size { min: self.min + next.min, fixed: self.fixed && next.fixed }
    }

    /// The size of either this or `other`.
    pub const fn or(self, other: Size) -> Self {
        Size {
            min: if self.min < other.min { self.min } else { other.min },
            fixed: self.fixed && other.fixed && self.min == other.min,
        }
    }

    pub(crate) const fn times(self, count: usize) -> Self {
        Size { min: self.min * count, ..self }
    }
}
